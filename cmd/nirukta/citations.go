package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/base/textio"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/service"
)

func init() { register(groupWords, citationsCommand) }

type citationsFlags struct {
	in, work                           string
	passage, report, doubtful, shuffle bool
}

func citationsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "citations WORD | --passage REF | --report DICTIONARY | --doubtful DICTIONARY",
		Short: "Check a word's citations against the corpus, or find the entries that cite a verse",
		Long: `Show each citation of a word with its status, and its verse with the word *marked*.

  VERIFIED       the cited verse holds the word
  HOMONYM        it holds a word spelt alike, which the corpus takes for another (status VERIFIED)
  NEARBY         the word is within three verses, under another number, or in the cited chapter
  RULE           the cited sūtra is loaded, and does not name the word that it may form
  UNCONFIRMED    the passage is loaded, and the word was not found there
  OTHER_EDITION  the corpus numbers the work by another edition
  NOT_LOADED     the corpus lacks the passage
  WORK_ONLY      a work is named, and no place in it
  UNKNOWN_WORK   the abbreviation is not known`,
		Example: `  nirukta citations gati
  nirukta citations --passage BhG 2.47
  nirukta citations --report starter-lexicon
  nirukta citations --doubtful starter-lexicon --work Bhag. --format csv`,
		Args: cobra.MinimumNArgs(1),
	}
	var f citationsFlags
	cmd.Flags().StringVar(&f.in, "in", "", "look in this `dictionary` only")
	cmd.Flags().BoolVar(&f.passage, "passage", false, "list the entries that cite a verse or a chapter")
	cmd.Flags().BoolVar(&f.report, "report", false, "count a dictionary's citations by work and status")
	cmd.Flags().BoolVar(&f.shuffle, "shuffle", false,
		"with --report: shuffle the numbers, to see how much is confirmed by chance")
	cmd.Flags().BoolVar(&f.doubtful, "doubtful", false, "list a dictionary's unconfirmed citations")
	cmd.Flags().StringVar(&f.work, "work", "", "with --doubtful: only those of this `work`")
	format := formatFlag(cmd, "text", "json", "csv")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := f.validate(); err != nil {
			return err
		}
		subject := strings.Join(args, " ")
		return a.withService(cmd, func(svc *service.Service) error {
			if f.report {
				return a.reportCitations(cmd.Context(), svc, subject, f.shuffle, *format)
			}
			list, err := a.findCitations(cmd.Context(), svc, subject, f)
			if err != nil {
				return err
			}
			if *format == "csv" {
				return a.print(func(w io.Writer) error { return a.writeCitationsCSV(w, list) })
			}
			return a.report(*format, list, func(w io.Writer) error { return a.writeCitations(w, list, f.passage) })
		})
	}
	return cmd
}

func (f citationsFlags) validate() error {
	switch {
	case f.passage && f.report || f.passage && f.doubtful || f.report && f.doubtful:
		return usagef("give only one of --passage, --report and --doubtful")
	case f.shuffle && !f.report:
		return usagef("--shuffle goes with --report")
	case f.work != "" && !f.doubtful:
		return usagef("--work goes with --doubtful")
	case f.in != "" && (f.report || f.doubtful):
		return usagef("--report and --doubtful take the dictionary as their argument, without --in")
	}
	return nil
}

func (a *app) findCitations(ctx context.Context, svc *service.Service, subject string,
	f citationsFlags) (all []service.Citation, err error) {
	type page = paging.Page[service.Citation]
	if f.passage {
		return everyPage(func(r paging.Request) (page, error) { return svc.CitingEntries(ctx, subject, f.in, r) })
	}
	if f.doubtful {
		return everyPage(func(r paging.Request) (page, error) { return svc.DoubtfulCitations(ctx, subject, f.work, r) })
	}
	lexemes, err := svc.Identify(ctx, subject, a.from, f.in)
	for i := 0; i < len(lexemes) && err == nil; i++ {
		var some []service.Citation
		some, err = everyPage(func(r paging.Request) (page, error) { return svc.Citations(ctx, lexemes[i].ID, r) })
		all = append(all, some...)
	}
	return all, err
}

// markedLines returns the lines of a citation's passage with the word between asterisks. A whole
// chapter, in which the word was not found, is left out.
func (a *app) markedLines(c service.Citation) (lines []string) {
	if c.Passage == nil || c.Passage.Verse == "" && len(c.Marks) == 0 && !c.ByQuotation {
		return nil
	}
	for _, line := range c.Passage.Lines {
		words := make([]string, len(line.Tokens))
		for i, token := range line.Tokens {
			if words[i] = a.show(token.Text); c.Marked(line, token) {
				words[i] = "*" + words[i] + "*"
			}
		}
		lines = append(lines, strings.Join(words, " "))
	}
	return lines
}

