package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
)

// A derivedStem is a stem in -a from which a whole conjugation is made: that of a causative, a
// desiderative, a middle intensive, a denominative or the tenth class.
type derivedStem struct {
	text    string
	voices  voices
	class   int
	rare    bool
	nominal bool // made from a noun, whose vowel the aorist leaves alone (P 7.4.2)
}

// derivedStem returns the stem of a present of the tenth class or of a denominative.
func (r *Root) derivedStem(p present) derivedStem {
	s := derivedStem{voices: p.voices, class: p.class, rare: p.rare}
	if p.stems == nil {
		s.text = r.ayaStem()
	} else {
		s.text, s.nominal = p.stems[0], true
	}
	return s
}

func (s derivedStem) withoutA() string { return chop(s.text) }

// causal reports whether the stem has the suffix -aya of the causative (ṇic).
func (s derivedStem) causal() bool { return strings.HasSuffix(s.text, "aya") && len(s.text) > 3 }

// base returns the stem without -aya, or else without its a and a y after a consonant
// (P 6.4.48-51).
func (s derivedStem) base() string {
	switch stem := s.withoutA(); {
	case s.causal():
		return stem[:len(stem)-2]
	case endsIn(stem, "y") && !penultimate(stem, vowels):
		return chop(stem)
	default:
		return stem
	}
}

// beforeUnion returns the stem as it stands before the union vowel.
func (s derivedStem) beforeUnion() string {
	if s.causal() || s.class == Denominative {
		return s.withoutA()
	}
	return s.base()
}

// derived builds every tense of a derived stem.
func (b *builder) derived(s derivedStem) {
	stem, base := s.beforeUnion(), s.base()
	origin := Origin{RareStem: s.rare}
	withYa := base + "ya"
	if endsIn(base, "y") && !penultimate(base, vowels) { // P 8.4.64
		withYa = base + "a"
	}
	for r := range b.voiced(s.voices, Origin{Class: uint8(s.class), RareStem: s.rare}) {
		b.thematic(r, s.text)
		if r.RareStem = true; r.voice == morph.Mid && s.causal() && b.options.Vedic { // W 1043f
			b.participle(morph.PresentMiddle, Participle{Stem: join(stem, "Ana"), Origin: r.Origin})
		}
	}
	b.thematic(row{voice: morph.Pass, Origin: origin}, withYa)
	b.periphrasticPerfect(s.voices, origin, stem+"A")
	b.derivedAorist(s)
	for r := range b.voiced(s.voices, origin) {
		if r.voice == morph.Act {
			b.benedictiveRow(r, base)
		} else {
			b.benedictiveRow(r, stem+"iz")
		}
	}
	for r := range b.voiced(s.voices.withMiddle(), origin) {
		b.future(r, stem+"izya")
	}
	b.periphrasticFuture(s.voices, origin, stem+"it")

	n := nominalForms{
		past: []string{base + "ita"}, gerundives: []string{withYa, join(base, "anIya")},
		agents: []string{stem + "it"}, absolutives: []string{stem + "itvA"}, compound: []string{withYa},
	}
	if s.causal() && penultimate(base, shortVowels) { // P 6.4.56
		n.compound = []string{stem + "ya", base + "ya"}
	}
	if b.conjugation == morph.Primary && (b.root.tenthClassStems() != nil || b.root.usuallyTenthClass()) {
		n.past = b.root.listed("ppp", n.past...)
	}
	b.nominal(origin, n)
}

// derivedAorist builds the reduplicated aorist of a stem in -aya, and the iṣ-aorist of any other
// (P 3.1.48).
func (b *builder) derivedAorist(s derivedStem) {
	origin := Origin{Formation: IsAorist, RareStem: s.rare}
	passive := row{morph.Aorist, morph.Pass, origin}
	if s.causal() {
		origin.Formation = ReduplicatedAorist
	}
	for r := range b.voiced(s.voices, origin) {
		if r.tense = morph.Aorist; s.causal() {
			b.thematicAorist(r, b.root.reduplicatedAoristStems([]derivedStem{s}))
		} else {
			b.isAorist(r, s.beforeUnion())
		}
	}
	b.cell(row{morph.Aorist, morph.Pass, Origin{RareStem: s.rare}}, thirdSingular, s.base()+"i")
	b.isAorist(passive, s.beforeUnion())
}
