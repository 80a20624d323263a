package train

import (
	"crypto/sha256"
	"encoding/hex"
	"math"
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A shape is a form as the lexicon files it.
type shape struct {
	body string
	tail uint8
}

// A form is a shape of some lemma, with its tag and source.
type form struct {
	shape
	features  uint32 // morph.Features.Code, or 0
	class     uint16
	formation uint8
	source    model.Source
	unlikely  bool // not worth filing unless it is attested
}

// A lemmaFacts is what the grammar is told of a lemma.
type lemmaFacts struct {
	lemmaName
	count    int
	feminine bool // more often than masculine
}

// A generator asks the grammar for the forms of lemmas.
type generator struct {
	classes    []model.Class
	byFeatures map[morph.Features]uint16 // the class of every set of features of the primary conjugation
	rules      *grid.RuleSet
}

func newGenerator(classes []model.Class, tails []grid.Tail) generator {
	ids := map[string]uint16{}
	for id, k := range classes {
		ids[k.Tag] = uint16(id)
	}
	g := generator{classes, map[morph.Features]uint16{}, grid.NewRuleSet(tails)}
	for _, f := range allFeatures() {
		if id, ok := ids[className(f.DCS())]; ok {
			g.byFeatures[f] = id
		}
	}
	return g
}

// add appends a form to a set, given what is known of it beside its text and features.
func (g generator) add(set []form, text string, f morph.Features, made form) []form {
	body, tail, ok := g.rules.Cut(text)
	class, known := g.byFeatures[f.In(morph.Primary)]
	if !ok || !known {
		return set
	}
	made.shape, made.features, made.class = shape{body, tail}, f.Code(), class
	if f.TenseMood() == morph.PeriphrasticFuture {
		made.formation = formationOf("peri")
	}
	return append(set, made)
}

func isWord(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r > 'z' || !script.IsPhoneme(byte(r)) })
}

// finished returns a written word in the spelling that sandhi starts from.
func finished(word string) string {
	if rest, ok := strings.CutSuffix(word, "M"); ok {
		return rest + "m"
	}
	return sandhi.Final(word)
}

// forms returns the forms of a lemma in sets that have much of their beginning in common: a
// declension, a tense, a participle. Of a verb it makes those that are worth filing, and the others
// in the tenses of some classes.
func (g generator) forms(l lemmaFacts, classes []uint16) [][]form {
	switch {
	case !isWord(l.name):
		return nil
	case l.kind == model.ParticleLemma:
		return [][]form{g.add(nil, finished(l.name), morph.Indeclinable(), form{})}
	case l.kind == model.VerbLemma:
		return g.conjugate(l, classes)
	}
	// All three genders, since any noun can end a compound that describes something else. A stem that
	// cannot be declined keeps its attested forms.
	declined, _ := declension.Decline(declension.Stem{Text: l.name})
	set := make([]form, 0, len(declined))
	feminine := l.feminine && strings.ContainsAny(l.name[len(l.name)-1:], "AIU")
	for _, f := range declined {
		source := model.ByRule
		if feminine && f.Features.Gender() == morph.Masc {
			source = model.ByAnalogy // declined as a root noun, which few such stems are
		}
		set = g.add(set, f.Text, f.Features, form{source: source})
	}
	return [][]form{set}
}

func (g generator) conjugate(l lemmaFacts, classes []uint16) [][]form {
	var groups [256]bool
	for _, k := range classes {
		groups[g.classes[k].Group] = true
	}
	// judge says whether a finite form or a participle's stem is wanted, and what it is worth.
	judge := func(f, sample morph.Features, o verb.Origin) (made form, wanted bool) {
		if o.Rare() {
			made.source = model.ByAnalogy
		}
		made.unlikely = l.count < countToFile(f, o)
		return made, !made.unlikely || groups[g.classes[g.byFeatures[sample.In(morph.Primary)]].Group]
	}
	type system struct {
		verb             int
		tense            morph.TenseMood
		passive          bool
		class, formation uint8
	}
	var sets [][]form
	places := map[system]int{}
	for i, v := range verb.Guess(l.name) {
		paradigm := v.Conjugate(verb.Options{BothVoices: true, Vedic: true})
		for _, f := range paradigm.Forms {
			made, wanted := judge(f.Features, f.Features, f.Origin)
			if !wanted {
				continue
			}
			s := system{i, stemTense(f.Features.TenseMood()), f.Features.Voice() == morph.Pass, f.Class, uint8(f.Formation)}
			if _, ok := places[s]; !ok {
				places[s], sets = len(sets), append(sets, nil)
			}
			made.formation = formationOf(f.Formation.DCS())
			sets[places[s]] = g.add(sets[places[s]], f.Text, f.Features, made)
		}
		for _, p := range paradigm.Participles {
			made, wanted := judge(p.Features, p.Features.Declined(morph.Member()), p.Origin)
			if !wanted {
				continue
			}
			var set []form
			for _, f := range declension.Participle(p.Stem, p.Features, p.Weak, p.Feminines) {
				set = g.add(set, f.Text, f.Features, made)
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// countToFile returns how many occurrences a verb needs for a form or participle stem to be given
// room in the lexicon unseen.
func countToFile(f morph.Features, o verb.Origin) int {
	need := 1
	switch t, p := f.TenseMood(), f.Participle(); {
	case t == morph.Conditional, t == morph.Benedictive, t == morph.Injunctive, t == morph.Subjunctive,
		p == morph.FutureMiddle, p == morph.PerfectMiddle, t == morph.PeriphrasticFuture && f.Voice() != morph.Act,
		f.Voice() == morph.Pass && (t == morph.Perfect || t == morph.Future):
		need = 60
	case t == morph.PeriphrasticFuture, t == morph.Aorist, p == morph.FutureActive, p == morph.PerfectActive:
		need = 12
	case p == morph.PastActive, f.Voice() == morph.Pass && t == morph.Imperfect:
		need = 4
	}
	if o.RareStem {
		need = max(20, 4*need)
	}
	return need
}

// stemTense returns the tense that stands for all those made from one stem.
func stemTense(t morph.TenseMood) morph.TenseMood {
	if t == morph.Imperative || t == morph.Optative || t == morph.Subjunctive {
		return morph.Present
	}
	return t
}

// GrammarDigest names the edition of the grammar, by its tables and by the forms that its code makes
// of a sample of a model's lemmas. If it is not the model's own Grammar, [MakeForms] is due.
func GrammarDigest(m *model.Model) string {
	const commonest, step = 200, 250
	sum := sha256.New()
	_, _ = sum.Write(forms.Edition()) // a hash takes all
	g := newGenerator(m.Classes, m.Tails)
	for id := range int32(m.NumLemmas()) {
		if id >= commonest && id%step != 0 {
			continue
		}
		facts := lemmaFacts{lemmaName: lemmaName{m.LemmaName(id), m.Lemma(id).Kind()}, count: math.MaxInt}
		for _, f := range slices.Concat(g.forms(facts, nil)...) {
			_, _ = sum.Write(f.appendTo(nil, 0))
		}
	}
	return hex.EncodeToString(sum.Sum(nil)[:8])
}
