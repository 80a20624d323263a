package segment

import (
	"math"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/trie"
)

// A counter says how often the corpus has something. In training it leaves out the chapter or work
// at hand, so that rare and new words look as they will in a text that the model has not seen.
type counter interface {
	Level(key uint64) counts.Level
	Lemma(id int32) counts.Level // that of its lemmaKey, but quicker
	Uses(lemma int32) uses       // lives until the next call
}

// storedCounts is a model's counter.
type storedCounts struct {
	counts.Table
	lemmas []counts.Level
	uses   string
}

func (s *storedCounts) Uses(lemma int32) uses { return usesOf(s.uses, lemma) }

func usesOf(table string, lemma int32) uses {
	return uses(table[uint24(table[3*lemma:]):uint24(table[3*lemma+3:])])
}

func (s *storedCounts) Lemma(id int32) counts.Level { return s.lemmas[id] }

// An origin is where a word of the chart comes from.
type origin uint8

const (
	fromModel      origin = iota
	fromPreverb           // a preverb before a verb of the model
	fromGuess             // an ending after a stem that nobody has
	fromDictionary        // an imported dictionary
	fromUser              // a stem that the user accepted
	fromNowhere           // an unknown stretch
)

// A word is a lemma in one form and phase, between a state and an exit.
type word struct {
	cells       cells
	key         uint64  // see wordKey; 0 unless the lemma is the model's
	prior       float64 // the logarithm of its probability, out of context
	best        float64 // that of the likeliest way from its state through it to the end
	state, exit int32
	lemma       int32 // or noLemma
	first, last int32 // by origin: the preverb and the verb; the end of the stem and the ending; the name and part of speech
	limit       int32 // if not 0, a state that the user's choices forbid it to pass
	count       counts.Level
	lemmaCount  counts.Level
	phase       phase
	origin      origin
	meets       uint8 // a bit for each need
	banned      bool  // a choice of the user's rules it out
}

// A chart is every word that lies on some well-formed way from a state to the end of a line.
type chart struct {
	grid
	model        *Model
	counts       counter
	vocabularies []Vocabulary

	words    []word
	byState  []span                 // the words that begin at each state
	onward   [][numberNeeds]float64 // for each state and need, the best of the words that meet it
	names    []string               // of lemmas from vocabularies
	listed   []forms.Analysis
	guessing guessing
	reach    [][numberNeeds]float64
	kept     []int32
}

const impossible = -math.MaxFloat32

// build fills the chart for a text, from its end backwards.
func (c *chart) build(source string) {
	c.lay(c.model.joinery, source)
	n := len(c.states)
	c.words, c.names, c.byState, c.onward = c.words[:0], c.names[:0], resize(c.byState, n), resize(c.onward, n)
	c.guessing.reset(c)
	for s := int32(n - 1); s >= 0; s-- {
		first := len(c.words)
		c.byState[s].from = int32(first)
		if c.states[s].initial == 0 {
			c.words = append(c.words, word{state: s, exit: -1, lemma: edgeLemma, phase: edge, meets: 1 << anything})
		} else {
			c.addKnown(s)
			c.weigh(first)
			c.addPrefixed(s)
			c.addVocabularies(s)
			c.addGuesses(s)
			c.addUnknown(s)
		}
		c.byState[s] = spanOf(first, c.words)
		c.settle(s)
	}
}

// settle records the best of a state's words for each need.
func (c *chart) settle(s int32) {
	onward := [numberNeeds]float64{impossible, impossible, impossible}
	for i := range part(c.words, c.byState[s]) {
		w := &c.words[int(c.byState[s].from)+i]
		for n := range onward {
			if w.meets&(1<<n) != 0 && !w.banned {
				onward[n] = max(onward[n], w.best)
			}
		}
	}
	c.onward[s] = onward
}

