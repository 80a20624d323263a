package meaning

import "math"

// A Problem is one choice among candidates, as features. A candidate's score is its prior, plus the
// weights at each row plus its own number, plus those of its shared features, plus the product of
// its vector and Dense.
type Problem struct {
	Candidates int
	Priors     [MaxCandidates]float32
	Vectors    [MaxCandidates]int // from 1; 0 for none
	// Shared are the features that a candidate has in common with those of other words.
	Shared [MaxCandidates][SharedCount]uint32
	Rows   []uint32
	Dense  [DenseWidth]float32

	mask uint64
	seed uint64
}

// SharedCount is how many shared features each candidate has.
const SharedCount = 6

// A template names a feature, and so keeps it apart from others that see the same values.
type template uint64

// The templates of features that belong to one lemma or lexeme.
const (
	bias          template = iota // nothing
	ownUse                        // the word's use
	ownTag                        // its case, number, gender and verbal features
	ownCase                       // its case alone
	ownNumber                     // its number alone
	ownVerbal                     // its verbal features alone
	ownForm                       // its form
	ownStem                       // its form less the ending
	lemmaBefore                   // the lemma before
	lemmaAfter                    // the lemma after
	lemmasAround                  // both of those
	useBefore                     // the lemma before, and the word's own use
	useAfter                      // the lemma after, and the word's own use
	secondBefore                  // the lemma before the one before
	secondAfter                   // the lemma after the one after
	tagsAround                    // the uses of the word and its neighbours, and which of them agree
	caseBefore                    // the case of the word before
	caseAfter                     // the case of the word after
	lemmaNear                     // each lemma within reach, wherever it stands
	lemmaAgreeing                 // each lemma within reach that agrees in case, number and gender
	kindOfText                    // the likeliest kind of text
	kindAndUse                    // that, and the word's own use
	firstShared                   // the shared features are numbered from here
)

// reach is how many words on each side count as near.
const reach = 8

func (p *Problem) add(t template, value uint64) {
	p.Rows = append(p.Rows, uint32(mix(p.seed+uint64(t), value)&p.mask))
}

func (p *Problem) share(candidate int, of uint64, values [SharedCount]uint64) {
	for i, value := range values {
		p.Shared[candidate][i] = uint32(mix(of<<8+uint64(firstShared)+uint64(i), value) & p.mask)
	}
}

// at returns a word of the sentence, or the zero Token beyond its ends.
func (r *Reader) at(i int) Token {
	if i < 0 || i >= len(r.words) {
		return Token{Use: UseCount}
	}
	return r.words[i]
}

func agree(a, b Token) uint64 {
	if a.Case != 0 && a.Use != InCompound && a.Case == b.Case && a.Number == b.Number && a.Gender == b.Gender {
		return 1
	}
	return 0
}

// surroundings codes the uses of a word and its neighbours, and which of them agree with it.
func (r *Reader) surroundings(i int) uint64 {
	w, before, after := r.words[i], r.at(i-1), r.at(i+1)
	return uint64(w.Use)<<16 | uint64(before.Use)<<12 | uint64(after.Use)<<8 | agree(w, before)<<1 | agree(w, after)
}

// describe fills in all that does not depend on the candidates.
func (r *Reader) describe(i int, seed uint64, candidates int) *Problem {
	p, w, before, after := &r.problem, r.words[i], r.at(i-1), r.at(i+1)
	p.Candidates, p.Rows, p.seed = candidates, p.Rows[:0], seed
	p.add(bias, 0)
	p.add(ownUse, uint64(w.Use))
	p.add(ownTag, mix(uint64(w.Case)<<32|uint64(w.Number)<<8|uint64(w.Gender), uint64(w.Verbal)))
	p.add(ownCase, uint64(w.Case))
	p.add(ownNumber, uint64(w.Number))
	if w.Use == AsVerb {
		p.add(ownVerbal, uint64(w.Verbal))
		p.add(ownStem, uint64(w.Stem))
	}
	p.add(ownForm, uint64(w.Form))
	p.add(lemmaBefore, before.Lemma)
	p.add(lemmaAfter, after.Lemma)
	p.add(lemmasAround, mix(before.Lemma, after.Lemma))
	p.add(useBefore, mix(before.Lemma, uint64(w.Use)<<8|uint64(before.Use)))
	p.add(useAfter, mix(after.Lemma, uint64(w.Use)))
	p.add(secondBefore, r.at(i-2).Lemma)
	p.add(secondAfter, r.at(i+2).Lemma)
	p.add(tagsAround, r.surroundings(i))
	p.add(caseBefore, uint64(before.Case))
	p.add(caseAfter, uint64(after.Case))
	p.add(kindOfText, uint64(r.kind))
	p.add(kindAndUse, uint64(r.kind)<<8|uint64(w.Use))
	for j := max(i-reach, 0); j <= min(i+reach, len(r.words)-1); j++ {
		if j == i {
			continue
		}
		p.add(lemmaNear, r.words[j].Lemma)
		if agree(w, r.words[j]) == 1 {
			p.add(lemmaAgreeing, r.words[j].Lemma)
		}
	}
	r.fillDense(i)
	return p
}

