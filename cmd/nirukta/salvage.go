package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupStore, salvageCommand) }

func salvageCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "salvage DIR",
		Short: "Copy what can still be read of a damaged store into a new one",
		Long: `Make a new store in DIR of all that can be read of the damaged one: the edits first,
then each source that is whole. What could not be copied is listed. The damaged store
is not changed, and its server has to be stopped.

If DIR holds the damaged store and --data names a new folder, the copy goes that way.`,
		Example: `  nirukta salvage rescued
  nirukta --data rescued check`,
		Args: cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if a.served != nil {
			return errors.New("stop the server before a salvage")
		}
		from, err := a.dataDir()
		if err != nil {
			return err
		}
		to := args[0]
		if service.StoreExists(to) && !service.StoreExists(from) {
			from, to = to, from
		}
		report, err := service.Salvage(cmd.Context(), from, to)
		if err != nil {
			return err
		}
		return a.report(*format, report, func(w io.Writer) error { return writeSalvageReport(w, report, to) })
	}
	return cmd
}

func writeSalvageReport(w io.Writer, report service.SalvageReport, to string) error {
	for _, damage := range report.Damage {
		fmt.Fprintf(w, "damaged: %s\n", damage)
	}
	for _, source := range report.Sources {
		fmt.Fprintf(w, "copied: %s\n", source.Name)
	}
	for _, name := range report.LostSources {
		fmt.Fprintf(w, "not copied: %s, of which a part is lost; import it again\n", name)
	}
	for _, what := range report.LostEdits {
		fmt.Fprintf(w, "lost: %s\n", what)
	}
	for _, fault := range report.Faults {
		fmt.Fprintf(w, "fault: %s: %s\n", fault.Check, fault.Message)
	}
	edits := "all edits"
	if !report.EditsWhole {
		edits = "the edits that could be read; some may be lost"
	}
	_, err := fmt.Fprintf(w, "The new store in %s has %s and %s.\n", to, howMany(len(report.Sources), "source"), edits)
	return err
}
