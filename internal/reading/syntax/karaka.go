package syntax

import (
	"slices"
	"strings"
)

// The relations that the code itself names.
const (
	agent            = "kartā"
	agentComplement  = "kartṛsamānādhikaraṇam"
	absoluteRelation = "bhāvalakṣaṇam"
)

// NameKarakas gives each arc its kāraka for its relation in Universal Dependencies, and changes no head.
func (t Tree) NameKarakas() {
	chosen := make([]rule, len(t))
	for i := range t {
		chosen[i] = rule{relation: "root"}
		if t[i].Head != Root {
			chosen[i] = t.karaka(i, nil)
		}
	}
	for i := range t {
		t[i].Relation, t[i].Sutra = chosen[i].relation, chosen[i].sutra
	}
}

func (w *Word) isOneOf(relations ...string) bool { return slices.Contains(relations, w.base()) }

func (w *Word) isSubject() bool { return w.isOneOf("nsubj", "csubj") }

// Decide replaces each relation that lists candidates, as ?kartā/karma, by one of them, and keeps the list.
func (t Tree) Decide() {
	// The rules ask about relations of Universal Dependencies, which the lists imply.
	asked := slices.Clone(t)
	for i := range t {
		list, undecided := strings.CutPrefix(t[i].Relation, "?")
		if undecided && list != "" {
			t[i].Candidates = strings.Split(list, "/")
		}
		switch first, _, _ := strings.Cut(list, "/"); {
		case strings.HasSuffix(first, "samānādhikaraṇam") && !t[i].isVerbal():
			asked[i].Relation = "xcomp"
		case list == "kartā/karma":
			asked[i].Relation = "nsubj"
		case list == "karma":
			asked[i].Relation = "obj"
		}
	}
	// A participle under an auxiliary gives the clause its voice.
	for i := range t {
		if head := t[i].Head; t[i].Relation == agentComplement && t[i].isParticiple() && head != Root {
			for d := range t {
				if t[d].Head == head && d != i {
					asked[d].Head = i
				}
			}
		}
	}
	for i := range t {
		if t[i].Candidates == nil {
			continue
		}
		r := asked.karaka(i, t[i].Candidates)
		switch {
		case t[i].Candidates[0] == absoluteRelation && asked.tellsOfEvent(i):
			r = rule{relation: absoluteRelation, sutra: "2.3.37"}
		case t[i].Tag.Case == "Acc" && r.sutra == "" &&
			!asked.has(t[i].Head, func(d *Word) bool { return d.Relation == "obj" }):
			r = rule{relation: t[i].Candidates[len(t[i].Candidates)-1]} // with no object to describe, it is an adverb
		}
		t[i].Relation, t[i].Sutra = r.relation, r.sutra
	}
}

// tellsOfEvent reports whether a locative with a participle is an absolute.
func (t Tree) tellsOfEvent(i int) bool {
	w := &t[i]
	return w.isVerbal() || w.is("person") || w.is("event") || w.is("time") ||
		t.has(i, func(d *Word) bool { return d.Lemma == "as" })
}
