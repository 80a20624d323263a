package segment

import (
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
)

// A graph is a conditional random field over the words that survive a pruning. A vertex is a word,
// and its nodes are its classes. A pair is two words that can follow one another, and its edges are
// the pairs of their nodes. Each of the four has a factor, and a reading's score is the sum of its
// factors' scores.
type graph struct {
	vertices []vertex // in order; the first and last are the ends of the line
	nodes    []node
	pairs    []pair // by their second vertex
	factors  []factor
	features []feature
	atoms    []uint32 // rows of the network
	hidden   []row    // for each node, after scoring
}

type vertex struct {
	word
	index        int32 // in the chart, or -1 for the start of the line
	nodes, pairs span  // the pairs that end here
	factor       int32
	atoms        span
	p            float64
	earlier      float64      // its probability in the pass before
	lastCount    counts.Level // of its lemma after a compound member
	pos          upos
	split        uint8 // if a member and one more word cover the same letters, one more than the coarse count of that pair
	certain      bool  // every reading has it
}

type node struct {
	class          *class
	tag            uint16
	source         source
	count, inGroup counts.Level
	vertex, factor int32
	atoms, outputs span
	alpha, p       float64
	earlier        float64
	fault          float32 // in training: how far it is from the corpus's reading
	previous       int32   // on the best path
}

type pair struct {
	first, second int32
	factor        int32 // its edges' factors follow, by second node and then by first
	junction      *junction
	hyphenated    bool // a written hyphen follows a compound member
	count         counts.Level
	p             float64
}

type factor struct {
	features span
	score    float32
	p        float32 // of the readings that have it; for an edge on the way forward, given its second node
	gradient float32
}

type feature struct {
	slot  uint32
	value float32
}

func (g *graph) reset() {
	*g = graph{g.vertices[:0], g.nodes[:0], g.pairs[:0], g.factors[:0], g.features[:0], g.atoms[:0], g.hidden}
}

func (g *graph) nodesOf(v int32) []node { return part(g.nodes, g.vertices[v].nodes) }

// edgeClass is the class of the ends of the line and of unknown stretches.
var edgeClass = class{id: maxTags, phase: edge, kind: particleLemma}

// A link is a way into a state.
type link struct {
	vertex, next int32 // next is the link before it into the same state, plus one
	junction     *junction
}

// A linker finds the pairs of a graph.
type linker struct {
	links []link
	into  []int32 // for each state, its last link plus one
}

// fill makes the graph of some words of a chart, and looks up their counts.
func (g *graph) fill(c *chart, words []int32, l *linker) {
	g.reset()
	l.links, l.into = l.links[:0], resize(l.into, len(c.states))
	g.addVertex(c, -1, &word{state: -1, lemma: edgeLemma, phase: edge}, l)
	for _, i := range words {
		g.addVertex(c, i, &c.words[i], l)
	}
	for _, p := range g.pairs {
		if a, b := &g.vertices[p.first], &g.vertices[p.second]; a.lemma >= 0 && b.lemma >= 0 && p.junction.gap == noGap {
			g.noteSplit(p.first, b.exit, 1+coarse(p.count))
		}
	}
}

// noteSplit tells the vertices that begin with a vertex, and end at an exit, of two words in their place.
func (g *graph) noteSplit(first, exit int32, split uint8) {
	state := g.vertices[first].state
	for g.vertices[first-1].state == state {
		first--
	}
	for ; g.vertices[first].state == state; first++ {
		if v := &g.vertices[first]; v.exit == exit {
			v.split = max(v.split, split)
		}
	}
}

func (g *graph) addVertex(c *chart, index int32, w *word, l *linker) {
	id, firstPair, firstNode := int32(len(g.vertices)), len(g.pairs), len(g.nodes)
	if index >= 0 {
		for i := l.into[w.state]; i > 0; i = l.links[i-1].next {
			in := l.links[i-1]
			if before := &g.vertices[in.vertex]; w.meets&(1<<before.phase.need()) != 0 {
				g.pairs = append(g.pairs, pair{first: in.vertex, second: id, junction: in.junction, count: c.pairCount(&before.word, w),
					hyphenated: in.junction.gap == hyphen && before.phase.need() != anything})
			}
		}
		if len(g.pairs) == firstPair {
			return
		}
	}
	g.addNodes(c, id, w)
	v := vertex{word: *w, index: index, nodes: spanOf(firstNode, g.nodes), pairs: spanOf(firstPair, g.pairs), pos: c.upos(w)}
	if w.lemma >= 0 {
		v.lastCount = c.counts.Level(lastKey(w.lemma, anyGroup))
	}
	if g.vertices = append(g.vertices, v); w.exit < 0 {
		return
	}
	junctions := c.junctionsOf(w.exit)
	for i := range junctions {
		j := &junctions[i]
		// Of two junctions to one state, the first is the more regular.
		if last := l.into[j.to]; c.allows(w, j) && (last == 0 || l.links[last-1].vertex != id) {
			l.links = append(l.links, link{id, last, j})
			l.into[j.to] = int32(len(l.links))
		}
	}
}

