package service

import (
	"context"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/typed"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/lookup"
)

// A StemGuess is a stem of which a form may be a case.
type StemGuess struct {
	Stem script.Text `json:"stem"`
	// Lexemes are the loaded dictionaries' entries for the stem. Most guesses have none.
	Lexemes []lexicon.ID `json:"lexemes"`
	// Probability compares the guesses by their shape alone.
	Probability float64           `json:"probability"`
	Analyses    []lookup.Analysis `json:"analyses"` // likeliest first
}

// minGuess is the probability below which a stem that no dictionary has is not worth showing.
const minGuess = 1e-6

// Guess proposes stems for a declined form: first those that a loaded dictionary has, and then the
// others, likeliest first. A form has a few dozen at most.
func (s *Service) Guess(ctx context.Context, form string, from script.Scheme) ([]StemGuess, error) {
	text, err := typed.Word(form, from)
	if err != nil {
		return nil, err
	}
	spoken := script.FromSLP1(sandhi.Pausal(strings.ReplaceAll(text.SLP1(), "-", "")))
	guesser, err := s.guesser()
	if err != nil {
		return nil, err
	}
	return withLexicon(s, func(x *lookup.Lexicon) ([]StemGuess, error) {
		var known, unknown []StemGuess
		for _, g := range guesser.Guess(spoken.SLP1()) {
			guess := StemGuess{Stem: script.FromSLP1(g.Stem), Probability: g.Probability}
			guess.Lexemes, err = x.Named(guess.Stem, g.Features[0].Tag())
			if err != nil {
				return nil, err
			}
			for _, f := range g.Features {
				a := lookup.NewAnalysis(spoken, guess.Stem, f.Tag())
				a.Lexemes = guess.Lexemes
				guess.Analyses = append(guess.Analyses, a)
			}
			if len(guess.Lexemes) > 0 {
				known = append(known, guess)
			} else if g.Probability >= minGuess {
				unknown = append(unknown, guess)
			}
		}
		return append(known, unknown...), ctx.Err()
	})
}

// guesser learns from the nouns and adjectives of the built-in model.
func (s *Service) guesser() (*forms.Guesser, error) {
	return cached(&s.cache, "guesser", func() (*forms.Guesser, error) {
		model, err := s.model()
		if err != nil {
			return nil, err
		}
		return forms.NewGuesser(func(yield func(string, morph.Gender) bool) {
			for lemma := range model.Lemmas() {
				for _, gender := range lemma.Genders {
					if (lemma.UPOS == "NOUN" || lemma.UPOS == "ADJ") && !yield(lemma.Text.SLP1(), gender) {
						return
					}
				}
			}
		}), nil
	})
}
