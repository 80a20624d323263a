package service

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
	"nirukta/internal/trees/agreement"
)

// MaxSolutions is the most solutions of a lattice that one call lists.
const MaxSolutions = pipeline.MaxSolutions

// A lattice, its parts, and the choices that narrow it.
type (
	Segmentation = pipeline.Segmentation
	Phoneme      = pipeline.Phoneme
	Segment      = pipeline.Segment
	Solution     = pipeline.Solution
	Joint        = pipeline.Joint
	ChosenWord   = pipeline.ChosenWord
	Choices      = segment.Choices
)

// Segment returns the lattice of a text. A letter that the scheme lacks is no error: it becomes
// part of an unknown segment.
func (s *Service) Segment(ctx context.Context, text string, from script.Scheme, c Choices) (*Segmentation, error) {
	r, err := s.textReader(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer r.close()
	return r.Segment(ctx, text, from, c)
}

// SaveReading saves the words that [Segmentation.Choose] gives as a sentence without heads, as
// [Service.SaveTree] saves a text.
func (s *Service) SaveReading(ctx context.Context, edit TreeEdit, lattice *Segmentation,
	tags []string) (*Tree, error) {
	words, err := lattice.Choose(tags)
	if err != nil {
		return nil, err
	}
	if len(words) == 0 {
		return nil, notFound("the text has no Sanskrit word to save")
	}
	return s.saveTree(ctx, edit, agreement.Tree{Sentence: lattice.Sentence(words)})
}

// Respell returns a text with something else in the place of one segment's stretch, and the IDs
// that the segments outside the stretch have in it, so that choices among them can be kept.
func (s *Service) Respell(ctx context.Context, text string, from script.Scheme,
	id string, with script.Text) (script.Text, map[string]string, error) {
	old, err := s.Segment(ctx, text, from, Choices{})
	if err != nil {
		return script.Text{}, nil, err
	}
	stretch := old.Find(id)
	if stretch == nil {
		return script.Text{}, nil, notFound("the text has no segment %q", id)
	}
	now, err := s.Segment(ctx, old.Respell(stretch, with).String(), script.IAST, Choices{})
	if err != nil {
		return script.Text{}, nil, err
	}
	return now.Text, old.IDsIn(now, stretch), nil
}
