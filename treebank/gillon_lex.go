package treebank

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenOpen     tokenKind = iota // [
	tokenClose                     // ]
	tokenWord                      // a label, a word, or a marker
	tokenField                     // Name{text}, or the keyword Parse
	tokenUnclosed                  // a field whose brace is never closed
	tokenRemark                    // % text
)

type token struct {
	kind         tokenKind
	name, text   string
	line, column int
	afterBlank   bool // the first token after a blank line
}

func (t *token) isField() bool { return t.kind == tokenField || t.kind == tokenUnclosed }

// maxField bounds the text between braces, so that a missing brace cannot swallow a whole file.
const maxField = 1 << 20

// A gillonLexer divides Gillon's notation into tokens, and can take tokens back.
type gillonLexer struct {
	*source
	rest       string // what is left of the line
	column     int    // of rest, in characters from 1
	afterBlank bool
	returned   []token // a stack
}

func (l *gillonLexer) unread(tokens ...token) {
	for i := len(tokens) - 1; i >= 0; i-- {
		l.returned = append(l.returned, tokens[i])
	}
}

func (l *gillonLexer) nextLine() bool {
	l.rest, l.column = "", 1
	if !l.lines.Scan() {
		return false
	}
	l.rest = l.lines.Text()
	return true
}

func (l *gillonLexer) take(n int) string {
	text := l.rest[:n]
	l.rest, l.column = l.rest[n:], l.column+utf8.RuneCountInString(text)
	return text
}

func (l *gillonLexer) skipSpace() {
	l.take(len(l.rest) - len(strings.TrimLeftFunc(l.rest, unicode.IsSpace)))
}

func (l *gillonLexer) token() (token, bool) {
	if n := len(l.returned) - 1; n >= 0 {
		t := l.returned[n]
		l.returned = l.returned[:n]
		return t, true
	}
	for l.skipSpace(); l.rest == ""; {
		if !l.nextLine() {
			return token{}, false
		}
		l.skipSpace()
		l.afterBlank = l.afterBlank || l.rest == ""
	}
	t := token{line: l.lines.Line(), column: l.column, afterBlank: l.afterBlank}
	l.afterBlank = false
	switch l.rest[0] {
	case '[':
		t.kind, t.text = tokenOpen, l.take(1)
	case ']':
		t.kind, t.text = tokenClose, l.take(1)
	case '%':
		t.kind, t.text = tokenRemark, strings.TrimSpace(l.take(len(l.rest))[1:])
	default:
		l.wordOrField(&t)
	}
	return t, true
}

func (l *gillonLexer) wordOrField(t *token) {
	t.kind, t.text = tokenWord, l.take(wordLength(l.rest))
	switch {
	case t.text == "Parse":
		t.kind, t.name = tokenField, t.text
	case isFieldName(t.text):
		if l.skipSpace(); strings.HasPrefix(l.rest, "{") {
			l.take(1)
			t.name = t.text
			t.kind, t.text = l.fieldText()
		}
	}
}

// wordLength measures the word that begins text. Spaces within parentheses and any
// character after a backslash belong to the word. A marker such as $1 needs no space before it.
func wordLength(text string) int {
	depth, escaped := 0, false
	for i, r := range text {
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
		case r == '(':
			depth++
		case r == ')':
			depth--
		case i == 0:
		case r == '[' || r == ']' || r == '%' || depth <= 0 && unicode.IsSpace(r):
			return i
		case (r == '$' || r == '!') && text[0] != '\\' && depth <= 0 && i+1 < len(text) && '0' <= text[i+1] && text[i+1] <= '9':
			return i
		case r == '{' && isFieldName(text[:i]):
			return i
		}
	}
	return len(text)
}

func isFieldName(name string) bool {
	return name == "Example" || name == "Source" || name == "Gloss" || name == "Comment"
}

// fieldText reads up to the brace that closes a field. \{ and \} stand for unpaired braces, and
// \\ for a backslash.
func (l *gillonLexer) fieldText() (tokenKind, string) {
	var text strings.Builder
	for depth := 1; text.Len() < maxField; {
		for i := 0; i < len(l.rest); i++ {
			c := l.rest[i]
			switch {
			case c == '\\' && i+1 < len(l.rest) && strings.IndexByte(`{}\`, l.rest[i+1]) >= 0:
				i++
				c = l.rest[i]
			case c == '{':
				depth++
			case c == '}':
				if depth--; depth == 0 {
					l.take(i + 1)
					return tokenField, strings.TrimSpace(text.String())
				}
			}
			text.WriteByte(c)
		}
		if !l.nextLine() || strings.HasPrefix(l.rest, "Example{") {
			break
		}
		text.WriteByte('\n')
	}
	return tokenUnclosed, ""
}
