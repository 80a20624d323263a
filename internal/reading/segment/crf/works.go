package crf

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/model"
)

// Vocabulary differs from work to work, and so do the annotators' habits. The model therefore keeps
// each lemma's count in each of the corpus's works, judges from a word's context which works the text
// is like, and asks how much likelier the lemma is in those than in the corpus at large: its lift.

// likelyWorks is how many works are weighed at each word. They are chosen once for a sentence.
const likelyWorks = 12

// A shortProfile has a logarithm for each of the likely works.
type shortProfile [likelyWorks]float32

// A workContext is what is known of the work at the word at hand.
type workContext struct {
	works      [likelyWorks]uint8
	places     [model.MaxWorks]uint8 // of each work in works, plus one
	background shortProfile          // from the works' sizes and the other sentences
	informed   uint8                 // 1 if other sentences have gone into that
	lifts      []shortProfile        // of each word of the reading

	weighed   [2]int // the words of the reading on each side, when chances was set
	chances   [likelyWorks]float64
	likeliest uint64
	fit       float64 // the logarithm of the word's lift in those works
	spread    uint8   // the coarse number of works that have its lemma
}

// fitBin is the fit of the word at hand, in steps of a half.
func (w *workContext) fitBin() uint8 { return uint8(min(max(float64(2*w.fit), -8), 10) + 8) }

// wordWeight is what a word's lift counts for as evidence of the work, since words come in clusters.
const wordWeight = 0.5

// addEvidence adds to p what a word says about each work.
func (e *extractor) addEvidence(p *model.Profile, w *Word) {
	if w.Lemma < 0 || w.LemmaCount == 0 {
		return
	}
	vec.AddScaled(p[:], e.model.LogAbsent[:], wordWeight)
	if spread := e.model.SpreadOf(e.counts, w.Lemma); spread != nil {
		vec.AddScaled(p[:], spread.Gains[:], wordWeight)
		return
	}
	gains := &e.model.LogGains[w.LemmaCount]
	for u := e.counts.Uses(w.Lemma); len(u) >= 2; u = u[2:] {
		p[u[0]] += wordWeight * gains[u[1]]
	}
}

// chooseWorks finds the works that a sentence and those around it are most like.
func (e *extractor) chooseWorks(own *Digest, around Surroundings) {
	// Other sentences count for less, and rule out no work, since the text may have changed.
	const reach, sentenceWeight, doubt = 6, 0.35, -6
	w, shares := &e.works, &e.model.LogShares
	background, others := *shares, 0
	before, after := around.Before[max(0, len(around.Before)-reach):], around.After[:min(reach, len(around.After))]
	for _, side := range [...][]*Digest{before, after} {
		for _, other := range side {
			vec.AddScaled(background[:], other.works[:], sentenceWeight)
			others++
		}
	}
	top := largest(background[:])
	var scores shortProfile
	for i := range scores {
		scores[i] = chart.Impossible
	}
	for work := range background {
		background[work] -= top
		if least := shares[work] + doubt; background[work] < least {
			background[work] = least
		}
		score, i := background[work]+own.works[work], likelyWorks
		for ; i > 0 && scores[i-1] < score; i-- {
			if i < likelyWorks {
				scores[i], w.works[i] = scores[i-1], w.works[i-1]
			}
		}
		if i < likelyWorks {
			scores[i], w.works[i] = score, uint8(work)
		}
	}
	clear(w.places[:])
	for i, work := range w.works {
		w.places[work], w.background[i] = uint8(i+1), background[work]
	}
	w.informed, w.weighed, w.lifts = bit(others > 1), [2]int{-1, -1}, span.Resize(w.lifts, len(e.reading))
	for i := range e.reading {
		e.lift(&w.lifts[i], e.reading[i].Word)
	}
}

// largest is slices.Max without its care for NaN, which makes that several times as slow.
func largest(scores []float32) float32 {
	top := scores[0]
	for _, score := range scores {
		if score > top {
			top = score
		}
	}
	return top
}

// lift sets p to the lift of a word's lemma in the likely works, and returns how many works have it.
func (e *extractor) lift(p *shortProfile, word *Word) (works int) {
	if word.Lemma < 0 || word.LemmaCount == 0 {
		return 0
	}
	if spread := e.model.SpreadOf(e.counts, word.Lemma); spread != nil {
		for i, work := range &e.works.works {
			p[i] = e.model.LogAbsent[work] + spread.Gains[work]
		}
		return spread.Works
	}
	for i, work := range &e.works.works {
		p[i] = e.model.LogAbsent[work]
	}
	uses, gains := e.counts.Uses(word.Lemma), &e.model.LogGains[word.LemmaCount]
	for u := uses; len(u) >= 2; u = u[2:] {
		if place := e.works.places[u[0]]; place > 0 {
			p[place-1] += gains[u[1]]
		}
	}
	return len(uses) / 2
}

// weighWorks finds from its neighbours which works a word is likely to be in.
func (e *extractor) weighWorks(word *Word) {
	w := &e.works
	if key := [2]int{e.before, e.after}; key != w.weighed {
		w.weighed = key
		w.setChances(e.around)
	}
	w.fit, w.spread = 0, 0
	if word.Lemma < 0 {
		return
	}
	var lift shortProfile
	w.spread = coarse(counts.LevelOf(e.lift(&lift, word)))
	sum := 0.0
	for i, chance := range w.chances {
		if chance > 1e-4 {
			sum += float64(chance * exact.Exp(float64(lift[i])))
		}
	}
	w.fit = exact.Log(sum)
}

func (w *workContext) setChances(around []neighbour) {
	scores := w.background
	for n := range around {
		for i, lift := range &w.lifts[around[n].place] {
			scores[i] += wordWeight * lift
		}
	}
	top, sum := largest(scores[:]), 0.0
	for i, score := range scores {
		w.chances[i] = exact.Exp(float64(score - top))
		sum += w.chances[i]
	}
	for i := range w.chances {
		w.chances[i] /= sum
	}
	w.likeliest = uint64(w.works[slices.Index(scores[:], top)])
}
