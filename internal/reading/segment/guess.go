package segment

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/sandhi"
)

// An ending turns an unknown stem into a form and a lemma: -ena, of a lemma in -a.
type ending struct {
	Body  string  `json:"body"`  // folded, without the tail
	Lemma string  `json:"lemma"` // what the lemma has after the stem
	Cells []byte  `json:"cells"` // of one tail and phase
	Cost  float64 `json:"cost"`  // of the ending, given the lemma
	UPOS  upos    `json:"upos"`
	cells cells
}

const (
	newLemmaCost   = 4.5 // about one word in a hundred has a lemma that the corpus lacks
	shortestStem   = 2
	longestStem    = 28
	guessesAtPlace = 5 // endings tried after a stem
	guessesAtState = 6
	spellingUnit   = 16
)

// letterCost returns the cost of a letter of a rare lemma after two others. The lemma's ends are 0.
func (m *Model) letterCost(a, b, c byte) float64 {
	const n = len(alphabet)
	return float64(float64(m.spelling[(int(letterRank[a])*n+int(letterRank[b]))*n+int(letterRank[c])]) / spellingUnit)
}

// spellingCost returns the cost of the rest of a lemma, and of its end, after two letters.
func (m *Model) spellingCost(a, b byte, rest string) (cost float64) {
	for i := range len(rest) + 1 {
		c := byteAt(rest, i)
		cost += m.letterCost(a, b, c)
		a, b = b, c
	}
	return cost
}

// A fitting is an ending that fits the line after some stem.
type fitting struct {
	ending     *ending
	exit, stop int32 // stop is where the stem ends
	prior      float64
	best       float64
}

// guessing keeps, for each place, the likeliest endings that begin there.
type guessing struct {
	fittings []fitting
	at       []span
	known    []bool
	chosen   []fitting
	used     []*ending // of the guessed words
}

