package segment

import (
	"math/bits"

	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
)

// Features are hashed into slots. The base features, which name no rare word, have the first slots
// and are all that the first pass has. The second pass starts from a copy of their weights, and has
// the rich features of context.go in the slots after them.
//
// The number that begins each feature only keeps it apart from the others.
const baseSlots = 1 << 19

// The features with real values have slots of their own.
const (
	priorSlot       = 0 // one for each origin
	penaltySlot     = 8
	expectationSlot = 9
	affinitySlot    = 10
	earlierSlot     = 11 // two: of a vertex and of a node
	fitSlot         = 13
	hashedSlots     = 16
)

// A describer gives the factors of a graph their features.
type describer struct {
	*graph
	chart     *chart
	richSlots uint64      // 0 in the first pass
	path      []neighbour // the first pass's reading
	around    []neighbour // those near the vertex at hand

	background profile   // the chance of each work before the sentence is read
	informed   uint8     // 1 if earlier sentences have gone into that
	evidence   []profile // of each word of the path
	weighed    [2]int    // the stretch of the path that works leaves out
	works      profile   // the chance of each work at the vertex at hand
	work       int       // the likeliest
	fit        float64   // the logarithm of the vertex's lift in those works
	spread     uint8     // the coarse number of works that have its lemma
}

func (d *describer) base(kind, a, b uint64) {
	slot, _ := bits.Mul64(mix(kind, a, b, 0), baseSlots-hashedSlots)
	d.features = append(d.features, feature{uint32(hashedSlots + slot), 1})
}

func (d *describer) rich(kind, a, b, c uint64) {
	slot, _ := bits.Mul64(mix(kind, a, b, c), d.richSlots)
	d.features = append(d.features, feature{uint32(baseSlots + slot), 1})
}

func (d *describer) real(slot uint32, value float64) {
	d.features = append(d.features, feature{slot, float32(value)})
}

// closeFactor makes a factor of the features added since the last.
func (d *describer) closeFactor() int32 {
	from := int32(0)
	if len(d.factors) > 0 {
		from = d.factors[len(d.factors)-1].features.to
	}
	d.factors = append(d.factors, factor{features: span{from, int32(len(d.features))}})
	return int32(len(d.factors) - 1)
}

// describe makes the factors of the graph. What every reading shares gets no features.
func (d *describer) describe() {
	second := d.richSlots > 0
	for id := range d.vertices {
		v, nodes := &d.vertices[id], d.nodesOf(int32(id))
		contested := v.phase != edge && (!v.certain || len(nodes) > 1)
		v.atoms = span{}
		if contested && second {
			d.lookAround(v)
		}
		if v.phase != edge && !v.certain {
			d.baseOfVertex(v)
			if second {
				d.richOfVertex(v)
			}
		}
		v.factor = d.closeFactor()
		for i := range nodes {
			if contested {
				d.baseOfNode(v, &nodes[i])
				if second {
					d.richOfNode(v, &nodes[i])
				}
			}
			nodes[i].factor = d.closeFactor()
		}
		for k := v.pairs.from; k < v.pairs.to; k++ {
			d.describePair(&d.pairs[k], second)
		}
	}
}

func (d *describer) describePair(p *pair, second bool) {
	a, b := &d.vertices[p.first], &d.vertices[p.second]
	d.baseOfPair(p, a, b)
	if second {
		d.richOfPair(p, a, b)
	}
	p.factor = d.closeFactor()
	before, after := d.nodesOf(p.first), d.nodesOf(p.second)
	for i := range after {
		for j := range before {
			x, y := before[j].class, after[i].class
			d.base(1, uint64(x.id), uint64(y.id))
			d.base(2, pack(role(a, x), role(b, y), x.kase, y.kase), pack(flag(sameGender(x, y)), flag(x.number == y.number), 0, 0))
			if second {
				d.richOfEdge(a, b, &before[j], &after[i])
			}
			d.closeFactor()
		}
	}
}

// role is the part of speech of a word in a class, with the forms of the verb kept apart.
func role(v *vertex, k *class) uint8 {
	switch {
	case k.form != 0:
		return uint8(len(uposNames)) + 2*uint8(k.form) + flag(k.passive)
	case v.phase >= privative:
		return 32 + uint8(v.phase)
	}
	return uint8(v.pos)
}

func sameGender(a, b *class) bool { return a.gender == b.gender || a.gender == 0 || b.gender == 0 }

// coarse halves the number of levels above 4.
func coarse(l counts.Level) uint8 { return uint8(min(l, l/2+2)) }

// below is how many levels a part is under its whole.
func below(part, whole counts.Level) uint8 { return uint8(max(0, int(whole)-int(part))) }

