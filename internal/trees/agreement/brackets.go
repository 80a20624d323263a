package agreement

import (
	"maps"

	"nirukta/treebank"
)

// A bracket is a phrase over the units from first to last.
type bracket struct {
	label       string
	first, last int
}

// A bracketTally counts phrases as PARSEVAL does. Covert copulas, empty heads and traces cover no
// word, and a phrase that covers none is not counted.
type bracketTally struct {
	BracketScore
	unlabelled int
}

func (t *bracketTally) add(p *pair) {
	var tokens [2][]token
	for side := range tokens {
		if p.tree(side).Record == nil {
			return
		}
		for node := range p.tree(side).Record.Tree.All() {
			if node.Kind == treebank.Leaf {
				tokens[side] = append(tokens[side], token{key: p.banks[side].key(node.Form), head: none})
			}
		}
	}
	leaves := align(tokens[0], tokens[1])
	labelled, bare := [2]map[bracket]int{{}, {}}, [2]map[bracket]int{{}, {}}
	for side, total := range []*int{&t.InA, &t.InB} {
		collectBrackets(p.tree(side).Record.Tree, &leaves.unit[side], func(b bracket) {
			labelled[side][b]++
			bare[side][bracket{"", b.first, b.last}]++
			*total++
		})
	}
	t.Sentences++
	t.Matched += common(labelled)
	t.unlabelled += common(bare)
	if maps.Equal(labelled[0], labelled[1]) {
		t.ExactSentences++
	}
}

// collectBrackets takes the units of the node's leaves off the front of units, and returns its span.
func collectBrackets(node *treebank.Node, units *[]int, found func(bracket)) bracket {
	span := bracket{node.Label, none, none}
	if node.Kind == treebank.Leaf {
		span.first, span.last, *units = (*units)[0], (*units)[0], (*units)[1:]
		return span
	}
	for _, child := range node.Children {
		if inner := collectBrackets(child, units, found); span.first == none {
			span.first, span.last = inner.first, inner.last
		} else if inner.first != none {
			span.first, span.last = min(span.first, inner.first), max(span.last, inner.last)
		}
	}
	if span.first != none {
		found(span)
	}
	return span
}

func common(sides [2]map[bracket]int) (count int) {
	for b, n := range sides[0] {
		count += min(n, sides[1][b])
	}
	return count
}

func (t *bracketTally) score() *BracketScore {
	if t.Sentences == 0 {
		return nil
	}
	s := t.BracketScore
	s.Precision, s.Recall = ratio(s.Matched, s.InB), ratio(s.Matched, s.InA)
	s.F1, s.UnlabelledF1 = ratio(2*s.Matched, s.InA+s.InB), ratio(2*t.unlabelled, s.InA+s.InB)
	return &s
}
