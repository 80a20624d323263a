package segment

import (
	"slices"
	"strings"

	"nirukta/internal/forms"
	"nirukta/internal/segment/exact"
)

// A Vocabulary adds words to those of the model.
type Vocabulary struct {
	Forms *forms.Index
	// Own marks the user's own stems, which are preferred to other readings. A dictionary's words
	// are preferred only to guesses, since dictionaries list many compounds that the corpus divides.
	Own bool
}

// bonus is added to the score that a word would have as a guess.
var bonus = [fromNowhere + 1]float64{fromDictionary: 2, fromUser: 9}

// ownPrior is the least prior of a user's word, however strangely it is spelt.
const ownPrior = -18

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
	first := len(c.words)
	for _, a := range c.listed {
		tag, ok := c.model.byFeatures[a.Features.Code()]
		if !ok {
			continue
		}
		name, kind := v.Forms.Lemma(a.Lexeme)
		k := &c.model.Classes[c.model.Tags[tag].Class]
		same := func(w word) bool {
			return w.exit == exit && w.phase == k.phase && w.origin != fromGuess && c.lemmaName(&w) == name
		}
		switch i := slices.IndexFunc(c.words[c.byState[s].from:], same) + int(c.byState[s].from); {
		case i >= first:
			c.words[i].cells += cells(appendCell(nil, tail, tag, byRule))
		case i >= int(c.byState[s].from): // the model or an earlier vocabulary has it
		case v.Own || c.counts.Level(nameKey(name)) == 0:
			w := word{state: s, exit: exit, lemma: noLemma, phase: k.phase, origin: fromDictionary, first: int32(len(c.names)), last: int32(uposOfKind[kind])}
			w.cells, c.names = cells(appendCell(nil, tail, tag, byRule)), append(c.names, name)
			w.prior = -newLemmaCost - c.model.spellingCost(0, 0, fold(name)) + exact.Log(k.groupShare)/2
			if v.Own {
				w.origin, w.prior = fromUser, max(w.prior, ownPrior)
			}
			c.add(w)
		}
	}
}

var uposOfKind = map[forms.Kind]upos{
	forms.Noun: nounUPOS, forms.Adjective: adjUPOS, forms.Pronoun: pronUPOS,
	forms.Indeclinable: advUPOS, forms.Root: verbUPOS, forms.Verb: verbUPOS,
}
