package script

import (
	"strings"
	"unicode"
)

// Plain returns t without its accents.
func (t Text) Plain() Text {
	s := t.slp1
	if !mayHaveAccent(s) {
		return t
	}
	if !isASCII(s) && strings.ContainsFunc(s, isVedicSign) {
		s = strings.Join(strings.FieldsFunc(s, isVedicSign), "")
	}
	if !strings.ContainsAny(s, accents) {
		return Text{s}
	}
	out := make([]byte, 0, len(s))
	for i := range len(s) {
		if !isAccent(s[i]) || !IsVowel(at(s, i-1)) {
			out = append(out, s[i])
		}
	}
	return Text{string(out)}
}

func mayHaveAccent(s string) bool {
	for i := range len(s) {
		if s[i] > unicode.MaxASCII || isAccent(s[i]) {
			return true
		}
	}
	return false
}

// classNasal is the nasal of each stop's and nasal's class (varga).
var classNasal = func() (nasals [256]byte) {
	for _, class := range []string{"kKgGN", "cCjJY", "wWqQR", "tTdDn", "pPbBm"} {
		for i := range len(class) {
			nasals[class[i]] = class[4]
		}
	}
	return nasals
}()

// nasalFor returns s[i], or the class nasal when s[i] is an anusvāra that stands for one.
func nasalFor(s string, i int) byte {
	if nasal := classNasal[at(s, i+1)]; s[i] == 'M' && nasal != 0 {
		return nasal
	}
	return s[i]
}

// Canonical returns the one spelling that t shares with its mere variants. It has no accents; a
// class nasal for anusvāra before a stop or nasal (Pāṇini 8.4.58), and m at the end of a word; a
// single consonant after r (8.4.46); and visarga for the first of two like sibilants (8.3.36).
func (t Text) Canonical() Text {
	s := t.Plain().slp1
	var room [64]byte
	out := room[:0]
	for i := range len(s) {
		c, next := nasalFor(s, i), at(s, i+1)
		switch {
		case c == 'M' && !IsPhoneme(next):
			c = 'm'
		case at(s, i-1) == 'r' && doubles(c, next):
			continue
		case c == next && strings.IndexByte("Szs", c) >= 0 && IsVowel(at(s, i-1)):
			c = 'H'
		}
		out = append(out, c)
	}
	if string(out) == s {
		return Text{s}
	}
	return Text{string(out)}
}

// doubles reports whether c then next is a doubled consonant: mm, or ddh for dh.
func doubles(c, next byte) bool {
	return IsConsonant(c) && (c == next || strings.IndexByte("kgcjtdpb", c) >= 0 && next == c-'a'+'A') ||
		c == 'w' && next == 'W' || c == 'q' && next == 'Q'
}

// bare is each phoneme as it is typed with no diacritics, where that is not its inner byte.
var bare = [128]string{
	'A': "a", 'I': "i", 'U': "u", 'f': "r", 'F': "r", 'x': "l", 'X': "l", 'E': "ai", 'O': "au",
	'M': "m", '~': "m", 'H': "h", 'Z': "h", 'V': "h", 'K': "kh", 'G': "gh", 'N': "n", 'C': "c",
	'J': "jh", 'Y': "n", 'w': "t", 'W': "th", 'q': "d", 'Q': "dh", 'L': "l", 'R': "n", 'T': "th",
	'D': "dh", 'P': "ph", 'B': "bh", 'S': "s", 'z': "s",
}

// popular turns the habits of English spelling into the bare letters.
var popular = strings.NewReplacer("sh", "s", "ch", "c", "aa", "a", "ee", "i", "ii", "i", "oo", "u", "uu", "u", "w", "v")

// Fold returns a key that t shares with the ways of typing it without diacritics: rāma and ramā
// with rama, kṛṣṇa with krsna and krishna, saṃskṛta with sanskrita. Only letters count.
func (t Text) Fold() string {
	var letters strings.Builder
	for _, r := range t.slp1 {
		switch foreign := unescape(r); {
		case foreign != r && isLetter(foreign):
			letters.WriteRune(unicode.ToLower(foreign))
		case r > unicode.MaxASCII || !IsPhoneme(byte(r)):
		case bare[r] != "":
			letters.WriteString(bare[r])
		default:
			letters.WriteRune(r)
		}
	}
	return foldClusters(popular.Replace(letters.String()))
}

// foldClusters evens out what depends on the neighbours: ri for ṛ, m or n for anusvāra, c or cc.
func foldClusters(s string) string {
	isBareConsonant := func(c byte) bool { return c != 0 && strings.IndexByte("aeiou", c) < 0 }
	out := make([]byte, 0, len(s))
	for i := range len(s) {
		switch c, next := s[i], at(s, i+1); {
		case c == 'i' && at(s, i-1) == 'r' && (i == 1 || isBareConsonant(at(s, i-2))):
		case c == 'c' && next == 'c':
		case c == 'm' && isBareConsonant(next):
			out = append(out, 'n')
		default:
			out = append(out, c)
		}
	}
	return string(out)
}
