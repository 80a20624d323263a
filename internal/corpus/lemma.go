package corpus

import (
	"slices"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/script"
)

// LemmaSpellings returns a lemma, and the other spellings that corpora and dictionaries have for it:
// bhagavant for bhagavat.
func LemmaSpellings(lemma script.Text) []script.Text {
	var spellings []script.Text
	for _, spelling := range declension.Spellings(lemma.Plain().SLP1()) {
		spellings = append(spellings, script.FromSLP1(spelling))
	}
	return spellings
}

// SameLemma reports whether b is one of the spellings of a.
func SameLemma(a, b script.Text) bool {
	return slices.ContainsFunc(LemmaSpellings(a), func(s script.Text) bool { return s.Canonical() == b.Canonical() })
}
