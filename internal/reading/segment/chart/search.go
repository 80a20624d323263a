package chart

import (
	"math/bits"

	"nirukta/internal/base/prefetch"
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
	matches []match   // at the state at hand
	scouts  []scout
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
	c.warm()
	s.visited, s.before = span.Resize(s.visited, n), span.Resize(s.before, n)
	s.spelt = span.Resize(s.spelt, len(c.Places))
	c.found, c.foundAt, c.names = c.found[:0], span.Resize(c.foundAt, n), c.names[:0]
	c.runs, c.runsAt = c.runs[:0], span.Resize(c.runsAt, n)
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
		first, firstRun := len(c.found), len(c.runs)
		c.findKnown(id)
		c.runsAt[id] = span.Of(firstRun, c.runs)
		c.findListed(id)
		s.visited[id], c.foundAt[id] = true, span.Of(first, c.found)
		for _, r := range c.runs[firstRun:] {
			c.pushRun(r, reach)
		}
		for i := first; i < len(c.found); i++ {
			w := &c.found[i]
			c.push(w, reach.bestFor(w.Meets)+w.Prior+w.Origin.Bonus())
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

// A run is some forms of the prefix tree that fit between a state and an exit.
type run struct {
	exit  int32
	forms span.Span
}

// A match is a prefix and a tail that fit before an exit.
type match struct {
	body               uint64 // the hash of the prefix
	prefix, list, exit int32
}

// findKnown finds the model's forms at a state. It goes in three rounds, so that the memory which one
// asks for has come by the next.
func (c *Chart) findKnown(s int32) {
	t := &c.known
	c.matchPrefixes(&c.States[s])
	for i := range c.search.matches {
		m := &c.search.matches[i]
		if !t.isListed(m.list) {
			t.makeList(m.list, m.prefix, m.body, c.Exits[m.exit].Tail)
		}
		if forms := t.lists[m.list].forms; forms.Len() > 0 {
			prefetch.Item(&t.forms[forms.From])
		}
	}
	for _, m := range c.search.matches {
		c.addRun(s, m.exit, t.lists[m.list].forms)
	}
}

// matchPrefixes walks the prefix tree along the line.
func (c *Chart) matchPrefixes(state *grid.State) {
	t, matches := &c.known, c.search.matches[:0]
	for exit := state.Lone.From; exit < state.Lone.To; exit++ {
		if root, tail := &t.prefixes[0], c.Exits[exit].Tail; root.tails&(1<<tail) != 0 {
			matches = append(matches, match{list: root.listOf(tail), exit: exit})
		}
	}
	body := counts.Extend(0, state.Initial)
	for id, at := t.child(0, state.Initial), int(state.At)+1; id != 0 && !c.Ends(at); at++ {
		p := &t.prefixes[id]
		for tails := p.tails & c.Places[at].Tails; tails != 0; tails &= tails - 1 {
			tail := uint8(bits.TrailingZeros64(tails))
			prefetch.Item(&t.lists[p.listOf(tail)])
			matches = append(matches, match{body, id, p.listOf(tail), c.ExitAt(at, tail)})
		}
		if k := c.Keys[at]; k != grid.Skipped {
			id, body = t.child(id, k), counts.Extend(body, k)
		}
	}
	c.search.matches = matches
}

// addRun adds as a run those of a list of forms that are common enough.
func (c *Chart) addRun(s, exit int32, list span.Span) {
	least, forms, end := c.leastLogCount(s, exit), c.known.forms, list.From
	for end < list.To && forms[end].weight() >= least {
		end++
	}
	if end > list.From {
		c.runs = append(c.runs, run{exit, span.Span{From: list.From, To: end}})
	}
}

// pushRun is [Chart.push] for the words of a run. Of those with one need, only the best can matter.
func (c *Chart) pushRun(r run, reach *ByNeed) {
	best := unreached
	for i := r.forms.From; i < r.forms.To; i++ {
		f := &c.known.forms[i]
		score, need := reach.bestFor(f.meets)+(f.logCount-c.Model.LogWords), f.phase.Need()
		if score > best[need] {
			best[need] = score
			c.push(&Word{Exit: r.exit, Phase: f.phase}, score)
		}
	}
}

// describe makes w the word of a form between a state and an exit.
func (c *Chart) describe(w *Word, f *form, s, exit int32) {
	w.State, w.Exit, w.Prior = s, exit, f.logCount-c.Model.LogWords
	w.Lemma, w.Key, w.Cells = f.lemma, f.key, c.known.cellsOf(f)
	w.Count, w.LemmaCount, w.Phase, w.Meets = f.count, f.lemmaCount, f.phase, f.meets
}

// addKnown is [Chart.add] for the words of a run.
func (c *Chart) addKnown(s int32, r run) {
	onward := c.beyondExit(r.exit)
	for i := r.forms.From; i < r.forms.To; i++ {
		f := &c.known.forms[i]
		beyond := onward[f.phase.Need()]
		if f.phase == model.Privative {
			beyond = c.beyond(&Word{Exit: r.exit, Phase: f.phase})
		}
		if beyond > Impossible/2 {
			c.Words = append(c.Words, Word{})
			w := &c.Words[len(c.Words)-1]
			c.describe(w, f, s, r.exit)
			w.Best = w.Prior + beyond
		}
	}
}
