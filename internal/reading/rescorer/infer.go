package rescorer

import (
	"math"

	"nirukta/internal/base/span"
)

// An inference finds the probabilities of a line's nodes and bigrams, and keeps its memory. A reading's score is the
// sum of those of its nodes and bigrams, so the sums over a word's nodes can be taken first.
type inference struct {
	own, arriving, p []float64 // of each word: the logarithms of two sums, and its probability
}

func logAdd(a, b float64) float64 {
	a, b = max(a, b), min(a, b)
	if b < a-20 {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

const impossible = -1e30

// add adds to each of the sums the probability of its node or bigram, times a sign. With penalised set, each node's
// cost is taken off its score.
func (f *inference) add(sums []float32, sign float64, l *line, scores []float32, penalised bool) {
	n, bigrams := len(l.Words), scores[len(l.Nodes):]
	f.own, f.arriving, f.p = span.Resize(f.own, n), span.Resize(f.arriving, n), span.Resize(f.p, n)
	ofNode := func(i int32) float64 {
		if penalised {
			return float64(scores[i] - l.Nodes[i].Cost)
		}
		return float64(scores[i])
	}
	ofBigram := func(k int32) float64 {
		first := l.Bigrams[k].First
		return f.arriving[first] + f.own[first] + float64(bigrams[k])
	}
	for id := 1; id < n; id++ {
		w := &l.Words[id]
		f.own[id], f.arriving[id] = impossible, impossible
		for i := w.Nodes.From; i < w.Nodes.To; i++ {
			f.own[id] = logAdd(f.own[id], ofNode(i))
		}
		for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
			f.arriving[id] = logAdd(f.arriving[id], ofBigram(k))
		}
	}
	f.p[n-1] = 1
	for id := n - 1; id > 0; id-- {
		w := &l.Words[id]
		for i := w.Nodes.From; i < w.Nodes.To; i++ {
			sums[i] += float32(sign * f.p[id] * math.Exp(ofNode(i)-f.own[id]))
		}
		for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
			p := f.p[id] * math.Exp(ofBigram(k)-f.arriving[id])
			f.p[l.Bigrams[k].First] += p
			sums[len(l.Nodes)+int(k)] += float32(sign * p)
		}
	}
}

// slopes returns, in the memory of sums, the gradient of the loss of each score: its probability among all readings,
// less that among those that agree with the corpus.
func (f *inference) slopes(sums []float32, l *line, scores []float32) []float32 {
	sums = span.Resize(sums, len(scores))
	f.add(sums, 1, l, scores, false)
	f.add(sums, -1, l, scores, true)
	return sums
}