// allows reports whether a word may leave by a junction.
func (c *chart) allows(w *word, j *junction) bool {
	switch {
	case j.banned || w.limit != 0 && j.to > w.limit:
		return false
	case w.phase != member && w.phase != privative:
		return true
	case j.gap == pause:
		return false
	case w.phase == privative: // a before a consonant, an before a vowel (Pāṇini 6.3.73-74)
		return (c.joinery.tails[c.exits[w.exit].tail].Text == "n") == script.IsVowel(j.initial)
	}
	return true
}

// beyond returns the best way to the end of the line after a word.
func (c *chart) beyond(w *word) float64 {
	best, junctions, need := float64(impossible), c.junctionsOf(w.exit), w.phase.need()
	for i := range junctions {
		if j := &junctions[i]; c.allows(w, j) {
			best = max(best, c.onward[j.to][need]-j.penalty())
		}
	}
	return best
}

func meetsOf(p phase) uint8 {
	switch p {
	case finite:
		return 1 << anything
	case indeclinable:
		return 1<<anything | 1<<negatable
	case privative:
		return 1<<anything | 1<<restOfStem
	}
	return 1<<anything | 1<<restOfStem | 1<<negatable
}

// add appends a word unless it leads nowhere.
func (c *chart) add(w word) {
	if beyond := c.beyond(&w); beyond > impossible/2 {
		w.best, w.meets = w.prior+bonus[w.origin]+beyond, meetsOf(w.phase)
		c.words = append(c.words, w)
	}
}

// addKnown walks the model's stems along the line, and each stem's paradigms after it.
func (c *chart) addKnown(s int32) {
	st := &c.states[s]
	if st.lone.to > st.lone.from {
		c.model.eachPosting(c.model.stems, func(lemma int32, paradigm trie.Node) {
			for rest := cells(paradigm.Value()); rest != ""; {
				var own cells
				own, rest = c.model.firstWord(rest)
				c.addForm(s, c.loneExit(st, own.tail()), lemma, 0, own)
			}
		})
	}
	form := extend(0, st.initial)
	for node, at := c.model.stems.Child(st.initial), int(st.at)+1; node != "" && !c.ends(at); at++ {
		c.model.eachPosting(node, func(lemma int32, paradigm trie.Node) { c.addEndings(s, at, lemma, form, paradigm) })
		for c.keys[at] == skipped {
			at++
		}
		node, form = node.Child(c.keys[at]), extend(form, c.keys[at])
	}
}

const postingSize = 6

func (m *Model) eachPosting(stem trie.Node, visit func(lemma int32, paradigm trie.Node)) {
	for p := stem.Value(); p != ""; p = p[postingSize:] {
		visit(int32(uint24(p)), trie.Node(m.paradigms[uint24(p[3:]):]))
	}
}

func (c *chart) addEndings(s int32, at int, lemma int32, form uint64, node trie.Node) {
	for ; node != "" && !c.ends(at); at++ {
		tails := c.places[at].tails
		for rest := cells(node.Value()); rest != "" && tails != 0; {
			if tails&(1<<rest.tail()) == 0 {
				rest = rest.rest()
				continue
			}
			var own cells
			own, rest = c.model.firstWord(rest)
			c.addForm(s, c.exitAt(at, own.tail()), lemma, form, own)
		}
		if k := c.keys[at]; k != skipped {
			node, form = node.Child(k), extend(form, k)
		}
	}
}

// addForm adds a form of one of the model's lemmas, given the hash of its body. It is not yet weighed.
func (c *chart) addForm(s, exit, lemma int32, body uint64, own cells) {
	if exit == 0 {
		return
	}
	w := word{state: s, exit: exit, lemma: lemma, cells: own, phase: c.model.phaseOf(lemma, c.model.classOf(own))}
	if w.best = c.beyond(&w); w.best < impossible/2 {
		return
	}
	w.key = wordKey(lemma, extend(body, own.tail()), w.phase)
	for i := int(c.byState[s].from); i < len(c.words); i++ {
		if old := &c.words[i]; old.key == w.key && old.exit == exit { // the same form from another of the lemma's stems
			old.cells += own
			return
		}
	}
	c.words = append(c.words, w)
}

