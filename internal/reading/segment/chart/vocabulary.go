package chart

import (
	"slices"
	"strings"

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

// Bonus returns what is added to the score that a word of this origin would have as a guess.
func (o Origin) Bonus() float64 { return bonuses[o] }

var bonuses = [FromNowhere + 1]float64{FromDictionary: 1.5, FromUser: 9}

const (
	ownPrior  = -18 // the least prior of a user's word, however strangely it is spelt
	rivalCost = 10
)

// addVocabularies walks each vocabulary along the line from a state.
func (c *Chart) addVocabularies(s int32) {
	st := &c.States[s]
	for _, v := range c.Vocabularies {
		var cursor forms.Cursor
		more := v.Forms.Step(&cursor, st.Initial)
		for at := int(st.At) + 1; more && !c.Ends(at); at++ {
			for e := c.Places[at].FirstExit; int(e) < len(c.Exits) && c.ExitAt(at, c.Exits[e].Tail) == e; e++ {
				c.addListed(v, cursor, s, e)
			}
			if letter := c.Canonical(at); letter != grid.Skipped {
				more = v.Forms.Step(&cursor, letter)
			}
		}
	}
}

// addListed adds a vocabulary's words that consist of the letters walked so far and an exit's tail.
func (c *Chart) addListed(v Vocabulary, cursor forms.Cursor, s, exit int32) {
	tail := c.Exits[exit].Tail
	for _, letter := range []byte(c.Rules.Tails[tail].Text) {
		if c.Rules.Tails[tail].Word != "" || !v.Forms.Step(&cursor, letter) {
			return
		}
	}
	c.listed = v.Forms.AppendAnalyses(c.listed[:0], &cursor)
	from, first := int(c.ByState[s].From), len(c.Words)
	for _, a := range c.listed {
		tag, ok := c.Model.ByFeatures[a.Features.Code()]
		name, kind := v.Forms.Lemma(a.Lexeme)
		if kind == forms.Root || kind == forms.Verb {
			name = verbName(name)
		}
		if !ok || !v.Own && c.Counts.Level(model.NameKey(name)) > 0 {
			continue
		}
		k := &c.Model.Classes[c.Model.Tags[tag].Class]
		own := model.Cells(model.AppendCell(nil, tail, tag, model.ByRule))
		i := from + slices.IndexFunc(c.Words[from:], func(w Word) bool {
			return w.Exit == exit && w.Phase == k.Phase && w.Origin >= FromDictionary && c.names[w.first] == name
		})
		if i >= first {
			c.Words[i].Cells += own
		} else if i < from { // unless an earlier vocabulary has it
			w := Word{State: s, Exit: exit, Lemma: model.NoLemma, Cells: own, Phase: k.Phase, first: int32(len(c.names)), last: int32(uposOfKind[kind])}
			c.names = append(c.names, name)
			c.weighListed(&w, v.Own, a.Features.Conjugation() != morph.Primary)
			c.add(w)
		}
	}
}

// verbName returns a dictionary's verb as the corpus names it: kathay for kathaya.
func verbName(head string) string {
	if strings.HasSuffix(head, "ya") {
		return head[:len(head)-1]
	}
	return head
}

// weighListed gives a vocabulary's word its origin and prior. A dictionary's word is unlikely to be
// what the corpus would say if the model has the same form under another lemma, or if it is a derived
// verb, which the corpus does not file under its root.
func (c *Chart) weighListed(w *Word, own, derived bool) {
	w.Prior = -newLemmaCost - c.Model.SpellingCost(0, 0, grid.Fold(c.names[w.first])) + exact.Log(c.Model.ClassOf(w.Cells).GroupShare)/2
	if own {
		w.Origin, w.Prior = FromUser, max(w.Prior, ownPrior)
		return
	}
	w.Origin = FromDictionary
	if derived || slices.ContainsFunc(c.Words[c.ByState[w.State].From:], func(known Word) bool {
		return known.Origin == FromModel && known.Exit == w.Exit && c.IsReal(&known)
	}) {
		w.Prior -= rivalCost
	}
}

var uposOfKind = map[forms.Kind]model.UPOS{
	forms.Noun: model.NounUPOS, forms.Adjective: model.AdjUPOS, forms.Pronoun: model.PronUPOS,
	forms.Indeclinable: model.AdvUPOS, forms.Root: model.VerbUPOS, forms.Verb: model.VerbUPOS,
}
