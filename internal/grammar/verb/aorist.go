package verb

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// An aoristStem is an aorist in one voice: its formation, and its stem if that is irregular.
type aoristStem struct {
	formation Formation
	stem
}

// aorist builds the aorists of the three voices, with their injunctives.
func (b *builder) aorist() {
	d := b.dhatu
	for r := range b.voiced(d.voicesIn("aor", d.voices), Origin{}) {
		if !d.statesAorist(r.voice) {
			b.ruledAorists(r.in(morph.Aorist))
		}
	}
	for _, a := range d.aorists {
		for r := range b.voiced(a.voices, Origin{Formation: a.formation, RareStem: a.rare}) {
			if a.voices.of(r.voice) != lacking {
				b.aoristRow(r.in(morph.Aorist), a.stem)
			}
		}
	}
	if d.has("pass") {
		b.passiveAorist()
	}
}

// statesAorist reports whether the root's row gives all the aorists of a voice.
func (d *dhatu) statesAorist(voice morph.Voice) bool {
	return slices.ContainsFunc(d.aorists, func(a aorist) bool {
		return d.only != nil || !a.rare && a.voices.of(voice) != lacking
	})
}

// ruledAorists builds the aorists that the rules give to the active or the middle.
func (b *builder) ruledAorists(r row) {
	var inI []stem
	if r.voice == morph.Mid {
		inI = b.dhatu.listed("ciṇ")
		r.noThird = inI != nil && b.dhatu.facts["ciṇ"][0].text != "+"
	}
	for _, a := range b.dhatu.aoristsIn(r.voice) {
		r.Formation = a.formation
		b.aoristRow(r.of(a.stem), a.text)
	}
	r.noThird = false
	for _, s := range inI {
		b.cell(r.of(s), thirdSingular, s.text)
	}
}

// aoristsIn returns the aorists of a voice. The passive has only the sibilant ones.
func (d *dhatu) aoristsIn(voice morph.Voice) []aoristStem {
	regular := d.sibilantAorists(voice)
	var aorists []aoristStem
	for _, s := range d.listed("aor"+letter(voice), regular...) {
		if a := readAorist(s); voice != morph.Pass || a.formation >= SAorist {
			aorists = append(aorists, a)
		}
	}
	if aorists == nil {
		for _, s := range regular {
			aorists = append(aorists, readAorist(s))
		}
	}
	return aorists
}

// readAorist reads a value such as 2:papta.
func readAorist(s stem) aoristStem {
	number, text, _ := strings.Cut(s.text, ":")
	formation, _ := strconv.Atoi(number)
	return aoristStem{Formation(formation), s.as(text)}
}

// sibilantAorists returns the numbers of the aorists that the shape of a root calls for (P 3.1.44-45,
// 7.2.73).
func (d *dhatu) sibilantAorists(voice morph.Voice) []stem {
	var aorists []stem
	root := d.plain()
	for _, u := range d.unions("sic", voice) {
		switch {
		case u.text != noUnion:
			aorists = appendStems(aorists, u.as("5"))
		case endsIn(root, "Szh") && penultimate(root, "iuf"):
			aorists = appendStems(aorists, u.as("7").by("3.1.45"))
		default:
			for _, hard := range d.hard() {
				if voice == morph.Act && endsIn(hard.text, "A") {
					aorists = appendStems(aorists, u.as("6:"+hard.text).noted(hard.note))
				} else {
					aorists = appendStems(aorists, u.as("4"))
				}
			}
		}
	}
	return aorists
}

