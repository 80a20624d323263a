package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
)

// futures builds both futures and the conditional.
func (b *builder) futures() {
	root := b.root
	u, v := root.union, root.perfectAndFutureVoices().withMiddle()
	if endsIn(root.Name, "f") { // P 7.2.70
		u = set
	}
	if root.stems["futP"] != nil { // P 1.3.92
		v.active = usual
	}
	stems := root.listed("fut", root.suffixed("sya", u)...)
	for r := range b.voiced(v, Origin{}) {
		key := "futP"
		if r.voice == morph.Mid {
			key = "futĀ"
		}
		for _, stem := range root.listed(key, stems...) {
			r.RareStem = root.origin("fut", stem).RareStem || root.origin(key, stem).RareStem
			b.future(r, stem)
		}
	}
	for _, agent := range root.agentStems() {
		b.periphrasticFuture(root.perfectAndFutureVoices(), root.origin("inf", agent+"um"), agent)
	}
}

// future builds the future, the conditional and the participle of a stem in -sya.
func (b *builder) future(r row, stem string) {
	b.simple(r.in(morph.Future), chop(stem), endings("thematic", "present", r.voice))
	b.simple(r.in(morph.Conditional), chop(stem), endings("thematic", "imperfect", r.voice))
	kind := morph.FutureActive
	if r.voice == morph.Mid {
		kind = morph.FutureMiddle
	}
	b.thematicParticiple(r, kind, stem)
}

// periphrasticFuture gives every verb the active, since the middle is hardly ever used (W 947).
func (b *builder) periphrasticFuture(v voices, origin Origin, agent string) {
	v.active = max(v.active, rare)
	for r := range b.voiced(v, origin) {
		b.simple(r.in(morph.PeriphrasticFuture), agent, endings("future", "periphrastic", r.voice))
	}
}

// agentStems returns what stands before the -um of the infinitive and the -ṛ of the agent noun: kart.
func (r *Root) agentStems() []string {
	var stems []string
	for _, infinitive := range r.listed("inf", r.suffixed("tum", r.union)...) {
		stems = append(stems, strings.TrimSuffix(infinitive, "um"))
	}
	return stems
}

// benedictive builds the benedictive (P 3.4.102-104, 3.4.116).
func (b *builder) benedictive() {
	for r := range b.voiced(b.root.voices, Origin{}) {
		stems := b.root.activeBenedictiveStems()
		if r.voice == morph.Mid {
			stems = b.root.middleBenedictiveStems()
		}
		for _, stem := range stems {
			b.benedictiveRow(r, stem)
		}
	}
}

// benedictiveRow adds the endings. Without the union vowel, ṣīdhvam after a vowel or r has ḍh; with
// it, ḍh is allowed after a semivowel or h (P 8.3.78-79).
func (b *builder) benedictiveRow(r row, stem string) {
	for _, e := range endings("benedictive", "simple", r.voice) {
		if e.text == "IDvam" && endsIn(stem, "z") && endsIn(chop(stem), "IUfeor") {
			e.text = "IQvam"
		}
		b.cell(r.in(morph.Benedictive), e.cell, stem+e.text)
		if root, ok := strings.CutSuffix(stem, "iz"); ok && e.text == "IDvam" && endsIn(root, "yrlvh") {
			b.cell(r.in(morph.Benedictive), e.cell, stem+"IQvam")
		}
	}
}

// activeBenedictiveStems returns the root as in the passive, but with e for ā (P 6.4.67-68).
func (r *Root) activeBenedictiveStems() []string {
	root := r.plain()
	switch {
	case endsIn(root, "A") && r.weak() == chop(root)+"I":
		return []string{chop(root) + "e"}
	case endsIn(r.weak(), "A") && afterCluster(root):
		return []string{root, chop(root) + "e"}
	}
	return r.listed("ben", strings.TrimSuffix(r.passiveStems()[0], "ya"))
}

// middleBenedictiveStems returns the stems of the middle sibilant aorist, with their s.
func (r *Root) middleBenedictiveStems() []string {
	var stems []string
	if r.union != anit {
		stems = append(stems, chop(r.suffixed("sI", set)[0]))
	}
	if r.union != set {
		stems = appendNew(stems, chop(join(r.sAoristStems(false)[0], "sI")))
	}
	if irregular := r.stems["ben"]; irregular != nil {
		return []string{irregular[0] + "iz"}
	}
	if future := r.stems["fut"]; future != nil && strings.HasSuffix(future[0], "Izya") { // grah, P 7.2.37
		return []string{strings.TrimSuffix(future[0], "ya")}
	}
	return stems
}
