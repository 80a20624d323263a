// Package script reads and writes Sanskrit in nine scripts and seven romanisations, and detects
// which one a text is in.
//
// Inside the program Sanskrit has one spelling, [Text], which is SLP1: one byte a phoneme. Besides
// the letters it has ~ for candrabindu, ' for avagraha, | for the daṇḍa, and after a vowel the
// accents / (udātta), \ (anudātta) and ^ (svarita). Every other character stands for itself. An
// ASCII character that would be mistaken for one of these, such as the f of an English word in an
// IAST text, is held as its fullwidth twin and comes out again as it went in.
//
// For every Text t of phonemes and accents, and every scheme s, Decode(t.In(s), s) is t. The one
// exception is that Harvard-Kyoto, ITRANS, Velthuis and WX do not tell jihvāmūlīya and upadhmānīya
// from visarga. Capitals of IAST and ISO are read as small letters.
//
// The other Brahmic scripts are read and written by way of Devanagari, letter for letter
// (brahmic.tsv), and then by their own conventions. Any Brahmic scheme reads all nine scripts.
//
// Everything here takes time linear in its input.
package script

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
)

// Text is Sanskrit in the program's one spelling. Texts can be compared with == and be map keys.
type Text struct{ slp1 string }

// FromSLP1 wraps what the program itself made or stored. What people wrote goes through [Parse].
func FromSLP1(s string) Text { return Text{s} }

// SLP1 returns the inner spelling, one byte a phoneme. For output use In(SLP1).
func (t Text) SLP1() string { return t.slp1 }

// IsZero reports whether t is empty.
func (t Text) IsZero() bool { return t.slp1 == "" }

// String returns t in IAST.
func (t Text) String() string { return t.In(IAST) }

// MarshalText returns t in IAST.
func (t Text) MarshalText() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalText reads IAST.
func (t *Text) UnmarshalText(data []byte) error {
	*t = Decode(string(data), IAST)
	return nil
}

// In writes t in a scheme.
func (t Text) In(scheme Scheme) string {
	switch {
	case scheme == Devanagari:
		return writeDevanagari(t.slp1)
	case scheme.IsBrahmic():
		return writeBrahmic(t.slp1, scheme)
	case scheme == Auto, scheme == Other:
		scheme = IAST
	}
	return romans[scheme]().write(t.slp1)
}

// A LetterError says that a text has a letter which its scheme lacks.
type LetterError struct {
	Letter string
	Word   string // the word that has it
	Scheme Scheme
	// Unread names the script or language that the text is in, when it is one that is not read.
	Unread string
}

func (e *LetterError) Error() string {
	if e.Unread != "" {
		return fmt.Sprintf("%q is in %s, which is not read as Sanskrit; if it is Sanskrit, name its scheme, or convert it first",
			e.Word, e.Unread)
	}
	return fmt.Sprintf("%q in %q is not a letter of %s: correct it, or name the scheme that the text is in",
		e.Letter, e.Word, e.Scheme.Title())
}

// Parse reads s, detecting its scheme when from is Auto. If s has a letter that the scheme lacks,
// Parse returns a [*LetterError] together with what [Decode] returns.
func Parse(s string, from Scheme) (Text, error) {
	if from == Auto {
		from = Likeliest(s)
	}
	d := decode(s, from)
	if d.foreign == 0 {
		return d.text(), nil
	}
	unread := cmp.Or(d.language, unreadScript(d.firstForeign))
	return d.text(), &LetterError{Letter: d.firstForeign, Word: d.foreignWord, Scheme: from, Unread: unread}
}

// Decode reads s, detecting its scheme when from is Auto. Letters that the scheme lacks are kept,
// but are not phonemes.
func Decode(s string, from Scheme) Text {
	text, _ := Parse(s, from)
	return text
}

// Convert rewrites s from one scheme into another.
func Convert(s string, from, to Scheme) string { return Decode(s, from).In(to) }

func decode(s string, from Scheme) *decoding {
	switch {
	case from.IsBrahmic():
		return readBrahmic(s)
	case from == Other:
		return readOther(s)
	}
	return romans[from]().read(s)
}

// A decoding is a text being read, and how well it fits the scheme so far.
type decoding struct {
	out          []byte
	oddness      int // the cost of spellings that the scheme accepts and does not itself write
	foreign      int // letters that it lacks
	firstForeign string
	foreignWord  string
	language     string // of a text that is not Sanskrit
	quotes       quotes
}

func (d *decoding) text() Text { return Text{string(d.out)} }

func (d *decoding) last() byte {
	if len(d.out) == 0 {
		return 0
	}
	return d.out[len(d.out)-1]
}

// afterVowel reports whether the text so far ends in a vowel, with or without an accent.
func (d *decoding) afterVowel() bool { return endsInVowel(d.out) }

func endsInVowel[S string | []byte](s S) bool {
	n := len(s)
	return n > 0 && IsVowel(s[n-1]) || n > 1 && isAccent(s[n-1]) && IsVowel(s[n-2])
}

// keep passes on the character at s[i], which is not Sanskrit, and returns its length.
func (d *decoding) keep(s string, i int) int {
	r, size := utf8.DecodeRuneInString(s[i:])
	if isLetter(r) && !isVedicSign(r) {
		if d.foreign++; d.foreign == 1 {
			d.firstForeign, d.foreignWord = string(r), wordAround(s, i)
		}
	}
	switch {
	case r == '\u00a0':
		r = ' '
	case r < utf8.RuneSelf && (IsPhoneme(byte(r)) || r == '\'' || isAccent(byte(r)) && d.afterVowel()):
		r += fullwidth
	}
	d.out = utf8.AppendRune(d.out, r)
	return size
}

// fullwidth is the distance from an ASCII character to its fullwidth twin.
const fullwidth = 0xFEE0

// unescape undoes what keep did to r.
func unescape(r rune) rune {
	if c := r - fullwidth; isInner(c) {
		return c
	}
	return r
}

// isInner reports whether a scheme may write r, in the inner spelling, as something else.
func isInner(r rune) bool {
	c := byte(r)
	return ' ' < r && r < utf8.RuneSelf && (IsPhoneme(c) || isAccent(c) || isDigit(c) || c == '\'' || c == '|')
}

// Verbatim returns a Text that has no phonemes, and that every scheme writes as s.
func Verbatim(s string) Text {
	return Text{strings.Map(func(r rune) rune {
		if isInner(r) {
			return r + fullwidth
		}
		return r
	}, s)}
}

// wordAround returns the word at s[i], cut to a length fit for a message.
func wordAround(s string, i int) string {
	const reach = 40
	from, to := max(0, i-reach), min(len(s), i+reach)
	from += strings.LastIndexAny(s[from:i], " \t\r\n") + 1
	if end := strings.IndexAny(s[i:to], " \t\r\n"); end >= 0 {
		to = i + end
	}
	return compose(strings.ToValidUTF8(s[from:to], ""))
}
