package crf

import (
	"math"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/model"
)

// Vocabulary differs from work to work, and so do the annotators' habits. The model therefore keeps
// each lemma's count in each of the corpus's works, judges from a word's context which works the text
// is like, and asks how much likelier the lemma is in those than in the corpus at large: its lift.

// A workContext is what is known of the work at the word at hand.
type workContext struct {
	background model.Profile   // the chance of each work before the sentence is read
	informed   uint8           // 1 if other sentences have gone into that
	evidence   []model.Profile // of each word of the reading
	weighed    [2]int          // the stretch of the reading that chances leaves out
	chances    model.Profile
	likeliest  uint64
	fit        float64 // the logarithm of the word's lift in those works
	spread     uint8   // the coarse number of works that have its lemma
}

// fitBin is the fit of the word at hand, in steps of a half.
func (w *workContext) fitBin() uint8 { return uint8(min(max(float64(2*w.fit), -8), 10) + 8) }

// lift sets p to the lift of a lemma in each work, and returns how many works have it.
func (e *extractor) lift(p *model.Profile, lemma int32, count counts.Level) (works int) {
	*p = e.model.Absent
	perUse := float32(float64(e.model.Words)/count.Count()) / model.PriorWords
	for u := e.counts.Uses(lemma); u != ""; u = u[2:] {
		p[u[0]] *= 1 + float32(float32(counts.Level(u[1]).Count())*perUse)
		works += int(bit(u[1] > 0))
	}
	return works
}

// evidence sets p to what one word says about the work. Words come in clusters, so each counts for
// only half of what it would if they were independent.
func (e *extractor) evidence(p *model.Profile, lemma int32, count counts.Level) {
	if lemma < 0 || count == 0 {
		*p = evenProfile()
		return
	}
	e.lift(p, lemma, count)
	for i, x := range p {
		p[i] = root(x)
	}
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func evenProfile() (p model.Profile) {
	for i := range p {
		p[i] = 1
	}
	return p
}

func multiply(p, by *model.Profile) {
	for i := range p {
		p[i] *= by[i]
	}
}

// normalise scales p to a sum of 1, keeps every part within the range of float32, and returns the
// place of the largest.
func normalise(p *model.Profile) (top int) {
	var sum float32
	for i, x := range p {
		sum += x
		if x > p[top] {
			top = i
		}
	}
	scale := 1 / sum
	for i, x := range p {
		p[i] = float32(x*scale) + 1e-15
	}
	return top
}

// weighWorks finds from its neighbours which works a word is likely to be in.
func (e *extractor) weighWorks(word *Word) {
	w := &e.works
	if key := [2]int{e.before - 1, len(e.reading) - e.after}; key != w.weighed {
		w.weighed, w.chances = key, w.background
		for i := range e.around {
			multiply(&w.chances, &w.evidence[e.around[i].place])
			if i%4 == 3 {
				normalise(&w.chances)
			}
		}
		w.likeliest = uint64(normalise(&w.chances))
	}
	w.fit, w.spread = 0, 0
	if word.Lemma < 0 {
		return
	}
	var lift model.Profile
	var sum float32
	w.spread = coarse(counts.LevelOf(e.lift(&lift, word.Lemma, word.LemmaCount)))
	for i, x := range lift {
		sum += float32(x * w.chances[i])
	}
	w.fit = exact.Log(float64(sum))
}

// Evidence returns what some lemmas say about the work that they are in.
func (d *Decoder) Evidence(lemmas []int32) *model.Profile {
	all, one := evenProfile(), model.Profile{}
	for _, lemma := range lemmas {
		count := counts.Level(0)
		if lemma >= 0 {
			count = d.counts.Lemma(lemma)
		}
		d.evidence(&one, lemma, count)
		multiply(&all, &one)
		normalise(&all)
	}
	return &all
}

// setBackground finds the chance of each work before the sentence is read. The other sentences count
// half, and no work is ruled out, since the text may have changed.
func (e *extractor) setBackground(others []*model.Profile) {
	const doubt = 0.002
	w, shares := &e.works, &e.model.Shares
	w.background, w.informed, w.weighed = *shares, bit(len(others) > 1), [2]int{}
	w.evidence = span.Resize(w.evidence, len(e.reading))
	for i, n := range e.reading {
		e.evidence(&w.evidence[i], n.Lemma, n.LemmaCount)
	}
	if len(others) == 0 {
		return
	}
	for _, other := range others {
		multiply(&w.background, other)
		normalise(&w.background)
	}
	for i, x := range w.background {
		w.background[i] = root(x*shares[i]) + float32(doubt*shares[i])
	}
}
