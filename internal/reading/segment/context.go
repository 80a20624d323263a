package segment

import (
	"math/bits"

	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
)

// A neighbour is a word of the first pass's reading, as context for the second.
type neighbour struct {
	*vertex
	nodes      []node
	class      *class // the likeliest
	start, end int
	place      int    // in the path
	name       uint64 // see nameOf
	role       uint8
	cases      uint8 // a bit for each case that it may well have
	sure       uint8 // 1 if its class is beyond doubt

	// Seen from the vertex at hand:
	side     uint8 // 0 before, 1 after
	distance uint8 // in words, from 0
	skipped  uint8 // the declined words and verbs between
	apart    uint8 // 1 if it is in another quarter of the verse
	verbs    uint8 // the finite verbs and absolutives between
}

// window is how many words on each side are context.
const window = 8

// commonLevel is the least count of a lemma that a feature may name. A feature that named a rarer
// one would learn the training text by heart.
const commonLevel = 4

// nameOf returns a number for a word's lemma if that is common, and otherwise for its part of speech.
func nameOf(v *vertex) uint64 {
	switch {
	case v.phase == edge:
		return uint64(len(uposNames))
	case v.lemmaCount < commonLevel:
		return uint64(v.pos)
	}
	return uint64(v.lemma) + firstName
}

const firstName = uint64(len(uposNames)) + 1

// formOf returns a number for a word if that is common, and otherwise for its tail.
func (d *describer) formOf(v *vertex) uint64 {
	switch {
	case v.phase == edge:
		return 0
	case v.count < commonLevel:
		return pack(d.chart.exits[v.exit].tail, uint8(v.phase), 1, 0)
	}
	return v.key
}

// follow takes the first pass's reading as the context.
func (d *describer) follow(path []step) {
	d.path, d.evidence, d.weighed = d.path[:0], resize(d.evidence, len(path)-2), [2]int{}
	for _, s := range path[1 : len(path)-1] {
		v, best := &d.vertices[s.vertex], &d.nodes[s.node]
		n := neighbour{
			vertex: v, nodes: d.nodesOf(s.vertex), class: best.class, start: d.chart.start(&v.word), end: d.chart.end(&v.word),
			name: nameOf(v), role: role(v, best.class), sure: flag(best.earlier > 0.9*v.earlier),
		}
		for _, other := range n.nodes {
			if k := other.class.kase; k != 0 && k != compound && other.earlier > 0.08*v.earlier {
				n.cases |= 1 << (k - 1)
			}
		}
		n.place = len(d.path)
		d.chart.evidence(&d.evidence[n.place], &v.word)
		d.path = append(d.path, n)
	}
}

// lookAround finds the neighbours of a vertex, nearest first on each side, and gives it its atoms.
func (d *describer) lookAround(v *vertex) {
	start, end := d.chart.start(&v.word), d.chart.end(&v.word)
	after, limit := 0, len(d.path) // a binary search for the first word that does not end before v
	for after < limit {
		if mid := (after + limit) / 2; d.path[mid].end <= start && d.path[mid].state < v.state {
			after = mid + 1
		} else {
			limit = mid
		}
	}
	before := after - 1
	for after < len(d.path) && (d.path[after].start < end || d.path[after].state <= v.state) {
		after++
	}
	d.around = d.around[:0]
	d.gather(before, -1, d.chart.padaAt(start))
	d.gather(after, 1, d.chart.padaAt(start))
	d.weighWorks(v, before, after)
	d.atomsOfVertex(v, before+1, len(d.path)-after)
}

func (d *describer) gather(from, direction int, pada int32) {
	var distance, skipped, verbs uint8
	for i := from; i >= 0 && i < len(d.path) && distance < window; i += direction {
		n := d.path[i]
		n.side, n.distance, n.skipped, n.verbs = flag(direction > 0), distance, skipped, verbs
		n.apart = flag(d.chart.padaAt(n.start) != pada)
		d.around = append(d.around, n)
		distance++
		skipped += flag(n.phase == nominal || n.phase == finite)
		verbs += flag(n.phase == finite || n.class.form == absolutiveForm)
	}
}

