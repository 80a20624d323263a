package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
)

// A derivedStem is a stem in -a from which a whole conjugation is made: that of a causative, a
// desiderative, a middle intensive, a denominative or the tenth class.
type derivedStem struct {
	stem
	from    *dhatu
	voices  voices
	class   int
	nominal bool        // made from a noun, whose vowel the aorist leaves alone (P 7.4.2)
	short   bool        // a causative with a short vowel (mit)
	side    morph.Voice // if not zero, its finite forms are rare but in the active, or in the middle and passive
}

// ownStems returns the derived stems of a root's primary conjugation: those of the tenth class or of
// a denominative, and gopāya and its like.
func (d *dhatu) ownStems() []derivedStem {
	var stems []derivedStem
	add := func(key string, v voices) {
		for _, s := range d.facts[key] {
			stems = append(stems, derivedStem{stem: s, from: d, voices: v, class: d.class()})
		}
	}
	add("san", d.voices)
	add("āya", d.voices.atMost(rare).or(voices{active: usual}))
	add("ṇiṅ", d.voices.atMost(rare).or(voices{middle: usual}))
	for _, p := range d.presents {
		switch {
		case !d.derived:
		case p.stem != "":
			s := stem{p.stem, note{rare: p.rare}}
			stems = append(stems, derivedStem{stem: s, from: d, voices: p.voices, class: p.class, nominal: true})
		default:
			for _, s := range d.ayaStems() {
				s.class, s.rare = p.class, s.rare || p.rare
				if s.voices = p.voices; p.byRule { // P 1.3.74
					s.voices = d.voicesIn("caus", bothVoices).or(voices{rare, rare})
				}
				stems = append(stems, s)
			}
		}
	}
	return stems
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

// beforeI returns the stem as it stands before the -i of the passive aorist.
func (s derivedStem) beforeI() []stem {
	base := s.base()
	stems := plainStems(base)
	if s.short && penultimate(base, "aiu") {
		long := swapLast(chop(base), "aiu", "AIU") + base[len(base)-1:]
		stems = append(stems, stem{text: long}.by("6.4.93"))
	}
	return stems
}

// withYa returns the stem with the -ya of the passive.
func (s derivedStem) withYa() string {
	if base := s.base(); !endsIn(base, "y") || penultimate(base, vowels) {
		return base + "ya"
	}
	return s.base() + "a" // P 8.4.64
}

// derived builds every tense of a derived stem.
func (b *builder) derived(s derivedStem) {
	defer func(n note) { b.note, b.side = n, 0 }(b.note)
	b.note, b.side = b.note.and(s.note), s.side
	stem := s.beforeUnion()
	for r := range b.voiced(s.voices, Origin{Class: uint8(s.class)}) {
		b.thematic(r, s.text)
		if r.voice == morph.Mid && s.causal() && b.options.Vedic { // W 1043f
			r.RareStem = true
			b.participle(morph.PresentMiddle, Participle{Stem: join(stem, "Ana"), Origin: r.Origin})
		}
	}
	b.thematic(row{voice: morph.Pass}, s.withYa())
	b.periphrasticPerfect(s.voices, Origin{}, stem+"A")
	b.derivedAorist(s)
	for r := range b.withPassive(s.voices, Origin{}) {
		if r.voice == morph.Act {
			b.benedictiveRow(r, strings.TrimSuffix(s.withYa(), "ya"))
		} else {
			b.benedictiveRow(r, stem+"iz")
		}
	}
	for r := range b.withPassive(s.voices.withMiddle(), Origin{}) {
		b.future(r, stem+"izya")
	}
	for r := range b.periphrasticFutureRows(s.voices, Origin{}) {
		b.periphrasticFuture(r, stem+"it")
	}
	if s.causal() && b.options.Passives {
		for _, short := range s.beforeI() {
			short = short.by("6.4.62")
			b.benedictiveRow(row{voice: morph.Pass}.of(short), short.text+"iz")
			b.passiveFutures(short)
		}
	}
	b.derivedNominal(s)
}

// derivedNominal builds the participles and the indeclinable forms of a derived stem.
func (b *builder) derivedNominal(s derivedStem) {
	stem, base := s.beforeUnion(), s.base()
	n := nominalForms{
		past: plainStems(base + "ita"), gerundives: plainStems(s.withYa(), join(base, "anIya")),
		agents: plainStems(stem + "it"), absolutives: plainStems(stem + "itvA"), compound: plainStems(s.withYa()),
	}
	if s.causal() && penultimate(base, shortVowels) { // P 6.4.56
		n.compound = plainStems(stem+"ya", base+"ya")
	}
	if b.conjugation == morph.Primary && s.from.derived {
		n.past = s.from.listed("ppp", n.past...)
	}
	b.nominal(n)
}

// derivedAorist builds the reduplicated aorist of a stem in -aya, and the iṣ-aorist of any other
// (P 3.1.48).
func (b *builder) derivedAorist(s derivedStem) {
	union := plainStems("i")
	if s.causal() {
		stems := s.aoristStems()
		for r := range b.voiced(s.voices, Origin{Formation: ReduplicatedAorist}) {
			b.thematicAorist(r.in(morph.Aorist), stems)
		}
	} else {
		for r := range b.voiced(s.voices, Origin{Formation: IsAorist}) {
			b.isAorist(r.in(morph.Aorist), s.beforeUnion(), union)
		}
	}
	passive := row{tense: morph.Aorist, voice: morph.Pass}
	for _, base := range s.beforeI() {
		b.cell(passive.of(base), thirdSingular, base.text+"i")
	}
	passive.Formation, passive.noThird = IsAorist, true
	b.isAorist(passive, s.beforeUnion(), union)
	if s.causal() && b.options.Passives {
		for _, base := range s.beforeI() {
			b.isAorist(passive.of(base.by("6.4.62")), base.text, union)
		}
	}
}
