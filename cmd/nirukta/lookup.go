package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/service"
)

func init() { register(groupWords, lookupCommand) }

func lookupCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lookup WORD",
		Short: "Show the entries for a stem, an inflected form, or a spelling without diacritics",
		Long: `Show what every dictionary says of a word, with its frequency in the loaded corpora.
A summary comes first: the homonyms, likeliest first, each with its entries in all the dictionaries.

The word is tried as a stem, as an inflected form, and as a spelling without diacritics. If it is
none of these, the nearest stems are suggested. "aja 2" names one homonym, and √gam a root.`,
		Example: `  nirukta lookup gamana
  nirukta lookup devayoḥ
  nirukta lookup rama --brief
  nirukta lookup --prefix rāja
  nirukta lookup --suffix tva --in starter-lexicon
  nirukta lookup --definition "king son"`,
		Args: cobra.MinimumNArgs(1),
	}
	flags := cmd.Flags()
	source := flags.String("in", "", "look only in this `dictionary`")
	brief := flags.BoolP("brief", "b", false, "show one line for each entry")
	modes := map[service.SearchMode]*bool{
		lookup.ByPrefix:     flags.Bool("prefix", false, "list the heads that begin with WORD"),
		lookup.BySuffix:     flags.Bool("suffix", false, "list the heads that end with WORD"),
		lookup.ByDefinition: flags.Bool("definition", false, "list the entries whose definitions have all the words"),
	}
	cmd.MarkFlagsMutuallyExclusive("prefix", "suffix", "definition")
	page := pageFlags(cmd)
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		word := strings.Join(args, " ")
		return a.withService(cmd, func(svc *service.Service) error {
			for mode, chosen := range modes {
				if *chosen {
					return a.printLexemeSearch(cmd.Context(), svc, service.LexemeSearch{Mode: mode, Text: word, From: a.from, Source: *source}, page(), *format)
				}
			}
			return a.printLookup(cmd.Context(), svc, word, *source, *brief, *format)
		})
	}
	return cmd
}

// pageFlags adds --limit and --skip, and returns a function that reads them.
func pageFlags(cmd *cobra.Command) func() paging.Request {
	most := cmd.Flags().Uint16P("limit", "n", 50, fmt.Sprintf("show at most this many lines of a list, up to %d", paging.MaxSize))
	skip := cmd.Flags().Uint32("skip", 0, "leave out this many lines of a list first")
	return func() paging.Request { return paging.Request{First: int(*most), After: strconv.Itoa(int(*skip))} }
}

// writeMore says how to see the rest of a list.
func writeMore[T any](w io.Writer, page paging.Page[T]) {
	if page.PageInfo.HasNextPage && page.PageInfo.EndCursor != nil {
		fmt.Fprintf(w, "%s in all: go on with --skip %s.\n", grouped(page.TotalCount), *page.PageInfo.EndCursor)
	}
}

func (a *app) printLexemeSearch(ctx context.Context, svc *service.Service, search service.LexemeSearch, request paging.Request, format string) error {
	page, err := svc.SearchLexemes(ctx, search, request)
	if err != nil {
		return err
	}
	err = a.report(format, page, func(w io.Writer) error {
		for _, l := range page.Nodes {
			fmt.Fprintln(w, a.lexemeLine(l))
		}
		writeMore(w, page)
		return nil
	})
	if err == nil && page.TotalCount == 0 {
		return fmt.Errorf("no entry fits %q", search.Text)
	}
	return err
}

func (a *app) lexemeLine(l service.Lexeme) string {
	return fmt.Sprintf("%s  [%s]", a.glossed(l), l.ID)
}

func (a *app) glossed(l service.Lexeme) string {
	if l.Gloss == "" {
		return l.In(a.to)
	}
	return l.In(a.to) + " ‘" + l.Gloss + "’"
}

// A fullLookup is a look-up with the entries that are shown whole.
type fullLookup struct {
	service.Lookup
	Entries []fullEntry `json:"entries"`
}

type fullEntry struct {
	service.Entry
	Parents     []service.Ancestor   `json:"parents"`
	CognateSets []service.CognateSet `json:"cognateSets"`
}

// maxWhole is the most entries that are shown whole. The rest are only in the summary.
const maxWhole = 30

