package verb

import (
	"slices"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// A Base is a conjugation before any preverbs are added. It is safe for concurrent use.
type Base struct {
	root        *Root
	class       int // of the root's first entry
	conjugation morph.Conjugation
	vedic       bool
	conditional bool // some forms depend on the preverbs
	forms       []Form
	compound    []Form   // the absolutives in -ya
	bound       []string // the past participles that stand only after a vowel
	participles []Participle
}

// With returns the paradigm of the verb with preverbs, outermost first, or with none. The caller
// owns the lists of forms and participles.
func (b *Base) With(preverbs []string) Paradigm {
	forms, participles := b.forms, b.participles
	if b.conditional {
		forms = fitting(forms, preverbs, func(f Form) Form { return f })
		participles = fitting(participles, preverbs, func(p Participle) Form { return Form{p.Stem, p.Features, p.Origin} })
	}
	if len(preverbs) == 0 {
		return Paradigm{slices.Clone(forms), slices.Clone(participles)}
	}
	prefixer := sandhi.NewClassPrefixer(preverbs, b.root.Name, b.class)
	last := preverbs[len(preverbs)-1]
	v, changesVoice := preverbFacts().voices[[2]string{last, b.root.Name}]
	changesVoice = changesVoice && (b.conjugation == morph.Primary || b.conjugation == morph.Desiderative) // P 1.3.62
	revoice := func(o *Origin, f morph.Features) {
		voice := f.Voice()
		if changesVoice && (voice == morph.Act || voice == morph.Mid) && f.Participle() != morph.PastActive {
			o.RareVoice = v.of(voice) != usual
		}
	}

	p := Paradigm{Forms: make([]Form, 0, len(forms)+len(b.compound))}
	var results []sandhi.Prefixed
	add := func(f *Form, rare bool) {
		results = prefixer.Append(results[:0], f.Text, formShape(f.Features, f.Formation))
		for _, result := range results {
			p.Forms = append(p.Forms, *f)
			form := &p.Forms[len(p.Forms)-1]
			form.Text, form.RareStem, form.sutras = result.Text, f.RareStem || rare, withSutras(f.sutras, result.Sutras)
			revoice(&form.Origin, f.Features)
		}
	}
	for i := range forms {
		tva := forms[i].Features.Kind() == morph.KindAbsolutive // irregular after a preverb, P 7.1.37-38
		if !tva || b.vedic {
			add(&forms[i], tva)
		}
	}
	for _, f := range fitting(b.compound, preverbs, func(f Form) Form { return f }) {
		add(&f, false)
	}
	for _, part := range participles {
		revoice(&part.Origin, part.Features)
		p.Participles = append(p.Participles, prefixedParticiples(prefixer, part)...)
	}
	if endsIn(last, vowels) {
		p.Participles = append(p.Participles, b.boundParticiples(preverbs)...)
	}
	return p
}

// fitting returns the items whose condition the preverbs meet. Of two that are then alike it keeps the
// usual one.
func fitting[T any](items []T, preverbs []string, formOf func(T) Form) []T {
	kept := make([]T, 0, len(items))
	places := make(map[formKey]int, len(items))
	for _, item := range items {
		f := formOf(item)
		key := formKey{text: f.Text, features: f.Features, class: f.Class}
		switch at, known := places[key]; {
		case !holds(f.when, preverbs):
		case !known:
			places[key], kept = len(kept), append(kept, item)
		case !f.Rare():
			kept[at] = item
		}
	}
	return kept
}

// formShape tells the sandhi of preverbs what kind of form it has before it.
func formShape(f morph.Features, formation Formation) sandhi.Shape {
	tense, participle := f.TenseMood(), f.Participle()
	switch {
	case f.Conjugation() == morph.Intensive:
		return sandhi.Intensive
	case f.Conjugation() == morph.Desiderative:
		return sandhi.Desiderative
	case formation == ReduplicatedAorist:
		return sandhi.ReduplicatedAorist
	case f.Conjugation() == morph.Causative || formation == PeriphrasticPerfect:
		return sandhi.Simple
	case tense == morph.Perfect || participle == morph.PerfectActive || participle == morph.PerfectMiddle:
		return sandhi.Perfect
	case tense == morph.Future || tense == morph.Conditional,
		participle == morph.FutureActive || participle == morph.FutureMiddle:
		return sandhi.Future
	}
	return sandhi.Simple
}

// prefixedParticiples returns a participle for each way in which the preverbs join it.
func prefixedParticiples(prefixer *sandhi.Prefixer, p Participle) []Participle {
	var all []Participle
	shape := formShape(p.Features, p.Formation)
	for i, stem := range prefixer.Append(nil, p.Stem, shape) {
		variant := p
		variant.Stem, variant.Feminines, variant.Origin = stem.Text, nil, p.noted(note{sutras: stem.Sutras})
		for _, feminine := range p.Feminines {
			texts := prefixer.Append(nil, feminine, shape)
			variant.Feminines = append(variant.Feminines, texts[min(i, len(texts)-1)].Text)
		}
		all = append(all, variant)
	}
	return all
}

// boundParticiples returns ātta and its like, before which i and u are long (P 7.4.47, 6.3.124).
func (b *Base) boundParticiples(preverbs []string) []Participle {
	var all []Participle
	for _, stem := range b.bound {
		text := Prefixed(preverbs, b.root, stem)[0]
		text = swapLast(text[:len(text)-len(stem)], "iu", "IU") + stem
		all = append(all, Participle{Stem: text, Features: morph.ParticipleStem(morph.PastPassive)})
	}
	return all
}

// Prefixed puts preverbs before any form or derivative of a root. The usual result comes first.
func Prefixed(preverbs []string, root *Root, stem string) []string {
	if len(preverbs) == 0 {
		return []string{stem}
	}
	return sandhi.NewPrefixer(preverbs, root.Name).Prefix(stem)
}

// preverbTable is preverbs.txt.
type preverbTable struct {
	all      []string
	roots    map[string][]string  // the only roots that a word stands before
	voices   map[[2]string]voices // by preverb and root
	withS    map[[2]string]string // the shape of a preverb that brings an s to a root
	anyVoice map[string]voices    // those that a root has after some preverb, as rare
}

var preverbFacts = sync.OnceValue(func() *preverbTable {
	t := &preverbTable{
		roots: map[string][]string{}, voices: map[[2]string]voices{},
		withS: map[[2]string]string{}, anyVoice: map[string]voices{},
	}
	for _, row := range rows("preverbs.txt", "") {
		for _, preverb := range row.Words(0) {
			switch row.Section {
			case "preverbs":
				t.all = append(t.all, preverb)
			case "bound":
				t.all, t.roots[preverb] = append(t.all, preverb), row.Words(1)
			case "s":
				t.withS[[2]string{preverb, row.Sanskrit(1)}] = row.Sanskrit(2)
			case "voice":
				for _, root := range row.Words(1) {
					t.voices[[2]string{preverb, root}] = readVoices(row, row.Cell(2))
					t.anyVoice[root] = t.anyVoice[root].or(readVoices(row, row.Cell(2)).atMost(rare))
				}
			}
		}
	}
	return t
})
