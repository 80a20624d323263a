package segment

import (
	"cmp"
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/model"
)

// offer describes the text and the live pieces.
func (w *latticeBuilder) offer() {
	w.Phonemes = make([]Phoneme, len(w.Letters))
	for i := range w.Letters {
		w.Phonemes[i] = Phoneme{script.FromSLP1(w.SourceOf(i, i)), i > 0 && w.Ends(i)}
	}
	ranked := make([]int32, len(w.Words)) // each word's place in the second pass, or 0
	for id, v := range w.sentence.Words[1:] {
		ranked[v.Index] = int32(id + 1)
	}
	var order []int
	for k, p := range w.pieces {
		if p.live {
			order = append(order, k)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		x, y := &w.Words[w.pieces[a].words[0]], &w.Words[w.pieces[b].words[0]]
		return cmp.Or(cmp.Compare(w.Start(x), w.Start(y)), cmp.Compare(w.End(y), w.End(x)))
	})
	sole, best := w.uncontested(), make([]*crf.Node, len(w.pieces))
	for _, s := range w.sentence.Path[1 : len(w.sentence.Path)-1] {
		best[w.pieceOf[w.sentence.Words[s.Word].Index]-1] = &w.sentence.Nodes[s.Node]
	}
	w.Segments = make([]Segment, len(order))
	for i, k := range order {
		w.pieces[k].segment = int32(i)
		w.Segments[i] = w.segment(&w.pieces[k], w.readings(&w.pieces[k], ranked, best[k]))
		w.Segments[i].Critical = !sole[k]
	}
}

// A reading is a node of one of a piece's words.
type reading struct {
	word   *chart.Candidate
	node   crf.Node
	weight float64
}

// readings returns those of a piece in the order of the second pass, beginning with best if that is
// not nil, and then of their counts. Doubtful ones are left out if there are others.
func (w *latticeBuilder) readings(p *piece, ranked []int32, best *crf.Node) []reading {
	var found, doubtful []reading
	for _, i := range p.words {
		word := w.Candidate(&w.Words[i])
		word.Name = w.LemmaName(&w.Words[i])
		guessed := word.Origin == chart.FromGuess || word.Origin == chart.FromPreverb
		for _, n := range crf.AppendNodes(nil, &w.Chart, &w.Words[i]) {
			r := reading{&word, n, float64(word.Prior) + crf.Expectation(&word, &n)}
			scored := w.sentence.NodesOf(ranked[i])
			k := slices.IndexFunc(scored, func(other crf.Node) bool { return other.Class == n.Class })
			if ranked[i] != 0 && k >= 0 {
				r.node.P, r.weight = scored[k].P, float64(scored[k].P)
				if &scored[k] == best {
					r.weight++
				}
			}
			if n.Count > 0 || n.Source == model.ByRule && !guessed || r.weight >= leastAlternative {
				found = append(found, r)
			} else {
				doubtful = append(doubtful, r)
			}
		}
	}
	if len(found) == 0 {
		found = doubtful
	}
	slices.SortStableFunc(found, func(a, b reading) int { return cmp.Compare(b.weight, a.weight) })
	return found
}

// segment describes a piece, given its readings.
func (w *latticeBuilder) segment(p *piece, readings []reading) Segment {
	top := readings[0].word
	s := Segment{
		ID:       p.id,
		Offset:   int(top.Start),
		Length:   int(top.End+1-top.Start) + max(0, int(w.arcs[p.arcs.From].Split)-1),
		Form:     script.FromSLP1(top.Form(w.Letters, w.Model.Tails)),
		Category: [...]Category{Noun, Verb, Indeclinable, Member, Privative, Unanalysed}[top.Phase],
		Selected: p.chosen,
	}
	for _, r := range readings {
		a := analysisOf(w.Model, r.word, &r.node)
		s.Probability = min(1, s.Probability+a.Probability)
		if i := slices.IndexFunc(s.Analyses, a.same); i >= 0 {
			s.Analyses[i].Probability += a.Probability
		} else {
			s.Analyses = append(s.Analyses, a)
		}
	}
	if s.Category == Noun && s.Analyses[0].UPOS == model.UPOSNames[model.PronUPOS] {
		s.Category = Pronoun
	}
	return s
}

// price gives each arc its cost for the order of solutions: minus the logarithm of its probability
// once its state is reached. The arcs of the best reading cost nothing, and those that the second
// pass never saw are priced by their priors.
func (w *latticeBuilder) price() {
	const unseenCost = 8
	mass, atState := make([]float64, len(w.arcs)), make([]float64, len(w.States))
	arcOf := func(p *crf.Bigram) int {
		own := w.pieceOf[w.sentence.Words[p.First].Index]
		if own == 0 {
			return -1
		}
		arcs := w.pieces[own-1].arcs
		to := w.Junctions[p.Junction].To
		if i := slices.IndexFunc(span.Part(w.arcs, arcs), func(a arc) bool { return a.To == to }); i >= 0 {
			return int(arcs.From) + i
		}
		return -1
	}
	for i := range w.sentence.Bigrams {
		if p := &w.sentence.Bigrams[i]; p.First > 0 && arcOf(p) >= 0 {
			mass[arcOf(p)] += float64(p.P)
			atState[w.sentence.Words[p.First].State] += float64(p.P)
		}
	}
	for _, p := range w.pieces {
		prior := float64(chart.Impossible)
		for _, i := range p.words {
			prior = max(prior, w.Words[i].Prior+w.Words[i].Origin.Bonus())
		}
		for i := p.arcs.From; i < p.arcs.To && p.live; i++ {
			a := &w.arcs[i]
			a.cost = max(0, w.Onward[p.state][model.Anything]-prior+a.Penalty()-w.Onward[a.To][p.need]) + 1e-6
			if atState[p.state] > 0 {
				a.cost = min(a.cost+unseenCost, -exact.Log(mass[i]/atState[p.state])+1e-5)
			}
		}
	}
	for _, s := range w.sentence.Path[min(2, len(w.sentence.Path)):] {
		w.arcs[arcOf(&w.sentence.Bigrams[s.Bigram])].cost = 0
	}
	w.findCheapest()
}
