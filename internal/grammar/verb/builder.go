package verb

import (
	"iter"

	"nirukta/internal/grammar/morph"
)

// A builder collects the forms of one conjugation, each once.
type builder struct {
	*Base
	root    *Root // that of Base, or the one that stands in for it
	options Options
	seen    map[formKey]bool
	allRare bool // whatever is added now is rare
}

type formKey struct {
	text     string
	features morph.Features
	class    uint8
}

func newBuilder(r *Root, c morph.Conjugation, o Options) *builder {
	const usualSize = 512
	base := &Base{root: r, conjugation: c, vedic: o.Vedic, forms: make([]Form, 0, usualSize)}
	return &builder{Base: base, root: r, options: o, seen: make(map[formKey]bool, usualSize)}
}

// A row says where nine forms belong.
type row struct {
	tense morph.TenseMood
	voice morph.Voice
	Origin
}

// in returns the row in another tense.
func (r row) in(tense morph.TenseMood) row {
	r.tense = tense
	return r
}

// voiced yields a row, still without its tense, for each voice that is to be made.
func (b *builder) voiced(v voices, origin Origin) iter.Seq[row] {
	return func(yield func(row) bool) {
		for _, voice := range [...]morph.Voice{morph.Act, morph.Mid} {
			origin.RareVoice = v.of(voice) != usual
			wanted := v.of(voice) != lacking || b.options.BothVoices && (origin.Formation == 0 || origin.Formation == PeriphrasticPerfect)
			if wanted && !yield(row{voice: voice, Origin: origin}) {
				return
			}
		}
	}
}

// fresh reports whether a form is new, and remembers it.
func (b *builder) fresh(text string, f morph.Features, class uint8) bool {
	known := len(b.seen)
	b.seen[formKey{text, f, class}] = true
	return len(b.seen) > known
}

func (b *builder) word(text string, f morph.Features, origin Origin) {
	if f = f.In(b.conjugation); b.fresh(text, f, origin.Class) {
		origin.RareStem = origin.RareStem || b.allRare
		b.forms = append(b.forms, Form{text, f, origin})
	}
}

func (b *builder) participle(kind morph.Participle, p Participle) {
	if p.Features = morph.ParticipleStem(kind).In(b.conjugation); b.fresh(p.Stem, p.Features, p.Class) {
		p.RareStem = p.RareStem || b.allRare
		b.participles = append(b.participles, p)
	}
}

// cell adds one finite form, which comes without its augment. An aorist is an injunctive as it is.
func (b *builder) cell(r row, cell int, text string) {
	features := func(tense morph.TenseMood) morph.Features {
		return morph.Finite(tense, r.voice, morph.Person(3-cell/3), morph.Number(1+cell%3))
	}
	switch r.tense {
	case morph.Aorist:
		if r.voice == morph.Pass && cell == thirdSingular && r.Formation != 0 {
			return // the form in -i has this place
		}
		b.word(augmented(text), features(r.tense), r.Origin)
		b.word(text, features(morph.Injunctive), r.Origin)
	case morph.Imperfect, morph.Conditional:
		b.word(augmented(text), features(r.tense), r.Origin)
	default:
		b.word(text, features(r.tense), r.Origin)
	}
	if b.options.Vedic {
		b.vedicVariants(r, cell, text, features)
	}
}

// vedicVariants adds the injunctive of the present, and the longer Vedic endings (W 548, 570, 704).
func (b *builder) vedicVariants(r row, cell int, text string, features func(morph.TenseMood) morph.Features) {
	r.RareStem = true
	switch {
	case r.tense == morph.Imperfect:
		b.word(text, features(morph.Injunctive), r.Origin)
	case r.voice != morph.Act:
	case r.tense == morph.Imperative && cell == secondSingular && endsIn(text, "u"):
		b.word(text+"hi", features(r.tense), r.Origin)
	case r.tense == morph.Present && cell == firstPlural:
		b.word(chop(text)+"si", features(r.tense), r.Origin)
	case r.tense == morph.Imperative && cell == secondPlural:
		b.word(text+"na", features(r.tense), r.Origin)
		b.word(chop(text)+"At", morph.Finite(r.tense, r.voice, morph.Second, morph.Sing), r.Origin)
	}
}

// simple adds a row in which one stem takes every ending.
func (b *builder) simple(r row, stem string, endings []ending) {
	for _, e := range endings {
		b.cell(r, e.cell, join(stem, e.text))
	}
}

// varied adds a row whose forms a function makes, but for those that irregular.txt gives under the
// stem named.
func (b *builder) varied(r row, stem string, endings []ending, forms func(ending) []string) {
	irregular := irregularTable()[irregularKey{b.root.Name, stem, r.tense.Name(), r.voice}]
	for _, e := range endings {
		texts := forms(e)
		if irregular != nil && irregular[e.cell] != nil {
			texts = irregular[e.cell]
		}
		for _, text := range texts {
			b.cell(r, e.cell, text)
		}
	}
}
