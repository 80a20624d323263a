package crf

import (
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

func (e *extractor) lexicalOfWord(id int32, w *Word) {
	lemma, phase, frequency := lemmaID(w), uint64(w.Phase), coarse(w.LemmaCount)
	e.real(firstWordSlot, exact.Log(float64(w.firstP)+1e-4)/4)
	e.lexical(lemmaWithGaps, lemma, phase, uint64(w.Gaps))
	e.lexical(wordForm, formID(w), 0, 0)
	e.lexical(rareWordLength, pack4(bit(w.Count > 0), frequency/2, w.length()/2, w.Gaps), 0, 0)
	e.lexical(firstPassOdds, pack3(odds(w.firstP), w.scoredAs(), min(2, w.Count)), 0, 0)
	e.real(workFitSlot, e.works.fit/2)
	e.lexical(workFit, pack3(e.works.fitBin(), frequency/2, e.works.informed), 0, 0)
	e.lexical(lemmaSpread, pack3(frequency, e.works.spread, w.Phase), 0, 0)
	e.lexical(lemmaInWork, lemma, phase, e.works.likeliest)
	e.lexical(wholeOrSplit, pack3(frequency, w.split, w.UPOS), 0, 0)
	if lemma < firstLemmaID {
		e.lexicalOfRareLemma(id, w)
		return
	}
	for i := range e.around {
		if n := &e.around[i]; n.id >= firstLemmaID {
			e.lexical(cooccurrence, lemma, n.id, 0)
		}
	}
}

// lexicalOfRareLemma describes a rare or new lemma by its first and last letters, and the words inside it.
func (e *extractor) lexicalOfRareLemma(id int32, w *Word) {
	name, origin := w.Name, w.scoredAs()
	for n := 1; n <= min(4, len(name)); n++ {
		e.lexical(lemmaSuffix, counts.HashString(name[len(name)-n:]), pack2(origin, bit(w.Phase == model.Member)), 0)
		e.lexical(lemmaPrefix, counts.HashString(name[:n]), uint64(origin), 0)
	}
	for side, inner := range e.innerWords(id) {
		if inner != nil {
			e.lexical(innerLemma, lemmaID(inner), uint64(side), uint64(origin))
		}
	}
}

// innerWords returns the longest known words inside a word: one that begins it, and one that ends it.
func (g *Graph) innerWords(id int32) (inner [2]*Word) {
	const reach = 16 // enough words on each side to hold those that overlap it
	w := &g.Words[id]
	longer := func(a, b *Word) bool { return b == nil || a.length() > b.length() }
	for i := max(0, id-reach); i < min(int32(len(g.Words)), id+reach); i++ {
		other := &g.Words[i]
		switch {
		case other.Lemma < 0 || i == id:
		case other.State == w.State && other.End < w.End && longer(other, inner[0]):
			inner[0] = other
		case other.Exit == w.Exit && other.State > w.State && longer(other, inner[1]):
			inner[1] = other
		}
	}
	return inner
}

// lexicalOfNode also returns what it has found of the node's clause.
func (e *extractor) lexicalOfNode(w *Word, n *Node) (c clause) {
	k, lemma, own := n.Class, lemmaID(w), roleOf(w, n.Class)
	// What a word is called in features that join it to others: its case, or its kind of form.
	function := pack3(k.Case, k.Person, role(bit(k.Case == 0))*own)
	e.real(firstNodeSlot, exact.Log(float64(n.firstP/w.firstP)+1e-4)/4)
	e.lexical(lemmaClass, lemma, uint64(k.ID), 0)
	e.lexical(formClass, formID(w), uint64(k.ID), 0)
	e.lexical(lemmaCase, lemma, uint64(k.Case), 0)
	e.lexical(lemmaGroup, lemma, uint64(k.Group), 0)
	e.lexical(lemmaGroupInWork, lemma, uint64(k.Group), e.works.likeliest)
	for i := range e.around {
		other, agrees := &e.around[i], uint8(0)
		if other.Phase == model.Nominal && w.Phase == model.Nominal {
			agrees = agreement(k, other)
		}
		c.note(k, other, agrees)
		e.lexicalOfNeighbour(w, k, function, other, agrees)
	}
	hasVerb := bit(c.verb != nil)
	if w.Phase != model.Nominal {
		e.lexical(undeclinedWord, lemma, function, pack3(c.subject, c.object, hasVerb))
		return c
	}
	agreeing := pack4(c.noun, c.adjective, c.pronoun, c.participle)
	e.lexical(caseInClause, pack4(c.subject, c.object, k.Gender, k.Case), verbFormOf(c.verb, k), 0)
	e.lexical(caseAndPredicate, pack4(k.Case, k.Gender, own, hasVerb), verbFormOf(c.predicate, k), 0)
	e.lexical(agreeingWords, agreeing, uint64(own), uint64(min(3, coarse(n.inGroup))))
	e.lexical(lemmaAndVerb, lemma, uint64(k.Case), verbFormOf(c.verb, k))
	if c.verb != nil {
		e.lexical(caseOfVerbLemma, pack4(c.subject, c.object, k.Case, bit(c.verb.class.Passive)), c.verb.id, 0)
	}
	return c
}

func (e *extractor) lexicalOfNeighbour(w *Word, k *model.Class, function uint64, n *neighbour, agrees uint8) {
	inCompound := w.Phase == model.Member || n.Phase == model.Member
	if n.distance < 2 || !inCompound {
		e.lexical(caseNearLemma, function, n.id, pack3(n.side, min(2, n.distance), n.Phase))
	}
	if inCompound {
		return
	}
	lemma, own := lemmaID(w), roleOf(w, k)
	between := pack4(n.side, min(3, n.skipped), min(1, n.verbs), n.apart)
	sameNumber := bit(k.Number == n.class.Number)
	switch {
	case w.Phase == model.Nominal && n.Phase == model.Nominal:
		e.lexical(agreementByRole, pack3(agrees, own, n.role), between, 0)
		e.lexical(caseNearCase, pack4(k.Case, n.cases, bit(sameGender(k, n.class)), sameNumber), between, 0)
		if agrees > 0 {
			e.lexical(agreeingLemmas, lemma, n.id, 0)
			e.lexical(lemmaAgreesWith, lemma, pack3(n.role, n.side, min(1, n.skipped)), 0)
			e.lexical(agreesWithLemma, n.id, pack3(own, n.side, min(1, n.skipped)), 0)
		}
	case w.Phase == model.Finite && n.Phase == model.Nominal:
		e.lexical(verbAgreement, pack4(k.Person, sameNumber, n.cases, bit(k.Passive)), between, 0)
		e.lexical(verbTakesCase, lemma, uint64(n.cases), 0)
	}
	if n.class.Form != 0 && w.Phase == model.Nominal && n.verbs == 0 {
		e.lexical(governedCase, function, n.id, uint64(n.role))
		e.lexical(caseNearVerbForm, pack2(k.Case, k.Gender), verbFormOf(n, k), between)
		if lemma >= firstLemmaID && n.id >= firstLemmaID {
			e.lexical(governedLemmaCase, lemma, n.id, pack2(k.Case, bit(n.class.Passive)))
		}
	}
}

func (e *extractor) lexicalOfBigram(bigram *Bigram, a, b *Word) {
	first, second, phases := lemmaID(a), lemmaID(b), pack2(a.Phase, b.Phase)
	fused := bigram.rule.Split == grid.Fused
	written := pack3(bigram.writtenGap(), bit(e.style == grid.Unspaced), bit(fused))
	e.lexical(lemmaPair, first, second, phases)
	e.lexical(firstLemmaAtGap, first, phases, written)
	e.lexical(secondLemmaAtGap, second, phases, written)
	if a.Phase != model.Boundary && b.Phase != model.Boundary {
		e.lexical(caesuraPhases, uint64(b.Caesura), phases, written)
		e.lexical(lemmaAtCaesura, uint64(b.Caesura), first, uint64(a.Phase))
		e.lexical(formAtCaesura, uint64(b.Caesura), formID(b), 0)
	}
	e.lexical(firstLemmaPaired, first, phases, uint64(min(2, bigram.count)))
	e.lexical(secondLemmaPaired, second, phases, uint64(min(2, bigram.count)))
	e.lexical(formPair, formID(a), formID(b), 0)
	bound := bit(a.Phase == model.Member)
	if e.seesDocument() && a.Phase.Need() != model.Anything && !b.certain {
		e.lexical(membersInWork, first, second, e.works.likeliest)
	}
	e.lexical(pairAndForms, pack4(coarse(bigram.count), coarse(a.Count), coarse(b.Count), bound), 0, 0)
	if !bigram.excused() && (bigram.kind != grid.Usual || fused) {
		e.lexical(sandhiAfterForm, bigram.rule.ID, formID(a), 0)
		e.lexical(sandhiBeforeLemma, bigram.rule.ID, second, 0)
	}
}

func (e *extractor) lexicalOfTransition(a, b *Word, from, to *Node) {
	first, second, x, y := lemmaID(a), lemmaID(b), from.Class, to.Class
	e.lexical(lemmaThenClass, first, uint64(y.ID), uint64(a.Phase))
	e.lexical(classThenLemma, second, uint64(x.ID), uint64(b.Phase))
	e.lexical(lemmaPairCases, first, second, pack3(x.Case, y.Case, y.Gender))
	if x.Case != 0 && y.Case != 0 {
		agree := bit(x.Case == y.Case) + 2*bit(x.Number == y.Number && sameGender(x, y))
		e.lexical(adjacentAgreeing, pack4(agree, roleOf(a, x), roleOf(b, y), b.Caesura), uint64(a.Phase), 0)
	}
	bound := a.Phase == model.Member
	if from.Count > 1 && (to.Count > 1 || b.Phase == model.Boundary) || a.Phase == model.Boundary && to.Count > 1 {
		together := e.counts.Level(model.EntryPairKey(model.EntryKey(a.Key, x.ID), model.EntryKey(b.Key, y.ID)))
		if together < model.LeastEntryPair {
			together = 0
		}
		e.lexical(entryPairCount, pack4(coarse(together), coarse(from.Count)/2, coarse(to.Count)/2, bit(bound)), 0, 0)
	}
	if bound && b.Lemma >= 0 {
		asHead := e.counts.Level(model.HeadKey(b.Lemma, y.Group))
		share := below(asHead, b.asHead)
		e.lexical(headGroupCount, pack4(min(6, coarse(asHead)), share, b.UPOS, bit(to.inGroup > 0)), 0, 0)
	}
}
