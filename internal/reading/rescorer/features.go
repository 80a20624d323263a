package rescorer

import (
	"nirukta/internal/base/neural"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/model"
)

// The rows of the table of inputs, which are added to the encoder's embedding of a word.
const (
	traitInputs = 0
	classInputs = traitInputs + crf.WordTraits*crf.TraitValues
	workInputs  = classInputs + encoder.Classes
	lemmaInputs = workInputs + model.MaxWorks
	ownLemmas   = 10_000 // the commonest
	// The first member of a new compound has a row of its own.
	memberInputs = lemmaInputs + ownLemmas
	ownMembers   = 1000
	inputRows    = memberInputs + ownMembers
)

// The rows of the table of outputs, whose sum is the vector of a node.
const (
	traitOutputs  = 0
	classOutputs  = traitOutputs + crf.NodeTraits*crf.TraitValues
	caseOutputs   = classOutputs + encoder.Classes
	genderOutputs = caseOutputs + 16
	groupOutputs  = genderOutputs + 16
	oddsOutput    = groupOutputs + 256 // multiplied by the logarithm of the first pass's probability
	outputRows    = oddsOutput + 1
)

// The rows of the table of bigrams.
const (
	oddsPair = crf.BigramTraits * crf.TraitValues
	pairRows = oddsPair + 1
)

func lookup(into, row int32, weight float32) neural.Lookup {
	return neural.Lookup{Into: into, Row: row, Weight: weight}
}

// gather lists the features of the passages, and returns the place after their last line.
func (p *pass) gather(passages [][]line, batch *neural.Batch) (at placedLine) {
	p.bag.Reset()
	p.lines, p.words, p.mixes, p.firsts = p.lines[:0], p.words[:0], p.mixes[:0], p.firsts[:0]
	p.lasts, p.outs, p.through = p.lasts[:0], p.outs[:0], p.through[:0]
	for i, passage := range passages {
		before := 0
		for k := range passage {
			at.line = &passage[k]
			p.lines = append(p.lines, at)
			for id := range int32(len(at.Words)) {
				p.describeWord(at, id)
				p.describeChoices(at, id)
			}
			p.place(at, func(place int32) int32 { return int32(batch.Row(i, before+int(place))) })
			before += at.Places
			at.word += int32(len(at.Words))
			at.node += int32(len(at.Nodes))
			at.bigram += int32(len(at.Bigrams))
		}
	}
	return at
}

// place ties a line's words to the rows of the reading. Each of those is the mean of the words that have its letters.
func (p *pass) place(l placedLine, rowOf func(place int32) int32) {
	first := len(p.mixes)
	for id := range int32(len(l.Words)) {
		w, row := &l.Words[id], l.word+id
		p.firsts = append(p.firsts, lookup(row, rowOf(w.First), 1))
		p.lasts = append(p.lasts, lookup(row, rowOf(w.Last), 1))
		if id > 0 && w.Traits[crf.WordOverlap] <= crf.SamePlace {
			p.mixes = append(p.mixes, lookup(rowOf(w.First), row, w.P))
		}
	}
	for rest := p.mixes[first:]; len(rest) > 0; {
		n, sum := 0, float32(0)
		for ; n < len(rest) && rest[n].Into == rest[0].Into; n++ {
			sum += rest[n].Weight
		}
		for i := range n {
			rest[i].Weight /= sum
		}
		rest = rest[n:]
	}
}

func (p *pass) describeWord(l placedLine, id int32) {
	const leastClass, leastWork = 0.02, 0.05
	w, row, spelt := &l.Words[id], l.word+id, l.spelt[id]
	for trait, value := range w.Traits {
		if value != 0 {
			p.words = append(p.words, lookup(row, int32(traitInputs+trait*crf.TraitValues)+int32(value), 1))
		}
	}
	for _, work := range l.Works {
		if work.P >= leastWork {
			p.words = append(p.words, lookup(row, workInputs+int32(work.Work), work.P))
		}
	}
	if model.Phase(w.Traits[crf.WordPhase]) == model.Boundary {
		return
	}
	if p.forgets() {
		spelt.Lemma, spelt.Form = 0, 0
	} else {
		p.addLemma(row, w.Lemma, w.Traits[crf.WordLemmaCount], lemmaInputs, ownLemmas)
		p.addLemma(row, w.Member, w.Traits[crf.WordMemberSize], memberInputs, ownMembers)
	}
	p.bag.AddSpelt(row, &spelt)
	for _, n := range l.Nodes[w.Nodes.From:w.Nodes.To] {
		if n.P >= leastClass && int(n.Class) < len(p.classes) {
			k := &p.classes[n.Class]
			p.bag.AddTag(row, k.inputs, n.P)
			p.words = append(p.words, lookup(row, classInputs+k.coarse, n.P))
		}
	}
}

// forgets reports whether training shows the next word as if its lemma were rare.
func (p *pass) forgets() bool {
	return p.noise.rareWords > 0 && p.tape.Random.Float32() < p.noise.rareWords
}

func (p *pass) addLemma(row, lemma int32, count uint8, table, size int32) {
	if lemma >= 0 && lemma < size && count >= leastLemma {
		p.words = append(p.words, lookup(row, table+lemma, 1))
	}
}

// describeChoices lists the features of a word's nodes and of the bigrams that enter it.
func (p *pass) describeChoices(l placedLine, id int32) {
	w := &l.Words[id]
	for i := w.Nodes.From; i < w.Nodes.To && !settled(w); i++ {
		n, row := &l.Nodes[i], l.node+i
		for trait, value := range n.Traits {
			p.outs = append(p.outs, lookup(row, int32(traitOutputs+trait*crf.TraitValues)+int32(value), 1))
		}
		p.outs = append(p.outs, lookup(row, oddsOutput, logOf(n.P)/3))
		if int(n.Class) < len(p.classes) {
			for _, output := range p.classes[n.Class].outputs {
				p.outs = append(p.outs, lookup(row, output, 1))
			}
		}
	}
	for k := w.Bigrams.From; k < w.Bigrams.To && !sure(w); k++ {
		b, row := &l.Bigrams[k], l.bigram+k
		for trait, value := range b.Traits {
			p.through = append(p.through, lookup(row, int32(trait*crf.TraitValues)+int32(value), 1))
		}
		p.through = append(p.through, lookup(row, oddsPair, b.LogP/3))
	}
}

func certain(w *crf.SurveyedWord) bool {
	return w.Traits[crf.WordOdds] == crf.CertainOdds || model.Phase(w.Traits[crf.WordPhase]) == model.Boundary
}

// settled reports whether every reading has a word, in one class.
func settled(w *crf.SurveyedWord) bool { return certain(w) && w.Nodes.Len() == 1 }

// sure reports whether every reading has a word, and enters it in one way.
func sure(w *crf.SurveyedWord) bool { return certain(w) && w.Bigrams.Len() == 1 }

func logOf(p float32) float32 { return float32(exact.Log(float64(p) + 1e-4)) }
