package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
)

// secondary builds a causative, a desiderative or an intensive.
func (b *builder) secondary(v Verb) {
	var built []derivedStem
	for _, d := range v.dhatus() {
		for _, s := range d.secondaryStems(b.conjugation, b.options.Suppletion) {
			if !slices.ContainsFunc(built, s.repeats) {
				built = append(built, s)
				b.use(s.from, note{rare: d.rare})
				b.derived(s)
			}
		}
		if b.conjugation != morph.Intensive {
			continue
		}
		// The active is rare but in the roots whose rows name it.
		b.use(d, note{rare: !d.is("intP")})
		for _, stem := range d.activeIntensiveStems() {
			b.athematic(row{voice: morph.Act}, stem)
		}
	}
}

// repeats reports whether a stem would add nothing to the forms of an earlier one.
func (s derivedStem) repeats(t derivedStem) bool {
	return s.text == t.text && s.when == t.when && s.side == t.side && s.voices.or(t.voices) == t.voices &&
		(s.rare || !t.rare) && (!s.causal() || s.short == t.short && slices.Equal(s.aoristStems(), t.aoristStems()))
}

// secondaryStems returns the stems in -a of a secondary conjugation. A defective root has only those
// that its row names.
func (d *dhatu) secondaryStems(c morph.Conjugation, borrow bool) []derivedStem {
	key := [...]string{morph.Causative: "caus", morph.Desiderative: "des", morph.Intensive: "int"}[c]
	roots, notes := []*dhatu{d}, []note{{}}
	if d.only == nil {
		roots, notes = d.standIns(key, borrow)
	}
	var all []derivedStem
	for i, root := range roots {
		var stems []derivedStem
		switch {
		case root.only != nil:
			v := [...]voices{morph.Causative: bothVoices, morph.Desiderative: root.voices, morph.Intensive: {middle: usual}}[c]
			stems = root.asDerived(root.listed(key), v)
		case c == morph.Causative:
			stems = root.causativeStems()
		case c == morph.Desiderative:
			stems = root.desiderativeStems()
		default:
			stems = root.asDerived(root.listed(key, root.middleIntensiveStems()...), voices{middle: usual})
		}
		for _, s := range stems {
			s.stem = s.noted(notes[i])
			all = append(all, s)
		}
	}
	return all
}

func (d *dhatu) asDerived(stems []stem, v voices) []derivedStem {
	derived := make([]derivedStem, len(stems))
	for i, s := range stems {
		derived[i] = derivedStem{stem: s, from: d, voices: v, nominal: d.nominal}
	}
	return derived
}

// desiderativeStems returns the stems in -sa, each with the voices in which it is used (P 1.3.62).
func (d *dhatu) desiderativeStems() []derivedStem {
	var all []derivedStem
	var fromDerived []stem
	for _, own := range d.ownStems() {
		text := own.withoutA() + "iza"
		if !d.is("san") { // a stem is reduplicated only once, P 6.1.8
			text = d.reduplicatedForDesire(text, own.causal())
		}
		if s := own.as(text); d.derived {
			fromDerived = append(fromDerived, s)
		} else {
			all = append(all, d.asDerived([]stem{s}, own.voices)...)
		}
	}
	switch {
	case d.derived:
		return d.asDerived(d.listed("des", fromDerived...), d.ownStems()[0].voices)
	case d.is("san"):
		return all
	}
	v := d.voicesIn("des", d.voices)
	active := d.listed("des", d.regularDesideratives(morph.Act)...)
	middle := d.listed("desĀ", d.listed("des", d.regularDesideratives(morph.Mid)...)...)
	if slices.Equal(textsOf(active), textsOf(middle)) {
		return append(d.asDerived(active, v), all...)
	}
	var sides []derivedStem
	for _, s := range d.asDerived(appendStems(slices.Clone(active), middle...), v) {
		switch inActive, inMiddle := slices.Contains(textsOf(active), s.text), slices.Contains(textsOf(middle), s.text); {
		case !inMiddle:
			s.side, s.voices.middle = morph.Act, min(v.middle, rare)
		case !inActive:
			s.side, s.voices.active = morph.Mid, min(v.active, rare)
		}
		sides = append(sides, s)
	}
	if d.voices.active != usual { // the stem of the root's own voice names the conjugation
		slices.SortStableFunc(sides, func(a, b derivedStem) int { return int(b.voices.middle) - int(a.voices.middle) })
	}
	return append(sides, all...)
}

