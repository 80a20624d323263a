package verb

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// nominalForms holds the forms of a verb that belong to no tense system.
type nominalForms struct {
	past, gerundives []stem
	agents           []stem // the infinitives without -um
	absolutives      []stem // in -tvā
	compound         []stem // the absolutives in -ya
}

func (b *builder) nonfinite() {
	d := b.dhatu
	past := d.pastParticiples()
	if b.options.Vedic {
		b.vedicInfinitives(past)
	}
	b.nominal(nominalForms{
		past: past, gerundives: d.gerundives(), agents: d.agentStems(0),
		absolutives: d.listed("abs", d.absolutives(past)...), compound: d.listed("ya", d.compoundAbsolutives()...),
	})
	b.bound = appendNew(b.bound, textsOf(d.listed("bound"))...)
}

// vedicInfinitives adds the datives of the root noun and of the nouns in -as and -ti (W 970-975).
func (b *builder) vedicInfinitives(past []stem) {
	graded := beforeVowel(b.dhatu.graded()[0].text)
	texts := []string{join(beforeVowel(b.dhatu.weak().text), "e"), join(graded, "ase"), join(graded, "aDyE")}
	for _, s := range past {
		texts = append(texts, s.text+"ye")
	}
	for _, text := range texts {
		b.word(text, morph.Infinitive(), Origin{RareStem: true})
	}
}

// nominal adds the past participles, gerundives, infinitives and absolutives.
func (b *builder) nominal(n nominalForms) {
	originOf := func(s stem) Origin { return Origin{}.noted(s.note) }
	for _, s := range n.past {
		b.participle(morph.PastPassive, Participle{Stem: s.text, Origin: originOf(s)})
		b.participle(morph.PastActive, Participle{Stem: s.text + "vat", Origin: originOf(s)})
	}
	for _, s := range n.gerundives {
		b.participle(morph.Gerundive, Participle{Stem: s.text, Origin: originOf(s)})
	}
	vedic := Origin{RareStem: true}
	for _, s := range n.agents {
		b.participle(morph.Gerundive, Participle{Stem: s.text + "avya", Origin: originOf(s)})
		b.word(s.text+"um", morph.Infinitive(), originOf(s))
		if b.options.Vedic { // P 3.4.9, 3.4.13
			for _, ending := range [...]string{"ave", "avE", "oH"} {
				b.word(s.text+ending, morph.Infinitive(), vedic)
			}
		}
	}
	for _, s := range n.absolutives {
		b.word(s.text, morph.Absolutive(), originOf(s))
		if b.options.Vedic { // P 7.1.47, 7.1.49
			b.word(s.text+"ya", morph.Absolutive(), vedic)
			b.word(chop(s.text)+"I", morph.Absolutive(), vedic)
		}
	}
	for _, s := range n.compound {
		form := Form{s.text, morph.Absolutive().In(b.conjugation), originOf(s).noted(b.note)}
		repeats := func(f Form) bool { return f.Text == s.text && f.when == form.when && (form.Rare() || !f.Rare()) }
		if !slices.ContainsFunc(b.compound, repeats) {
			b.compound = append(b.compound, form)
		}
	}
}

// beforeWeakT returns the weak root as it stands before -ta and -tvā without a union vowel
// (P 6.4.15, 6.4.19, 6.4.21, 6.4.37, 6.1.66).
func (d *dhatu) beforeWeakT() stem {
	s := d.weak()
	switch weak := s.text; {
	case endsIn(weak, "Rnm") && (d.anit || d.class() == 8):
		return s.as(chop(weak)).by("6.4.37")
	case endsIn(weak, "Rnm") && penultimate(weak, "a"):
		return s.as(lengthened(weak))
	case strings.HasSuffix(weak, "iv"):
		return s.as(weak[:len(weak)-2] + "yU").by("6.4.19")
	case strings.HasSuffix(weak, "rv"), strings.HasSuffix(weak, "rC"), endsIn(weak, "y"):
		return s.as(chop(weak))
	}
	return s.as(beforeConsonant(s.text))
}

