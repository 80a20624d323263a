package parser

import (
	"cmp"
	"math"
	"strings"

	"nirukta/internal/reading/syntax"
)

// How far a tree in Universal Dependencies follows the grammar's. These are as much as the development set of
// UD Sanskrit-Vedic bears without loss.
const (
	// An arc that the grammar has gains leastAdvice in score, and up to mostAdvice with the share of the words that are
	// compound members. Long compounds mark the classical style, which the network hardly knows.
	leastAdvice, mostAdvice, advicePerMember = 0.4, 1.5, 4
	// advisedLabel multiplies the probability of the grammar's relation.
	advisedLabel = 1.5
	// misfit multiplies that of a relation which the word's case does not allow, and its square root that of the arc.
	misfit = 0.002
)

// heed raises the scores of the arcs that the grammar advises, and lowers those whose likely relations do not suit the
// cases that it chose. It is not asked about the members of compounds, or about what joins clauses.
func heed(scores table, advice syntax.Tree, guesses [][]syntax.Guess) {
	members := 0
	for i := range advice {
		members += bit(advice[i].Relation == "compound")
	}
	bonus := min(mostAdvice, leastAdvice+advicePerMember*float64(members)/float64(len(advice)+4))
	for d := range advice {
		w, row := &advice[d], scores.row(d)
		for rest := guesses[d]; len(rest) > 0; {
			head, all, allowed := rest[0].Head, 0.0, 0.0
			for ; len(rest) > 0 && rest[0].Head == head; rest = rest[1:] {
				all += rest[0].Probability
				if head == syntax.Root || w.Admits(rest[0].Relation, &advice[head]) {
					allowed += rest[0].Probability
				}
			}
			if allowed < all {
				row[head] += math.Log(misfit+(1-misfit)*allowed/all) / 2
			}
		}
		switch w.Relation {
		case "compound", "parataxis", "ccomp", "advcl:rel", "acl:relcl":
		case rootLabel:
			row[d] += bonus
		default:
			row[w.Head] += bonus
		}
	}
}

// weighLabels does the same for the relations of one arc.
func (m *Model) weighLabels(labels []float32, advice syntax.Tree, d, head int) {
	w, sum := &advice[d], float32(0)
	for i, label := range m.labels {
		relation, _, _ := strings.Cut(label, ":")
		switch {
		case labels[i] < misfit*misfit:
		case !w.Admits(relation, &advice[head]):
			labels[i] *= misfit
		case w.Head == head && relation == w.Relation:
			labels[i] *= advisedLabel
		}
		sum += labels[i]
	}
	for i := range labels {
		labels[i] /= cmp.Or(sum, 1)
	}
}
