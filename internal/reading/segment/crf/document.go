package crf

import (
	"math/bits"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/model"
)

// A line is often half a verse, and a text repeats its words. So the second pass also sees what the first
// made of the sentences around: the works that they resemble (works.go), the cases and verbs of the
// two next to it, and which lemmas and compounds recur.

// Window is how many sentences on each side bear on a sentence.
const Window = 48

// Surroundings are the digests of at most [Window] sentences on each side of one, in the order of the text.
type Surroundings struct{ Before, After []*Digest }

// A Digest is what the first pass over a sentence tells the others. It does not change.
type Digest struct {
	mentions   []mention
	classes    [morph.Cpd]uint16 // by case, the sets of gender and number that its words surely have
	possible   [morph.Cpd]uint16 // and those that they may have
	verb       uint64            // the lemmaID of its last finite verb or, failing that, participle
	verbRole   role
	verbNumber morph.Number
	first      uint64 // the lemmaID of its first word
	works      model.Profile
}

// A mention is a likely word of a sentence.
type mention struct {
	lemma   uint32 // see Word.nameHash
	ending  uint16 // tells its forms apart
	p       uint8  // in hundredths
	genders uint8  // the one that it surely has, if any
	named   bool
}

// cell returns the bit of a class among the genders and numbers of its case.
func cell(k *model.Class) uint16 { return 1 << (4*uint8(k.Gender) + uint8(k.Number)) }

func (w *Word) endingHash() uint16 {
	return uint16(counts.Mix(uint64(w.Tail), uint64(w.BeforeTail), uint64(w.End-w.Start), uint64(w.Phase)))
}

// digest sums up a sentence after its first pass.
func (e *extractor) digest(s *Sentence) *Digest {
	const leastMention = 0.04
	d := &Digest{}
	for i, step := range s.Path[1 : len(s.Path)-1] {
		w, k := &s.Words[step.Word], s.Nodes[step.Node].Class
		e.addEvidence(&d.works, w)
		if i == 0 {
			d.first = lemmaID(w)
		}
		isFinite := d.verbRole != 0 && d.verbRole <= roleOf(w, &passiveFinite)
		if w.Phase == model.Finite || k.Form != 0 && w.Phase != model.Member && !isFinite {
			d.verb, d.verbRole, d.verbNumber = lemmaID(w), roleOf(w, k), k.Number
		}
		if w.Phase == model.Nominal {
			d.noteClasses(w, s.NodesOf(step.Word))
		}
	}
	d.mentions = make([]mention, 0, len(s.Path))
	for id := int32(1); int(id) < len(s.Words)-1; id++ {
		w := &s.Words[id]
		// A common lemma says nothing by recurring.
		if w.firstP < leastMention || w.LemmaCount > mostRecurring {
			continue
		}
		var genders [morph.Neut + 1]float32
		for _, n := range s.NodesOf(id) {
			genders[n.Class.Gender] += n.firstP
		}
		m := mention{lemma: w.nameHash, ending: w.endingHash(), p: uint8(100 * min(1, w.firstP)), named: w.named}
		for g := morph.Masc; g <= morph.Neut; g++ {
			m.genders |= bit(genders[g] > 0.9*w.firstP) << g
		}
		d.mentions = append(d.mentions, m)
	}
	return d
}

var passiveFinite = model.Class{Grammar: model.Grammar{Form: model.FiniteForm, Passive: true}}

// mostRecurring is the level of the commonest lemma whose mentions are kept: about 20,000 occurrences.
const mostRecurring = 25

func (d *Digest) noteClasses(w *Word, nodes []Node) {
	for _, n := range nodes {
		if k := n.Class; k.Case != 0 && k.Case < morph.Cpd {
			d.classes[k.Case] |= cell(k) * uint16(bit(n.firstP > 0.85*w.firstP))
			d.possible[k.Case] |= cell(k) * uint16(bit(n.firstP > 0.2*w.firstP))
		}
	}
}

