package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupWords, sandhiCommand) }

func sandhiCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sandhi WORD...",
		Short: "Join words, and name the rule at each joint",
		Long: `Join words by external sandhi. The first line is the usual result. Below it stand the
rule at each joint, with its sūtras, and the variants that the grammar allows.

With --compound, join the members of a compound. With --internal, join preverbs, a root or
stem, and suffixes into one word.`,
		Example: `  nirukta sandhi saḥ api tat śṛṇoti
  nirukta sandhi --dual phale phale atra
  nirukta sandhi --compound sarpis kuṇḍikā
  nirukta sandhi --internal ni sad na
  nirukta sandhi --grade guna budh sya ti`,
		Args: cobra.MinimumNArgs(1),
	}
	var opts service.SandhiOptions
	format := formatFlag(cmd, "text", "json")
	grade := choiceFlag(cmd, "grade", "", "strengthen the root first, and join internally", "guna", "vrddhi")
	cmd.Flags().BoolVar(&opts.Internal, "internal", false, "join the parts of one word")
	cmd.Flags().BoolVar(&opts.Compound, "compound", false, "join the members of a compound")
	cmd.Flags().StringSliceVar(&opts.Duals, "dual", nil, "a `word` that is a dual, and so keeps its ī, ū or e before a vowel")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			opts.Grade = *grade
			joined, err := svc.Sandhi(cmd.Context(), args, a.schemeOf(strings.Join(args, " ")), opts)
			if err != nil {
				return err
			}
			return a.report(*format, joined, func(w io.Writer) error { return a.writeSandhi(w, joined) })
		})
	}
	return cmd
}

func (a *app) writeSandhi(w io.Writer, joined *service.Sandhi) error {
	var out strings.Builder
	outcome := func(lead string, o service.SandhiOutcome) {
		fmt.Fprintf(&out, "%s %s\n", lead, a.show(o.Text))
		for _, rule := range o.Rules {
			if rule.Reference != "" {
				rule.Name += " (" + rule.Reference + ")"
			}
			fmt.Fprintf(&out, "    %s\n", rule.Name)
		}
	}
	fmt.Fprintln(&out, a.show(joined.Text))
	for _, joint := range joined.Joints {
		parts := a.show(joint.Left)
		if !joint.Right.IsZero() {
			parts += " + " + a.show(joint.Right)
		}
		outcome("\n"+parts+" →", joint.Outcome)
		for _, variant := range joint.Variants {
			outcome("  or", variant)
		}
	}
	_, err := io.WriteString(w, out.String())
	return err
}
