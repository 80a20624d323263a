// Package verb conjugates Sanskrit verbs, and makes their participles and primary derivatives.
//
// Three tables under tables/ hold what no general rule predicts. dhatupatha.txt has Pāṇini's roots
// with their markers, sutras.txt the rules that govern lists of them, and roots.txt the verbs of the
// literature: each [Root] there names its entries of the Dhātupāṭha, and adds the Vedic and epic
// formations, which count as rare. From an entry each tense system builds its stems, which gather the
// numbers of the sūtras that shaped them, and adds the endings of endings.txt; the few cells that
// still differ are in irregular.txt. That work ignores preverbs and gives a [Base], to which
// [Base.With] adds any preverbs cheaply. [Parse] runs the other way, from a dictionary's or a corpus's
// name for a verb to its preverbs, root and conjugation.
//
// All text is SLP1 without accents. A form ends in H for an original s and in r for an original r
// (abiBar), as the package sandhi expects. References are to Pāṇini (P) and Whitney's Grammar (W).
//
// A rule that depends on the sense gives both results. There is no pluperfect, and there are no moods
// of the aorist or perfect but the injunctive. A conjugation has some hundreds of forms, and costs one
// or two allocations for each.
package verb

import (
	"nirukta/internal/grammar/morph"
)

// Denominative is the number that stands for the class of verbs made from nouns.
const Denominative = 11

// A Verb is a root in one conjugation, with any preverbs.
type Verb struct {
	Preverbs    []string // outermost first
	Root        *Root
	Conjugation morph.Conjugation
	Class       int // the only present class wanted; 0 for all
}

// Options widen a conjugation beyond what a grammar of the classical language prints.
type Options struct {
	BothVoices bool // the voice that the root lacks too, as the epics use it
	Vedic      bool // the present subjunctive and injunctive, and endings such as -masi and -tvāya
	Suppletion bool // the tenses that a defective root borrows from another: uvāca for brū
	// Passives adds the passive of the perfect, the futures and the benedictive, which is mostly spelt
	// as their middle. Without it a root has only the forms that are not: kāriṣyate.
	Passives bool
}

// A Paradigm is everything that one verb makes.
type Paradigm struct {
	Forms       []Form // finite forms, absolutives and infinitives
	Participles []Participle
}

// An Origin tells apart the formations that have the same features.
type Origin struct {
	Class     uint8 // of a present system; 0 elsewhere, and in the passive
	Formation Formation
	// RareVoice marks a voice that the verb does not regularly have, and RareStem a formation that is
	// Vedic, epic or seldom used.
	RareVoice, RareStem bool

	sutras string // see [Origin.Rules]
	when   condition
}

func (o Origin) noted(n note) Origin {
	if n == (note{}) {
		return o
	}
	n = note{o.sutras, o.RareStem, o.when}.and(n)
	o.sutras, o.RareStem, o.when = n.sutras, n.rare, n.when
	return o
}

// Rare reports whether a form is outside the usual classical paradigm.
func (o Origin) Rare() bool { return o.RareVoice || o.RareStem }

// A Form is a finished word.
type Form struct {
	Text     string
	Features morph.Features
	Origin
}

// A Participle is the stem of a participle or gerundive, ready to be declined.
type Participle struct {
	Stem      string
	Features  morph.Features
	Feminines []string // of stems in -at and -vas only: BavantI; tudatI and tudantI; jagmuzI
	Weak      bool     // a stem in -at that has no nasal in the strong cases: dadat
	Origin
}

// A Formation is one of the seven aorists, by Whitney's number, or the periphrastic perfect.
type Formation uint8

// The formations. The zero value is that of every other form.
const (
	RootAorist Formation = iota + 1
	AAorist
	ReduplicatedAorist
	SAorist
	IsAorist
	SisAorist
	SaAorist
	PeriphrasticPerfect
)

// DCS returns the value of the feature Formation in the Digital Corpus of Sanskrit.
func (f Formation) DCS() string {
	return [...]string{"", "root", "them", "red", "s", "is", "sis", "sa", "peri"}[f]
}

// String returns the English name: "iṣ-aorist".
func (f Formation) String() string {
	return [...]string{
		"", "root aorist", "a-aorist", "reduplicated aorist", "s-aorist", "iṣ-aorist", "siṣ-aorist", "sa-aorist",
		"periphrastic perfect",
	}[f]
}

// Conjugate returns all the forms of the verb. It is empty for a secondary conjugation that the root
// does not form.
func (v Verb) Conjugate(o Options) Paradigm { return v.Base(o).With(v.Preverbs) }

// Base conjugates the verb without its preverbs.
func (v Verb) Base(o Options) *Base {
	b := newBuilder(v, o)
	if v.Conjugation == morph.Primary {
		b.primary(v.dhatus(), v.Class)
	} else {
		b.secondary(v)
	}
	return b.Base
}

// Lemma returns the name of the verb as the Digital Corpus of Sanskrit writes it: the preverbs
// joined to the root, or to a derived stem without its final a.
func (v Verb) Lemma() string {
	name := v.Root.Name
	if stems := v.derivedStems(); len(stems) > 0 {
		name = stems[0].withoutA()
	}
	return Prefixed(v.Preverbs, v.Root, name)[0]
}

// derivedStems returns the stems of a secondary conjugation, of a denominative or of the tenth
// class, and nothing for a verb that is conjugated from its root.
func (v Verb) derivedStems() []derivedStem {
	var stems []derivedStem
	for _, d := range v.dhatus() {
		switch {
		case v.Conjugation != morph.Primary:
			stems = append(stems, d.secondaryStems(v.Conjugation, false)...)
		case d.class() < 10:
			return nil
		default:
			stems = append(stems, d.ownStems()...)
		}
	}
	return stems
}

// A system is a group of tenses that a defective root has or lacks as a whole.
type system struct {
	name  string // as in the tables' keys
	build func(*builder)
}

func generalSystems() []system {
	return []system{
		{"pass", (*builder).passive}, {"perf", (*builder).perfect}, {"aor", (*builder).aorist},
		{"ben", (*builder).benedictive}, {"fut", (*builder).futures}, {"nonfinite", (*builder).nonfinite},
	}
}

// primary builds the primary conjugation of some entries, with the presents of one class or all.
func (b *builder) primary(dhatus []*dhatu, class int) {
	var fromRoot []*dhatu
	for _, d := range dhatus {
		b.use(d, note{rare: d.rare})
		for _, s := range d.ownStems() {
			b.derived(s)
		}
		if d.derived || d.is("san") {
			continue
		}
		fromRoot = append(fromRoot, d)
		for _, p := range d.presents {
			if d.has("pres") && (class == 0 || p.class == class) {
				b.present(p)
			}
		}
	}
	for _, s := range generalSystems() {
		for _, d := range fromRoot {
			roots, notes := d.standIns(s.name, b.options.Suppletion)
			for i, root := range roots {
				b.use(root, notes[i].and(note{rare: d.rare}))
				s.build(b)
			}
		}
	}
}