func (c *chart) pairCount(a, b *word) counts.Level {
	if a.lemma == noLemma || b.lemma == noLemma {
		return 0
	}
	return c.counts.Level(pairKey(a.lemma, b.lemma, a.phase == member))
}

func (c *chart) upos(w *word) upos {
	switch {
	case w.lemma >= 0:
		return c.model.lemma(w.lemma).upos()
	case w.origin == fromPreverb:
		return verbUPOS
	case w.origin == fromGuess:
		return c.guessing.used[w.last].UPOS
	case w.origin == fromDictionary || w.origin == fromUser:
		return upos(w.last)
	}
	return 0
}

// addNodes adds a node for each class of a word, and at least one.
func (g *graph) addNodes(c *chart, id int32, w *word) {
	first := len(g.nodes)
next:
	for own := w.cells; own != ""; own = own.rest() {
		n := node{class: c.model.classOf(own), tag: own.tag(), source: own.source(), vertex: id}
		for i := first; i < len(g.nodes); i++ {
			if old := &g.nodes[i]; old.class == n.class {
				if n.source < old.source {
					old.tag, old.source = n.tag, n.source
				}
				continue next
			}
		}
		if w.count > 0 {
			n.count = c.counts.Level(entryKey(w.key, n.class.id))
		}
		if n.source == byCorpus && n.count == 0 && (len(g.nodes) > first || own.rest() != "") {
			continue
		}
		if w.lemma >= 0 {
			n.inGroup = c.counts.Level(groupKey(w.lemma, n.class.group))
		}
		g.nodes = append(g.nodes, n)
	}
	if w.cells == "" {
		g.nodes = append(g.nodes, node{class: &edgeClass, vertex: id})
	}
}

// infer gives every vertex, node, pair and factor its probability. With guided set, readings count
// only as far as they agree with the corpus.
func (g *graph) infer(guided bool) {
	for v := 1; v < len(g.vertices); v++ {
		for i := range g.nodesOf(int32(v)) {
			g.forward(&g.vertices[v], i, guided)
		}
	}
	g.nodes[0].p, g.nodes[len(g.nodes)-1].p = 0, 1
	for v := len(g.vertices) - 1; v >= 0; v-- {
		g.backward(int32(v))
	}
}

// forward sums the ways of reaching a vertex's i-th node, and leaves each edge's part in its factor.
func (g *graph) forward(v *vertex, i int, guided bool) {
	pairs, top := part(g.pairs, v.pairs), float64(impossible)
	for k := range pairs {
		before, edges, score := g.edgesInto(&pairs[k], i)
		for j := range before {
			top = max(top, before[j].alpha+float64(score+edges[j].score))
		}
	}
	sum := 0.0
	for k := range pairs {
		before, edges, score := g.edgesInto(&pairs[k], i)
		for j := range before {
			share := 0.0
			if loss := before[j].alpha + float64(score+edges[j].score) - top; loss > -20 {
				share = exact.Exp(loss)
			}
			edges[j].p, sum = float32(share), sum+share
		}
	}
	for k := range pairs {
		_, edges, _ := g.edgesInto(&pairs[k], i)
		for j := range edges {
			edges[j].p /= float32(sum)
		}
	}
	n := &g.nodes[int(v.nodes.from)+i]
	n.alpha, n.p = top+exact.Log(sum)+float64(g.factors[v.factor].score+g.factors[n.factor].score), 0
	if guided {
		n.alpha -= float64(n.fault)
	}
}

// edgesInto returns the first vertex's nodes, their edges to the second's i-th, and the pair's score.
func (g *graph) edgesInto(p *pair, i int) ([]node, []factor, float32) {
	before := g.nodesOf(p.first)
	from := int(p.factor) + 1 + i*len(before)
	return before, g.factors[from : from+len(before)], g.factors[p.factor].score
}

