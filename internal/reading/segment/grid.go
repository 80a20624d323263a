package segment

import (
	"math/bits"
	"slices"

	"nirukta/internal/grammar/script"
)

// A grid is every place in a line where, by sandhi alone, one word could end and another begin.
//
// A word runs from a state to an exit. A junction leads from an exit to a later state.
type grid struct {
	line
	joinery   *joinery
	states    []state // in order: every junction leads to a later one, and the last is the end of the line
	exits     []exit  // exits[0] is the start of the line
	junctions []junction
	places    []place // one for each letter, and one for the end
}

// A state is the first letter of a word, which sandhi may have hidden, at the place of a written one.
type state struct {
	at      int32
	initial byte
	lone    span // the exits of the words that consist of this letter alone
}

// An exit is a tail that can lie at a place.
type exit struct {
	at        int32
	tail      uint8
	junctions span
}

// A junction is a joint at a place.
type junction struct {
	*joint
	at     int32 // the place of the state it leads to
	to     int32 // that state
	gap    gap
	kind   jointKind // the joint's, unless the gap excuses it
	banned bool      // the lattice does not offer it
}

// A place holds the states and exits at one letter, as sets of letter ranks and of tails.
type place struct {
	initials, tails       uint64
	firstState, firstExit int32
	rawExit               int32 // the exit of an unknown stretch that ends before this letter, or 0
}

// A span is a range of indexes.
type span struct{ from, to int32 }

func spanOf[T any](from int, upTo []T) span { return span{int32(from), int32(len(upTo))} }

func part[T any](all []T, s span) []T { return all[s.from:s.to] }

