package chart

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/base/trie"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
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
		s.before[id] = slices.Max(reach[:])
		s.arrive(at, s.before[id])
		if state.Initial == 0 || !c.Ends(at) && s.before[id]+c.Effort.Margin < s.lead[at] {
			continue
		}
		first := len(c.found)
		c.findKnown(id)
		c.weigh(first)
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

// findKnown walks the model's stems along the line, and each stem's paradigms after it.
func (c *Chart) findKnown(s int32) {
	m, state := c.Model, &c.States[s]
	c.foundAt[s].From = int32(len(c.found))
	for exit := state.Lone.From; exit < state.Lone.To; exit++ {
		for _, lone := range m.Lone[c.Exits[exit].Tail] {
			c.addForm(s, exit, lone.Lemma, 0, lone.Cells)
		}
	}
	body := counts.Extend(0, state.Initial)
	for node, at := m.Stems.Child(state.Initial), int(state.At)+1; node != "" && !c.Ends(at); at++ {
		for p := model.Postings(node.Value()); p != ""; p = p.Rest() {
			c.findEndings(s, at, p.Lemma(), body, m.Paradigm(p))
		}
		for c.Keys[at] == grid.Skipped {
			at++
		}
		node, body = node.Child(c.Keys[at]), counts.Extend(body, c.Keys[at])
	}
}

func (c *Chart) findEndings(s int32, at int, lemma int32, body uint64, node trie.Node) {
	for ; node != "" && !c.Ends(at); at++ {
		if tails := c.Places[at].Tails; tails != 0 && node.HasValue() {
			for rest := model.Cells(node.Value()); rest != "" && tails>>rest.Tail() != 0; {
				if tails>>rest.Tail()&1 == 0 {
					rest = rest.Rest()
					continue
				}
				var cells model.Cells
				cells, rest = c.Model.FirstWord(rest)
				c.addForm(s, c.ExitAt(at, cells.Tail()), lemma, body, cells)
			}
		}
		if k := c.Keys[at]; k != grid.Skipped {
			node, body = node.Child(k), counts.Extend(body, k)
		}
	}
}

// addForm adds a form of one of the model's lemmas, given the hash of its body. It is not yet weighed.
func (c *Chart) addForm(s, exit, lemma int32, body uint64, cells model.Cells) {
	count := c.Counts.Lemma(lemma)
	if count == 0 || count.Log()+1 < c.leastLogCount(s, exit) {
		return
	}
	phase := c.Model.PhaseOf(lemma, c.Model.ClassOf(cells))
	key := model.WordKey(lemma, counts.Extend(body, cells.Tail()), phase)
	for i := int(c.foundAt[s].From); i < len(c.found); i++ {
		if old := &c.found[i]; old.Key == key && old.Exit == exit { // the same form from another of the lemma's stems
			old.Cells += cells
			return
		}
	}
	c.found = append(c.found, Word{
		State: s, Exit: exit, Lemma: lemma, Cells: cells, Phase: phase, Key: key, LemmaCount: count,
	})
}

// weigh gives the words found from an index on their priors, and drops those that nothing vouches for.
func (c *Chart) weigh(from int) {
	words, kept := c.found[from:], from
	for i := range words { // in a loop of their own, so that the waits for memory overlap
		words[i].Count = c.Counts.Level(words[i].Key)
	}
	for i := range words {
		w := &words[i]
		expected := float64(w.LemmaCount.Count() * c.Model.Share(w.Cells))
		if w.Count == 0 && expected == 0 {
			continue
		}
		logCount := exact.Log(w.Count.Count() + float64(0.5*expected)/(1+expected))
		if logCount < c.leastLogCount(w.State, w.Exit) {
			continue
		}
		w.Prior = logCount - c.Model.LogWords
		w.Meets = meetsOf[w.Phase]
		if w.Phase == model.Indeclinable && c.Model.Lemma(w.Lemma).Has(model.EndsCompounds) {
			w.Meets |= 1 << model.RestOfStem
		}
		c.found[kept] = *w
		kept++
	}
	c.found = c.found[:kept]
}
