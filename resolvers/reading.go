package resolvers

import (
	"context"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/interlinear"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) ReadText(ctx context.Context, text interlinear.Selection, first *int, after *string,
) (*interlinear.Text, error) {
	text.Page = new(page(first, after))
	return r.svc.ReadText(ctx, text)
}

func (r queryResolver) ExamineToken(ctx context.Context, text interlinear.Selection, at string,
) (*interlinear.Examined, error) {
	return r.svc.ExamineToken(ctx, text, at)
}

func (r queryResolver) ExportText(ctx context.Context, text interlinear.Selection, name string, scheme *script.Scheme,
) (string, error) {
	format, err := interlinear.FindFormat(name)
	if err != nil {
		return "", err
	}
	read, err := r.svc.ReadText(ctx, text)
	if err != nil {
		return "", err
	}
	var written strings.Builder
	err = format.Write(&written, read, value(scheme))
	return written.String(), err
}

func (r queryResolver) Corrections(ctx context.Context, first *int, after *string,
) (*model.CorrectionConnection, error) {
	all, err := r.svc.Corrections(ctx)
	if err != nil {
		return nil, err
	}
	return pointer(paging.Slice(all, page(first, after)))
}

func (r queryResolver) CorrectionHistory(ctx context.Context, id string) ([]correction.Saved, error) {
	return r.svc.CorrectionHistory(ctx, id)
}

func (r mutationResolver) Correct(ctx context.Context, text interlinear.Selection, change model.TokenChange,
) (*correction.Saved, error) {
	return pointer(r.svc.Correct(ctx, text, change.In(text.From)))
}

func (r mutationResolver) RemoveCorrection(ctx context.Context, id string, author *string) (*correction.Saved, error) {
	return pointer(r.svc.RemoveCorrection(ctx, id, value(author)))
}