// odds puts a probability into one of a few bins.
func odds(p float64) uint8 {
	bin := uint8(0)
	for _, bound := range [...]float64{0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97} {
		bin += flag(p > bound)
	}
	return bin
}

func (d *describer) richOfVertex(v *vertex) {
	name, p := nameOf(v), uint64(v.phase)
	d.real(earlierSlot, exact.Log(v.earlier+1e-4)/4)
	d.rich(20, name, p, uint64(d.bounds(v)))
	d.rich(21, d.formOf(v), 0, 0)
	d.rich(52, pack(flag(v.count > 0), coarse(v.lemmaCount)/2, d.size(v)/2, d.bounds(v)), 0, 0)
	d.rich(22, pack(odds(v.earlier), seenAs(v.origin), min(2, uint8(v.count)), 0), 0, 0)
	d.real(fitSlot, d.fit/2)
	d.rich(27, pack(d.fitBin(), coarse(v.lemmaCount)/2, d.informed, 0), 0, 0)
	d.rich(19, pack(coarse(v.lemmaCount), d.spread, uint8(v.phase), 0), 0, 0)
	d.rich(28, name, p, uint64(d.work))
	d.rich(29, pack(coarse(v.lemmaCount), v.split, uint8(v.pos), 0), 0, 0)
	if name < firstName {
		d.richOfSpelling(v)
		return
	}
	for i := range d.around {
		if n := &d.around[i]; n.name >= firstName {
			d.rich(23, name, n.name, 0)
		}
	}
}

// richOfSpelling describes a rare or new lemma by its first and last letters.
func (d *describer) richOfSpelling(v *vertex) {
	name, how := d.chart.lemmaName(&v.word), pack(seenAs(v.origin), flag(v.phase == member), 0, 0)
	for n := 1; n <= min(4, len(name)); n++ {
		d.rich(24, hashString(name[len(name)-n:]), how, 0)
		d.rich(25, hashString(name[:n]), uint64(seenAs(v.origin)), 0)
	}
	// The longest known words inside it: one that begins it, and one that ends it.
	var head, foot *vertex
	for i := range d.nearby(v) {
		switch other := &d.nearby(v)[i]; {
		case other.lemma < 0 || other.index == v.index:
		case other.state == v.state && d.chart.end(&other.word) < d.chart.end(&v.word) && (head == nil || d.size(other) > d.size(head)):
			head = other
		case other.exit == v.exit && other.state > v.state && (foot == nil || d.size(other) > d.size(foot)):
			foot = other
		}
	}
	for i, inner := range [...]*vertex{head, foot} {
		if inner != nil {
			d.rich(26, nameOf(inner), uint64(i), uint64(seenAs(v.origin)))
		}
	}
}

// nearby returns the vertices around one, enough to hold those that overlap it.
func (d *describer) nearby(v *vertex) []vertex {
	const reach = 16
	id := int(d.nodes[v.nodes.from].vertex)
	return d.vertices[max(0, id-reach):min(len(d.vertices), id+reach)]
}

// agreement says how likely a neighbour is to have the case, gender and number of a class: from 0
// for not at all, to 3 for surely.
func agreement(k *class, n *neighbour) uint8 {
	p := 0.0
	for i := range n.nodes {
		if other := n.nodes[i].class; other.kase == k.kase && other.number == k.number && sameGender(other, k) {
			p += n.nodes[i].earlier
		}
	}
	return flag(p > 0) + flag(p > 0.4*n.earlier) + flag(p > 0.93*n.earlier)
}

// A clause sums up, for one node, what the rest of its sentence has.
type clause struct {
	verb            *neighbour // the nearest finite verb, preferring one after
	predicate       *neighbour // the nearest other form of a verb
	subject, object uint8      // how sure a nominative and an accusative are that do not agree with the node
	agreeing        [4]uint8   // the best agreement with a noun, an adjective, a pronoun, a participle
}

func nearer(a, b *neighbour) *neighbour {
	if a == nil || int(b.distance) <= int(a.distance)+2*int(b.side)-2*int(a.side) && a.side != b.side {
		return b
	}
	return a
}

