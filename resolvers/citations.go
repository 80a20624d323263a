package resolvers

import (
	"context"

	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r lexemeResolver) Citations(ctx context.Context, l *service.Lexeme, first *int, after *string) (*model.CitationConnection, error) {
	return pointer(r.svc.Citations(ctx, l.ID, page(first, after)))
}

func (r passageResolver) CitedBy(ctx context.Context, p *service.Passage, source *string, first *int, after *string) (*model.CitationConnection, error) {
	return pointer(r.svc.CitingEntries(ctx, p.Ref, value(source), page(first, after)))
}

func (r queryResolver) CitationReport(ctx context.Context, source string) (*service.CitationReport, error) {
	return pointer(r.svc.CitationReport(ctx, source, false))
}

func (r queryResolver) DoubtfulCitations(ctx context.Context, source string, work *string, first *int, after *string) (*model.CitationConnection, error) {
	return pointer(r.svc.DoubtfulCitations(ctx, source, value(work), page(first, after)))
}
