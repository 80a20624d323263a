package service

import (
	"context"
	"slices"

	"nirukta/internal/lexicon"
	"nirukta/internal/script"
)

// IsVerb reports whether the lexeme is a root or another verb.
func (l Lexeme) IsVerb() bool { return l.Kind == lexicon.Root || l.Kind == lexicon.Verb }

// Ranked orders the entries of one word by how likely each is the one that a reader wants: verbs or
// else other words, before cross-references; then the larger dictionary; then the larger entry.
func (s *Service) Ranked(ctx context.Context, lexemes []Lexeme, verb bool) []Lexeme {
	v := s.view()
	defer v.close()
	merits := map[lexicon.ID][]int{} // none for a lexeme that has just been removed
	for _, l := range lexemes {
		found, err := s.locate(ctx, v, l.ID)
		src, srcErr := v.source(l.Source)
		if err != nil || srcErr != nil {
			continue
		}
		fits := 0
		if l.IsVerb() == verb && l.Kind != lexicon.CrossReference {
			fits = 1
		}
		merits[l.ID] = []int{fits, src.Lexemes, int(found.node.Size)}
	}
	return slices.SortedStableFunc(slices.Values(lexemes), func(a, b Lexeme) int { return slices.Compare(merits[b.ID], merits[a.ID]) })
}

// Gloss returns a few words for a corpus's lemma, or "" if no dictionary has it.
func (s *Service) Gloss(_ context.Context, lemma script.Text, verb bool) (string, error) {
	v := s.view()
	defer v.close()
	return v.gloss(lemma, verb)
}
