package model

import (
	"cmp"
	"math/bits"
	"slices"
	"unique"

	"nirukta/internal/base/trie"
	"nirukta/internal/reading/segment/grid"
)

// Postings are the lemmas that have a stem, each with the paradigm that follows the stem.
type Postings string

// Lemma returns the lemma of the first posting.
func (p Postings) Lemma() int32 { return int32(uint24(string(p))) }

// Rest returns the postings after the first.
func (p Postings) Rest() Postings { return p[6:] }

// Paradigm returns the paradigm of the first posting.
func (m *Model) Paradigm(p Postings) trie.Node { return trie.Node(m.Paradigms[uint24(string(p[3:])):]) }

// PhaseOf returns the phase of a lemma in a class.
func (m *Model) PhaseOf(lemma int32, k *Class) Phase {
	if k.Phase == Indeclinable && m.Lemma(lemma).Has(IsPrivative) {
		return Privative
	}
	return k.Phase
}

// trust is how far a form of each source is expected before it has been seen.
var trust = [4]float64{ByRule: 1, ByAnalogy: 0.15, ByCorpus: 0}

// Share returns the part of a lemma's occurrences that one expects to have some cells.
func (m *Model) Share(cells Cells) (sum float64) {
	for ; cells != ""; cells = cells.Rest() {
		sum += float64(m.ClassOf(cells).Share * trust[cells.Source()])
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

	Cells Cells `json:"-"`
	Phase Phase `json:"-"`
}

// An EndingNode holds the endings that have one body, and leads to those with longer ones.
type EndingNode struct {
	Tails  uint64                          // a bit for each tail that its endings have
	byTail [][]FiledEnding                 // for each bit of Tails
	Next   [len(grid.Alphabet)]*EndingNode // by the rank of a letter
}

// A FiledEnding is an ending, with all that is needed to weigh it close at hand.
type FiledEnding struct {
	Ending *Ending
	Lemma  string
	Cost   float64
	Need   Need
}

// Endings returns those with a tail that the node has, the cheapest first.
func (n *EndingNode) Endings(tail uint8) []FiledEnding { return n.byTail[n.place(tail)] }

func (n *EndingNode) place(tail uint8) int { return bits.OnesCount64(n.Tails & (1<<tail - 1)) }

func (m *Model) indexEndings() {
	m.EndingTree = &EndingNode{}
	for i := range m.Endings {
		e, node := &m.Endings[i], m.EndingTree
		e.Cells = Cells(e.StoredCells)
		e.Phase = m.ClassOf(e.Cells).Phase
		for _, letter := range []byte(e.Body) {
			next := &node.Next[grid.LetterRank[letter]]
			if *next == nil {
				*next = &EndingNode{}
			}
			node = *next
		}
		tail := e.Cells.Tail()
		if node.Tails&(1<<tail) == 0 {
			node.Tails, node.byTail = node.Tails|1<<tail, slices.Insert(node.byTail, node.place(tail), nil)
		}
		list := &node.byTail[node.place(tail)]
		lemma := unique.Make(e.Lemma).Value() // so that the few different ones stay in the cache
		*list = append(*list, FiledEnding{Ending: e, Lemma: lemma, Cost: e.Cost, Need: e.Phase.Need()})
		slices.SortStableFunc(*list, func(a, b FiledEnding) int { return cmp.Compare(a.Cost, b.Cost) })
	}
}

// SpellingUnit is how many stored units of cost make one natural logarithm.
const SpellingUnit = 16

// LetterCost returns the cost of a letter of a rare lemma after two others. The lemma's ends are 0.
func (m *Model) LetterCost(a, b, c byte) float64 {
	const n = len(grid.Alphabet)
	rank := &grid.LetterRank
	return float64(float64(m.Spelling[(int(rank[a])*n+int(rank[b]))*n+int(rank[c])]) / SpellingUnit)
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
