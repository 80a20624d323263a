package verb

import (
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
)

// A Derivative (kṛdanta) is a nominal stem that a primary affix makes from a verb.
type Derivative struct {
	Stem  string
	Affix string // in IAST, as Western grammars write it: "-ana"; "root noun" where there is none
	Name  string // in IAST, the affix's name among the Indian grammarians: "lyuṭ"
}

// Derivatives returns the stems that the primary affixes can make from the verb, participles first.
// They are possible words: the language uses only some, and a dictionary must say which.
func (v Verb) Derivatives() []Derivative {
	var all []Derivative
	for _, p := range v.Conjugate(Options{}).Participles {
		all = appendNew(all, participleDerivative(p))
	}
	add := func(section string, shapes map[string][]string) {
		for _, a := range affixes()[section] {
			for _, shape := range shapes[a.shape] {
				for _, stem := range Prefixed(v.Preverbs, v.Root, a.after(shape)) {
					all = appendNew(all, Derivative{stem, a.label, a.name})
				}
			}
		}
	}
	var stems []derivedStem
	if v.Conjugation != morph.Primary {
		stems = v.derivedStems()
	}
	for _, d := range v.dhatus() {
		if v.Conjugation == morph.Primary {
			stems = append(stems, d.ownStems()...)
		}
		if v.Conjugation == morph.Primary && d.class() < 10 {
			add("primary", d.shapes())
		}
	}
	for _, s := range stems {
		add("derived", map[string][]string{"base": {s.base()}, "stem": {s.beforeUnion()}})
	}
	return all
}

// participleDerivative names the affix of a participle.
func participleDerivative(p Participle) Derivative {
	candidates, stem := affixes()[p.Features.Participle().Name()], strings.ReplaceAll(p.Stem, "R", "n")
	a := candidates[len(candidates)-1]
	if i := slices.IndexFunc(candidates, func(a affix) bool { return strings.HasSuffix(stem, a.suffix) }); i >= 0 {
		a = candidates[i]
	}
	return Derivative{p.Stem, a.label, a.name}
}

// An affix is one item of affixes.txt.
type affix struct{ shape, suffix, label, name string }

var affixes = sync.OnceValue(func() map[string][]affix {
	sections := map[string][]affix{}
	for _, row := range rows("affixes.txt", "") {
		section := row.Section
		if section == "participles" {
			section = row.Cell(0)
		}
		for field := range strings.FieldsSeq(row.Cell(1)) {
			suffix, name, _ := strings.Cut(field, ":")
			a := affix{row.Cell(0), ruletable.SLP1(suffix), "-" + suffix, name}
			switch {
			case suffix == "":
				a.label = "root noun"
			case a.shape == "agent" || a.shape == "past":
				a.label = "-t" + suffix
			}
			sections[section] = append(sections[section], a)
		}
	}
	return sections
})

// after adds the affix to one shape of a root.
func (a affix) after(shape string) string {
	switch {
	case a.suffix == "":
		return shape
	case startsIn(a.suffix, vowels):
		return join(beforeVowel(shape), a.suffix)
	case startsIn(a.suffix, "n"): // yajña, anna
		return sandhi.Internal(beforeConsonant(shape), a.suffix)
	case endsIn(shape, "cj") && startsIn(a.suffix, "m"): // yugma, rukma
		shape = swapLast(shape, "cj", "kg")
	}
	return join(beforeConsonant(shape), a.suffix)
}

// shapes returns the forms of the root that affixes.txt names.
func (d *dhatu) shapes() map[string][]string {
	root, weak, long := d.plain(), d.weak().text, d.long()[0].text
	shapes := map[string][]string{
		"bare": {beforeConsonant(weak)}, "weak": {weak}, "vṛddhi": {long}, "passive": {d.beforeY().text},
		"guṇa": textsOf(slices.Concat(d.graded(), d.strong(), d.hard(), d.beforeAna())), "agent": textsOf(d.agentStems(0)),
	}
	switch {
	case endsIn(root, "A"):
		shapes["bare"], shapes["weak"], shapes["clipped"] = []string{root}, nil, []string{chop(root)}
	case endsIn(weak, shortVowels):
		shapes["bare"] = append(shapes["bare"], weak+"t")
	case endsIn(root, "cjh"):
		shapes["velar"] = appendNew([]string{velar(long)}, velar(d.graded()[0].text))
	case endsIn(root, "mn") && penultimate(root, "a") && len(root) > 2:
		shapes["clipped"] = []string{root[:len(root)-2]}
	}
	for _, c := range d.ayaStems() { // ghāta, śama
		if base := c.base(); !endsIn(base, "p") && len(base) <= len(root)+1 && !endsIn(root, vowels) {
			shapes["vṛddhi"] = appendNew(shapes["vṛddhi"], base)
		}
	}
	for _, past := range append(textsOf(d.pastParticiples()), join(beforeConsonant(weak), "ta")) {
		if !strings.HasSuffix(past, "nna") && !slices.Contains(shapes["past"], chop(past)) {
			shapes["past"] = append(shapes["past"], chop(past))
		}
	}
	return shapes
}

// velar gives a root the velar from which its palatal or h arose, with the nasal to match.
func velar(root string) string {
	root = swapLast(root, "cjh", "kgG")
	if endsIn(chop(root), "YM") {
		return root[:len(root)-2] + "N" + root[len(root)-1:]
	}
	return root
}
