package segment

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/span"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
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
	piecesAt []span.Span               // by state
	first    int32                     // the state at the start of the text
	toEnd    [][model.NumNeeds]float64 // the cost of the cheapest way from a state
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
	arcs    span.Span
	state   int32
	segment int32 // once it is offered
	need    model.Need
	meets   uint8
	live    bool
	chosen  bool
}

// An arc leads from a piece to a state.
type arc struct {
	*grid.Junction
	tail grid.Tail
	cost float64
	live bool
}

// A latticeBuilder makes a lattice from a reader's chart.
type latticeBuilder struct {
	*Lattice
	*reader
	sentence crf.Sentence
	pieceOf  []int32 // for each word, plus one
	ways     [][model.NumNeeds]bool
}

// Lattice returns the lattice of a text. It fails if the text or the choices pass their limits, if an
// ID is not that of a segment of the text, or if the context ends.
func (a *Analyzer) Lattice(ctx context.Context, text script.Text, choices Choices) (*Lattice, error) {
	err := cmp.Or(
		limit.Check("the length of a text to segment", len(text.SLP1()), MaxLatticeLength, "phonemes"),
		limit.Check("selected and discarded segments", len(choices.Select)+len(choices.Discard), MaxChoices, "segments"),
	)
	if err != nil {
		return nil, err
	}
	w := &latticeBuilder{Lattice: &Lattice{}, reader: a.newReader()}
	if err := runSteps(ctx, func() { w.Build(text.SLP1()) }, w.rank, w.admit, w.gather, w.trim); err != nil {
		return nil, err
	}
	if err := w.choose(ctx, choices); err != nil {
		return nil, err
	}
	if err := runSteps(ctx, w.count, w.offer, w.price); err != nil {
		return nil, err
	}
	return w.Lattice, nil
}

// rank runs both passes over the chart.
func (w *latticeBuilder) rank() {
	w.sentence = w.decoder.FirstPass(&w.Chart, false)
	w.decoder.SecondPass(&w.sentence, crf.Surroundings{})
}

// runSteps takes steps in order until the context ends.
func runSteps(ctx context.Context, steps ...func()) error {
	for _, step := range steps {
		if err := ctx.Err(); err != nil {
			return err
		}
		step()
	}
	return nil
}

// gather groups the words of each state into pieces, and finds their arcs.
func (w *latticeBuilder) gather() {
	w.pieceOf, w.piecesAt = make([]int32, len(w.Words)), make([]span.Span, len(w.States))
	w.first = w.JunctionsOf(0)[0].To
	for s, words := range w.ByState {
		first := len(w.pieces)
		for i := words.From; i < words.To; i++ {
			own := &w.Words[i]
			if own.Banned || own.Phase == model.Boundary {
				continue
			}
			k := first + slices.IndexFunc(w.pieces[first:], func(p piece) bool { return w.alike(&w.Words[p.words[0]], own) })
			if k < first {
				k, w.pieces = len(w.pieces), append(w.pieces, piece{state: int32(s), need: own.Phase.Need(), live: true})
			}
			p := &w.pieces[k]
			p.words, p.meets, w.pieceOf[i] = append(p.words, i), p.meets|own.Meets, int32(k+1)
		}
		w.piecesAt[s] = span.Of(first, w.pieces)
		for k := first; k < len(w.pieces); k++ {
			w.addArcs(&w.pieces[k])
		}
	}
}

// alike reports whether two words of one state are spoken alike and have one phase.
func (w *latticeBuilder) alike(a, b *chart.Word) bool {
	return a.Phase == b.Phase && w.End(a) == w.End(b) && w.TailOf(a).Spoken() == w.TailOf(b).Spoken()
}

func (w *latticeBuilder) addArcs(p *piece) {
	first := len(w.arcs)
	for _, i := range p.words {
		own := &w.Words[i]
		own.Meets = p.meets
		junctions := w.JunctionsOf(own.Exit)
		for k := range junctions {
			j := &junctions[k]
			if w.Allows(own, j) && !slices.ContainsFunc(w.arcs[first:], func(a arc) bool { return a.To == j.To }) {
				w.arcs = append(w.arcs, arc{Junction: j, tail: w.TailOf(own), live: true})
			}
		}
	}
	p.arcs = span.Of(first, w.arcs)
}

