package crf

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A narrower makes the second pass's graph from the first's.
type narrower struct {
	*Graph
	wide       *Graph
	chart      *chart.Chart
	renumbered []int32 // for each word of the wide graph, its place in the new one, or -1
	wholes     []int32 // for each word of the wide graph, the compound that it ends, or 0
}

// narrow makes g the graph of the likely nodes of another, and of those on a path, which it
// renumbers. With compounds set, it adds the new compounds of the path as words of their own.
func (n *narrower) narrow(g, wide *Graph, c *chart.Chart, path []Step, compounds bool) {
	g.reset(wide.style)
	n.Graph, n.wide, n.chart = g, wide, c
	n.renumbered, n.wholes = span.Resize(n.renumbered, len(wide.Words)), span.Resize(n.wholes, len(wide.Words))
	for old := range int32(len(wide.Words)) {
		if path[0].Word != old {
			n.keep(old, -1)
			continue
		}
		node := n.keep(old, path[0].Node)
		if compounds && len(path) > 1 {
			n.addCompound(old, path[1])
		}
		path[0], path = Step{Word: n.renumbered[old], Node: node}, path[1:]
	}
	for old, whole := range n.wholes {
		if whole > 0 {
			g.Words[whole].members[1] = n.renumbered[old]
		}
	}
	g.markCertain()
}

// keepNodes adds the likely nodes of a word, and a chosen one, whose new place it returns.
func (n *narrower) keepNodes(w *Word, chosen int32, scale float32) (place int32) {
	for i := w.Nodes.From; i < w.Nodes.To; i++ {
		node := n.wide.Nodes[i]
		if i == chosen {
			place = int32(len(n.Nodes))
		} else if node.P < n.chart.Effort.Least {
			continue
		}
		node.firstP = max(node.P*scale, 1e-9)
		n.Nodes = append(n.Nodes, node)
	}
	return place
}

// keep adds a word if it has a likely node and a way to it. It returns the new place of a chosen node.
func (n *narrower) keep(old, chosen int32) int32 {
	w, id := &n.wide.Words[old], int32(len(n.Words))
	firstBigram, firstNode := len(n.Bigrams), len(n.Nodes)
	n.renumbered[old] = -1
	place := n.keepNodes(w, chosen, 1)
	if len(n.Nodes) == firstNode {
		return 0
	}
	for _, b := range span.Part(n.wide.Bigrams, w.Bigrams) {
		first, whole := n.renumbered[b.First], n.wholes[b.First]
		if first >= 0 {
			b.First, b.Second = first, id
			n.Bigrams = append(n.Bigrams, b)
		}
		if whole > 0 {
			b.First, b.Second, b.count = whole, id, 0
			n.Bigrams = append(n.Bigrams, b)
		}
	}
	if old > 0 && len(n.Bigrams) == firstBigram {
		n.Nodes = n.Nodes[:firstNode]
		return 0
	}
	n.Words, n.renumbered[old] = append(n.Words, *w), id
	kept := &n.Words[id]
	kept.Nodes, kept.Bigrams, kept.firstP = span.Of(firstNode, n.Nodes), span.Of(firstBigram, n.Bigrams), max(w.P, 1e-9)
	if w.Phase != model.Boundary {
		kept.setName(n.chart.LemmaName(&n.chart.Words[w.Index]))
	}
	return place
}

func (w *Word) setName(name string) {
	w.Name, w.nameHash = name, uint32(counts.Mix(0, counts.HashString(name), 0, 0))
}

// compoundShare is the probability that a new compound is given, of that of its members.
const compoundShare = 0.1

// addCompound adds as one word the word just kept and the next on the path, if they make a compound
// that the corpus has never divided and the lexicon lacks. Many names are such.
func (n *narrower) addCompound(old int32, next Step) {
	first, head, between := &n.wide.Words[old], &n.wide.Words[next.Word], &n.wide.Bigrams[next.Bigram]
	if between.gap != grid.NoGap || between.count > 0 || first.Lemma < 0 || head.Lemma < 0 || n.isKnown(old, head) {
		return
	}
	candidate, ok := n.chart.Compound(&first.Candidate, &head.Candidate)
	if !ok {
		return
	}
	id, member := int32(len(n.Words)), n.renumbered[old]
	firstBigram, firstNode := len(n.Bigrams), len(n.Nodes)
	n.keepNodes(head, next.Node, compoundShare)
	for i := firstNode; i < len(n.Nodes); i++ {
		n.Nodes[i].Count, n.Nodes[i].inGroup = 0, 0
	}
	for _, b := range span.Part(n.Bigrams, n.Words[member].Bigrams) {
		b.Second, b.count = id, 0
		n.Bigrams = append(n.Bigrams, b)
	}
	whole := Word{
		Candidate: candidate, Index: -1, firstP: max(head.P*compoundShare, 1e-9), split: 1, members: [2]int32{member},
		Nodes: span.Of(firstNode, n.Nodes), Bigrams: span.Of(firstBigram, n.Bigrams),
	}
	whole.setName(candidate.Name)
	n.Words, n.wholes[next.Word] = append(n.Words, whole), id
}

// isKnown reports whether the model has a word from the start of one word to the end of another.
func (n *narrower) isKnown(first int32, head *Word) bool {
	words, state := n.wide.Words, n.wide.Words[first].State
	for words[first-1].State == state {
		first--
	}
	for ; words[first].State == state; first++ {
		if w := &words[first]; w.Exit == head.Exit && w.Phase == head.Phase && w.Lemma >= 0 {
			return true
		}
	}
	return false
}

// markCertain finds the words that no bigram leaps over.
func (g *Graph) markCertain() {
	earliest := int32(len(g.Words)) // the first word of any bigram that ends after the one at hand
	for id := int32(len(g.Words) - 1); id >= 0; id-- {
		g.Words[id].certain = earliest >= id
		for _, b := range span.Part(g.Bigrams, g.Words[id].Bigrams) {
			earliest = min(earliest, b.First)
		}
	}
}

// Members returns two words that cover the letters of one as the members of a compound, if it was made
// of them or they are a fair reading of it.
func (g *Graph) Members(id int32) (first, head int32, ok bool) {
	const fair = 0.05
	w := &g.Words[id]
	if w.Origin == chart.FromCompound {
		return w.members[0], w.members[1], true
	}
	best := float32(0)
	for other := id + 1; w.split > 0 && int(other) < len(g.Words)-1 && g.Words[other].Start <= w.End; other++ {
		last := &g.Words[other]
		if last.Exit != w.Exit || last.Phase != w.Phase || last.Lemma < 0 || !chart.EndsAlike(w.Name, last.Name) {
			continue
		}
		for _, b := range span.Part(g.Bigrams, last.Bigrams) {
			member := &g.Words[b.First]
			bound := member.State == w.State && member.Lemma >= 0 && member.Phase.Need() != model.Anything
			if bound && b.P > best && (b.count > 0 || b.P >= fair) {
				first, head, best = b.First, other, b.P
			}
		}
	}
	return first, head, best > 0
}
