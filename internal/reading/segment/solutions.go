package segment

import (
	"container/heap"
	"iter"
	"math"
	"slices"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Solution is one division of a text.
type Solution struct {
	Segments []*Segment // those of the lattice
	Sandhis  []Sandhi   // one after each segment but the last
}

// A Sandhi is the sandhi between two segments: the end of one and the start of the next, before
// sandhi, and what is written for the two.
type Sandhi struct {
	Left, Right, Surface script.Text
	Rule                 sandhi.Rule
}

func (l *Lattice) findCheapest() {
	none := math.Inf(1)
	l.toEnd = slices.Repeat([][model.NumNeeds]float64{{none, none, none}}, len(l.piecesAt))
	l.toEnd[len(l.toEnd)-1][model.Anything] = 0
	for s := len(l.piecesAt) - 2; s >= 0; s-- {
		for n := range model.Need(model.NumNeeds) {
			for m := range l.moves(int32(s), n) {
				l.toEnd[s][n] = min(l.toEnd[s][n], m.total)
			}
		}
	}
}

// A move is the last arc of the beginning of a solution.
type move struct {
	before     *move
	piece, arc int32
	spent      float64 // so far
	total      float64 // if the rest is the cheapest
}

// moves returns the moves from a state, as if nothing had been spent.
func (l *Lattice) moves(state int32, n model.Need) iter.Seq[move] {
	return func(yield func(move) bool) {
		for k := l.piecesAt[state].From; k < l.piecesAt[state].To; k++ {
			p := &l.pieces[k]
			for i := p.arcs.From; i < p.arcs.To && p.live && p.meets&(1<<n) != 0; i++ {
				if a := &l.arcs[i]; a.live && !yield(move{nil, k, i, a.cost, a.cost + l.toEnd[a.To][p.need]}) {
					return
				}
			}
		}
	}
}

type moveHeap []*move

func (h moveHeap) Len() int { return len(h) }

func (h moveHeap) Less(i, j int) bool { return h[i].total < h[j].total }

func (h moveHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }

func (h *moveHeap) Push(m any) { *h = append(*h, m.(*move)) }

func (h *moveHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// Solutions returns every solution once, the likeliest first. The first is the reading of
// [Analyzer.Analyze] if nothing is chosen. Each is found when it is asked for, in time and memory
// about linear in the length of the text.
func (l *Lattice) Solutions() iter.Seq[Solution] {
	return func(yield func(Solution) bool) {
		var waiting moveHeap
		for begun := (*move)(nil); yield(l.solution(l.complete(begun, &waiting))) && len(waiting) > 0; {
			begun = heap.Pop(&waiting).(*move)
		}
	}
}

// complete finishes a beginning in the cheapest way, and leaves each move that it passes over waiting.
func (l *Lattice) complete(last *move, waiting *moveHeap) *move {
	for {
		state, n, spent := l.first, model.Anything, 0.0
		if last != nil {
			state, n, spent = l.arcs[last.arc].To, l.pieces[last.piece].need, last.spent
		}
		var best *move
		for m := range l.moves(state, n) {
			next := &move{last, m.piece, m.arc, spent + m.spent, spent + m.total}
			if best == nil || next.total < best.total {
				best, next = next, best
			}
			if next != nil {
				heap.Push(waiting, next)
			}
		}
		if best == nil {
			return last
		}
		last = best
	}
}

func (l *Lattice) solution(last *move) (s Solution) {
	for m := last; m != nil; m = m.before {
		s.Segments = append(s.Segments, &l.Segments[l.pieces[m.piece].segment])
		if m != last {
			s.Sandhis = append(s.Sandhis, l.arcs[m.arc].describe())
		}
	}
	slices.Reverse(s.Segments)
	slices.Reverse(s.Sandhis)
	return s
}

func (a *arc) describe() Sandhi {
	j := Sandhi{Left: script.FromSLP1(a.tail.Text), Surface: script.FromSLP1(a.Surface), Rule: *a.Sutra}
	if a.Initial != 0 && a.Initial != grid.Foreign {
		j.Right = script.FromSLP1(string(a.Initial))
	}
	if a.Gap >= grid.Space && a.Split > 0 {
		j.Surface = script.FromSLP1(a.Surface[:a.Split] + " " + a.Surface[a.Split:])
	}
	return j
}
