package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"nirukta/internal/service"
)

func init() {
	register(groupStore, backupCommand)
	register(groupStore, restoreCommand)
}

// backupResult is the JSON of backup and restore.
type backupResult struct {
	File    string           `json:"file"`
	Sources []service.Source `json:"sources"`
}

func backupCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "backup FILE",
		Short: "Copy the whole store into one file",
		Long: `Write every source and every edit with its history, as they stand at one moment,
into one compressed file with a checksum. A running server goes on working meanwhile.`,
		Example: `  nirukta backup monday.nirukta
  nirukta backup - | ssh library nirukta restore -`,
		Args: cobra.ExactArgs(1),
	}
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withService(cmd, func(svc *service.Service) error {
			result := backupResult{File: args[0]}
			err := a.writeTo(result.File, func(w io.Writer) (err error) {
				result.Sources, err = svc.Backup(cmd.Context(), w)
				return err
			})
			if err != nil || result.File == "-" {
				return err
			}
			return a.report(*format, result, func(w io.Writer) error {
				_, err := fmt.Fprintf(w, "Saved %s and all edits in %s.\n", howMany(len(result.Sources), "source"), result.File)
				return err
			})
		})
	}
	return cmd
}

func restoreCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "restore FILE",
		Short: "Make the store the same as a backup",
		Long: `Verify a backup, and only then put it in place of all that the store holds, in one step.
A store with sources or edits of your own is replaced only with --force.`,
		Example: `  nirukta restore --data copy monday.nirukta
  nirukta restore --force monday.nirukta`,
		Args: cobra.ExactArgs(1),
	}
	force := cmd.Flags().Bool("force", false, "replace the sources and edits that the store holds")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return a.withWritableService(cmd, func(svc *service.Service) error {
			return a.withInput(args, func(name string, r io.Reader) error {
				sources, err := svc.Restore(cmd.Context(), r, *force)
				if err != nil {
					return fmt.Errorf("cannot restore %s: %w", name, err)
				}
				return a.report(*format, backupResult{args[0], sources}, func(w io.Writer) error {
					_, err := fmt.Fprintf(w, "Restored %s and all edits from %s.\n", howMany(len(sources), "source"), name)
					return err
				})
			})
		})
	}
	return cmd
}
