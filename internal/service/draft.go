package service

import (
	"context"

	"nirukta/internal/reading/treetag"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/draft"
	"nirukta/treebank"
)

// DraftTree reads a tree and changes it without storing anything, as [draft.Desk.Open] does.
func (s *Service) DraftTree(ctx context.Context, req draft.Request) (*draft.Draft, error) {
	v := s.view()
	defer v.close()
	convert := func(ctx context.Context, r *treebank.Record, o treebank.ConvertOptions) (*treebank.Sentence, error) {
		model, err := s.model()
		if err != nil {
			return nil, err
		}
		sentence, err := r.Dependencies(o)
		if err == nil {
			treetag.New(model).Tag(ctx, sentence)
		}
		return sentence, err
	}
	tag := func(context.Context, *treebank.Sentence) error { return nil }
	return draft.Desk{Catalog: v.treeCatalog(), Convert: convert, Tag: tag}.Open(ctx, req)
}

// SaveDraft saves a draft as [Service.SaveTree] saves a text. Accepting again what is
// already accepted adds no revision.
func (s *Service) SaveDraft(ctx context.Context, edit TreeEdit, d *draft.Draft) (*Tree, error) {
	if err := signTreeEdit(ctx, &edit); err != nil {
		return nil, err
	}
	tree, err := d.Result(edit.Annotator)
	if err != nil {
		return nil, err
	}
	if d.Holds(edit) {
		if now, err := s.Tree(ctx, edit.Treebank, edit.ID); err == nil && now.Revision == edit.Base {
			return now, nil
		}
	}
	return s.saveTree(ctx, edit, tree)
}

// NextTree returns the id of the sentence in a state that is to be seen after a tree, or "".
func (s *Service) NextTree(_ context.Context, after *Tree, state TreeState) (string, error) {
	v := s.view()
	defer v.close()
	own, err := annotation.Open(v.edits, after.Treebank)
	if err != nil {
		return "", err
	}
	return own.Next(state, after)
}
