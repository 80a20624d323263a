package lexicon

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/grammar/script"
)

// Spellings returns the head and then, each once, the variants and the stems of the roles.
func (e *Entry) Spellings() []script.Text {
	spellings := make([]script.Text, 0, 1+len(e.Variants)+2*len(e.Meanings))
	spellings = append(append(spellings, e.Head), e.Variants...)
	for _, m := range e.Meanings {
		spellings = append(spellings, m.Role.Stem, m.Role.Feminine)
	}
	return distinct(spellings)
}

// distinct keeps the first of equal items, and drops those that are zero.
func distinct[T comparable](items []T) []T {
	var zero T
	if len(items) > 32 {
		seen := map[T]bool{zero: true}
		return slices.DeleteFunc(items, func(item T) bool {
			again := seen[item]
			seen[item] = true
			return again
		})
	}
	kept := items[:0]
	for _, item := range items {
		if item != zero && !slices.Contains(kept, item) {
			kept = append(kept, item)
		}
	}
	return kept
}

// Size counts the entry's senses and citations, which says roughly how common the word is. The
// citation L., for a word that is known only from native lexicons, does not count.
func (e *Entry) Size() int {
	size := 0
	for s := range e.Spans() {
		if s.Kind == CitationSpan && s.Text != "L." {
			size++
		}
	}
	for _, m := range e.Meanings {
		size += len(m.Senses)
	}
	return size
}

// Terms returns the distinct words of the entry's definitions, in order, as [Terms] makes them.
func (e *Entry) Terms() []string {
	terms := make([]string, 0, 8)
	for _, m := range e.Meanings {
		for _, s := range m.Senses {
			terms = s.appendTerms(terms)
		}
	}
	return distinct(terms)
}

// Terms is [Entry.Terms] for one sense.
func (s Sense) Terms() []string { return distinct(s.appendTerms(nil)) }

func (s Sense) appendTerms(terms []string) []string {
	for _, span := range s.Text {
		if span.Kind == TextSpan || span.Kind == EmphasisSpan || span.Kind == ReferenceSpan {
			terms = appendTerms(terms, span.Text)
		}
	}
	return terms
}

// Terms returns the words by which a definition is searched: in lower case, without diacritics or
// the s of an English plural, and without the commonest particles.
func Terms(text string) []string { return distinct(appendTerms(nil, text)) }

const maxTermLength = 40

func appendTerms(terms []string, text string) []string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) }) {
		if word = foldWord(word); len(word) < 2 || len(word) > maxTermLength || isParticle(word) {
			continue
		}
		if n := len(word); n > 3 && word[n-1] == 's' && !strings.ContainsRune("siu", rune(word[n-2])) {
			word = word[:n-1]
		}
		terms = append(terms, word)
	}
	return terms
}

func foldWord(word string) string {
	if utf8.RuneCountInString(word) != len(word) {
		word = strings.Map(func(r rune) rune {
			if '\u0300' <= r && r <= '\u036f' {
				return -1
			}
			return r
		}, norm.NFD.String(word))
	}
	return strings.ToLower(word)
}

func isParticle(word string) bool {
	switch word {
	case "an", "the", "of", "or", "and", "to", "in", "with", "by", "as", "for", "from", "on", "at",
		"is", "be", "also", "see", "any", "cl", "der", "das", "des", "dem", "den", "ein", "und", "oder", "von", "mit":
		return true
	}
	return false
}
