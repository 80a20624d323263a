package crf

import (
	"math"
	"math/rand/v2"
	"testing"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/model"
)

// randomField returns a field of a few words, each of which can follow the one before and perhaps others.
func randomField(random *rand.Rand) *Field {
	const words = 7
	g := &Graph{}
	for id := range int32(words) {
		firstNode, firstBigram := len(g.Nodes), len(g.Bigrams)
		g.Nodes = append(g.Nodes, Node{Cost: random.Float32()})
		for id > 0 && id < words-1 && len(g.Nodes) < firstNode+3 && random.IntN(2) == 0 {
			g.Nodes = append(g.Nodes, Node{Cost: 8 * random.Float32()})
		}
		for first := range id {
			if first == id-1 || random.IntN(3) == 0 {
				g.Bigrams = append(g.Bigrams, Bigram{First: first, Second: id})
			}
		}
		g.Words = append(g.Words, Word{Nodes: span.Of(firstNode, g.Nodes), Bigrams: span.Of(firstBigram, g.Bigrams)})
	}
	f := &Field{}
	f.reset(g)
	for i := range f.Factors {
		f.Factors[i].Score = 6*random.Float32() - 3
	}
	return f
}

// enumerate sums the weight of every reading into each of its factors, from a node backwards.
func enumerate(f *Field, word, node int32, factors []int32, score float64, sums []float64) {
	factors = append(factors, word, f.NodeFactor(node))
	score -= float64(f.Nodes[node].Cost)
	if word == 0 {
		for _, i := range factors {
			score += float64(f.Factors[i].Score)
		}
		for _, i := range factors {
			sums[i] += math.Exp(score)
		}
	}
	w := &f.Words[word]
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		first := f.Bigrams[k].First
		before := f.Words[first].Nodes
		for n := before.From; n < before.To; n++ {
			transition := f.transitions[k] + (node-w.Nodes.From)*int32(before.Len()) + n - before.From
			enumerate(f, first, n, append(factors, f.bigramFactor(k), transition), score, sums)
		}
	}
}

func TestInferAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 50 {
		f := randomField(random)
		sums := make([]float64, len(f.Factors))
		enumerate(f, int32(len(f.Words)-1), int32(len(f.Nodes)-1), nil, 0, sums)
		f.Infer(true)
		for i, factor := range f.Factors {
			if want := sums[i] / sums[0]; math.Abs(float64(factor.P)-want) > 1e-4 {
				t.Fatalf("field %d: factor %d has probability %v, want %v", round, i, factor.P, want)
			}
		}
	}
}

func TestTablesFillTheNetwork(t *testing.T) {
	if end := verbLemmas.next(0).first; end != model.NetworkRows {
		t.Errorf("the tables end at row %d of %d", end, model.NetworkRows)
	}
}