// backward hands the probability of a vertex's nodes on to those before them.
func (g *graph) backward(id int32) {
	v, nodes := &g.vertices[id], g.nodesOf(id)
	v.p = 0
	for i := range nodes {
		v.p += nodes[i].p
		g.factors[nodes[i].factor].p = float32(nodes[i].p)
	}
	g.factors[v.factor].p = float32(v.p)
	for k := v.pairs.from; k < v.pairs.to; k++ {
		p := &g.pairs[k]
		p.p = 0
		for i := range nodes {
			before, edges, _ := g.edgesInto(p, i)
			for j := range before {
				share := float64(nodes[i].p * float64(edges[j].p))
				edges[j].p = float32(share)
				before[j].p += share
				p.p += share
			}
		}
		g.factors[p.factor].p = float32(p.p)
	}
}

// A step is a word of a reading, with its class and the pair that leads to it.
type step struct {
	vertex, node, pair int32
	score              float64 // scratch for each vertex
}

// decode returns the likeliest sequence of words, whatever their classes, and then the likeliest
// classes for those words. The ends of the line are its first and last steps.
func (g *graph) decode(path, scratch []step) (_, _ []step) {
	const tiny = 1e-30
	scratch = resize(scratch, len(g.vertices))
	for v := 1; v < len(g.vertices); v++ {
		scratch[v].score = impossible
		for k := g.vertices[v].pairs.from; k < g.vertices[v].pairs.to; k++ {
			p := &g.pairs[k]
			if score := scratch[p.first].score + exact.Log((p.p+tiny*tiny)/(g.vertices[p.first].p+tiny)); score > scratch[v].score {
				scratch[v].score, scratch[v].pair = score, k
			}
		}
	}
	size := 1
	for v := int32(len(g.vertices) - 1); v > 0; v = g.pairs[scratch[v].pair].first {
		size++
	}
	path = resize(path, size)
	for v, i := int32(len(g.vertices)-1), size-1; v > 0; v, i = g.pairs[scratch[v].pair].first, i-1 {
		path[i] = step{vertex: v, pair: scratch[v].pair}
	}
	g.chooseClasses(path)
	return path, scratch
}

func (g *graph) chooseClasses(path []step) {
	for _, s := range path[1:] {
		nodes, p := g.nodesOf(s.vertex), &g.pairs[s.pair]
		for i := range nodes {
			n := &nodes[i]
			before, edges, _ := g.edgesInto(p, i)
			n.alpha = impossible
			for j := range before {
				if score := before[j].alpha + float64(edges[j].score); score > n.alpha {
					n.alpha, n.previous = score, g.vertices[p.first].nodes.from+int32(j)
				}
			}
			n.alpha += float64(g.factors[n.factor].score)
		}
	}
	for n, i := int32(len(g.nodes)-1), len(path)-1; i > 0; n, i = g.nodes[n].previous, i-1 {
		path[i].node = n
	}
}

// keptProbability is the least that a node needs from the first pass to enter the second.
const keptProbability = 0.001

// narrow makes g the graph of the likely nodes of another, and of those on a path, which it renumbers.
func (g *graph) narrow(wide *graph, path []step, renumbered []int32) []int32 {
	g.reset()
	renumbered = resize(renumbered, len(wide.vertices))
	next := 0 // on the path
	for old, v := range wide.vertices {
		id, firstPair, firstNode := int32(len(g.vertices)), len(g.pairs), len(g.nodes)
		onPath := int(path[next].vertex) == old
		for i := v.nodes.from; i < v.nodes.to; i++ {
			n, chosen := wide.nodes[i], onPath && path[next].node == i
			if n.p >= keptProbability || chosen {
				if chosen {
					path[next].score = float64(len(g.nodes))
				}
				n.vertex, n.earlier, n.alpha = id, n.p, 0
				g.nodes = append(g.nodes, n)
			}
		}
		for _, p := range part(wide.pairs, v.pairs) {
			if p.first, p.second = renumbered[p.first], id; p.first >= 0 && len(g.nodes) > firstNode {
				g.pairs = append(g.pairs, p)
			}
		}
		if old > 0 && len(g.pairs) == firstPair {
			g.nodes, renumbered[old] = g.nodes[:firstNode], -1
			continue
		}
		if onPath {
			path[next] = step{vertex: id, node: int32(path[next].score)}
			next++
		}
		v.nodes, v.pairs, v.earlier = spanOf(firstNode, g.nodes), spanOf(firstPair, g.pairs), v.p
		g.vertices, renumbered[old] = append(g.vertices, v), id
	}
	earliest := int32(len(g.vertices)) // the first vertex of any pair that ends after the one at hand
	for id := int32(len(g.vertices) - 1); id >= 0; id-- {
		g.vertices[id].certain = earliest >= id
		for _, p := range part(g.pairs, g.vertices[id].pairs) {
			earliest = min(earliest, p.first)
		}
	}
	return renumbered
}
