package segment

import (
	"slices"

	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A Thread lets the sentences of one text help each other: each is read knowing which of the corpus's
// works the few before it resemble. The zero value is the start of a text.
type Thread struct{ recent []*trace }

// remembered is how many sentences a sentence looks back on.
const remembered = 6

// A trace is what the first pass over a sentence says about the work.
type trace struct {
	works *model.Profile
	ready chan struct{} // closed when works is set
}

// A Turn is one sentence's place in a thread.
type Turn struct {
	own    *trace
	before []*trace
}

// Next returns the turn of the next sentence. Each turn must be given to [Analyzer.AnalyzeTurn] once,
// and that call waits for part of the calls for earlier turns, so begin them in order.
func (t *Thread) Next() Turn {
	turn := Turn{&trace{ready: make(chan struct{})}, t.recent}
	t.recent = append(slices.Clone(t.recent[max(0, len(t.recent)+1-remembered):]), turn.own)
	return turn
}

// leave tells later turns the evidence of a sentence's lemmas, unless that has been done.
func (t *Turn) leave(d *crf.Decoder, lemmas []int32) {
	if t.own != nil {
		t.own.works = d.Evidence(lemmas)
		close(t.own.ready)
		t.own = nil
	}
}

// recall returns the evidence of the sentences before.
func (t *Turn) recall() (evidence []*model.Profile) {
	for _, earlier := range t.before {
		<-earlier.ready
		evidence = append(evidence, earlier.works)
	}
	return evidence
}
