// Package pattern holds what the two search languages share: a scanner whose errors carry their
// position, and the reading of Sanskrit words in any script.
package pattern

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
)

// MaxLength is the most bytes that a pattern may have.
const MaxLength = 16 << 10

// A Scanner reads a pattern from left to right. It keeps the first error and then stands at the
// end of the text, so that a parser need only look at [Scanner.Err] once.
type Scanner struct {
	name    string
	text    string
	comment string
	pos     int
	err     error
}

// NewScanner starts at the beginning of text, which errors call name. Unless comment is empty, it
// starts a remark that runs to the end of its line.
func NewScanner(name, text, comment string) *Scanner {
	s := &Scanner{name: name, comment: comment}
	if s.err = limit.Check("pattern length", len(text), MaxLength, "bytes"); s.err == nil {
		// Word processors curl the quotes of a pattern that is kept in notes.
		s.text = strings.NewReplacer("\uFEFF", "", "“", `"`, "”", `"`, "„", `"`).Replace(norm.NFC.String(text))
	}
	return s
}

// Err returns the first error, which is a [*textio.Problem] or a [*limit.Error].
func (s *Scanner) Err() error { return s.err }

// Problem describes something at an offset of the text.
func (s *Scanner) Problem(at int, format string, args ...any) *textio.Problem {
	before := s.text[:at]
	return &textio.Problem{
		File:    s.name,
		Line:    strings.Count(before, "\n") + 1,
		Column:  utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Message: fmt.Sprintf(format, args...),
	}
}

// Fail records an error at an offset, unless there is one already, and ends the scan.
func (s *Scanner) Fail(at int, format string, args ...any) {
	if s.err == nil {
		s.err = s.Problem(at, format, args...)
	}
	s.pos = len(s.text)
}

// Expected fails with what should have come next, and what came instead.
func (s *Scanner) Expected(what string) {
	at, found := s.Pos(), "the end of the pattern"
	if fields := strings.Fields(s.Rest()); len(fields) > 0 {
		found = fmt.Sprintf("%.20q", fields[0])
	}
	s.Fail(at, "expected %s, but found %s", what, found)
}

// Pos passes over blanks and remarks, and returns the offset of what comes next.
func (s *Scanner) Pos() int {
	for {
		s.While(unicode.IsSpace)
		if s.comment == "" || !strings.HasPrefix(s.Rest(), s.comment) {
			return s.pos
		}
		s.While(func(r rune) bool { return r != '\n' && r != '\r' })
	}
}

// Rest returns the text that is still to be read, with any blanks at its start.
func (s *Scanner) Rest() string { return s.text[s.pos:] }

// Done reports whether nothing but blanks is left.
func (s *Scanner) Done() bool { return s.Pos() == len(s.text) }

// Sees reports whether token comes next.
func (s *Scanner) Sees(token string) bool { return strings.HasPrefix(s.text[s.Pos():], token) }

// Accept reads token if it comes next.
func (s *Scanner) Accept(token string) bool { return s.OneOf(token) != "" }

// OneOf reads and returns the first of the tokens that comes next, or returns "".
func (s *Scanner) OneOf(tokens ...string) string {
	for _, token := range tokens {
		if s.Sees(token) {
			s.pos += len(token)
			return token
		}
	}
	return ""
}

// Expect reads token, and fails if something else comes next.
func (s *Scanner) Expect(token string) {
	if !s.Accept(token) {
		s.Expected(token)
	}
}

// While reads for as long as the characters are wanted. It does not pass over blanks.
func (s *Scanner) While(wanted func(rune) bool) string {
	rest := s.Rest()
	end := len(rest) - len(strings.TrimLeftFunc(rest, wanted))
	s.pos += end
	return rest[:end]
}

// Token reads what form matches next. Form must be anchored at the start.
func (s *Scanner) Token(form *regexp.Regexp) string {
	token := form.FindString(s.text[s.Pos():])
	s.pos += len(token)
	return token
}

// Ahead reports whether form matches what comes next, and reads nothing.
func (s *Scanner) Ahead(form *regexp.Regexp) bool { return form.MatchString(s.text[s.Pos():]) }

// Quoted reads up to and past a closing mark, the opening one having just been read. A backslash
// before the mark is dropped, and any other is kept.
func (s *Scanner) Quoted(mark byte) string {
	var quoted []byte
	for i := s.pos; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == mark:
			s.pos = i + 1
			return string(quoted)
		case c == '\\' && i+1 < len(s.text):
			if i++; s.text[i] != mark {
				quoted = append(quoted, c)
			}
		}
		quoted = append(quoted, s.text[i])
	}
	s.Fail(s.pos-1, "this %c is never closed", mark)
	return ""
}

// Regexp compiles the regular expression that stands at an offset. On failure it records the
// error and returns one that matches everything.
func (s *Scanner) Regexp(at int, expression string) *regexp.Regexp {
	compiled, err := regexp.Compile(expression)
	if err != nil {
		s.Fail(at, "%v (look-around and back-references are not supported)", err)
		return regexp.MustCompile("")
	}
	return compiled
}
