package service

import (
	"context"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/pipeline"
)

// MaxAnalyzeBytes is the most text that [Service.Analyze] takes. A stream has no such limit.
const MaxAnalyzeBytes = 256 << 10

// The options and results of analysis.
type (
	AnalyzeOptions   = pipeline.Options
	AnalyzedSentence = pipeline.Sentence
	AnalyzedToken    = pipeline.Token
	AnalyzedWord     = pipeline.Word
	Reading          = pipeline.Reading
)

// Analyze returns the best reading of each sentence of a text.
func (s *Service) Analyze(ctx context.Context, text string, from script.Scheme,
	options AnalyzeOptions) ([]AnalyzedSentence, error) {
	if err := limit.Check("the length of a text to analyze", len(text), MaxAnalyzeBytes, "bytes"); err != nil {
		return nil, err
	}
	var all []AnalyzedSentence
	scanner := textio.NewScanner("the text", strings.NewReader(text))
	lines := script.NewLines(scanner, schemeOfText(text, from), from == script.Auto, func(textio.Problem) {})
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

// AnalyzeStream analyses lines as [pipeline.Reader.Stream] does, with the words of the store.
func (s *Service) AnalyzeStream(ctx context.Context, lines *script.Lines, options AnalyzeOptions,
	emit func(s *AnalyzedSentence, more bool) error) error {
	r, err := s.textReader(ctx, options.Model)
	if err != nil {
		return err
	}
	defer r.close()
	return r.Stream(ctx, lines, options, emit)
}
