package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/reading/segment"
	"nirukta/internal/service"
)

func init() { register(groupTexts, segmentCommand) }

func segmentCommand(a *app) *cobra.Command {
	var choices service.Choices
	var first int
	var all bool
	cmd := &cobra.Command{
		Use:   "segment [TEXT...]",
		Short: "Count and list the ways of dividing a sentence",
		Long: `Count every well-formed division of a sentence, and list the likeliest with their sandhi.
Then list the segments: ✓ marks one that every solution has. Narrow the solutions by giving
the IDs of other segments to --select and --discard. Without TEXT, standard input is read.`,
		Example: `  nirukta segment mārjārodugdhaṃpibati
  nirukta segment --all --solutions 10 śvetodhāvati
  nirukta segment --select 0-SvA-n śvetodhāvati`,
	}
	format := formatFlag(cmd, "text", "json")
	cmd.Flags().StringSliceVar(&choices.Select, "select", nil, "keep only the solutions that have the segment `ID`")
	cmd.Flags().StringSliceVar(&choices.Discard, "discard", nil, "keep only the solutions that lack the segment `ID`")
	cmd.Flags().IntVar(&first, "solutions", 3, "how many solutions to list")
	cmd.Flags().BoolVar(&all, "all", false, "list the unlikely segments too")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if first < 0 {
			return usagef("--solutions cannot be negative")
		}
		return a.withAnyService(cmd, func(svc *service.Service) (err error) {
			text := strings.Join(args, " ")
			if text == "" || text == "-" {
				if text, err = textio.ReadAll(stdinName, a.In, 8*segment.MaxLatticeLength); err != nil {
					return err
				}
			}
			found, err := svc.Segment(cmd.Context(), text, a.schemeOf(text), choices)
			if err != nil {
				return err
			}
			return a.reportSegmentation(*format, found, first, all)
		})
	}
	return cmd
}

func (a *app) reportSegmentation(format string, found *service.Segmentation, first int, all bool) error {
	solutions, err := found.Solutions(first)
	if err != nil {
		return err
	}
	for _, id := range found.Ignored {
		a.warnf("the choice of %s is ignored, since it would leave no solution", id)
	}
	result := struct {
		*service.Segmentation
		Count     string             `json:"count"`
		Solutions []service.Solution `json:"solutions"`
	}{found, found.Count.String(), solutions}
	return a.report(format, result, func(w io.Writer) error {
		noun := "solutions"
		if result.Count == "1" {
			noun = "solution"
		}
		fmt.Fprintf(w, "%s\n%s %s\n", a.show(found.Text), result.Count, noun)
		for i, solution := range solutions {
			a.writeSolution(w, i+1, solution)
		}
		a.writeSegments(w, found.Segments, all || len(found.Segments) <= 24)
		return nil
	})
}

func (a *app) writeSolution(w io.Writer, number int, solution service.Solution) {
	var forms, descriptions []string
	for _, s := range solution.Segments {
		forms = append(forms, a.formOf(s.Analyses[0]))
		descriptions = append(descriptions, strings.TrimSpace(a.lemmaOf(s.Analyses[0])+" "+s.Analyses[0].Description))
	}
	division := strings.ReplaceAll(strings.Join(forms, " + "), "- + ", "-")
	fmt.Fprintf(w, "\n%d. %s\n   %s\n", number, division, strings.Join(descriptions, "; "))
	var rows [][]string
	for _, j := range solution.Joints {
		if j.Left.SLP1()+j.Right.SLP1() != strings.ReplaceAll(j.Surface.SLP1(), " ", "") {
			change := fmt.Sprintf("%s + %s → %s", a.show(j.Left), a.show(j.Right), a.show(j.Surface))
			rows = append(rows, []string{" ", change, j.Rule.Name, j.Rule.Reference})
		}
	}
	fmt.Fprint(w, alignGrid(rows))
}

func (a *app) writeSegments(w io.Writer, segments []*service.Segment, all bool) {
	const unlikely, mostAnalyses = 0.005, 3
	var rows [][]string
	for _, s := range segments {
		if !all && s.Critical && s.Probability < unlikely {
			continue
		}
		mark := "✓"
		if s.Critical {
			mark = fmt.Sprintf("%.0f%%", 100*s.Probability)
		}
		var analyses []string
		for _, r := range s.Analyses[:min(len(s.Analyses), mostAnalyses)] {
			lemma := a.lemmaOf(r)
			var parts []string
			for _, part := range r.Parts() {
				parts = append(parts, a.show(part))
			}
			if parts != nil {
				lemma += " (" + strings.Join(parts, " + ") + ")"
			}
			analyses = append(analyses, strings.TrimSpace(lemma+" "+r.Description))
		}
		if more := len(s.Analyses) - mostAnalyses; more > 0 {
			analyses = append(analyses, fmt.Sprintf("%d more", more))
		}
		rows = append(rows, []string{mark, a.formOf(s.Analyses[0]), s.ID, strings.Join(analyses, "; ")})
	}
	fmt.Fprintln(w)
	fmt.Fprint(w, alignGrid(rows))
	if hidden := len(segments) - len(rows); hidden > 0 {
		fmt.Fprintf(w, "\n--all lists %s too.\n", howMany(hidden, "unlikely segment"))
	}
}
