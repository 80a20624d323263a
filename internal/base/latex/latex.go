// Package latex makes any text safe to put in a document for XeLaTeX or LuaLaTeX.
package latex

import (
	"strings"
	"unicode"
)

// Fonts goes in the preamble. It picks the first installed of several fonts that have the letters of
// IAST and Greek, and likewise for Devanagari. It defines the commands that [Escape] writes.
const Fonts = `\usepackage{fontspec}
\IfFontExistsTF{Noto Serif}{\setmainfont{Noto Serif}}{%
\IfFontExistsTF{FreeSerif}{\setmainfont{FreeSerif}}{%
\IfFontExistsTF{DejaVu Serif}{\setmainfont{DejaVu Serif}[Scale=0.9]}{%
\IfFontExistsTF{Times New Roman}{\setmainfont{Times New Roman}}{}}}}
\newcommand\trydevanagari[1]{\ifdefined\devanagarifont\else
  \IfFontExistsTF{#1}{\newfontfamily\devanagarifont{#1}[Script=Devanagari]}{}\fi}
\trydevanagari{Noto Serif Devanagari}\trydevanagari{Noto Sans Devanagari}
\trydevanagari{Shobhika}\trydevanagari{Lohit Devanagari}\trydevanagari{FreeSerif}
\trydevanagari{Kohinoor Devanagari}\trydevanagari{Nirmala UI}
\providecommand\devanagarifont{}
\DeclareRobustCommand\devanagari[1]{{\upshape\devanagarifont #1}}
`

// Escape returns LaTeX that prints s, on one line. Devanagari is put in its own font.
func Escape(s string) string {
	var b strings.Builder
	inDevanagari := false
	for _, r := range s {
		if now := isDevanagari(r) || inDevanagari && unicode.In(r, unicode.M, unicode.Cf); now != inDevanagari {
			if inDevanagari = now; now {
				b.WriteString(`\devanagari{`)
			} else {
				b.WriteByte('}')
			}
		}
		b.WriteString(escapeRune(r))
	}
	if inDevanagari {
		b.WriteByte('}')
	}
	return b.String()
}

func isDevanagari(r rune) bool { return 0x900 <= r && r <= 0x97F || 0xA8E0 <= r && r <= 0xA8FF }

func escapeRune(r rune) string {
	switch r {
	case '#', '$', '%', '&', '_', '{', '}':
		return `\` + string(r)
	case '\\':
		return `\textbackslash{}`
	case '^':
		return `\textasciicircum{}`
	case '~':
		return `\textasciitilde{}`
	case '[', ']': // which would be taken for an optional argument
		return "{" + string(r) + "}"
	case '√':
		return `\ensuremath{\surd}`
	}
	if unicode.IsControl(r) {
		return " "
	}
	return string(r)
}