// aoristRow builds the aorist that a row names, from a stem or else by rule.
func (b *builder) aoristRow(r row, irregular string) {
	stems := func(regular ...stem) []stem {
		if irregular != "" {
			return plainStems(irregular)
		}
		return regular
	}
	d := b.dhatu
	switch r.Formation {
	case RootAorist:
		b.rootAorist(r, stems(stem{text: d.plain()})[0].text)
	case AAorist:
		b.thematicAorist(r, stems(d.aAoristStem()))
	case ReduplicatedAorist:
		for _, causative := range d.secondaryStems(morph.Causative, false) {
			b.thematicAorist(r, stems(causative.aoristStems()...))
		}
		b.thematicAorist(r, stems()) // a defective root has no causative
	case SAorist:
		for _, s := range stems(d.sAoristStems(r.voice)...) {
			b.sAorist(r.of(s), s.text)
		}
	case IsAorist:
		for _, s := range stems(d.isAoristStems(r.voice)...) {
			b.isAorist(r.of(s), s.text, d.aoristUnions(r.voice))
		}
	case SisAorist:
		b.simple(r, stems(d.hard()...)[0].text, endings("aorist", "siṣ", r.voice))
	case SaAorist:
		b.saAorist(r, stems(d.weak())[0].text)
	}
	if r.voice != morph.Act && r.Formation >= SAorist {
		for _, s := range d.listed("ta") {
			b.cell(r.of(s), thirdSingular, s.text+"ta")
			b.cell(r.of(s), secondSingular, s.text+"TAH")
		}
	}
}

// rootAorist adds the endings to the root itself (P 2.4.77, 3.4.110; W 828-834).
func (b *builder) rootAorist(r row, root string) {
	strong := guna(root)
	if endsIn(root, "A") && r.voice == morph.Mid {
		root = chop(root) + "i"
	}
	b.varied(r, strong, endings("aorist", "root", r.voice), func(e ending) []stem {
		switch {
		case e.text == "an" && endsIn(root, "A"):
			return plainStems(chop(root) + "uH")
		case e.strong && len(e.text) == 1:
			return plainStems(closed(strong, e.text)[0])
		case e.strong:
			return plainStems(join(beforeVowel(strong), e.text))
		case startsIn(e.text, vowels):
			return plainStems(join(beforeVowel(root), e.text))
		case e.text == "Dvam":
			return withDh(stem{text: join(root, e.text)}, root, false)
		}
		return plainStems(join(root, e.text))
	})
}

// aAoristStem returns the weak root with -a; a final ṛ takes guṇa (P 3.1.55, 7.4.16).
func (d *dhatu) aAoristStem() stem {
	root := d.weak()
	if endsIn(root.text, "fF") {
		root.text = guna(root.text)
	}
	return root.as(strings.TrimSuffix(beforeVowel(root.text), "A") + "a")
}

func (b *builder) thematicAorist(r row, stems []stem) {
	for _, s := range stems {
		b.simple(r.of(s), chop(s.text), endings("thematic", "imperfect", r.voice))
	}
}

// sAoristStems returns the root as it stands before the s (P 7.2.1-3).
func (d *dhatu) sAoristStems(voice morph.Voice) []stem {
	if voice != morph.Act {
		return d.listed("sicĀ", d.beforeMiddleS()...)
	}
	if d.is("no-guṇa") {
		return d.hard()
	}
	hard := preferred(slices.Clone(d.hard()), func(s stem) bool { return !endsIn(s.text, "A") }) // lā has -siṣ
	return mapStems(hard, func(hard string) string { return sandhi.Strengthen(hard, sandhi.VrddhiGrade) })
}

// beforeMiddleS returns the root before the s of the middle aorist and benedictive (P 1.2.11-12).
func (d *dhatu) beforeMiddleS() []stem {
	if root := d.plain(); endsIn(root, "fF") || penultimate(root, "iufx") {
		return plainStems(beforeConsonant(root))
	}
	return d.hard()
}

// sAorist adds s and the endings. The s is lost between two obstruents, after a short vowel before
// t, and before dh (P 8.2.25-27).
func (b *builder) sAorist(r row, root string) {
	for _, e := range endings("aorist", "s", r.voice) {
		forms := plainStems(join(root, "s"+e.text))
		switch {
		case e.text == "Dvam":
			forms = withDh(stem{text: join(root, e.text)}, root, false)
		case !startsIn(e.text, "tT"):
		case endsIn(root, "s"): // avāttām, P 7.4.49
			forms[0].text = strings.Replace(forms[0].text, "ts"+e.text, "t"+e.text, 1)
		case !endsIn(root, "AIUeEoOrmn"):
			forms = joined(stem{text: root}, e.text)
		}
		for _, form := range forms {
			b.cell(r.of(form), e.cell, form.text)
		}
	}
}

