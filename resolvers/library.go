package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Passage(ctx context.Context, ref string) (*service.Passage, error) {
	return orNull(r.svc.Passage(ctx, ref))
}

func (r queryResolver) Works(ctx context.Context, first *int, after *string) (*model.WorkConnection, error) {
	return pointer(r.svc.Works(ctx, page(first, after)))
}

func (r queryResolver) Work(ctx context.Context, name string) (*service.Work, error) {
	return orNull(pointer(r.svc.Work(ctx, name)))
}

func (r queryResolver) Chapter(ctx context.Context, ref string) (*service.Chapter, error) {
	return orNull(pointer(r.svc.Chapter(ctx, ref)))
}

func (r workResolver) Chapters(ctx context.Context, w *service.Work, first *int, after *string) (*model.ChapterConnection, error) {
	return pointer(r.svc.Chapters(ctx, w.Name, page(first, after)))
}

func (r chapterResolver) Verses(ctx context.Context, c *service.Chapter, first *int, after *string) (*model.PassageConnection, error) {
	return pointer(r.svc.Verses(ctx, c.Ref, page(first, after)))
}

func (r queryResolver) Concordance(ctx context.Context, word string, from *script.Scheme, filter service.ConcordanceRequest, first *int, after *string) (*model.Concordance, error) {
	filter.Word, filter.From = word, value(from)
	found, err := r.svc.Concordance(ctx, filter, page(first, after))
	if err != nil {
		return nil, err
	}
	return &model.Concordance{ConcordanceReading: found.ConcordanceReading, Page: found.Occurrences}, nil
}

func (r queryResolver) Frequencies(ctx context.Context, word string, from *script.Scheme, filter service.ConcordanceRequest) (*service.Frequencies, error) {
	filter.Word, filter.From = word, value(from)
	return r.svc.Frequencies(ctx, filter)
}
