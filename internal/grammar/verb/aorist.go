package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// aorist builds the aorists of the three voices, with their injunctives.
func (b *builder) aorist() {
	aorists := b.root.allAorists()
	for _, a := range aorists {
		for r := range b.voiced(a.voices, Origin{Formation: a.formation, RareStem: a.rare}) {
			b.aoristRow(r.in(morph.Aorist), a)
		}
	}
	if b.root.has("pass") {
		b.passiveAorist(aorists)
	}
}

// allAorists returns the aorists of the root's row, and the regular ones in any voice of the root
// for which the row names no classical one.
func (r *Root) allAorists() []aorist {
	left := r.voices
	var listed [2][]aorist // classical, rare
	for _, a := range r.aorists {
		if a.rare {
			listed[1] = append(listed[1], a)
			continue
		}
		listed[0] = append(listed[0], a)
		if a.voices.active != lacking {
			left.active = lacking
		}
		if a.voices.middle != lacking {
			left.middle = lacking
		}
	}
	if r.only != nil && r.aorists != nil {
		left = voices{}
	}
	return slices.Concat(listed[0], r.regularAorists(left), listed[1])
}

// regularAorists returns the sibilant aorists that the shape of a root calls for (P 3.1.44-45, 7.2.73).
func (r *Root) regularAorists(v voices) []aorist {
	root := r.plain()
	if endsIn(r.graded(), "A") {
		return []aorist{{formation: SisAorist, voices: voices{active: v.active}}, {formation: SAorist, voices: voices{middle: v.middle}}}
	}
	var aorists []aorist
	if r.union != anit {
		aorists = append(aorists, aorist{formation: IsAorist, voices: v})
	}
	switch {
	case r.union == set:
	case endsIn(root, "Szh") && penultimate(root, "iuf") && root != "dfS":
		aorists = append(aorists, aorist{formation: SaAorist, voices: v})
	default:
		aorists = append(aorists, aorist{formation: SAorist, voices: v})
	}
	return aorists
}

// aoristRow builds one aorist in one voice.
func (b *builder) aoristRow(r row, a aorist) {
	stems := func(regular ...string) []string {
		if a.stem != "" {
			return []string{a.stem}
		}
		return regular
	}
	root, active := b.root, r.voice == morph.Act
	switch a.formation {
	case RootAorist:
		b.rootAorist(r, stems(root.plain())[0])
	case AAorist:
		b.thematicAorist(r, stems(root.aAoristStem()))
	case ReduplicatedAorist:
		b.thematicAorist(r, stems(root.reduplicatedAoristStems(root.secondaryStems(morph.Causative))...))
	case SAorist:
		for _, stem := range stems(root.sAoristStems(active)...) {
			b.sAorist(r, stem)
		}
	case IsAorist:
		for _, stem := range stems(root.isAoristStems(active)...) {
			b.isAorist(r, stem)
		}
	case SisAorist:
		b.simple(r, stems(root.hard()...)[0], endings("aorist", "siṣ", r.voice))
	case SaAorist:
		stem := stems(root.weak())[0]
		b.varied(r, join(stem, "sa"), endings("aorist", "sa", r.voice), func(e ending) []string { return []string{join(stem, e.text)} })
	}
}

// rootAorist adds the endings to the root itself (P 2.4.77, 3.4.110; W 828-834).
func (b *builder) rootAorist(r row, root string) {
	strong := guna(root)
	if endsIn(root, "A") && r.voice == morph.Mid {
		root = chop(root) + "i"
	}
	b.varied(r, strong, endings("aorist", "root", r.voice), func(e ending) []string {
		switch {
		case e.text == "an" && endsIn(root, "A"):
			return []string{chop(root) + "uH"}
		case e.strong && len(e.text) == 1:
			return closed(strong, e.text)[:1]
		case e.strong:
			return []string{join(beforeVowel(strong), e.text)}
		case startsIn(e.text, vowels):
			return []string{join(beforeVowel(root), e.text)}
		}
		return []string{join(root, retroflexDh(root, e.text))}
	})
}

// retroflexDh gives ḍh to the ending -dhvam after a vowel other than a, or r (P 8.3.78).
func retroflexDh(stem, ending string) string {
	if ending == "Dvam" && endsIn(stem, "iIuUfeor") {
		return "Qvam"
	}
	return ending
}

// aAoristStem returns the weak root with -a; a final ṛ takes guṇa (P 3.1.55, 7.4.16).
func (r *Root) aAoristStem() string {
	root := r.weak()
	if endsIn(root, "fF") || root == "dfS" {
		root = guna(root)
	}
	return strings.TrimSuffix(beforeVowel(root), "A") + "a"
}

func (b *builder) thematicAorist(r row, stems []string) {
	for _, stem := range stems {
		b.simple(r, chop(stem), endings("thematic", "imperfect", r.voice))
	}
}

