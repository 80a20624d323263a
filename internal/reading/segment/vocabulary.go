package segment

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/exact"
)

// A Vocabulary adds words to those of the model.
type Vocabulary struct {
	Forms *forms.Index
	// Own marks the user's own stems, which are preferred to other readings. A dictionary's words
	// are preferred only to guesses, since dictionaries list many compounds that the corpus divides.
	Own bool
}

// bonus is added to the score that a word would have as a guess.
var bonus = [fromNowhere + 1]float64{fromDictionary: 1.5, fromUser: 9}

const (
	ownPrior  = -18 // the least prior of a user's word, however strangely it is spelt
	rivalCost = 10
)

// addVocabularies walks each vocabulary along the line from a state.
func (c *chart) addVocabularies(s int32) {
	st := &c.states[s]
	for _, v := range c.vocabularies {
		var cursor forms.Cursor
		more := v.Forms.Step(&cursor, st.initial)
		for at := int(st.at) + 1; more && !c.ends(at); at++ {
			for e := c.places[at].firstExit; int(e) < len(c.exits) && c.exitAt(at, c.exits[e].tail) == e; e++ {
				c.addListed(v, cursor, s, e)
			}
			if letter := c.canonical(at); letter != skipped {
				more = v.Forms.Step(&cursor, letter)
			}
		}
	}
}

// canonical returns a letter inside a word as script.Text.Canonical spells it, or skipped.
func (l *line) canonical(at int) byte {
	k := l.keys[at]
	if i := strings.IndexByte("kKgGNcCjJYwWqQRtTdDnpPbBm", l.near(at, 1)); k == 'M' && i >= 0 {
		return "NYRnm"[i/5]
	}
	if k == skipped && l.letters[at-1] != 'r' {
		return l.letters[at]
	}
	return k
}

// addListed adds a vocabulary's words that consist of the letters walked so far and an exit's tail.
func (c *chart) addListed(v Vocabulary, cursor forms.Cursor, s, exit int32) {
	tail := c.exits[exit].tail
	for _, letter := range []byte(c.joinery.tails[tail].Text) {
		if c.joinery.tails[tail].Word != "" || !v.Forms.Step(&cursor, letter) {
			return
		}
	}
	c.listed = v.Forms.AppendAnalyses(c.listed[:0], &cursor)
	from, first := int(c.byState[s].from), len(c.words)
	for _, a := range c.listed {
		tag, ok := c.model.byFeatures[a.Features.Code()]
		name, kind := v.Forms.Lemma(a.Lexeme)
		if kind == forms.Root || kind == forms.Verb {
			name = verbName(name)
		}
		if !ok || !v.Own && c.counts.Level(nameKey(name)) > 0 {
			continue
		}
		k := &c.model.Classes[c.model.Tags[tag].Class]
		own := cells(appendCell(nil, tail, tag, byRule))
		i := from + slices.IndexFunc(c.words[from:], func(w word) bool {
			return w.exit == exit && w.phase == k.phase && w.origin >= fromDictionary && c.names[w.first] == name
		})
		if i >= first {
			c.words[i].cells += own
		} else if i < from { // unless an earlier vocabulary has it
			w := word{state: s, exit: exit, lemma: noLemma, cells: own, phase: k.phase, first: int32(len(c.names)), last: int32(uposOfKind[kind])}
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
func (c *chart) weighListed(w *word, own, derived bool) {
	w.prior = -newLemmaCost - c.model.spellingCost(0, 0, fold(c.names[w.first])) + exact.Log(c.model.classOf(w.cells).groupShare)/2
	if own {
		w.origin, w.prior = fromUser, max(w.prior, ownPrior)
		return
	}
	w.origin = fromDictionary
	if derived || slices.ContainsFunc(c.words[c.byState[w.state].from:], func(known word) bool {
		return known.origin == fromModel && known.exit == w.exit && c.isReal(&known)
	}) {
		w.prior -= rivalCost
	}
}

var uposOfKind = map[forms.Kind]upos{
	forms.Noun: nounUPOS, forms.Adjective: adjUPOS, forms.Pronoun: pronUPOS,
	forms.Indeclinable: advUPOS, forms.Root: verbUPOS, forms.Verb: verbUPOS,
}
