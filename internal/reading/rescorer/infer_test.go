package rescorer

import (
	"math"
	"math/rand/v2"
	"testing"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/crf"
)

// randomLine returns a graph in which each word follows some of the three before it, and scores for it.
func randomLine(random *rand.Rand, words int) (*line, []float32) {
	s := &crf.Survey{}
	for id := range words {
		nodes, bigrams := len(s.Nodes), len(s.Bigrams)
		for range 1 + random.IntN(3) {
			s.Nodes = append(s.Nodes, crf.SurveyedNode{Cost: float32(random.IntN(2) * 8)})
		}
		for first := max(0, id-3); first < id; first++ {
			if first == id-1 || random.IntN(2) == 0 {
				s.Bigrams = append(s.Bigrams, crf.SurveyedBigram{First: int32(first)})
			}
		}
		s.Words = append(s.Words, crf.SurveyedWord{Nodes: span.Of(nodes, s.Nodes), Bigrams: span.Of(bigrams, s.Bigrams)})
	}
	scores := make([]float32, len(s.Nodes)+len(s.Bigrams))
	for i := range scores {
		scores[i] = float32(2 * random.NormFloat64())
	}
	return &line{Survey: s}, scores
}

// listed returns the probability of each node and bigram, by going through every reading.
func listed(l *line, scores []float32, penalty float32) []float64 {
	sums, total := make([]float64, len(scores)), 0.0
	var visit func(id int32, used []int, score float32)
	visit = func(id int32, used []int, score float32) {
		if id == 0 {
			weight := math.Exp(float64(score))
			total += weight
			for _, i := range used {
				sums[i] += weight
			}
			return
		}
		w := l.Words[id]
		for n := w.Nodes.From; n < w.Nodes.To; n++ {
			for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
				bigram := len(l.Nodes) + int(k)
				visit(l.Bigrams[k].First, append(used, int(n), bigram), score+scores[n]-penalty*l.Nodes[n].Cost+scores[bigram])
			}
		}
	}
	visit(int32(len(l.Words)-1), nil, 0)
	for i := range sums {
		sums[i] /= total
	}
	return sums
}

func TestSlopesAreThoseOfEveryReadingListed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var f inference
	for round := range 50 {
		l, scores := randomLine(random, 2+round%7)
		all, right := listed(l, scores, 0), listed(l, scores, 1)
		for i, got := range f.slopes(nil, l, scores) {
			if want := all[i] - right[i]; math.Abs(float64(got)-want) > 1e-4 {
				t.Fatalf("round %d: slope %d is %g, want %g", round, i, got, want)
			}
		}
	}
}