// sAoristStems returns the root as it stands before the s (P 1.2.11-12, 7.2.1-3).
func (r *Root) sAoristStems(active bool) []string {
	root := r.plain()
	switch {
	case active:
		var stems []string
		for _, hard := range r.hard() {
			stems = append(stems, sandhi.Strengthen(hard, sandhi.VrddhiGrade))
		}
		return stems
	case endsIn(root, "fF"), penultimate(root, "iufx"):
		return []string{beforeConsonant(root)}
	}
	return r.hard()
}

// sAorist adds s and the endings. The s is lost between two obstruents, after a short vowel before
// t, and before dh (P 8.2.25-27).
func (b *builder) sAorist(r row, stem string) {
	for _, e := range endings("aorist", "s", r.voice) {
		text := join(stem, "s"+e.text)
		switch {
		case e.text == "Dvam":
			text = join(stem, retroflexDh(stem, e.text))
		case !startsIn(e.text, "tT"):
		case endsIn(stem, "s"): // avāttām, P 7.4.49
			text = strings.Replace(text, "ts"+e.text, "t"+e.text, 1)
		case !endsIn(stem, "AIUeEoOrmn"):
			text = join(stem, e.text)
		}
		b.cell(r, e.cell, text)
	}
}

// isAoristStems returns the root as it stands before -iṣ (P 7.2.1-7).
func (r *Root) isAoristStems(active bool) []string {
	root, strong := r.plain(), beforeVowel(r.strong()[0])
	switch {
	case !active, r.strong()[0] == root && !penultimate(root, "a"):
		return []string{strong}
	case endsIn(root, vowels), penultimate(root, "a") && (endsIn(root, "rl") || root == "vad" || root == "vraj"):
		return []string{r.long()}
	case penultimate(root, "a") && !endsIn(root, "hmy") && !startsIn(root, "a"):
		return []string{strong, r.long()}
	}
	return []string{strong}
}

// isAorist adds the endings in -iṣ, which grah has long (P 7.2.37). The ḍh of the second plural is
// allowed only after a semivowel or h (P 8.3.79).
func (b *builder) isAorist(r row, stem string) {
	name := "iṣ"
	if stem == "grah" || stem == "graB" {
		name = "īṣ"
	}
	for _, e := range endings("aorist", name, r.voice) {
		if !strings.Contains(e.text, "Q") || endsIn(stem, "yrlvh") {
			b.cell(r, e.cell, join(stem, e.text))
		}
	}
}

// passiveAorist builds the third singular in -i (P 3.1.66), and the other persons from the middle of
// a sibilant aorist.
func (b *builder) passiveAorist(aorists []aorist) {
	sibilant := func(a aorist) bool { return a.formation >= SAorist && a.voices.middle != lacking && !a.rare }
	if !slices.ContainsFunc(aorists, sibilant) {
		aorists = b.root.regularAorists(voices{middle: usual})
	}
	r := row{tense: morph.Aorist, voice: morph.Pass}
	for _, text := range b.root.listed("aorpass", b.root.long()+"i") {
		b.cell(r, thirdSingular, text)
	}
	for _, a := range aorists {
		if sibilant(a) {
			r.Formation = a.formation
			b.aoristRow(r, a)
		}
	}
}

// reduplicatedAoristStems returns the aorist stems of the root's causatives or tenth-class stems.
func (r *Root) reduplicatedAoristStems(causatives []derivedStem) []string {
	var stems []string
	for _, c := range causatives {
		base := c.base()
		if penultimate(r.Name, "fx") && base == guna(r.Name) { // P 7.4.7
			stems = appendNew(stems, r.reduplicatedAorist(r.Name, true))
		}
		stems = appendNew(stems, r.reduplicatedAorist(base, !c.nominal))
	}
	return r.listed("aor3", stems...)
}

// reduplicatedAorist makes the stem whose rhythm is heavy-light: the root is shortened, and the
// reduplication takes i for a and is lengthened (P 7.4.1-2, 7.4.80, 7.4.93-94).
func (r *Root) reduplicatedAorist(base string, shorten bool) string {
	if shorten && penultimate(base, vowels) {
		base = swapLast(chop(base), "AIUeEoO", "aiuiiuu") + base[len(base)-1:]
	}
	if startsIn(base, vowels) {
		return reduplicatedInside(base) + "a"
	}
	vowel := echoVowel(base)
	if shorten && penultimate(base, shortVowels) && sandhi.Syllables(base) == 1 {
		vowel = swap(vowel[0], "a", "i")
		if endsIn(r.Name, "uU") && !startsIn(base, "pPbBmyrlvj") {
			vowel = "u"
		}
		if consonants, _ := onset(base); len(consonants) == 1 && consonants != "C" {
			vowel = strings.ToUpper(vowel)
		}
	}
	return retroflexed(reduplicated(base, vowel), base) + "a"
}