// pastParticiples returns the stems in -ta or -na (P 7.2.11, 8.2.42).
func (d *dhatu) pastParticiples() []stem {
	weak := d.weak()
	forbidden, lacksUnion := d.marked("niṣṭhā-aniṭ")
	lacksUnion = lacksUnion || d.anit || len(d.unions("t", 0)) > 1
	inN, takesN := d.marked("niṣṭhā-n")
	root := d.beforeWeakT().noted(forbidden).noted(inN)
	var regular []stem
	switch {
	case !endsIn(weak.text, vowels) && (!lacksUnion || !d.monosyllabic()):
		regular = []stem{weak.as(weak.text + "ita")}
	case takesN && endsIn(root.text, "cj"):
		regular = []stem{root.as(sandhi.RetroflexN(strings.TrimRight(root.text, "cj")+"gna", 0))}
	case takesN || endsIn(root.text, "rd"):
		regular = []stem{root.as(sandhi.Internal(root.text, "na"))}
	default:
		regular = joined(root, "ta")
	}
	return d.listed("ppp", regular...)
}

// absolutives returns the forms in -tvā. They follow the past participle, but the union vowel
// brings guṇa with it, always or by choice (P 1.2.18, 1.2.26, 7.2.56).
func (d *dhatu) absolutives(past []stem) []stem {
	var forms []stem
	root := d.plain()
	set := !d.anit && len(d.facts["iṭ"]) < 2
	for _, s := range past {
		switch {
		case set && !endsIn(root, vowels) && strings.HasSuffix(s.text, "ita"):
		case endsIn(chop(s.text), "twDQ"):
			forms = appendStems(forms, s.as(chop(s.text)+"vA"))
		case len(past) == 1 && (!set || endsIn(root, vowels)):
			forms = appendStems(forms, joined(d.beforeWeakT(), "tvA")...)
		}
	}
	if forms == nil && d.anit {
		forms = joined(d.beforeWeakT(), "tvA")
	}
	if d.anit && !d.is("iṭ") || endsIn(root, vowels) && forms != nil {
		return forms
	}
	if d.mayLackGuna() {
		forms = appendStems(forms, stem{text: root + "itvA"}.by("1.2.26"))
	}
	return appendStems(forms, d.suffixed("tvA", plainStems("i"))[0])
}

// compoundAbsolutives returns the forms in -ya (P 7.1.37, 6.1.71, 6.4.69).
func (d *dhatu) compoundAbsolutives() []stem {
	weak := d.weak()
	switch {
	case endsIn(d.strong()[0].text, "A"):
		return []stem{{text: d.strong()[0].text + "ya"}}
	case endsIn(weak.text, shortVowels):
		return []stem{weak.as(weak.text + "tya")}
	}
	root := d.beforeY()
	return []stem{root.as(root.text + "ya")}
}

// gerundives returns the stems in -ya and -anīya (P 3.1.96-98, 3.1.110, 3.1.124-125).
func (d *dhatu) gerundives() []stem {
	root := d.plain()
	var regular []stem
	switch {
	case endsIn(root, "AiI"):
		regular = plainStems(chop(root) + "eya")
	case endsIn(root, "uU"):
		regular = plainStems(chop(root)+"avya", chop(root)+"Avya")
	case penultimate(root, "f"), penultimate(root, "a") && endsIn(root, "pPbBm"):
		regular = plainStems(root + "ya")
	default:
		regular = plainStems(d.long()[0].text + "ya")
	}
	inAniya := mapStems(d.beforeAna(), func(s string) string { return join(beforeVowel(s), "anIya") })
	return slices.Concat(d.listed("gdv", regular...), inAniya)
}

// beforeAna returns the root as it stands before -ana and -anīya.
func (d *dhatu) beforeAna() []stem { return d.listed("anīya", d.strong()...) }