func (g *guessing) reset(c *chart) {
	g.fittings, g.used = g.fittings[:0], g.used[:0]
	g.at, g.known = resize(g.at, len(c.places)), resize(g.known, len(c.places))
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
func (c *chart) fittingsAt(at int, a, b byte) []fitting {
	g := &c.guessing
	if g.known[at] {
		return part(g.fittings, g.at[at])
	}
	first := len(g.fittings)
	for _, endings := range [...][]*ending{c.model.endingsBy[0], c.model.endingsBy[letterRank[c.keys[at]]]} {
		for _, e := range endings {
			exit := c.follow(at, e.Body, e.cells.tail())
			if exit == 0 {
				continue
			}
			prior := -e.Cost - c.model.spellingCost(a, b, e.Lemma)
			if beyond := c.beyond(&word{exit: exit, phase: c.model.classOf(e.cells).phase}); beyond > impossible/2 {
				g.fittings = keepBest(g.fittings, first, guessesAtPlace, fitting{e, exit, int32(at), prior, prior + beyond})
			}
		}
	}
	g.known[at], g.at[at] = true, spanOf(first, g.fittings)
	return g.fittings[first:]
}

// addGuesses adds the likeliest words of new lemmas at a state, if they come near the known words.
func (c *chart) addGuesses(s int32) {
	floor := float64(impossible)
	for _, w := range c.words[c.byState[s].from:] {
		if w.meets&(1<<restOfStem) != 0 {
			floor = max(floor, w.best-guessBeam)
		}
	}
	st, g := &c.states[s], &c.guessing
	a, b := byte(0), st.initial
	prior := -newLemmaCost - c.model.letterCost(0, 0, b)
	g.chosen = g.chosen[:0]
	for at, size := int(st.at)+1, 1; !c.ends(at) && size <= longestStem && b != foreign; at++ {
		if c.keys[at] == skipped {
			continue
		}
		if size >= shortestStem {
			for _, f := range c.fittingsAt(at, a, b) {
				if f.prior, f.best = f.prior+prior, f.best+prior; f.best < floor {
					break
				}
				g.chosen = keepBest(g.chosen, 0, guessesAtState, f)
			}
		}
		prior -= c.model.letterCost(a, b, c.keys[at])
		if a, b, size = b, c.keys[at], size+1; b == avagraha {
			break
		}
	}
	for _, f := range g.chosen {
		g.used = append(g.used, f.ending)
		c.add(word{
			state: s, exit: f.exit, lemma: noLemma, cells: f.ending.cells, phase: c.model.classOf(f.ending.cells).phase,
			origin: fromGuess, prior: f.prior, first: f.stop, last: int32(len(g.used) - 1),
		})
	}
}

// addUnknown adds the words of last resort: a whole run of letters, so that every line has a
// reading, and the stretches around letters that are not Sanskrit.
func (c *chart) addUnknown(s int32) {
	const cost, costOfLetter = 20, 7
	st := &c.states[s]
	at := int(st.at)
	if st.initial != c.letters[at] && (c.letters[at] != avagraha || st.initial != 'a') {
		return
	}
	add := func(end, sanskrit int) {
		c.add(word{state: s, exit: c.places[end].rawExit, lemma: noLemma, phase: unknown, origin: fromNowhere, prior: float64(-cost - costOfLetter*sanskrit)})
	}
	sanskrit, strange, end := 0, false, at
	for ; end == at || !c.ends(end) && end-at < longestStem; end++ {
		if c.letters[end] == foreign {
			strange = true
		} else if sanskrit++; !strange && sanskrit > foreignReach {
			break
		}
		if strange && c.places[end+1].rawExit != 0 && c.letter(end+1) != foreign {
			add(end+1, sanskrit)
		}
	}
	if !c.ends(at) {
		return
	}
	if whole := c.chunkEnd(at); !strange || whole > end || c.letter(whole) == foreign {
		add(whole, whole-at)
	}
}

// preverbCost is that of a verb with a preverb that the corpus never has it with.
const preverbCost = 7

// addPrefixed joins each preverb at a state to the verbs that follow it in the same run of letters.
func (c *chart) addPrefixed(s int32) {
	for p, known := c.byState[s].from, int32(len(c.words)); p < known; p++ {
		preverb := c.words[p]
		if preverb.phase != indeclinable || !c.model.lemma(preverb.lemma).has(isPreverb) {
			continue
		}
		for _, j := range c.junctionsOf(preverb.exit) {
			if j.gap > hyphen || j.kind > optional {
				continue
			}
			for v := c.byState[j.to].from; v < c.byState[j.to].to; v++ {
				verb := c.words[v]
				if c.takesPreverb(&verb) {
					prior := min(verb.prior, verb.lemmaCount.Log()-c.model.logWords-2, -c.model.logWords/2) - preverbCost
					c.add(word{state: s, exit: verb.exit, lemma: noLemma, cells: verb.cells, phase: verb.phase, origin: fromPreverb, prior: prior, first: p, last: v})
				}
			}
		}
	}
}

// takesPreverb reports whether a word is a regular form of one of the model's verbs. An absolutive
// in -tvā takes none (Pāṇini 7.1.37).
func (c *chart) takesPreverb(w *word) bool {
	if w.origin != fromModel || w.cells == "" || w.cells.source() != byRule {
		return false
	}
	k := c.model.classOf(w.cells)
	return k.kind == verbLemma && (k.form != absolutiveForm || c.joinery.tails[w.cells.tail()].Text == "a")
}

// lemmaName returns the name of a word's lemma.
func (c *chart) lemmaName(w *word) string {
	switch w.origin {
	case fromModel:
		return c.model.lemmaName(w.lemma)
	case fromPreverb:
		preverb := strings.NewReplacer("H", "s").Replace(c.lemmaName(&c.words[w.first]))
		return sandhi.Prefix(preverb, c.lemmaName(&c.words[w.last]))[0]
	case fromGuess:
		return c.written(w, int(w.first)) + c.guessing.used[w.last].Lemma
	case fromNowhere:
		return c.form(w)
	}
	return c.names[w.first]
}

// written returns a word's letters up to a place, with the first as it is before sandhi.
func (c *chart) written(w *word, end int) string {
	if end <= c.start(w) {
		return ""
	}
	return string(c.states[w.state].initial) + string(c.letters[c.start(w)+1:end])
}
