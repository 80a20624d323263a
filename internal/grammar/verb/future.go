package verb

import (
	"iter"
	"strings"

	"nirukta/internal/grammar/morph"
)

// futures builds both futures and the conditional.
func (b *builder) futures() {
	d := b.dhatu
	v := d.voicesIn("fut", d.voices).withMiddle()
	if d.is("futP") {
		v.active = max(v.active, rare)
	}
	for r := range b.withPassive(v, Origin{}) {
		stems := d.listed("fut", d.suffixed("sya", d.unions("sya", r.voice))...)
		for _, s := range d.listed("fut"+letter(r.voice), stems...) {
			b.future(r.of(s), s.text)
		}
		for _, s := range d.listed("cond") {
			b.simple(r.of(s).in(morph.Conditional), chop(s.text), endings("thematic", "imperfect", r.voice))
		}
	}
	for r := range b.periphrasticFutureRows(d.voicesIn("pfut", d.voices), Origin{}) {
		for _, agent := range d.agentStems(r.voice) {
			b.periphrasticFuture(r.of(agent), agent.text)
		}
	}
	for _, s := range d.likeAoristInI() {
		b.passiveFutures(s)
	}
}

// passiveFutures builds the futures of the passive from the stem of the aorist in -i (P 6.4.62).
func (b *builder) passiveFutures(s stem) {
	r := row{voice: morph.Pass}.of(s)
	b.future(r, s.text+"izya")
	b.periphrasticFuture(r, s.text+"it")
}

// future builds the future, the conditional and the participle of a stem in -sya.
func (b *builder) future(r row, stem string) {
	b.simple(r.in(morph.Future), chop(stem), endings("thematic", "present", r.voice))
	b.simple(r.in(morph.Conditional), chop(stem), endings("thematic", "imperfect", r.voice))
	switch r.voice {
	case morph.Act:
		b.thematicParticiple(r, morph.FutureActive, stem)
	case morph.Mid:
		b.thematicParticiple(r, morph.FutureMiddle, stem)
	}
}

// periphrasticFutureRows gives every verb the active, since the middle is hardly ever used (W 947).
func (b *builder) periphrasticFutureRows(v voices, origin Origin) iter.Seq[row] {
	return b.withPassive(v.or(voices{active: rare}), origin)
}

func (b *builder) periphrasticFuture(r row, agent string) {
	for _, e := range endings("future", "periphrastic", r.voice) {
		b.cell(r.in(morph.PeriphrasticFuture), e.cell, agent+e.text)
	}
}

// agentStems returns what stands before the -um of the infinitive and the -ṛ of the agent noun: kart.
// The voice is that of a periphrastic future, or zero.
func (d *dhatu) agentStems(voice morph.Voice) []stem {
	infinitives := d.listed("inf", d.suffixed("tum", d.unions("t", voice))...)
	return mapStems(infinitives, func(infinitive string) string { return strings.TrimSuffix(infinitive, "um") })
}

// benedictive builds the benedictive (P 3.4.102-104, 3.4.116).
func (b *builder) benedictive() {
	d := b.dhatu
	for r := range b.withPassive(d.voicesIn("ben", d.voices), Origin{}) {
		stems := d.activeBenedictiveStems()
		if r.voice != morph.Act {
			stems = d.middleBenedictiveStems()
		}
		for _, s := range stems {
			b.benedictiveRow(r.of(s), s.text)
		}
	}
	for _, s := range d.likeAoristInI() {
		b.benedictiveRow(row{voice: morph.Pass}.of(s), s.text+"iz")
	}
}

// benedictiveRow adds the endings to the root, or in the middle to its stem in s.
func (b *builder) benedictiveRow(r row, text string) {
	r.tense = morph.Benedictive
	for _, e := range endings("benedictive", "simple", r.voice) {
		if e.text != "IDvam" {
			b.cell(r, e.cell, text+e.text)
			continue
		}
		base := chop(text)
		union := endsIn(base, "iI") && penultimate(chop(base), vowels) || endsIn(base, "i") && !endsIn(chop(base), vowels)
		if union {
			base = chop(base)
		}
		for _, form := range withDh(stem{text: text + e.text}, base, union) {
			b.cell(r.of(form), e.cell, form.text)
		}
	}
}

// activeBenedictiveStems returns the root as in the passive, but perhaps with e for ā.
func (d *dhatu) activeBenedictiveStems() []stem {
	regular := []stem{d.beforeY()}
	if root := regular[0].text; endsIn(root, "A") && afterCluster(root) {
		regular = append(regular, stem{text: chop(root) + "e"}.by("6.4.68"))
	}
	return d.listed("ben", regular...)
}

// middleBenedictiveStems returns the stems of the middle, with their s.
func (d *dhatu) middleBenedictiveStems() []stem {
	var stems []stem
	for _, u := range d.unions("sīy", morph.Mid) {
		if u.text != noUnion {
			stems = appendStems(stems, mapStems(d.suffixed("sI", []stem{u}), chop)...)
			continue
		}
		for _, s := range d.beforeMiddleS() {
			stems = appendStems(stems, s.noted(u.note).as(chop(join(s.text, "sI"))))
		}
	}
	return d.listed("sīy", stems...)
}
