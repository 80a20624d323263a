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
	P, firstP      float32   // its probability, and that from the first pass
	Index          int32     // in the chart, or -1 for the start of the line and for a new compound

	members  [2]int32 // of a new compound
	nameHash uint32
	endings  uint8        // how many others a new compound has in the sentences around, up to 3
	asHead   counts.Level // the count of its lemma after a compound member
	split    uint8        // if two words cover the same letters, one more than the coarse count of that pair
	named    bool         // a word such as nāma follows a new compound, here or in the sentences around
	certain  bool         // every reading has it
}

// bonus returns what is added to the score of a word for what training seldom or never meets: a
// dictionary, a user's stem, and a new compound that a text uses as a name.
func (w *Word) bonus() float32 {
	bonus := float32(w.Origin.Bonus())
	if w.Listed {
		bonus += listedBonus
	}
	if w.named {
		return bonus + nameBonus[len(nameBonus)-1]
	}
	return bonus + nameBonus[w.endings]
}

// listedBonus favours a new compound that a dictionary has.
const listedBonus = 2

// nameBonus favours a new compound by the number of other endings that the sentences around give it.
var nameBonus = [...]float32{0, 2, 5, 7}

// A Node is a word in one class.
type Node struct {
	Class     *model.Class
	P, firstP float32
	// Cost is how far the node is from the corpus's reading. Only training sets it.
	Cost           float32
	Tag            uint16
	Source         model.Source
	Count, inGroup counts.Level // of the word in this class, and of its lemma in this group of classes
}

// A Bigram is two words that can follow one another.
type Bigram struct {
	rule          *grid.Rule
	P             float32
	First, Second int32
	Junction      int32 // in the chart
	gap           grid.Gap
	kind          grid.RuleKind
	count         counts.Level // of the two lemmas in a row
	hyphenated    bool         // a written hyphen follows a compound member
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
	floor   float64 // the least score of a reading within the beam
	arrived []arrival
	last    []int32 // for each state, its last arrival plus one
	asked   questions
}

// An arrival is a word that leads to a state.
type arrival struct {
	score          float64 // of the best way from the start, by priors
	word, junction int32
	previous       int32 // the arrival before it at the same state, plus one
}

// fill makes g the graph of the words that survive the chart's pruning, and looks up their counts.
func (b *graphBuilder) fill(g *Graph, c *chart.Chart) {
	g.reset(c.Style)
	b.Graph, b.chart = g, c
	b.arrived, b.last = b.arrived[:0], span.Resize(b.last, len(c.States))
	b.addWord(-1, &chart.Word{State: -1, Lemma: model.BoundaryLemma, Phase: model.Boundary})
	kept, top := c.Prune()
	b.floor = top - c.Effort.Beam
	for _, i := range kept {
		b.addWord(i, &c.Words[i])
	}
	b.count(c.Counts)
	for i := range g.Bigrams {
		bigram := &g.Bigrams[i]
		first, second := &g.Words[bigram.First], &g.Words[bigram.Second]
		if first.Lemma >= 0 && second.Lemma >= 0 && bigram.gap == grid.NoGap {
			g.noteSplit(bigram.First, second.Exit, 1+coarse(bigram.count))
		}
	}
}

// count looks up the counts of the whole graph at once.
func (b *graphBuilder) count(counter model.Counter) {
	for i := range b.Words {
		w := &b.Words[i]
		if w.Lemma >= 0 {
			b.asked.add(&w.asHead, model.HeadKey(w.Lemma, model.AnyGroup))
			b.asked.addNodes(span.Part(b.Nodes, w.Nodes), w.Lemma, w.Key, w.Count)
		}
	}
	for i := range b.Bigrams {
		bigram := &b.Bigrams[i]
		first, second := &b.Words[bigram.First], &b.Words[bigram.Second]
		if first.Lemma != model.NoLemma && second.Lemma != model.NoLemma {
			b.asked.add(&bigram.count, model.PairKey(first.Lemma, second.Lemma, first.Phase == model.Member))
		}
	}
	b.asked.answer(counter)
}

// firstAt returns the first word that begins as another does.
func (g *Graph) firstAt(id int32) int32 {
	for g.Words[id-1].State == g.Words[id].State {
		id--
	}
	return id
}

// noteSplit tells the words that begin with a word, and end at an exit, of two words in their place.
func (g *Graph) noteSplit(first, exit int32, split uint8) {
	for id := g.firstAt(first); g.Words[id].State == g.Words[first].State; id++ {
		if w := &g.Words[id]; w.Exit == exit {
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
	b.Nodes = appendUncounted(b.Nodes, c, w)
	made := Word{
		Candidate: c.Candidate(w),
		Index:     index,
		Nodes:     span.Of(firstNode, b.Nodes),
		Bigrams:   span.Of(firstBigram, b.Bigrams),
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
			b.arrived = append(b.arrived, arrival{w.Reach - j.Penalty(), id, k, last})
			b.last[j.To] = int32(len(b.arrived))
		}
	}
}

// addBigrams adds the ways into a word that are within the beam, and at least the best.
func (b *graphBuilder) addBigrams(id int32, w *chart.Word) {
	least := float64(chart.Impossible)
	for i := b.last[w.State]; i > 0; i = b.arrived[i-1].previous {
		if in := &b.arrived[i-1]; w.Meets&(1<<b.Words[in.word].Phase.Need()) != 0 {
			least = max(least, in.score)
		}
	}
	least = min(least, b.floor-w.Best)
	for i := b.last[w.State]; i > 0; i = b.arrived[i-1].previous {
		in := b.arrived[i-1]
		before, j := &b.Words[in.word], &b.chart.Junctions[in.junction]
		need := before.Phase.Need()
		if w.Meets&(1<<need) == 0 || in.score < least {
			continue
		}
		made := Bigram{
			First: in.word, Second: id,
			Junction: in.junction, rule: j.Rule, gap: j.Gap, kind: j.Kind,
			hyphenated: j.Gap == grid.Hyphen && need != model.Anything,
		}
		b.Bigrams = append(b.Bigrams, made)
	}
}

// AppendNodes adds a node for each class of a word, and at least one.
func AppendNodes(nodes []Node, c *chart.Chart, w *chart.Word) []Node {
	first := len(nodes)
	nodes = appendUncounted(nodes, c, w)
	if w.Lemma >= 0 {
		var asked questions
		asked.addNodes(nodes[first:], w.Lemma, w.Key, w.Count)
		asked.answer(c.Counts)
	}
	return nodes
}

// appendUncounted is [AppendNodes] without the counts.
func appendUncounted(nodes []Node, c *chart.Chart, w *chart.Word) []Node {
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
		unvouched := n.Source == model.ByCorpus &&
			(w.Count == 0 || c.Counts.Level(model.EntryKey(w.Key, n.Class.ID)) == 0)
		if unvouched && (len(nodes) > first || cells.Rest() != "") {
			continue
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// CopyTo copies the graph into the memory of another, and returns the copy.
func (g *Graph) CopyTo(to *Graph) Graph {
	to.reset(g.style)
	to.Words = append(to.Words, g.Words...)
	to.Nodes = append(to.Nodes, g.Nodes...)
	to.Bigrams = append(to.Bigrams, g.Bigrams...)
	return *to
}
