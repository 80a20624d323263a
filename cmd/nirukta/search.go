package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"nirukta/internal/base/textio"
	"nirukta/internal/service"
	"nirukta/internal/trees/pattern"
	"nirukta/internal/trees/search"
	"nirukta/internal/trees/treeio"
)

func init() { register(groupTrees, searchCommand) }

func searchCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "search PATTERN",
		Short: "Search trees with a Grew request or a Tregex pattern",
		Long: `Search words and dependency trees in Grew's request language, or constituency
trees with --tregex. The pattern "-" is read from standard input. Without --in, all
that you have imported or annotated is searched.`,
		Example: `  nirukta search 'pattern { X [lemma="agni", Case=Nom|Voc] }' --count
  nirukta search 'pattern { V -[obj]-> O; V -[nsubj]-> S }' --key 'S#O#V' --in vedic.conllu
  nirukta search --tregex 'NP6 >$ @NP' --in starter-gillon`,
		Args: cobra.ExactArgs(1),
	}
	var req service.SearchRequest
	flags := cmd.Flags()
	format := formatFlag(cmd, "text", "json", "csv", "conllu")
	in := flags.StringArray("in", nil, "a stored source, or a file, to search; can be repeated")
	count := flags.Bool("count", false, "print only the number of matches")
	table := flags.Bool("table", false, "with two keys, print the counts as a table")
	flags.BoolVar(&req.Starters, "starters", false, "without --in, search the starter sources too")
	flags.BoolVar(&req.Tregex, "tregex", false, "search constituency trees with a Tregex pattern")
	flags.BoolVar(&req.Once, "once", false, "with --tregex, report a node once however many ways it matches")
	flags.StringArrayVar(&req.Keys, "key", nil, "count the matches by X.lemma, e.label, X#Y or another key; at most twice")
	whether := flags.StringArray("whether", nil, "count the matches by whether these clauses hold too")
	flags.StringArrayVar(&req.Cluster, "cluster", nil, "list the matches that have this value, once for each key")
	flags.IntVar(&req.Page.First, "first", 20, "how many matches to list; csv and conllu list all by default")
	flags.StringVar(&req.Page.After, "after", "", "how many matches to pass over first")
	flags.BoolVar(&req.All, "all", false, fmt.Sprintf("list all matches, up to %d", search.MaxHits))
	flags.DurationVar(&req.Time, "timeout", search.DefaultTime, "how long the search may take")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if req.In, err = a.treebankInputs(*in); err != nil {
			return err
		}
		for _, clauses := range *whether {
			req.Keys = append(req.Keys, "{ "+clauses+"\n}")
		}
		if req.Once && !req.Tregex {
			return usagef("--once goes with --tregex")
		}
		if *table && (len(req.Keys) != 2 || len(req.Cluster) > 0 || *count || *format != "text" && *format != "csv") {
			return usagef("--table needs two keys, and the format text or csv; it does not go with --cluster or --count")
		}
		if err := req.Validate(); err != nil {
			return usagef("%v", err)
		}
		req.From, req.Warn = a.from, a.warn
		clustersOnly := len(req.Keys) > 0 && len(req.Cluster) == 0 && *format != "conllu"
		req.All = req.All || (*format == "csv" || *format == "conllu") && !flags.Changed("first")
		if *count || clustersOnly && *format != "json" {
			req.Page.First, req.All = 0, false
		}
		run := func(find func() (*service.SearchResult, error)) error {
			if req.Pattern, err = a.patternText(args[0]); err != nil {
				return err
			}
			result, err := find()
			if err != nil {
				return err
			}
			return a.writeSearch(result, req, *format, *count, *table, clustersOnly)
		}
		if allFiles(req.In) {
			return run(func() (*service.SearchResult, error) { return service.SearchFiles(cmd.Context(), req) })
		}
		return a.withService(cmd, func(svc *service.Service) error {
			a.fallBackToFolders(cmd, svc, req.In)
			return run(func() (*service.SearchResult, error) { return svc.Search(cmd.Context(), req) })
		})
	}
	return cmd
}

