package main

import (
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

func init() { register(groupTexts, concordanceCommand) }

func concordanceCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "concordance LEMMA",
		Short: "Show each occurrence of a word in the corpus, or its frequency by work",
		Long: `Show the occurrences of a lemma in their context, with the place and the analysis of each.
The first 50 are shown unless --limit says otherwise; CSV has all of them.

A lemma alone finds all its homonyms. For one of them, give the ID of its entry (mw:kara.1), its
number as lookup shows it ("kara 2"), or --lemma-id.`,
		Example: `  nirukta concordance karman
  nirukta concordance karman --work BhG --features "loc sing" --context 1
  nirukta concordance kara 2
  nirukta concordance karman --frequencies
  nirukta concordance karmaṇi --form --format csv`,
		Args: cobra.RangeArgs(0, 2),
	}
	var req service.ConcordanceRequest
	flags := cmd.Flags()
	flags.StringArrayVar(&req.Sources, "in", nil, "search only this `source` (can be repeated)")
	flags.StringArrayVar(&req.Works, "work", nil, "search only this `work` (can be repeated)")
	flags.StringVar(&req.Features, "features", "", `keep words with this morphology: "Case=Nom,Voc Number=Sing", "loc dual", "verb"`)
	flags.IntVar(&req.LemmaID, "lemma-id", 0, "keep to the homonym with this `number` in the DCS; the lemma can then be left out")
	flags.BoolVar(&req.ByForm, "form", false, "look for an inflected form, not a lemma")
	flags.IntVarP(&req.Context, "context", "C", 0, "show this many `lines` on each side")
	most := flags.Uint32P("limit", "n", 50, "show at most this many occurrences; 0 for all")
	skip := flags.Uint32("skip", 0, "leave out this many occurrences first")
	frequencies := flags.Bool("frequencies", false, "count by work instead")
	format := formatFlag(cmd, "text", "json", "csv")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && req.LemmaID == 0 {
			return usagef("give a lemma, or --lemma-id")
		}
		if len(args) == 2 && strings.Trim(args[1], "0123456789") != "" {
			return usagef("give one lemma; only the number of a homonym can follow it")
		}
		req.Word, req.From = strings.Join(args, " "), a.from
		return a.withService(cmd, func(svc *service.Service) error {
			switch {
			case *frequencies:
				return a.printFrequencies(cmd.Context(), svc, req, *format)
			case *format != "csv":
				return a.printConcordance(cmd.Context(), svc, req, int(*skip), int(*most), *format)
			case !flags.Changed("limit"):
				*most = 0
			}
			return a.print(func(w io.Writer) error {
				return svc.WriteConcordanceCSV(cmd.Context(), req, int(*skip), int(*most), a.to, w)
			})
		})
	}
	return cmd
}

func (a *app) printConcordance(ctx context.Context, svc *service.Service, req service.ConcordanceRequest, skip, most int, format string) error {
	var all *service.Concordance
	for shown := 0; all == nil || all.Occurrences.PageInfo.HasNextPage && shown != most; shown = len(all.Occurrences.Nodes) {
		page := paging.Request{First: paging.MaxSize, After: strconv.Itoa(skip + shown)}
		if most > 0 {
			page.First = min(page.First, most-shown)
		}
		next, err := svc.Concordance(ctx, req, page)
		if err != nil {
			return err
		}
		if all != nil {
			next.Occurrences.Nodes = append(all.Occurrences.Nodes, next.Occurrences.Nodes...)
		}
		all = next
	}
	return a.report(format, all, func(w io.Writer) error {
		found := all.Occurrences
		a.writeConcordanceHead(w, all.ConcordanceReading, found.TotalCount)
		if req.Context > 0 {
			a.writeOccurrenceBlocks(w, found.Nodes)
		} else if err := a.writeOccurrenceRows(w, found.Nodes); err != nil {
			return err
		}
		if found.PageInfo.HasNextPage {
			fmt.Fprintf(w, "\n%s more: go on with --skip %s, or show all with --limit 0.\n", grouped(found.TotalCount-skip-len(found.Nodes)), *found.PageInfo.EndCursor)
		}
		return nil
	})
}

func (a *app) writeConcordanceHead(w io.Writer, reading service.ConcordanceReading, count int) {
	name := a.show(reading.Word)
	if reading.LemmaID != 0 {
		name += fmt.Sprintf(" (LemmaId %d)", reading.LemmaID)
	}
	fmt.Fprintf(w, "%s: %s\n", name, howMany(count, "occurrence"))
	if len(reading.Unnumbered) > 0 {
		fmt.Fprintf(w, "Homonyms are not told apart in: %s\n", strings.Join(reading.Unnumbered, ", "))
	}
	var others []string
	for _, other := range reading.Alternatives {
		others = append(others, a.show(other))
	}
	if len(others) > 0 {
		fmt.Fprintf(w, "The corpus also has: %s\n", strings.Join(others, ", "))
	}
}

// writeOccurrenceRows sets the matches one below the other, with as many words as fit on each side.
func (a *app) writeOccurrenceRows(w io.Writer, found []library.Occurrence) error {
	const side = 32
	table, widest := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), 0
	for _, o := range found {
		widest = max(widest, utf8.RuneCountInString(a.clipWords(o.Left, side, true)))
	}
	for i, o := range found {
		if i == 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(table, "%s\t%*s [%s] %s\t%s\n", o.Ref, widest, a.clipWords(o.Left, side, true),
			a.show(o.Match), a.clipWords(o.Right, side, false), o.Word.Morphology())
	}
	return table.Flush()
}

// clipWords shortens text by whole words, from its start or from its end.
func (a *app) clipWords(text script.Text, width int, fromStart bool) string {
	words := strings.Fields(a.show(text))
	kept := 0
	for ; kept < len(words); kept++ {
		word := words[kept]
		if fromStart {
			word = words[len(words)-1-kept]
		}
		if width -= utf8.RuneCountInString(word) + 1; width < 0 {
			break
		}
	}
	switch {
	case kept == len(words):
	case fromStart:
		words = append([]string{"…"}, words[len(words)-kept:]...)
	default:
		words = append(words[:kept], "…")
	}
	return strings.Join(words, " ")
}

func (a *app) writeOccurrenceBlocks(w io.Writer, found []library.Occurrence) {
	for _, o := range found {
		text := fmt.Sprintf("%s [%s] %s", a.show(o.Left), a.show(o.Match), a.show(o.Right))
		fmt.Fprintf(w, "\n%s: %s, %s\n  %s\n", o.Ref, a.show(o.Word.Unsandhied), o.Word.Morphology(), strings.TrimSpace(text))
	}
}

func (a *app) printFrequencies(ctx context.Context, svc *service.Service, req service.ConcordanceRequest, format string) error {
	found, err := svc.Frequencies(ctx, req)
	if err != nil {
		return err
	}
	if format == "csv" {
		return a.print(found.WriteCSV)
	}
	return a.report(format, found, func(w io.Writer) error {
		if a.writeConcordanceHead(w, found.ConcordanceReading, found.Count); found.Count == 0 {
			return nil
		}
		table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
		fmt.Fprintln(table, "\nWORK\t  COUNT\tPER 10,000 WORDS")
		for _, f := range found.Works {
			fmt.Fprintf(table, "%s\t%7s\t%16.1f\n", f.Work, grouped(f.Count), f.PerTenThousand)
		}
		return table.Flush()
	})
}
