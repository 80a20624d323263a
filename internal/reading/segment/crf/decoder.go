package crf

import (
	"slices"

	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/model"
)

// A Decoder runs the two passes, and keeps their memory. It is not safe for concurrent use.
type Decoder struct {
	extractor
	// Wide is the first pass's graph of the last chart.
	Wide Graph

	builder  graphBuilder
	narrower narrower
	field    Field
	narrow   Graph
	path     []Step
}

// A Sentence is what the first pass leaves of a line: its likely words, and the best reading so far.
type Sentence struct {
	Graph
	Path   []Step // from one boundary of the line to the other
	Digest *Digest
}

// NewDecoder returns a decoder that takes its counts from a counter.
func NewDecoder(m *model.Model, counter model.Counter) *Decoder {
	return &Decoder{extractor: extractor{model: m, counts: counter}}
}

// ExtractFirst makes g the first pass's graph of a chart, and f its field, without scores.
func (d *Decoder) ExtractFirst(f *Field, g *Graph, c *chart.Chart) {
	d.builder.fill(g, c)
	d.extract(f, g, false)
}

// FirstPass ranks the words of a chart, and returns the likely ones. With compounds set, they include
// new compounds, which the chart lacks, if the model has learnt to judge those.
func (d *Decoder) FirstPass(c *chart.Chart, compounds bool) Sentence {
	d.ExtractFirst(&d.field, &d.Wide, c)
	d.path = d.solve(&d.model.First, d.path)
	g := &d.narrow
	d.narrower.narrow(g, &d.Wide, c, d.path, compounds && d.seesDocument())
	s := Sentence{
		Graph: Graph{slices.Clone(g.Words), slices.Clone(g.Nodes), slices.Clone(g.Bigrams), g.style},
		Path:  slices.Clone(d.path),
	}
	s.Digest = d.digest(&s)
	return s
}

// ExtractSecond makes f the second pass's field of a sentence, without scores.
func (d *Decoder) ExtractSecond(f *Field, s *Sentence, around Surroundings) {
	d.lexicalSlots = uint64(len(d.model.Second.Linear) - model.BaseSlots)
	d.setReading(&s.Graph, s.Path)
	d.chooseWorks(s.Digest, around)
	d.document.set(&s.Graph, around)
	d.extract(f, &s.Graph, true)
}

// SecondPass gives a sentence its final probabilities and path.
func (d *Decoder) SecondPass(s *Sentence, around Surroundings) {
	d.scoreSecond(s, around)
	d.field.Infer(false)
	s.Path = d.field.decode(s.Path)
}

// scoreSecond makes the decoder's field that of the second pass over a sentence, with its scores.
func (d *Decoder) scoreSecond(s *Sentence, around Surroundings) {
	d.ExtractSecond(&d.field, s, around)
	for id := range s.Words {
		if w := &s.Words[id]; w.Origin == chart.FromCompound {
			r := &d.document.recurrences[id]
			w.endings, w.named = r.otherEndings(), w.named || r.named
		}
	}
	d.field.scoreWith(&d.model.Second)
}

func (d *Decoder) solve(w *model.Weights, path []Step) []Step {
	d.field.scoreWith(w)
	d.field.Infer(false)
	return d.field.decode(path)
}
