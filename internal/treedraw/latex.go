package treedraw

import (
	"fmt"
	"strings"

	"nirukta/internal/latex"
	"nirukta/treebank"
)

// LaTeXBegin and LaTeXEnd enclose figures in a document for XeLaTeX or LuaLaTeX, which gives each
// figure a page of its own size.
const (
	LaTeXBegin = `% Compile with xelatex or lualatex.
\documentclass[multi,border=8pt]{standalone}
` + latex.Fonts + `\usepackage{tikz-dependency}
\usepackage[linguistics]{forest}
\standaloneenv{forest,dependency}
\begin{document}
`
	LaTeXEnd = "\\end{document}\n"
)

// tex returns text as one group, in which nothing is a command. In a deptext, \& ends a cell.
func tex(text string) string {
	return "{" + strings.ReplaceAll(latex.Escape(text), `\&`, `\symbol{38}`) + "}"
}

func beginLaTeX(out *strings.Builder, caption, environment string) {
	if caption != "" {
		out.WriteString("% " + printable(caption) + "\n")
	}
	out.WriteString(`\begin{` + environment + "}\n")
}

// DependencyLaTeX returns a figure for the package tikz-dependency.
func DependencyLaTeX(s *treebank.Sentence, caption string, o Options) string {
	var out strings.Builder
	beginLaTeX(&out, caption, "dependency")
	arcs, _ := arcsOf(s, len(s.Words))
	widths := o.widths(s, len(s.Words))
	middles, _ := placeWords(widths, arcs, 0)
	out.WriteString(`  \begin{deptext}` + "\n    ")
	for i := range s.Words {
		if i > 0 {
			gap := middles[i] - middles[i-1] - (widths[i]+widths[i-1])/2
			fmt.Fprintf(&out, ` \&[%dpt] `, gap*3/5)
		}
		out.WriteString(tex(o.shown(&s.Words[i])))
	}
	out.WriteString(` \\` + "\n" + `  \end{deptext}` + "\n")
	for _, a := range arcs {
		if a.head < 0 {
			fmt.Fprintf(&out, `  \deproot[edge height=%dex]{%d}{%s}`+"\n", 4*a.level+2, a.word+1, tex(a.label))
		} else {
			fmt.Fprintf(&out, `  \depedge[edge height=%dex]{%d}{%d}{%s}`+"\n", 4*a.level, a.head+1, a.word+1, tex(a.label))
		}
	}
	return out.String() + "\\end{dependency}\n"
}

// ConstituencyLaTeX returns a figure for the package forest.
func ConstituencyLaTeX(tree *treebank.Node, caption string, o Options) string {
	var out strings.Builder
	beginLaTeX(&out, caption, "forest")
	o.forest(&out, tree, 1)
	for n := range tree.All() {
		if n.Kind == treebank.Trace {
			fmt.Fprintf(&out, "\n"+`  \draw[->,dashed] (trace%d) to[out=south,in=south east] (moved%[1]d);`, n.Link)
		}
	}
	return out.String() + "\n\\end{forest}\n"
}

func (o Options) forest(out *strings.Builder, n *treebank.Node, depth int) {
	out.WriteString(strings.Repeat("  ", min(depth, 20)) + "[" + tex(o.nodeText(n)))
	switch {
	case n.Kind == treebank.Trace:
		fmt.Fprintf(out, ",name=trace%d", n.Link)
	case n.Link != 0:
		fmt.Fprintf(out, ",name=moved%d", n.Link)
	}
	for _, child := range n.Children {
		out.WriteByte('\n')
		o.forest(out, child, depth+1)
	}
	out.WriteByte(']')
}
