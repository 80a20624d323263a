package parser

import (
	"slices"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
)

// The powers of the probabilities of the tags that a word came with and of those that the parser would give it, and
// what a class gains by suiting a sure arc.
const ownTagPower, parserTagPower, suitGain = 0.8, 0.4, 100

// The relations whose dependent has the case, gender and number of its head, and those that share only the case.
var (
	agreeing = []string{"amod", "det", "acl", "nummod", "acl:attr", "acl:ptcp", "acl:dpct"}
	apposed  = []string{"conj", "appos", "nmod:appos"}
)

// suitTags chooses among each word's readings in the light of the tree. Heads go before their dependents.
func (m *Model) suitTags(readings []*segment.Word, arcs []arc, labels []int) {
	done, objects := make([]bool, len(arcs)), encoder.ObjectWeight(readings)
	var visit func(d int)
	visit = func(d int) {
		a := &arcs[d]
		if done[d] || len(readings[d].Alternatives) == 0 {
			return
		}
		done[d] = true
		visit(a.head)
		label, sureness := m.labels[labels[d]], float32(a.confidence)*a.labels[labels[d]]
		if a.head == d {
			label, sureness = rootLabel, float32(a.confidence)
		}
		for c := range a.classes {
			if m.universal && suits(&classTags[c], label, &readings[a.head].DCS) {
				a.classes[c] *= 1 + suitGain*sureness
			}
		}
		encoder.WeighAccusatives(a.classes, objects)
		encoder.Reweigh(readings[d], a.classes, ownTagPower, parserTagPower)
	}
	for d := range arcs {
		visit(d)
	}
}

// suits reports whether a relation asks for a tag: subjects and predicates are nominatives, objects accusatives, and
// attributes agree.
func suits(tag *morph.Tag, relation string, head *morph.Tag) bool {
	switch {
	case relation == "obj" && head.Voice != "Pass":
		return tag.Case == "Acc"
	case relation == "nsubj" || relation == rootLabel || relation == "ccomp" || relation == "obj":
		return tag.Case == "Nom" || tag.Person != ""
	case slices.Contains(agreeing, relation):
		return tag.Case == head.Case && tag.Number == head.Number && tag.Gender == head.Gender
	}
	return slices.Contains(apposed, relation) && tag.Case == head.Case
}
