// Package verb conjugates Sanskrit verbs, and makes their participles and primary derivatives.
//
// A [Root] holds the facts that no rule predicts: classes, voices, union vowel, aorists and irregular
// stems. They come from the tables under tables/, or are assumed for a root that the tables lack.
// From them each tense system builds its stems by rule and adds the endings of endings.txt; the few
// cells that still differ are in irregular.txt. That work ignores preverbs and gives a [Base], to
// which [Base.With] adds any preverbs cheaply. [Parse] runs the other way, from a dictionary's or a
// corpus's name for a verb to its preverbs, root and conjugation.
//
// All text is SLP1 without accents. A form ends in H for an original s and in r for an original r
// (abiBar), as the package sandhi expects. References are to Pāṇini (P) and Whitney's Grammar (W).
//
// The language is the classical one, with the Vedic and epic formations that the tables mark as
// rare. There is no pluperfect, and there are no moods of the aorist or perfect but the injunctive.
// A conjugation has some hundreds of forms, and costs one or two allocations for each.
package verb

import (
	"slices"

	"nirukta/internal/grammar/morph"
)

// Denominative is the number that stands for the class of verbs made from nouns.
const Denominative = 11

// A Verb is a root in one conjugation, with any preverbs.
type Verb struct {
	Preverbs    []string // outermost first
	Root        *Root
	Conjugation morph.Conjugation
	Class       int // in the primary conjugation, the only present class wanted; 0 for all
}

// Options widen a conjugation beyond what a grammar of the classical language prints.
type Options struct {
	BothVoices bool // outside the aorist, the voice that the root lacks too, as the epics use it
	Vedic      bool // the present subjunctive and injunctive, and endings such as -masi and -tvāya
	Suppletion bool // the tenses that a defective root borrows from another: uvāca for brū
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
	b := newBuilder(v.Root, v.Conjugation, o)
	if v.Conjugation == morph.Primary {
		b.primary(v.Class)
	} else {
		b.secondary()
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
	if v.Conjugation != morph.Primary {
		return v.Root.secondaryStems(v.Conjugation)
	}
	var stems []derivedStem
	for _, p := range v.Root.presentsOf(v.Class) {
		if p.class < 10 {
			return nil
		}
		stems = append(stems, v.Root.derivedStem(p))
	}
	return stems
}

// A system is a group of tenses that a defective root has or lacks as a whole.
type system struct {
	name  string // as in the key "only" of roots.txt
	build func(*builder)
}

func generalSystems() []system {
	return []system{
		{"pass", (*builder).passive}, {"perf", (*builder).perfect}, {"aor", (*builder).aorist},
		{"ben", (*builder).benedictive}, {"fut", (*builder).futures}, {"nonfinite", (*builder).nonfinite},
	}
}

// primary builds the primary conjugation, for one class or all.
func (b *builder) primary(class int) {
	r := b.root
	presents := r.presentsOf(class)
	for _, p := range presents {
		if p.class < 10 && r.has("pres") {
			b.present(p)
		}
	}
	fromRoot := slices.ContainsFunc(presents, func(p present) bool { return p.class < 10 })
	seldom := r.usuallyTenthClass()
	if fromRoot && !seldom {
		b.fromRoot()
	}
	for _, p := range presents {
		if p.class >= 10 {
			b.derived(r.derivedStem(p))
		}
	}
	if fromRoot && seldom {
		b.allRare = true
		b.fromRoot()
	}
}

// usuallyTenthClass reports whether the root has the tenth class, and nothing else that is not rare.
func (r *Root) usuallyTenthClass() bool {
	return r.presents[0].class == 10 && !slices.ContainsFunc(r.aorists, func(a aorist) bool { return !a.rare }) &&
		!slices.ContainsFunc(r.presents, func(p present) bool { return p.class < 10 && !p.rare })
}

// fromRoot builds the tenses that are made from the root itself, whatever its present.
func (b *builder) fromRoot() {
	r := b.root
	for _, s := range generalSystems() {
		switch {
		case r.has(s.name):
			s.build(b)
		case b.options.Suppletion && r.rest != "":
			b.root = Lookup(r.rest)[0]
			s.build(b)
			b.root = r
		}
	}
}
