package meaning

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
}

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
func (r *Reader) Choose(i int) Choice {
	record := r.lemmas[i]
	if record == "" {
		return Choice{}
	}
	best, probability := 0, float32(1)
	if p := r.Homonyms(i, -1); p != nil {
		scores := r.model.solve(p)
		best = -1
		for c := range p.Candidates {
			if fits(record.lexeme(c), r.words[i].Use) && (best < 0 || scores[c] > probability) {
				best, probability = c, scores[c]
			}
		}
	}
	if best < 0 || !fits(record.lexeme(best), r.words[i].Use) {
		return Choice{}
	}
	lexeme := record.lexeme(best)
	choice := Choice{LemmaID: lexeme.id(), UPOS: PartsOfSpeech[lexeme.part()], Probability: probability}
	r.chooseSense(&choice, i, best)
	return choice
}

// ChooseInstead returns the meaning that another reading would have in the place of word i.
func (r *Reader) ChooseInstead(i int, other Token) Choice {
	word, record := r.words[i], r.lemmas[i]
	r.words[i], r.lemmas[i] = other, r.model.lemma(other.Lemma)
	choice := r.Choose(i)
	r.words[i], r.lemmas[i] = word, record
	return choice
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