// has says how surely a sentence, which may be nil, has a word that agrees with a class, from 0 to 2.
func (d *Digest) has(k *model.Class) uint8 {
	if d == nil || k.Case >= morph.Cpd {
		return 0
	}
	return bit(d.possible[k.Case]&cell(k) != 0) + bit(d.classes[k.Case]&cell(k) != 0)
}

// verbForm describes the verb of a sentence, which may be nil, as it bears on a class.
func (d *Digest) verbForm(k *model.Class) uint64 {
	if d == nil {
		return 1 << 16
	}
	return pack2(d.verbRole, bit(d.verbNumber == k.Number))
}

// A recurrence is what the sentences around have of a word's lemma.
type recurrence struct {
	same, other int32  // the probabilities, in hundredths, of its mentions with this ending and with others
	endings     uint32 // a bit for each of the others, by its hash
	genders     [morph.Neut + 1]uint8
	named       bool
}

// mass puts a sum of probabilities into one of a few bins.
func mass(hundredths int32) uint8 {
	bin := uint8(0)
	for _, bound := range [...]int32{0, 30, 80, 170, 400} {
		bin += bit(hundredths > bound)
	}
	return bin
}

func (r *recurrence) otherEndings() uint8 { return uint8(min(3, bits.OnesCount32(r.endings))) }

// gender says whether the lemma has a gender elsewhere (1), or others (2), or both.
func (r *recurrence) gender(g morph.Gender) uint8 {
	own := r.genders[g]
	return bit(own > 0) + 2*bit(r.genders[morph.Masc]+r.genders[morph.Fem]+r.genders[morph.Neut] > own)
}

// A documentContext is what the sentences around say about the one at hand.
type documentContext struct {
	previous, next *Digest
	size           uint8        // how many sentences there are around, coarsely
	recurrences    []recurrence // for each word
	byHash         [4096]int32  // the last word with the low bits of a nameHash, plus one; all 0 between calls
	sameHash       []int32      // for each word, the one before it in that list
}

func (c *documentContext) set(g *Graph, around Surroundings) {
	c.previous, c.next = nil, nil
	if n := len(around.Before); n > 0 {
		c.previous = around.Before[n-1]
	}
	if len(around.After) > 0 {
		c.next = around.After[0]
	}
	n := len(around.Before) + len(around.After)
	c.size = bit(n > 0) + bit(n > 16)
	c.recurrences, c.sameHash = span.Resize(c.recurrences, len(g.Words)), span.Resize(c.sameHash, len(g.Words))
	for id := 1; id < len(g.Words)-1; id++ {
		last := &c.byHash[g.Words[id].nameHash%uint32(len(c.byHash))]
		c.sameHash[id], *last = *last, int32(id+1)
	}
	for _, side := range [...][]*Digest{around.Before, around.After} {
		for _, d := range side {
			for _, m := range d.mentions {
				for id := c.byHash[m.lemma%uint32(len(c.byHash))]; id > 0; id = c.sameHash[id-1] {
					c.recurrences[id-1].note(&g.Words[id-1], m)
				}
			}
		}
	}
	for id := range g.Words {
		c.byHash[g.Words[id].nameHash%uint32(len(c.byHash))] = 0
	}
}

func (r *recurrence) note(w *Word, m mention) {
	if m.lemma != w.nameHash {
		return
	}
	r.named = r.named || m.named
	if m.ending == w.endingHash() {
		r.same += int32(m.p)
		return
	}
	r.other, r.endings = r.other+int32(m.p), r.endings|1<<(m.ending%32)
	if m.genders != 0 && m.p >= 50 {
		g := &r.genders[bits.TrailingZeros8(m.genders)]
		*g = min(*g+1, 80)
	}
}

