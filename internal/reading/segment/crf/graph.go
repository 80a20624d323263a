package crf

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Graph is the candidate words of a line, and the ways in which they can follow one another.
type Graph struct {
	Words   []Word // in order; the first and last are the boundaries of the line
	Nodes   []Node
	Bigrams []Bigram // by their second word
	style   grid.Style
}

// A Word is a candidate word or compound member, whatever its class.
type Word struct {
	chart.Candidate
	Nodes, Bigrams span.Span // the bigrams that end in it
	P, firstP      float64   // its probability, and that from the first pass
	Index          int32     // in the chart, or -1 for the start of the line

	asHead  counts.Level // the count of its lemma after a compound member
	split   uint8        // if two words cover the same letters, one more than the coarse count of that pair
	certain bool         // every reading has it
}

// A Node is a word in one class.
type Node struct {
	Class     *model.Class
	P, firstP float64
	// Cost is how far the node is from the corpus's reading. Only training sets it.
	Cost           float32
	Tag            uint16
	Source         model.Source
	Count, inGroup counts.Level // of the word in this class, and of its lemma in this group of classes
}

// A Bigram is two words that can follow one another.
type Bigram struct {
	rule          *grid.Rule
	P             float64
	First, Second int32
	Junction      int32 // in the chart
	gap           grid.Gap
	kind          grid.RuleKind
	count         counts.Level // of the two lemmas in a row
	hyphenated    bool         // a written hyphen follows a compound member
}

func (b *Bigram) junction() grid.Junction {
	return grid.Junction{Rule: b.rule, Gap: b.gap, Kind: b.kind}
}

// NodesOf returns the nodes of a word.
func (g *Graph) NodesOf(word int32) []Node { return span.Part(g.Nodes, g.Words[word].Nodes) }

func (g *Graph) reset(style grid.Style) {
	*g = Graph{g.Words[:0], g.Nodes[:0], g.Bigrams[:0], style}
}

// A graphBuilder makes the first pass's graph of a chart.
type graphBuilder struct {
	*Graph
	chart   *chart.Chart
	arrived []arrival
	last    []int32 // for each state, its last arrival plus one
}

// An arrival is a word that leads to a state.
type arrival struct {
	word, junction int32
	previous       int32 // the arrival before it at the same state, plus one
}

// fill makes g the graph of the words that survive the chart's pruning, and looks up their counts.
func (b *graphBuilder) fill(g *Graph, c *chart.Chart) {
	g.reset(c.Style)
	b.Graph, b.chart = g, c
	b.arrived, b.last = b.arrived[:0], span.Resize(b.last, len(c.States))
	b.addWord(-1, &chart.Word{State: -1, Lemma: model.BoundaryLemma, Phase: model.Boundary})
	for _, i := range c.Prune() {
		b.addWord(i, &c.Words[i])
	}
	for i := range g.Bigrams {
		bigram := &g.Bigrams[i]
		first, second := &g.Words[bigram.First], &g.Words[bigram.Second]
		if first.Lemma >= 0 && second.Lemma >= 0 && bigram.gap == grid.NoGap {
			g.noteSplit(bigram.First, second.Exit, 1+coarse(bigram.count))
		}
	}
}

// noteSplit tells the words that begin with a word, and end at an exit, of two words in their place.
func (g *Graph) noteSplit(first, exit int32, split uint8) {
	state := g.Words[first].State
	for g.Words[first-1].State == state {
		first--
	}
	for ; g.Words[first].State == state; first++ {
		if w := &g.Words[first]; w.Exit == exit {
			w.split = max(w.split, split)
		}
	}
}

// addWord adds a word of the chart, unless no word of the graph leads to it.
func (b *graphBuilder) addWord(index int32, w *chart.Word) {
	c, id := b.chart, int32(len(b.Words))
	firstBigram, firstNode := len(b.Bigrams), len(b.Nodes)
	if index >= 0 {
		b.addBigrams(id, w)
		if len(b.Bigrams) == firstBigram {
			return
		}
	}
	b.Nodes = AppendNodes(b.Nodes, c, w)
	made := Word{
		Candidate: c.Candidate(w),
		Index:     index,
		Nodes:     span.Of(firstNode, b.Nodes),
		Bigrams:   span.Of(firstBigram, b.Bigrams),
	}
	if w.Lemma >= 0 {
		made.asHead = c.Counts.Level(model.HeadKey(w.Lemma, model.AnyGroup))
	}
	b.Words = append(b.Words, made)
	if w.Exit < 0 {
		return
	}
	junctions := c.Exits[w.Exit].Junctions
	for k := junctions.From; k < junctions.To; k++ {
		j := &c.Junctions[k]
		last := b.last[j.To]
		// Of two junctions to one state, the first is the more regular.
		if c.Allows(w, j) && (last == 0 || b.arrived[last-1].word != id) {
			b.arrived = append(b.arrived, arrival{id, k, last})
			b.last[j.To] = int32(len(b.arrived))
		}
	}
}