func (c *clause) note(k *class, n *neighbour, agrees uint8) {
	if n.phase == finite {
		c.verb = nearer(c.verb, n)
	} else if n.class.form != 0 && n.phase != member {
		c.predicate = nearer(c.predicate, n)
	}
	if n.phase != nominal {
		return
	}
	kind := 0
	switch {
	case n.class.form != 0:
		kind = 3
	case n.pos == pronUPOS:
		kind = 2
	case n.pos != nounUPOS:
		kind = 1
	}
	c.agreeing[kind] = max(c.agreeing[kind], agrees)
	if n.verbs > 0 || n.class.number == k.number && n.class.gender == k.gender {
		return
	}
	if n.cases&1 != 0 {
		c.subject = max(c.subject, 1+flag(n.cases == 1))
	}
	if n.cases&2 != 0 {
		c.object = max(c.object, 1+flag(n.cases == 2))
	}
}

// verbState describes a verb, which may be nil, as it bears on a class.
func verbState(k *class, n *neighbour) uint64 {
	if n == nil {
		return 0
	}
	return pack(n.role, n.class.person, flag(n.class.number == k.number), n.side)
}

func (d *describer) richOfNode(v *vertex, n *node) {
	k, name, own := n.class, nameOf(v), role(v, n.class)
	id, kase := uint64(k.id), uint64(k.kase)
	// What a word is called in features that join it to others: its case, or its kind of form.
	as := pack(k.kase, k.person, flag(k.kase == 0)*own, 0)
	d.real(earlierSlot+1, exact.Log(n.earlier/v.earlier+1e-4)/4)
	d.rich(30, name, id, 0)
	d.rich(31, d.formOf(v), id, 0)
	d.rich(32, name, kase, 0)
	d.rich(33, name, uint64(k.group), 0)
	d.rich(51, name, uint64(k.group), uint64(d.work))

	var c clause
	for i := range d.around {
		other, agrees := &d.around[i], uint8(0)
		if other.phase == nominal && v.phase == nominal {
			agrees = agreement(k, other)
		}
		c.note(k, other, agrees)
		d.richOfNeighbour(v, k, as, other, agrees)
	}
	others := pack(c.subject, c.object, k.gender, k.kase)
	agreeing := pack(c.agreeing[0], c.agreeing[1], c.agreeing[2], c.agreeing[3])
	if v.phase == nominal {
		d.rich(34, others, verbState(k, c.verb), 0)
		d.rich(35, pack(k.kase, k.gender, own, flag(c.verb != nil)), verbState(k, c.predicate), 0)
		d.rich(36, agreeing, uint64(own), uint64(min(3, coarse(n.inGroup))))
		d.rich(37, name, kase, verbState(k, c.verb))
		if c.verb != nil {
			d.rich(38, pack(c.subject, c.object, k.kase, flag(c.verb.class.passive)), c.verb.name, 0)
		}
	} else {
		d.rich(39, name, as, pack(c.subject, c.object, flag(c.verb != nil), 0))
	}
	d.atomsOfNode(v, n, &c)
}

func (d *describer) richOfNeighbour(v *vertex, k *class, as uint64, n *neighbour, agrees uint8) {
	name, own := nameOf(v), role(v, k)
	where := pack(n.side, min(3, n.skipped), min(1, n.verbs), n.apart)
	if n.distance < 2 || n.phase != member && v.phase != member {
		d.rich(40, as, n.name, pack(n.side, min(2, n.distance), uint8(n.phase), 0))
	}
	switch {
	case v.phase == member || n.phase == member:
		return
	case v.phase == nominal && n.phase == nominal:
		d.rich(41, pack(agrees, own, n.role, 0), where, 0)
		d.rich(42, pack(k.kase, n.cases, flag(sameGender(k, n.class)), flag(k.number == n.class.number)), where, 0)
		if agrees > 0 {
			d.rich(43, name, n.name, 0)
			d.rich(44, name, pack(n.role, n.side, min(1, n.skipped), 0), 0)
			d.rich(45, n.name, pack(own, n.side, min(1, n.skipped), 0), 0)
		}
	case v.phase == finite && n.phase == nominal:
		d.rich(46, pack(k.person, flag(k.number == n.class.number), n.cases, flag(k.passive)), where, 0)
		d.rich(47, name, uint64(n.cases), 0)
	}
	if n.class.form != 0 && v.phase == nominal && n.verbs == 0 {
		d.rich(48, as, n.name, uint64(n.role))
		d.rich(49, pack(k.kase, k.gender, 0, 0), verbState(k, n), where)
		if name >= firstName && n.name >= firstName {
			d.rich(50, name, n.name, pack(k.kase, flag(n.class.passive), 0, 0))
		}
	}
}

