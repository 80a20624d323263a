package main

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
)

func adjudicateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "adjudicate A B [C...] --into TREEBANK",
		Short: "Merge annotations by majority, or one sentence by choice",
		Long: `Merge two or more treebanks, stored or in files, into a new one of yours. Each
sentence gets the tree that has the most votes; ties go to the treebank named first.
With --sentence, decide that one alone, as --choose and --word say. Each word records
where its arc came from.`,
		Example: `  nirukta adjudicate first second third --into gold
  nirukta adjudicate first second third --into gold --sentence 7 --choose second --word 3=first --base 1`,
		Args: cobra.MinimumNArgs(2),
	}
	n := a.annotation(cmd)
	n.revisionFlags(cmd)
	request := a.compareFlags(cmd)
	cmd.Flags().StringVar(&n.edit.Treebank, "into", "", "the treebank to make, or with --sentence to save in")
	complete := cmd.Flags().Bool("complete", false, "let the treebank exist, and keep the sentences that it has")
	sentence := cmd.Flags().String("sentence", "", "the id of the one sentence to decide")
	chosen := cmd.Flags().String("choose", "", "the treebank whose tree the sentence takes")
	words := cmd.Flags().StringArray("word", nil, "INDEX=TREEBANK: whose arc one word takes; can be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if n.edit.Treebank == "" {
			return usagef("name the treebank to write with --into")
		} else if *sentence == "" && (*chosen != "" || len(*words) > 0 || n.edit.Base != 0) {
			return usagef("--choose, --word and --base need --sentence")
		}
		req, err := request(args)
		if err != nil {
			return err
		}
		req.Complete = *complete
		choice, err := parseChoice(*chosen, *words, func(arg string) string {
			if i := slices.Index(args, arg); i >= 0 {
				return req.Treebanks[i].Name
			}
			return arg
		})
		if err != nil {
			return err
		}
		return n.change(cmd, func(svc *service.Service) error {
			if a.fallBackToFolders(cmd, svc, req.Treebanks); *sentence != "" {
				return n.saved(svc.AdjudicateSentence(cmd.Context(), n.edit, req, agreement.Place{ID: *sentence}, choice))
			}
			return reportResult(a, *n.format, writeAdjudication)(svc.Adjudicate(cmd.Context(), n.edit.Annotator,
				n.edit.Treebank, req))
		})
	}
	return cmd
}

// parseChoice reads --choose and --word, which may give a file by its path.
func parseChoice(chosen string, words []string, nameOf func(arg string) string) (agreement.Choice, error) {
	choice := agreement.Choice{Treebank: nameOf(chosen), Words: map[int]string{}}
	for _, arg := range words {
		index, name, _ := strings.Cut(arg, "=")
		word, err := strconv.Atoi(index)
		if err != nil || name == "" {
			return choice, usagef("%q is not a choice: write INDEX=TREEBANK", arg)
		}
		choice.Words[word] = nameOf(name)
	}
	return choice, nil
}

func writeAdjudication(w io.Writer, r *service.Adjudication) {
	writeNewTreebank(w, r.Treebank)
	if r.Kept > 0 {
		fmt.Fprintf(w, "Kept %s that it already had.\n", howMany(r.Kept, "sentence"))
	}
	fmt.Fprintln(w, "Arcs by the ground on which they were taken:")
	for _, ground := range r.Grounds {
		fmt.Fprintf(w, "%8d  %s\n", ground.Count, ground.Name)
	}
	if len(r.Doubtful) > 0 {
		fmt.Fprintf(w, "To review the %s without a clear majority:\n  nirukta search 'pattern { X [ArcBy=tie|tree] }' --in %q\n",
			howMany(len(r.Doubtful), "sentence"), r.Treebank.Name)
	}
	for _, s := range r.Skipped {
		fmt.Fprintf(w, "Left out %s of %s: %s\n", s.Sentence.Label(), s.Sentence.Treebank, s.Reason)
	}
}
