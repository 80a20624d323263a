package service

import (
	"context"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/lexicon"
)

// LexemesOfReading returns the entries that the dictionaries have for a word found in a text.
func (s *Service) LexemesOfReading(_ context.Context, r *Reading) ([]lexicon.ID, error) {
	v := s.view()
	defer v.close()
	return v.lexemesNamed(r.Lemma, morph.ParseTag(r.Features))
}
