package crf

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/model"
)

// A Field is the factors of a graph. Each word, node and bigram has one, and so has each transition,
// which is a pair of nodes of a bigram's words. The score of a reading is the sum of its factors'.
type Field struct {
	*Graph
	// Factors has those of the words, of the nodes, of the bigrams, and then of each bigram's
	// transitions, by second node and then by first.
	Factors  []Factor
	Features []Feature
	// Rows lists rows of the network. Inputs has the part of it for each word and then each node, and
	// Outputs for each node. All three are empty in the first pass.
	Rows            []uint32
	Inputs, Outputs []span.Span

	transitions []int32   // for each bigram, the factor of its first transition
	alpha       []float64 // for each node
	best        []backPointer
}

// A Factor is one term of a reading's score.
type Factor struct {
	Features span.Span
	Score    float32
	P        float32 // of the readings that have it
}

// A Feature is a weight's slot, and what the weight is multiplied by.
type Feature struct {
	Slot  uint32
	Value float32
}

// reset makes room for the factors of a graph.
func (f *Field) reset(g *Graph) {
	f.Graph, f.transitions = g, f.transitions[:0]
	size := len(g.Words) + len(g.Nodes) + len(g.Bigrams)
	for i := range g.Bigrams {
		b := &g.Bigrams[i]
		f.transitions = append(f.transitions, int32(size))
		size += g.Words[b.First].Nodes.Len() * g.Words[b.Second].Nodes.Len()
	}
	f.Factors, f.Features = span.Resize(f.Factors, size), f.Features[:0]
	f.Rows, f.Inputs, f.Outputs = f.Rows[:0], f.Inputs[:0], f.Outputs[:0]
}

// NodeFactor returns the number of a node's factor, which is also that of its inputs.
func (f *Field) NodeFactor(node int32) int32 { return int32(len(f.Words)) + node }

func (f *Field) bigramFactor(bigram int32) int32 { return int32(len(f.Words)+len(f.Nodes)) + bigram }

// hyphenBonus favours dividing a compound where the writer has. The corpus has no hyphens to learn from.
const hyphenBonus = 4

// score sets the score of every factor from a model's weights.
func (f *Field) score(w *model.Weights) {
	for i := range f.Factors {
		factor, sum := &f.Factors[i], float32(0)
		for _, x := range span.Part(f.Features, factor.Features) {
			sum += float32(w.At(x.Slot) * x.Value)
		}
		factor.Score = sum
	}
	for i := range f.Words {
		f.Factors[i].Score += float32(f.Words[i].Origin.Bonus())
	}
	for i := range f.Bigrams {
		if f.Bigrams[i].hyphenated {
			f.Factors[f.bigramFactor(int32(i))].Score += hyphenBonus
		}
	}
	if len(f.Rows) > 0 {
		f.addNetwork(w)
	}
}

// Infer gives every word, node, bigram and factor its probability, by forward-backward. With
// penalised set, each node's cost is taken off its score, so that readings count only as far as they
// agree with the corpus.
func (f *Field) Infer(penalised bool) {
	f.alpha = span.Resize(f.alpha, len(f.Nodes))
	for id := int32(1); int(id) < len(f.Words); id++ {
		for i := range f.NodesOf(id) {
			f.forward(id, i, penalised)
		}
	}
	f.Nodes[0].P, f.Nodes[len(f.Nodes)-1].P = 0, 1
	for id := int32(len(f.Words) - 1); id >= 0; id-- {
		f.backward(id)
	}
}

// into returns the nodes of a bigram's first word, and their transitions to the second's i-th node.
func (f *Field) into(bigram int32, i int) (span.Span, []Factor) {
	before := f.Words[f.Bigrams[bigram].First].Nodes
	from := int(f.transitions[bigram]) + i*before.Len()
	return before, f.Factors[from : from+before.Len()]
}