// saAorist adds the endings in -sa, which a few roots may lack before a dental.
func (b *builder) saAorist(r row, root string) {
	option, mayLack := b.dhatu.marked("no-sa")
	b.simple(r, root, endings("aorist", "sa", r.voice))
	if !mayLack || r.voice == morph.Act {
		return
	}
	for _, e := range endings("aorist", "root", r.voice) {
		if startsIn(e.text, "tTDv") {
			b.cell(r.of(stem{note: option}), e.cell, join(root, e.text))
		}
	}
}

// isAoristStems returns the root as it stands before -iṣ (P 7.2.1-7).
func (d *dhatu) isAoristStems(voice morph.Voice) []stem {
	var stems []stem
	root := d.plain()
	for _, s := range d.strong() {
		short, long := s.as(beforeVowel(s.text)), s.as(beforeVowel(lengthened(s.text)))
		forbidden, noVrddhi := d.marked("no-vṛddhi")
		demanded, vrddhi := d.marked("vṛddhi")
		switch {
		case voice != morph.Act, s.text == root && !penultimate(root, "a"):
			stems = appendStems(stems, short)
		case noVrddhi:
			stems = appendStems(stems, short.noted(forbidden))
		case endsIn(root, vowels), vrddhi:
			stems = appendStems(stems, long.noted(demanded))
		case !penultimate(root, "a") || endsIn(root, "hmy") || startsIn(root, "a"):
			stems = appendStems(stems, short)
		case endsIn(root, "rl"):
			stems = appendStems(stems, long.by("7.2.2"))
		default:
			stems = appendStems(stems, short, long.by("7.2.7"))
		}
	}
	return stems
}

// aoristUnions returns the union vowels of the iṣ-aorist.
func (d *dhatu) aoristUnions(voice morph.Voice) []stem {
	unions := slices.DeleteFunc(slices.Clone(d.unions("sic", voice)), func(u stem) bool { return u.text == noUnion })
	if len(unions) == 0 {
		return plainStems("i")
	}
	return unions
}

// isAorist adds a union vowel and the endings in ṣ. The vowel and ṣ are lost before ī (P 8.2.28).
func (b *builder) isAorist(r row, root string, unions []stem) {
	for _, u := range unions {
		r := r.of(u)
		for _, e := range endings("aorist", "iṣ", r.voice) {
			switch {
			case startsIn(e.text, "I"):
				b.cell(r, e.cell, root+e.text)
			case e.text == "Dvam":
				for _, form := range withDh(stem{text: root + u.text + e.text}, root, true) {
					b.cell(r.of(form), e.cell, form.text)
				}
			default:
				b.cell(r, e.cell, root+u.text+e.text)
			}
		}
	}
}

// passiveAorist builds the third singular in -i (P 3.1.66), and the other persons from the middle of
// a sibilant aorist.
func (b *builder) passiveAorist() {
	d := b.dhatu
	r := row{tense: morph.Aorist, voice: morph.Pass}
	regular := d.long()
	if n, ok := d.marked("short-ciṇ"); ok && !d.anit {
		regular = []stem{{d.plain(), n}}
	}
	for _, s := range d.listed("aorpass", mapStems(regular, func(long string) string { return long + "i" })...) {
		b.cell(r.of(s), thirdSingular, s.text)
	}
	r.noThird = true
	for _, a := range d.aoristsIn(morph.Pass) {
		r.Formation = a.formation
		b.aoristRow(r.of(a.stem), a.text)
	}
	r.Formation = IsAorist
	for _, s := range d.likeAoristInI() {
		b.isAorist(r.of(s), s.text, plainStems("i"))
	}
}

// likeAoristInI returns the stems that some passives may have from the aorist in -i: kār in kāriṣyate.
func (d *dhatu) likeAoristInI() []stem {
	if !endsIn(d.name, vowels) && !d.is("ciṇvat") || !d.has("pass") {
		return nil
	}
	var stems []stem
	for _, s := range d.long() {
		stems = append(stems, s.by("6.4.62"))
	}
	return stems
}
