package meaning

import (
	"cmp"
	"slices"
)

// A Choice is what a word is taken to mean.
type Choice struct {
	// LemmaID is 0 for a lemma that the corpus lacks, or has only as another sort of word.
	LemmaID     int
	UPOS        string
	Probability float32 // that it is this lexeme, if its lemma is right
	// Senses are those that annotators have given the lexeme, commonest first.
	Senses []Sense
	// Evidence is about how many words of the lexeme they labelled in texts of this kind.
	Evidence float32
	// Rivals are the next likeliest homonyms. Those that are missing have no LemmaID.
	Rivals [2]Rival
}

// A Rival is a homonym that was not chosen.
type Rival struct {
	LemmaID     int
	Probability float32
}

// leastRival is the probability below which a homonym is no rival.
const leastRival = 0.02

// A Sense is one value of WordSem: a number, or rarely several joined by commas.
type Sense struct {
	WordSem     string
	Probability float32 // here
	Share       float32 // among all the labelled words of the lexeme
}

// WordSem returns the likeliest sense, or "".
func (c *Choice) WordSem() string {
	var best Sense
	for _, s := range c.Senses {
		if s.Probability > best.Probability {
			best = s
		}
	}
	return best.WordSem
}

// topicMemory is how much of the text's embedding is left after one more word.
const topicMemory = 0.985

// A Reader reads the sentences of one text in order. It is not safe for concurrent use.
type Reader struct {
	model *Model

	// Of the text so far, with the older words fading:
	evidence [KindCount]float32
	sum      [Width]float32

	// Of the sentence at hand:
	words    []Token
	lemmas   []lemmaRecord
	contexts []string
	kinds    Kinds
	kind     Kind
	topic    [Width]float32

	problem Problem
}

// Reader returns a reader at the start of a text.
func (m *Model) Reader() *Reader {
	r := &Reader{model: m}
	r.problem.mask = uint64(len(m.Weights) - MaxCandidates - 1)
	r.Next(nil)
	return r
}

// Next moves on to a sentence, and keeps words until it is called again.
func (r *Reader) Next(words []Token) {
	r.words, r.lemmas, r.contexts = words, r.lemmas[:0], r.contexts[:0]
	for _, w := range words {
		record := r.model.lemma(w.Lemma)
		context := r.model.context(record)
		r.lemmas, r.contexts = append(r.lemmas, record), append(r.contexts, context)
		if context == "" {
			continue
		}
		for i := range r.sum {
			r.sum[i] = r.sum[i]*topicMemory + float32(int8(context[i]))
		}
		for k := range r.evidence {
			r.evidence[k] = r.evidence[k]*kindMemory + float32(int8(context[Width+k]))
		}
	}
	r.kinds, r.topic = kindsOf(&r.evidence), r.sum
	r.kind = r.kinds.Likeliest()
	normalise(r.topic[:])
}

// Kinds returns what kind of text this seems to be, up to the end of the sentence at hand.
func (r *Reader) Kinds() *Kinds { return &r.kinds }

// Choose returns the meaning of a word of the sentence at hand, counted from 0.
func (r *Reader) Choose(i int) Choice { return r.ChooseWith(i, nil) }

// partWeight is the power in which another model's probability for a part of speech counts.
const partWeight = 1.2

// ChooseWith is [Reader.Choose] with the logarithm of how likely each part of speech is for the word, up
// to a constant. partScore may be nil.
func (r *Reader) ChooseWith(i int, partScore func(upos string) float32) Choice {
	record := r.lemmas[i]
	scores := [MaxCandidates]float32{1}
	if p := r.Homonyms(i, -1); p != nil {
		scores = r.model.solve(p)
	}
	var room [MaxCandidates]int
	ranked := room[:0]
	for c := range record.lexemes() {
		if fits(record.lexeme(c), r.words[i].Use) {
			ranked = append(ranked, c)
		}
	}
	if len(ranked) == 0 {
		return Choice{}
	}
	if partScore != nil && len(ranked) > 1 {
		var room [MaxCandidates]float32
		reweighed := room[:len(ranked)]
		for k, c := range ranked {
			reweighed[k] = log(scores[c]+1e-9) + partWeight*partScore(PartsOfSpeech[record.lexeme(c).part()])
		}
		Softmax(reweighed)
		for k, c := range ranked {
			scores[c] = reweighed[k]
		}
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(scores[b], scores[a]) })
	lexeme := record.lexeme(ranked[0])
	choice := Choice{LemmaID: lexeme.id(), UPOS: PartsOfSpeech[lexeme.part()], Probability: scores[ranked[0]]}
	for k, c := range ranked[1:min(len(ranked), 1+len(choice.Rivals))] {
		if scores[c] >= leastRival*choice.Probability {
			choice.Rivals[k] = Rival{record.lexeme(c).id(), scores[c]}
		}
	}
	r.chooseSense(&choice, i, ranked[0])
	return choice
}

// Replace puts another reading in the place of word i, and returns the one that was there. The
// neighbours and the text keep the embedding that they had.
func (r *Reader) Replace(i int, other Token) (was Token) {
	was, r.words[i], r.lemmas[i] = r.words[i], other, r.model.lemma(other.Lemma)
	return was
}

// Count returns about how often the training corpus has the commonest lexeme of a word's lemma.
func (r *Reader) Count(i int) int {
	if r.lemmas[i] == "" {
		return 0
	}
	return int(r.lemmas[i].lexeme(0).total())
}

// ChooseSense is [Reader.Choose] for a word whose LemmaId is known.
func (r *Reader) ChooseSense(i, lemmaID int) Choice {
	choice := Choice{LemmaID: lemmaID, Probability: 1}
	for c := range r.lemmas[i].lexemes() {
		if lexeme := r.lemmas[i].lexeme(c); lexeme.id() == lemmaID {
			choice.UPOS = PartsOfSpeech[lexeme.part()]
			r.chooseSense(&choice, i, c)
		}
	}
	return choice
}

// fits keeps a verb's form from a noun, and a noun's from a verb.
func fits(lexeme lexemeRecord, use Use) bool {
	return lexeme.count(use) > 0 || (use == AsVerb) == (PartsOfSpeech[lexeme.part()] == "VERB")
}

func (r *Reader) chooseSense(choice *Choice, i, lexeme int) {
	senses := r.model.senses(r.lemmas[i].lexeme(lexeme))
	if senses == "" {
		return
	}
	scores := [MaxCandidates]float32{1}
	if p := r.Senses(i, lexeme, -1); p != nil {
		scores = r.model.solve(p)
	}
	var total float32
	for c := range senses.len() {
		total += senses.count(c)
	}
	choice.Senses = make([]Sense, senses.len())
	for c := range choice.Senses {
		choice.Senses[c] = Sense{r.model.labelName(senses.label(c)), scores[c], senses.count(c) / total}
	}
	for k, probability := range r.kinds {
		choice.Evidence += probability * min(senses.inKind(Kind(k)), maxEvidence)
	}
}

// maxEvidence keeps a kind that is well labelled but unlikely from counting for much.
const maxEvidence = 40
