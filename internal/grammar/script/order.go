package script

import (
	"cmp"
	"strings"
)

// Compare orders texts as a Sanskrit dictionary does. It is 0 only for equal texts.
func Compare(a, b Text) int {
	return cmp.Or(strings.Compare(a.SortKey(), b.SortKey()), strings.Compare(a.slp1, b.slp1))
}

// SortKey returns bytes whose order is the dictionary's: the vowels, anusvāra, visarga, then the
// consonants. An anusvāra before a stop or nasal sorts as the nasal it stands for. Accents, hyphens
// and avagraha do not count. Spaces and digits come before the letters, and other signs after.
func (t Text) SortKey() string {
	const firstLetter = '9'
	s := strings.Map(func(r rune) rune {
		if r == '-' || r == '\'' {
			return -1
		}
		return r
	}, t.Plain().slp1)
	key := make([]byte, len(s))
	for i := range len(s) {
		switch c := nasalFor(s, i); {
		case IsPhoneme(c):
			key[i] = firstLetter + rank[c]
		case c <= firstLetter:
			key[i] = c
		default:
			key[i] = max(c, 0x7F)
		}
	}
	return string(key)
}
