// Package ancestry draws the ancestry of words, as SVG or as DOT for Graphviz.
//
// A word stands above its parents. An edge shows its evidence three ways: by its line (solid, dashed
// or dotted), by a word in its label, and by its class. The SVG has no style element, no style
// attribute and no colour but currentColor, so it can be put in any page under any
// Content-Security-Policy, light or dark.
package ancestry

import (
	"fmt"
	"io"
	"strings"

	"nirukta/internal/lexicon"
)

// A Drawing is a graph without cycles.
type Drawing struct {
	Title string
	Nodes []Node
	Edges []Edge
}

// A Node is a lexeme.
type Node struct {
	Name, Gloss string
	Root        bool
	Link        string // a URL, or empty
}

// An Edge leads from a word to its parent, each given by its place in Nodes.
type Edge struct {
	Child, Parent int
	Label         string
	Evidence      lexicon.Evidence
	Doubt         string
}

func (e Edge) ground() string {
	ground := strings.ToLower(string(e.Evidence))
	if e.Doubt != "" {
		ground += " (" + e.Doubt + ")"
	}
	return ground
}

// line returns the edge's style in DOT and its dashes in SVG.
func (e Edge) line() (style, dashes string) {
	switch e.Evidence {
	case lexicon.Structure:
		return "dashed", "7 4"
	case lexicon.Inferred:
		return "dotted", "1.5 4"
	}
	return "solid", "none"
}

// WriteDOT writes the drawing for Graphviz.
func (d Drawing) WriteDOT(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "digraph %s {\n  node [shape=box, style=rounded];\n  edge [fontsize=10];\n", quote(d.Title))
	for i, n := range d.Nodes {
		fmt.Fprintf(&b, "  n%d [label=%s", i, quote(strings.TrimSpace(n.Name+"\n"+shorten(n.Gloss))))
		if n.Root {
			b.WriteString(", peripheries=2")
		}
		if n.Link != "" {
			b.WriteString(", URL=" + quote(n.Link))
		}
		b.WriteString("];\n")
	}
	for _, e := range d.Edges {
		style, _ := e.line()
		fmt.Fprintf(&b, "  n%d -> n%d [label=%s, style=%s];\n", e.Child, e.Parent, quote(e.Label+"\n"+e.ground()), style)
	}
	_, err := io.WriteString(w, b.String()+"}\n")
	return err
}

// quote returns a DOT string. Graphviz reads entities in labels, so the ampersand is escaped too.
func quote(s string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", "", "\x00", "", "&", "&amp;").Replace(s) + `"`
}

const longestGloss = 28

func shorten(gloss string) string {
	runes := []rune(gloss)
	if len(runes) <= longestGloss {
		return gloss
	}
	short := string(runes[:longestGloss])
	if end := strings.LastIndexAny(short, ", "); end > 0 {
		short = strings.TrimRight(short[:end], ", ")
	}
	return short + "…"
}
