package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"nirukta/internal/service"
)

func init() { register(groupStore, importCommand) }

func importCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import [--as NAME] PATH...",
		Short: "Add dictionaries, corpora, treebanks or texts to the store",
		Long: `Read files, folders and archives (zip, tar, gz, bz2, zst) and detect the format of each file.
Each PATH becomes a source named after it, or with --as all become one. Importing
a name again replaces that source and keeps your edits. An import is all or
nothing: if it fails or is stopped, the store is as it was.

A text can be TEI, HTML, Markdown, ITRANS .itx, Word .docx or plain. The summary says
what numbering was found in it, what was set aside, and where numbers jump or repeat.`,
		Example: `  nirukta import mw.txt
  nirukta import --dry-run raghuvamsa.xml
  nirukta import --as dcs dcs-conllu.zip
  nirukta import --as mine --from velthuis trees/
  nirukta analyze --format conllu story.txt | nirukta import --as story`,
	}
	var req service.ImportRequest
	cmd.Flags().StringVar(&req.As, "as", "", "the `name` of the source")
	cmd.Flags().StringVar(&req.Title, "title", "", "the source's title")
	cmd.Flags().StringVar(&req.Credit, "credit", "", "who made the source")
	cmd.Flags().StringVar(&req.Licence, "licence", "", "the source's licence")
	cmd.Flags().BoolVar(&req.DryRun, "dry-run", false, "read the files and say what was found, but store nothing")
	parse := cmd.Flags().Bool("parse", false, "then give each sentence without a tree one by the parser")
	inputFormat := choiceFlag(cmd, "input-format", "", "the format of the files, if it is not to be detected",
		service.ImportFormats()...)
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if len(paths) == 0 {
			paths = []string{"-"}
		}
		if slices.Contains(paths, "-") {
			if req.As == "" && len(paths) == 1 && a.stdinIsKeyboard() {
				return usagef("name a file, a folder or an archive to import")
			}
			done, err := a.holdStdin()
			if err != nil {
				return err
			}
			defer done()
		}
		return a.open(cmd.Context(), service.Options{ReadOnly: req.DryRun}, func(svc *service.Service) error {
			req.Inputs, req.Format, req.From = a.importInputs(paths), *inputFormat, a.from
			progress := progressLine{app: a}
			var collector importCollector
			defer collector.tune("")
			req.Progress = func(p service.Progress) {
				if progress.show(p.Stage, p.Done, p.Total); a.served == nil {
					collector.tune(p.Format)
				}
			}
			summary, err := svc.Import(cmd.Context(), req)
			progress.clear()
			a.warnOfImport(summary)
			if err != nil {
				return fmt.Errorf("nothing was imported, and the store is as it was: %w", err)
			}
			if *parse && !req.DryRun {
				if err := parseImported(cmd.Context(), svc, summary.Sources); err != nil {
					return err
				}
			}
			return a.report(*format, summary, func(w io.Writer) error {
				return writeImportSummary(w, summary, req.DryRun)
			})
		})
	}
	return cmd
}

// parseImported parses the corpora among sources, and updates their descriptions.
func parseImported(ctx context.Context, svc *service.Service, sources []service.Source) error {
	for i, src := range sources {
		if !src.Is(service.Corpus) || src.Trees == src.Sentences {
			continue
		}
		_, err := svc.ParseSource(ctx, src.Name, src.Name, service.ParseRequest{})
		if err == nil {
			sources[i], err = svc.Source(ctx, src.Name)
		}
		if err != nil {
			return fmt.Errorf("%s was imported, but not parsed: %w", src.Name, err)
		}
	}
	return nil
}

// An importCollector has garbage collected more often while a corpus is imported. Its tables have few
// pointers, so that saves much memory for little time, which is not so of a dictionary's.
type importCollector struct {
	eager bool
	usual int
}

func (c *importCollector) tune(format string) {
	switch eager := format == "conllu"; {
	case eager && !c.eager:
		c.eager, c.usual = true, debug.SetGCPercent(40)
	case !eager && c.eager:
		c.eager = false
		debug.SetGCPercent(c.usual)
	}
}

func (a *app) importInputs(paths []string) []service.Input {
	inputs := make([]service.Input, len(paths))
	for i, path := range paths {
		inputs[i] = service.Input{Name: filepath.ToSlash(filepath.Clean(path)), Files: a.Files}
		if path == "-" {
			inputs[i] = service.Input{Name: "stdin", Reader: a.In}
		}
	}
	return inputs
}

func (a *app) stdinIsKeyboard() bool {
	file, ok := a.In.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// holdStdin reads a pipe to its end before the store is opened, because the command that writes to
// the pipe may be holding the store.
func (a *app) holdStdin() (done func(), err error) {
	if file, ok := a.In.(*os.File); !ok {
		return func() {}, nil
	} else if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		return func() {}, nil
	}
	held, err := os.CreateTemp("", "nirukta-stdin-*")
	if err != nil {
		return nil, err
	}
	_ = os.Remove(held.Name()) // where the system allows it, so that a kill leaves nothing
	done = func() {
		_ = held.Close()
		_ = os.Remove(held.Name())
	}
	if _, err = io.Copy(held, a.In); err == nil {
		_, err = held.Seek(0, io.SeekStart)
	}
	if err != nil {
		done()
		return nil, err
	}
	a.In = held
	return done, nil
}

func (a *app) warnOfImport(summary service.ImportSummary) {
	for _, problem := range summary.Warnings {
		a.warn(problem)
	}
	if more := summary.WarningCount - len(summary.Warnings); more > 0 {
		a.warnf("and %s", howMany(more, "more warning"))
	}
	const shown = 20
	for _, skipped := range summary.SkippedFiles[:min(shown, len(summary.SkippedFiles))] {
		fmt.Fprintf(a.Err, "skipped: %v\n", skipped)
	}
	if more := summary.SkippedCount - shown; more > 0 {
		fmt.Fprintf(a.Err, "skipped: and %s\n", howMany(more, "more file"))
	}
}

func writeImportSummary(w io.Writer, summary service.ImportSummary, dryRun bool) error {
	for _, text := range summary.Texts {
		fmt.Fprintln(w, strings.Join(text.Lines(), "\n"))
	}
	for _, src := range summary.Sources {
		verb := "Imported"
		switch replaces := slices.Contains(summary.Replaced, src.Name); {
		case dryRun && replaces:
			verb = "Would replace"
		case dryRun:
			verb = "Would import"
		case replaces:
			verb = "Replaced"
		}
		fmt.Fprintf(w, "%s %s: %s.\n", verb, src.Name, sourceContents(src, true))
	}
	fmt.Fprintf(w, "Read %s in %.1f s", howMany(summary.Files, "file"), summary.Seconds)
	var skipped []string
	if summary.SkippedCount > 0 {
		skipped = append(skipped, howMany(summary.SkippedCount, "file"))
	}
	if summary.SkippedRecords > 0 {
		skipped = append(skipped, howMany(summary.SkippedRecords, "record"))
	}
	if skipped != nil {
		fmt.Fprintf(w, "; skipped %s", strings.Join(skipped, " and "))
	}
	if summary.WarningCount > 0 {
		fmt.Fprintf(w, "; %s", howMany(summary.WarningCount, "warning"))
	}
	_, err := fmt.Fprintln(w, ".")
	return err
}
