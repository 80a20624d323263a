package segment

import (
	"fmt"
	"math/big"
	"slices"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
)

// Limits on a lattice.
const (
	MaxLatticeLength = 10_000 // bytes of inner spelling, about one a phoneme
	MaxChoices       = 1000
)

// Choices narrow a lattice, by the IDs of segments.
type Choices struct {
	Select, Discard []string
	// Likely first leaves out the segments that are on no likely reading. No ID changes.
	Likely bool
}

// A Lattice is every well-formed division of a text that agrees with some choices, in the shared
// form of Goyal and Huet (2016). It does not change, and is safe for concurrent use.
//
// It has every word that the grammar, the corpus or a vocabulary vouches for, joined by regular
// sandhi or across a written gap. It has guessed words and irregular sandhi only where the model
// finds them likely, or where there is nothing else. A solution is a sequence of segments.
type Lattice struct {
	Phonemes []Phoneme
	Count    *big.Int  // of solutions; at least 1
	Segments []Segment // of at least one solution, by offset and then the longest first
	// Ignored lists the choices that would have left no solution: a selected segment that earlier
	// choices rule out, or a discarded one that every solution has.
	Ignored []string

	pieces   []piece
	arcs     []arc
	piecesAt []span                 // by state
	first    int32                  // the state at the start of the text
	toEnd    [][numberNeeds]float64 // the cost of the cheapest way from a state
}

// A Phoneme is one letter of the text.
type Phoneme struct {
	Text        script.Text
	SpaceBefore bool // a space or punctuation
}

// A Category is the kind of a segment.
type Category string

// The categories.
const (
	Noun         Category = "noun" // or adjective, numeral or participle
	Pronoun      Category = "pronoun"
	Verb         Category = "verb" // finite
	Indeclinable Category = "indeclinable"
	Member       Category = "member" // of a compound, and not its last
	Privative    Category = "privative"
	Unanalysed   Category = "unknown"
)

// A Segment is a form at a place in the text.
type Segment struct {
	ID             string // the same for the same text, whatever is chosen
	Offset, Length int    // in Phonemes; it shares a phoneme with a neighbour whose vowel it has merged with
	Form           script.Text
	Category       Category
	Critical       bool // some solution lacks it
	Selected       bool
	Probability    float64
	Analyses       []Analysis // the likeliest first
}

// A piece is a segment while the lattice is made: the words with one state, form and phase.
type piece struct {
	id      string
	words   []int32
	arcs    span
	state   int32
	segment int32 // once it is offered
	need    need
	meets   uint8
	live    bool
	chosen  bool
}

// An arc leads from a piece to a state.
type arc struct {
	*junction
	tail tail
	cost float64
	live bool
}

// A weaver makes a lattice from a reader's chart.
type weaver struct {
	*Lattice
	*reader
	pieceOf []int32 // for each word, plus one
	ways    [][numberNeeds]bool
}

// Lattice returns the lattice of a text. It fails if the text or the choices pass their limits, or
// if an ID is not that of a segment of the text.
func (a *Analyzer) Lattice(text script.Text, choices Choices) (*Lattice, error) {
	if err := limit.Check("the length of a text to segment", len(text.SLP1()), MaxLatticeLength, "phonemes"); err != nil {
		return nil, err
	}
	if err := limit.Check("selected and discarded segments", len(choices.Select)+len(choices.Discard), MaxChoices, "segments"); err != nil {
		return nil, err
	}
	w := &weaver{Lattice: &Lattice{}, reader: a.newReader()}
	w.build(text.SLP1())
	w.rank()
	w.admit()
	w.gather()
	w.trim()
	if err := w.choose(choices); err != nil {
		return nil, err
	}
	w.count()
	w.offer()
	w.price()
	return w.Lattice, nil
}

// gather groups the words of each state into pieces, and finds their arcs.
func (w *weaver) gather() {
	w.pieceOf, w.piecesAt = make([]int32, len(w.words)), make([]span, len(w.states))
	w.first = w.junctionsOf(0)[0].to
	for s, words := range w.byState {
		first := len(w.pieces)
		for i := words.from; i < words.to; i++ {
			own := &w.words[i]
			if own.banned || own.phase == edge {
				continue
			}
			k := first + slices.IndexFunc(w.pieces[first:], func(p piece) bool { return w.alike(&w.words[p.words[0]], own) })
			if k < first {
				k, w.pieces = len(w.pieces), append(w.pieces, piece{state: int32(s), need: own.phase.need(), live: true})
			}
			p := &w.pieces[k]
			p.words, p.meets, w.pieceOf[i] = append(p.words, i), p.meets|own.meets, int32(k+1)
		}
		w.piecesAt[s] = spanOf(first, w.pieces)
		for k := first; k < len(w.pieces); k++ {
			w.addArcs(&w.pieces[k])
		}
	}
}

// alike reports whether two words of one state are spoken alike and have one phase.
func (w *weaver) alike(a, b *word) bool {
	return a.phase == b.phase && w.end(a) == w.end(b) && w.tailOf(a).spoken() == w.tailOf(b).spoken()
}

func (c *chart) tailOf(w *word) tail {
	if t := c.exits[w.exit].tail; t != noTail {
		return c.joinery.tails[t]
	}
	return tail{}
}

