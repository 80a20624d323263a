package chart

import (
	"math"
	"math/bits"
	"slices"
	"strings"
	"sync/atomic"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Vocabulary adds words to those of the model.
type Vocabulary struct {
	Forms *forms.Index
	// Own marks the user's own stems, which are preferred to other readings. A dictionary's words
	// are preferred only to guesses, since dictionaries list many compounds that the corpus divides.
	Own bool
}

// A Dictionary is a vocabulary beside one model. It is safe for concurrent use.
type Dictionary struct {
	Vocabulary
	model    *model.Model
	verdicts []atomic.Uint32 // two bits for each lexeme: whether it has been judged, and whether it is new
	wanted   forms.Filter
}

// NewDictionary prepares a vocabulary. Unless it is the user's own, it gives only the lemmas that the
// model lacks.
func NewDictionary(v Vocabulary, m *model.Model) *Dictionary {
	d := &Dictionary{Vocabulary: v, model: m}
	if !v.Own {
		d.verdicts, d.wanted = make([]atomic.Uint32, v.Forms.Len()/16+1), d.isNew
	}
	return d
}

func (d *Dictionary) isNew(lexeme uint32) bool {
	const judged, isNew = 1, 2
	verdicts, shift := &d.verdicts[lexeme/16], lexeme%16*2
	verdict := verdicts.Load() >> shift & (judged | isNew)
	if verdict == 0 {
		verdict = judged
		if name, _ := d.lemma(lexeme); d.model.Counts.Level(model.NameKey(name)) == 0 {
			verdict |= isNew
		}
		verdicts.Or(verdict << shift)
	}
	return verdict&isNew != 0
}

// lemma returns a lexeme as the corpus would name it: kathay for the verb kathaya.
func (d *Dictionary) lemma(lexeme uint32) (string, model.UPOS) {
	name, kind := d.Forms.Lemma(lexeme)
	switch kind {
	case forms.Noun:
		return name, model.NounUPOS
	case forms.Adjective:
		return name, model.AdjUPOS
	case forms.Pronoun:
		return name, model.PronUPOS
	case forms.Indeclinable:
		return name, model.AdvUPOS
	}
	if strings.HasSuffix(name, "ya") {
		name = name[:len(name)-1]
	}
	return name, model.VerbUPOS
}

const (
	ownPrior  = -18 // the least prior of a user's word, however strangely it is spelt
	rivalCost = 10
)

// waits reports whether a vocabulary is left to the way back from the end of the line. A dictionary's
// word scores as a guess does, and only then is it known where the model's words do badly enough.
func (c *Chart) waits(d *Dictionary) bool { return !d.Own && !math.IsInf(c.Effort.Margin, 1) }

// findListed finds at a state the words of the vocabularies that do not wait.
func (c *Chart) findListed(s int32) {
	known, start := len(c.found), int(c.States[s].At)
	for _, d := range c.Vocabularies {
		if c.waits(d) {
			continue
		}
		more := c.beginWalk(d, s)
		for at := start + 1; more && !c.Ends(at); at++ {
			for exit, end := c.exitsAt(at); exit < end; exit++ {
				c.addListed(d, s, exit, known)
			}
			more = c.walkOver(d, at)
		}
	}
}

// beginWalk sets the first cursor after the letter of a state, and reports whether a word may begin so.
func (c *Chart) beginWalk(d *Dictionary, s int32) bool {
	c.cursors[0] = forms.Cursor{Wanted: d.wanted}
	return d.Forms.Step(&c.cursors[0], c.States[s].Initial)
}

// walkOver moves that cursor over the letter at a place, and reports the same.
func (c *Chart) walkOver(d *Dictionary, at int) bool {
	letter := c.Canonical(at)
	return letter == grid.Skipped || d.Forms.Step(&c.cursors[0], letter)
}

func (c *Chart) exitsAt(at int) (first, end int32) {
	place := &c.Places[at]
	return place.FirstExit, place.FirstExit + int32(bits.OnesCount64(place.Tails))
}

// addWaiting adds the words of the other vocabularies at a state, where they might come near the model's.
func (c *Chart) addWaiting(s int32) {
	// Short stems are seldom right, and are the costliest to look up. The last letters of a form may be
	// an ending, which the spelling of its lemma does not pay for.
	const margin, shortestBody, longestBody, endingLength = 4, 3, 60, 2
	start := int(c.States[s].At)
	if !slices.ContainsFunc(c.Vocabularies, c.waits) || c.search.before[s]+margin < c.search.lead[start] {
		return
	}
	c.wanted = c.wanted[:0]
	floor := c.guessFloor(s)
	for at := start + 1; !c.Ends(at) && at-start <= longestBody; at++ {
		if at-start < shortestBody && !c.Ends(start) {
			continue
		}
		spelling := c.search.spelt[max(start+1, at-endingLength)] - c.search.spelt[start]
		for exit, end := c.exitsAt(at); exit < end; exit++ {
			if c.beyondExit(exit).best()-newLemmaCost-spelling >= floor {
				c.wanted = append(c.wanted, exit)
			}
		}
	}
	found := c.findWaiting(s)
	for i := range found {
		c.add(&found[i])
	}
}

// findWaiting returns the words of the waiting vocabularies between a state and the wanted exits. They
// live until the next call.
func (c *Chart) findWaiting(s int32) []Word {
	known := len(c.found)
	c.found = append(c.found, span.Part(c.found, c.foundAt[s])...) // which come before any of these
	first := len(c.found)
	for _, d := range c.Vocabularies {
		if c.waits(d) {
			c.lookUp(d, s, known)
		}
	}
	found := c.found[first:]
	c.found = c.found[:known]
	return found
}

// lookUp walks a vocabulary from a state to each of the wanted exits, which are in order. The words
// already found at the state begin at an index.
func (c *Chart) lookUp(d *Dictionary, s int32, known int) {
	if len(c.wanted) == 0 {
		return
	}
	more, at := c.beginWalk(d, s), c.States[s].At+1
	for _, exit := range c.wanted {
		for ; more && at < c.Exits[exit].At; at++ {
			more = c.walkOver(d, int(at))
		}
		if !more {
			return
		}
		c.addListed(d, s, exit, known)
	}
}

// addListed adds a vocabulary's words that consist of the letters walked so far and an exit's tail.
func (c *Chart) addListed(d *Dictionary, s, exit int32, known int) {
	tail, cursor := c.Exits[exit].Tail, &c.cursors[1]
	text := c.Rules.Tails[tail].Text
	if c.Rules.Tails[tail].Word != "" || !d.Forms.StepFrom(cursor, &c.cursors[0], text[0]) {
		return
	}
	if len(text) > 1 && !d.Forms.Step(cursor, text[1]) {
		return
	}
	c.listed = d.Forms.AppendAnalyses(c.listed[:0], cursor)
	first := len(c.found)
	for _, a := range c.listed {
		tag, ok := c.Model.ByFeatures[a.Features.Code()]
		if !ok {
			continue
		}
		name, pos := d.lemma(a.Lexeme)
		cell := model.Cells(model.AppendCell(nil, tail, tag, model.ByRule))
		phase := c.Model.ClassOf(cell).Phase
		i := known + slices.IndexFunc(c.found[known:], func(w Word) bool {
			return w.Exit == exit && w.Phase == phase && c.names[w.first] == name
		})
		switch {
		case i >= first:
			c.found[i].Cells += cell
		case i < known: // no earlier vocabulary has it
			w := Word{
				State: s, Exit: exit, Lemma: model.NoLemma, Cells: cell, Phase: phase, Meets: meetsOf[phase],
				first: int32(len(c.names)), last: int32(pos),
			}
			c.names = append(c.names, name)
			c.weighListed(&w, d.Own, a.Features.Conjugation() != morph.Primary)
			c.found = append(c.found, w)
		}
	}
}

// weighListed gives a vocabulary's word its origin and prior. A dictionary's word is unlikely to be
// what the corpus would say if the model has the same form under another lemma, or if it is a derived
// verb, which the corpus does not file under its root.
func (c *Chart) weighListed(w *Word, own, derived bool) {
	spelling := c.Model.SpellingCost(0, 0, grid.Fold(c.names[w.first]))
	w.Prior = -newLemmaCost - spelling + exact.Log(c.Model.ClassOf(w.Cells).GroupShare)/2
	if own {
		w.Origin, w.Prior = FromUser, max(w.Prior, ownPrior)
		return
	}
	w.Origin = FromDictionary
	if derived || c.hasRealWord(w.State, w.Exit) {
		w.Prior -= rivalCost
	}
}

// hasRealWord reports whether the search found a real word of the model between a state and an exit.
func (c *Chart) hasRealWord(s, exit int32) bool {
	for _, r := range span.Part(c.runs, c.runsAt[s]) {
		for i := r.forms.From; i < r.forms.To && r.exit == exit; i++ {
			var w Word
			c.describe(&w, &c.known.forms[i], s, exit)
			if c.IsReal(&w) {
				return true
			}
		}
	}
	return false
}
