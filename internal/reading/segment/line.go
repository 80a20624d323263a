package segment

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
)

// A gap is what is written between two letters.
type gap uint8

const (
	noGap  gap = iota
	hyphen     // may lie inside a word, or between words with or without sandhi
	space      // ends a word
	pause      // punctuation, a number, or an end of the line: ends a compound too
)

// A style is how much of the word division a line shows.
type style uint8

const (
	unspaced style = iota // one run of letters, or very long ones
	printed               // spaces only after a vowel, anusvāra or visarga, as in Devanagari print
	western               // spaces after consonants too
	divided               // sandhi undone, as in a padapāṭha
)

const (
	avagraha = '\''
	foreign  = '?' // stands for a letter that is not Sanskrit
	skipped  = 0   // the key of a letter that mere spelling doubles
)

// A line is a text as the segmenter sees it: letters, and the gaps between them.
type line struct {
	source    string  // SLP1
	letters   []byte  // phonemes, avagraha and foreign
	keys      []byte  // what each letter counts as inside a word; see key
	gaps      []gap   // gaps[i] is before letters[i]; the first and last are pauses
	at        []int32 // where each letter is in source, and then the length of source
	style     style
	syllables []int32 // how many come before each letter, and the end
	pada      int32   // the syllables in a quarter of the verse, or 0 for prose
}

// read fills l from a text, and keeps its buffers.
func (l *line) read(source string) {
	*l = line{source: source, letters: l.letters[:0], keys: l.keys[:0], gaps: l.gaps[:0], at: l.at[:0], syllables: l.syllables[:0]}
	before, labels := pause, findLabels(source)
	for i, r := range source {
		letter := letterOf(r)
		if len(labels) > 0 && i >= labels[0][1] {
			labels = labels[1:]
		}
		switch {
		case len(labels) > 0 && i >= labels[0][0]:
			before = pause
			continue
		case r == avagraha && l.last() == 'A' && before < pause:
			before = noGap // in yadā'pi it marks an a that has merged, not one that is lost
			continue
		case r == avagraha && l.elides(i):
			letter = avagraha
		case r == 'h' && i > 0 && source[i-1] == 'L':
			l.letters[len(l.letters)-1] = 'Q'
			continue
		case isAccent(r) && before == noGap, r == avagraha && l.last() == avagraha:
			continue
		}
		if letter == 0 {
			before = max(before, gapOf(r))
			continue
		}
		l.letters, l.gaps, l.at = append(l.letters, letter), append(l.gaps, before), append(l.at, int32(i))
		before = noGap
	}
	l.gaps, l.at = append(l.gaps, pause), append(l.at, int32(len(source)))
	for i, c := range l.letters {
		l.keys = append(l.keys, key(l.near(i, -1), c, l.near(i, 1), l.near(i, 2)))
		if l.keys[i] == 'H' { // within a word or between two, ss is ḥs
			l.letters[i] = 'H'
		}
	}
	l.style = l.findStyle()
	l.scan()
}

// scan counts syllables, and guesses the metre from their number: a line of verse has two or four
// equal quarters (pāda). Compounds seldom cross from one to the next, and no enclitic begins one.
func (l *line) scan() {
	n := int32(0)
	for _, c := range l.letters {
		l.syllables = append(l.syllables, n)
		n += int32(flag(script.IsVowel(c)))
	}
	l.syllables = append(l.syllables, n)
	switch n {
	case 16, 22, 24, 28, 30, 34, 38, 42:
		l.pada = n / 2
	case 32, 44, 48:
		l.pada = n / 4
	}
}

// padaAt returns the number of the quarter that a letter is in.
func (l *line) padaAt(at int) int32 {
	if l.pada == 0 {
		return 0
	}
	return l.syllables[at] / l.pada
}

// caesura says what lies before a letter: 0 in prose, 1 inside a quarter, 2 and 3 the start of a
// quarter of eight syllables or of more.
func (l *line) caesura(at int) uint8 {
	if l.pada == 0 || l.syllables[at]%l.pada != 0 {
		return flag(l.pada != 0)
	}
	return 2 + flag(l.pada > 8)
}

// label matches a reference in the style of GRETIL's texts, which is no word: BhG_2.47.
var label = regexp.MustCompile(`[\pL\pM]{1,12}_[\pL\pM]{0,8}[.,]?\d[\d.,]*[a-f]{0,2}\b`)

func findLabels(source string) [][]int {
	if !strings.Contains(source, "_") {
		return nil
	}
	return label.FindAllStringIndex(source, -1)
}

func letterOf(r rune) byte {
	switch {
	case r == '~':
		return 'M'
	case r == 'Z' || r == 'V':
		return 'H'
	case r == 'X':
		return 'x'
	case r == 'L':
		return 'q'
	case r < utf8.RuneSelf && script.IsPhoneme(byte(r)):
		return byte(r)
	case unicode.IsLetter(r) || unicode.IsMark(r):
		return foreign
	}
	return 0
}