func (a *app) patternText(arg string) (string, error) {
	if arg != "-" {
		return arg, nil
	}
	return textio.ReadAll(stdinName, a.In, pattern.MaxLength)
}

func (a *app) writeSearch(r *service.SearchResult, req service.SearchRequest, format string,
	count, table, clustersOnly bool) error {
	for _, warning := range r.Warnings {
		a.warnf("%s", warning)
	}
	if len(r.LeftOut) > 0 {
		a.warnf("the starter sources were left out (%s); --starters searches them too", strings.Join(r.LeftOut, ", "))
	}
	if count {
		return a.print(func(w io.Writer) error { _, err := fmt.Fprintln(w, r.Count); return err })
	}
	if info := r.Hits.PageInfo; req.All && info.HasNextPage {
		a.warnf("only %d of %d matches are listed; go on with --after %s", len(r.Hits.Nodes), r.Hits.TotalCount,
			*info.EndCursor)
	}
	return a.report(format, r, func(w io.Writer) error {
		switch {
		case table:
			return writeSearchTable(w, r.Table(search.MaxTableSide, search.MaxTableSide), req.Keys, format)
		case format == "conllu":
			return r.WriteCoNLLU(w, a.to)
		case format == "csv" && clustersOnly:
			return r.WriteClustersCSV(w, req.Keys)
		case format == "csv":
			return r.WriteHitsCSV(w, a.to)
		case clustersOnly:
			for _, c := range r.Clusters {
				fmt.Fprintf(w, "%8d %5.1f%%  %s\n", c.Count, 100*float64(c.Count)/float64(r.Count), strings.Join(c.Values, "  "))
			}
			writeSearchTotal(w, r)
		default:
			a.writeHits(w, r)
		}
		return nil
	})
}

func writeSearchTable(w io.Writer, t *search.Table, keys []string, format string) error {
	if t == nil {
		return nil
	}
	corner := search.Corner(keys)
	if format == "csv" {
		return t.WriteCSV(w, corner)
	}
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, line := range t.Lines(corner) {
		fmt.Fprintln(out, strings.Join(line, "\t")+"\t")
	}
	return out.Flush()
}

func (a *app) writeHits(w io.Writer, r *service.SearchResult) {
	for _, hit := range r.Hits.Nodes {
		fmt.Fprintf(w, "%s  %s\n", cmp.Or(hit.Ref, hit.Tree.Treebank+" "+hit.Tree.ID), a.markedText(hit))
		for _, n := range hit.Nodes {
			if n.Subtree != "" {
				fmt.Fprintf(w, "    %s\n", strings.TrimPrefix(n.Name+": "+n.Subtree, ": "))
			}
		}
	}
	writeSearchTotal(w, r)
	if info := r.Hits.PageInfo; info.HasNextPage && info.EndCursor != nil {
		fmt.Fprintf(w, "Go on with --after %s, or list them all with --all.\n", *info.EndCursor)
	}
}

// markedText returns the words of the sentence, with the name of each node in brackets with its word.
func (a *app) markedText(hit service.Hit) string {
	words := make([]string, len(hit.Tree.Sentence.Words))
	for i, w := range hit.Tree.Sentence.Words {
		words[i] = a.show(treeio.Text(hit.Tree.Sentence, w.Form))
		if w.Form == "" {
			words[i] = "_"
		}
		if w.Covert() {
			words[i] = "(" + words[i] + ")"
		}
	}
	for _, n := range hit.Nodes {
		if n.Word > 0 {
			words[n.Word-1] = "[" + n.Name + " " + words[n.Word-1] + "]"
		}
	}
	return strings.Join(words, " ")
}

func writeSearchTotal(w io.Writer, r *service.SearchResult) {
	var sources []string
	for _, src := range r.Sources {
		if sources = append(sources, src.Name); len(r.Sources) > 1 {
			sources[len(sources)-1] += fmt.Sprintf(" (%d)", src.Count)
		}
	}
	fmt.Fprintf(w, "%s in %s of %s\n", howMany(r.Count, "hit"), howMany(r.Sentences, "sentence"),
		strings.Join(sources, ", "))
}
