package chart

import (
	"math"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Chart is the words that lie on some well-formed way from a state to the end of a line.
type Chart struct {
	grid.Grid
	Model        *model.Model
	Counts       model.Counter
	Vocabularies []*Dictionary
	Effort       Effort

	Words   []Word
	ByState []span.Span // the words that begin at each state
	Onward  []ByNeed    // for each state, the best score from it to the end of the line

	known    prefixTree
	runs     []run // the model's words that the forward search found, in order of state
	runsAt   []span.Span
	found    []Word // those of the vocabularies
	foundAt  []span.Span
	search   search
	onwardOf []exitScores
	names    []string // of lemmas from vocabularies
	cursors  [2]forms.Cursor
	wanted   []int32 // the exits to look up
	listed   []forms.Analysis
	guessing guessing
	kept     []int32
}

// Effort says how far the search goes. Its widths are in natural logarithms of probability.
type Effort struct {
	// Margin is how far a state may be behind the best at or after its place, and still be looked up.
	// WordMargin is the same for the end of a word.
	Margin, WordMargin float64
	// Beam is how far below the likeliest reading, by counts alone, a word may be and still be ranked.
	Beam float64
	// Least is the probability that a reading needs from the first pass to enter the second.
	Least float32
}

// The degrees of effort.
var (
	Exhaustive = Effort{Margin: math.Inf(1), WordMargin: math.Inf(1), Beam: 11, Least: 0.001}
	Usual      = Effort{Margin: 8, WordMargin: 9, Beam: 9, Least: 0.004}
	Fast       = Effort{Margin: 3, WordMargin: 7, Beam: 7, Least: 0.02}
)

// ByNeed has a score for each need that a word can have of the next.
type ByNeed [model.NumNeeds]float64

// Impossible is the score of what cannot be. Sums with it stay under Impossible/2.
const Impossible = -math.MaxFloat32

var unreached = ByNeed{Impossible, Impossible, Impossible}

// larger is max without its care for NaN and the sign of zero, which costs several instructions.
func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

func (b *ByNeed) best() float64 {
	return larger(b[model.Anything], larger(b[model.RestOfStem], b[model.Negatable]))
}

// unmet has, for each set of needs, what rules out the scores of the others when it is added to them.
var unmet = func() (sets [1 << model.NumNeeds]ByNeed) {
	for set := range sets {
		for need := range model.NumNeeds {
			if set&(1<<need) == 0 {
				sets[set][need] = Impossible
			}
		}
	}
	return sets
}()

// bestFor returns the best score among the needs that a word meets.
func (b *ByNeed) bestFor(meets uint8) float64 {
	u := &unmet[meets%(1<<model.NumNeeds)]
	return larger(b[0]+u[0], larger(b[1]+u[1], b[2]+u[2]))
}

// Build fills the chart for a text. It looks up words from the start of the line, at the states that
// are worth it. Then, from the end backwards, it keeps those that lead somewhere, and adds guesses
// and the words of dictionaries.
func (c *Chart) Build(source string) {
	c.Fill(c.Model.Rules, source)
	c.searchForward()
	n := len(c.States)
	c.Words, c.ByState, c.Onward = c.Words[:0], span.Resize(c.ByState, n), span.Resize(c.Onward, n)
	c.onwardOf = span.Resize(c.onwardOf, len(c.Exits))
	c.guessing.reset(len(c.Places))
	for s := int32(n - 1); s >= 0; s-- {
		first := len(c.Words)
		c.ByState[s].From = int32(first)
		switch {
		case c.States[s].Initial == 0:
			end := Word{State: s, Exit: -1, Lemma: model.BoundaryLemma, Phase: model.Boundary, Meets: 1 << model.Anything}
			c.Words = append(c.Words, end)
		case c.search.visited[s]:
			for _, r := range span.Part(c.runs, c.runsAt[s]) {
				c.addKnown(s, r)
			}
			for i := c.foundAt[s].From; i < c.foundAt[s].To; i++ {
				c.add(&c.found[i])
			}
			c.addWaiting(s)
			c.addPrefixed(s)
			c.addGuesses(s)
			c.addUnknown(s)
		default:
			c.addUnknown(s)
		}
		c.ByState[s] = span.Of(first, c.Words)
		c.settle(s)
	}
}

// add appends a word, which is not the privative, unless it leads nowhere.
func (c *Chart) add(w *Word) {
	beyond := c.beyondExit(w.Exit)[w.Phase.Need()]
	if beyond < Impossible/2 {
		return
	}
	w.Best, w.Meets = w.Prior+w.Origin.Bonus()+beyond, w.Meets|meetsOf[w.Phase]
	c.Words = append(c.Words, *w)
}

// settle records the best of a state's words for each need.
func (c *Chart) settle(s int32) {
	onward := unreached
	for i := c.ByState[s].From; i < c.ByState[s].To; i++ {
		w := &c.Words[i]
		if w.Banned {
			continue
		}
		for need, u := range &unmet[w.Meets%(1<<model.NumNeeds)] {
			onward[need] = larger(onward[need], w.Best+u)
		}
	}
	c.Onward[s] = onward
}

// meetsOf has, for each phase, a bit for each need that its words meet.
var meetsOf = [...]uint8{
	model.Nominal:      1<<model.Anything | 1<<model.RestOfStem | 1<<model.Negatable,
	model.Member:       1<<model.Anything | 1<<model.RestOfStem | 1<<model.Negatable,
	model.Unknown:      1<<model.Anything | 1<<model.RestOfStem | 1<<model.Negatable,
	model.Finite:       1 << model.Anything,
	model.Indeclinable: 1<<model.Anything | 1<<model.Negatable,
	model.Privative:    1<<model.Anything | 1<<model.RestOfStem,
}

// Allows reports whether a word may leave by a junction.
func (c *Chart) Allows(w *Word, j *grid.Junction) bool {
	switch {
	case j.Banned || w.Limit != 0 && j.To > w.Limit:
		return false
	case w.Phase != model.Member && w.Phase != model.Privative:
		return true
	case j.Gap == grid.Pause:
		return false
	case w.Phase == model.Privative: // a before a consonant, an before a vowel (Pāṇini 6.3.73-74)
		return (c.TailOf(w).Text == "n") == script.IsVowel(j.Initial)
	}
	return true
}

// beyond returns the score of the best way to the end of the line after a word.
func (c *Chart) beyond(w *Word) float64 {
	best, junctions, need := float64(Impossible), c.JunctionsOf(w.Exit), w.Phase.Need()
	for i := range junctions {
		if j := &junctions[i]; c.Allows(w, j) {
			best = max(best, c.Onward[j.To][need]-j.Penalty())
		}
	}
	return best
}

// exitScores remembers what beyondExit gave.
type exitScores struct {
	scores ByNeed
	known  bool
}

// beyondExit is beyond while the chart is built, when nothing is banned, for all words but the
// privative.
func (c *Chart) beyondExit(exit int32) *ByNeed {
	memo := &c.onwardOf[exit]
	if !memo.known {
		c.scoreExit(memo, c.JunctionsOf(exit))
	}
	return &memo.scores
}

func (c *Chart) scoreExit(memo *exitScores, junctions []grid.Junction) {
	free, bound := float64(Impossible), float64(Impossible)
	for i := range junctions {
		j := &junctions[i]
		onward := &c.Onward[j.To]
		free = larger(free, onward[model.Anything]-j.Penalty())
		if j.Gap != grid.Pause {
			bound = larger(bound, onward[model.RestOfStem]-j.Penalty())
		}
	}
	memo.scores[model.Anything], memo.scores[model.RestOfStem], memo.scores[model.Negatable] = free, bound, Impossible
	memo.known = true
}

// guessBeam is the beam for guesses, which are many.
const guessBeam = 7

// Prune lists in order the words that lie on a reading within the beam, by their priors alone, and
// sets their Reach. It also returns the score of the best reading.
func (c *Chart) Prune() (words []int32, top float64) {
	c.kept = c.kept[:0]
	c.search.reset(c)
	top = c.Onward[c.start()][model.Anything]
	for s, words := range c.ByState {
		for i := words.From; i < words.To; i++ {
			w := &c.Words[i]
			before := c.search.reach[s].bestFor(w.Meets)
			loss := top - before - w.Best
			if w.Banned || loss > c.Effort.Beam || w.Origin == FromGuess && loss > guessBeam {
				continue
			}
			c.kept, w.Reach = append(c.kept, i), before+w.Prior+w.Origin.Bonus()
			if w.Phase != model.Boundary {
				c.push(w, w.Reach)
			}
		}
	}
	return c.kept, top
}

// start returns the state at the start of the line.
func (c *Chart) start() int32 { return c.JunctionsOf(0)[0].To }

// Rescore finds the best ways onward again, after words were banned.
func (c *Chart) Rescore() {
	for s := int32(len(c.States) - 1); s >= 0; s-- {
		for i := c.ByState[s].From; i < c.ByState[s].To; i++ {
			if w := &c.Words[i]; w.Phase != model.Boundary {
				w.Best = w.Prior + w.Origin.Bonus() + c.beyond(w)
			}
		}
		c.settle(s)
	}
}
