package grid

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/script"
)

// A Gap is what is written between two letters.
type Gap uint8

// The gaps, the narrowest first.
const (
	NoGap  Gap = iota
	Hyphen     // may lie inside a word, or between words with or without sandhi
	Space      // ends a word
	Pause      // punctuation, a number, or an end of the line: ends a compound too
)

// A Style is how much of the word division a line shows.
type Style uint8

// The styles.
const (
	Unspaced Style = iota // one run of letters, or very long ones
	Printed               // spaces only after a vowel, anusvāra or visarga, as in Devanagari print
	Western               // spaces after consonants too
	Divided               // sandhi undone, as in a padapāṭha
)

// The letters and keys that are no phonemes.
const (
	Avagraha = '\''
	Foreign  = '?' // stands for a letter that is not Sanskrit
	Skipped  = 0   // the key of a letter that mere spelling doubles
)

// A Line is a text as the segmenter sees it: letters, and the gaps between them.
type Line struct {
	Source     string  // SLP1
	Letters    []byte  // phonemes, avagraha and foreign
	Keys       []byte  // what each letter counts as inside a word; see key
	gaps       []Gap   // gaps[i] is before letters[i]; the first and last are pauses
	At         []int32 // where each letter is in source, and then the length of source
	Style      Style
	HasForeign bool
	syllables  []int32 // how many come before each letter, and the end
	pada       int32   // the syllables in a quarter of the verse, or 0 for prose
}

// read fills l from a text, and keeps its buffers.
func (l *Line) read(source string) {
	*l = Line{
		Source: source, Letters: l.Letters[:0], Keys: l.Keys[:0],
		gaps: l.gaps[:0], At: l.At[:0], syllables: l.syllables[:0],
	}
	before, labels := Pause, FindLabels(source)
	for i, r := range source {
		letter := LetterOf(r)
		if len(labels) > 0 && i >= labels[0][1] {
			labels = labels[1:]
		}
		switch {
		case len(labels) > 0 && i >= labels[0][0]:
			before = Pause
			continue
		case r == Avagraha && l.last() == 'A' && before < Pause:
			before = NoGap // in yadā'pi it marks an a that has merged, not one that is lost
			continue
		case r == Avagraha && l.elides(i):
			letter = Avagraha
		case r == 'h' && i > 0 && source[i-1] == 'L':
			l.Letters[len(l.Letters)-1] = 'Q'
			continue
		case isAccent(r) && before == NoGap, r == Avagraha && l.last() == Avagraha:
			continue
		}
		if letter == 0 {
			before = max(before, gapOf(r))
			continue
		}
		l.Letters, l.gaps, l.At = append(l.Letters, letter), append(l.gaps, before), append(l.At, int32(i))
		before = NoGap
	}
	l.gaps, l.At = append(l.gaps, Pause), append(l.At, int32(len(source)))
	for i, c := range l.Letters {
		l.Keys = append(l.Keys, key(l.near(i, -1), c, l.near(i, 1), l.near(i, 2)))
		if l.Keys[i] == 'H' { // within a word or between two, ss is ḥs
			l.Letters[i] = 'H'
		}
	}
	l.Style, l.HasForeign = l.findStyle(), slices.Contains(l.Letters, Foreign)
	l.scan()
}

// scan counts syllables, and guesses the metre from their number: a line of verse has two or four
// equal quarters (pāda). Compounds seldom cross from one to the next, and no enclitic begins one.
func (l *Line) scan() {
	n := int32(0)
	for _, c := range l.Letters {
		l.syllables = append(l.syllables, n)
		n += int32(bit(script.IsVowel(c)))
	}
	l.syllables = append(l.syllables, n)
	switch n {
	case 16, 22, 24, 28, 30, 34, 38, 42:
		l.pada = n / 2
	case 32, 44, 48:
		l.pada = n / 4
	}
}

// PadaAt returns the number of the quarter that a letter is in.
func (l *Line) PadaAt(at int) int32 {
	if l.pada == 0 {
		return 0
	}
	return l.syllables[at] / l.pada
}

// Caesura says what lies before a letter: 0 in prose, 1 inside a quarter, 2 and 3 the start of a
// quarter of eight syllables or of more.
func (l *Line) Caesura(at int) uint8 {
	if l.pada == 0 || l.syllables[at]%l.pada != 0 {
		return bit(l.pada != 0)
	}
	return 2 + bit(l.pada > 8)
}

// Label matches a reference in the style of GRETIL's texts, which is no word: BhG_2.47.
var Label = regexp.MustCompile(`[\pL\pM]{1,12}_[\pL\pM]{0,8}[.,]?\d[\d.,]*[a-f]{0,2}\b`)

