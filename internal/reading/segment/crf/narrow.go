package crf

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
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
	g.markNames()
}

// keepNodes adds the likely nodes of a word, and a chosen one, whose new place it returns. Their
// probabilities are multiplied by lift before they are judged, and by scale after.
func (n *narrower) keepNodes(w *Word, chosen int32, lift, scale float32) (place int32) {
	for i := w.Nodes.From; i < w.Nodes.To; i++ {
		node := n.wide.Nodes[i]
		node.P *= lift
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
	place := n.keepNodes(w, chosen, 1, 1)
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
