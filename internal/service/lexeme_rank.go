package service

import (
	"context"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

// IsVerb reports whether the lexeme is a root or another verb.
func (l Lexeme) IsVerb() bool { return l.Kind == lexicon.Root || l.Kind == lexicon.Verb }

// Ranked orders the entries of one word by how likely each is the one that a reader wants: verbs or
// else other words, before cross-references; then the larger dictionary; then the larger entry.
func (s *Service) Ranked(ctx context.Context, lexemes []Lexeme, isVerb bool) []Lexeme {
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
		if l.IsVerb() == isVerb && l.Kind != lexicon.CrossReference {
			fits = 1
		}
		merits[l.ID] = []int{fits, src.Lexemes, found.node.Size}
	}
	return slices.SortedStableFunc(slices.Values(lexemes), func(a, b Lexeme) int { return slices.Compare(merits[b.ID], merits[a.ID]) })
}

// LemmaEntry returns the entry to open for a corpus's lemma. For a verb that no dictionary explains in
// the corpus's spelling, such as kāray, that is the entry of kāraya or else of its root.
func (s *Service) LemmaEntry(ctx context.Context, lemma string, from script.Scheme, isVerb bool) (Lexeme, error) {
	lexemes, err := s.Identify(ctx, lemma, from, "")
	if isVerb && !slices.ContainsFunc(lexemes, func(l Lexeme) bool { return l.Gloss != "" }) {
		spelt := script.Decode(lemma, from).SLP1()
		names := []string{spelt + "a"}
		for _, v := range verb.Parse(spelt) {
			if len(v.Preverbs) == 0 {
				names = append(names, v.Root.Name)
			}
		}
		for _, name := range names {
			found, _ := s.Lexemes(ctx, name, script.SLP1, "") // the first error stands
			if found = slices.DeleteFunc(found, func(l Lexeme) bool { return !l.IsVerb() }); len(found) > 0 {
				lexemes = found
				break
			}
		}
	}
	if len(lexemes) == 0 {
		return Lexeme{}, err
	}
	return s.Ranked(ctx, lexemes, isVerb)[0], nil
}

// Gloss returns a few words for a corpus's lemma, or "" if no dictionary has it.
func (s *Service) Gloss(_ context.Context, lemma script.Text, isVerb bool) (string, error) {
	v := s.view()
	defer v.close()
	return v.gloss(lemma, isVerb)
}