// forward sums the ways of reaching a word's i-th node, and leaves each transition's share in its factor.
func (f *Field) forward(id int32, i int, penalised bool) {
	w, top := &f.Words[id], float64(chart.Impossible)
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		before, transitions := f.into(k, i)
		score := f.Factors[f.bigramFactor(k)].Score
		for j, alpha := range span.Part(f.alpha, before) {
			top = max(top, alpha+float64(score+transitions[j].Score))
		}
	}
	sum := 0.0
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		before, transitions := f.into(k, i)
		score := f.Factors[f.bigramFactor(k)].Score
		for j, alpha := range span.Part(f.alpha, before) {
			share := 0.0
			if loss := alpha + float64(score+transitions[j].Score) - top; loss > -20 {
				share = exact.Exp(loss)
			}
			transitions[j].P, sum = float32(share), sum+share
		}
	}
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		_, transitions := f.into(k, i)
		for j := range transitions {
			transitions[j].P /= float32(sum)
		}
	}
	n := w.Nodes.From + int32(i)
	f.alpha[n] = top + exact.Log(sum) + float64(f.Factors[id].Score+f.Factors[f.NodeFactor(n)].Score)
	f.Nodes[n].P = 0
	if penalised {
		f.alpha[n] -= float64(f.Nodes[n].Cost)
	}
}

// backward hands the probability of a word's nodes on to those before them.
func (f *Field) backward(id int32) {
	w, nodes := &f.Words[id], f.NodesOf(id)
	w.P = 0
	for i := range nodes {
		w.P += nodes[i].P
		f.Factors[f.NodeFactor(w.Nodes.From+int32(i))].P = float32(nodes[i].P)
	}
	f.Factors[id].P = float32(w.P)
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		b := &f.Bigrams[k]
		b.P = 0
		for i := range nodes {
			before, transitions := f.into(k, i)
			for j := range transitions {
				share := float64(nodes[i].P * float64(transitions[j].P))
				transitions[j].P = float32(share)
				f.Nodes[int(before.From)+j].P += share
				b.P += share
			}
		}
		f.Factors[f.bigramFactor(k)].P = float32(b.P)
	}
}

// A Step is a word of a reading, with its node and the bigram that leads to it.
type Step struct{ Word, Node, Bigram int32 }

// A backPointer is the score of the best way to a word or a node, and where that way comes from.
type backPointer struct {
	score float64
	from  int32
}

// decode returns, in the memory of path, the likeliest sequence of words whatever their classes, with
// the likeliest classes for those words. The boundaries of the line are its first and last steps.
func (f *Field) decode(path []Step) []Step {
	const tiny = 1e-30
	f.best = span.Resize(f.best, len(f.Words))
	for id := 1; id < len(f.Words); id++ {
		best, bigrams := backPointer{score: chart.Impossible}, f.Words[id].Bigrams
		for k := bigrams.From; k < bigrams.To; k++ {
			b := &f.Bigrams[k]
			score := f.best[b.First].score + exact.Log((b.P+tiny*tiny)/(f.Words[b.First].P+tiny))
			if score > best.score {
				best = backPointer{score, k}
			}
		}
		f.best[id] = best
	}
	path = path[:0]
	for id := int32(len(f.Words) - 1); id > 0; id = f.Bigrams[f.best[id].from].First {
		path = append(path, Step{Word: id, Bigram: f.best[id].from})
	}
	path = append(path, Step{})
	slices.Reverse(path)
	f.chooseNodes(path)
	return path
}

// chooseNodes runs Viterbi over the nodes of a path's words.
func (f *Field) chooseNodes(path []Step) {
	f.best = span.Resize(f.best, len(f.Nodes))
	for _, s := range path[1:] {
		nodes := f.Words[s.Word].Nodes
		for n := nodes.From; n < nodes.To; n++ {
			before, transitions := f.into(s.Bigram, int(n-nodes.From))
			best := backPointer{score: chart.Impossible}
			for j, earlier := range span.Part(f.best, before) {
				if score := earlier.score + float64(transitions[j].Score); score > best.score {
					best = backPointer{score, before.From + int32(j)}
				}
			}
			best.score += float64(f.Factors[f.NodeFactor(n)].Score)
			f.best[n] = best
		}
	}
	n := int32(len(f.Nodes) - 1)
	for i := len(path) - 1; i > 0; i-- {
		path[i].Node, n = n, f.best[n].from
	}
}