// weigh gives the words from an index on their priors, and drops those that nothing vouches for.
func (c *chart) weigh(from int) {
	words := c.words[from:]
	for i := range words { // in a loop of their own, so that the waits for memory overlap
		words[i].count, words[i].lemmaCount = c.counts.Level(words[i].key), c.counts.Lemma(words[i].lemma)
	}
	c.words = c.words[:from]
	for i := range words {
		w := &words[i]
		expected := float64(w.lemmaCount.Count() * c.model.share(w.cells))
		if w.lemmaCount == 0 || w.count == 0 && expected == 0 {
			continue
		}
		w.prior = exact.Log(w.count.Count()+float64(0.5*expected)/(1+expected)) - c.model.logWords
		w.best, w.meets = w.prior+w.best, meetsOf(w.phase)
		if w.phase == indeclinable && c.model.lemma(w.lemma).has(endsCompounds) {
			w.meets |= 1 << restOfStem
		}
		c.words = append(c.words, *w)
	}
}

func (m *Model) phaseOf(lemma int32, k *class) phase {
	p := k.phase
	if p == indeclinable && m.lemma(lemma).has(isPrivative) {
		return privative
	}
	return p
}

// trust is how far a form of each source is expected before it has been seen.
var trust = [...]float64{byRule: 1, byAnalogy: 0.15, byCorpus: 0}

// share returns the part of a lemma's occurrences that one expects to have some cells.
func (m *Model) share(own cells) (sum float64) {
	for ; own != ""; own = own.rest() {
		sum += float64(m.classOf(own).share * trust[own.source()])
	}
	return sum
}

// The widths of the first pruning, in natural logarithms below the likeliest reading of the line.
const (
	beam      = 11
	guessBeam = 7
)

// prune lists in order the words that lie on a reading within the beam, by their priors alone.
func (c *chart) prune() []int32 {
	c.reach, c.kept = resize(c.reach, len(c.states)), c.kept[:0]
	for s := range c.reach {
		c.reach[s] = [numberNeeds]float64{impossible, impossible, impossible}
	}
	start := c.junctionsOf(0)[0].to
	c.reach[start][anything] = 0
	top := c.onward[start][anything]
	for s, words := range c.byState {
		for i := words.from; i < words.to; i++ {
			w, before := &c.words[i], float64(impossible)
			for n, reach := range &c.reach[s] {
				if w.meets&(1<<n) != 0 {
					before = max(before, reach)
				}
			}
			if loss := top - before - w.best; w.banned || loss > beam || w.origin == fromGuess && loss > guessBeam {
				continue
			}
			if c.kept = append(c.kept, i); w.phase != edge {
				c.push(w, before+w.prior+bonus[w.origin])
			}
		}
	}
	return c.kept
}

func (c *chart) push(w *word, score float64) {
	junctions := c.junctionsOf(w.exit)
	for i := range junctions {
		if j := &junctions[i]; c.allows(w, j) {
			reach := &c.reach[j.to][w.phase.need()]
			*reach = max(*reach, score-j.penalty())
		}
	}
}

// rescore finds the best ways onward again, after words were banned.
func (c *chart) rescore() {
	for s := int32(len(c.states) - 1); s >= 0; s-- {
		for i := c.byState[s].from; i < c.byState[s].to; i++ {
			if w := &c.words[i]; w.phase != edge {
				w.best = w.prior + bonus[w.origin] + c.beyond(w)
			}
		}
		c.settle(s)
	}
}

// start returns the place of a word's first letter.
func (c *chart) start(w *word) int { return int(c.states[w.state].at) }

// end returns the place at which a word's tail is written.
func (c *chart) end(w *word) int { return int(c.exits[w.exit].at) }
