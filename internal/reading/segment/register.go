package segment

import (
	"math"

	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
)

// Vocabulary differs from work to work, and so do the annotators' habits. The model therefore keeps
// each lemma's count in each of the corpus's works, judges from a word's context which works the text
// is like, and asks how much likelier the lemma is in those than in the corpus at large.

// maxWorks is how many works are told apart. The smallest beyond that count as one.
const maxWorks = 192

// A profile is a number for each work, the largest work first.
type profile [maxWorks]float32

// uses are a lemma's counts in the works that have it, two bytes each: the work and the level.
type uses string

// priorWords is how many words of the whole corpus a work's counts are smoothed with.
const priorWords = 3000

// lift sets p to how much likelier a lemma is in each work than in the corpus, and returns how many
// works have it.
func (c *chart) lift(p *profile, w *word) (works int) {
	*p = c.model.absent
	perUse := float32(float64(c.model.Words)/w.lemmaCount.Count()) / priorWords
	for u := c.counts.Uses(w.lemma); u != ""; u = u[2:] {
		p[u[0]] *= 1 + float32(float32(counts.Level(u[1]).Count())*perUse)
		works += int(flag(u[1] > 0))
	}
	return works
}

// evidence sets p to what one word says about the work. Words come in clusters, so each counts for
// only half of what it would if they were independent.
func (c *chart) evidence(p *profile, w *word) {
	if w.lemma < 0 || w.lemmaCount == 0 {
		*p = evenProfile()
		return
	}
	c.lift(p, w)
	for i, x := range p {
		p[i] = float32(math.Sqrt(float64(x)))
	}
}

func (p *profile) multiply(by *profile) {
	for i := 0; i < maxWorks; i += 4 {
		p[i] *= by[i]
		p[i+1] *= by[i+1]
		p[i+2] *= by[i+2]
		p[i+3] *= by[i+3]
	}
}

// normalise scales p to a sum of 1, keeps every part within the range of float32, and returns the
// place of the largest.
func (p *profile) normalise() (top int) {
	var sum float32
	for i, x := range p {
		if sum += x; x > p[top] {
			top = i
		}
	}
	scale := 1 / sum
	for i, x := range p {
		p[i] = float32(x*scale) + 1e-15
	}
	return top
}

// weighWorks finds from its neighbours which works a vertex is likely to be in.
func (d *describer) weighWorks(v *vertex, before, after int) {
	if key := [2]int{before, after}; key != d.weighed {
		d.weighed, d.works = key, d.background
		for i := range d.around {
			if d.works.multiply(&d.evidence[d.around[i].place]); i%4 == 3 {
				d.works.normalise()
			}
		}
		d.work = d.works.normalise()
	}
	if d.fit, d.spread = 0, 0; v.lemma < 0 {
		return
	}
	var lift profile
	var sum float32
	d.spread = coarse(counts.LevelOf(d.chart.lift(&lift, &v.word)))
	for i, x := range lift {
		sum += float32(x * d.works[i])
	}
	d.fit = exact.Log(float64(sum))
}

// fitBin is the fit of the vertex at hand, in steps of a half.
func (d *describer) fitBin() uint8 { return uint8(min(max(float64(2*d.fit), -8), 10) + 8) }

// indexWorks derives from the sizes of the works their shares, and the lift of a lemma that they lack.
func (m *Model) indexWorks() {
	for i, size := range m.Works {
		m.shares[i], m.absent[i] = float32(size)/float32(m.Words), priorWords/(float32(size)+priorWords)
	}
}
