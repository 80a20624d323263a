package encoder

import "nirukta/internal/base/neural"

// Spelt is the rows of the features of a form and its lemma, without pointers, for those who keep very many.
type Spelt struct {
	Lemma, Form uint16 // 0 if it is too rare to have a row
	lemmaParts  [3]uint16
	formParts   [5]uint16
}

// Spell looks up a form and its lemma, which are as [Spelling] gives them.
func (m *Model) Spell(form, lemma string) (spelt Spelt) {
	s := m.vocabulary.spelling(form, lemma)
	spelt.Lemma, spelt.Form = uint16(s.lemma), uint16(max(s.form, 0))
	for i, row := range s.lemmaParts {
		spelt.lemmaParts[i] = uint16(row)
	}
	for i, row := range s.formParts {
		spelt.formParts[i] = uint16(row)
	}
	return spelt
}

// A Bag gathers the features of words for [Model.Sum].
type Bag struct{ lexical, grammatical []neural.Lookup }

// Reset empties the bag.
func (b *Bag) Reset() { b.lexical, b.grammatical = b.lexical[:0], b.grammatical[:0] }

// AddSpelt gives a word the features of a spelling.
func (b *Bag) AddSpelt(word int32, s *Spelt) {
	b.lexical = append(b.lexical, neural.Lookup{Into: word, Row: int32(s.Lemma), Weight: 1})
	b.lexical = appendKnown(b.lexical, word, s.Form)
	b.lexical = appendKnown(b.lexical, word, s.lemmaParts[:]...)
	b.grammatical = appendKnown(b.grammatical, word, s.formParts[:]...)
}

// appendKnown passes over row 0, which in neither table is a part of a spelling.
func appendKnown(lookups []neural.Lookup, word int32, rows ...uint16) []neural.Lookup {
	for _, row := range rows {
		if row != 0 {
			lookups = append(lookups, neural.Lookup{Into: word, Row: int32(row), Weight: 1})
		}
	}
	return lookups
}

// TagRows are the features of a tag.
type TagRows []int32

// TagRows looks up a class and a kind.
func (m *Model) TagRows(c Class, kind string) (rows TagRows) {
	if c != NoClass {
		rows = append(rows, m.vocabulary.ofClass[c]...)
	}
	if row := m.vocabulary.kind(kind); row != none {
		rows = append(rows, row)
	}
	return rows
}

// AddTag gives a word the features of a tag, as far as it is likely.
func (b *Bag) AddTag(word int32, rows TagRows, probability float32) {
	b.grammatical = appendLookups(b.grammatical, word, probability, rows...)
}

// Sum returns the embeddings of so many words. In training, the bag must not change until the tape is reset.
func (m *Model) Sum(t *neural.Tape, b *Bag, words int) neural.Tensor {
	x := t.Tensor(words, InputWidth)
	t.Embed(x.Columns(0, lexicalWidth), m.lexical, b.lexical)
	t.Embed(x.Columns(lexicalWidth, grammaticalWidth), m.grammatical, b.grammatical)
	return x
}
