package script

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// quotes tells the apostrophe that marks a lost a (avagraha) from single quotation marks.
type quotes struct {
	open   bool
	closer int // where the next closing mark stands, or else the end of the line
}

func isApostrophe(r rune) bool { return r == '\'' || r == '’' || r == '‘' || r == 'ʼ' }

// isAvagraha decides on the apostrophe at s[i], before which stands the text read so far. It is
// called for each in turn.
func (q *quotes) isAvagraha(s string, i int, before []byte) bool {
	if closesQuote(s[i:]) {
		q.open = false
		return false
	}
	previous, _ := utf8.DecodeLastRuneInString(s[:i])
	absorbs := absorbsA(before)
	switch {
	case strings.HasPrefix(s[i:], "‘") && !absorbs:
		q.open = true
		return false
	case strings.HasPrefix(s[i:], "’") && isLetter(previous) && endsInVowel(before):
		// The i of a following iti merges with the quotation's last vowel: ‘gacchāmī’ti.
		rest := s[i+len("’"):]
		beforeIti := strings.HasPrefix(rest, "ti") || strings.HasPrefix(rest, "ty")
		if beforeIti && (q.open || !absorbs) || q.open && !absorbs {
			q.open = false
			return false
		}
	}
	if isLetter(previous) || isApostrophe(previous) || q.open {
		return true
	}
	if q.closer <= i {
		for q.closer = i; q.closer < len(s) && s[q.closer] != '\n' && !closesQuote(s[q.closer:]); {
			q.closer++
		}
	}
	if q.closer == len(s) || s[q.closer] == '\n' {
		return true
	}
	// A quotation ends later in the line. After e or o, leave it to a later mark to open it.
	_, size := utf8.DecodeRuneInString(s[i:])
	if at(s, i-1) == ' ' && (at(s, i-2) == 'e' || at(s, i-2) == 'o') && strings.ContainsFunc(s[i+size:q.closer], isApostrophe) {
		return true
	}
	q.open = true
	return false
}

// absorbsA reports whether a text ends, but for a space, in a vowel after which an a can be lost.
func absorbsA(text []byte) bool {
	const reach = 3 // a vowel, its accent and a space
	end := strings.TrimRight(string(text[max(len(text)-reach, 0):]), " "+accents)
	if len(text) > 0 && text[len(text)-1] == ' ' {
		return strings.HasSuffix(end, "e") || strings.HasSuffix(end, "o")
	}
	return end != "" && strings.IndexByte("eoA'", end[len(end)-1]) >= 0
}

// closesQuote reports whether s begins with an apostrophe that no word follows. Two avagrahas
// can stand together.
func closesQuote(s string) bool {
	next, size := utf8.DecodeRuneInString(s)
	if !isApostrophe(next) {
		return false
	}
	s = s[size:]
	if next, size = utf8.DecodeRuneInString(s); isApostrophe(next) {
		next, _ = utf8.DecodeRuneInString(s[size:])
	}
	return !unicode.IsLetter(next) || isApostrophe(next)
}
