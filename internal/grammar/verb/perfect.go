package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// perfect builds the reduplicated or the periphrastic perfect, or both.
func (b *builder) perfect() {
	d := b.dhatu
	v := d.voicesIn("perf", d.voices)
	for _, s := range d.listed("perf", d.perfectStems()...) {
		origin := Origin{}.noted(s.note)
		strong, weak, simple := strings.Cut(s.text, "/")
		if !simple {
			b.periphrasticPerfect(v, origin, chop(s.text))
			continue
		}
		for r := range b.withPassive(v.withMiddle(), origin) {
			b.varied(r.in(morph.Perfect), strong, endings("perfect", "simple", r.voice), func(e ending) []stem {
				return d.perfectForms(strong, weak, e)
			})
			b.perfectParticiple(r, strong, weak)
		}
	}
}

// periphrasticPerfect adds the auxiliaries to a verbal noun in -ā.
func (b *builder) periphrasticPerfect(v voices, origin Origin, noun string) {
	origin.Formation = PeriphrasticPerfect
	for r := range b.withPassive(v.withMiddle(), origin) {
		r.tense = morph.Perfect
		others := morph.Act
		if r.voice == morph.Pass {
			others = morph.Mid
		}
		for _, row := range [...][]ending{
			endings("perfect", "kṛ", r.voice), endings("perfect", "as", others), endings("perfect", "bhū", others),
		} {
			for _, e := range row {
				b.cell(r, e.cell, noun+e.text)
			}
		}
	}
}

// perfectStems returns the regular stems in the notation of the tables.
func (d *dhatu) perfectStems() []stem {
	root := d.plain()
	if startsIn(root, vowels) || !d.monosyllabic() {
		return []stem{d.vowelPerfect(root)}
	}
	vowel := echoVowel(root)
	weak := stem{text: d.reduplicate(root, vowel)}
	switch {
	case endsIn(root, "A"):
		weak.text = chop(weak.text)
	case endsIn(root, "F"):
		weak = weak.as(guna(weak.text)).by("7.4.11")
	case endsIn(root, "f") && afterCluster(root):
		weak = weak.as(guna(weak.text)).by("7.4.10")
	case len(root) == 3 && root[1] == 'a' && weak.text[0] == root[0] && root[0] != 'v': // P 6.4.126
		weak = weak.as(root[:1] + "e" + root[2:]).by("6.4.120")
	}
	var stems []stem
	for i, grade := range d.graded() {
		switch {
		case endsIn(grade.text, "A"):
			stems = append(stems, grade.noted(weak.note).as(d.reduplicate(grade.text, "a")+"/"+weak.text))
		case i == 0:
			stems = append(stems, grade.noted(weak.note).as(d.reduplicate(grade.text, vowel)+"/"+weak.text))
		}
	}
	return stems
}

// vowelPerfect returns the stem of a root that begins with a vowel or has several syllables
// (P 6.4.78, 7.4.70-71).
func (d *dhatu) vowelPerfect(root string) stem {
	light := len(root) == 2 && startsIn(root, shortVowels)
	switch {
	case !d.monosyllabic():
		return stem{text: join(beforeVowel(guna(root)), "Am")}.by("3.1.35")
	case !light && !startsIn(root, "aA"):
		return stem{text: join(beforeVowel(guna(root)), "Am")}.by("3.1.36")
	case startsIn(root, "iu"):
		return stem{text: beforeVowel(root[:1]) + guna(root) + "/" + strings.ToUpper(root[:1]) + root[1:]}
	case startsIn(root, "A"), light && startsIn(root, "a"):
		return stem{text: "A" + root[1:] + "/A" + root[1:]}
	}
	return stem{text: "An" + guna(root) + "/An" + root}.by("7.4.71")
}

// perfectForms joins the stems and one ending.
func (d *dhatu) perfectForms(strong, weak string, e ending) []stem {
	switch {
	case e.strong && e.cell == secondSingular:
		return d.perfectSecondSingular(strong, weak)
	case e.strong && endsIn(strong, "A"): // P 7.1.34
		return plainStems(chop(strong) + "O")
	case e.strong:
		forms := plainStems(beforeVowel(lengthened(strong)) + "a")
		if e.cell != firstSingular {
			return forms
		}
		short := stem{text: beforeVowel(strong) + "a"}
		n, noGuna := d.marked("no-guṇa")
		if noGuna && !penultimate(d.name, "a") {
			short = stem{withUv(weak) + "a", n}
		}
		return appendStems(forms, short.by("7.1.91"))
	case startsIn(e.text, vowels):
		return plainStems(withUv(weak) + e.text)
	}
	var forms []stem
	for _, u := range d.perfectUnions(e.text) {
		base, words := withUv(weak), []stem{u.as(join(withUv(weak)+"i", e.text))}
		if u.text == noUnion {
			base, words = weak, joined(u.as(weak), e.text)
		}
		for _, word := range words {
			if e.text == "Dve" {
				forms = append(forms, withDh(word, base, u.text != noUnion)...)
			} else {
				forms = append(forms, word)
			}
		}
	}
	return forms
}