func (w *weaver) addArcs(p *piece) {
	first := len(w.arcs)
	for _, i := range p.words {
		own := &w.words[i]
		own.meets = p.meets
		junctions := w.junctionsOf(own.exit)
		for k := range junctions {
			if j := &junctions[k]; w.allows(own, j) && !slices.ContainsFunc(w.arcs[first:], func(a arc) bool { return a.to == j.to }) {
				w.arcs = append(w.arcs, arc{junction: j, tail: w.tailOf(own), live: true})
			}
		}
	}
	p.arcs = spanOf(first, w.arcs)
}

// trim kills the arcs and pieces that lie on no solution.
func (w *weaver) trim() {
	w.ways = resize(w.ways, len(w.states))
	w.ways[len(w.states)-1][anything] = true
	for k := len(w.pieces) - 1; k >= 0; k-- {
		p, leads := &w.pieces[k], false
		for i := p.arcs.from; i < p.arcs.to; i++ {
			a := &w.arcs[i]
			a.live = a.live && w.ways[a.to][p.need]
			leads = leads || a.live
		}
		p.live = p.live && leads
		for n := range numberNeeds {
			w.ways[p.state][n] = w.ways[p.state][n] || p.live && p.meets&(1<<n) != 0
		}
	}
	reached := make([]uint8, len(w.states)) // a bit for each need
	reached[w.first] = 1 << anything
	for k := range w.pieces {
		p := &w.pieces[k]
		p.live = p.live && reached[p.state]&p.meets != 0
		for i := p.arcs.from; i < p.arcs.to; i++ {
			if a := &w.arcs[i]; p.live && a.live {
				reached[a.to] |= 1 << p.need
			} else {
				a.live = false
			}
		}
	}
}

// uncontested returns, for each piece, whether every solution has it: whether it is alone at its
// state, and no arc leaps over that state.
func (w *weaver) uncontested() []bool {
	sole, farthest := make([]bool, len(w.pieces)), int32(0)
	for s, pieces := range w.piecesAt {
		leapt, live, last := farthest > int32(s), 0, int32(0)
		for k := pieces.from; k < pieces.to; k++ {
			for _, a := range part(w.arcs, w.pieces[k].arcs) {
				if a.live {
					farthest = max(farthest, a.to)
				}
			}
			if w.pieces[k].live {
				live, last = live+1, k
			}
		}
		if live == 1 && !leapt {
			sole[last] = true
		}
	}
	return sole
}

// name gives each live piece its ID, and returns the pieces by ID.
func (w *weaver) name() map[string]int {
	byID := make(map[string]int, len(w.pieces))
	for k := range w.pieces {
		p := &w.pieces[k]
		if !p.live {
			continue
		}
		own := &w.words[p.words[0]]
		form := w.written(own, w.end(own)) + w.tailOf(own).spoken()
		if own.phase == unknown {
			form = fmt.Sprint(w.end(own) + 1 - w.start(own))
		}
		p.id = fmt.Sprintf("%d-%s-%c", w.start(own), form, "nvimpu"[own.phase])
		for _, taken := byID[p.id]; taken; _, taken = byID[p.id] { // ā can hide in a written vowel in two ways
			p.id += "x"
		}
		byID[p.id] = k
	}
	return byID
}

// choose applies the choices, and if there are any, ranks again what they leave.
func (w *weaver) choose(choices Choices) error {
	byID := w.name()
	if choices.Likely {
		w.cull()
	}
	for i, id := range slices.Concat(choices.Select, choices.Discard) {
		k, ok := byID[id]
		switch selecting := i < len(choices.Select); {
		case !ok:
			return fmt.Errorf("%.80q is not the ID of a segment of this text", id)
		case selecting && w.pieces[k].live:
			w.selectPiece(k)
		case selecting || w.uncontested()[k]:
			w.Ignored = append(w.Ignored, id)
		default:
			w.pieces[k].live = false
		}
		w.trim()
	}
	if len(choices.Select)+len(choices.Discard) > 0 {
		for i, k := range w.pieceOf {
			w.words[i].banned = w.words[i].phase != edge && (k == 0 || !w.pieces[k-1].live)
		}
		w.rescore()
		w.rank()
	}
	return nil
}

func (w *weaver) selectPiece(k int) {
	state := w.pieces[k].state
	w.pieces[k].chosen = true
	for other := range w.piecesAt[state].to {
		p := &w.pieces[other]
		if p.state == state {
			p.live = int(other) == k
			continue
		}
		for i := p.arcs.from; i < p.arcs.to; i++ {
			w.arcs[i].live = w.arcs[i].live && w.arcs[i].to <= state
		}
		for _, i := range p.words {
			if own := &w.words[i]; own.limit == 0 || own.limit > state {
				own.limit = state
			}
		}
	}
}

// count adds up the solutions from the end backwards, without listing any.
func (w *weaver) count() {
	from := make([][numberNeeds]big.Int, len(w.states))
	from[len(w.states)-1][anything].SetInt64(1)
	var through big.Int
	for _, p := range slices.Backward(w.pieces) {
		if !p.live {
			continue
		}
		through.SetInt64(0)
		for _, a := range part(w.arcs, p.arcs) {
			if a.live {
				through.Add(&through, &from[a.to][p.need])
			}
		}
		for n := range numberNeeds {
			if p.meets&(1<<n) != 0 {
				from[p.state][n].Add(&from[p.state][n], &through)
			}
		}
	}
	w.Count = new(big.Int).Set(&from[w.first][anything])
}
