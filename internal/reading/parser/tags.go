package parser

import (
	"slices"
	"strings"

	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
)

// The powers of the probabilities of the tags that a word came with and of those that the parser would give it, and
// what a class gains by suiting a sure arc.
var OwnTagPower, ParserTagPower, SuitGain = 0.8, 0.3, 30.0

// agreeing are the relations whose dependent has the case, gender and number of its head.
var agreeing = []string{"amod", "det", "acl", "nummod", "acl:attr", "acl:ptcp", "acl:dpct"}

// suitTags chooses among each word's readings in the light of the tree: a subject is rather a nominative, an object an
// accusative, and an attribute agrees with its noun.
func (m *Model) suitTags(readings []*segment.Word, arcs []arc, labels []int) {
	for _, attributes := range [...]bool{false, true} {
		for d, a := range arcs {
			label := m.labels[labels[d]]
			if slices.Contains(agreeing, label) != attributes || len(readings[d].Alternatives) == 0 {
				continue
			}
			head, gain := &readings[a.head].DCS, 1+float32(SuitGain*a.confidence)*a.labels[labels[d]]
			for c := range a.classes {
				switch tag := &classTags[c]; {
				case a.head == d || !m.universal:
				case attributes && tag.Case == head.Case && tag.Number == head.Number && tag.Gender == head.Gender,
					strings.HasPrefix(label, "nsubj") && tag.Case == "Nom",
					label == "obj" && tag.Case == "Acc":
					a.classes[c] *= gain
				}
			}
			encoder.Reweigh(readings[d], a.classes, OwnTagPower, ParserTagPower)
		}
	}
}
