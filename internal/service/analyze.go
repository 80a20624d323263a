package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

// MaxAnalyzeBytes is the most text that [Service.Analyze] takes. A stream has no such limit.
const MaxAnalyzeBytes = 256 << 10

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

func (r *textReader) reading(form script.Text, a *segment.Analysis, glossed bool) (reading Reading, err error) {
	reading = Reading{
		Form: form, Lemma: a.Lemma, UPOS: a.UPOS, Features: a.Tag.String(), Description: a.Tag.Abbrev(),
		Origin: a.Origin, Confidence: roundProbability(a.Probability),
	}
	if a.Origin == segment.Unknown {
		reading.Description = ""
	}
	if glossed {
		reading.Gloss, err = r.gloss(a)
	}
	return reading, err
}

func roundProbability(p float64) float64 { return math.Round(1000*p) / 1000 }

// An AnalyzedSentence is the best reading of a sentence.
type AnalyzedSentence struct {
	Line   int             `json:"line"` // where it begins
	Text   script.Text     `json:"text"`
	Tokens []AnalyzedToken `json:"tokens"`

	source segment.Sentence
	tokens []segment.Token
}

// An AnalyzedToken is a run of letters as it is written, or punctuation, which has no words.
type AnalyzedToken struct {
	Text  script.Text    `json:"text"`
	Words []AnalyzedWord `json:"words"`
}

// An AnalyzedWord is a word or compound member, and the other likely readings that begin where it does.
type AnalyzedWord struct {
	Reading
	Offset       int       `json:"offset"` // in phonemes from the start of the sentence
	Alternatives []Reading `json:"alternatives"`
}

// CoNLLU returns the sentence in the conventions of the Digital Corpus of Sanskrit, with its text
// as its only comment.
func (s *AnalyzedSentence) CoNLLU(to script.Scheme) *treebank.Sentence {
	sentence := segment.CoNLLU(s.tokens, to)
	sentence.SetMeta("text", s.Text.In(to))
	return sentence
}

// AnalyzeOptions say how to read a text.
type AnalyzeOptions struct {
	// Lines makes one sentence of each line that is not blank. Otherwise sentences end at daṇḍas
	// and full stops.
	Lines bool
	// CoNLLUOnly leaves Tokens empty, and so saves the work of glosses and descriptions.
	CoNLLUOnly bool
	// Model replaces the built-in one.
	Model *segment.Model
}

// Analyze returns the best reading of each sentence of a text.
func (s *Service) Analyze(ctx context.Context, text string, from script.Scheme, options AnalyzeOptions) ([]AnalyzedSentence, error) {
	if err := limit.Check("the length of a text to analyze", len(text), MaxAnalyzeBytes, "bytes"); err != nil {
		return nil, err
	}
	var all []AnalyzedSentence
	lines := script.NewLines(textio.NewScanner("the text", strings.NewReader(text)), schemeOfText(text, from), from == script.Auto, func(textio.Problem) {})
	err := s.AnalyzeStream(ctx, lines, options, func(sentence *AnalyzedSentence, _ bool) error {
		all = append(all, *sentence)
		return nil
	})
	return all, err
}

func schemeOfText(text string, from script.Scheme) script.Scheme {
	if from == script.Auto {
		return script.Likeliest(text)
	}
	return from
}

// AnalyzeStream analyses lines on every core, and hands each sentence to emit, in order and from
// one goroutine at a time. It tells emit whether more has been read already; if not, the next
// sentence may be long in coming. Memory does not grow with the text.
func (s *Service) AnalyzeStream(ctx context.Context, lines *script.Lines, options AnalyzeOptions, emit func(s *AnalyzedSentence, more bool) error) error {
	r, err := s.textReader(ctx, options.Model)
	if err != nil {
		return err
	}
	defer r.close()

	type job struct {
		AnalyzedSentence
		turn segment.Turn
		done chan error
	}
	working, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	cores := runtime.GOMAXPROCS(0)
	jobs, inOrder := make(chan *job, 16*cores), make(chan *job, 32*cores)
	var group sync.WaitGroup
	for range cores {
		group.Go(func() {
			for j := range jobs {
				j.done <- r.analyze(working, &j.AnalyzedSentence, j.turn, options)
			}
		})
	}
	group.Go(func() {
		for j := range inOrder {
			if err := <-j.done; err != nil {
				stop(err)
			} else if working.Err() == nil {
				if err := emit(&j.AnalyzedSentence, len(inOrder) > 0); err != nil {
					stop(err)
				}
			}
		}
	})
	var thread segment.Thread
	err = eachSentence(working, lines, options.Lines, func(sentence segment.Sentence) {
		j := &job{AnalyzedSentence{Line: sentence.Line, Text: sentence.Text, source: sentence}, thread.Next(), make(chan error, 1)}
		inOrder <- j
		jobs <- j
	})
	close(jobs)
	close(inOrder)
	group.Wait()
	return cmp.Or(context.Cause(working), err)
}

func eachSentence(ctx context.Context, lines *script.Lines, byLine bool, visit func(segment.Sentence)) error {
	var splitter segment.Splitter
	for number := 1; ctx.Err() == nil && lines.Scan(); number++ {
		text := script.FromSLP1(strings.TrimSpace(lines.Reading().Text.SLP1()))
		if !byLine {
			for _, sentence := range splitter.Add(text, number) {
				visit(sentence)
			}
		} else if !text.IsZero() {
			visit(segment.Sentence{Text: text, Line: number})
		}
	}
	for _, sentence := range splitter.End() {
		visit(sentence)
	}
	return lines.Err()
}

func (r *textReader) analyze(ctx context.Context, s *AnalyzedSentence, turn segment.Turn, options AnalyzeOptions) (err error) {
	s.tokens, err = r.AnalyzeTurn(ctx, s.Text, turn)
	if _, tooLong := errors.AsType[*limit.Error](err); tooLong {
		return fmt.Errorf("line %d: %w", s.Line, err)
	}
	if err != nil || options.CoNLLUOnly {
		return err
	}
	s.Tokens = make([]AnalyzedToken, len(s.tokens))
	for i, t := range s.tokens {
		s.Tokens[i] = AnalyzedToken{t.Text, make([]AnalyzedWord, len(t.Words))}
		for k := range t.Words {
			if s.Tokens[i].Words[k], err = r.word(&t.Words[k]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *textReader) word(w *segment.Word) (word AnalyzedWord, err error) {
	word = AnalyzedWord{Offset: w.Offset, Alternatives: make([]Reading, len(w.Alternatives))}
	word.Reading, err = r.reading(w.Form, &w.Analysis, true)
	for i := 0; i < len(w.Alternatives) && err == nil; i++ {
		word.Alternatives[i], err = r.reading(w.Alternatives[i].Form, &w.Alternatives[i].Analysis, true)
	}
	return word, err
}
