package service

import (
	"context"
	"errors"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/service/access"
)

// A word of the user's own lexicon, and how it is inflected.
type (
	AcceptedStem = pipeline.AcceptedStem
	StemKind     = pipeline.StemKind
)

// The kinds of stem.
const (
	MasculineStem    = pipeline.MasculineStem
	FeminineStem     = pipeline.FeminineStem
	NeuterStem       = pipeline.NeuterStem
	AdjectiveStem    = pipeline.AdjectiveStem
	IndeclinableStem = pipeline.IndeclinableStem
	VerbStem         = pipeline.VerbStem
)

// AcceptStem adds a stem to the user's own lexicon, so that all its forms are recognised from then
// on. Accepting it again changes nothing; a noun of two genders is accepted once for each.
func (s *Service) AcceptStem(ctx context.Context, stem string, from script.Scheme, k StemKind) (AcceptedStem, error) {
	if _, err := access.Editor(ctx, ""); err != nil {
		return AcceptedStem{}, err
	}
	text, err := pipeline.ParseStem(stem, from)
	accepted := AcceptedStem{Stem: text, Kind: k}
	if err == nil {
		err = accepted.Check()
	}
	if err != nil {
		return AcceptedStem{}, err
	}
	return accepted, s.edit(ctx, func(_ *view, edits kv.ReadWriter) error { return pipeline.AcceptStem(edits, accepted) })
}

// ForgetStem takes a stem out of the user's own lexicon, in all its kinds, and returns them.
func (s *Service) ForgetStem(ctx context.Context, stem string, from script.Scheme) (gone []AcceptedStem, err error) {
	if _, err := access.Editor(ctx, ""); err != nil {
		return nil, err
	}
	text, err := pipeline.ParseStem(stem, from)
	if err != nil {
		return nil, err
	}
	err = s.edit(ctx, func(_ *view, edits kv.ReadWriter) error {
		gone, err = pipeline.ForgetStem(edits, text)
		if err == nil && len(gone) == 0 {
			return notFound("%s is not an accepted stem; `nirukta stems` lists them", text)
		}
		return err
	})
	return gone, err
}

// Stems returns the user's own lexicon in alphabetical order.
func (s *Service) Stems(ctx context.Context) ([]AcceptedStem, error) {
	v := s.view()
	defer v.close()
	stems, err := pipeline.Stems(v.edits)
	slices.SortStableFunc(stems, func(a, b AcceptedStem) int { return script.Compare(a.Stem, b.Stem) })
	return stems, errors.Join(err, ctx.Err())
}

// checkStems verifies that the grammar can inflect each accepted stem.
func checkStems(_ context.Context, c *checker) error {
	const name = "accepted stems"
	if !c.wants(name) {
		return nil
	}
	stems, err := pipeline.Stems(c.edits)
	for _, a := range stems {
		if err := a.Check(); err != nil {
			c.faults(name)(err.Error())
		}
	}
	return err
}
