package chart

import (
	"math"

	"nirukta/internal/base/span"
	"nirukta/internal/base/trie"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Chart is every word that lies on some well-formed way from a state to the end of a line.
type Chart struct {
	grid.Grid
	Model        *model.Model
	Counts       model.Counter
	Vocabularies []Vocabulary

	Words    []Word
	ByState  []span.Span               // the words that begin at each state
	Onward   [][model.NumNeeds]float64 // for each state and need, the best of the words that meet it
	names    []string                  // of lemmas from vocabularies
	listed   []forms.Analysis
	guessing guessing
	reach    [][model.NumNeeds]float64
	kept     []int32
}

const Impossible = -math.MaxFloat32

// Build fills the chart for a text, from its end backwards.
func (c *Chart) Build(source string) {
	c.Fill(c.Model.Rules, source)
	n := len(c.States)
	c.Words, c.names, c.ByState, c.Onward = c.Words[:0], c.names[:0], span.Resize(c.ByState, n), span.Resize(c.Onward, n)
	c.guessing.reset(c)
	for s := int32(n - 1); s >= 0; s-- {
		first := len(c.Words)
		c.ByState[s].From = int32(first)
		if c.States[s].Initial == 0 {
			c.Words = append(c.Words, Word{State: s, Exit: -1, Lemma: model.BoundaryLemma, Phase: model.Boundary, Meets: 1 << model.Anything})
		} else {
			c.addKnown(s)
			c.weigh(first)
			c.addPrefixed(s)
			c.addVocabularies(s)
			c.addGuesses(s)
			c.addUnknown(s)
		}
		c.ByState[s] = span.Of(first, c.Words)
		c.settle(s)
	}
}

// settle records the best of a state's words for each need.
func (c *Chart) settle(s int32) {
	onward := [model.NumNeeds]float64{Impossible, Impossible, Impossible}
	for i := range span.Part(c.Words, c.ByState[s]) {
		w := &c.Words[int(c.ByState[s].From)+i]
		for n := range onward {
			if w.Meets&(1<<n) != 0 && !w.Banned {
				onward[n] = max(onward[n], w.best)
			}
		}
	}
	c.Onward[s] = onward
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
		return (c.Rules.Tails[c.Exits[w.Exit].Tail].Text == "n") == script.IsVowel(j.Initial)
	}
	return true
}

// beyond returns the best way to the end of the line after a word.
func (c *Chart) beyond(w *Word) float64 {
	best, junctions, need := float64(Impossible), c.JunctionsOf(w.Exit), w.Phase.Need()
	for i := range junctions {
		if j := &junctions[i]; c.Allows(w, j) {
			best = max(best, c.Onward[j.To][need]-j.Penalty())
		}
	}
	return best
}

func meetsOf(p model.Phase) uint8 {
	switch p {
	case model.Finite:
		return 1 << model.Anything
	case model.Indeclinable:
		return 1<<model.Anything | 1<<model.Negatable
	case model.Privative:
		return 1<<model.Anything | 1<<model.RestOfStem
	}
	return 1<<model.Anything | 1<<model.RestOfStem | 1<<model.Negatable
}

// add appends a word unless it leads nowhere.
func (c *Chart) add(w Word) {
	if beyond := c.beyond(&w); beyond > Impossible/2 {
		w.best, w.Meets = w.Prior+w.Origin.Bonus()+beyond, meetsOf(w.Phase)
		c.Words = append(c.Words, w)
	}
}

// addKnown walks the model's stems along the line, and each stem's paradigms after it.
func (c *Chart) addKnown(s int32) {
	st := &c.States[s]
	if st.Lone.To > st.Lone.From {
		c.Model.EachPosting(c.Model.Stems, func(lemma int32, paradigm trie.Node) {
			for rest := model.Cells(paradigm.Value()); rest != ""; {
				var own model.Cells
				own, rest = c.Model.FirstWord(rest)
				c.addForm(s, c.LoneExit(st, own.Tail()), lemma, 0, own)
			}
		})
	}
	form := counts.Extend(0, st.Initial)
	for node, at := c.Model.Stems.Child(st.Initial), int(st.At)+1; node != "" && !c.Ends(at); at++ {
		c.Model.EachPosting(node, func(lemma int32, paradigm trie.Node) { c.addEndings(s, at, lemma, form, paradigm) })
		for c.Keys[at] == grid.Skipped {
			at++
		}
		node, form = node.Child(c.Keys[at]), counts.Extend(form, c.Keys[at])
	}
}

