// Package latex makes any text safe to put in a document for XeLaTeX or LuaLaTeX.
package latex

import (
	"strings"
	"unicode"
)

// Fonts goes in the preamble. It picks the first installed of several fonts that have the letters of
// IAST and Greek, and likewise for Devanagari; the other Indian scripts need their Noto font. It
// defines the commands that [Escape] writes.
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
\DeclareRobustCommand\indic[2]{{\upshape
  \IfFontExistsTF{Noto Serif #1}{\fontspec{Noto Serif #1}[Script=#1]}{%
  \IfFontExistsTF{Noto Sans #1}{\fontspec{Noto Sans #1}[Script=#1]}{}}#2}}
`

// Escape returns LaTeX that prints s, on one line. Each Indian script is put in its own font.
func Escape(s string) string {
	var b strings.Builder
	open := "" // the command whose argument is being written
	for _, r := range s {
		command := fontCommand(r)
		if open != "" && (unicode.In(r, unicode.M, unicode.Cf) || r == '।' || r == '॥') {
			command = open
		}
		if command != open && open != "" {
			b.WriteByte('}')
		}
		if command != open {
			b.WriteString(command)
		}
		open = command
		b.WriteString(escapeRune(r))
	}
	if open != "" {
		b.WriteByte('}')
	}
	return b.String()
}

// fontCommand returns the start of the command that sets r, or "" for the main font.
func fontCommand(r rune) string {
	switch {
	case r < 0x900:
		return ""
	case r <= 0x97F || 0xA8E0 <= r && r <= 0xA8FF:
		return `\devanagari{`
	case '௦' <= r && r <= '௯': // Grantha has Tamil's digits
		return `\indic{Grantha}{`
	}
	for _, name := range [...]string{"Telugu", "Kannada", "Malayalam", "Bengali", "Gujarati", "Oriya", "Grantha", "Sharada"} {
		if unicode.Is(unicode.Scripts[name], r) {
			return `\indic{` + name + "}{"
		}
	}
	return ""
}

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