func (a *app) printLookup(ctx context.Context, svc *service.Service, word, source string, brief bool, format string) error {
	found, err := svc.Lookup(ctx, word, a.from, source)
	if err != nil {
		return err
	}
	full := fullLookup{found, []fullEntry{}}
	for _, m := range found.Matches {
		// Once a word is found in one way, the weaker ways are an aside.
		for _, l := range m.Lexemes {
			if brief || m.Kind != found.Matches[0].Kind || len(full.Entries) == maxWhole {
				break
			}
			entry, err := loadEntry(ctx, svc, l.ID)
			if err != nil {
				return err
			}
			full.Entries = append(full.Entries, entry)
		}
	}
	if err := a.report(format, full, func(w io.Writer) error { a.writeLookup(w, full); return nil }); err != nil || len(found.Matches) > 0 {
		return err
	}
	return fmt.Errorf("no dictionary has %q", word)
}

func loadEntry(ctx context.Context, svc *service.Service, id lexicon.ID) (entry fullEntry, err error) {
	if entry.Entry, err = svc.Entry(ctx, id); err != nil {
		return entry, err
	}
	if entry.Parents, err = svc.Ancestors(ctx, id, 1); err != nil {
		return entry, err
	}
	entry.CognateSets, err = svc.Cognates(ctx, id)
	return entry, err
}

func (a *app) writeLookup(w io.Writer, full fullLookup) {
	for i, m := range full.Matches {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, a.matchHeading(m, full.Matches[0].Scheme))
		switch {
		case len(full.Entries) == 0:
			for _, l := range m.Lexemes {
				fmt.Fprintln(w, "  "+a.lexemeLine(l))
			}
		case len(full.Matches) > 1 || len(m.Lexemes) > 1:
			a.writeWords(w, m.Words, i == 0)
		}
	}
	for _, e := range full.Entries {
		a.writeEntry(w, e)
	}
	if len(full.Suggestions) > 0 {
		fmt.Fprintln(w, "The nearest words:")
	}
	for _, m := range full.Suggestions {
		fmt.Fprintln(w, "  "+a.lexemeLine(m.Lexemes[0]))
	}
}

// The most words of the first match, and of any other, that the summary shows.
const maxFirstWords, maxOtherWords = 8, 2

// writeWords sums up the homonyms of a stem: each with its senses, and under it its entries.
func (a *app) writeWords(w io.Writer, words []*service.Word, first bool) {
	most := maxOtherWords
	if first {
		most = maxFirstWords
	}
	if len(words) > 0 && !words[0].IsCrossReference() {
		words = slices.DeleteFunc(slices.Clone(words), (*service.Word).IsCrossReference)
	}
	for i, word := range words[:min(len(words), most)] {
		summary := strings.TrimSpace(word.Grammar + " " + strings.Join(word.Senses, "; "))
		if word.Frequency > 0 && len(words) > 1 {
			summary += " (" + grouped(word.Frequency) + ")"
		}
		writeHanging(w, fmt.Sprintf("  %d. ", i+1), cmp.Or(summary, a.show(word.Stem)))
		ids := mapped(word.Lexemes, func(l service.Lexeme) string { return "[" + string(l.ID) + "]" })
		writeHanging(w, "     ", strings.Join(ids, " "))
	}
	if len(words) > most {
		fmt.Fprintf(w, "  and %d more, which --brief lists\n", len(words)-most)
	}
}

// matchHeading names a stem, and says how the word led to it.
func (a *app) matchHeading(m service.Match, firstScheme string) string {
	var notes []string
	for _, analysis := range m.Analyses {
		if note := a.show(analysis.Form) + ": " + analysis.Description; len(notes) == 0 {
			notes = append(notes, note)
		} else {
			notes[0] += " | " + analysis.Description
		}
	}
	if m.Kind == lookup.MatchPlain {
		notes = append(notes, "with its diacritics")
	} else if m.Scheme != firstScheme {
		notes = append(notes, "read as "+m.Scheme)
	}
	if m.Frequency > 0 {
		notes = append(notes, howMany(m.Frequency, "occurrence"))
	}
	if len(m.Lexemes) == 0 {
		notes = append(notes, "in no dictionary that is loaded")
	}
	if notes == nil {
		return a.show(m.Stem)
	}
	return a.show(m.Stem) + " (" + strings.Join(notes, "; ") + ")"
}