// perfectUnions returns the union vowels before an ending that begins with a consonant. All but eight
// roots take one, and an option holds only after a consonant (P 7.2.11, 7.2.13).
func (d *dhatu) perfectUnions(ending string) []stem {
	if n, ok := d.marked("krādi"); ok {
		return []stem{{noUnion, n}}
	}
	if ending == "se" && d.is("iṭ-se") {
		return d.facts["iṭ-se"]
	}
	if options := d.facts["iṭ"]; len(options) > 1 && options[1].text == noUnion && !endsIn(d.name, vowels) {
		return options
	}
	return plainStems("i")
}

// perfectSecondSingular returns the forms in -itha and -tha (P 6.4.121, 7.2.61-66).
func (d *dhatu) perfectSecondSingular(strong, weak string) []stem {
	var forms []stem
	for _, u := range d.unionsBeforeTha(strong) {
		switch {
		case u.text != noUnion:
			for _, s := range d.beforeItha(strong, weak) {
				forms = appendStems(forms, s.noted(u.note).as(s.text+"iTa"))
			}
		case d.is("hard"):
			for _, hard := range d.hard() {
				front := strong[:strings.IndexAny(strong, vowels)+1]
				forms = appendStems(forms, joined(hard.noted(u.note).as(front+hard.text), "Ta")...)
			}
		case d.is("no-guṇa"):
			forms = appendStems(forms, joined(u.as(weak), "Ta")...)
		default:
			forms = appendStems(forms, joined(u.as(strong), "Ta")...)
		}
	}
	return forms
}

// beforeItha returns the stem as it stands before -itha.
func (d *dhatu) beforeItha(strong, weak string) []stem {
	contracted := sandhi.Syllables(weak) < sandhi.Syllables(strong) && penultimate(weak, "e")
	switch {
	case endsIn(strong, "A"):
		return plainStems(chop(strong))
	case contracted && penultimate(strong, "aA"):
		return plainStems(weak)
	case contracted, weak == strong && len(strong) < len(d.name)+2 && d.nasal: // -itha keeps the nasal
		return plainStems(strong[:strings.IndexAny(strong, vowels)+1] + d.name)
	}
	var stems []stem
	for _, s := range d.strong() {
		if s.text == d.plain() && s.text != guna(s.text) { // a root that takes no guṇa here
			stems = appendStems(stems, s.as(withUv(weak)))
		} else {
			stems = appendStems(stems, stem{text: beforeVowel(strong)})
		}
	}
	return stems
}

func (d *dhatu) unionsBeforeTha(strong string) []stem {
	root, options := d.plain(), d.facts["iṭ"]
	switch {
	case d.is("thal"):
		return d.facts["thal"]
	case d.is("krādi"):
		return d.perfectUnions("Ta")
	case endsIn(strong, "yv"):
		return plainStems("i")
	case len(options) > 1 && options[1].text == noUnion:
		return options
	case d.unions("", 0)[0].text != noUnion:
		return plainStems("i")
	case endsIn(root, "f"):
		return []stem{stem{text: noUnion}.by("7.2.63")}
	case endsIn(root, vowels), strings.Contains(root, "a"):
		return []stem{{text: "i"}, stem{text: noUnion}.by("7.2.63")}
	}
	return plainStems("i")
}

// perfectParticiple adds the participle in -vas or -āna (P 3.2.106-107, 7.2.67).
func (b *builder) perfectParticiple(r row, strong, weak string) {
	prevocalic := withUv(weak)
	if r.voice == morph.Mid {
		b.participle(morph.PerfectMiddle, Participle{Stem: join(prevocalic, "Ana"), Origin: r.Origin})
	}
	if r.voice != morph.Act {
		return
	}
	masculine := join(strings.TrimSuffix(weak, "v"), "vas") // P 6.1.66
	if sandhi.Syllables(weak) == 1 || endsIn(strong, "A") {
		masculine = prevocalic + "ivas"
	}
	for _, pair := range b.dhatu.listed("vas", stem{text: masculine + "/" + prevocalic + "uzI"}) {
		text, feminine, _ := strings.Cut(pair.text, "/")
		b.participle(morph.PerfectActive, Participle{Stem: text, Feminines: []string{feminine}, Origin: r.of(pair).Origin})
	}
}
