package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupStore, checkCommand) }

func checkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [NAME]",
		Short: "Verify the store, and list what a dictionary's editors should look at",
		Long: `Verify every checksum, edge and index of the store, or of one source. A fault is
damage, and makes the exit status 1. A note is for the editors of a dictionary:
an unbound reference, a cycle, a stem without a gender, a word that reaches no root.`,
		Example: `  nirukta check
  nirukta check starter-lexicon`,
		Args: cobra.MaximumNArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var report service.CheckReport
		opened := false
		err := a.withService(cmd, func(svc *service.Service) (err error) {
			opened = true
			report, err = svc.Check(cmd.Context(), strings.Join(args, ""))
			return err
		})
		if !opened && errors.Is(err, service.ErrDamaged) {
			report = service.UnopenedReport(err)
		} else if err != nil || !opened { // a server has run it
			return err
		}
		err = a.report(*format, report, func(w io.Writer) error { return writeCheckReport(w, report) })
		if err != nil || report.FaultCount == 0 {
			return err
		}
		return exitStatus(1)
	}
	return cmd
}

func writeCheckReport(w io.Writer, report service.CheckReport) error {
	list := func(kind string, findings []service.Finding, count int) {
		for _, f := range findings {
			fmt.Fprintf(w, "%s: %s: %s\n", kind, cmp.Or(f.Source, f.Check), f.Message)
		}
		if more := count - len(findings); more > 0 {
			fmt.Fprintf(w, "and %s\n", howMany(more, "more "+kind))
		}
	}
	list("note", report.Notes, report.NoteCount)
	list("fault", report.Faults, report.FaultCount)
	verdict := "no faults"
	if report.FaultCount > 0 {
		verdict = howMany(report.FaultCount, "fault")
	}
	if report.NoteCount > 0 {
		verdict += ", " + howMany(report.NoteCount, "note")
	}
	_, err := fmt.Fprintf(w, "Checked %s: %s.\n", strings.Join(report.Checked, ", "), verdict)
	return err
}
