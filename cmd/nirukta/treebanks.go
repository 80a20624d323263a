package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/service"
)

func init() { register(groupTrees, treebanksCommand) }

func treebanksCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "treebanks [NAME [ID]]",
		Short: "List treebanks or their sentences, or show a tree and its history",
		Example: `  nirukta treebanks
  nirukta treebanks starter-gillon --first 10
  nirukta treebanks starter-gillon 1
  nirukta treebanks mine 1 --history`,
		Args: cobra.MaximumNArgs(2),
	}
	var page paging.Request
	format := formatFlag(cmd, "text", "json", "conllu", "gillon")
	history := cmd.Flags().Bool("history", false, "show every revision of the tree")
	filter := service.TreeFilter{WithHeads: true}
	cmd.Flags().StringVar((*string)(&filter.State), "state", "",
		"list only the sentences that are draft, done or doubtful")
	cmd.Flags().IntVar(&page.First, "first", 50, "how many sentences to list")
	cmd.Flags().StringVar(&page.After, "after", "", "how many sentences to pass over first")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *history && len(args) < 2 {
			return usagef("--history needs a treebank and the id of a sentence")
		}
		notation := *format == "conllu" || *format == "gillon"
		if notation && (*history || len(args) < 2) {
			return usagef("--format %s is for one tree; `nirukta export` writes a whole treebank", *format)
		}
		return a.withService(cmd, func(svc *service.Service) error {
			switch ctx := cmd.Context(); {
			case len(args) == 0:
				return reportResult(a, *format, writeTreebanks)(svc.Treebanks(ctx))
			case len(args) == 1:
				return reportResult(a, *format, a.writeTreeList)(svc.Trees(ctx, args[0], filter, page))
			case *history:
				return reportResult(a, *format, writeTreeHistory)(svc.TreeHistory(ctx, args[0], args[1]))
			case notation:
				tree, err := svc.Tree(ctx, args[0], args[1])
				if err != nil {
					return err
				}
				return a.writeNotation(tree, *format)
			default:
				return reportResult(a, *format, writeTree)(svc.Tree(ctx, args[0], args[1]))
			}
		})
	}
	return cmd
}

// reportResult returns a function that takes what a service method returns, and prints it.
func reportResult[T any](a *app, format string, write func(io.Writer, T)) func(T, error) error {
	return func(result T, err error) error {
		if err != nil {
			return err
		}
		return a.report(format, result, func(w io.Writer) error { write(w, result); return nil })
	}
}

func writeTreebanks(w io.Writer, treebanks []service.TreebankInfo) {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "NAME\tSENTENCES\tTREES\tOWNER\tPROGRESS")
	for _, t := range treebanks {
		fmt.Fprintf(out, "%s\t%d\t%d\t%s", t.Name, t.Sentences, t.Trees, cmp.Or(t.Owner, "(imported)"))
		if p := t.Progress; p != nil && p.Done+p.Doubtful > 0 {
			fmt.Fprintf(out, "\t%d done, %d doubtful", p.Done, p.Doubtful)
		}
		fmt.Fprintln(out)
	}
	_ = out.Flush() // w keeps the error
}

func (a *app) writeTreeList(w io.Writer, page paging.Page[*service.Tree]) {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, t := range page.Nodes {
		var state []string
		if t.Revision > 0 {
			state = append(state, fmt.Sprintf("revision %d", t.Revision))
		}
		if t.State != "" && t.State != "draft" {
			state = append(state, string(t.State))
		}
		if !t.Complete {
			state = append(state, "not a tree")
		}
		fmt.Fprintf(out, "%s\t%s\t%s\n", t.ID, strings.Join(state, ", "), a.show(t.Text))
	}
	fmt.Fprint(out, howMany(page.TotalCount, "sentence"))
	if info := page.PageInfo; info.HasNextPage && info.EndCursor != nil {
		fmt.Fprintf(out, "; go on with --after %s", *info.EndCursor)
	}
	fmt.Fprintln(out)
	_ = out.Flush() // w keeps the error
}

// writeNotation prints a tree as it can be saved again.
func (a *app) writeNotation(t *service.Tree, format string) error {
	text := t.CoNLLU
	if format == "gillon" {
		if text = t.Gillon; text == "" {
			return fmt.Errorf("%s has no constituency tree; `nirukta convert` makes one from its CoNLL-U", t.ID)
		}
	}
	_, err := io.WriteString(a.Out, text)
	return err
}

func writeTree(w io.Writer, t *service.Tree) {
	if t.Revision > 0 {
		heading := fmt.Sprintf("Revision %d by %s at %s: %s", t.Revision, t.Author, t.Time.Format(time.RFC3339), t.Comment)
		fmt.Fprintln(w, strings.TrimSuffix(heading, ": "))
	}
	if t.Note != "" || t.State != "" && t.State != "draft" {
		fmt.Fprintln(w, strings.TrimSuffix(fmt.Sprintf("Marked %s: %s", t.State, t.Note), ": "))
	}
	if t.Deleted {
		fmt.Fprint(w, "deleted\n\n")
	}
	fmt.Fprint(w, t.Gillon, t.CoNLLU)
}

func writeTreeHistory(w io.Writer, revisions []*service.Tree) {
	if len(revisions) == 0 {
		fmt.Fprintln(w, "An imported sentence has no revisions.")
	}
	for _, t := range revisions {
		writeTree(w, t)
	}
}
