package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"nirukta/internal/formats/fetch"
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
A download that breaks is tried again, and taken up where it stopped. The sources
are ` + strings.Join(names, ", ") + `; with no NAME they are described.`,
		Example: `  nirukta fetch mw dcs
  nirukta fetch --mirror https://example.org/sanskrit mw`,
		ValidArgs: names,
	}
	var opts fetchOptions
	cmd.Flags().StringVar(&opts.mirror, "mirror", "", "the `URL` of another base to download from")
	cmd.Flags().IntVar(&opts.retries, "retries", 5, "how many failures in a row to try again after")
	format := formatFlag(cmd, "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if opts.format = *format; len(args) == 0 {
			return a.report(*format, fetch.Sources(), writeFetchable)
		}
		if err := fetch.CheckMirror(opts.mirror); err != nil {
			return usagef("%v", err)
		}
		for _, name := range args {
			if !slices.Contains(names, name) {
				return usagef("%q cannot be fetched; the sources are %s", name, strings.Join(names, ", "))
			}
		}
		for _, name := range args {
			if err := a.fetchSource(cmd.Context(), fetch.Sources()[slices.Index(names, name)], opts); err != nil {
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
		fmt.Fprintf(table, "%s\t%s\n\t%s\n", src.Name, src.Title, src.Licence)
	}
	return table.Flush()
}

// fetchSource downloads in this process, whether or not a server holds the store, and then imports.
func (a *app) fetchSource(ctx context.Context, src fetch.Source, opts fetchOptions) error {
	if a.served != nil {
		return errors.New("a server downloads nothing")
	}
	data, err := a.dataDir()
	if err != nil {
		return err
	}
	fmt.Fprintf(a.Err, "%s\n  Credit:  %s\n  Licence: %s\n", src.Title, src.Credit, src.Licence)
	dir := filepath.Join(data, "downloads", src.Name)
	args := []string{"import", "--as", src.Name, "--title", src.Title, "--credit", src.Credit, "--licence", src.Licence, "--format", opts.format}
	if src.Format != "" {
		args = append(args, "--input-format", src.Format)
	}
	args = append(args, "--")
	for _, file := range src.Files(opts.mirror) {
		path, err := a.download(ctx, file, dir, opts.retries)
		if err != nil {
			return fmt.Errorf("cannot download %s: %w\nRun the command again to go on from where it stopped.\n%s", file.Name, err, src.Advice())
		}
		args = append(args, path)
	}
	if err := a.invoke(ctx, args...); err != nil {
		fmt.Fprintf(a.Err, "The download is kept in %s. Delete that folder to download it afresh.\n", dir)
		return err
	}
	return os.RemoveAll(dir)
}

func (a *app) download(ctx context.Context, file fetch.File, dir string, retries int) (string, error) {
	progress := progressLine{app: a}
	defer progress.clear()
	return fetch.Downloader{
		Client: http.DefaultClient, Retries: retries, Pause: 500 * time.Millisecond, Stall: 30 * time.Second,
		Progress: func(done, total int64) { progress.show(file.Name, done, total) },
		Retrying: func(why error, pause time.Duration) {
			progress.clear()
			a.warnf("%s: %v; trying again in %v", file.Name, why, pause)
		},
	}.Download(ctx, file, dir)
}
