package service

import (
	"context"

	"nirukta/internal/script"
)

// Identify returns the lexemes that a word names.
func (s *Service) Identify(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	return s.Lexemes(ctx, word, from, source)
}
