package main

import (
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
)

func init() { register(groupTrees, compareCommand) }

func compareCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare A B [C...]",
		Short: "Measure the agreement of treebanks, and show where they differ",
		Long: `Compare two or more annotations of the same sentences. Each is a stored treebank,
or a file, folder or archive in CoNLL-U, Gillon's notation or the Hyderabad format,
in any script. Sentences are paired by id, or else by their words.`,
		Example: `  nirukta compare starter-gillon starter-karaka
  nirukta compare starter-gillon starter-karaka --labels karaka --format html > report.html
  nirukta compare first.conllu second.conllu third.conllu --format csv --table differences`,
		Args: cobra.MinimumNArgs(2),
	}
	format := formatFlag(cmd, "text", "json", "csv", "html")
	table := choiceFlag(cmd, "table", "all", "the table that --format csv writes", agreement.Tables()...)
	most := cmd.Flags().Uint("differences", 25, "the most differing sentences that --format text lists")
	request := a.compareFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if cmd.Flags().Changed("table") && *format != "csv" {
			return usagef("--table goes with --format csv")
		}
		req, err := request(args)
		if err != nil {
			return err
		}
		write := func(c *service.Comparison, err error) error {
			if err != nil {
				return err
			}
			return a.report(*format, c, func(w io.Writer) error {
				switch *format {
				case "csv":
					return c.WriteCSV(w, *table, a.to)
				case "html":
					return c.WriteHTML(w, a.to)
				}
				return c.WriteText(w, a.to, int(min(*most, math.MaxInt32)))
			})
		}
		if allFiles(req.Treebanks) {
			return write(service.CompareFiles(cmd.Context(), req))
		}
		return a.withService(cmd, func(svc *service.Service) error {
			a.fallBackToFolders(cmd, svc, req.Treebanks)
			return write(svc.Compare(cmd.Context(), req))
		})
	}
	return cmd
}

// compareFlags adds the flags that say how treebanks are read, and returns what makes the request.
func (a *app) compareFlags(cmd *cobra.Command) func(args []string) (service.CompareRequest, error) {
	options := conversionFlags(cmd)
	_ = cmd.Flags().MarkHidden("explain") // it exists, and changes no score
	undecided := cmd.Flags().Bool("undecided", false, "keep in each relation all the kārakas that its case allows")
	return func(args []string) (req service.CompareRequest, err error) {
		req.From, req.Warn, req.Undecided = a.from, a.warn, *undecided
		if slices.ContainsFunc([]string{"labels", "apposition", "vocative", "coordination", "open-compounds"}, cmd.Flags().Changed) {
			req.Convert = new(options())
		}
		req.Treebanks, err = a.treebankInputs(args)
		shortenPaths(req.Treebanks)
		return req, err
	}
}

// shortenPaths calls each file by the last part of its path, if no other treebank has that name.
func shortenPaths(inputs []service.TreebankInput) {
	uses := map[string]int{}
	for _, in := range inputs {
		uses[filepath.Base(in.Name)]++
	}
	for i, in := range inputs {
		if short := filepath.Base(in.Name); in.File != nil && in.Name != "" && uses[short] == 1 {
			inputs[i].Name = short
		}
	}
}

// treebankInputs takes "-", a file and anything with a slash for a path, and the rest for names.
func (a *app) treebankInputs(args []string) ([]service.TreebankInput, error) {
	inputs := service.Stored(args...)
	for i, arg := range args {
		switch exists, folder := a.probe(arg); {
		case arg == "-" && slices.Contains(args[:i], "-"):
			return nil, usagef("standard input can be read only once")
		case arg == "-":
			inputs[i] = service.TreebankInput{File: &service.Input{Name: stdinName, Reader: a.In}}
		case exists && (!folder || strings.ContainsAny(arg, `/\`)):
			inputs[i].File = &service.Input{Name: arg, Files: a}
		}
	}
	return inputs, nil
}

// probe does not open a path under /dev, which may be a pipe that can be opened only once.
func (a *app) probe(path string) (exists, folder bool) {
	if strings.HasPrefix(path, "/dev/") {
		return true, false
	}
	file, err := a.Open(path)
	if err != nil {
		return false, false
	}
	defer file.Close()
	info, err := file.Stat()
	return true, err == nil && info.IsDir()
}

func allFiles(inputs []service.TreebankInput) bool {
	return len(inputs) > 0 && !slices.ContainsFunc(inputs, func(in service.TreebankInput) bool { return in.File == nil })
}

// fallBackToFolders reads as a path each name that the store lacks, if it is a folder or looks like
// a file's name. A source is often named after the folder that it came from, so the store goes first.
func (a *app) fallBackToFolders(cmd *cobra.Command, svc *service.Service, inputs []service.TreebankInput) {
	for i, in := range inputs {
		if _, err := svc.Source(cmd.Context(), in.Name); err != nil && in.File == nil {
			if exists, _ := a.probe(in.Name); exists || strings.ContainsAny(in.Name, `./\`) {
				inputs[i].File = &service.Input{Name: in.Name, Files: a}
			}
		}
	}
}