func (d *describer) richOfPair(p *pair, a, b *vertex) {
	first, second, j := nameOf(a), nameOf(b), p.junction
	written := pack(uint8(min(j.gap, space)&^hyphen), flag(d.chart.style == unspaced), flag(j.split == fused), 0)
	phases := pack(uint8(a.phase), uint8(b.phase), 0, 0)
	d.rich(60, first, second, phases)
	d.rich(61, first, phases, written)
	d.rich(62, second, phases, written)
	if b.phase != edge && a.phase != edge {
		caesura := uint64(d.chart.caesura(d.chart.start(&b.word)))
		d.rich(67, caesura, phases, written)
		d.rich(68, caesura, first, uint64(a.phase))
		d.rich(69, caesura, d.formOf(b), 0)
	}
	d.rich(76, first, phases, uint64(min(2, p.count)))
	d.rich(77, second, phases, uint64(min(2, p.count)))
	d.rich(63, d.formOf(a), d.formOf(b), 0)
	d.rich(64, pack(coarse(p.count), coarse(a.count), coarse(b.count), flag(a.phase == member)), 0, 0)
	if j.kind == j.joint.kind && (j.kind != usual || j.split == fused) {
		d.rich(65, j.id, d.formOf(a), 0)
		d.rich(66, j.id, second, 0)
	}
}

func (d *describer) richOfEdge(a, b *vertex, x, y *node) {
	first, second := nameOf(a), nameOf(b)
	d.rich(70, first, uint64(y.class.id), uint64(a.phase))
	d.rich(71, second, uint64(x.class.id), uint64(b.phase))
	d.rich(72, first, second, pack(x.class.kase, y.class.kase, y.class.gender, 0))
	if x.class.kase != 0 && y.class.kase != 0 {
		agree := flag(x.class.kase == y.class.kase) + 2*flag(x.class.number == y.class.number && sameGender(x.class, y.class))
		d.rich(75, pack(agree, role(a, x.class), role(b, y.class), d.chart.caesura(d.chart.start(&b.word))), uint64(a.phase), 0)
	}
	var together counts.Level
	if x.count > 1 && y.count > 1 || a.phase == edge && y.count > 1 || b.phase == edge && x.count > 1 {
		together = d.chart.counts.Level(entryPairKey(entryKey(a.key, x.class.id), entryKey(b.key, y.class.id)))
		if together < leastEntryPair {
			together = 0
		}
		d.rich(73, pack(coarse(together), coarse(x.count)/2, coarse(y.count)/2, flag(a.phase == member)), 0, 0)
	}
	if a.phase == member && b.lemma >= 0 {
		last := d.chart.counts.Level(lastKey(b.lemma, y.class.group))
		d.rich(74, pack(min(6, coarse(last)), below(last, b.lastCount), uint8(b.pos), flag(y.inGroup > 0)), 0, 0)
	}
}

// The rows of the network. Each use of a lemma has rows for the commonest lemmas, after rows for the
// parts of speech of the rest. All other atoms are hashed.
const (
	ownRows, outputRows, adjacentRows, nearRows, verbRows = 4096, 4096, 1024, 8192, 2048
	hashedRows                                            = 16384

	firstOwn      = hashedRows
	firstOutput   = firstOwn + ownRows
	firstAdjacent = firstOutput + outputRows
	firstNear     = firstAdjacent + 2*adjacentRows
	firstVerb     = firstNear + nearRows
	numberRows    = firstVerb + verbRows
)

