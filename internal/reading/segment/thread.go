package segment

import "slices"

// A Thread lets the sentences of one text help each other: each is read knowing which of the corpus's
// works the few before it resemble. The zero value is the start of a text.
type Thread struct{ recent []*trace }

// remembered is how many sentences a sentence looks back on.
const remembered = 6

// A trace is what the first pass over a sentence says about the work.
type trace struct {
	works profile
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
	turn := Turn{&trace{works: evenProfile(), ready: make(chan struct{})}, t.recent}
	t.recent = append(slices.Clone(t.recent[max(0, len(t.recent)+1-remembered):]), turn.own)
	return turn
}

func evenProfile() (p profile) {
	for i := range p {
		p[i] = 1
	}
	return p
}

// leave tells later turns the evidence of a sentence's words, unless that has been done.
func (t *Turn) leave(evidence []profile) {
	if t.own == nil {
		return
	}
	for i := range evidence {
		t.own.works.multiply(&evidence[i])
		t.own.works.normalise()
	}
	close(t.own.ready)
	t.own = nil
}

// recall returns the chance of each work before the sentence is read, given their shares of the corpus.
// The sentences before count half, and no work is ruled out, since the text may have changed.
func (t *Turn) recall(shares *profile) profile {
	const doubt = 0.002
	works := *shares
	if len(t.before) == 0 {
		return works
	}
	for _, earlier := range t.before {
		<-earlier.ready
		works.multiply(&earlier.works)
		works.normalise()
	}
	for i, x := range works {
		works[i] = root(x*shares[i]) + float32(doubt*shares[i])
	}
	return works
}
