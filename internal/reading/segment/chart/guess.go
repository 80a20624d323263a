package chart

import (
	"math/bits"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// ShortestStem is the fewest letters of a guessed stem.
const ShortestStem = 2

const (
	newLemmaCost   = 4.5 // about one word in a hundred has a lemma that the corpus lacks
	longestStem    = 28
	guessesAtPlace = 5 // endings tried after a stem
	guessesAtState = 6
)

// A fitting is an ending that fits the line after some stem.
type fitting struct {
	ending      *model.Ending
	exit, stop  int32 // stop is where the stem ends
	prior, best float64
}

// guessing keeps, for each place, the likeliest endings that begin there.
type guessing struct {
	fittings []fitting
	at       []span.Span
	known    []bool
	chosen   []fitting
	used     []*model.Ending // of the guessed words
}

func (g *guessing) reset(places int) {
	g.fittings, g.used = g.fittings[:0], g.used[:0]
	g.at, g.known = span.Resize(g.at, places), span.Resize(g.known, places)
}

// keepBest inserts f among the best few in list[from:], which are in order.
func keepBest(list []fitting, from, most int, f fitting) []fitting {
	if len(list) < from+most {
		list = append(list, f)
	} else if list[len(list)-1].best >= f.best {
		return list
	}
	i := len(list) - 1
	for ; i > from && list[i-1].best < f.best; i-- {
		list[i] = list[i-1]
	}
	list[i] = f
	return list
}

// fittingsAt returns the likeliest endings at a place, after a stem that ends in a and b.
func (c *Chart) fittingsAt(stop int, a, b byte) []fitting {
	g := &c.guessing
	if g.known[stop] {
		return span.Part(g.fittings, g.at[stop])
	}
	first := len(g.fittings)
	for node, at := c.Model.EndingTree, stop; node != nil && !c.Ends(at); at++ {
		for tails := node.Tails & c.Places[at].Tails; tails != 0; tails &= tails - 1 {
			tail := uint8(bits.TrailingZeros64(tails))
			exit := c.ExitAt(at, tail)
			c.fitEndings(first, int32(stop), exit, a, b, node.Endings(tail))
		}
		if k := c.Keys[at]; k != grid.Skipped {
			node = node.Next[grid.LetterRank[k]]
		}
	}
	g.known[stop], g.at[stop] = true, span.Of(first, g.fittings)
	return g.fittings[first:]
}

// fitEndings offers some endings before an exit to the fittings from an index on.
func (c *Chart) fitEndings(first int, stop, exit int32, a, b byte, endings []model.FiledEnding) {
	g, onward := &c.guessing, c.beyondExit(exit)
	best, least := onward.best(), float64(Impossible/2)
	for i := range endings {
		if len(g.fittings) == first+guessesAtPlace {
			least = g.fittings[len(g.fittings)-1].best
		}
		e := &endings[i]
		if best-e.Cost <= least {
			return
		}
		if beyond := onward[e.Need]; beyond-e.Cost > least {
			prior := -e.Cost - c.Model.SpellingCost(a, b, e.Lemma)
			f := fitting{e.Ending, exit, stop, prior, prior + beyond}
			g.fittings = keepBest(g.fittings, first, guessesAtPlace, f)
		}
	}
}

// guessFloor returns the least score, from a state to the end of the line, that is worth a guess.
func (c *Chart) guessFloor(s int32) float64 {
	const doubt = 3 // the forward search only estimates what a guess costs
	floor := c.search.top - c.search.before[s] - max(guessBeam+doubt, c.Effort.Margin)
	if c.Ends(int(c.States[s].At)) { // or else a whole run might be left unknown
		floor = Impossible / 2
	}
	for i := int(c.ByState[s].From); i < len(c.Words); i++ {
		if w := &c.Words[i]; w.Meets&(1<<model.RestOfStem) != 0 {
			floor = max(floor, w.Best-guessBeam)
		}
	}
	return floor
}

// addGuesses adds the likeliest words of new lemmas at a state, if they come near the known words.
func (c *Chart) addGuesses(s int32) {
	state, g, floor := &c.States[s], &c.guessing, c.guessFloor(s)
	a, b := byte(0), state.Initial
	prior := -newLemmaCost - c.Model.LetterCost(0, 0, b)
	g.chosen = g.chosen[:0]
	for at, size := int(state.At)+1, 1; !c.Ends(at) && size <= longestStem && b != grid.Foreign; at++ {
		if c.Keys[at] == grid.Skipped {
			continue
		}
		if size >= ShortestStem {
			for _, f := range c.fittingsAt(at, a, b) {
				if f.best+prior < floor {
					break
				}
				f.prior, f.best = f.prior+prior, f.best+prior
				g.chosen = keepBest(g.chosen, 0, guessesAtState, f)
			}
		}
		prior -= c.Model.LetterCost(a, b, c.Keys[at])
		a, b, size = b, c.Keys[at], size+1
		if b == grid.Avagraha {
			break
		}
	}
	for _, f := range g.chosen {
		g.used = append(g.used, f.ending)
		c.add(&Word{
			State: s, Exit: f.exit, Lemma: model.NoLemma, Cells: f.ending.Cells, Phase: f.ending.Phase,
			Origin: FromGuess, Prior: f.prior, first: f.stop, last: int32(len(g.used) - 1),
		})
	}
}

// addUnknown adds the words of last resort: a whole run of letters, so that every line has a
// reading, and the stretches around letters that are not Sanskrit.
func (c *Chart) addUnknown(s int32) {
	const cost, costOfLetter = 20, 7
	initial, at := c.States[s].Initial, int(c.States[s].At)
	if !c.Ends(at) && !c.HasForeign || initial != c.Letters[at] && (c.Letters[at] != grid.Avagraha || initial != 'a') {
		return
	}
	add := func(end, sanskrit int) {
		c.add(&Word{
			State: s, Exit: c.Places[end].RawExit, Lemma: model.NoLemma, Phase: model.Unknown,
			Origin: FromNowhere, Prior: float64(-cost - costOfLetter*sanskrit),
		})
	}
	sanskrit, strange, end := 0, false, at
	for ; end == at || !c.Ends(end) && end-at < longestStem; end++ {
		if c.Letters[end] == grid.Foreign {
			strange = true
		} else {
			sanskrit++
		}
		if !strange && sanskrit > grid.ForeignReach {
			break
		}
		if strange && c.Places[end+1].RawExit != 0 && c.Letter(end+1) != grid.Foreign {
			add(end+1, sanskrit)
		}
	}
	if !c.Ends(at) {
		return
	}
	if whole := c.ChunkEnd(at); !strange || whole > end || c.Letter(whole) == grid.Foreign {
		add(whole, whole-at)
	}
}

// preverbCost is that of a verb with a preverb that the corpus never has it with.
const preverbCost = 7

// addPrefixed joins each preverb at a state to the verbs that follow it in the same run of letters.
func (c *Chart) addPrefixed(s int32) {
	logWords := c.Model.LogWords
	for p, known := c.ByState[s].From, int32(len(c.Words)); p < known; p++ {
		preverb := &c.Words[p]
		if preverb.Phase != model.Indeclinable || preverb.Lemma < 0 || !c.Model.Lemma(preverb.Lemma).Has(model.IsPreverb) {
			continue
		}
		for _, j := range c.JunctionsOf(preverb.Exit) {
			if j.Gap > grid.Hyphen || j.Kind > grid.Optional {
				continue
			}
			for v := c.ByState[j.To].From; v < c.ByState[j.To].To; v++ {
				if base := &c.Words[v]; c.takesPreverb(base) {
					c.add(&Word{
						State: s, Exit: base.Exit, Lemma: model.NoLemma, Cells: base.Cells, Phase: base.Phase,
						Prior:  min(base.Prior, base.LemmaCount.Log()-logWords-2, -logWords/2) - preverbCost,
						Origin: FromPreverb, first: p, last: v,
					})
				}
			}
		}
	}
}

// takesPreverb reports whether a word is a regular form of one of the model's verbs. An absolutive
// in -tvā takes none (Pāṇini 7.1.37).
func (c *Chart) takesPreverb(w *Word) bool {
	if w.Origin != FromModel || w.Cells == "" || w.Cells.Source() != model.ByRule {
		return false
	}
	k := c.Model.ClassOf(w.Cells)
	return k.Kind == model.VerbLemma && (k.Form != model.AbsolutiveForm || c.TailOf(w).Text == "a")
}
