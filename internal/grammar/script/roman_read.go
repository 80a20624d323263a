package script

import (
	"strings"
	"unicode/utf8"
)

const (
	dottedL = "l\u0323" // ḷ
	dottedR = "r\u0323" // ṛ
)

func (r *roman) read(original string) *decoding {
	original = decompose(original)
	s := original
	if r.diacritic {
		s = lower(s)
	}
	d := &decoding{out: make([]byte, 0, len(s))}
	for i := 0; i < len(s); {
		t := r.match(s[i:])
		if t == nil || r.isSlashes(s, i, t) {
			i += r.readSign(d, original, i)
			continue
		}
		spelling, inner := t.spelling, t.inner
		if r.spelling['/'] == "/" && strings.HasPrefix(s[i+len(spelling)-1:], "//") {
			spelling, inner = spelling[:len(spelling)-1], inner[:1] // the // that ends a verse
		}
		i += len(spelling)
		if spelling == dottedL {
			inner = r.meaningOfDottedL(d, s[i:])
		}
		if spelling == dottedR && r.scheme == ISO {
			inner, i = r.meaningOfDottedR(d, s, i)
		}
		d.out = append(d.out, inner...)
		d.oddness += t.oddness
		if at(s, i) != r.separator[0] {
			continue
		}
		if rest, ok := strings.CutPrefix(s[i:], r.separator); ok && r.merges(spelling, rest) {
			i += len(r.separator)
		}
	}
	return d
}

// isSlashes reports whether t is a slash that Velthuis would take for candrabindu, although it
// stands where only punctuation can.
func (r *roman) isSlashes(s string, i int, t *token) bool {
	return t.spelling == "/" && (at(s, i+1) == '/' || i == 0 || s[i-1] <= ' ' || s[i-1] == '/' || isDigit(s[i-1]))
}

// lower makes ASCII capitals small. In NFD those are all the capitals that IAST has.
func lower(s string) string {
	if !strings.ContainsFunc(s, isCapital) {
		return s
	}
	small := []byte(s)
	for i, c := range small {
		if isCapital(rune(c)) {
			small[i] = c - 'A' + 'a'
		}
	}
	return string(small)
}

func isCapital(r rune) bool { return 'A' <= r && r <= 'Z' }

// meaningOfDottedL reads ḷ as the consonant beside a vowel (īḷe), and else as the vowel (kḷpta).
func (r *roman) meaningOfDottedL(d *decoding, rest string) string {
	next := r.match(rest)
	if r.scheme == ISO || d.afterVowel() || next != nil && IsVowel(next.inner[0]) {
		return "L"
	}
	return "x"
}

// meaningOfDottedR reads ISO's ṛ, which ends at s[end], as a flap between vowels or before h
// (saṛaka, paṛha), and else as the vowel of IAST (devaṛṣi). It returns the end of the letter too.
func (r *roman) meaningOfDottedR(d *decoding, s string, end int) (string, int) {
	switch {
	case !d.afterVowel(), isSmall(at(s, end)) && strings.IndexByte("aeiouh", s[end]) < 0:
		return "f", end
	case at(s, end) == 'h':
		return "Q" + string(nukta), end + 1
	}
	return "q" + string(nukta), end
}

// toggle begins and ends what ITRANS leaves as it is.
const toggle = "##"

// readSign reads the character at s[i], which begins no letter, and returns its length.
func (r *roman) readSign(d *decoding, s string, i int) int {
	c, size := utf8.DecodeRuneInString(s[i:])
	if r.scheme == ITRANS && strings.HasPrefix(s[i:], toggle) {
		if kept, _, closed := strings.Cut(s[i+len(toggle):], toggle); closed {
			d.out = append(d.out, Verbatim(kept).slp1...)
			return len(kept) + 2*len(toggle)
		}
	}
	switch {
	case isApostrophe(c) && d.quotes.isAvagraha(s, i, d.out):
		d.out = append(d.out, '\'')
	case c == '।':
		d.out = append(d.out, '|')
	case c == '॥':
		d.out = append(d.out, "||"...)
	case r.scheme == SLP1 && c == '.' && (!isDigit(at(s, i-1)) || !isDigit(at(s, i+1))):
		d.out = append(d.out, '|')
	case r.scheme == SLP1 && c == '|' && d.afterVowel() && (IsVowel(at(s, i+1)) || at(s, i+1) == 'v'):
		d.out = append(d.out, "Lh"...)
	default:
		return d.keep(s, i)
	}
	return size
}
