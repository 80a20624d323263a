package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"nirukta/internal/formats/fetch"
	"nirukta/internal/service"
)

func init() { register(groupStore, fetchCommand) }

type fetchOptions struct {
	mirror, format string
	retries        int
}

func fetchCommand(a *app) *cobra.Command {
	var names []string
	for _, src := range fetch.Sources() {
		names = append(names, src.Name)
	}
	cmd := &cobra.Command{
		Use:   "fetch NAME...",
		Short: "Download a public dictionary, corpus or treebank and import it",
		Long: `Download a public source from its home, say its credit and licence, and import it.
A download that breaks is tried again, and taken up where it stopped.
gretil:NAME is any one of GRETIL's texts. With no NAME the sources are described.`,
		Example: `  nirukta fetch mw dcs
  nirukta fetch gretil gretil:bhAsa-dUtavAkya
  nirukta fetch --mirror https://example.org/sanskrit mw`,
		ValidArgs: names,
	}
	var opts fetchOptions
	cmd.Flags().StringVar(&opts.mirror, "mirror", "",
		"the `URL` of another base to download from (default $"+fetch.MirrorVariable+")")
	cmd.Flags().IntVar(&opts.retries, "retries", fetch.DefaultRetries, "how many failures in a row to try again after")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if opts.format = *format; len(args) == 0 {
			return a.report(*format, fetch.Sources(), writeFetchable)
		}
		if err := fetch.CheckMirror(opts.mirror); err != nil {
			return usagef("%v", err)
		}
		var sources []fetch.Source
		for _, name := range args {
			src, err := fetch.Find(name)
			if err != nil {
				return usagef("%v", err)
			}
			sources = append(sources, src)
		}
		for i, src := range sources {
			fmt.Fprintf(a.Err, "%s\n  Credit:  %s\n  Licence: %s\n", src.Title, src.Credit, src.Licence)
			if err := a.fetchSource(cmd.Context(), args[i], opts); err != nil {
				return err
			}
		}
		return nil
	}
	return cmd
}

func writeFetchable(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, src := range fetch.Sources() {
		if src.Untried {
			src.Title += " (not tried)"
		}
		fmt.Fprintf(table, "%s\t%s\n\t%s\n", src.Name, src.Title, src.Licence)
	}
	return table.Flush()
}

// fetchSource downloads in this process, whether or not a server holds the store, and then imports.
func (a *app) fetchSource(ctx context.Context, name string, opts fetchOptions) error {
	if a.served != nil {
		return errors.New("a server downloads nothing for a command")
	}
	data, err := a.dataDir()
	if err != nil {
		return err
	}
	progress := progressLine{app: a}
	got, err := service.Download(ctx, data, name, fetch.Options{
		Mirror: opts.mirror, Retries: opts.retries, Progress: progress.show,
		Warn: func(message string) {
			progress.clear()
			a.warnf("%s", message)
		},
	})
	progress.clear()
	if err != nil {
		return err
	}
	args := []string{"import", "--as", got.Name, "--format", opts.format}
	args = append(args, "--title", got.Title, "--credit", got.Credit, "--licence", got.Licence)
	if got.Format != "" {
		args = append(args, "--input-format", got.Format)
	}
	if err := a.invoke(ctx, slices.Concat(args, []string{"--"}, got.Paths)...); err != nil {
		fmt.Fprintf(a.Err, "The download is kept in %s. Delete that folder to download it afresh.\n", got.Dir)
		return err
	}
	return os.RemoveAll(got.Dir)
}
