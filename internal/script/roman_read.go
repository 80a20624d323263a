package script

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const dottedL = "l\u0323" // ḷ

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
		if strings.HasSuffix(spelling, "/") && at(s, i+len(spelling)) == '/' && len(inner) == 2 {
			spelling, inner = spelling[:len(spelling)-1], inner[:1] // the // that ends a verse
		}
		i += len(spelling)
		if spelling == dottedL {
			inner = r.meaningOfDottedL(d, s[i:])
		}
		d.out = append(d.out, inner...)
		d.oddness += t.oddness
		if rest, ok := strings.CutPrefix(s[i:], r.separator); ok && r.merges(spelling, rest) {
			i += len(r.separator)
		}
	}
	return d
}

// isSlashes reports whether t is a slash that Velthuis would take for candrabindu, although it
// stands where only punctuation can.
func (r *roman) isSlashes(s string, i int, t *token) bool {
	return t.spelling == "/" && (at(s, i+1) == '/' || !isLetter(rune(at(s, i-1))))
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

// readSign reads the character at s[i], which begins no letter, and returns its length.
func (r *roman) readSign(d *decoding, s string, i int) int {
	c, size := utf8.DecodeRuneInString(s[i:])
	switch {
	case isApostrophe(c) && isAvagraha(s[:i], s[i+size:]):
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

func isApostrophe(r rune) bool { return r == '\'' || r == '’' || r == '‘' || r == 'ʼ' }

// isAvagraha tells an apostrophe that marks a lost a from a quotation mark, by the text on either
// side. It looks no further than the next apostrophe.
func isAvagraha(before, after string) bool {
	if !startsWord(after) {
		return false
	}
	if previous, _ := utf8.DecodeLastRuneInString(before); isLetter(previous) || isApostrophe(previous) {
		return true
	}
	end := strings.IndexFunc(after, func(r rune) bool { return isApostrophe(r) || r == '\n' })
	if end < 0 || after[end] == '\n' {
		return true
	}
	_, size := utf8.DecodeRuneInString(after[end:])
	if startsWord(after[end+size:]) {
		// The next one does not close a quotation, so only the sandhi can tell.
		previous, _ := utf8.DecodeLastRuneInString(strings.TrimRight(before, " "))
		return strings.ContainsRune("eoA\u0304", previous)
	}
	return false
}

// startsWord reports whether s begins with a letter, perhaps after the second of two avagrahas.
func startsWord(s string) bool {
	first, size := utf8.DecodeRuneInString(s)
	if isApostrophe(first) {
		first, _ = utf8.DecodeRuneInString(s[size:])
	}
	return unicode.IsLetter(first) && !isApostrophe(first)
}
