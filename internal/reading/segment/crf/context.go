package crf

import (
	"sort"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/model"
)

// A context is the first pass's reading, as seen from the word at hand.
type context struct {
	reading       []neighbour
	around        []neighbour // the nearest first, on each side
	before, after int         // how many words of the reading lie on each side
	works         workContext
}

// A caseSet has a bit for each case, from the nominative.
type caseSet uint8

const (
	nominativeOnly caseSet = 1 << (morph.Nom - 1)
	accusativeOnly caseSet = 1 << (morph.Acc - 1)
)

// A neighbour is a word of the first pass's reading.
type neighbour struct {
	*Word
	nodes []Node
	class *model.Class // the likeliest
	id    uint64       // see lemmaID
	place int32        // in the reading
	role  role
	cases caseSet // those that it may well have
	sure  uint8   // 1 if its class is beyond doubt

	// Seen from the word at hand:
	side     uint8 // 0 before, 1 after
	distance uint8 // in words, from 0
	skipped  uint8 // the declined words and verbs between
	apart    uint8 // 1 if it is in another quarter of the verse
	verbs    uint8 // the finite verbs and absolutives between
}

// window is how many words on each side are context.
const window = 8

// CommonLevel is the least count of a lemma or form that a feature may name. A feature that named a
// rarer one would learn the training text by heart.
const CommonLevel = 4

// firstLemmaID is the least lemmaID that names a lemma.
const firstLemmaID = uint64(len(model.UPOSNames)) + 1

// lemmaID returns a number for a word's lemma if that is common, and otherwise for its part of speech.
func lemmaID(w *Word) uint64 {
	switch {
	case w.Phase == model.Boundary:
		return firstLemmaID - 1
	case w.LemmaCount < CommonLevel:
		return uint64(w.UPOS)
	}
	return uint64(w.Lemma) + firstLemmaID
}

// formID returns a number for a word's form if that is common, and otherwise for its tail.
func formID(w *Word) uint64 {
	switch {
	case w.Phase == model.Boundary:
		return 0
	case w.Count < CommonLevel:
		return pack3(w.Tail, w.Phase, uint8(1))
	}
	return w.Key
}

// setReading takes a path through a graph as the context.
func (c *context) setReading(g *Graph, path []Step) {
	c.reading = c.reading[:0]
	for i, s := range path[1 : len(path)-1] {
		w, best := &g.Words[s.Word], &g.Nodes[s.Node]
		n := neighbour{
			Word: w, nodes: g.NodesOf(s.Word), class: best.Class, place: int32(i),
			id: lemmaID(w), role: roleOf(w, best.Class), sure: bit(best.firstP > 0.9*w.firstP),
		}
		for _, other := range n.nodes {
			if k := other.Class.Case; k != 0 && k != morph.Cpd && other.firstP > 0.08*w.firstP {
				n.cases |= 1 << (k - 1)
			}
		}
		c.reading = append(c.reading, n)
	}
}

// lookAround finds the neighbours of a word.
func (e *extractor) lookAround(w *Word) {
	reading := e.reading
	e.before = sort.Search(len(reading), func(i int) bool {
		return reading[i].End > w.Start || reading[i].State >= w.State
	})
	next := e.before
	for next < len(reading) && (reading[next].Start < w.End || reading[next].State <= w.State) {
		next++
	}
	e.after, e.around = len(reading)-next, e.around[:0]
	e.gather(e.before-1, -1, w.Pada)
	e.gather(next, 1, w.Pada)
	e.weighWorks(w)
}

func (c *context) gather(from, direction int, pada uint8) {
	var distance, skipped, verbs uint8
	for i := from; i >= 0 && i < len(c.reading) && distance < window; i += direction {
		n := c.reading[i]
		n.side, n.distance, n.skipped, n.verbs = bit(direction > 0), distance, skipped, verbs
		n.apart = bit(n.Pada != pada)
		c.around = append(c.around, n)
		distance++
		skipped += bit(n.Phase == model.Nominal || n.Phase == model.Finite)
		verbs += bit(n.Phase == model.Finite || n.class.Form == model.AbsolutiveForm)
	}
}

// agreement says how likely a neighbour is to have the case, gender and number of a class: from 0
// for not at all, to 3 for surely.
func agreement(k *model.Class, n *neighbour) uint8 {
	p := float32(0)
	for i := range n.nodes {
		if other := n.nodes[i].Class; other.Case == k.Case && other.Number == k.Number && sameGender(other, k) {
			p += n.nodes[i].firstP
		}
	}
	return bit(p > 0) + bit(p > 0.4*n.firstP) + bit(p > 0.93*n.firstP)
}

// A clause sums up, for one node, what the rest of its sentence has.
type clause struct {
	verb            *neighbour // the nearest finite verb, preferring one after
	predicate       *neighbour // the nearest other form of a verb
	subject, object uint8      // how sure a nominative and an accusative are that do not agree with the node

	noun, adjective, pronoun, participle uint8 // the best agreement with a word of each kind
}

// nearer returns the nearer of two neighbours, of which a may be nil. One after counts as two words nearer.
func nearer(a, b *neighbour) *neighbour {
	if a == nil || a.side != b.side && int(b.distance)-2*int(b.side) <= int(a.distance)-2*int(a.side) {
		return b
	}
	return a
}

// note takes a neighbour into the clause of a class.
func (c *clause) note(k *model.Class, n *neighbour, agrees uint8) {
	if n.Phase == model.Finite {
		c.verb = nearer(c.verb, n)
	} else if n.class.Form != 0 && n.Phase != model.Member {
		c.predicate = nearer(c.predicate, n)
	}
	switch {
	case n.Phase != model.Nominal:
		return
	case n.class.Form != 0:
		c.participle = max(c.participle, agrees)
	case n.UPOS == model.PronUPOS:
		c.pronoun = max(c.pronoun, agrees)
	case n.UPOS == model.NounUPOS:
		c.noun = max(c.noun, agrees)
	default:
		c.adjective = max(c.adjective, agrees)
	}
	if n.verbs > 0 || n.class.Number == k.Number && n.class.Gender == k.Gender {
		return
	}
	if n.cases&nominativeOnly != 0 {
		c.subject = max(c.subject, 1+bit(n.cases == nominativeOnly))
	}
	if n.cases&accusativeOnly != 0 {
		c.object = max(c.object, 1+bit(n.cases == accusativeOnly))
	}
}

// verbFormOf describes a verb, which may be nil, as it bears on a class.
func verbFormOf(n *neighbour, k *model.Class) uint64 {
	if n == nil {
		return 0
	}
	return pack4(n.role, n.class.Person, bit(n.class.Number == k.Number), n.side)
}
