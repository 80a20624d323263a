package model

import (
	"sync/atomic"

	"nirukta/internal/reading/segment/counts"
)

// A Spread is a lemma's [Uses] as a number for every work: what [Model.LogGains] has for the lemma's
// level there, or 0. Most words of a text are common lemmas, whose lists of uses are long to walk.
type Spread struct {
	Gains Profile
	Works int // how many have the lemma
}

// spreadLemmas is how many of the commonest lemmas get a Spread, in all about 1.5 MB.
const spreadLemmas = 2000

type spreads [spreadLemmas]atomic.Pointer[Spread]

// SpreadOf returns that of a common lemma by the model's own counts. For another lemma or another
// counter it returns nil.
func (m *Model) SpreadOf(counter Counter, lemma int32) *Spread {
	if own, _ := counter.(*Counts); own != &m.Counts || lemma >= spreadLemmas {
		return nil
	}
	s := m.spreads[lemma].Load()
	if s == nil {
		s = m.makeSpread(m.Counts.Lemma(lemma), m.Counts.Uses(lemma))
		m.spreads[lemma].Store(s)
	}
	return s
}

func (m *Model) makeSpread(level counts.Level, uses Uses) *Spread {
	s := &Spread{Works: len(uses) / 2}
	for ; len(uses) >= 2; uses = uses[2:] {
		s.Gains[uses[0]] = m.LogGains[level][uses[1]]
	}
	return s
}
