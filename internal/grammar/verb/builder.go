package verb

import (
	"iter"
	"strings"

	"nirukta/internal/grammar/morph"
)

// A builder collects the forms of one conjugation, each once.
type builder struct {
	*Base
	options Options
	seen    map[formKey]int // the place of each form or participle

	dhatu *dhatu      // the entry that is being conjugated
	note  note        // what holds of all its forms
	side  morph.Voice // see derivedStem

	blessings []Form // the imperatives in -tāt, which wait for the end of their row
}

type formKey struct {
	text     string
	features morph.Features
	class    uint8
	when     condition
}

func newBuilder(v Verb, o Options) *builder {
	const usualSize = 512
	base := &Base{root: v.Root, conjugation: v.Conjugation, vedic: o.Vedic, forms: make([]Form, 0, usualSize)}
	if dhatus := v.dhatus(); len(dhatus) > 0 {
		base.class = dhatus[0].class()
	}
	return &builder{Base: base, options: o, seen: make(map[formKey]int, usualSize)}
}

// use turns to an entry.
func (b *builder) use(d *dhatu, n note) { b.dhatu, b.note = d, n }

// A row says where nine forms belong.
type row struct {
	tense morph.TenseMood
	voice morph.Voice
	Origin
	noThird bool // the form in -i has the place of the third singular
}

// in returns the row in another tense.
func (r row) in(tense morph.TenseMood) row {
	r.tense = tense
	return r
}

// of returns the row with what is noted of its stem.
func (r row) of(s stem) row {
	r.Origin = r.noted(s.note)
	return r
}

func (r row) by(sutra string) row { return r.of(stem{note: note{sutras: sutra}}) }

// voiced yields a row, still without its tense, for each voice that is to be made.
func (b *builder) voiced(v voices, origin Origin) iter.Seq[row] {
	return func(yield func(row) bool) {
		for _, voice := range [...]morph.Voice{morph.Act, morph.Mid} {
			origin.RareVoice = v.of(voice) != usual
			wanted := (v.of(voice) != lacking || b.options.BothVoices) && (voice == morph.Act || !b.dhatu.is("active"))
			if wanted && !yield(row{voice: voice, Origin: origin}) {
				return
			}
		}
	}
}

// withPassive is voiced for the tenses whose passive has no sign of its own.
func (b *builder) withPassive(v voices, origin Origin) iter.Seq[row] {
	return func(yield func(row) bool) {
		for r := range b.voiced(v, origin) {
			if !yield(r) {
				return
			}
		}
		if b.options.Passives && (b.dhatu.has("pass") || b.conjugation != morph.Primary) {
			yield(row{voice: morph.Pass, Origin: origin})
		}
	}
}

// place returns where a form stands in a list of some length, and whether it is new and so comes last.
func (b *builder) place(text string, f morph.Features, o Origin, length int) (at int, fresh bool) {
	key := formKey{text, f, o.Class, o.when}
	if at, known := b.seen[key]; known {
		return at, false
	}
	b.seen[key] = length
	b.conditional = b.conditional || o.when != always
	return length, true
}

// word adds a form. One that has so far been made only as rare may become usual.
func (b *builder) word(text string, f morph.Features, origin Origin) {
	form := Form{text, f.In(b.conjugation), origin.noted(b.note)}
	if b.side != 0 && f.Kind() == morph.KindFinite && b.side != min(f.Voice(), morph.Mid) {
		form.RareStem = true
	}
	switch at, fresh := b.place(text, form.Features, form.Origin, len(b.forms)); {
	case fresh:
		b.forms = append(b.forms, form)
	case b.forms[at].Rare() && !form.Rare():
		b.forms[at] = form
	}
}

func (b *builder) participle(kind morph.Participle, p Participle) {
	p.Features, p.Origin = morph.ParticipleStem(kind).In(b.conjugation), p.noted(b.note)
	switch at, fresh := b.place(p.Stem, p.Features, p.Origin, len(b.participles)); {
	case fresh:
		b.participles = append(b.participles, p)
	case b.participles[at].Rare() && !p.Rare():
		b.participles[at] = p
	}
}

// cell adds one finite form, which comes without its augment. An aorist is an injunctive as it is.
func (b *builder) cell(r row, cell int, text string) {
	if r.noThird && cell == thirdSingular {
		return
	}
	features := func(tense morph.TenseMood) morph.Features {
		return morph.Finite(tense, r.voice, morph.Person(3-cell/3), morph.Number(1+cell%3))
	}
	switch r.tense {
	case morph.Aorist:
		b.word(augmented(text), features(r.tense), r.Origin)
		b.word(text, features(morph.Injunctive), r.Origin)
	case morph.Imperfect, morph.Conditional:
		b.word(augmented(text), features(r.tense), r.Origin)
	default:
		b.word(text, features(r.tense), r.Origin)
	}
	if short := withoutDoubledStop(text); short != text {
		b.cell(r.by("8.4.65"), cell, short)
	}
	if r.tense == morph.Imperative && r.voice == morph.Act && cell == thirdDual {
		b.blessings = append(b.blessings, Form{Text: chop(text) + "t", Origin: r.by("7.1.35").Origin})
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
	}
}

// simple adds a row in which one stem takes every ending.
func (b *builder) simple(r row, stem string, endings []ending) {
	for _, e := range endings {
		b.cell(r, e.cell, join(stem, e.text))
	}
	b.endRow()
}

// endRow adds the imperatives in -tāt after those whose place they may take.
func (b *builder) endRow() {
	for _, f := range b.blessings {
		for _, person := range [...]morph.Person{morph.Third, morph.Second} {
			b.word(f.Text, morph.Finite(morph.Imperative, morph.Act, person, morph.Sing), f.Origin)
		}
	}
	b.blessings = b.blessings[:0]
}

// varied adds a row whose forms a function makes, but for those that irregular.txt gives under the
// stem named.
func (b *builder) varied(r row, name string, endings []ending, forms func(ending) []stem) {
	irregular := b.dhatu.irregular(name, r)
	for _, e := range endings {
		listed := []stem{{text: "+"}}
		if irregular != nil && irregular[e.cell] != nil {
			listed = irregular[e.cell]
		}
		for _, s := range listed {
			if s.text != "+" {
				b.cell(r.of(s), e.cell, s.text)
				continue
			}
			for _, form := range forms(e) {
				b.cell(r.of(form), e.cell, form.text)
			}
		}
	}
	b.endRow()
}

// withDh returns a second plural with dh or ḍh, or with either (P 8.3.78-79). The base is what stands before the
// union vowel, or before the ending if there is none.
func withDh(form stem, base string, union bool) []stem {
	at := strings.LastIndex(form.text, "Dv")
	if at < 0 || !union && !endsIn(base, "iIuUfFeEoOr") || union && !endsIn(base, "yrlvh") {
		return []stem{form}
	}
	retroflex := form.as(form.text[:at] + "Q" + form.text[at+1:])
	if union {
		return []stem{form, retroflex.by("8.3.79")}
	}
	return []stem{retroflex.by("8.3.78")}
}
