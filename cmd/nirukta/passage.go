package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/service"
)

func init() {
	register(groupTexts, passageCommand)
	register(groupTexts, worksCommand)
}

func passageCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "passage REF",
		Short: "Show a verse, a range of verses or a chapter of the corpus",
		Long: `Show the text that a reference names. Write it as you would in an article:
RV 1.10.1, ṚV, 1, 10, 1 or RV. i, 10, 1; RV 1.10.1-3 for a range; RV 1.10 for a chapter.`,
		Example: `  nirukta passage BhG 2.47
  nirukta passage "Bhag. ii, 47" --words --to devanagari`,
		Args: cobra.MinimumNArgs(1),
	}
	words := cmd.Flags().BoolP("words", "w", false, "show each word's lemma and morphology")
	notes := cmd.Flags().BoolP("notes", "n", false, "show the edition's notes, apparatus and translation")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			p, err := svc.Passage(cmd.Context(), strings.Join(args, " "))
			if err != nil {
				return err
			}
			return a.report(*format, p, func(w io.Writer) error { return a.writePassage(w, p, *words, *notes) })
		})
	}
	return cmd
}

func (a *app) writePassage(w io.Writer, p *service.Passage, words, notes bool) error {
	about := []string{p.Work, "from " + p.Source}
	made := service.Source{ModelLabelled: p.ModelLabelled, MachineAnalysed: p.MachineAnalysed,
		MachineParsed: p.MachineParsed}
	if origin := sourceOrigin(made); origin != "" {
		about = append(about, origin)
	}
	fmt.Fprintf(w, "%s (%s)\n", p.Ref, strings.Join(about, ", "))
	if p.Note != "" {
		fmt.Fprintln(w, p.Note)
	}
	fmt.Fprintln(w)
	margin := 0
	for _, line := range p.Lines {
		margin = max(margin, len(line.Verse))
	}
	hidden := 0
	writeAsides := func(line library.Line, before bool) {
		for _, aside := range line.Asides {
			switch {
			case aside.Before != before:
			case notes || aside.IsPartOfWork():
				fmt.Fprintf(w, "%*s  [%s] %s\n", margin, "", aside.Kind, aside.In(a.to))
			case aside.Kind != "mark" && aside.Kind != "matter":
				hidden++
			}
		}
	}
	for i, line := range p.Lines {
		writeAsides(line, true)
		number := line.Verse
		if i > 0 && p.Lines[i-1].Verse == number {
			number = ""
		}
		fmt.Fprintf(w, "%*s  %s\n", margin, number, a.show(line.Text))
		if words {
			if err := a.writeLineWords(w, strings.Repeat(" ", margin+4), line.Words); err != nil {
				return err
			}
		}
		writeAsides(line, false)
	}
	if hidden > 0 {
		fmt.Fprintf(w, "\n--notes shows %s.\n", howMany(hidden, "more line"))
	}
	return nil
}

func (a *app) writeLineWords(w io.Writer, indent string, words []library.Word) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, word := range words {
		fmt.Fprintf(table, "%s%s\t%s\t%s\n", indent, a.show(word.Unsandhied), a.show(word.Lemma), word.Morphology())
	}
	fmt.Fprintln(table)
	return table.Flush()
}

func worksCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "works [WORK]",
		Short: "List the works of the corpus, or the chapters of one",
		Example: `  nirukta works
  nirukta works BhG
  nirukta works --title purana`,
	}
	title := cmd.Flags().String("title", "", "list only the works with this `text` in their title or author")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			if len(args) > 0 {
				chapters, err := everyPage(func(r paging.Request) (paging.Page[service.Chapter], error) {
					return svc.Chapters(cmd.Context(), strings.Join(args, " "), r)
				})
				if err != nil {
					return err
				}
				return a.report(*format, chapters, func(w io.Writer) error { return writeChapters(w, chapters) })
			}
			works, err := everyPage(func(r paging.Request) (paging.Page[service.Work], error) {
				return svc.WorksTitled(cmd.Context(), *title, r)
			})
			if err != nil {
				return err
			}
			return a.report(*format, works, func(w io.Writer) error { return writeWorks(w, works) })
		})
	}
	return cmd
}

func writeWorks(w io.Writer, works []service.Work) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "WORK\tCITED AS\tCHAPTERS\t    WORDS\tSOURCE")
	for _, work := range works {
		fmt.Fprintf(table, "%s\t%s\t%8s\t%9s\t%s\n", work.Name, work.Abbreviation, grouped(work.Chapters),
			grouped(work.Words), strings.Join(work.Sources, ", "))
	}
	return table.Flush()
}

func writeChapters(w io.Writer, chapters []service.Chapter) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "CHAPTER\t LINES\t  WORDS\tSOURCE")
	for _, ch := range chapters {
		fmt.Fprintf(table, "%s\t%6s\t%7s\t%s", ch.Ref, grouped(ch.Sentences), grouped(ch.Words), ch.Source)
		if !ch.Numbered {
			fmt.Fprint(table, " (no verse numbers)")
		}
		fmt.Fprintln(table)
	}
	return table.Flush()
}

// everyPage returns the whole of a list that the service gives in pages.
func everyPage[T any](get func(paging.Request) (paging.Page[T], error)) ([]T, error) {
	var all []T
	for r := (paging.Request{First: paging.MaxSize}); ; {
		page, err := get(r)
		if all = append(all, page.Nodes...); err != nil || !page.PageInfo.HasNextPage {
			return all, err
		}
		r.After = *page.PageInfo.EndCursor
	}
}