// writeCitations goes entry by entry. Those that name only a work, and one in which the word is not
// found, share one line at the end.
func (a *app) writeCitations(w io.Writer, list []service.Citation, brief bool) error {
	if len(list) == 0 {
		fmt.Fprintln(w, "No citations.")
	}
	for len(list) > 0 {
		lexeme := list[0].Lexeme
		fmt.Fprintf(w, "%s (%s)  %s\n", lexeme.In(a.to), lexeme.Source, lexeme.Gloss)
		var works []string
		offered := map[string]bool{}
		for ; len(list) > 0 && list[0].Lexeme == lexeme; list = list[1:] {
			if c := list[0]; c.Status != citation.WorkOnly || c.Occurrences > 0 && !offered[c.Work] {
				a.writeCitation(w, c, brief)
				offered[c.Work] = offered[c.Work] || c.Status == citation.WorkOnly
			} else if !slices.Contains(works, c.Work) && !offered[c.Work] {
				works = append(works, c.Work)
			}
		}
		if works != nil {
			fmt.Fprintf(w, "  %-13s  %s\n", citation.WorkOnly, strings.Join(works, ", "))
		}
		if len(list) > 0 && !brief {
			fmt.Fprintln(w)
		}
	}
	return nil
}

func (a *app) writeCitation(w io.Writer, c service.Citation, brief bool) {
	fmt.Fprintf(w, "  %-13s  %s", c.Verdict(), c.Label)
	if c.Passage != nil {
		fmt.Fprintf(w, " → %s", c.Passage.Ref)
	}
	if c.Reason != "" && c.Status != citation.WorkOnly {
		fmt.Fprintf(w, " (%s)", c.Reason)
	}
	if c.Occurrences > 0 {
		fmt.Fprintf(w, " → %s in %s, first at %s", howMany(c.Occurrences, "occurrence"), c.Work,
			strings.Join(c.Examples, "; "))
	}
	fmt.Fprintln(w)
	if !brief {
		for _, line := range a.markedLines(c) {
			fmt.Fprintf(w, "%19s%s\n", "", line)
		}
	}
}

func (a *app) writeCitationsCSV(w io.Writer, list []service.Citation) error {
	out := textio.NewCSV(w)
	out.Write("lexeme", "head", "index", "label", "work", "status", "reason", "passage", "text", "quotation",
		"match")
	for _, c := range list {
		ref := ""
		if c.Passage != nil {
			ref = c.Passage.Ref
		}
		out.Write(string(c.Lexeme.ID), c.Lexeme.In(a.to), strconv.Itoa(c.Index), c.Label, c.Work, string(c.Status),
			c.Reason,
			ref, strings.Join(a.markedLines(c), " / "), a.show(c.Quote), string(c.Match))
	}
	return out.Flush()
}

func (a *app) reportCitations(ctx context.Context, svc *service.Service, source string, shuffle bool,
	format string) error {
	report, err := svc.CitationReport(ctx, source, shuffle)
	if err != nil {
		return err
	}
	if format != "csv" {
		return a.report(format, report, func(w io.Writer) error { return writeCitationReport(w, report) })
	}
	return a.print(func(w io.Writer) error {
		out := textio.NewCSV(w)
		for i, row := range countRows(report.Works, strconv.Itoa) {
			homonym := "HOMONYM"
			if i > 0 {
				homonym = strconv.Itoa(report.Works[i-1].Homonym)
			}
			out.Write(append(row, homonym)...)
		}
		return out.Flush()
	})
}

// countRows returns a heading and a row for each work.
func countRows(works []citation.Counts, number func(int) string) [][]string {
	rows := [][]string{{"WORK", "CITATIONS", "NUMBERED"}}
	for _, status := range citation.Statuses() {
		rows[0] = append(rows[0], string(status))
	}
	for _, c := range works {
		row := []string{c.Work, number(c.Citations), number(c.Numbered)}
		for _, status := range citation.Statuses() {
			row = append(row, number(*c.Of(status)))
		}
		rows = append(rows, row)
	}
	return rows
}

func writeCitationReport(w io.Writer, report service.CitationReport) error {
	if report.Shuffled {
		fmt.Fprint(w, "The numbers were shuffled: what is confirmed here is confirmed by chance.\n\n")
	}
	report.Total.Work = "all of " + report.Source
	works := append([]citation.Counts{report.Total}, report.Works...)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for i, row := range countRows(works, grouped) {
		found := "FOUND"
		if i > 0 {
			found = foundShare(works[i-1])
		}
		fmt.Fprintf(table, "%s\t%s\t  %s\n", strings.Join(row[1:], "\t"), found, row[0])
	}
	if err := table.Flush(); err != nil {
		return err
	}
	if n := report.Total.Homonym; n > 0 {
		fmt.Fprintf(w, "\nOf the VERIFIED, %s hold the very word and %s only a homonym of it.\n",
			grouped(report.Total.Verified-n), grouped(n))
	}
	_, err := fmt.Fprintln(w, "\nFOUND is the share of VERIFIED and NEARBY among those and UNCONFIRMED. --doubtful lists the last.")
	return err
}

func foundShare(c citation.Counts) string {
	found := c.Verified + c.Nearby
	if found+c.Unconfirmed == 0 {
		return ""
	}
	return fmt.Sprintf("%.1f%%", 100*float64(found)/float64(found+c.Unconfirmed))
}
