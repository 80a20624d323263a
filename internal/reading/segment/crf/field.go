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
	scale       []float64 // for each word, the logarithm of the forward sum of its likeliest node
	alpha       []float64 // for each node, its forward sum over that
	inflow      []float64 // for each node, the sum of its transitions' shares
	best        []backPointer
	layers      []float32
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

// Score sets the score of every factor to the sum of its features' terms.
func (f *Field) Score(terms []float32) {
	for i := range f.Factors {
		factor, sum := &f.Factors[i], float32(0)
		for _, term := range span.Part(terms, factor.Features) {
			sum += term
		}
		factor.Score = sum
	}
}

// hyphenBonus favours dividing a compound where the writer has. The corpus has no hyphens to learn from.
const hyphenBonus = 4

// scoreWith sets the score of every factor from a model's weights.
func (f *Field) scoreWith(w *model.Weights) {
	factors, features := f.Factors, f.Features
	for i := range factors {
		sum := float32(0)
		for _, x := range span.Part(features, factors[i].Features) {
			sum += float32(w.At(x.Slot) * x.Value)
		}
		factors[i].Score = sum
	}
	f.addBonuses(1)
	if len(f.Rows) > 0 {
		f.addNetwork(w)
	}
}

// addBonuses adds a share of the scores that are not learnt.
func (f *Field) addBonuses(share float32) {
	for i := range f.Words {
		f.Factors[i].Score += float32(share * f.Words[i].bonus())
	}
	for i := range f.Bigrams {
		if f.Bigrams[i].hyphenated {
			f.Factors[f.bigramFactor(int32(i))].Score += float32(share * hyphenBonus)
		}
	}
}

// Infer gives every word, node, bigram and factor its probability, by forward-backward. With
// penalised set, each node's cost is taken off its score, so that readings count only as far as they
// agree with the corpus.
func (f *Field) Infer(penalised bool) {
	f.scale = span.Resize(f.scale, len(f.Words))
	f.alpha, f.inflow = span.Resize(f.alpha, len(f.Nodes)), span.Resize(f.inflow, len(f.Nodes))
	f.alpha[0] = 1
	for id := int32(1); int(id) < len(f.Words); id++ {
		f.forward(id, penalised)
	}
	for i := range f.Nodes {
		f.Nodes[i].P = 0
	}
	f.Nodes[len(f.Nodes)-1].P = 1
	for id := int32(len(f.Words) - 1); id >= 0; id-- {
		f.backward(id)
	}
}

// transitionsOf returns the nodes of a bigram's first word, and the factors from its first transition on.
func (f *Field) transitionsOf(bigram int32) (span.Span, []Factor) {
	return f.Words[f.Bigrams[bigram].First].Nodes, f.Factors[f.transitions[bigram]:]
}

// forward sums the ways of reaching each node of a word, and leaves each transition's share in its factor.
func (f *Field) forward(id int32, penalised bool) {
	const widest = 30 // no transition's score counts for more, so that shares stay within float32
	w, top := &f.Words[id], float64(chart.Impossible)
	arriving := func(k int32) float64 {
		return f.scale[f.Bigrams[k].First] + float64(f.Factors[f.bigramFactor(k)].Score)
	}
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		top = max(top, arriving(k))
	}
	inflow := span.Part(f.inflow, w.Nodes)
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		before, transitions := f.transitionsOf(k)
		weight, alphas := exact.Exp(max(-2*widest, arriving(k)-top)), span.Part(f.alpha, before)
		for i := range inflow {
			for j, alpha := range alphas {
				t := &transitions[i*len(alphas)+j]
				t.P = float32(weight * alpha * exact.Exp(float64(min(max(t.Score, -widest), widest))))
				inflow[i] += float64(t.P)
			}
		}
	}
	alphas, best := span.Part(f.alpha, w.Nodes), float64(chart.Impossible)
	for i := range alphas {
		n := w.Nodes.From + int32(i)
		alphas[i] = exact.Log(inflow[i]) + float64(f.Factors[f.NodeFactor(n)].Score)
		if penalised {
			alphas[i] -= float64(f.Nodes[n].Cost)
		}
		best = max(best, alphas[i])
	}
	for i, logAlpha := range alphas {
		alphas[i] = exact.Exp(max(-2*widest, logAlpha-best))
	}
	f.scale[id] = top + best + float64(f.Factors[id].Score)
}

// backward hands the probability of a word's nodes on to those before them.
func (f *Field) backward(id int32) {
	w, nodes := &f.Words[id], f.NodesOf(id)
	w.P = 0
	for i := range nodes {
		w.P += nodes[i].P
		f.Factors[f.NodeFactor(w.Nodes.From+int32(i))].P = nodes[i].P
	}
	f.Factors[id].P = w.P
	for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
		earlier, transitions := f.transitionsOf(k)
		before, sum := span.Part(f.Nodes, earlier), float32(0)
		for i := range nodes {
			perShare := float64(nodes[i].P) / f.inflow[int(w.Nodes.From)+i]
			for j := range before {
				t := &transitions[i*len(before)+j]
				t.P = negligibleAsZero(perShare * float64(t.P))
				before[j].P += t.P
				sum += t.P
			}
		}
		f.Bigrams[k].P, f.Factors[f.bigramFactor(k)].P = sum, sum
	}
}

// negligibleAsZero keeps probabilities out of the subnormal numbers, on which processors are slow.
func negligibleAsZero(p float64) float32 {
	if p < 1e-20 {
		return 0
	}
	return float32(p)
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
			score := f.best[b.First].score + exact.Log((float64(b.P)+tiny*tiny)/(float64(f.Words[b.First].P)+tiny))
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
		before, transitions := f.transitionsOf(s.Bigram)
		for n := nodes.From; n < nodes.To; n++ {
			best := backPointer{score: chart.Impossible}
			for j, earlier := range span.Part(f.best, before) {
				if score := earlier.score + float64(transitions[j].Score); score > best.score {
					best = backPointer{score, before.From + int32(j)}
				}
			}
			best.score += float64(f.Factors[f.NodeFactor(n)].Score)
			f.best[n], transitions = best, transitions[before.Len():]
		}
	}
	n := int32(len(f.Nodes) - 1)
	for i := len(path) - 1; i > 0; i-- {
		path[i].Node, n = n, f.best[n].from
	}
}
