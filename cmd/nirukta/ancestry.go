package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"nirukta/internal/base/paging"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/service"
)

func init() { register(groupWords, ancestryCommand) }

func ancestryCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ancestry WORD",
		Short: "Trace a word down to its roots",
		Long: `Trace each lexeme that a word names down to its roots, in every dictionary.

Each link shows its evidence: "stated" by the dictionary, read from its "structure" (levels and
hyphens), or "inferred" by the grammar. WORD can also be an inflected form, one homonym ("aja 2"),
a root (√gam) or an ID (mw:aja.2).`,
		Example: `  nirukta ancestry gamana
  nirukta ancestry rājaputra --format svg > tree.svg
  nirukta ancestry √gam --descendants --depth 1
  nirukta ancestry gati --family
  nirukta ancestry gati --common gamana`,
		Args: cobra.RangeArgs(1, 2),
	}
	flags := cmd.Flags()
	source := flags.String("in", "", "look only in this `dictionary`")
	depth := flags.Uint16("depth", 0, "follow at most this many `steps`; 0 for all")
	descendants := flags.Bool("descendants", false, "list the words that are made from WORD")
	family := flags.Bool("family", false, "list the words that share a root with WORD")
	other := flags.String("common", "", "find the nearest ancestor that WORD shares with this `word`")
	cmd.MarkFlagsMutuallyExclusive("descendants", "family", "common")
	page := pageFlags(cmd)
	format := formatFlag(cmd, "text", "json", "dot", "svg")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx, word, maxDepth := cmd.Context(), strings.Join(args, " "), int(*depth)
		if maxDepth == 0 {
			maxDepth = lookup.AllDepths
		}
		if (*descendants || *family || *other != "") && (*format == "dot" || *format == "svg") {
			return usagef("only ancestors are drawn; use --format text or json")
		}
		return a.withService(cmd, func(svc *service.Service) error {
			if *other != "" {
				return a.printKinships(ctx, svc, word, *other, *source, *format)
			}
			lexemes, err := svc.Identify(ctx, word, a.from, *source)
			switch {
			case err != nil:
				return err
			case *family:
				return a.printDescendants(lexemes, *format, func(id lexicon.ID) (paging.Page[service.Descendant], error) {
					return svc.Family(ctx, id, page())
				})
			case *descendants:
				return a.printDescendants(lexemes, *format, func(id lexicon.ID) (paging.Page[service.Descendant], error) {
					return svc.Descendants(ctx, id, maxDepth, page())
				})
			}
			return a.printAncestries(ctx, svc, lexemes, maxDepth, *format)
		})
	}
	return cmd
}

func (a *app) printAncestries(ctx context.Context, svc *service.Service, lexemes []service.Lexeme, maxDepth int, format string) error {
	all := make([]service.Ancestry, len(lexemes))
	cognates := map[lexicon.ID][]service.CognateSet{}
	for i, l := range lexemes {
		var err error
		if all[i], err = svc.Ancestry(ctx, l.ID, maxDepth); err != nil {
			return err
		}
		for _, end := range append([]service.Lexeme{l}, all[i].Roots...) {
			if cognates[end.ID], err = svc.Cognates(ctx, end.ID); err != nil {
				return err
			}
		}
	}
	switch format {
	case "dot":
		return a.print(lookup.DrawAncestries(all, a.to, nil).WriteDOT)
	case "svg":
		return a.print(lookup.DrawAncestries(all, a.to, nil).WriteSVG)
	}
	return a.report(format, all, func(w io.Writer) error {
		for i, ancestry := range all {
			if i > 0 {
				fmt.Fprintln(w)
			}
			fmt.Fprintln(w, a.lexemeLine(ancestry.Lexeme))
			tree := ancestryTree{a, w, map[lexicon.ID][]service.Ancestor{}, cognates}
			for _, edge := range ancestry.Edges {
				tree.parents[edge.Of.ID] = append(tree.parents[edge.Of.ID], edge)
			}
			if tree.write(ancestry.Lexeme.ID, ""); len(ancestry.Edges) == 0 && !ancestry.Lexeme.IsRoot {
				fmt.Fprintln(w, "   no derivation is known")
			}
		}
		return nil
	})
}

// An ancestryTree prints an ancestry. What lies above a word that is reached twice is shown once.
type ancestryTree struct {
	*app
	w        io.Writer
	parents  map[lexicon.ID][]service.Ancestor
	cognates map[lexicon.ID][]service.CognateSet
}

func (t ancestryTree) write(id lexicon.ID, indent string) {
	parents := t.parents[id]
	delete(t.parents, id)
	for _, set := range t.cognates[id] {
		if set.Root != nil {
			fmt.Fprintf(t.w, "%s   < %s %s  (%s)\n", indent, set.Root.Language, set.Root.Form, set.Source)
		}
	}
	for i, p := range parents {
		branch, below := "├─ ", "│  "
		if i == len(parents)-1 {
			branch, below = "└─ ", "   "
		}
		fmt.Fprintf(t.w, "%s%s%s  (%s)\n", indent, branch, t.glossed(p.Lexeme), derivationText(p.Derivation))
		t.write(p.Lexeme.ID, indent+below)
	}
}

func derivationText(d lookup.Derivation) string {
	text := d.Label() + "; " + strings.ToLower(string(d.Evidence))
	if d.Doubt != "" {
		text += ", with doubt: “" + d.Doubt + "”"
	}
	return text
}

func (a *app) printDescendants(lexemes []service.Lexeme, format string, list func(lexicon.ID) (paging.Page[service.Descendant], error)) error {
	type descent struct {
		Lexeme      service.Lexeme                  `json:"lexeme"`
		Descendants paging.Page[service.Descendant] `json:"descendants"`
	}
	all := make([]descent, len(lexemes))
	for i, l := range lexemes {
		page, err := list(l.ID)
		if err != nil {
			return err
		}
		all[i] = descent{l, page}
	}
	return a.report(format, all, func(w io.Writer) error {
		for i, d := range all {
			if i > 0 {
				fmt.Fprintln(w)
			}
			fmt.Fprintf(w, "%s: %s\n", a.lexemeLine(d.Lexeme), howMany(d.Descendants.TotalCount, "word"))
			for _, child := range d.Descendants.Nodes {
				fmt.Fprintf(w, "  %s < %s  (%s)\n", a.glossed(child.Lexeme), child.From.In(a.to), derivationText(child.Derivation))
			}
			writeMore(w, d.Descendants)
		}
		return nil
	})
}

func (a *app) printKinships(ctx context.Context, svc *service.Service, word, other, source, format string) error {
	kinships, err := svc.Kinships(ctx, word, other, a.from, source)
	if err != nil {
		return err
	}
	return a.report(format, kinships, func(w io.Writer) error {
		for _, k := range kinships {
			fmt.Fprintf(w, "%s and %s meet in %s\n", k.A.In(a.to), k.B.In(a.to), a.lexemeLine(k.Ancestor))
		}
		if len(kinships) == 0 {
			fmt.Fprintln(w, "No common ancestor is known.")
		}
		return nil
	})
}
