package resolvers

import (
	"context"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
	"nirukta/resolvers/internal/model"
)

const maxTransliteration = 4 << 20

func (r queryResolver) Sources(ctx context.Context) ([]service.Source, error) {
	return r.svc.Sources(ctx)
}

func (r queryResolver) Source(ctx context.Context, name string) (*service.Source, error) {
	return orNull(pointer(r.svc.Source(ctx, name)))
}

func (queryResolver) Transliterate(_ context.Context, text string, from *script.Scheme) (*model.Transliteration, error) {
	if err := limit.Check("the length of a text to transliterate", len(text), maxTransliteration, "bytes"); err != nil {
		return nil, err
	}
	result := &model.Transliteration{From: value(from)}
	if from == nil {
		schemes := each(script.Rivals(text), func(r script.Reading) script.Scheme { return r.Scheme })
		result.From, result.Rivals = schemes[0], schemes[1:]
	}
	var foreign error
	if result.Text, foreign = script.Parse(text, result.From); foreign != nil {
		result.Warning = new(foreign.Error())
	}
	return result, nil
}

func (queryResolver) Viewer(ctx context.Context) (*model.Viewer, error) {
	_, notAnnotator := access.Annotator(ctx, "")
	_, notEditor := access.Editor(ctx, "")
	return &model.Viewer{Name: access.From(ctx).Name, CanAnnotate: notAnnotator == nil, CanEdit: notEditor == nil}, nil
}

func (r mutationResolver) ImportText(ctx context.Context, name, text string, format *string, from *script.Scheme) (*service.ImportSummary, error) {
	input := service.Input{Name: name, Reader: strings.NewReader(text), Size: int64(len(text))}
	return pointer(r.svc.Import(ctx, service.ImportRequest{
		Inputs: []service.Input{input}, As: name, Format: value(format), From: value(from),
	}))
}

func (r mutationResolver) RemoveSource(ctx context.Context, name string) (*service.Source, error) {
	return pointer(r.svc.Remove(ctx, name))
}