// FindLabels returns the places of the labels in a text.
func FindLabels(source string) [][]int {
	if !strings.Contains(source, "_") {
		return nil
	}
	return Label.FindAllStringIndex(source, -1)
}

// LetterOf returns the letter that a character counts as, or 0.
func LetterOf(r rune) byte {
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
		return Foreign
	}
	return 0
}

func isAccent(r rune) bool { return r == '/' || r == '\\' || r == '^' }

func gapOf(r rune) Gap {
	switch {
	case unicode.IsSpace(r):
		return Space
	case r == '-' || r == '‐' || r == '‑' || r == '+':
		return Hyphen
	}
	return Pause
}

// elides reports whether the apostrophe at source[i] stands for a lost a.
func (l *Line) elides(i int) bool {
	if i+1 == len(l.Source) || !script.IsPhoneme(l.Source[i+1]) || script.IsVowel(l.Source[i+1]) {
		return false
	}
	return len(l.Letters) == 0 || l.last() == 'e' || l.last() == 'o'
}

func (l *Line) last() byte {
	if len(l.Letters) == 0 {
		return 0
	}
	return l.Letters[len(l.Letters)-1]
}

// Letter returns the letter at i, or 0 past the end.
func (l *Line) Letter(i int) byte {
	if i >= len(l.Letters) {
		return 0
	}
	return l.Letters[i]
}

// near returns the letter d places from i, where d is -1, 1 or 2, or 0 if a word must end between them.
func (l *Line) near(i, d int) byte {
	if d < 0 && l.Ends(i) || d > 0 && l.Ends(i+1) || d > 1 && l.Ends(i+2) {
		return 0
	}
	return l.Letters[i+d]
}

// Ends reports whether no word goes on from the letter before i to the letter at i.
func (l *Line) Ends(i int) bool { return l.gaps[i] >= Space }

// ChunkEnd returns the end of the run of letters that i lies in.
func (l *Line) ChunkEnd(i int) int {
	for i++; !l.Ends(i); i++ {
	}
	return i
}

// SourceOf returns the source from one letter to another, with the last one's accent.
func (l *Line) SourceOf(first, last int) string {
	rest := l.Source[l.At[last]:l.At[last+1]]
	size := strings.IndexFunc(rest, func(r rune) bool { return LetterOf(r) == 0 && !isAccent(r) && r != Avagraha })
	if size < 0 {
		size = len(rest)
	}
	return l.Source[l.At[first] : int(l.At[last])+size]
}

func (l *Line) findStyle() Style {
	spaces, afterConsonant, undone := 0, 0, 0
	for i := 1; i < len(l.Letters); i++ {
		if l.gaps[i] != Space {
			continue
		}
		spaces++
		switch a, b := l.Letters[i-1], l.Letters[i]; {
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
		return Divided
	case spaces == 0 || len(l.Letters) > longRun*(spaces+1):
		return Unspaced
	case afterConsonant > 0:
		return Western
	}
	return Printed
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
		return Skipped
	case before == 0:
	case c == 'N' && class("kKgG"), c == 'Y' && class("cCjJ"), c == 'R' && class("wWqQ"),
		c == 'n' && class("tTdDn"), c == 'm' && class("pPbBmkKgGcCjJtTdDSzsh"):
		return 'M'
	case c == next && class("Szs"):
		return 'H'
	}
	return c
}

// WordKeys returns the keys of one word's letters, with skipped in its places.
func WordKeys(word string) []byte {
	at := func(i int) byte {
		if i < 0 || i >= len(word) {
			return 0
		}
		return LetterOf(rune(word[i]))
	}
	keys := make([]byte, len(word))
	for i := range len(word) {
		keys[i] = word[i]
		if !script.IsVowel(word[i]) {
			keys[i] = key(at(i-1), at(i), at(i+1), at(i+2))
		}
	}
	return keys
}

// Fold returns the spelling under which a word is filed.
func Fold(word string) string {
	keys := WordKeys(word)
	kept := keys[:0]
	for _, k := range keys {
		if k != Skipped {
			kept = append(kept, k)
		}
	}
	return string(kept)
}

// Canonical returns a letter inside a word as script.Text.Canonical spells it, or skipped.
func (l *Line) Canonical(at int) byte {
	k := l.Keys[at]
	if i := strings.IndexByte("kKgGNcCjJYwWqQRtTdDnpPbBm", l.near(at, 1)); k == 'M' && i >= 0 {
		return "NYRnm"[i/5]
	}
	if k == Skipped && l.Letters[at-1] != 'r' {
		return l.Letters[at]
	}
	return k
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}
