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
	conjugation morph.Conjugation
	vedic       bool
	forms       []Form
	compound    []Form // the absolutives in -ya
	participles []Participle
}

// With returns the paradigm of the verb with preverbs, outermost first, or with none. The caller
// owns the lists of forms and participles.
func (b *Base) With(preverbs []string) Paradigm {
	if len(preverbs) == 0 {
		return Paradigm{slices.Clone(b.forms), slices.Clone(b.participles)}
	}
	prefixer := sandhi.NewPrefixer(preverbs, b.root.Name)
	last := preverbs[len(preverbs)-1]
	v, changesVoice := preverbFacts().voices[[2]string{last, b.root.Name}]
	revoiced := func(o Origin, f morph.Features) Origin {
		if voice := f.Voice(); changesVoice && b.conjugation == morph.Primary && (voice == morph.Act || voice == morph.Mid) &&
			f.Participle() != morph.PastActive {
			o.RareVoice = v.of(voice) != usual
		}
		return o
	}

	p := Paradigm{Forms: make([]Form, 0, len(b.forms)+len(b.compound))}
	add := func(f Form) {
		for _, text := range prefixer.Prefix(f.Text) {
			p.Forms = append(p.Forms, Form{text, f.Features, revoiced(f.Origin, f.Features)})
		}
	}
	for _, f := range b.forms {
		tva := f.Features.Kind() == morph.KindAbsolutive // irregular after a preverb, P 7.1.37-38
		if f.RareStem = f.RareStem || tva; !tva || b.vedic {
			add(f)
		}
	}
	for _, f := range b.compound {
		add(f)
	}
	for _, part := range b.participles {
		part.Origin = revoiced(part.Origin, part.Features)
		p.Participles = append(p.Participles, prefixedParticiples(prefixer, part)...)
	}
	if b.conjugation == morph.Primary && endsIn(last, vowels) {
		p.Participles = append(p.Participles, b.boundParticiples(preverbs)...)
	}
	return p
}

// prefixedParticiples returns a participle for each way in which the preverbs join it.
func prefixedParticiples(prefixer *sandhi.Prefixer, p Participle) []Participle {
	var all []Participle
	for i, stem := range prefixer.Prefix(p.Stem) {
		variant := p
		variant.Stem, variant.Feminines = stem, nil
		for _, feminine := range p.Feminines {
			texts := prefixer.Prefix(feminine)
			variant.Feminines = append(variant.Feminines, texts[min(i, len(texts)-1)])
		}
		all = append(all, variant)
	}
	return all
}

// boundParticiples returns ātta and its like, before which i and u are long (P 7.4.47, 6.3.124).
func (b *Base) boundParticiples(preverbs []string) []Participle {
	var all []Participle
	for _, stem := range b.root.stems["bound"] {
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
	all    []string
	roots  map[string][]string  // the only roots that a word stands before
	voices map[[2]string]voices // by preverb and root
}

var preverbFacts = sync.OnceValue(func() *preverbTable {
	t := &preverbTable{roots: map[string][]string{}, voices: map[[2]string]voices{}}
	for _, row := range rows("preverbs.txt", "") {
		for _, preverb := range row.Words(0) {
			switch row.Section {
			case "preverbs":
				t.all = append(t.all, preverb)
			case "bound":
				t.all, t.roots[preverb] = append(t.all, preverb), row.Words(1)
			case "voice":
				for _, root := range row.Words(1) {
					t.voices[[2]string{preverb, root}] = readVoices(row, row.Cell(2))
				}
			}
		}
	}
	return t
})
