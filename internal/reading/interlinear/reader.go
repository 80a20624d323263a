package interlinear

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
)

// A Reader has what a text is read with.
type Reader struct {
	Edits kv.Reader
	// Segment returns a lattice. It is not called to complete a text, so a chapter needs no segmenter.
	Segment func(context.Context, string, script.Scheme, segment.Choices) (*pipeline.Segmentation, error)
	// Gloss fills what the words of a sentence lack of LemmaID, WordSem and Gloss. It is given the
	// sentences of a text in order.
	Gloss func(sentence []*correction.Word) error
	// Senses returns the word with each meaning that its lemma can have, the likeliest first.
	Senses func(correction.Word) ([]correction.Word, error)
}

// Complete lays the corrections over a text, and glosses it.
func (r *Reader) Complete(ctx context.Context, t *Text) error {
	finder := correction.NewFinder(r.Edits)
	for _, line := range t.Lines() {
		var words []*correction.Word
		for i := range line.Tokens {
			token := &line.Tokens[i]
			if err := token.correct(finder); err != nil {
				return err
			}
			for k := range token.Words {
				words = append(words, &token.Words[k].Word)
			}
		}
		if err := cmp.Or(ctx.Err(), r.Gloss(words)); err != nil {
			return err
		}
	}
	return nil
}

func (t *Token) correct(finder *correction.Finder) (err error) {
	if len(t.Words) == 0 {
		return nil
	}
	if t.Correction, err = finder.At(t.site); t.Correction == nil {
		return err
	}
	t.Words = WordsOf(t.Correction.Words)
	return nil
}

// WordsOf returns the words that a correction gives.
func WordsOf(given []correction.Word) (words []Word) {
	for _, w := range given {
		words = append(words, Word{Word: w, ownGloss: w.Gloss != ""})
	}
	return words
}

const (
	// MaxReadings is the most other readings that are offered for a token.
	MaxReadings = 9
	// Up to fewReadings, the list is filled with other tags of the same lemmas, however unlikely.
	fewReadings = 4
	// likelyGuess is the probability from which a reading with a guessed word is offered.
	likelyGuess = 0.01
)

// A Reading is one way to divide and tag a token.
type Reading struct {
	// Key names the reading in a [Change].
	Key         string  `json:"key"`
	Words       []Word  `json:"words"`
	Probability float64 `json:"probability"` // that of its least likely word
}

// Division returns the reading's words, with a hyphen after a member of a compound.
func (r Reading) Division() script.Text { return division(r.Words) }

// Differing returns the reading's words that are not among some others. A word whose lemma is among
// them has no gloss.
func (r Reading) Differing(others []Word) (words []Word) {
	for _, w := range r.Words {
		if slices.ContainsFunc(others, func(o Word) bool { return keyOf([]Word{o}) == keyOf([]Word{w}) }) {
			continue
		}
		if slices.ContainsFunc(others, func(o Word) bool { return o.Lemma == w.Lemma && o.Gloss == w.Gloss }) {
			w.Gloss = ""
		}
		words = append(words, w)
	}
	if len(words) == 0 {
		return r.Words
	}
	return words
}

// keyOf is the same for words that differ only in what the corpus does not tag.
func keyOf(words []Word) string {
	var parts []string
	for _, w := range words {
		tag := corpusTag(w.Tag())
		tag.Formation = ""
		parts = append(parts, w.Lemma.Canonical().SLP1()+":"+tag.String())
	}
	return strings.Join(parts, " ")
}

// An Examined token has what a reader can put in the place of its words, the likeliest first.
type Examined struct {
	Position
	Of       *Text
	Readings []Reading
	// Senses has, for each of the token's words, the word with each of its other meanings.
	Senses [][]correction.Word
}

// Examine returns a token of a completed text with its other readings and senses.
func (r *Reader) Examine(ctx context.Context, t *Text, at string) (*Examined, error) {
	p, err := t.Find(at)
	if err != nil {
		return nil, err
	}
	x := &Examined{Position: p, Of: t}
	for _, w := range p.Words {
		senses, err := r.Senses(w.Word)
		if err != nil {
			return nil, err
		}
		shown := func(s correction.Word) bool { return s.Gloss == w.Gloss }
		x.Senses = append(x.Senses, slices.DeleteFunc(senses, shown))
	}
	x.Readings, err = r.readings(ctx, p)
	return x, err
}

