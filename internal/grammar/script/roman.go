package script

import (
	"slices"
	"strings"
	"sync"
)

// A roman is a scheme in Latin letters. It is read by longest match.
type roman struct {
	scheme    Scheme
	diacritic bool         // IAST or ISO, which are matched in NFD and in small letters
	separator string       // parts two letters that would be read as one, as in a_i or k_h
	spelling  [128]string  // of each inner byte, in NFD
	composed  [128]string  // the same in NFC
	dotted    [128]string  // of each consonant with a nukta, where the scheme has one
	tokens    [256][]token // by first byte, longest first
	continues [256]bool    // the bytes that some token has after its first
	plain     [128]plainLetter
}

type token struct {
	spelling string
	inner    string
	oddness  int
}

var romans = [...]func() *roman{
	IAST:     lazyRoman(IAST, "·"),
	ISO:      lazyRoman(ISO, ":"),
	SLP1:     lazyRoman(SLP1, "_"),
	HK:       lazyRoman(HK, "_"),
	ITRANS:   lazyRoman(ITRANS, "_"),
	Velthuis: lazyRoman(Velthuis, "{}"),
	WX:       lazyRoman(WX, "_"),
}

func lazyRoman(scheme Scheme, separator string) func() *roman {
	return sync.OnceValue(func() *roman { return newRoman(scheme, separator) })
}

func newRoman(scheme Scheme, separator string) *roman {
	r := &roman{scheme: scheme, separator: separator, diacritic: scheme == IAST || scheme == ISO}
	var vowelTokens, accentTokens []token
	for inner, spellings := range letters(scheme) {
		if len(inner) == 1 {
			r.spelling[inner[0]] = strings.Trim(spellings[0], "()")
			r.composed[inner[0]] = compose(r.spelling[inner[0]])
		}
		if inner[1:] == string(nukta) {
			r.dotted[inner[0]] = strings.Trim(spellings[0], "()")
		}
		for i, spelling := range spellings {
			t := token{spelling, inner, min(i, 1) * unusualCost}
			switch {
			case spelling[0] == '(':
				continue
			case isAccent(inner[0]):
				accentTokens = append(accentTokens, t)
				continue
			case len(inner) == 1 && IsVowel(inner[0]):
				vowelTokens = append(vowelTokens, t)
			}
			r.add(t)
		}
	}
	for _, vowel := range vowelTokens {
		for _, accent := range accentTokens {
			r.addAccented(vowel, accent)
		}
	}
	if scheme == ITRANS {
		r.add(token{".h", "", viramaCost}) // an explicit virāma
	}
	for _, tokens := range r.tokens {
		slices.SortStableFunc(tokens, func(a, b token) int { return len(b.spelling) - len(a.spelling) })
	}
	r.findPlainLetters()
	return r
}

func (r *roman) add(t token) {
	r.tokens[t.spelling[0]] = append(r.tokens[t.spelling[0]], t)
	for _, c := range []byte(t.spelling[1:]) {
		r.continues[c] = true
	}
}

// addAccented makes a vowel and its accent one token, so that an accent sign counts nowhere else.
func (r *roman) addAccented(vowel, accent token) {
	inner := vowel.inner + accent.inner
	r.add(token{decompose(vowel.spelling + accent.spelling), inner, vowel.oddness})
	if r.diacritic && (vowel.inner == "E" || vowel.inner == "O") {
		r.add(token{"a" + accent.spelling + vowel.spelling[1:], inner, 0}) // ái for aí
	}
}

// match returns the longest token that s begins with, or nil.
func (r *roman) match(s string) *token {
	if s == "" {
		return nil
	}
	tokens := r.tokens[s[0]]
	if !r.continues[at(s, 1)] {
		tokens = tokens[max(0, len(tokens)-1):] // only the shortest can fit
	}
	for i := range tokens {
		t := &tokens[i]
		if (len(t.spelling) == 1 || t.spelling[1] == at(s, 1)) && begins(s, t.spelling) {
			return t
		}
	}
	return nil
}

// begins reports whether s begins with whole letters: aī does not begin with ai.
func begins(s, letters string) bool {
	const firstByteOfDiacritics = 0xCC
	for i := range len(letters) { // which are too few for strings.HasPrefix to pay
		if at(s, i) != letters[i] {
			return false
		}
	}
	return at(s, len(letters)) != firstByteOfDiacritics
}

// longestToken is more than the length in bytes of any token.
const longestToken = 12

// merges reports whether a spelling would be read as something longer when rest follows it.
func (r *roman) merges(spelling, rest string) bool {
	if !r.continues[at(rest, 0)] {
		return false
	}
	for _, t := range r.tokens[spelling[0]] {
		if len(t.spelling) <= len(spelling) {
			break
		}
		if strings.HasPrefix(t.spelling, spelling) && begins(rest, t.spelling[len(spelling):]) {
			return true
		}
	}
	return false
}
