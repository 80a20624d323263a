package model

import (
	"nirukta/internal/base/trie"
	"nirukta/internal/reading/segment/grid"
)

const postingSize = 6

// EachPosting visits the lemmas that have a stem, each with the paradigm that follows the stem.
func (m *Model) EachPosting(stem trie.Node, visit func(lemma int32, paradigm trie.Node)) {
	for p := stem.Value(); p != ""; p = p[postingSize:] {
		visit(int32(uint24(p)), trie.Node(m.Paradigms[uint24(p[3:]):]))
	}
}

// PhaseOf returns the phase of a lemma in a class.
func (m *Model) PhaseOf(lemma int32, k *Class) Phase {
	p := k.Phase
	if p == Indeclinable && m.Lemma(lemma).Has(IsPrivative) {
		return Privative
	}
	return p
}

// trust is how far a form of each source is expected before it has been seen.
var trust = [...]float64{ByRule: 1, ByAnalogy: 0.15, ByCorpus: 0}

// Share returns the part of a lemma's occurrences that one expects to have some cells.
func (m *Model) Share(own Cells) (sum float64) {
	for ; own != ""; own = own.Rest() {
		sum += float64(m.ClassOf(own).Share * trust[own.Source()])
	}
	return sum
}

// An Ending turns an unknown stem into a form and a lemma: -ena, of a lemma in -a.
type Ending struct {
	Body        string  `json:"body"`  // folded, without the tail
	Lemma       string  `json:"lemma"` // what the lemma has after the stem
	StoredCells []byte  `json:"cells"` // of one tail and phase
	Cost        float64 `json:"cost"`  // of the ending, given the lemma
	UPOS        UPOS    `json:"upos"`
	Cells       Cells   `json:"-"`
}

// LetterCost returns the cost of a letter of a rare lemma after two others. The lemma's ends are 0.
func (m *Model) LetterCost(a, b, c byte) float64 {
	const n = len(grid.Alphabet)
	return float64(float64(m.Spelling[(int(grid.LetterRank[a])*n+int(grid.LetterRank[b]))*n+int(grid.LetterRank[c])]) / SpellingUnit)
}

// SpellingCost returns the cost of the rest of a lemma, and of its end, after two letters.
func (m *Model) SpellingCost(a, b byte, rest string) (cost float64) {
	for i := range len(rest) + 1 {
		c := grid.ByteAt(rest, i)
		cost += m.LetterCost(a, b, c)
		a, b = b, c
	}
	return cost
}

// SpellingUnit is how many stored units of cost make one natural logarithm.
const SpellingUnit = 16