// resize returns n zero values, in the memory of s if there is room.
func resize[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

const noTail = maxTails // of the start of the line, and of unknown stretches

// lay fills the grid for a text.
func (g *grid) lay(js *joinery, source string) {
	g.read(source)
	n := len(g.letters)
	g.joinery, g.states, g.exits, g.junctions = js, g.states[:0], g.exits[:0], g.junctions[:0]
	g.places = resize(g.places, n+1)
	g.addRawExit(0)
	for at := range n + 1 {
		if at > 0 && (g.ends(at) || g.nearForeign(at)) {
			g.addRawExit(at)
		}
		if at < n && !g.ends(at) {
			g.places[at].firstExit = int32(len(g.exits))
			g.places[at].tails = g.addExits(at, g.letters[at], func(*joint) bool { return true })
		}
		g.addStates(at)
	}
	for i := range g.junctions {
		j := &g.junctions[i]
		j.to = g.stateAt(int(j.at), g.initialAfter(j))
	}
}

// foreignReach is how many Sanskrit letters an unknown stretch may take in on each side of a foreign one.
const foreignReach = 8

func (g *grid) nearForeign(at int) bool {
	for i := at - 1; i >= max(0, at-foreignReach) && !g.ends(i+1); i-- {
		if g.letters[i] == foreign {
			return true
		}
	}
	return false
}

func (g *grid) initialAfter(j *junction) byte {
	if j.joint != &g.joinery.plain {
		return j.initial
	}
	if c := g.letter(int(j.at)); c != avagraha {
		return c
	}
	return 'a'
}

func (g *grid) addJunction(j junction) {
	g.junctions = append(g.junctions, j)
	g.places[j.at].initials |= 1 << letterRank[g.initialAfter(&j)]
}

func (g *grid) addRawExit(at int) {
	g.places[at].rawExit = int32(len(g.exits))
	first := len(g.junctions)
	g.addJunction(junction{joint: &g.joinery.plain, at: int32(at), gap: min(g.gaps[at], space)})
	g.exits = append(g.exits, exit{int32(max(0, at-1)), noTail, spanOf(first, g.junctions)})
}

// addStates lists the states at a place. The exits of a one-letter word (ā, u, the privative) are
// found as if the state's letter were written there, and can add states at the same place.
func (g *grid) addStates(at int) {
	p := &g.places[at]
	p.firstState = int32(len(g.states))
	for rank := 0; p.initials>>rank != 0; rank++ {
		rank += bits.TrailingZeros64(p.initials >> rank)
		initial, first := alphabet[rank], len(g.exits)
		if script.IsVowel(initial) || initial == 'v' {
			g.addExits(at, initial, func(j *joint) bool {
				word := g.joinery.tails[j.tail].Text
				later := len(j.surface) > 1 || j.initial == 0 || int(letterRank[j.initial]) > rank
				plain := len(word) == 1 && word[0] == initial && j.split != fused
				return later && (plain || (word == "A" || word == "u") && j.kind == usual)
			})
		}
		g.states = append(g.states, state{int32(at), initial, spanOf(first, g.exits)})
	}
}

// addExits adds an exit for each tail with a joint that fits at a place, and returns those tails.
func (g *grid) addExits(at int, first byte, allow func(*joint) bool) (tails uint64) {
	for _, j := range g.joinery.byPair[letterRank[first]][letterRank[g.letter(at+1)]] {
		made, ok := g.fit(j, at)
		if !ok || !allow(j) {
			continue
		}
		if tails&(1<<j.tail) == 0 {
			tails |= 1 << j.tail
			g.exits = append(g.exits, exit{int32(at), j.tail, spanOf(len(g.junctions), g.junctions)})
		}
		g.addJunction(made)
		g.exits[len(g.exits)-1].junctions.to++
	}
	return tails
}

// fit places a joint whose first two letters are known to fit.
func (g *grid) fit(j *joint, at int) (junction, bool) {
	end := at + len(j.surface)
	if end > len(g.letters) || j.initial == 0 && end != len(g.letters) || j.next != 0 && g.letter(end) != j.next {
		return junction{}, false
	}
	for i := 1; i < len(j.surface); i++ {
		if g.letters[at+i] != j.surface[i] || g.ends(at+i) && i != int(j.split) {
			return junction{}, false
		}
	}
	made := junction{joint: j, at: int32(end - 1), kind: j.kind}
	if j.initial == 0 {
		made.at, made.gap = int32(end), space
	} else if j.split != fused {
		made.gap = g.gaps[at+int(j.split)]
		if j.kind == unjoined && (made.gap == hyphen || made.gap == pause) {
			made.kind = usual
		}
	}
	return made, true
}

// penalty is the junction's cost in the first pruning.
func (j *junction) penalty() float64 {
	switch {
	case j.kind == usual:
		return 0
	case j.kind == unjoined && j.gap == noGap:
		return j.cost + unspacedCost
	}
	return j.cost
}

// regular reports whether the grammar, or a written gap, accounts for the junction.
func (j *junction) regular() bool {
	return j.kind <= optional || j.kind == unjoined && j.gap != noGap
}

func (g *grid) stateAt(at int, initial byte) int32 {
	p := &g.places[at]
	return p.firstState + int32(bits.OnesCount64(p.initials&(1<<letterRank[initial]-1)))
}

// exitAt returns the exit with a tail at a place, or 0.
func (g *grid) exitAt(at int, tail uint8) int32 {
	p := &g.places[at]
	if p.tails&(1<<tail) == 0 {
		return 0
	}
	return p.firstExit + int32(bits.OnesCount64(p.tails&(1<<tail-1)))
}

// loneExit returns the exit of the one-letter word with a tail at a state, or 0.
func (g *grid) loneExit(s *state, tail uint8) int32 {
	for e := s.lone.from; e < s.lone.to; e++ {
		if g.exits[e].tail == tail {
			return e
		}
	}
	return 0
}

// follow returns the exit with a tail that lies after the letters of body, read from a place, or 0.
func (g *grid) follow(at int, body string, tail uint8) int32 {
	for ; !g.ends(at); at++ {
		if body == "" {
			if e := g.exitAt(at, tail); e != 0 {
				return e
			}
		}
		if k := g.keys[at]; k != skipped {
			if body == "" || body[0] != k {
				break
			}
			body = body[1:]
		}
	}
	return 0
}

func (g *grid) junctionsOf(exit int32) []junction { return part(g.junctions, g.exits[exit].junctions) }
