package pipeline

import (
	"context"
	"math"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// A Reader reads text. It is safe for concurrent use.
type Reader struct {
	Analyzer *segment.Analyzer
	// Gloss, if set, returns a short meaning of an analysis's lemma, or the empty string.
	Gloss func(*segment.Analysis) (string, error)
}

// A Reading is a lemma and its features, as the segmenter finds them in a text.
type Reading struct {
	Form        script.Text    `json:"form"` // as it is spoken alone
	Lemma       script.Text    `json:"lemma"`
	UPOS        string         `json:"upos"`
	Features    string         `json:"features"`    // with every distinction that is known
	Description string         `json:"description"` // the features for people: loc. du. m.
	Gloss       string         `json:"gloss,omitempty"`
	Origin      segment.Origin `json:"origin"`
	Confidence  float64        `json:"confidence"` // the model's probability that it is right
}

// IsVerbal reports whether the lemma is a verb.
func (r *Reading) IsVerbal() bool {
	return strings.Contains(r.Features, "Person=") || strings.Contains(r.Features, "VerbForm=")
}

// Parts returns the preverbs and the root of a verb that has preverbs, and otherwise nothing:
// abhi and sic for abhiṣic.
func (r *Reading) Parts() []script.Text {
	if !r.IsVerbal() {
		return nil
	}
	verbs := verb.Parse(r.Lemma.SLP1())
	if len(verbs) == 0 || len(verbs[0].Preverbs) == 0 {
		return nil
	}
	var parts []script.Text
	for _, preverb := range verbs[0].Preverbs {
		parts = append(parts, script.FromSLP1(preverb))
	}
	return append(parts, script.FromSLP1(verbs[0].Root.Name))
}

func (r *Reader) reading(form script.Text, a *segment.Analysis) (reading Reading, err error) {
	reading = Reading{
		Form: form, Lemma: a.Lemma, UPOS: a.UPOS, Features: a.Tag.String(),
		Origin: a.Origin, Confidence: roundProbability(a.Probability),
	}
	if a.Origin == segment.Unknown {
		return reading, nil
	}
	reading.Description = a.Tag.Abbrev()
	if r.Gloss != nil {
		reading.Gloss, err = r.Gloss(a)
	}
	return reading, err
}

func roundProbability(p float64) float64 { return math.Round(1000*p) / 1000 }

// A Sentence is the best reading of a sentence.
type Sentence struct {
	Line   int         `json:"line"` // where it begins
	Text   script.Text `json:"text"`
	Tokens []Token     `json:"tokens"`

	Source segment.Sentence `json:"-"`
	draft  *segment.Draft
	tokens []segment.Token
}

// A Token is a run of letters as it is written, or punctuation, which has no words.
type Token struct {
	Text  script.Text `json:"text"`
	Words []Word      `json:"words"`
}

// A Word is a word or compound member, and the other likely readings that begin where it does.
type Word struct {
	Reading
	Offset       int       `json:"offset"` // in phonemes from the start of the sentence
	Alternatives []Reading `json:"alternatives"`
	// Members is empty, or the parts of a word that is also rightly read as two: a compound that is a
	// name, or a stem with -tā or -tva.
	Members []Reading `json:"members,omitempty"`
}

// CoNLLU returns the sentence in the conventions of the Digital Corpus of Sanskrit, with its text
// as its only comment.
func (s *Sentence) CoNLLU(to script.Scheme) *treebank.Sentence {
	sentence := segment.CoNLLU(s.tokens, to)
	sentence.SetMeta("text", s.Text.In(to))
	return sentence
}

// complete takes a sentence from its tokens to all that the options ask for.
func (r *Reader) complete(_ context.Context, s *Sentence, options *Options) (err error) {
	if options.CoNLLUOnly {
		return nil
	}
	s.Tokens = make([]Token, len(s.tokens))
	for i, t := range s.tokens {
		words := joinSuffixes(t.Words)
		s.Tokens[i] = Token{t.Text, make([]Word, len(words))}
		for k := range words {
			if s.Tokens[i].Words[k], err = r.word(&words[k]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *Reader) word(w *segment.Word) (word Word, err error) {
	word = Word{Offset: w.Offset, Alternatives: make([]Reading, len(w.Alternatives))}
	word.Reading, err = r.reading(w.Form, &w.Analysis)
	for i := 0; i < len(w.Alternatives) && err == nil; i++ {
		word.Alternatives[i], err = r.reading(w.Alternatives[i].Form, &w.Alternatives[i].Analysis)
	}
	for i := 0; i < len(w.Members) && err == nil; i++ {
		word.Members = append(word.Members, Reading{})
		word.Members[i], err = r.reading(w.Members[i].Form, &w.Members[i].Analysis)
	}
	return word, err
}
