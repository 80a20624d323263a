package service

import (
	"context"

	"nirukta/internal/reading/segment"
	"nirukta/internal/trees/conversion"
	"nirukta/internal/trees/draft"
)

// DraftTree reads a tree and changes it without storing anything, as [draft.Desk.Open] does.
func (s *Service) DraftTree(ctx context.Context, req draft.Request) (*draft.Draft, error) {
	v := s.view()
	defer v.close()
	analyzer := func() (*segment.Analyzer, error) {
		return withParser(ctx, s, func(p conversion.Parser, _ *view) (*segment.Analyzer, error) { return p.Analyzer, nil })
	}
	return draft.NewDesk(v.treeCatalog(), s.model, analyzer).Open(ctx, req)
}

// SaveDraft saves a draft as [draft.Draft.Save] does.
func (s *Service) SaveDraft(ctx context.Context, edit TreeEdit, d *draft.Draft) (*Tree, error) {
	return changeOwn(ctx, s, edit, d.Save)
}