func (c *Chart) addEndings(s int32, at int, lemma int32, form uint64, node trie.Node) {
	for ; node != "" && !c.Ends(at); at++ {
		tails := c.Places[at].Tails
		for rest := model.Cells(node.Value()); rest != "" && tails != 0; {
			if tails&(1<<rest.Tail()) == 0 {
				rest = rest.Rest()
				continue
			}
			var own model.Cells
			own, rest = c.Model.FirstWord(rest)
			c.addForm(s, c.ExitAt(at, own.Tail()), lemma, form, own)
		}
		if k := c.Keys[at]; k != grid.Skipped {
			node, form = node.Child(k), counts.Extend(form, k)
		}
	}
}

// addForm adds a form of one of the model's lemmas, given the hash of its body. It is not yet weighed.
func (c *Chart) addForm(s, exit, lemma int32, body uint64, own model.Cells) {
	if exit == 0 {
		return
	}
	w := Word{State: s, Exit: exit, Lemma: lemma, Cells: own, Phase: c.Model.PhaseOf(lemma, c.Model.ClassOf(own))}
	if w.best = c.beyond(&w); w.best < Impossible/2 {
		return
	}
	w.Key = model.WordKey(lemma, counts.Extend(body, own.Tail()), w.Phase)
	for i := int(c.ByState[s].From); i < len(c.Words); i++ {
		if old := &c.Words[i]; old.Key == w.Key && old.Exit == exit { // the same form from another of the lemma's stems
			old.Cells += own
			return
		}
	}
	c.Words = append(c.Words, w)
}

// weigh gives the words from an index on their priors, and drops those that nothing vouches for.
func (c *Chart) weigh(from int) {
	words := c.Words[from:]
	for i := range words { // in a loop of their own, so that the waits for memory overlap
		words[i].Count, words[i].LemmaCount = c.Counts.Level(words[i].Key), c.Counts.Lemma(words[i].Lemma)
	}
	c.Words = c.Words[:from]
	for i := range words {
		w := &words[i]
		expected := float64(w.LemmaCount.Count() * c.Model.Share(w.Cells))
		if w.LemmaCount == 0 || w.Count == 0 && expected == 0 {
			continue
		}
		w.Prior = exact.Log(w.Count.Count()+float64(0.5*expected)/(1+expected)) - c.Model.LogWords
		w.best, w.Meets = w.Prior+w.best, meetsOf(w.Phase)
		if w.Phase == model.Indeclinable && c.Model.Lemma(w.Lemma).Has(model.EndsCompounds) {
			w.Meets |= 1 << model.RestOfStem
		}
		c.Words = append(c.Words, *w)
	}
}

// The widths of the first pruning, in natural logarithms below the likeliest reading of the line.
const (
	beam      = 11
	guessBeam = 7
)

// Prune lists in order the words that lie on a reading within the beam, by their priors alone.
func (c *Chart) Prune() []int32 {
	c.reach, c.kept = span.Resize(c.reach, len(c.States)), c.kept[:0]
	for s := range c.reach {
		c.reach[s] = [model.NumNeeds]float64{Impossible, Impossible, Impossible}
	}
	start := c.JunctionsOf(0)[0].To
	c.reach[start][model.Anything] = 0
	top := c.Onward[start][model.Anything]
	for s, words := range c.ByState {
		for i := words.From; i < words.To; i++ {
			w, before := &c.Words[i], float64(Impossible)
			for n, reach := range &c.reach[s] {
				if w.Meets&(1<<n) != 0 {
					before = max(before, reach)
				}
			}
			if loss := top - before - w.best; w.Banned || loss > beam || w.Origin == FromGuess && loss > guessBeam {
				continue
			}
			if c.kept = append(c.kept, i); w.Phase != model.Boundary {
				c.push(w, before+w.Prior+w.Origin.Bonus())
			}
		}
	}
	return c.kept
}

func (c *Chart) push(w *Word, score float64) {
	junctions := c.JunctionsOf(w.Exit)
	for i := range junctions {
		if j := &junctions[i]; c.Allows(w, j) {
			reach := &c.reach[j.To][w.Phase.Need()]
			*reach = max(*reach, score-j.Penalty())
		}
	}
}

// Rescore finds the best ways onward again, after words were banned.
func (c *Chart) Rescore() {
	for s := int32(len(c.States) - 1); s >= 0; s-- {
		for i := c.ByState[s].From; i < c.ByState[s].To; i++ {
			if w := &c.Words[i]; w.Phase != model.Boundary {
				w.best = w.Prior + w.Origin.Bonus() + c.beyond(w)
			}
		}
		c.settle(s)
	}
}