func isAccent(r rune) bool { return r == '/' || r == '\\' || r == '^' }

func gapOf(r rune) gap {
	switch {
	case unicode.IsSpace(r):
		return space
	case r == '-' || r == '‐' || r == '‑' || r == '+':
		return hyphen
	}
	return pause
}

// elides reports whether the apostrophe at source[i] stands for a lost a.
func (l *line) elides(i int) bool {
	if i+1 == len(l.source) || !script.IsPhoneme(l.source[i+1]) || script.IsVowel(l.source[i+1]) {
		return false
	}
	return len(l.letters) == 0 || l.last() == 'e' || l.last() == 'o'
}

func (l *line) last() byte {
	if len(l.letters) == 0 {
		return 0
	}
	return l.letters[len(l.letters)-1]
}

// letter returns the letter at i, or 0 past the end.
func (l *line) letter(i int) byte {
	if i >= len(l.letters) {
		return 0
	}
	return l.letters[i]
}

// near returns the letter d places from i, where d is -1, 1 or 2, or 0 if a word must end between them.
func (l *line) near(i, d int) byte {
	if d < 0 && l.ends(i) || d > 0 && l.ends(i+1) || d > 1 && l.ends(i+2) {
		return 0
	}
	return l.letters[i+d]
}

// ends reports whether no word goes on from the letter before i to the letter at i.
func (l *line) ends(i int) bool { return l.gaps[i] >= space }

// chunkEnd returns the end of the run of letters that i lies in.
func (l *line) chunkEnd(i int) int {
	for i++; !l.ends(i); i++ {
	}
	return i
}

// sourceOf returns the source from one letter to another, with the last one's accent.
func (l *line) sourceOf(first, last int) string {
	rest := l.source[l.at[last]:l.at[last+1]]
	size := strings.IndexFunc(rest, func(r rune) bool { return letterOf(r) == 0 && !isAccent(r) && r != avagraha })
	if size < 0 {
		size = len(rest)
	}
	return l.source[l.at[first] : int(l.at[last])+size]
}

func (l *line) findStyle() style {
	spaces, afterConsonant, undone := 0, 0, 0
	for i := 1; i < len(l.letters); i++ {
		if l.gaps[i] != space {
			continue
		}
		spaces++
		switch a, b := l.letters[i-1], l.letters[i]; {
		case strings.IndexByte("Hkt", a) >= 0 && (script.IsVowel(b) || strings.IndexByte("gGjqdDbBnmyrlvh", b) >= 0),
			a == 'm' && script.IsConsonant(b) && strings.IndexByte("pPbBm", b) < 0,
			a == 'H' && (b == 'c' || b == 't'), (a == 'i' || a == 'u') && script.IsVowel(b):
			undone++
		case script.IsConsonant(a):
			afterConsonant++
		}
	}
	const longRun = 30
	switch {
	case 5*undone > spaces:
		return divided
	case spaces == 0 || len(l.letters) > longRun*(spaces+1):
		return unspaced
	case afterConsonant > 0:
		return western
	}
	return printed
}

// key returns what a letter counts as between its neighbours in a word, so that the spellings of
// one word have the same keys: anusvāra for a nasal that it may stand for, visarga for the first of
// two like sibilants, and skipped for the first half of rmm, rddh, cch, ttr and ttv.
func key(before, c, next, afterNext byte) byte {
	if !script.IsConsonant(c) || !script.IsConsonant(next) {
		return c
	}
	class := func(letters string) bool { return strings.IndexByte(letters, next) >= 0 }
	switch {
	case before == 'r' && (c == next || strings.IndexByte("kgcjwqtdpb", c) >= 0 && next == c-'a'+'A'),
		c == 'c' && next == 'C', c == 't' && next == 't' && (afterNext == 'r' || afterNext == 'v'):
		return skipped
	case before == 0:
	case c == 'N' && class("kKgG"), c == 'Y' && class("cCjJ"), c == 'R' && class("wWqQ"),
		c == 'n' && class("tTdDn"), c == 'm' && class("pPbBmkKgGcCjJtTdDSzsh"):
		return 'M'
	case c == next && class("Szs"):
		return 'H'
	}
	return c
}

// wordKeys returns the keys of one word's letters, with skipped in its places.
func wordKeys(word string) []byte {
	at := func(i int) byte {
		if i < 0 || i >= len(word) {
			return 0
		}
		return letterOf(rune(word[i]))
	}
	keys := make([]byte, len(word))
	for i := range len(word) {
		if keys[i] = word[i]; !script.IsVowel(word[i]) {
			keys[i] = key(at(i-1), at(i), at(i+1), at(i+2))
		}
	}
	return keys
}

// fold returns the spelling under which a word is filed.
func fold(word string) string {
	keys := wordKeys(word)
	kept := keys[:0]
	for _, k := range keys {
		if k != skipped {
			kept = append(kept, k)
		}
	}
	return string(kept)
}
