package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() { register(groupWords, dictionariesCommand) }

func dictionariesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dictionaries [NAME...]",
		Short: "Show or set the order in which the dictionaries' entries come",
		Long: `Show the order in which a word's entries come in lookup, ancestry, GraphQL and the workbench.
With names, put those dictionaries first, for everyone who uses the store.`,
		Example: `  nirukta dictionaries
  nirukta dictionaries ap90 mw
  nirukta dictionaries --reset`,
	}
	reset := cmd.Flags().Bool("reset", false, "go back to the default order")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *reset && len(args) > 0 {
			return usagef("give names or --reset, not both")
		}
		changes, with := *reset || len(args) > 0, a.withService
		if changes {
			with = a.withWritableService
		}
		return with(cmd, func(svc *service.Service) error {
			if changes {
				if err := svc.SetDictionaryOrder(cmd.Context(), args); err != nil {
					return err
				}
			}
			names, err := svc.DictionaryOrder(cmd.Context())
			if err != nil {
				return err
			}
			return a.report(*format, names, func(w io.Writer) error {
				for i, name := range names {
					fmt.Fprintf(w, "%d. %s\n", i+1, name)
				}
				return nil
			})
		})
	}
	return cmd
}
