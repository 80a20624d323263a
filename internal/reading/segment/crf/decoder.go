package crf

import (
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/model"
)

// A Decoder runs the two passes, and keeps their memory. It is not safe for concurrent use.
type Decoder struct {
	extractor
	// Wide is the first pass's graph of the last chart.
	Wide Graph

	builder    graphBuilder
	field      Field
	renumbered []int32
}

// A Sentence is what the first pass leaves of a line: its likely words, and the best reading so far.
type Sentence struct {
	Graph
	Path []Step // from one boundary of the line to the other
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

// FirstPass ranks the words of a chart, and fills s with the likely ones.
func (d *Decoder) FirstPass(s *Sentence, c *chart.Chart) {
	d.ExtractFirst(&d.field, &d.Wide, c)
	s.Path = d.solve(&d.model.First, s.Path)
	d.renumbered = s.narrow(&d.Wide, s.Path, d.renumbered)
	for i := 1; i < len(s.Words)-1; i++ {
		s.Words[i].Name = c.LemmaName(&c.Words[s.Words[i].Index])
	}
}

// Lemmas returns those of the best reading.
func (s *Sentence) Lemmas() (lemmas []int32) {
	for _, step := range s.Path[1 : len(s.Path)-1] {
		lemmas = append(lemmas, s.Words[step.Word].Lemma)
	}
	return lemmas
}

// ExtractSecond makes f the second pass's field of a sentence, without scores.
func (d *Decoder) ExtractSecond(f *Field, s *Sentence, others []*model.Profile) {
	d.lexicalSlots = uint64(len(d.model.Second.Linear) - model.BaseSlots)
	d.setReading(&s.Graph, s.Path)
	d.setBackground(others)
	d.extract(f, &s.Graph, true)
}

// SecondPass gives a sentence its final probabilities and path.
func (d *Decoder) SecondPass(s *Sentence, others []*model.Profile) {
	d.ExtractSecond(&d.field, s, others)
	s.Path = d.solve(&d.model.Second, s.Path)
}

func (d *Decoder) solve(w *model.Weights, path []Step) []Step {
	d.field.score(w)
	d.field.Infer(false)
	return d.field.decode(path)
}