// neighbours is how many tokens on either side of one are read with it.
const neighbours = 8

// A stretch is the lattice of a token among its neighbours, and the token's phonemes in it.
type stretch struct {
	*pipeline.Segmentation
	start, end int
}

func (s stretch) holds(part *pipeline.Segment) bool {
	return s.start <= part.Offset && part.Offset < s.end
}

func (r *Reader) stretch(ctx context.Context, p Position, choices segment.Choices) (s stretch, err error) {
	tokens := p.Line.Tokens
	at := slices.IndexFunc(tokens, func(t Token) bool { return t.At == p.At })
	var text strings.Builder
	var from, to int // the token's bytes in text
	for i := max(0, at-neighbours); i < min(len(tokens), at+1+neighbours); i++ {
		if i == at {
			from, to = text.Len(), text.Len()+len(p.Text.SLP1())
		}
		text.WriteString(tokens[i].Text.SLP1() + " ")
	}
	s.Segmentation, err = r.Segment(ctx, script.FromSLP1(text.String()).String(), script.IAST, choices)
	if err != nil {
		return s, err
	}
	next := 0
	for i, phoneme := range s.Phonemes {
		next += max(0, strings.Index(text.String()[next:], phoneme.Text.SLP1()))
		if next < from {
			s.start = i + 1
		}
		if next < to {
			s.end = i + 1
		}
		next = min(text.Len(), next+len(phoneme.Text.SLP1()))
	}
	return s, nil
}

// divisions returns the likeliest divisions of a token, with its neighbours held to their best.
func (r *Reader) divisions(ctx context.Context, p Position) (all [][]*pipeline.Segment, err error) {
	const most = 12
	free, err := r.stretch(ctx, p, segment.Choices{})
	if err != nil {
		return nil, err
	}
	best, err := free.Solutions(1)
	if len(best) == 0 {
		return nil, err
	}
	var held segment.Choices
	for _, part := range best[0].Segments {
		if !free.holds(part) {
			held.Select = append(held.Select, part.ID)
		}
	}
	narrowed, err := r.stretch(ctx, p, held)
	if err != nil {
		return nil, err
	}
	solutions, err := narrowed.Solutions(most)
	for _, solution := range solutions {
		all = append(all, slices.DeleteFunc(solution.Segments, func(s *pipeline.Segment) bool { return !narrowed.holds(s) }))
	}
	return all, err
}

// readings gives each division with its best analyses, and with one of them changed at a time.
func (r *Reader) readings(ctx context.Context, p Position) (all []Reading, err error) {
	divisions, err := r.divisions(ctx, p)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{keyOf(p.Words): true}
	for _, parts := range divisions {
		for changed, part := range parts {
			for analysis := range part.Analyses {
				reading, known := readingOf(parts, changed, analysis)
				if (known || reading.Probability >= likelyGuess) && !seen[reading.Key] {
					all, seen[reading.Key] = append(all, reading), true
				}
			}
		}
	}
	slices.SortStableFunc(all, func(a, b Reading) int { return cmp.Compare(b.Probability, a.Probability) })
	var shown []Reading
	for _, reading := range all {
		sameLemmas := slices.EqualFunc(reading.Words, p.Words, func(a, b Word) bool { return a.Lemma == b.Lemma })
		if reading.Probability > 0 || len(shown) < fewReadings && sameLemmas {
			shown = append(shown, reading)
		}
	}
	return shown[:min(len(shown), MaxReadings)], nil
}

// readingOf takes one analysis of the changed segment, and the first of each other. It also reports
// whether a lexicon vouches for them all.
func readingOf(parts []*pipeline.Segment, changed, analysis int) (reading Reading, known bool) {
	reading.Probability, known = 1, true
	for i, part := range parts {
		a := part.Analyses[0]
		if i == changed {
			a = part.Analyses[analysis]
		}
		known = known && a.Origin != segment.Guessed && a.Origin != segment.Unknown
		reading.Words = append(reading.Words, analysedWord(a))
		reading.Probability = min(reading.Probability, a.Confidence)
	}
	reading.Key = keyOf(reading.Words)
	return reading, known
}