// adjacent returns the lemmaID of the neighbour next to the word at hand on one side.
func (c *context) adjacent(side int) uint64 {
	i := side * min(c.before, window)
	if i >= len(c.around) || int(c.around[i].side) != side {
		return firstLemmaID - 1
	}
	return c.around[i].id
}

func (e *extractor) documentOfWord(id int32, w *Word) {
	r, origin, frequency := &e.document.recurrences[id], w.scoredAs(), coarse(w.LemmaCount)/2
	e.lexical(lemmaRecurs, pack4(origin, frequency, mass(r.other), e.document.size), 0, 0)
	e.lexical(formRecurs, pack4(origin, frequency, mass(r.same), min(2, mass(r.other))), 0, 0)
	e.lexical(endingsRecur, pack4(origin, r.otherEndings(), bit(w.split > 0), odds(w.firstP)/3), 0, 0)
	e.lexical(lemmaTrigram, lemmaID(w), e.adjacent(0), e.adjacent(1))
	if w.split > 0 {
		e.lexical(wholeInWork, uint64(origin), uint64(bit(w.split > 1)), e.works.likeliest)
	}
	if w.Origin != chart.FromCompound {
		return
	}
	first, head := &e.Words[w.members[0]], &e.Words[w.members[1]]
	e.lexical(compoundFirst, lemmaID(first), 0, 0)
	e.lexical(compoundHead, lemmaID(head), 0, 0)
	e.lexical(compoundHead, lemmaID(head), uint64(w.Phase)+1, e.works.likeliest)
	e.lexical(compoundCounts, pack4(coarse(first.LemmaCount)/2, coarse(head.LemmaCount)/2, first.UPOS, head.UPOS), 0, 0)
	e.lexical(compoundInWork, uint64(w.Gaps), uint64(w.Phase), e.works.likeliest)
}

func (e *extractor) documentOfNode(id int32, w *Word, k *model.Class, c *clause) {
	doc, own := &e.document, roleOf(w, k)
	if w.Phase != model.Nominal {
		return
	}
	hasVerb, caseAndGender := bit(c.verb != nil), pack2(k.Case, k.Gender)
	agreesHere := max(c.noun, c.pronoun, c.adjective, c.participle)
	e.lexical(genderRecurs, pack3(doc.recurrences[id].gender(k.Gender), own, min(3, coarse(w.LemmaCount)/3)), 0, 0)
	e.lexical(agreesAcrossLines, pack4(doc.previous.has(k), doc.next.has(k), own, agreesHere), uint64(k.Case), 0)
	e.lexical(classTrigram, counts.Mix(lemmaID(w), uint64(k.ID), 0, 0), e.adjacent(0), e.adjacent(1))
	if w.UPOS != model.NounUPOS && doc.previous != nil {
		subjects := doc.previous.classes[morph.Nom]
		e.lexical(antecedent, pack3(own, k.Gender, bit(subjects&cell(k) != 0)), uint64(bit(subjects != 0)), uint64(k.Case))
	}
	for side, other := range [...]*Digest{doc.previous, doc.next} {
		where := pack2(uint8(side), hasVerb)
		e.lexical(verbAcrossLines, caseAndGender, other.verbForm(k), where)
		if other != nil && c.verb == nil {
			e.lexical(governedAcrossLines, uint64(k.Case), other.verb, pack2(uint8(side), other.verbRole))
		}
	}
}

func (e *extractor) documentInputs(id int32) {
	doc, r := &e.document, &e.document.recurrences[id]
	e.input(inRecurrence, pack3(mass(r.other), min(2, mass(r.same)), doc.size))
	for side, other := range [...]*Digest{doc.previous, doc.next} {
		if other == nil {
			continue
		}
		subject, object := bit(other.classes[morph.Nom] != 0), bit(other.classes[morph.Acc] != 0)
		e.input(inAdjacentLine, pack4(uint8(side), other.verbRole, subject, object))
	}
	if doc.next != nil {
		e.input(inNextLine, min(doc.next.first, firstLemmaID+200))
	}
}