func log(x float32) float32 { return float32(math.Log(float64(x))) }

// bin groups counts: 0, 1, 2 to 3, 4 to 7 and so on, up to 256 and more.
func bin(count float32) uint64 {
	return uint64(min(max(math.Float32bits(count)>>23, 126)-126, 9))
}

// Homonyms returns the choice among the lexemes of a word's lemma, or nil if it has fewer than two.
// It lives until the next call. In training, right is the candidate that the word itself counts
// towards, and that count is taken away; otherwise it is -1.
func (r *Reader) Homonyms(i, right int) *Problem {
	record, w := r.lemmas[i], r.words[i]
	if record.lexemes() < 2 {
		return nil
	}
	p := r.describe(i, w.Lemma, record.lexemes())
	agreeing := uint64(0)
	for j := max(i-reach, 0); j <= min(i+reach, len(r.words)-1); j++ {
		if j != i && agree(w, r.words[j]) == 1 {
			agreeing |= 1 << r.partOf(j)
		}
	}
	for c := range p.Candidates {
		lexeme := record.lexeme(c)
		inUse, total := lexeme.count(w.Use), lexeme.total()
		if c == right {
			inUse, total = max(inUse-1, 0), max(total-1, 0)
		}
		p.Priors[c], p.Vectors[c] = 0.7*log(inUse+0.02*log(total+2)), lexeme.vector()
		use, around := uint64(w.Use), r.surroundings(i)
		p.share(c, uint64(lexeme.part()), [...]uint64{
			use<<16 | bin(inUse)<<8 | bin(total), // how often the lexeme is used so
			around,                               // the uses and the agreement of the neighbours
			mix(around&0xf0003, r.partOf(i-1)<<8|r.partOf(i+1)), // their parts of speech
			mix(use, agreeing), // those of the words that agree
			mix(r.at(i-1).Lemma, use<<8|uint64(r.at(i-1).Use)), // the lemma before
			mix(r.at(i+1).Lemma, use),                          // the lemma after
		})
	}
	return p
}

// partOf returns the usual part of speech of a word's lemma in its use.
func (r *Reader) partOf(i int) uint64 {
	if i < 0 || i >= len(r.words) || r.lemmas[i] == "" {
		return 0
	}
	return uint64(r.lemmas[i].lexeme(usual(r.lemmas[i], r.words[i].Use)).part())
}

// usual returns the lexeme that is commonest in a use.
func usual(record lemmaRecord, use Use) (best int) {
	for c := 1; c < record.lexemes(); c++ {
		if record.lexeme(c).count(use) > record.lexeme(best).count(use) {
			best = c
		}
	}
	return best
}

// Senses is [Reader.Homonyms] for the senses of the word as one of its lemma's lexemes.
func (r *Reader) Senses(i, lexeme, right int) *Problem {
	record, w := r.lemmas[i].lexeme(lexeme), r.words[i]
	senses := r.model.senses(record)
	if senses.len() < 2 {
		return nil
	}
	p := r.describe(i, mix(uint64(record.id()), 1), senses.len())
	for c := range p.Candidates {
		label, count := senses.label(c), senses.count(c)
		if c == right {
			count = max(count-1, 0)
		}
		p.Priors[c], p.Vectors[c] = 0.7*log(count+0.3), r.model.labelVector(label)
		p.share(c, uint64(len(PartsOfSpeech)+label), [...]uint64{
			r.at(i - 1).Lemma, // the lemma before
			r.at(i + 1).Lemma, // the lemma after
			uint64(r.kind),    // the kind of text
			mix(uint64(w.Case), uint64(w.Number)<<32|uint64(w.Verbal)), // the word's tag
			r.at(i - 2).Lemma, // the lemmas two away
			r.at(i + 2).Lemma,
		})
	}
	return p
}
