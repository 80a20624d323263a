package crf

import (
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

// A Survey is a sentence after its first pass, in plain numbers, for another model to give its opinion of. It has the
// words, nodes and bigrams of the sentence's graph, in their order, and nothing that the second pass concluded.
type Survey struct {
	Words   []SurveyedWord
	Nodes   []SurveyedNode
	Bigrams []SurveyedBigram
	// Places is the length of the first pass's reading, with the end of the line as its last word.
	Places int
	Works  [3]WorkChance // those that the text is most like
}

// A WorkChance is one of the corpus's works, with its probability.
type WorkChance struct {
	Work uint8
	P    float32
}

// TraitValues is how many values a trait can have. Their order and meaning are part of the format of a model that
// has learnt from surveys.
const TraitValues = 32

// A SurveyedWord is a candidate word, or a boundary of the line.
type SurveyedWord struct {
	Nodes, Bigrams span.Span
	// Lemma is the model's, or less than 0. A new compound has that of its last member, and its first in Member.
	Lemma, Member int32
	First, Last   int32 // the places of the reading that it begins and ends in
	P             float32
	Traits        [WordTraits]uint8
}

// The traits of a word.
const (
	WordOrigin = iota
	WordPhase
	WordUPOS
	WordCount
	WordLemmaCount
	WordAsHead     // the count of its lemma after a compound member
	WordSplit      // see Word.split
	WordOdds       // from the first pass
	WordFrame      // the gaps around it, and the line's style
	WordLength     // in letters
	WordMetre      // the caesuras at its ends
	WordOverlap    // how it lies over the reading; see placeWord
	WordFit        // how well its lemma suits the likely works
	WordSpread     // how many works have its lemma
	WordRecurs     // the mentions around with other endings, and with the same
	WordEndings    // how many other endings those have, and how many sentences there are around
	WordPriorOdds  // its probability out of context, for each letter
	WordMemberSize // the count of a new compound's first member
	WordTraits
)

// The values of the trait WordOverlap. The others are for words that share only one end with the reading, or none.
const (
	OnPath    = 0 // the first pass chose it
	SamePlace = 1 // it has the letters of a word that was chosen
)

// CertainOdds is the trait WordOdds of a word that every reading has.
const CertainOdds = 10

// A SurveyedNode is a word in one class.
type SurveyedNode struct {
	P, Cost float32 // its probability is given the word
	Class   uint16
	Traits  [NodeTraits]uint8
}

// The traits of a node.
const (
	NodeOdds = iota
	NodeCount
	NodeShare      // of its form's count
	NodeGroupCount // of its lemma in this gender or tense
	NodeGroupShare // of its lemma's count
	NodeSource
	NodeAround // its gender in the sentences around, and agreement with the two next to this
	NodeTraits
)

// A SurveyedBigram is a way into a word.
type SurveyedBigram struct {
	First  int32
	LogP   float32 // given the first word
	Traits [BigramTraits]uint8
}

// The traits of a bigram.
const (
	BigramCount = iota
	BigramJunction
	BigramSurprise // its count beside that of the rarer lemma
	BigramTraits
)

// leastP is added to a bigram's probability, so that the first pass rules nothing out.
const leastP = 1e-4

// Survey describes a sentence without running the second pass.
func (d *Decoder) Survey(to *Survey, s *Sentence, around Surroundings) {
	d.setReading(&s.Graph, s.Path)
	d.chooseWorks(s.Digest, around)
	d.document.set(&s.Graph, around)
	d.survey(to, s)
}

// survey describes the sentence whose context the extractor has.
func (e *extractor) survey(to *Survey, s *Sentence) {
	to.Words, to.Nodes = span.Resize(to.Words, len(s.Words)), span.Resize(to.Nodes, len(s.Nodes))
	to.Bigrams, to.Places = span.Resize(to.Bigrams, len(s.Bigrams)), len(s.Path)-1
	chances := e.sentenceChances()
	for i, left := 0, chances; i < len(to.Works); i++ {
		best := slices.Index(left[:], slices.Max(left[:]))
		to.Works[i], left[best] = WorkChance{e.works.works[best], float32(left[best])}, 0
	}
	place := 0
	for id := range int32(len(s.Words)) {
		w, made := &s.Words[id], &to.Words[id]
		*made = SurveyedWord{Nodes: w.Nodes, Bigrams: w.Bigrams, Lemma: w.Lemma, Member: model.NoLemma, P: w.firstP}
		place = s.placeWord(made, id, place)
		e.surveyWord(made, s, id, &chances)
		for n := w.Nodes.From; n < w.Nodes.To; n++ {
			to.Nodes[n] = e.surveyNode(id, w, &s.Nodes[n])
		}
		for k := w.Bigrams.From; k < w.Bigrams.To; k++ {
			to.Bigrams[k] = s.surveyBigram(&s.Bigrams[k])
		}
	}
}

// sentenceChances returns the probability of each likely work. The rare words of the sentence have no say, so that
// none vouches for itself.
func (e *extractor) sentenceChances() (chances [likelyWorks]float64) {
	const leastVoter = 13 // about a hundred occurrences
	scores := e.works.background
	for place := range e.reading {
		if e.reading[place].LemmaCount < leastVoter {
			continue
		}
		for i, lift := range &e.works.lifts[place] {
			scores[i] += float32(wordWeight * lift)
		}
	}
	top, sum := slices.Max(scores[:]), 0.0
	for i, score := range scores {
		chances[i] = exact.Exp(float64(max(score-top, -30)))
		sum += chances[i]
	}
	for i := range chances {
		chances[i] /= sum
	}
	return chances
}

// placeWord finds where in the reading a word lies, given the place of the word before it, and returns its own.
func (s *Sentence) placeWord(made *SurveyedWord, id int32, place int) int {
	w, reading := &s.Words[id], s.Path[1:]
	end := len(reading) - 1
	at := func(place int) *Word { return &s.Words[reading[place].Word] }
	if w.Phase == model.Boundary {
		if id > 0 {
			made.First, made.Last = int32(end), int32(end)
		}
		return place
	}
	for place+1 < end && at(place+1).Start <= w.Start && at(place+1).State <= w.State {
		place++
	}
	last := place
	for last+1 < end && at(last).End < w.End {
		last++
	}
	made.First, made.Last = int32(place), int32(last)
	sameStart, sameEnd := at(place).Start == w.Start, at(last).End == w.End
	switch {
	case reading[place].Word == id:
		made.Last, made.Traits[WordOverlap] = made.First, OnPath
	case sameStart && sameEnd && last == place:
		made.Traits[WordOverlap] = SamePlace
	default:
		made.Traits[WordOverlap] = 2 + bit(sameStart) + 2*bit(sameEnd) + 4*uint8(min(3, last-place))
	}
	return place
}

func (e *extractor) surveyWord(made *SurveyedWord, s *Sentence, id int32, chances *[likelyWorks]float64) {
	w, r, t := &s.Words[id], &e.document.recurrences[id], &made.Traits
	t[WordOrigin], t[WordPhase], t[WordUPOS] = uint8(w.scoredAs()), uint8(w.Phase), uint8(w.UPOS)
	t[WordFrame], t[WordEndings] = w.Gaps+4*uint8(s.style), r.otherEndings()+4*e.document.size
	if w.Phase == model.Boundary {
		return
	}
	t[WordCount], t[WordLemmaCount], t[WordAsHead] = uint8(w.Count), uint8(w.LemmaCount), uint8(w.asHead)
	t[WordSplit], t[WordOdds], t[WordLength] = w.split, max(odds(w.firstP), CertainOdds*bit(w.certain)), w.length()
	t[WordMetre], t[WordRecurs] = w.Caesura+4*w.CaesuraAfter, mass(r.other)+6*min(4, mass(r.same))
	t[WordPriorOdds] = uint8(min(TraitValues-1, max(0, -4*w.Prior/float32(w.length()+2))))
	if w.Origin == chart.FromCompound {
		first, head := &s.Words[w.members[0]], &s.Words[w.members[1]]
		made.Lemma, made.Member = head.Lemma, first.Lemma
		t[WordLemmaCount], t[WordMemberSize] = uint8(head.LemmaCount), uint8(first.LemmaCount)
	}
	if w.certain || w.Lemma < 0 {
		return
	}
	var lift shortProfile
	t[WordSpread] = 1 + coarse(counts.LevelOf(e.lift(&lift, w)))
	sum := 0.0
	for i, chance := range chances {
		if chance > 1e-3 {
			sum += float64(chance * exact.Exp(float64(lift[i])))
		}
	}
	t[WordFit] = 1 + uint8(min(max(float64(2*exact.Log(sum)), -10), 12)+10)
}

func (e *extractor) surveyNode(id int32, w *Word, n *Node) SurveyedNode {
	k, doc := n.Class, &e.document
	made := SurveyedNode{P: min(1, n.firstP/w.firstP), Cost: n.Cost, Class: k.ID}
	t := &made.Traits
	t[NodeOdds], t[NodeCount], t[NodeShare] = odds(made.P), coarse(n.Count), min(12, below(n.Count, w.Count))
	t[NodeGroupCount], t[NodeGroupShare] = coarse(n.inGroup), min(20, below(n.inGroup, w.LemmaCount))
	t[NodeSource] = uint8(n.Source) + 4*bit(n.Count > 0)
	if w.Phase == model.Nominal && k.Case != 0 && k.Case < morph.Cpd {
		t[NodeAround] = 1 + doc.recurrences[id].gender(k.Gender) + 4*max(doc.previous.has(k), doc.next.has(k))
	}
	return made
}

func (s *Sentence) surveyBigram(b *Bigram) SurveyedBigram {
	first, second := &s.Words[b.First], &s.Words[b.Second]
	p := b.P / first.firstP
	if first.Origin == chart.FromCompound { // the bigram is a copy of its last member's
		p *= compoundShare
	}
	if second.Origin == chart.FromCompound {
		p *= compoundShare
	}
	made := SurveyedBigram{First: b.First, LogP: float32(exact.Log(min(1, float64(p)) + leastP))}
	made.Traits[BigramCount] = uint8(b.count)
	made.Traits[BigramJunction] = uint8(b.kind) + 4*bit(b.writtenGap() == 0) + 8*bit(b.rule.Split == grid.Fused)
	made.Traits[BigramSurprise] = min(15, below(b.count, min(first.LemmaCount, second.LemmaCount))) + 16*bit(b.count == 0)
	return made
}