func (d *describer) size(v *vertex) uint8 {
	return uint8(min(20, d.chart.end(&v.word)-d.chart.start(&v.word)))
}

// bounds says whether a word begins and ends its run of letters.
func (d *describer) bounds(v *vertex) uint8 {
	last := d.chart.junctionsOf(v.exit)[0].gap >= space
	return flag(d.chart.ends(d.chart.start(&v.word))) + 2*flag(last)
}

// seenAs is the origin by which a word is scored: a vocabulary's words are guesses with a bonus.
func seenAs(o origin) uint8 {
	if o == fromDictionary || o == fromUser {
		o = fromGuess
	}
	return uint8(o)
}

func (d *describer) baseOfVertex(v *vertex) {
	const commonLemmas = 1500
	from, p := seenAs(v.origin), uint8(v.phase)
	d.real(priorSlot+uint32(from), (v.prior+10)/4)
	d.base(3, pack(from, p, uint8(v.count), 0), 0)
	d.base(4, pack(p, coarse(v.count), coarse(v.lemmaCount), 0), 0)
	d.base(5, pack(from, d.size(v), d.bounds(v), min(3, coarse(v.count))), 0)
	d.base(6, pack(from, p, uint8(v.pos), d.bounds(v)), uint64(min(2, v.count)))
	d.base(18, pack(from, min(8, coarse(v.lemmaCount)), min(8, v.split), 0), 0)
	if v.lemma >= 0 && v.lemma < commonLemmas {
		d.base(7, uint64(v.lemma), uint64(p))
	}
}

// expectation returns the logarithm of a smoothed count of a word in a class, less that of the word.
func expectation(v *vertex, n *node) float64 {
	if v.lemma < 0 {
		return exact.Log(n.class.share+1e-6) / 2
	}
	x := float64((n.inGroup.Count() + 0.02 + float64(0.005*v.lemmaCount.Count())) * n.class.groupShare)
	return exact.Log((n.count.Count() + float64(0.5*x)/(1+x)) / (v.count.Count() + 0.5))
}

func (d *describer) baseOfNode(v *vertex, n *node) {
	k, seen := n.class, flag(n.count > 0)
	d.real(expectationSlot, expectation(v, n)/2)
	d.base(8, pack(coarse(n.count), below(n.count, v.count), uint8(n.source), 0), 0)
	d.base(9, pack(min(8, coarse(n.inGroup)), below(n.inGroup, v.lemmaCount)/2, uint8(v.pos), seen), uint64(v.phase))
	d.base(10, uint64(k.id), pack(seen, seenAs(v.origin), uint8(v.pos), 0))
	d.base(11, uint64(k.id), pack(d.chart.exits[v.exit].tail, d.chart.letters[max(0, d.chart.end(&v.word)-1)], uint8(n.source), seen))
}

// chance returns how often two lemmas would be neighbours by chance, as a logarithm.
func (d *describer) chance(a, b *vertex) float64 {
	const ofEdge = -2 // lines have about seven words
	log := func(v *vertex) float64 {
		if v.phase == edge {
			return d.chart.model.logWords + ofEdge
		}
		return v.lemmaCount.Log()
	}
	return log(a) + log(b) - d.chart.model.logWords
}

func (d *describer) baseOfPair(p *pair, a, b *vertex) {
	j, style := p.junction, uint8(d.chart.style)
	written, bound := uint8(min(j.gap, space)&^hyphen), flag(a.phase == member)
	pa, pb := uint8(a.phase), uint8(b.phase)
	d.base(12, pack(pa, pb, written, style), uint64(flag(j.split == fused)))
	if j.kind == j.joint.kind { // a joint that punctuation excuses says nothing
		d.real(penaltySlot, -j.penalty()/4)
		d.base(13, pack(uint8(j.kind), written, style, bound), 0)
		d.base(14, j.id, pack(written, bound, flag(b.phase == edge), flag(d.chart.style == divided)))
	}
	if a.lemma != noLemma && b.lemma != noLemma {
		chance := d.chance(a, b)
		d.base(15, pack(coarse(p.count), uint8(min(max(chance, -10), 8)+10), bound, 0), 0)
		if p.count > 0 {
			d.real(affinitySlot, (p.count.Log()-chance)/4)
		}
	}
	if b.lemma >= 0 {
		d.base(16, pack(bound, min(6, coarse(b.lastCount)), below(b.lastCount, b.lemmaCount), uint8(b.phase)), 0)
	}
	d.base(17, pack(seenAs(a.origin), seenAs(b.origin), written, bound), 0)
}
