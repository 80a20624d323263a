package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupTexts, locateCommand) }

func locateCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "locate LINE",
		Short: "Find where a quoted line stands in the corpus",
		Long: `Find a line in the loaded texts, whatever its spacing and despite a variant or two.
Each place is shown with the share of the line that it has, the likest first.`,
		Example: `  nirukta locate "karmaṇyevādhikāraste mā phaleṣu kadācana"`,
		Args:    cobra.MinimumNArgs(1),
	}
	most := cmd.Flags().Int("limit", 10, "show at most this `number` of places")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *most < 1 {
			return usagef("--limit must be at least 1")
		}
		return a.withService(cmd, func(svc *service.Service) error {
			found, err := svc.Locate(cmd.Context(), strings.Join(args, " "), a.from, *most)
			if err != nil {
				return err
			}
			if len(found) == 0 && *format == "text" {
				return fmt.Errorf("no loaded text has a line like %q; `nirukta works` lists them",
					strings.Join(args, " "))
			}
			return a.report(*format, found, func(w io.Writer) error { return a.writeLocations(w, found) })
		})
	}
	return cmd
}

func (a *app) writeLocations(w io.Writer, found []service.Location) error {
	for _, l := range found {
		fmt.Fprintf(w, "%s (%s, from %s): %.0f%% alike\n", l.Ref, l.Work, l.Source, 100*l.Likeness)
		for _, line := range l.Lines {
			fmt.Fprintf(w, "  %s\n", a.show(line.Text))
		}
	}
	return nil
}