func (d *describer) atom(kind, value uint64) {
	row, _ := bits.Mul64(mix(kind, value, 0, 0), hashedRows)
	d.atoms = append(d.atoms, uint32(row))
}

func (d *describer) lemmaAtom(first, rows uint64, v *vertex) {
	name := nameOf(v)
	if name >= rows {
		name = uint64(v.pos)
	}
	d.atoms = append(d.atoms, uint32(first+name))
}

func (d *describer) atomsOfVertex(v *vertex, before, after int) {
	from := len(d.atoms)
	d.lemmaAtom(firstOwn, ownRows, v)
	d.atom(1, pack(seenAs(v.origin), coarse(v.count), 0, 0))
	d.atom(2, pack(coarse(v.lemmaCount), 0, 0, 0))
	d.atom(3, pack(odds(v.earlier), 0, 0, 0))
	d.atom(4, pack(d.bounds(v), uint8(d.chart.style), 0, 0))
	d.atom(5, pack(d.chart.exits[v.exit].tail, 0, 0, 0))
	d.atom(6, pack(uint8(min(before, 4)), uint8(min(after, 4)), 0, 0))
	d.atom(7, pack(d.size(v), 0, 0, 0))
	d.atom(12, uint64(d.work))
	d.atom(13, uint64(d.fitBin()))
	d.atom(16, uint64(d.spread))
	d.atom(14, uint64(v.split))
	d.atom(15, pack(d.chart.caesura(d.chart.start(&v.word)), d.chart.caesura(d.chart.end(&v.word)+1), 0, 0))
	for i := range d.around {
		n := &d.around[i]
		d.lemmaAtom(firstNear, nearRows, n.vertex)
		if n.distance == 0 {
			d.lemmaAtom(firstAdjacent+adjacentRows*uint64(n.side), adjacentRows, n.vertex)
		}
		if n.class.form != 0 && n.verbs == 0 && n.phase != member {
			d.lemmaAtom(firstVerb, verbRows, n.vertex)
			d.atom(8, pack(n.class.group, n.class.person, n.side, 0))
		}
		if n.distance < 3 || n.phase != member {
			d.atom(9, pack(n.role, n.side, min(3, n.distance), min(1, n.verbs)))
		}
		if n.phase == nominal {
			d.atom(10, pack(n.class.kase, n.sure+2*n.apart, n.side, min(2, n.skipped)+3*min(1, n.verbs)))
			d.atom(11, pack(n.class.kase, n.class.gender, n.class.number, 2*n.side+min(1, n.skipped)))
		}
	}
	v.atoms = spanOf(from, d.atoms)
}

func (d *describer) atomsOfNode(v *vertex, n *node, c *clause) {
	k, from := n.class, len(d.atoms)
	d.atom(20, pack(k.kase, k.gender, k.number, k.person))
	d.atom(21, pack(role(v, k), 0, 0, 0))
	d.atom(22, pack(odds(n.earlier/v.earlier), 0, 0, 0))
	d.atom(23, pack(min(5, coarse(n.count)), min(8, below(n.count, v.count)), 0, 0))
	d.atom(24, pack(min(3, coarse(n.inGroup)), min(8, below(n.inGroup, v.lemmaCount)/2), 0, 0))
	d.atom(25, pack(c.agreeing[0], c.agreeing[1], 0, 0))
	d.atom(26, pack(c.agreeing[2], c.agreeing[3], 0, 0))
	d.atom(27, pack(c.subject, c.object, 0, 0))
	d.atom(28, verbState(k, c.verb))
	n.atoms, from = spanOf(from, d.atoms), len(d.atoms)
	d.lemmaAtom(firstOutput, outputRows, v)
	d.atom(30, pack(k.kase, k.person, 0, 0))
	d.atom(31, pack(k.gender, k.number, 0, 0))
	d.atom(32, pack(role(v, k), seenAs(v.origin), 0, 0))
	n.outputs = spanOf(from, d.atoms)
}
