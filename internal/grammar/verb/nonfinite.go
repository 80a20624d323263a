package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// nominalForms holds the forms of a verb that belong to no tense system.
type nominalForms struct {
	past, gerundives []string
	agents           []string // the infinitives without -um
	absolutives      []string // in -tvā
	compound         []string // the absolutives in -ya
}

func (b *builder) nonfinite() {
	r := b.root
	past := r.pastParticiples()
	if b.options.Vedic {
		b.vedicInfinitives(past)
	}
	b.nominal(Origin{}, nominalForms{
		past: past, gerundives: r.gerundives(), agents: r.agentStems(),
		absolutives: r.listed("abs", r.absolutives(past)...), compound: r.listed("ya", r.compoundAbsolutive()),
	})
}

// vedicInfinitives adds the datives of the root noun and of the nouns in -as and -ti (W 970-975).
func (b *builder) vedicInfinitives(past []string) {
	texts := []string{join(beforeVowel(b.root.weak()), "e"), join(beforeVowel(b.root.graded()), "ase"), join(beforeVowel(b.root.graded()), "aDyE")}
	for _, stem := range past {
		texts = append(texts, stem+"ye")
	}
	for _, text := range texts {
		b.word(text, morph.Infinitive(), Origin{RareStem: true})
	}
}

// nominal adds the past participles, gerundives, infinitives and absolutives.
func (b *builder) nominal(origin Origin, n nominalForms) {
	originOf := func(key, listed string) Origin {
		return Origin{RareStem: origin.RareStem || b.root.origin(key, listed).RareStem}
	}
	for _, stem := range n.past {
		b.participle(morph.PastPassive, Participle{Stem: stem, Origin: originOf("ppp", stem)})
		b.participle(morph.PastActive, Participle{Stem: stem + "vat", Origin: originOf("ppp", stem)})
	}
	for _, stem := range n.gerundives {
		b.participle(morph.Gerundive, Participle{Stem: stem, Origin: origin})
	}
	vedic := Origin{RareStem: true}
	for _, agent := range n.agents {
		b.participle(morph.Gerundive, Participle{Stem: agent + "avya", Origin: originOf("inf", agent+"um")})
		b.word(agent+"um", morph.Infinitive(), originOf("inf", agent+"um"))
		if b.options.Vedic { // P 3.4.9, 3.4.13
			for _, ending := range [...]string{"ave", "avE", "oH"} {
				b.word(agent+ending, morph.Infinitive(), vedic)
			}
		}
	}
	for _, text := range n.absolutives {
		b.word(text, morph.Absolutive(), origin)
		if b.options.Vedic { // P 7.1.47, 7.1.49
			b.word(text+"ya", morph.Absolutive(), vedic)
			b.word(chop(text)+"I", morph.Absolutive(), vedic)
		}
	}
	origin.RareStem = origin.RareStem || b.allRare
	for _, text := range n.compound {
		b.compound = appendNew(b.compound, Form{text, morph.Absolutive().In(b.conjugation), origin})
	}
}

// pastParticiples returns the stems in -ta or -na (P 7.2.11, 7.2.15, 8.2.42).
func (r *Root) pastParticiples() []string {
	weak := r.weak()
	var regular string
	switch {
	case endsIn(weak, "F"):
		regular = join(beforeConsonant(weak), "na")
	case r.union == set && !endsIn(weak, vowels):
		regular = weak + "ita"
	case endsIn(weak, "d"):
		regular = sandhi.Internal(weak, "na")
	default:
		regular = join(weak, "ta")
	}
	return r.listed("ppp", regular)
}

// absolutives returns the forms in -tvā. They follow the past participle, but the union vowel
// brings guṇa with it, always or by choice (P 1.2.18, 1.2.26, 7.2.56).
func (r *Root) absolutives(past []string) []string {
	var forms []string
	root := r.plain()
	for _, stem := range past {
		switch {
		case r.union == set && !endsIn(root, vowels) && strings.HasSuffix(stem, "ita"):
		case endsIn(chop(stem), "twDQ"):
			forms = appendNew(forms, chop(stem)+"vA")
		case len(past) == 1 && (r.union != set || endsIn(root, vowels)):
			forms = appendNew(forms, join(beforeConsonant(r.weak()), "tvA"))
		}
	}
	if forms == nil && r.union == anit {
		forms = []string{join(r.weak(), "tvA")}
	}
	if r.union == anit || endsIn(root, vowels) && forms != nil {
		return forms
	}
	if penultimate(root, "iu") && !endsIn(root, "vy") && !startsIn(root, vowels) {
		forms = appendNew(forms, root+"itvA")
	}
	return appendNew(forms, r.suffixed("tvA", set)[0])
}

// compoundAbsolutive returns the form in -ya (P 7.1.37, 6.1.71, 6.4.69).
func (r *Root) compoundAbsolutive() string {
	switch {
	case endsIn(r.plain(), "A"):
		return r.plain() + "ya"
	case endsIn(r.weak(), shortVowels):
		return r.weak() + "tya"
	}
	return r.beforeY() + "ya"
}

// gerundives returns the stems in -ya and -anīya (P 3.1.96-98, 3.1.110, 3.1.124-125).
func (r *Root) gerundives() []string {
	root := r.plain()
	var regular []string
	switch {
	case endsIn(root, "AiI"):
		regular = []string{chop(root) + "eya"}
	case endsIn(root, "uU"):
		regular = []string{chop(root) + "avya", chop(root) + "Avya"}
	case penultimate(root, "f"), penultimate(root, "a") && endsIn(root, "pPbBm"):
		regular = []string{root + "ya"}
	default:
		regular = []string{r.long() + "ya"}
	}
	return append(r.listed("gdv", regular...), join(beforeVowel(r.strong()[0]), "anIya"))
}
