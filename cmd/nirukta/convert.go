package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
	"nirukta/internal/trees/conversion"
	"nirukta/treebank"
)

func init() { register(groupTrees, convertCommand) }

func convertCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert [FILE]",
		Short: "Convert constituency trees to dependency trees, and back; draw them",
		Long: `Read trees in Gillon's notation, CoNLL-U or the Hyderabad format, and write them
in another. Without --format, CoNLL-U becomes Gillon's notation and the others
become CoNLL-U. The labels and the choices of head apply to Gillon's trees.

A faulty tree is reported with its line and the rest are converted; the exit
status is then 1.`,
		Example: `  echo '[S [NP1s jalam] [VP 0 [AP1 "siitalam]]]' | nirukta convert
  nirukta export starter-gillon | nirukta convert --labels karaka --explain
  nirukta convert vedic.conllu --format gillon
  nirukta convert trees.txt --id 16 --format svg --draw constituency --to devanagari`,
		Args: cobra.MaximumNArgs(1),
	}
	var req service.ConvertRequest
	format := choiceFlag(cmd, "format", "", "the form of the output", conversion.Formats()...)
	draw := choiceFlag(cmd, "draw", "dependency", "the tree that svg, dot and latex show", "dependency", "constituency")
	options := conversionFlags(cmd)
	cmd.Flags().BoolVar(&req.Untagged, "no-tag", false, "do not give Gillon's words a lemma, gender and number")
	cmd.Flags().BoolVar(&req.Undecided, "undecided", false, "list in each relation all the kārakas that its case allows")
	dialect := dialectFlag(cmd)
	cmd.Flags().StringArrayVar(&req.IDs, "id", nil, "convert only the tree with this id, or this number if it has no id; can be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		req.ConvertOptions, req.From, req.To = options(), a.from, a.to
		req.Format, req.Constituents = *format, *draw == "constituency"
		req.Universal = dialect()
		return a.withService(cmd, func(svc *service.Service) error {
			return a.withInput(args, func(name string, r io.Reader) error {
				return a.print(func(w io.Writer) error {
					summary, err := svc.Convert(cmd.Context(), req, conversion.File{Name: name, In: r, Out: w, Warn: a.warn})
					if err != nil {
						return err
					}
					return a.reportLeftOut(summary)
				})
			})
		})
	}
	return cmd
}

func (a *app) reportLeftOut(s service.ConvertSummary) error {
	total := s.Written + s.Faulty + s.Treeless
	if s.Treeless > 0 {
		a.warnf("left out for having no heads: %d of %d sentences", s.Treeless, total)
	}
	if s.Faulty > 0 {
		return fmt.Errorf("%d of %d trees could not be converted", s.Faulty, total)
	}
	return nil
}

// conversionFlags adds the flags that steer the conversion of Gillon's trees, and returns what
// reads them.
func conversionFlags(cmd *cobra.Command) func() treebank.ConvertOptions {
	labels := choiceFlag(cmd, "labels", "", "the names of the relations (default phrase; karaka for hyderabad)", "phrase", "ud", "karaka")
	apposition := choiceFlag(cmd, "apposition", "written", "the head of nouns in apposition", "written", "first", "last")
	vocative := choiceFlag(cmd, "vocative", "written", "the head of a vocative of several nouns", "written", "first", "last")
	coordination := choiceFlag(cmd, "coordination", "written", "the head of a coordination", "written", "first", "last", "conjunction")
	open := cmd.Flags().Bool("open-compounds", false, "make each member of a compound a word")
	explain := cmd.Flags().Bool("explain", false, "name in MISC the rule that made each arc")
	return func() treebank.ConvertOptions {
		return treebank.ConvertOptions{
			Labels: treebank.Labels(*labels), OpenCompounds: *open, Explain: *explain,
			Apposition: treebank.HeadChoice(*apposition), Vocative: treebank.HeadChoice(*vocative), Coordination: treebank.HeadChoice(*coordination),
		}
	}
}

// dialectFlag adds --dialect, and returns what tells whether it asks for Universal Dependencies.
func dialectFlag(cmd *cobra.Command) func() bool {
	dialect := choiceFlag(cmd, "dialect", "dcs", "the conventions of CoNLL-U; ud is valid for Universal Dependencies", "dcs", "ud")
	return func() bool { return *dialect == "ud" }
}
