package grid

import (
	"math/bits"

	"nirukta/internal/base/span"
)

// A Grid is every place in a line where, by sandhi alone, one word could end and another begin.
//
// A word runs from a state to an exit. A junction leads from an exit to a later state.
type Grid struct {
	Line
	Rules     *RuleSet
	States    []State // in order: every junction leads to a later one, and the last is the end of the line
	Exits     []Exit  // exits[0] is the start of the line
	Junctions []Junction
	Places    []Place  // one for each letter, and one for the end
	ahead     []window // for each place
}

// A State is the first letter of a word, which sandhi may have hidden, at the place of a written one.
type State struct {
	At      int32
	Initial byte
	Lone    span.Span // the exits of the words that consist of this letter alone
}

// An Exit is a tail that can lie at a place.
type Exit struct {
	At        int32
	Tail      uint8
	Junctions span.Span
}

// A Junction is a rule at a place.
type Junction struct {
	*Rule
	At      int32 // the place of the state it leads to
	To      int32 // that state
	Gap     Gap
	Kind    RuleKind // the rule's, unless the gap excuses it
	Banned  bool     // the lattice does not offer it
	rank    uint8    // of the letter of that state
	penalty float32
}

// A Place holds the states and exits at one letter, as sets of letter ranks and of tails.
type Place struct {
	initials, Tails       uint64
	firstState, FirstExit int32
	RawExit               int32 // the exit of an unknown stretch that ends before this letter, or 0
}

const NoTail = MaxTails // of the start of the line, and of unknown stretches

// Fill fills the grid for a text.
func (g *Grid) Fill(rs *RuleSet, source string) {
	g.read(source)
	g.ahead = g.windows(g.ahead)
	n := len(g.Letters)
	g.Rules, g.States, g.Exits, g.Junctions = rs, g.States[:0], g.Exits[:0], g.Junctions[:0]
	g.Places = span.Resize(g.Places, n+1)
	g.addRawExit(0)
	for at := range n + 1 {
		if at > 0 && (g.Ends(at) || g.HasForeign && g.nearForeign(at)) {
			g.addRawExit(at)
		}
		if at < n && !g.Ends(at) {
			g.Places[at].FirstExit = int32(len(g.Exits))
			g.Places[at].Tails = g.addExits(at, &g.Rules.byPair[LetterRank[g.Letters[at]]])
		}
		g.addStates(at)
	}
	for i := range g.Junctions {
		j := &g.Junctions[i]
		p := &g.Places[j.At]
		j.To = p.firstState + int32(bits.OnesCount64(p.initials&(1<<(j.rank%64)-1)))
	}
}

// ForeignReach is how many Sanskrit letters an unknown stretch may take in on each side of a foreign one.
const ForeignReach = 8

func (g *Grid) nearForeign(at int) bool {
	for i := at - 1; i >= max(0, at-ForeignReach) && !g.Ends(i+1); i-- {
		if g.Letters[i] == Foreign {
			return true
		}
	}
	return false
}

func (g *Grid) addRawExit(at int) {
	g.Places[at].RawExit = int32(len(g.Exits))
	first, initial := len(g.Junctions), g.Letter(at)
	if initial == Avagraha {
		initial = 'a'
	}
	g.lead(&filedRule{rule: &g.Rules.plain, rank: LetterRank[initial]}, at, min(g.gaps[at], Space), Usual)
	g.Exits = append(g.Exits, Exit{int32(max(0, at-1)), NoTail, span.Of(first, g.Junctions)})
}

// addStates lists the states at a place. The exits of a one-letter word (ā, u, the privative) are
// found as if the state's letter were written there, and can add states at the same place.
func (g *Grid) addStates(at int) {
	p := &g.Places[at]
	p.firstState = int32(len(g.States))
	for rank := 0; p.initials>>rank != 0; rank++ {
		rank += bits.TrailingZeros64(p.initials >> rank)
		initial, first := Alphabet[rank], len(g.Exits)
		g.addExits(at, &g.Rules.lone[rank])
		g.States = append(g.States, State{int32(at), initial, span.Of(first, g.Exits)})
	}
}

// addExits adds an exit for each tail with a rule that fits at a place, and returns those tails. The
// rules begin with the letter there.
func (g *Grid) addExits(at int, rules *bySecondLetter) (tails uint64) {
	list := &rules[LetterRank[g.Letter(at+1)]]
	for first := 0; first < len(list.rules); first += 64 {
		for fitting := fits(list.patterns[first:], g.ahead[at]); fitting != 0; fitting &= fitting - 1 {
			r := &list.rules[first+bits.TrailingZeros64(fitting)]
			if tail := uint64(1) << (r.tail % MaxTails); tails&tail == 0 {
				tails |= tail
				g.Exits = append(g.Exits, Exit{int32(at), r.tail, span.Of(len(g.Junctions), g.Junctions)})
			}
			g.addJunction(r, at)
			g.Exits[len(g.Exits)-1].Junctions.To++
		}
	}
	return tails
}

// addJunction places a rule that fits.
func (g *Grid) addJunction(r *filedRule, at int) {
	end := at + int(r.size)
	place, gap, kind := end-1, NoGap, r.kind
	if r.rank == 0 {
		place, gap = end, Space
	} else if r.split != Fused {
		gap = g.gaps[at+int(r.split)]
		if kind == Unjoined && (gap == Hyphen || gap == Pause) {
			kind = Usual
		}
	}
	g.lead(r, place, gap, kind)
}

// lead adds a junction to a state at a place.
func (g *Grid) lead(r *filedRule, at int, gap Gap, kind RuleKind) {
	g.Junctions = append(g.Junctions, Junction{})
	j := &g.Junctions[len(g.Junctions)-1]
	j.Rule, j.At, j.Gap, j.Kind = r.rule, int32(at), gap, kind
	j.rank, j.penalty = r.rank, float32(penalty(float64(r.cost), gap, kind))
	g.Places[at].initials |= 1 << (r.rank % 64)
}

// Penalty is the junction's cost in the first pruning.
func (j *Junction) Penalty() float64 { return float64(j.penalty) }

// Regular reports whether the grammar, or a written gap, accounts for the junction.
func (j *Junction) Regular() bool {
	return j.Kind <= Optional || j.Kind == Unjoined && j.Gap != NoGap
}

// ExitAt returns the exit with a tail at a place, or 0.
func (g *Grid) ExitAt(at int, tail uint8) int32 {
	p := &g.Places[at]
	if p.Tails&(1<<tail) == 0 {
		return 0
	}
	return p.FirstExit + int32(bits.OnesCount64(p.Tails&(1<<tail-1)))
}

// LoneExit returns the exit of the one-letter word with a tail at a state, or 0.
func (g *Grid) LoneExit(s *State, tail uint8) int32 {
	for e := s.Lone.From; e < s.Lone.To; e++ {
		if g.Exits[e].Tail == tail {
			return e
		}
	}
	return 0
}

// Follow returns the exit with a tail that lies after the letters of body, read from a place, or 0.
func (g *Grid) Follow(at int, body string, tail uint8) int32 {
	for ; !g.Ends(at); at++ {
		if body == "" {
			if e := g.ExitAt(at, tail); e != 0 {
				return e
			}
		}
		if k := g.Keys[at]; k != Skipped {
			if body == "" || body[0] != k {
				break
			}
			body = body[1:]
		}
	}
	return 0
}

func (g *Grid) JunctionsOf(exit int32) []Junction {
	return span.Part(g.Junctions, g.Exits[exit].Junctions)
}
