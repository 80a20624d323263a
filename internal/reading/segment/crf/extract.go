package crf

import (
	"math/bits"

	"nirukta/internal/base/prefetch"
	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// An extractor gives the factors of a field their features.
type extractor struct {
	*Field
	model  *model.Model
	counts model.Counter
	closed int32 // the features that belong to a factor already

	// Only in the second pass:
	lexicalSlots                 uint64
	fetchedFeatures, fetchedRows int
	context
	document documentContext
}

// seesDocument reports whether the model has the features of set 2.
func (e *extractor) seesDocument() bool { return e.model.FeatureSet >= 2 }

func (e *extractor) base(t template, a, b uint64) {
	slot, _ := bits.Mul64(counts.Mix(uint64(t), a, b, 0), model.BaseSlots-firstHashedSlot)
	e.Features = append(e.Features, Feature{uint32(firstHashedSlot + slot), 1})
}

func (e *extractor) lexical(t template, a, b, c uint64) {
	slot, _ := bits.Mul64(counts.Mix(uint64(t), a, b, c), e.lexicalSlots)
	e.Features = append(e.Features, Feature{uint32(model.BaseSlots + slot), 1})
}

func (e *extractor) real(slot uint32, value float64) {
	e.Features = append(e.Features, Feature{slot, float32(value)})
}

// finish gives a factor the features added since the last.
func (e *extractor) finish(factor int32) {
	end := int32(len(e.Features))
	e.Factors[factor].Features, e.closed = span.Span{From: e.closed, To: end}, end
}

// extract makes f the field of a graph. What every reading shares gets no features.
func (e *extractor) extract(f *Field, g *Graph, second bool) {
	f.reset(g)
	e.Field, e.closed = f, 0
	e.fetchedFeatures, e.fetchedRows = 0, 0
	if second {
		f.Inputs = span.Resize(f.Inputs, len(g.Words)+len(g.Nodes))
		f.Outputs = span.Resize(f.Outputs, len(g.Nodes))
	}
	for id := range int32(len(g.Words)) {
		w := &g.Words[id]
		if w.Phase != model.Boundary && !w.settled() {
			e.extractWord(id, w, second)
		}
		for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
			if !w.settled() || !g.Words[g.Bigrams[k].First].settled() || w.Bigrams.Len() > 1 {
				e.extractBigram(k, second)
			}
		}
	}
}

// fetchAhead asks for the weights of the features and rows since the last call, which
// then arrive while other features are found.
func (e *extractor) fetchAhead(second bool) {
	w := &e.model.First
	if second {
		w = &e.model.Second
	}
	prefetch.Bytes(w.Linear, e.Features[e.fetchedFeatures:])
	prefetch.Rows(w.Rows, w.Width(), e.Rows[e.fetchedRows:])
	e.fetchedFeatures, e.fetchedRows = len(e.Features), len(e.Rows)
}

// settled reports whether every reading has the word, in one class.
func (w *Word) settled() bool { return w.certain && w.Nodes.Len() == 1 }

func (e *extractor) extractWord(id int32, w *Word, second bool) {
	if second {
		e.lookAround(w)
		e.wordInputs(id, w)
	}
	if !w.certain {
		e.baseOfWord(w)
		if second {
			e.lexicalOfWord(id, w)
		}
		if second && e.seesDocument() {
			e.documentOfWord(id, w)
		}
		e.finish(id)
	}
	for i := w.Nodes.From; i < w.Nodes.To; i++ {
		e.baseOfNode(w, &e.Nodes[i])
		if second {
			summary := e.lexicalOfNode(w, &e.Nodes[i])
			if e.seesDocument() {
				e.documentOfNode(id, w, e.Nodes[i].Class, &summary)
			}
			e.nodeInputs(id, i, &summary)
		}
		e.fetchAhead(second)
		e.finish(e.NodeFactor(i))
	}
}

func (e *extractor) extractBigram(k int32, second bool) {
	bigram := &e.Bigrams[k]
	a, b := &e.Words[bigram.First], &e.Words[bigram.Second]
	e.baseOfBigram(bigram, a, b)
	if second {
		e.lexicalOfBigram(bigram, a, b)
	}
	e.finish(e.bigramFactor(k))
	before, after, factor := e.NodesOf(bigram.First), e.NodesOf(bigram.Second), e.transitions[k]
	for i := range after {
		for j := range before {
			e.baseOfTransition(a, b, before[j].Class, after[i].Class)
			if second {
				e.lexicalOfTransition(a, b, &before[j], &after[i])
			}
			e.finish(factor)
			factor++
		}
	}
	e.fetchAhead(second)
}

// pack2, pack3 and pack4 join small values into one.
func pack2[A, B ~uint8](a A, b B) uint64 { return uint64(a) | uint64(b)<<8 }

func pack3[A, B, C ~uint8](a A, b B, c C) uint64 { return uint64(a) | uint64(b)<<8 | uint64(c)<<16 }

func pack4[A, B, C, D ~uint8](a A, b B, c C, d D) uint64 {
	return uint64(a) | uint64(b)<<8 | uint64(c)<<16 | uint64(d)<<24
}

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// coarse halves the number of levels above 4.
func coarse(l counts.Level) uint8 { return uint8(min(l, l/2+2)) }

// below is how many levels a part is under its whole.
func below(part, whole counts.Level) uint8 { return uint8(max(0, int(whole)-int(part))) }

// odds puts a probability into one of a few bins.
func odds(p float32) uint8 {
	bin := uint8(0)
	for _, bound := range [...]float32{0.003, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97} {
		bin += bit(p > bound)
	}
	return bin
}

// A role is a part of speech, with the forms and voices of the verb kept apart.
type role uint8

func roleOf(w *Word, k *model.Class) role {
	const firstOfVerbs, firstOfPhases = role(len(model.UPOSNames)), 32
	switch {
	case k.Form != 0:
		return firstOfVerbs + role(2*uint8(k.Form)+bit(k.Passive))
	case w.Phase >= model.Privative:
		return firstOfPhases + role(w.Phase)
	}
	return role(w.UPOS)
}

func sameGender(a, b *model.Class) bool {
	return a.Gender == b.Gender || a.Gender == morph.NoGender || b.Gender == morph.NoGender
}

func (w *Word) length() uint8 { return uint8(min(20, w.End-w.Start)) }

// scoredAs is the origin by which a word is scored: a vocabulary's words are guesses with a bonus.
func (w *Word) scoredAs() chart.Origin {
	if w.Origin == chart.FromDictionary || w.Origin == chart.FromUser {
		return chart.FromGuess
	}
	return w.Origin
}

// writtenGap is the gap as features see it: a hyphen counts as none, and punctuation as a space.
func (b *Bigram) writtenGap() grid.Gap { return min(b.gap, grid.Space) &^ grid.Hyphen }

// excused reports whether punctuation or a hyphen accounts for a lack of sandhi, which then says nothing.
func (b *Bigram) excused() bool { return b.kind != b.rule.Kind }
