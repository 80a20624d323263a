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
	Places    []Place // one for each letter, and one for the end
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
	At     int32 // the place of the state it leads to
	To     int32 // that state
	Gap    Gap
	Kind   RuleKind // the rule's, unless the gap excuses it
	Banned bool     // the lattice does not offer it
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
		j.To = g.stateAt(int(j.At), g.initialAfter(j))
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

func (g *Grid) initialAfter(j *Junction) byte {
	if j.Rule != &g.Rules.plain {
		return j.Initial
	}
	if c := g.Letter(int(j.At)); c != Avagraha {
		return c
	}
	return 'a'
}

func (g *Grid) addJunction(j Junction) {
	g.Junctions = append(g.Junctions, j)
	g.Places[j.At].initials |= 1 << LetterRank[g.initialAfter(&j)]
}

func (g *Grid) addRawExit(at int) {
	g.Places[at].RawExit = int32(len(g.Exits))
	first := len(g.Junctions)
	g.addJunction(Junction{Rule: &g.Rules.plain, At: int32(at), Gap: min(g.gaps[at], Space)})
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
	for _, rule := range rules[LetterRank[g.Letter(at+1)]] {
		made, ok := g.fit(rule, at)
		if !ok {
			continue
		}
		if tails&(1<<rule.tail) == 0 {
			tails |= 1 << rule.tail
			g.Exits = append(g.Exits, Exit{int32(at), rule.tail, span.Of(len(g.Junctions), g.Junctions)})
		}
		g.addJunction(made)
		g.Exits[len(g.Exits)-1].Junctions.To++
	}
	return tails
}

// fit places a rule whose first two letters are known to fit.
func (g *Grid) fit(j *Rule, at int) (Junction, bool) {
	end := at + len(j.Surface)
	if end > len(g.Letters) || j.Initial == 0 && end != len(g.Letters) || j.next != 0 && g.Letter(end) != j.next {
		return Junction{}, false
	}
	for i := 1; i < len(j.Surface); i++ {
		if g.Letters[at+i] != j.Surface[i] || g.Ends(at+i) && i != int(j.Split) {
			return Junction{}, false
		}
	}
	made := Junction{Rule: j, At: int32(end - 1), Kind: j.Kind}
	if j.Initial == 0 {
		made.At, made.Gap = int32(end), Space
	} else if j.Split != Fused {
		made.Gap = g.gaps[at+int(j.Split)]
		if j.Kind == Unjoined && (made.Gap == Hyphen || made.Gap == Pause) {
			made.Kind = Usual
		}
	}
	return made, true
}

// Penalty is the junction's cost in the first pruning.
func (j *Junction) Penalty() float64 {
	switch {
	case j.Kind == Usual:
		return 0
	case j.Kind == Unjoined && j.Gap == NoGap:
		return j.cost + unspacedCost
	}
	return j.cost
}

// Regular reports whether the grammar, or a written gap, accounts for the junction.
func (j *Junction) Regular() bool {
	return j.Kind <= Optional || j.Kind == Unjoined && j.Gap != NoGap
}

func (g *Grid) stateAt(at int, initial byte) int32 {
	p := &g.Places[at]
	return p.firstState + int32(bits.OnesCount64(p.initials&(1<<LetterRank[initial]-1)))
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
