// Package treetag gives the words of a converted constituency tree their lemma, gender, number and
// person, which Gillon's notation lacks.
//
// The tagger's model offers the readings of each form, likeliest first, and the tree chooses among
// them: a reading must have the case of its phrase, or be a verb if it heads a clause, and an
// adjective agrees with its noun where it can. A word that no reading fits is left as it is. Each
// distinct form costs one look-up, or one run of the tagger if the model does not know it.
package treetag

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// maxRemembered bounds the forms whose readings are kept.
const maxRemembered = 100_000

// A Tagger tags sentences. It is not safe for concurrent use.
type Tagger struct {
	model    *segment.Model
	readings map[key][]reading
}

// A key is a word as far as the tree knows it.
type key struct{ form, members, kase, upos string }

type reading struct {
	lemma, gender, number, person string
	guessed                       bool
	last                          string // the lemma of a compound's last member
	tag                           morph.Tag
}

// New returns a Tagger.
func New(model *segment.Model) *Tagger {
	return &Tagger{model: model, readings: map[key][]reading{}}
}

// Tag fills in the words of a sentence that [treebank.Record.Dependencies] made. A word whose
// reading is a guess gets Guessed=Yes in MISC.
func (t *Tagger) Tag(ctx context.Context, s *treebank.Sentence) {
	for i, r := range t.choose(ctx, s) {
		r.apply(&s.Words[i])
	}
}

// choose returns the reading of each word, which is empty where none fits.
func (t *Tagger) choose(ctx context.Context, s *treebank.Sentence) []reading {
	chosen := make([]reading, len(s.Words))
	for _, modifiers := range [...]bool{false, true} {
		for i := range s.Words {
			w := &s.Words[i]
			if isModifier(s, w) != modifiers || w.Covert() {
				continue
			}
			readings := t.readingsOf(ctx, w)
			if len(readings) == 0 {
				continue
			}
			chosen[i] = readings[0]
			if modifiers && len(readings) > 1 {
				chosen[i] = agreeing(readings, s, i, chosen)
			}
		}
	}
	return chosen
}

// isModifier reports whether a word takes its gender and number from a noun.
func isModifier(s *treebank.Sentence, w *treebank.Word) bool {
	return w.UPOS == "ADJ" || (w.UPOS == "PRON" || w.UPOS == "NUM") && w.Head > 0 && sameCase(w, &s.Words[w.Head-1]) &&
		(w.Relation == "det" || w.Relation == "nummod" || w.Relation == "viśeṣaṇam" || strings.HasPrefix(w.Relation, "AP"))
}

func sameCase(a, b *treebank.Word) bool { return a.Feature("Case") == b.Feature("Case") }

// agreeing returns the reading of word i that agrees with its noun: its head, or else the nearest
// sister or dependent in its case. Failing that, it returns the first.
func agreeing(readings []reading, s *treebank.Sentence, i int, chosen []reading) reading {
	const reach = 50 // words on either side
	w := &s.Words[i]
	fits := func(j int) bool {
		return j >= 0 && j < len(chosen) && chosen[j].number != "" && j != i && sameCase(w, &s.Words[j])
	}
	noun := w.Head - 1
	for step := 2; !fits(noun) && step < 2*reach; step++ {
		j := i + step/2*(step%2*2-1) // one back, one on, two back ...
		if fits(j) && (s.Words[j].Head == w.Head || s.Words[j].Head == i+1) {
			noun = j
		}
	}
	if fits(noun) {
		for _, r := range readings {
			if r.number == chosen[noun].number && (r.gender == chosen[noun].gender || chosen[noun].gender == "") {
				return r
			}
		}
	}
	return readings[0]
}

func (r reading) apply(w *treebank.Word) {
	w.Lemma = cmp.Or(w.Lemma, r.lemma) // an auxiliary has its own
	for _, feature := range [...][2]string{{"Gender", r.gender}, {"Number", r.number}, {"Person", r.person}} {
		if feature[1] != "" { // these sort after the features that conversion gives
			w.Feats = strings.TrimPrefix(w.Feats+"|"+feature[0]+"="+feature[1], "|")
		}
	}
	if r.guessed {
		w.SetAttribute("Guessed", "Yes")
	}
}

func (t *Tagger) readingsOf(ctx context.Context, w *treebank.Word) []reading {
	k := key{w.Form, w.Attribute("Members"), w.Feature("Case"), w.UPOS}
	if w.Feature("Compound") == "Yes" {
		k.kase = "Cpd"
	}
	readings, known := t.readings[k]
	if !known {
		if len(t.readings) >= maxRemembered {
			clear(t.readings)
		}
		readings = t.analyse(ctx, k)
		t.readings[k] = readings
	}
	return readings
}

// analyse reads a compound by its last member, which has the ending.
func (t *Tagger) analyse(ctx context.Context, k key) (readings []reading) {
	members := []string{k.form}
	if k.members != "" {
		members = strings.Split(k.members, "-")
	}
	last := script.Decode(members[len(members)-1], script.IAST)
	misfit := func(a segment.Analysis) bool { return !k.admits(a) }
	analyses := slices.DeleteFunc(t.model.Lookup(last), misfit)
	if len(analyses) == 0 {
		analyses = slices.DeleteFunc(t.guess(ctx, last), misfit)
	}
	for _, a := range analyses {
		lemma := a.Lemma.SLP1()
		for _, member := range slices.Backward(members[:len(members)-1]) {
			lemma = sandhi.Compound(script.Decode(member, script.IAST).SLP1(), lemma)
		}
		readings = append(readings, reading{
			lemma: script.FromSLP1(lemma).String(), gender: a.Tag.Gender, number: a.Tag.Number, person: a.Tag.Person,
			guessed: a.Origin == segment.Guessed, last: a.Lemma.String(), tag: a.Tag,
		})
	}
	return readings
}

// guess runs the tagger on a form. If it finds a compound, the lemma is that of the whole.
func (t *Tagger) guess(ctx context.Context, form script.Text) []segment.Analysis {
	tagged, err := t.model.Analyzer().Tag(ctx, []script.Text{form})
	if err != nil || len(tagged[0]) == 0 {
		return nil
	}
	words := tagged[0]
	last := words[len(words)-1]
	analyses := []segment.Analysis{last.Analysis}
	for _, other := range last.Alternatives {
		if other.Form == last.Form {
			analyses = append(analyses, other.Analysis)
		}
	}
	for _, member := range slices.Backward(words[:len(words)-1]) {
		if member.Tag.Case != "Cpd" {
			return nil
		}
		for i := range analyses {
			a := &analyses[i]
			a.Lemma, a.Origin = script.FromSLP1(sandhi.Compound(member.Form.SLP1(), a.Lemma.SLP1())), segment.Guessed
		}
	}
	return analyses
}

// admits reports whether an analysis fits what the tree says of the word.
func (k key) admits(a segment.Analysis) bool {
	verbal := a.Tag.Person != "" || a.Tag.VerbForm != ""
	switch {
	case a.Origin == segment.Unknown:
		return false
	case k.kase != "":
		return a.Tag.Case == k.kase
	case k.upos == "VERB" || k.upos == "AUX":
		return verbal && (a.Tag.Case == "" || a.Tag.Case == "Nom")
	case k.upos == "NOUN" || k.upos == "PROPN" || k.upos == "ADJ" || k.upos == "NUM" || k.upos == "PRON":
		return a.Tag.Case != "" && a.Tag.Case != "Cpd"
	}
	return !verbal && a.Tag.Case == ""
}
