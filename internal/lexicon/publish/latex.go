package publish

import (
	"context"
	"io"
	"strconv"
	"strings"

	"nirukta/internal/base/latex"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

const latexPreamble = `% Compile with xelatex. The commands that begin with \dict decide how each part of an entry looks.
\documentclass[10pt,twocolumn,twoside]{article}
\usepackage[a4paper,margin=2cm,columnsep=6mm]{geometry}
` + latex.Fonts + `\newcommand\dictletter[1]{\section*{\centering #1}}
\newcommand\dictentry[1]{\par\smallskip\noindent\hangindent=1em\markboth{#1}{#1}{\bfseries\let\dictsanskrit\relax #1}}
\DeclareRobustCommand\dictsanskrit[1]{\textit{#1}}
\newcommand\dictcitation[1]{{\footnotesize #1}}
\newcommand\dictsense[1]{\textbf{#1}~}
\makeatletter
\def\ps@dictionary{\def\@oddhead{\rightmark\hfil\thepage\hfil\leftmark}\let\@evenhead\@oddhead
  \def\@oddfoot{}\def\@evenfoot{}}
\makeatother
\pagestyle{dictionary}
\sloppy
`

// LaTeX writes a book in two columns and alphabetical order, for XeLaTeX.
func LaTeX(ctx context.Context, w io.Writer, d Dictionary) error {
	letters, err := alphabetise(ctx, d)
	if err != nil {
		return err
	}
	p := latexPrinter{setter{d, typeface{
		escape:       latex.Escape,
		sanskrit:     wrap(`\dictsanskrit{`, "}"),
		emphasis:     wrap(`\emph{`, "}"),
		abbreviation: func(short, _ string) string { return short },
		citation:     wrap(`\dictcitation{`, "}"),
		link:         func(shown string, _ lexicon.Key) string { return shown },
		superscript:  wrap(`\textsuperscript{`, "}"),
	}, NewOutput(w)}}
	p.Entries = unlinked{d.Entries}
	p.out.Put(latexPreamble, `\title{`, latex.Escape(d.Title), "}\n", `\author{}\date{\parbox{0.8\textwidth}{\centering\small `,
		latex.Escape(d.Credit), "}}\n", `\begin{document}`, "\n", `\maketitle`, "\n")
	for _, l := range letters {
		p.out.Put("\n", `\dictletter{`, latex.Escape(l.initial.In(d.Scheme)), "}\n")
		if err := grindSome(ctx, d, l.refs, p, p.out); err != nil {
			return err
		}
	}
	p.out.Put(`\end{document}`, "\n")
	return p.out.Flush()
}

// unlinked spares a medium without links the search for their targets.
type unlinked struct{ Entries }

func (unlinked) Bind(lexicon.Ref) (lexicon.Key, bool) { return "", false }

type latexPrinter struct{ setter }

// line ends each part with a line end, and breaks a long one at spaces, as TeX reads a line whole.
func (p latexPrinter) line(parts ...string) {
	const long = 2000
	text := strings.TrimSpace(strings.Join(parts, ""))
	for len(text) > long {
		at := strings.IndexByte(text[long:], ' ')
		if at < 0 {
			break
		}
		p.out.Put(text[:long+at], "\n")
		text = strings.TrimLeft(text[long+at:], " ")
	}
	if text != "" {
		p.out.Put(text, "\n")
	}
}

func (p latexPrinter) Open(e *lexicon.Entry) {
	ref := e.Ref()
	ref.Head = shownHead(e)
	p.line(`\dictentry{`, p.head(ref), "}")
}

func (p latexPrinter) Variants(variants []script.Text) {
	p.line("(also ", joinEach(variants, ", ", p.word), ")")
}
func (p latexPrinter) See(refs []lexicon.Ref)         { p.line("See ", joinEach(refs, ", ", p.ref), ".") }
func (p latexPrinter) Etymology(edges []lexicon.Edge) { p.line("{[}", p.etymology(edges), "{]}") }
func (p latexPrinter) Note(note lexicon.Prose)        { p.line("(", p.prose(note), ")") }

func (p latexPrinter) OpenMeaning(nth int, role lexicon.Role) {
	if nth > 1 {
		p.line("---")
	}
	p.line(p.role(role))
}

func (p latexPrinter) Sense(nth, of int, sense lexicon.Sense) {
	if of > 1 {
		p.out.Put(`\dictsense{`, strconv.Itoa(nth), "}%\n")
	}
	text := p.sense(sense)
	if plain := strings.TrimSpace(sense.Text.String()); plain != "" && !strings.ContainsAny(plain[len(plain)-1:], ".;:,!?") {
		text += "."
	}
	p.line(text)
}

func (p latexPrinter) CloseMeaning() {}

func (p latexPrinter) Preverbs(preverbs []script.Text) {
	p.line("With ", joinEach(preverbs, ", ", p.word), ".")
}

func (p latexPrinter) Idiom(_ int, idiom lexicon.Idiom) {
	p.line(`\textbullet~`, p.word(idiom.Phrase), " ", p.prose(idiom.Text))
}

func (p latexPrinter) Cognates(cognates []lexicon.Cognate) {
	p.line("Cf.\\ ", p.cognates(cognates), ".")
}
func (p latexPrinter) Close(*lexicon.Entry) {}