// regularDesideratives returns the stems that the rules give in a voice (P 1.2.9-10, 6.4.16, 6.4.19).
func (d *dhatu) regularDesideratives(voice morph.Voice) []stem {
	var bodies []stem
	root := d.plain()
	weakOnly, isWeak := d.marked("weak-san")
	for _, u := range d.unions("san", voice) {
		switch {
		case u.text != noUnion && isWeak:
			bodies = append(bodies, stem{root + "iza", weakOnly})
		case u.text != noUnion:
			bodies = append(bodies, d.suffixed("sa", []stem{u})...)
			if d.mayLackGuna() {
				bodies = append(bodies, u.as(root+"iza").by("1.2.26"))
			}
		case endsIn(root, vowels):
			bodies = append(bodies, u.as(join(beforeConsonant(swapLast(root, "iuf", "IUF")), "sa")))
		case strings.HasSuffix(root, "iv"):
			bodies = append(bodies, u.as(root[:len(root)-2]+"yUza").by("6.4.19"))
		case penultimate(root, "iufx"):
			bodies = append(bodies, u.as(join(root, "sa")))
		default:
			bodies = append(bodies, d.suffixed("sa", []stem{u})...)
		}
	}
	return mapStems(bodies, func(body string) string { return d.reduplicatedForDesire(body, false) })
}

// mayLackGuna reports whether the root has i or u between consonants, the last not y or v (P 1.2.26).
func (d *dhatu) mayLackGuna() bool {
	root := d.plain()
	return penultimate(root, "iu") && !endsIn(root, "vy") && !startsIn(root, vowels)
}

// reduplicatedForDesire reduplicates with i, or with u for a root in u. The root's s stays when the
// suffix has ṣ, except in stu and causatives (P 7.4.79, 8.3.61).
func (d *dhatu) reduplicatedForDesire(body string, causal bool) string {
	if startsIn(body, vowels) {
		return reduplicatedInside(body, "i")
	}
	vowel := d.desireVowel(body)
	if strings.HasSuffix(body, "za") && !d.is("ṣ-in-san") && (!causal || d.is("s-in-san")) {
		return reduplicated(body, vowel)
	}
	return d.reduplicate(body, vowel)
}

// desireVowel returns the vowel that reduplicates a shape of the root in the desiderative. A root in u
// keeps that, unless it has become a after a labial, a semivowel or j (P 7.4.80).
func (d *dhatu) desireVowel(shape string) string {
	consonants, rest := onset(shape)
	takesI := len(consonants) == 1 && among("pPbBmyrlvj", shape[0]) && startsIn(rest, "aA")
	if endsIn(d.name, "uU") && d.monosyllabic() && !takesI {
		return "u"
	}
	return swap(echoVowel(shape)[0], "a", "i")
}

// formsIntensive reports whether the root is a monosyllable that begins with a consonant, and not of
// the tenth class (P 3.1.22).
func (d *dhatu) formsIntensive() bool {
	return d.monosyllabic() && !startsIn(d.name, vowels) && d.class() < 10 && !d.is("san")
}

// middleIntensiveStems returns the stem in -ya, which is made from that of the passive (P 7.4.27-31).
func (d *dhatu) middleIntensiveStems() []stem {
	if !d.formsIntensive() {
		return nil
	}
	body := d.beforeY()
	switch {
	case startsIn(body.text, vowels): // yaj and vac keep their semivowel here, P 6.1.15-16
		body = stem{text: d.plain()}
	case endsIn(d.weak().text, "f"):
		body.text = swapLast(body.text, "i", "I")
	}
	return []stem{body.as(d.intensified(body.text, "arI") + "ya")}
}

// activeIntensiveStems returns the stems without -ya (P 2.4.74, 7.4.91-92).
func (d *dhatu) activeIntensiveStems() []athematicStem {
	var regular []stem
	if root := d.plain(); d.formsIntensive() && d.only == nil && !d.is("hard") && !d.is("borrows") && !endsIn(root, "yv") {
		if weak := d.weak().text; !endsIn(root, vowels) && len(weak) < len(root) && !strings.ContainsAny(weak, "iuf") {
			root = weak // without its nasal
		}
		regular = appendStems(nil, plainStems(d.intensified(root, "ar"), d.intensified(root, "arI"))...)
	}
	var stems []athematicStem
	for _, listed := range d.listed("intP", regular...) {
		text := listed.text
		switch {
		case strings.Contains(text, "/"):
		case endsIn(text, "A"):
			text += "/" + chop(text) + "I/" + chop(text)
		default:
			text = guna(text) + "/" + beforeConsonant(text) + "/" + withUv(text)
		}
		s := newAthematicStem(0, true, text)
		s.takesI = true
		stems = append(stems, s)
	}
	return stems
}

// intensified gives a root the heavy reduplication, with the syllable given if its vowel is ṛ
// (P 7.4.82-85, 7.4.90).
func (d *dhatu) intensified(root, forR string) string {
	vowel := swap(echoVowel(root)[0], "aiu", "Aeo")
	switch {
	case strings.Contains(root, "f"):
		vowel = forR
	case strings.Contains(root, "x"):
		vowel = strings.Replace(forR, "r", "l", 1)
	case endsIn(root, "Rnm") && penultimate(root, "a"):
		vowel = "a" + nasalBefore(root[0])
		if startsIn(root, "Rnm") {
			vowel = "aM"
		}
	}
	return d.reduplicate(root, vowel)
}
