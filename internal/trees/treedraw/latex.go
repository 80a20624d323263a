package treedraw

import (
	"fmt"
	"strings"

	"nirukta/internal/base/latex"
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

// ConstituencyLaTeX returns a figure for the package forest. The words stand on one line, and an
// arrow runs under them from each trace to the first word of the phrase that has moved.
func ConstituencyLaTeX(tree *treebank.Node, caption string, o Options) string {
	var out strings.Builder
	beginLaTeX(&out, caption, "forest")
	f := forest{Options: o, out: &out, moved: map[int]int{}}
	f.node(tree, 1)
	for i, t := range f.traces {
		fmt.Fprintf(&out, "\n"+`  \draw[->,dashed] (w%d.south) -- ++(0,-%dpt) -| (w%d.south);`, t.word, 10+6*i, f.moved[t.link])
	}
	return out.String() + "\n\\end{forest}\n"
}

type forest struct {
	Options
	out    *strings.Builder
	words  int         // written so far, traces among them
	moved  map[int]int // the first word of each moved phrase
	traces []forestTrace
}

type forestTrace struct{ word, link int }

func (f *forest) node(n *treebank.Node, depth int) {
	f.out.WriteString(strings.Repeat("  ", min(depth, 20)) + "[" + tex(f.nodeText(n)))
	if n.Kind == treebank.Phrase {
		f.moved[n.Link] = f.words + 1
	} else {
		f.words++
		fmt.Fprintf(f.out, ",tier=word,name=w%d", f.words)
	}
	if n.Kind == treebank.Trace {
		f.traces = append(f.traces, forestTrace{f.words, n.Link})
	}
	for _, child := range n.Children {
		f.out.WriteByte('\n')
		f.node(child, depth+1)
	}
	f.out.WriteByte(']')
}
