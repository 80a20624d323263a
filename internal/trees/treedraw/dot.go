package treedraw

import (
	"fmt"
	"strings"

	"nirukta/treebank"
)

// Graphviz reads HTML entities even in a plain string.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func quoteDOT(text string) string { return `"` + dotEscapes.Replace(printable(text)) + `"` }

func beginDOT(out *strings.Builder, caption string) {
	fmt.Fprintf(out, "digraph tree {\n  label=%s; labelloc=t; ordering=out;\n  node [shape=plaintext];\n", quoteDOT(caption))
}

// DependencyDOT returns a Graphviz graph of the sentence's arcs.
func DependencyDOT(s *treebank.Sentence, caption string, o Options) string {
	var out strings.Builder
	beginDOT(&out, caption)
	for i := range s.Words {
		fmt.Fprintf(&out, "  w%d [label=%s];\n", i+1, quoteDOT(fmt.Sprint(i+1, " ", o.shown(&s.Words[i]))))
	}
	for i, w := range s.Words {
		if w.Head > 0 && w.Head <= len(s.Words) {
			fmt.Fprintf(&out, "  w%d -> w%d [label=%s];\n", w.Head, i+1, quoteDOT(w.Relation))
		}
	}
	return out.String() + "}\n"
}

// ConstituencyDOT returns a Graphviz graph of the tree, with a dashed arrow for each dislocation.
func ConstituencyDOT(tree *treebank.Node, caption string, o Options) string {
	var out strings.Builder
	beginDOT(&out, caption)
	ids, moved := map[*treebank.Node]int{}, map[int]int{}
	for n := range tree.All() {
		if ids[n] = len(ids) + 1; n.Kind == treebank.Phrase {
			moved[n.Link] = ids[n]
		}
		fmt.Fprintf(&out, "  n%d [label=%s];\n", ids[n], quoteDOT(o.nodeText(n)))
	}
	for n := range tree.All() {
		for _, child := range n.Children {
			fmt.Fprintf(&out, "  n%d -> n%d [arrowhead=none];\n", ids[n], ids[child])
		}
		if n.Kind == treebank.Trace {
			fmt.Fprintf(&out, "  n%d -> n%d [style=dashed, constraint=false];\n", ids[n], moved[n.Link])
		}
	}
	return out.String() + "}\n"
}
