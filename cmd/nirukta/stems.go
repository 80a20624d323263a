package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupTexts, stemsCommand) }

func stemsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "stems",
		Short: "List, accept and forget words of your own for analyze",
		Long:  "List your own lexicon: the stems that you have accepted. Analysis recognises all their forms.",
		Example: `  nirukta stems accept dūravāṇī --kind f
  nirukta stems
  nirukta stems forget dūravāṇī`,
		Args: cobra.NoArgs,
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			stems, err := svc.Stems(cmd.Context())
			if err == nil && len(stems) == 0 && *format == "text" {
				_, err = fmt.Fprintln(a.Out, "No stem has been accepted. Add one with: nirukta stems accept STEM --kind m")
				return err
			}
			return a.reportStems(*format, "", stems, err)
		})
	}
	cmd.AddCommand(acceptStemCommand(a), forgetStemCommand(a))
	return cmd
}

func acceptStemCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "accept STEM --kind KIND",
		Short:   "Add a stem to your own lexicon",
		Example: "  nirukta stems accept dūravāṇī --kind f",
		Args:    cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	kind := choiceFlag(cmd, "kind", "", "a noun's gender, or how else the word is inflected",
		"m", "f", "n", "adj", "ind", "verb")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *kind == "" {
			return usagef("say what the stem is with --kind: m, f, n, adj, ind or verb")
		}
		return a.withWritableService(cmd, func(svc *service.Service) error {
			accepted, err := svc.AcceptStem(cmd.Context(), args[0], a.schemeOf(args[0]), service.StemKind(*kind))
			return a.reportStems(*format, "accepted ", []service.AcceptedStem{accepted}, err)
		})
	}
	return cmd
}

func forgetStemCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "forget STEM",
		Short:   "Take a stem out of your own lexicon",
		Example: "  nirukta stems forget dūravāṇī",
		Args:    cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withWritableService(cmd, func(svc *service.Service) error {
			forgotten, err := svc.ForgetStem(cmd.Context(), args[0], a.schemeOf(args[0]))
			return a.reportStems(*format, "forgot ", forgotten, err)
		})
	}
	return cmd
}

// reportStems prints the outcome of a call, unless it failed.
func (a *app) reportStems(format, verb string, stems []service.AcceptedStem, err error) error {
	if err != nil {
		return err
	}
	return a.report(format, stems, func(w io.Writer) error {
		for _, s := range stems {
			fmt.Fprintf(w, "%s%s (%s)\n", verb, a.show(s.Stem), s.Kind)
		}
		return nil
	})
}