// trim kills the arcs and pieces that lie on no solution.
func (w *latticeBuilder) trim() {
	w.ways = span.Resize(w.ways, len(w.States))
	w.ways[len(w.States)-1][model.Anything] = true
	for k := len(w.pieces) - 1; k >= 0; k-- {
		p, leads := &w.pieces[k], false
		for i := p.arcs.From; i < p.arcs.To; i++ {
			a := &w.arcs[i]
			a.live = a.live && w.ways[a.To][p.need]
			leads = leads || a.live
		}
		p.live = p.live && leads
		for n := range model.NumNeeds {
			w.ways[p.state][n] = w.ways[p.state][n] || p.live && p.meets&(1<<n) != 0
		}
	}
	reached := make([]uint8, len(w.States)) // a bit for each need
	reached[w.first] = 1 << model.Anything
	for k := range w.pieces {
		p := &w.pieces[k]
		p.live = p.live && reached[p.state]&p.meets != 0
		for i := p.arcs.From; i < p.arcs.To; i++ {
			if a := &w.arcs[i]; p.live && a.live {
				reached[a.To] |= 1 << p.need
			} else {
				a.live = false
			}
		}
	}
}

// uncontested returns, for each piece, whether every solution has it: whether it is alone at its
// state, and no arc leaps over that state.
func (w *latticeBuilder) uncontested() []bool {
	sole, farthest := make([]bool, len(w.pieces)), int32(0)
	for s, pieces := range w.piecesAt {
		leapt, live, last := farthest > int32(s), 0, int32(0)
		for k := pieces.From; k < pieces.To; k++ {
			for _, a := range span.Part(w.arcs, w.pieces[k].arcs) {
				if a.live {
					farthest = max(farthest, a.To)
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
func (w *latticeBuilder) name() map[string]int {
	byID := make(map[string]int, len(w.pieces))
	for k := range w.pieces {
		p := &w.pieces[k]
		if !p.live {
			continue
		}
		own := &w.Words[p.words[0]]
		form := w.Written(own, w.End(own)) + w.TailOf(own).Spoken()
		if own.Phase == model.Unknown {
			form = fmt.Sprint(w.End(own) + 1 - w.Start(own))
		}
		p.id = fmt.Sprintf("%d-%s-%c", w.Start(own), form, "nvimpu"[own.Phase])
		for _, taken := byID[p.id]; taken; _, taken = byID[p.id] { // ā can hide in a written vowel in two ways
			p.id += "x"
		}
		byID[p.id] = k
	}
	return byID
}

// choose applies the choices, and if there are any, ranks again what they leave.
func (w *latticeBuilder) choose(ctx context.Context, choices Choices) error {
	byID := w.name()
	if choices.Likely {
		w.keepLikely()
	}
	for i, id := range slices.Concat(choices.Select, choices.Discard) {
		if err := ctx.Err(); err != nil {
			return err
		}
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
			w.Words[i].Banned = w.Words[i].Phase != model.Boundary && (k == 0 || !w.pieces[k-1].live)
		}
		w.Rescore()
		w.rank()
	}
	return nil
}

func (w *latticeBuilder) selectPiece(k int) {
	state := w.pieces[k].state
	w.pieces[k].chosen = true
	for other := range w.piecesAt[state].To {
		p := &w.pieces[other]
		if p.state == state {
			p.live = int(other) == k
			continue
		}
		for i := p.arcs.From; i < p.arcs.To; i++ {
			w.arcs[i].live = w.arcs[i].live && w.arcs[i].To <= state
		}
		for _, i := range p.words {
			if own := &w.Words[i]; own.Limit == 0 || own.Limit > state {
				own.Limit = state
			}
		}
	}
}

// count adds up the solutions from the end backwards, without listing any.
func (w *latticeBuilder) count() {
	from := make([][model.NumNeeds]big.Int, len(w.States))
	from[len(w.States)-1][model.Anything].SetInt64(1)
	var through big.Int
	for _, p := range slices.Backward(w.pieces) {
		if !p.live {
			continue
		}
		through.SetInt64(0)
		for _, a := range span.Part(w.arcs, p.arcs) {
			if a.live {
				through.Add(&through, &from[a.To][p.need])
			}
		}
		for n := range model.NumNeeds {
			if p.meets&(1<<n) != 0 {
				from[p.state][n].Add(&from[p.state][n], &through)
			}
		}
	}
	w.Count = new(big.Int).Set(&from[w.first][model.Anything])
}