func (b *graphBuilder) addBigrams(id int32, w *chart.Word) {
	for i := b.last[w.State]; i > 0; i = b.arrived[i-1].previous {
		in := b.arrived[i-1]
		before, j := &b.Words[in.word], &b.chart.Junctions[in.junction]
		need := before.Phase.Need()
		if w.Meets&(1<<need) == 0 {
			continue
		}
		made := Bigram{
			First: in.word, Second: id,
			Junction: in.junction, rule: j.Rule, gap: j.Gap, kind: j.Kind,
			hyphenated: j.Gap == grid.Hyphen && need != model.Anything,
		}
		if before.Lemma != model.NoLemma && w.Lemma != model.NoLemma {
			made.count = b.chart.Counts.Level(model.PairKey(before.Lemma, w.Lemma, before.Phase == model.Member))
		}
		b.Bigrams = append(b.Bigrams, made)
	}
}

// AppendNodes adds a node for each class of a word, and at least one.
func AppendNodes(nodes []Node, c *chart.Chart, w *chart.Word) []Node {
	if w.Cells == "" {
		return append(nodes, Node{Class: &model.BoundaryClass})
	}
	first := len(nodes)
next:
	for cells := w.Cells; cells != ""; cells = cells.Rest() {
		n := Node{Class: c.Model.ClassOf(cells), Tag: cells.Tag(), Source: cells.Source()}
		for i := first; i < len(nodes); i++ {
			if old := &nodes[i]; old.Class == n.Class {
				if n.Source < old.Source {
					old.Tag, old.Source = n.Tag, n.Source
				}
				continue next
			}
		}
		if w.Count > 0 {
			n.Count = c.Counts.Level(model.EntryKey(w.Key, n.Class.ID))
		}
		unvouched := n.Source == model.ByCorpus && n.Count == 0
		if unvouched && (len(nodes) > first || cells.Rest() != "") {
			continue
		}
		if w.Lemma >= 0 {
			n.inGroup = c.Counts.Level(model.GroupKey(w.Lemma, n.Class.Group))
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// keptProbability is the least that a node needs from the first pass to enter the second.
const keptProbability = 0.001

// narrow makes g the graph of the likely nodes of another, and of those on a path, which it
// renumbers. It returns its scratch memory.
func (g *Graph) narrow(wide *Graph, path []Step, renumbered []int32) []int32 {
	g.reset(wide.style)
	renumbered = span.Resize(renumbered, len(wide.Words))
	next := 0 // on the path
	for old := range wide.Words {
		w, id := &wide.Words[old], int32(len(g.Words))
		firstBigram, firstNode := len(g.Bigrams), len(g.Nodes)
		onPath, chosen := int(path[next].Word) == old, 0
		for i := w.Nodes.From; i < w.Nodes.To; i++ {
			n := wide.Nodes[i]
			if onPath && path[next].Node == i {
				chosen = len(g.Nodes)
			} else if n.P < keptProbability {
				continue
			}
			n.firstP = n.P
			g.Nodes = append(g.Nodes, n)
		}
		for _, b := range span.Part(wide.Bigrams, w.Bigrams) {
			b.First, b.Second = renumbered[b.First], id
			if b.First >= 0 && len(g.Nodes) > firstNode {
				g.Bigrams = append(g.Bigrams, b)
			}
		}
		if old > 0 && len(g.Bigrams) == firstBigram {
			g.Nodes, renumbered[old] = g.Nodes[:firstNode], -1
			continue
		}
		if onPath {
			path[next] = Step{Word: id, Node: int32(chosen)}
			next++
		}
		g.Words, renumbered[old] = append(g.Words, *w), id
		kept := &g.Words[id]
		kept.Nodes, kept.Bigrams, kept.firstP = span.Of(firstNode, g.Nodes), span.Of(firstBigram, g.Bigrams), w.P
	}
	g.markCertain()
	return renumbered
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
