package chart

import (
	"math/bits"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// Most states lie inside some likely word, and only unlikely fragments lead to them. So the search goes
// from the start of the line, and passes over a state that is far behind another at or after its place.

// A search holds the scores of the best ways from the start of the line.
type search struct {
	reach   []ByNeed  // for each state
	atPlace []float64 // the best of the states at each place
	lead    []float64 // for each place from the one at hand, the best at or after it, with its credit
	at      int       // the place at hand
	visited []bool    // for each state, whether its words were looked up
	spelt   []float64 // for each place, the cost of spelling the line up to it
	top     float64   // about the score of the best reading
	before  []float64 // for each state, about the best score of reaching it, by a guess if need be
	matches []match   // at the state at hand, in order
}

func (s *search) reset(c *Chart) {
	s.reach, s.at = span.Resize(s.reach, len(c.States)), 0
	s.atPlace, s.lead = span.Resize(s.atPlace, len(c.Places)), span.Resize(s.lead, len(c.Places))
	for i := range s.reach {
		s.reach[i] = unreached
	}
	for i := range s.atPlace {
		s.atPlace[i], s.lead[i] = Impossible, Impossible
	}
	s.reach[c.start()][model.Anything], s.atPlace[0] = 0, 0
}

// push records the score of reaching the states after a word.
func (c *Chart) push(w *Word, score float64) {
	s, junctions, need := &c.search, c.JunctionsOf(w.Exit), w.Phase.Need()
	for i := range junctions {
		j := &junctions[i]
		if after := score - j.Penalty(); after > s.reach[j.To][need] && c.Allows(w, j) {
			s.reach[j.To][need] = after
			s.arrive(int(j.At), after)
		}
	}
}

// Before any guess is made, the search expects one to cost its spelling and guessCost, and to have at
// least guessLength letters.
const guessCost, guessLength = 8, 3

// guessTo returns about the score of reaching a place by a guess, given that for the place before.
func (c *Chart) guessTo(at int, before float64) float64 {
	letterCost := func(at int) float64 {
		if at < 2 || c.Keys[at] == grid.Skipped {
			return 3
		}
		return c.Model.LetterCost(c.Keys[at-2], c.Keys[at-1], c.Keys[at])
	}
	s := &c.search
	s.spelt[at] = s.spelt[at-1] + letterCost(at-1)
	from := max(0, at-guessLength)
	return max(before-(s.spelt[at]-s.spelt[at-1]), s.atPlace[from]-guessCost-(s.spelt[at]-s.spelt[from]))
}

func (c *Chart) searchForward() {
	s, n := &c.search, len(c.States)
	s.reset(c)
	c.known.prepare(c.Model, c.Counts)
	s.visited, s.before = span.Resize(s.visited, n), span.Resize(s.before, n)
	s.spelt = span.Resize(s.spelt, len(c.Places))
	c.found, c.foundAt, c.names = c.found[:0], span.Resize(c.foundAt, n), c.names[:0]
	at, byGuess := 0, float64(Impossible) // the score of reaching a place by a guess
	for id := range int32(n) {
		state := &c.States[id]
		for ; at < int(state.At); at++ {
			byGuess = c.guessTo(at+1, byGuess)
		}
		reach := &s.reach[id]
		s.at = at
		reach[model.Anything] = max(reach[model.Anything], byGuess)
		s.before[id] = reach.best()
		s.arrive(at, s.before[id])
		if state.Initial == 0 || !c.Ends(at) && s.before[id]+c.Effort.Margin < s.lead[at] {
			continue
		}
		first := len(c.found)
		c.findKnown(id)
		c.findListed(id, first)
		s.visited[id], c.foundAt[id] = true, span.Of(first, c.found)
		for i := first; i < len(c.found); i++ {
			w := &c.found[i]
			c.push(w, reach.bestFor(w)+w.Prior+w.Origin.Bonus())
		}
	}
	s.top = s.reach[n-1][model.Anything]
}

// arrive records a score at a place.
func (s *search) arrive(at int, score float64) {
	const letterCredit = 0.5 // what a state is given for each letter that it is ahead of another
	s.atPlace[at] = max(s.atPlace[at], score)
	for ; at >= s.at && score > s.lead[at]; at-- {
		s.lead[at] = score
		score += letterCredit
	}
}

// leastLogCount returns the logarithm of the count that a word needs, so as not to end far behind.
func (c *Chart) leastLogCount(state, exit int32) float64 {
	after := c.JunctionsOf(exit)[0].At
	return c.search.lead[after] - c.Effort.WordMargin - c.search.before[state] + c.Model.LogWords
}

// findKnown walks the model's forms along the line.
func (c *Chart) findKnown(s int32) {
	t, state := &c.known, &c.States[s]
	for exit := state.Lone.From; exit < state.Lone.To; exit++ {
		if tail := c.Exits[exit].Tail; t.prefixes[0].tails&(1<<tail) != 0 {
			c.noteForms(s, exit, t.formsOf(&t.prefixes[0], 0, tail))
			c.addNoted(s)
		}
	}
	body := counts.Extend(0, state.Initial)
	for id, at := t.child(0, state.Initial), int(state.At)+1; id != 0 && !c.Ends(at); at++ {
		p := &t.prefixes[id]
		for tails := p.tails & c.Places[at].Tails; tails != 0; tails &= tails - 1 {
			tail := uint8(bits.TrailingZeros64(tails))
			c.noteForms(s, c.ExitAt(at, tail), t.formsOf(p, body, tail))
		}
		if k := c.Keys[at]; k != grid.Skipped {
			id, body = t.child(id, k), counts.Extend(body, k)
		}
	}
	c.addNoted(s)
}

// A match is a form of the prefix tree that fits before an exit.
type match struct {
	order      uint64 // by stem and lemma, then by exit, then by phase
	form, exit int32
}

// noteForms adds to the matches those forms that are common enough.
func (c *Chart) noteForms(s, exit int32, forms span.Span) {
	least, matches := c.leastLogCount(s, exit), c.search.matches
	for id := forms.From; id < forms.To && c.known.forms[id].reach >= least; id++ {
		f := &c.known.forms[id]
		m := match{uint64(f.posting)<<40 | uint64(exit)<<8 | uint64(f.phase), id, exit}
		i := len(matches)
		matches = append(matches, m)
		for ; i > 0 && matches[i-1].order > m.order; i-- {
			matches[i] = matches[i-1]
		}
		matches[i] = m
	}
	c.search.matches = matches
}

// addNoted makes words of the matches.
func (c *Chart) addNoted(s int32) {
	first := len(c.found)
	c.found = span.Extend(c.found, len(c.search.matches))
	for i, m := range c.search.matches {
		w, f := &c.found[first+i], &c.known.forms[m.form]
		w.State, w.Exit, w.Prior = s, m.exit, f.logCount-c.Model.LogWords
		w.Lemma, w.Key, w.Cells = f.lemma, f.key, f.cells
		w.Count, w.LemmaCount, w.Phase, w.Meets = f.count, f.lemmaCount, f.phase, f.meets
	}
	c.search.matches = c.search.matches[:0]
}
