package service

import (
	"context"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service/access"
)

// ReadText returns verses of the library or of a pasted text, corrected and glossed.
func (s *Service) ReadText(ctx context.Context, which interlinear.Selection) (*interlinear.Text, error) {
	return withText(ctx, s, which, func(_ *interlinear.Reader, t *interlinear.Text) (*interlinear.Text, error) {
		return t, nil
	})
}

// ExamineToken returns one written form of a text, with its other readings and senses.
func (s *Service) ExamineToken(ctx context.Context, which interlinear.Selection, at string,
) (*interlinear.Examined, error) {
	return withText(ctx, s, which, func(r *interlinear.Reader, t *interlinear.Text) (*interlinear.Examined, error) {
		return r.Examine(ctx, t, at)
	})
}

// Correct saves a reader's change to one written form of a text.
func (s *Service) Correct(ctx context.Context, which interlinear.Selection, c interlinear.Change,
) (saved correction.Saved, err error) {
	if c.Author, err = access.Editor(ctx, c.Author); err != nil {
		return saved, err
	}
	made, err := withText(ctx, s, which, func(r *interlinear.Reader, t *interlinear.Text) (correction.Correction, error) {
		return r.Correction(ctx, t, c)
	})
	if err != nil {
		return saved, err
	}
	err = s.edit(ctx, func(_ *view, edits kv.ReadWriter) error {
		saved, err = correction.Save(edits, made, c.Base, c.Author, c.Comment)
		return err
	})
	return saved, err
}

// RemoveCorrection takes a correction back. Its history stays.
func (s *Service) RemoveCorrection(ctx context.Context, id, author string) (saved correction.Saved, err error) {
	if author, err = access.Editor(ctx, author); err != nil {
		return saved, err
	}
	err = s.edit(ctx, func(_ *view, edits kv.ReadWriter) error {
		saved, err = correction.Remove(edits, id, author, "")
		return err
	})
	return saved, err
}

// Corrections returns those that stand, newest first.
func (s *Service) Corrections(context.Context) ([]correction.Saved, error) {
	v := s.view()
	defer v.close()
	return correction.List(v.edits)
}

// CorrectionHistory returns the revisions of a correction, oldest first.
func (s *Service) CorrectionHistory(_ context.Context, id string) ([]correction.Saved, error) {
	v := s.view()
	defer v.close()
	return correction.History(v.edits, id)
}

// ProposeStems returns stems that a user could accept for a segment that no lexicon vouches for.
func (s *Service) ProposeStems(ctx context.Context, part *Segment) ([]AcceptedStem, error) {
	if !part.Guessed {
		return nil, nil
	}
	readings := slices.Clone(part.Analyses)
	guesses, _ := s.Guess(ctx, part.Form.SLP1(), script.SLP1) // letters that are no word have no stem
	for _, guess := range guesses {
		for _, a := range guess.Analyses {
			readings = append(readings, Reading{Lemma: guess.Stem, Features: a.Features})
		}
	}
	return interlinear.ProposeStems(readings), ctx.Err()
}

func withText[T any](ctx context.Context, s *Service, which interlinear.Selection,
	f func(*interlinear.Reader, *interlinear.Text) (T, error)) (none T, err error) {
	v := s.view()
	defer v.close()
	t, err := s.text(ctx, v, which)
	if err != nil {
		return none, err
	}
	glosser, err := v.glosser()
	if err != nil {
		return none, err
	}
	r := &interlinear.Reader{Edits: v.edits, Segment: s.Segment}
	r.GlossWith(glosser)
	if err := r.Complete(ctx, t); err != nil {
		return none, err
	}
	return f(r, t)
}

func (s *Service) text(ctx context.Context, v *view, which interlinear.Selection) (*interlinear.Text, error) {
	if which.Text != "" {
		last, _ := cached(v.byEdits, "pasted", func() (*interlinear.Memo, error) { return &interlinear.Memo{}, nil })
		return last.Text(which, func(options AnalyzeOptions) ([]AnalyzedSentence, error) {
			return s.Analyze(ctx, which.Text, which.From, options)
		})
	}
	lib, err := v.library()
	if err != nil {
		return nil, err
	}
	t, err := interlinear.FromLibrary(lib, which)
	if err != nil {
		return nil, libraryError(err)
	}
	src, err := v.source(t.Source)
	if err != nil {
		return nil, err
	}
	t.Credit, t.ModelLabelled, t.MachineAnalysed = src.Credit, src.ModelLabelled, src.MachineAnalysed
	return t, nil
}

func checkCorrections(_ context.Context, c *checker) error {
	const name = "corrections"
	if !c.wants(name) {
		return nil
	}
	return correction.Check(c.edits, c.faults(name))
}
