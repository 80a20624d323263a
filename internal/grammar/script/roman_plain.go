package script

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Nearly every text can be written letter by letter: it has no accent, no letter whose spelling depends
// on its neighbours, and no two letters that would be read as one.

// A plainLetter is how a byte of the inner spelling is written in such a text.
type plainLetter struct {
	spelling string    // empty if the byte rules the short cut out
	mergers  [4]uint64 // a bit for each byte that may be read together with the spelling
}

func (r *roman) findPlainLetters() {
	for c := range byte(utf8.RuneSelf) {
		letter := &r.plain[c]
		switch {
		case isAccent(c), c == 'L', c == 'x':
		case r.spelling[c] == "":
			letter.spelling = r.sign(rune(c))
		case norm.NFC.PropertiesString(r.composed[c]).BoundaryBefore():
			letter.spelling = r.composed[c]
			for _, t := range r.tokens[r.spelling[c][0]] {
				if n := len(r.spelling[c]); len(t.spelling) > n && t.spelling[:n] == r.spelling[c] {
					letter.mergers[t.spelling[n]/64] |= 1 << (t.spelling[n] % 64)
				}
			}
		}
	}
}

// writePlain is [roman.writeAny] for such a text, and several times as fast.
func (r *roman) writePlain(s string) (written string, ok bool) {
	var room [256]byte
	out, before := room[:0], &r.plain[' ']
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf || r.plain[s[i]].spelling == "" {
			return "", false
		}
		letter := &r.plain[s[i]]
		first := letter.spelling[0]
		if before.mergers[first/64]>>(first%64)&1 != 0 {
			return "", false
		}
		out, before = append(out, first), letter
		for k := 1; k < len(letter.spelling); k++ {
			out = append(out, letter.spelling[k])
		}
	}
	if string(out) == s {
		return s, true
	}
	return string(out), true
}
