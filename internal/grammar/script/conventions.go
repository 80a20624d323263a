package script

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// A syllabic is a word that is being written in a Brahmic script.
type syllabic struct {
	word    []rune   // in Devanagari
	letters []string // beside word, in the script
	written map[string]string
}

// conventions change a word that was written letter for letter into the script's own spelling.
var conventions = [Other]func(syllabic){Malayalam: writeMalayalam, Bengali: writeBengali, Odia: writeOdia}

func (s syllabic) at(i int) rune {
	if i < 0 || i >= len(s.word) {
		return 0
	}
	return s.word[i]
}

// shorten writes the consonant at i and its virāma as one letter.
func (s syllabic) shorten(i int) {
	s.letters[i], s.letters[i+1] = s.written[string(s.word[i:i+2])], ""
}

// writeMalayalam has a chillu for n, ṇ, r, l and ḷ at the end of a word, and for r before any
// consonant but y.
func writeMalayalam(s syllabic) {
	for i, r := range s.word {
		next := s.at(i + 2)
		if s.at(i+1) != virama || s.at(i-1) == virama {
			continue
		}
		if next == 0 && strings.ContainsRune("नणरलळ", r) || r == 'र' && next != 'य' {
			s.shorten(i)
		}
	}
}

// writeBengali has khaṇḍa ta for a t that forms no conjunct, য় for y after a vowel, and ব for both
// b and v.
func writeBengali(s syllabic) {
	for i, r := range s.word {
		switch next := s.at(i + 2); {
		case r == 'त' && s.at(i+1) == virama && (next == 0 || strings.ContainsRune("कखपफसशष", next)):
			s.shorten(i)
		case r == 'य' && s.isAfterVowel(i) && s.at(i+1) != virama && s.at(i+1) != nukta:
			s.letters[i] += bengaliNukta
		}
	}
	if !s.isGuessed() {
		s.markBa(bengaliNukta)
		return
	}
	for i, r := range s.word {
		if r == 'व' {
			s.letters[i] = bengaliBa
		}
	}
}

// writeOdia has ଯ for y at the start of a word, and ୟ after a vowel or in a conjunct.
func writeOdia(s syllabic) {
	for i, r := range s.word {
		if r == 'य' && (s.isAfterVowel(i) || s.at(i-1) == virama && s.at(i-2) != 'र') {
			s.letters[i] = "ୟ"
		}
	}
	if !s.isGuessed() {
		s.markBa(odiaNukta)
	}
}

func (s syllabic) isAfterVowel(i int) bool {
	return i > 0 && !strings.ContainsRune("्ंः", s.at(i-1))
}

// Bengali has one letter for b and v, and Odia often uses one. It is read as the sound that is
// likelier among its neighbours (bava.txt). In a word that has the script's rarer letter for v, it
// is b, and so it is with a dot under it. A writer uses those two only where a guess would be wrong.
const (
	bengaliBa, bengaliNukta = "ব", "\u09bc"
	odiaBa, odiaNukta       = "ବ", "\u0b3c"
	ownVa                   = "ৱଵ"
)

//go:embed bava.txt
var baVaTable string

// baVaContexts says, for each context that differs from the shorter one within it, whether it has b.
var baVaContexts = sync.OnceValue(func() map[string]bool {
	contexts := map[string]bool{}
	for line := range strings.Lines(baVaTable) {
		if sound, context, ok := strings.Cut(strings.TrimSpace(line), " "); ok && sound != "#" {
			contexts[context] = sound == "b"
		}
	}
	return contexts
})

// contextSteps gives the numbers of letters before and after, from the shortest context.
var contextSteps = [...][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {1, 4}, {2, 4}, {2, 5}, {3, 6}}

// baVaContext returns the neighbours of word[i], with _ for it and ^ and $ for the word's edges.
// The word is in the inner spelling, with v for every b.
func baVaContext(word string, i, step int) string {
	from, to := i-contextSteps[step][0], i+1+contextSteps[step][1]
	context := word[max(from, 0):i] + "_" + word[i+1:min(to, len(word))]
	if from < 0 {
		context = "^" + context
	}
	if to > len(word) {
		context += "$"
	}
	return context
}

// guessBa says of each ब and व of a Devanagari word, in order, whether it is likelier to be b.
func guessBa(word string) []bool {
	inner := strings.ReplaceAll(readDevanagari(word).text().Plain().slp1, "b", "v")
	var guesses []bool
	for i := range len(inner) {
		if inner[i] != 'v' {
			continue
		}
		isBa := false
		for step := range contextSteps {
			if listed, ok := baVaContexts()[baVaContext(inner, i, step)]; ok {
				isBa = listed
			}
		}
		guesses = append(guesses, isBa)
	}
	return guesses
}

func isBaOrVa(r rune) bool { return r == 'ब' || r == 'व' }

// isGuessed reports whether a reader would guess every b and v of the word.
func (s syllabic) isGuessed() bool {
	var truth []bool
	for _, r := range s.word {
		if isBaOrVa(r) {
			truth = append(truth, r == 'ब')
		}
	}
	return truth == nil || slices.Equal(truth, guessBa(string(s.word)))
}

// markBa puts a dot under each b, unless the word has a v to show that it tells the two apart.
func (s syllabic) markBa(dot string) {
	if slices.Contains(s.word, 'व') {
		return
	}
	for i, r := range s.word {
		if r == 'ब' {
			s.letters[i] += dot
		}
	}
}

// readBaAndVa returns a word in Devanagari, with b or v for each letter that may be either.
func readBaAndVa(word string) string {
	devanagari := brahmic().toDevanagari.Replace(word)
	isMarked := strings.ContainsAny(word, ownVa) ||
		strings.Contains(word, bengaliBa+bengaliNukta) || strings.Contains(word, odiaBa+odiaNukta)
	if isMarked || !strings.ContainsAny(word, bengaliBa+odiaBa) {
		return devanagari
	}
	guesses := guessBa(devanagari)
	return strings.Map(func(r rune) rune {
		if !isBaOrVa(r) || len(guesses) == 0 {
			return r
		}
		isBa := guesses[0]
		guesses = guesses[1:]
		if isBa {
			return r
		}
		return 'व'
	}, devanagari)
}
