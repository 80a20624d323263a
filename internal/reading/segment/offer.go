package segment

import (
	"cmp"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/exact"
)

// offer describes the text and the live pieces.
func (w *weaver) offer() {
	w.Phonemes = make([]Phoneme, len(w.letters))
	for i := range w.letters {
		w.Phonemes[i] = Phoneme{script.FromSLP1(w.sourceOf(i, i)), i > 0 && w.ends(i)}
	}
	ranked := make([]int32, len(w.words)) // each word's vertex in the second pass, or 0
	for id, v := range w.narrow.vertices[1:] {
		ranked[v.index] = int32(id + 1)
	}
	var order []int
	for k, p := range w.pieces {
		if p.live {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		x, y := &w.words[w.pieces[a].words[0]], &w.words[w.pieces[b].words[0]]
		return cmp.Or(cmp.Compare(w.start(x), w.start(y)), cmp.Compare(w.end(y), w.end(x)))
	})
	sole, best := w.uncontested(), make([]*node, len(w.pieces))
	for _, s := range w.path[1 : len(w.path)-1] {
		best[w.pieceOf[w.narrow.vertices[s.vertex].index]-1] = &w.narrow.nodes[s.node]
	}
	w.Segments = make([]Segment, len(order))
	for i, k := range order {
		w.pieces[k].segment = int32(i)
		w.Segments[i] = w.segment(&w.pieces[k], ranked, best[k])
		w.Segments[i].Critical = !sole[k]
	}
}

// A candidate is a node of one of a piece's words.
type candidate struct {
	word   *word
	node   node
	weight float64
}

// segment describes a piece. Its analyses are in the order of the second pass, beginning with best
// if that is not nil, and then of their counts.
func (w *weaver) segment(p *piece, ranked []int32, best *node) Segment {
	var candidates, doubtful []candidate
	for _, i := range p.words {
		own := &w.words[i]
		w.wide.reset() // only as scratch
		w.wide.addNodes(&w.chart, 0, own)
		for _, n := range w.wide.nodes {
			c := candidate{own, n, own.prior + expectation(&vertex{word: *own}, &n)}
			for k := w.narrow.vertices[ranked[i]].nodes; k.from < k.to; k.from++ {
				if scored := &w.narrow.nodes[k.from]; ranked[i] != 0 && scored.class == n.class {
					c.node.p, c.weight = scored.p, scored.p+float64(flag(scored == best))
				}
			}
			if n.count > 0 || n.source == byRule && own.origin != fromGuess && own.origin != fromPreverb || c.weight >= leastAlternative {
				candidates = append(candidates, c)
			} else {
				doubtful = append(doubtful, c)
			}
		}
	}
	if len(candidates) == 0 {
		candidates = doubtful
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.weight, a.weight) })
	top := candidates[0].word
	s := Segment{ID: p.id, Offset: w.start(top), Form: script.FromSLP1(w.form(top)), Selected: p.chosen, Analyses: make([]Analysis, 0, len(candidates))}
	for _, c := range candidates {
		a := w.analysis(c.word, &c.node)
		s.Probability = min(1, s.Probability+a.Probability)
		if i := slices.IndexFunc(s.Analyses, func(b Analysis) bool { return a.Lemma == b.Lemma && a.Tag == b.Tag }); i >= 0 {
			s.Analyses[i].Probability += a.Probability
		} else {
			s.Analyses = append(s.Analyses, a)
		}
	}
	s.Category = [...]Category{Noun, Verb, Indeclinable, Member, Privative, Unanalysed}[top.phase]
	if s.Category == Noun && s.Analyses[0].UPOS == uposNames[pronUPOS] {
		s.Category = Pronoun
	}
	s.Length = w.end(top) + 1 - s.Offset
	if arcs := part(w.arcs, p.arcs); arcs[0].split > 1 {
		s.Length += int(arcs[0].split) - 1
	}
	return s
}

// price gives each arc its cost for the order of solutions: minus the logarithm of its probability
// once its state is reached. The arcs of the best reading cost nothing, and those that the second
// pass never saw are priced by their priors.
func (w *weaver) price() {
	const unseenCost = 8
	mass, atState := make([]float64, len(w.arcs)), make([]float64, len(w.states))
	arcOf := func(p *pair) int {
		own := w.pieceOf[w.narrow.vertices[p.first].index]
		if own == 0 {
			return -1
		}
		arcs := w.pieces[own-1].arcs
		if i := slices.IndexFunc(part(w.arcs, arcs), func(a arc) bool { return a.to == p.junction.to }); i >= 0 {
			return int(arcs.from) + i
		}
		return -1
	}
	for i := range w.narrow.pairs {
		if p := &w.narrow.pairs[i]; p.first > 0 && arcOf(p) >= 0 {
			mass[arcOf(p)] += p.p
			atState[w.narrow.vertices[p.first].state] += p.p
		}
	}
	for _, p := range w.pieces {
		prior := float64(impossible)
		for _, i := range p.words {
			prior = max(prior, w.words[i].prior+bonus[w.words[i].origin])
		}
		for i := p.arcs.from; i < p.arcs.to && p.live; i++ {
			a := &w.arcs[i]
			a.cost = max(0, w.onward[p.state][anything]-prior+a.penalty()-w.onward[a.to][p.need]) + 1e-6
			if atState[p.state] > 0 {
				a.cost = min(a.cost+unseenCost, -exact.Log(mass[i]/atState[p.state])+1e-5)
			}
		}
	}
	for _, s := range w.path[min(2, len(w.path)):] {
		w.arcs[arcOf(&w.narrow.pairs[s.pair])].cost = 0
	}
	w.findCheapest()
}
