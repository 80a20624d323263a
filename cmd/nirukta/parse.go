package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/reading/parser"
	"nirukta/internal/service"
	"nirukta/internal/trees/conversion"
	"nirukta/treebank"
)

func init() { register(groupTrees, parseCommand) }

func parseCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parse [FILE]",
		Short: "Give dependency trees to sentences whose words are already divided",
		Long: `Read CoNLL-U, and fill what is _ in it: lemma, tags, head and relation. Every word and
sentence is kept, and what is there already guides the rest. HeadConfidence in MISC is the
parser's estimate that a head is right. For running text, use analyze --parse.

With --in, the sentences of an imported source that have no tree are given one, so that search
finds them. The source is then marked as machine-parsed.`,
		Example: `  nirukta parse words.conllu > trees.conllu
  nirukta parse words.conllu --labels karaka --format svg > trees.svg
  nirukta parse words.conllu --format anvaya
  nirukta parse --in my-text`,
		Args: cobra.MaximumNArgs(1),
	}
	var req service.ParseRequest
	format := formatFlag(cmd, conversion.Formats()...)
	draw := choiceFlag(cmd, "draw", "dependency", "the tree that svg, dot and latex show", "dependency", "constituency")
	options, dialect := parserFlags(a, cmd), dialectFlag(cmd)
	cmd.Flags().BoolVar(&req.Verses, "verses", false,
		"join the lines that have one sent_counter, so that a tree spans the verse")
	source := cmd.Flags().String("in", "", "parse the imported source of this `NAME`, in the store")
	as := cmd.Flags().String("as", "", "with --in, the `NAME` of a new source to make, not to replace the old")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		req.From, req.To, req.Format = a.from, a.to, *format
		req.Constituents, req.Universal = *draw == "constituency", dialect()
		switch {
		case *source == "" && *as != "":
			return usagef("--as needs --in")
		case *source != "" && (len(args) > 0 || req.Universal || *format != "conllu" && *format != "json"):
			return usagef("--in writes to the store: it takes no file, no --dialect and no --format but json")
		case *source != "":
			return a.withWritableService(cmd, func(svc *service.Service) (err error) {
				if req.Labels, req.Model, err = options(); err != nil {
					return err
				}
				summary, err := svc.ParseSource(cmd.Context(), *source, *as, req)
				if err != nil {
					return err
				}
				made := summary.Sources[0]
				return a.report(*format, made, func(w io.Writer) error {
					_, err := fmt.Fprintf(w, "%s now has %s in %s.\n", made.Name, howMany(made.Trees, "tree"),
						howMany(made.Sentences, "sentence"))
					return err
				})
			})
		}
		return a.withAnyService(cmd, func(svc *service.Service) (err error) {
			if req.Labels, req.Model, err = options(); err != nil {
				return err
			}
			return a.withInput(args, func(name string, r io.Reader) error {
				return a.print(func(w io.Writer) error {
					summary, err := svc.Parse(cmd.Context(), req,
						conversion.File{Name: name, In: r, Out: w, Warn: a.warn})
					if err == nil && summary.Faulty > 0 {
						err = fmt.Errorf("%d of %d sentences are faulty, and were left out", summary.Faulty,
							summary.Faulty+summary.Written)
					}
					return err
				})
			})
		})
	}
	return cmd
}

// parserFlags adds --labels and --parser, and returns what reads them. The model is nil for the built-in one.
func parserFlags(a *app, cmd *cobra.Command) func() (treebank.Labels, *parser.Model, error) {
	labels := choiceFlag(cmd, "labels", "", "the names of the relations (default ud, or the parser's own)", "ud",
		"karaka")
	path := cmd.Flags().String("parser", "", "a `FILE` made by train --stage parser, to replace the built-in parser")
	return func() (treebank.Labels, *parser.Model, error) {
		if *path == "" {
			return treebank.Labels(*labels), nil, nil
		}
		data, err := a.readNetwork(*path)
		if err != nil {
			return "", nil, err
		}
		model, err := parser.Load(data)
		if err != nil {
			return "", nil, fmt.Errorf("%s: %w", *path, err)
		}
		return treebank.Labels(*labels), model, nil
	}
}

// readNetwork returns the content of a file that a stage of the parser's training wrote.
func (a *app) readNetwork(path string) (string, error) {
	const most = 256 << 20
	var data strings.Builder
	err := a.withInput([]string{path}, func(name string, r io.Reader) error {
		n, err := io.Copy(&data, io.LimitReader(r, most))
		if n == 0 && err == nil {
			return fmt.Errorf("%s is empty", name)
		}
		return err
	})
	return data.String(), err
}
