package crf

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// compoundShare is the probability that a new compound is given, of that of its members.
const compoundShare = 0.1

// addCompound adds as one word the word just kept and the next on the path, if they make a compound
// that the corpus has divided at most once and the lexicon lacks. Many names are such.
func (n *narrower) addCompound(old int32, next Step) {
	first, last, between := &n.wide.Words[old], &n.wide.Words[next.Word], &n.wide.Bigrams[next.Bigram]
	if between.gap != grid.NoGap || between.count > 1 || first.Lemma < 0 || last.Lemma < 0 || n.isKnown(old, last) {
		return
	}
	head, node := n.declinedAs(next)
	candidate, ok := n.chart.Compound(&first.Candidate, &head.Candidate)
	if !ok {
		return
	}
	id, member := int32(len(n.Words)), n.renumbered[old]
	firstBigram, firstNode := len(n.Bigrams), len(n.Nodes)
	n.keepNodes(head, node, last.P/max(head.P, 1e-20), compoundShare)
	for i := firstNode; i < len(n.Nodes); i++ {
		n.Nodes[i].Count, n.Nodes[i].inGroup = 0, 0
	}
	for _, b := range span.Part(n.Bigrams, n.Words[member].Bigrams) {
		b.Second, b.count = id, 0
		n.Bigrams = append(n.Bigrams, b)
	}
	whole := Word{
		Candidate: candidate, Index: -1, firstP: max(last.P*compoundShare, 1e-9), split: 1, members: [2]int32{member},
		Nodes: span.Of(firstNode, n.Nodes), Bigrams: span.Of(firstBigram, n.Bigrams),
	}
	whole.setName(candidate.Name)
	n.Words, n.wholes[next.Word] = append(n.Words, whole), id
}

// declinedAs returns the word and node of a step or, if that is a past participle, those of the noun or adjective
// that is spelt as it is and agrees with it. A name ends in datta, and not in the root dā.
func (n *narrower) declinedAs(step Step) (*Word, int32) {
	words, w, k := n.wide.Words, &n.wide.Words[step.Word], n.wide.Nodes[step.Node].Class
	if k.Form != model.ParticipleForm || !k.Passive {
		return w, step.Node
	}
	for id := n.wide.firstAt(step.Word); words[id].State == w.State; id++ {
		other := &words[id]
		i := slices.IndexFunc(n.wide.NodesOf(id), func(node Node) bool {
			c := node.Class
			return node.Source == model.ByRule && c.Form == 0 && c.Case == k.Case && cell(c) == cell(k)
		})
		if other.Exit == w.Exit && other.Lemma >= 0 && i >= 0 {
			return other, other.Nodes.From + int32(i)
		}
	}
	return w, step.Node
}

// isKnown reports whether the model has a word from the start of one word to the end of another.
func (n *narrower) isKnown(first int32, head *Word) bool {
	words := n.wide.Words
	for id := n.wide.firstAt(first); words[id].State == words[first].State; id++ {
		if w := &words[id]; w.Exit == head.Exit && w.Phase == head.Phase && w.Lemma >= 0 {
			return true
		}
	}
	return false
}

// namingWords are the lemmas that say that the word before them is a name.
var namingWords = []string{"nAma", "nAman", "nAmaka", "nAmaDeya", "AKya", "aBiDa", "aBiDAna"}

// markNames finds the new compounds that a naming word follows.
func (g *Graph) markNames() {
	const likely = 0.5
	for _, b := range g.Bigrams {
		if w, next := &g.Words[b.First], &g.Words[b.Second]; w.Origin == chart.FromCompound && next.firstP > likely {
			w.named = w.named || slices.Contains(namingWords, next.Name)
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
