package crf

import (
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

func (e *extractor) baseOfWord(w *Word) {
	const commonLemmas = 1500
	origin := w.scoredAs()
	e.real(PriorSlot+uint32(origin), float64(w.Prior+10)/4)
	e.base(wordFrequency, pack3(origin, w.Phase, w.Count), 0)
	e.base(lemmaFrequency, pack3(w.Phase, coarse(w.Count), coarse(w.LemmaCount)), 0)
	e.base(wordLength, pack4(origin, w.length(), w.Gaps, min(3, coarse(w.Count))), 0)
	e.base(wordPOS, pack4(origin, w.Phase, w.UPOS, w.Gaps), uint64(min(2, w.Count)))
	e.base(splitRival, pack3(origin, min(8, coarse(w.LemmaCount)), min(8, w.split)), 0)
	if w.Lemma >= 0 && w.Lemma < commonLemmas {
		e.base(commonLemma, uint64(w.Lemma), uint64(w.Phase))
	}
}

// Expectation returns the logarithm of a smoothed count of a word in a class, less that of the word.
func Expectation(w *chart.Candidate, n *Node) float64 {
	if w.Lemma < 0 {
		return exact.Log(n.Class.Share+1e-6) / 2
	}
	x := float64((n.inGroup.Count() + 0.02 + float64(0.005*w.LemmaCount.Count())) * n.Class.GroupShare)
	return exact.Log((n.Count.Count() + float64(0.5*x)/(1+x)) / (w.Count.Count() + 0.5))
}

func (e *extractor) baseOfNode(w *Word, n *Node) {
	class, seen := uint64(n.Class.ID), bit(n.Count > 0)
	groupShare := below(n.inGroup, w.LemmaCount) / 2
	e.real(ExpectationSlot, Expectation(&w.Candidate, n)/2)
	e.base(classFrequency, pack3(coarse(n.Count), below(n.Count, w.Count), n.Source), 0)
	e.base(groupFrequency, pack4(min(8, coarse(n.inGroup)), groupShare, w.UPOS, seen), uint64(w.Phase))
	e.base(classPrior, class, pack3(seen, w.scoredAs(), w.UPOS))
	e.base(classEnding, class, pack4(w.Tail, w.BeforeTail, n.Source, seen))
}

// byChance returns how often two lemmas would be neighbours by chance, as a logarithm.
func (e *extractor) byChance(a, b *Word) float64 {
	const boundaryShare = -2 // lines have about seven words
	logCount := func(w *Word) float64 {
		if w.Phase == model.Boundary {
			return e.model.LogWords + boundaryShare
		}
		return w.LemmaCount.Log()
	}
	return logCount(a) + logCount(b) - e.model.LogWords
}

func (e *extractor) baseOfBigram(bigram *Bigram, a, b *Word) {
	gap, bound := bigram.writtenGap(), bit(a.Phase == model.Member)
	e.base(phasePair, pack4(a.Phase, b.Phase, gap, e.style), uint64(bit(bigram.rule.Split == grid.Fused)))
	if !bigram.excused() {
		last := bit(b.Phase == model.Boundary)
		e.real(PenaltySlot, -bigram.rule.PenaltyAt(bigram.gap, bigram.kind)/4)
		e.base(sandhiKind, pack4(bigram.kind, gap, e.style, bound), 0)
		e.base(sandhiChange, bigram.rule.ID, pack4(gap, bound, last, bit(e.style == grid.Divided)))
	}
	if a.Lemma != model.NoLemma && b.Lemma != model.NoLemma {
		chance := e.byChance(a, b)
		e.base(pairFrequency, pack3(coarse(bigram.count), uint8(min(max(chance, -10), 8)+10), bound), 0)
		if bigram.count > 0 {
			e.real(affinitySlot, (bigram.count.Log()-chance)/4)
		}
	}
	if b.Lemma >= 0 {
		e.base(headFrequency, pack4(bound, min(6, coarse(b.asHead)), below(b.asHead, b.LemmaCount), b.Phase), 0)
	}
	e.base(originPair, pack4(a.scoredAs(), b.scoredAs(), gap, bound), 0)
}

func (e *extractor) baseOfTransition(a, b *Word, x, y *model.Class) {
	agreement := pack2(bit(sameGender(x, y)), bit(x.Number == y.Number))
	e.base(classPair, uint64(x.ID), uint64(y.ID))
	e.base(casePair, pack4(roleOf(a, x), roleOf(b, y), x.Case, y.Case), agreement)
}
