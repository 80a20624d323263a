package service

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/typed"
)

// The types of package typed.
type (
	SandhiOptions = typed.Options
	Sandhi        = typed.Sandhi
	SandhiJoint   = typed.Joint
	SandhiOutcome = typed.Outcome
)

// Sandhi joins words, with what the built-in model knows of them.
func (s *Service) Sandhi(ctx context.Context, words []string, from script.Scheme, opts SandhiOptions) (*Sandhi, error) {
	return typed.Join(ctx, words, from, opts, modelReadings)
}

// modelReadings is the built-in model's [typed.Readings].
func modelReadings(form script.Text) ([]typed.Reading, error) {
	analyses, err := modelAnalyses(form)
	readings := make([]typed.Reading, len(analyses))
	for i, a := range analyses {
		readings[i] = typed.Reading{Lemma: a.Lemma, Tag: a.Tag, AttestedOnly: a.AttestedOnly}
	}
	return readings, err
}
