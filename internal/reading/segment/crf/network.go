package crf

import (
	"math/bits"

	"nirukta/internal/base/span"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/model"
)

// The network scores each node of the second pass. Its hidden layer is the sum of the rows of the
// node's inputs and of its word's, cut off at zero. The score is the product of that with the sum of
// the rows of the node's outputs.

// A lemmaTable is a range of rows for one use of a lemma: a row for each part of speech, which stands
// for its rarer lemmas, and then one for each of the commonest lemmas.
type lemmaTable struct{ first, size uint64 }

// HashedRows is how many rows the hashed inputs and outputs share. They come first.
const HashedRows = 16384

var (
	ownLemmas      = lemmaTable{HashedRows, 4096}
	outputLemmas   = ownLemmas.next(4096)
	adjacentLemmas = [2]lemmaTable{outputLemmas.next(1024), outputLemmas.next(1024).next(1024)} // by side
	nearLemmas     = adjacentLemmas[1].next(8192)
	verbLemmas     = nearLemmas.next(2048) // ends at model.NetworkRows
)

func (t lemmaTable) next(size uint64) lemmaTable { return lemmaTable{t.first + t.size, size} }

func (e *extractor) input(kind input, value uint64) {
	row, _ := bits.Mul64(counts.Mix(uint64(kind), value, 0, 0), HashedRows)
	e.Rows = append(e.Rows, uint32(row))
}

func (e *extractor) lemmaInput(t lemmaTable, w *Word) {
	id := lemmaID(w)
	if id >= t.size {
		id = uint64(w.UPOS)
	}
	e.Rows = append(e.Rows, uint32(t.first+id))
}

func (e *extractor) wordInputs(id int32, w *Word) {
	from := len(e.Rows)
	e.lemmaInput(ownLemmas, w)
	e.input(inFrequency, pack2(w.scoredAs(), coarse(w.Count)))
	e.input(inLemmaFrequency, uint64(coarse(w.LemmaCount)))
	e.input(inWordOdds, uint64(odds(w.firstP)))
	e.input(inGaps, pack2(w.Gaps, e.style))
	e.input(inTail, uint64(w.Tail))
	e.input(inPosition, pack2(uint8(min(e.before, 4)), uint8(min(e.after, 4))))
	e.input(inLength, uint64(w.length()))
	e.input(inWork, e.works.likeliest)
	e.input(inWorkFit, uint64(e.works.fitBin()))
	e.input(inSpread, uint64(e.works.spread))
	e.input(inSplit, uint64(w.split))
	e.input(inCaesura, pack2(w.Caesura, w.CaesuraAfter))
	for i := range e.around {
		e.neighbourInputs(&e.around[i])
	}
	if e.seesDocument() {
		e.documentInputs(id)
		e.spellingInputs(w)
	}
	e.Inputs[id] = span.Of(from, e.Rows)
}

// spellingInputs describes a lemma that has no row of its own.
func (e *extractor) spellingInputs(w *Word) {
	if id := lemmaID(w); id < firstLemmaID || id >= ownLemmas.size {
		e.input(inSuffix, counts.HashString(w.Name[max(0, len(w.Name)-3):]))
	}
	if w.Origin == chart.FromCompound {
		e.lemmaInput(ownLemmas, &e.Words[w.members[1]])
	}
}

func (e *extractor) neighbourInputs(n *neighbour) {
	k := n.class
	e.lemmaInput(nearLemmas, n.Word)
	if n.distance == 0 {
		e.lemmaInput(adjacentLemmas[n.side], n.Word)
	}
	if k.Form != 0 && n.verbs == 0 && n.Phase != model.Member {
		e.lemmaInput(verbLemmas, n.Word)
		e.input(inVerbForm, pack3(k.Group, k.Person, n.side))
	}
	if n.distance < 3 || n.Phase != model.Member {
		e.input(inNeighbourRole, pack4(n.role, n.side, min(3, n.distance), min(1, n.verbs)))
	}
	if n.Phase == model.Nominal {
		e.input(inNeighbourCase, pack4(k.Case, n.sure+2*n.apart, n.side, min(2, n.skipped)+3*min(1, n.verbs)))
		e.input(inNeighbourClass, pack4(k.Case, k.Gender, k.Number, 2*n.side+min(1, n.skipped)))
	}
}

func (e *extractor) nodeInputs(word, id int32, c *clause) {
	w, n, from := &e.Words[word], &e.Nodes[id], len(e.Rows)
	k := n.Class
	e.input(inClass, pack4(k.Case, k.Gender, k.Number, k.Person))
	e.input(inRole, uint64(roleOf(w, k)))
	e.input(inNodeOdds, uint64(odds(n.firstP/w.firstP)))
	e.input(inClassFrequency, pack2(min(5, coarse(n.Count)), min(8, below(n.Count, w.Count))))
	e.input(inGroupFrequency, pack2(min(3, coarse(n.inGroup)), min(8, below(n.inGroup, w.LemmaCount)/2)))
	e.input(inAgreeingNoun, pack2(c.noun, c.adjective))
	e.input(inAgreeingPronoun, pack2(c.pronoun, c.participle))
	e.input(inArguments, pack2(c.subject, c.object))
	e.input(inVerb, verbFormOf(c.verb, k))
	if doc := &e.document; e.seesDocument() && w.Phase == model.Nominal {
		e.input(inAgreeingLines, pack3(doc.previous.has(k), doc.next.has(k), doc.recurrences[word].gender(k.Gender)))
	}
	e.Inputs[e.NodeFactor(id)] = span.Of(from, e.Rows)

	from = len(e.Rows)
	e.lemmaInput(outputLemmas, w)
	e.input(outCase, pack2(k.Case, k.Person))
	e.input(outGender, pack2(k.Gender, k.Number))
	e.input(outRole, pack2(roleOf(w, k), w.scoredAs()))
	if e.seesDocument() {
		e.input(outClass, uint64(k.ID))
	}
	e.Outputs[id] = span.Of(from, e.Rows)
}

// addNetwork adds the network's score to the factor of each node that has inputs.
func (f *Field) addNetwork(weights *model.Weights) {
	width := weights.Width()
	f.layers = span.Resize(f.layers, 3*width)
	shared, hidden, output := f.layers[:width], f.layers[width:2*width], f.layers[2*width:]
	for id := range f.Words {
		if f.Inputs[id].Len() == 0 {
			continue
		}
		clear(shared)
		weights.AddRows(shared, span.Part(f.Rows, f.Inputs[id]))
		for n := f.Words[id].Nodes.From; n < f.Words[id].Nodes.To; n++ {
			copy(hidden, shared)
			clear(output)
			weights.AddRows(hidden, span.Part(f.Rows, f.Inputs[f.NodeFactor(n)]))
			weights.AddRows(output, span.Part(f.Rows, f.Outputs[n]))
			vec.Rectify(hidden)
			f.Factors[f.NodeFactor(n)].Score += vec.Dot(hidden, output)
		}
	}
}
