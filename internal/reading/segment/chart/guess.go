package chart

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

const (
	newLemmaCost   = 4.5 // about one word in a hundred has a lemma that the corpus lacks
	ShortestStem   = 2
	longestStem    = 28
	guessesAtPlace = 5 // endings tried after a stem
	guessesAtState = 6
)

// A fitting is an ending that fits the line after some stem.
type fitting struct {
	ending     *model.Ending
	exit, stop int32 // stop is where the stem ends
	prior      float64
	best       float64
}

// guessing keeps, for each place, the likeliest endings that begin there.
type guessing struct {
	fittings []fitting
	at       []span.Span
	known    []bool
	chosen   []fitting
	used     []*model.Ending // of the guessed words
}

func (g *guessing) reset(c *Chart) {
	g.fittings, g.used = g.fittings[:0], g.used[:0]
	g.at, g.known = span.Resize(g.at, len(c.Places)), span.Resize(g.known, len(c.Places))
}

// keepBest inserts f among the best few in list[from:], which are in order.
func keepBest(list []fitting, from, most int, f fitting) []fitting {
	i := len(list)
	for i > from && list[i-1].best < f.best {
		i--
	}
	if i-from >= most {
		return list
	}
	list = slices.Insert(list, i, f)
	return list[:min(len(list), from+most)]
}

// fittingsAt returns the likeliest endings at a place, after a stem that ends in a and b.
func (c *Chart) fittingsAt(at int, a, b byte) []fitting {
	g := &c.guessing
	if g.known[at] {
		return span.Part(g.fittings, g.at[at])
	}
	first := len(g.fittings)
	for _, endings := range [...][]*model.Ending{c.Model.EndingsBy[0], c.Model.EndingsBy[grid.LetterRank[c.Keys[at]]]} {
		for _, e := range endings {
			exit := c.Follow(at, e.Body, e.Cells.Tail())
			if exit == 0 {
				continue
			}
			prior := -e.Cost - c.Model.SpellingCost(a, b, e.Lemma)
			if beyond := c.beyond(&Word{Exit: exit, Phase: c.Model.ClassOf(e.Cells).Phase}); beyond > Impossible/2 {
				g.fittings = keepBest(g.fittings, first, guessesAtPlace, fitting{e, exit, int32(at), prior, prior + beyond})
			}
		}
	}
	g.known[at], g.at[at] = true, span.Of(first, g.fittings)
	return g.fittings[first:]
}

// addGuesses adds the likeliest words of new lemmas at a state, if they come near the known words.
func (c *Chart) addGuesses(s int32) {
	floor := float64(Impossible)
	for _, w := range c.Words[c.ByState[s].From:] {
		if w.Meets&(1<<model.RestOfStem) != 0 {
			floor = max(floor, w.best-guessBeam)
		}
	}
	st, g := &c.States[s], &c.guessing
	a, b := byte(0), st.Initial
	prior := -newLemmaCost - c.Model.LetterCost(0, 0, b)
	g.chosen = g.chosen[:0]
	for at, size := int(st.At)+1, 1; !c.Ends(at) && size <= longestStem && b != grid.Foreign; at++ {
		if c.Keys[at] == grid.Skipped {
			continue
		}
		if size >= ShortestStem {
			for _, f := range c.fittingsAt(at, a, b) {
				if f.prior, f.best = f.prior+prior, f.best+prior; f.best < floor {
					break
				}
				g.chosen = keepBest(g.chosen, 0, guessesAtState, f)
			}
		}
		prior -= c.Model.LetterCost(a, b, c.Keys[at])
		if a, b, size = b, c.Keys[at], size+1; b == grid.Avagraha {
			break
		}
	}
	for _, f := range g.chosen {
		g.used = append(g.used, f.ending)
		c.add(Word{
			State: s, Exit: f.exit, Lemma: model.NoLemma, Cells: f.ending.Cells, Phase: c.Model.ClassOf(f.ending.Cells).Phase,
			Origin: FromGuess, Prior: f.prior, first: f.stop, last: int32(len(g.used) - 1),
		})
	}
}

// addUnknown adds the words of last resort: a whole run of letters, so that every line has a
// reading, and the stretches around letters that are not Sanskrit.
func (c *Chart) addUnknown(s int32) {
	const cost, costOfLetter = 20, 7
	st := &c.States[s]
	at := int(st.At)
	if st.Initial != c.Letters[at] && (c.Letters[at] != grid.Avagraha || st.Initial != 'a') {
		return
	}
	add := func(end, sanskrit int) {
		c.add(Word{State: s, Exit: c.Places[end].RawExit, Lemma: model.NoLemma, Phase: model.Unknown, Origin: FromNowhere, Prior: float64(-cost - costOfLetter*sanskrit)})
	}
	sanskrit, strange, end := 0, false, at
	for ; end == at || !c.Ends(end) && end-at < longestStem; end++ {
		if c.Letters[end] == grid.Foreign {
			strange = true
		} else if sanskrit++; !strange && sanskrit > grid.ForeignReach {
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
	for p, known := c.ByState[s].From, int32(len(c.Words)); p < known; p++ {
		preverb := c.Words[p]
		if preverb.Phase != model.Indeclinable || !c.Model.Lemma(preverb.Lemma).Has(model.IsPreverb) {
			continue
		}
		for _, j := range c.JunctionsOf(preverb.Exit) {
			if j.Gap > grid.Hyphen || j.Kind > grid.Optional {
				continue
			}
			for v := c.ByState[j.To].From; v < c.ByState[j.To].To; v++ {
				base := c.Words[v]
				if c.takesPreverb(&base) {
					prior := min(base.Prior, base.LemmaCount.Log()-c.Model.LogWords-2, -c.Model.LogWords/2) - preverbCost
					c.add(Word{State: s, Exit: base.Exit, Lemma: model.NoLemma, Cells: base.Cells, Phase: base.Phase, Origin: FromPreverb, Prior: prior, first: p, last: v})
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
	return k.Kind == model.VerbLemma && (k.Form != model.AbsolutiveForm || c.Rules.Tails[w.Cells.Tail()].Text == "a")
}
