package resolvers

import (
	"context"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
	"nirukta/treebank"
)

func (r queryResolver) Segment(ctx context.Context, text string, from *script.Scheme, selected, discarded []string) (*service.Segmentation, error) {
	return r.svc.Segment(ctx, text, value(from), service.Choices{Select: selected, Discard: discarded})
}

func (segmentationResolver) Solutions(_ context.Context, s *service.Segmentation, first *int) ([]service.Solution, error) {
	return s.Solutions(or(first, 1))
}

func (segmentResolver) Analyses(_ context.Context, s *service.Segment) ([]model.Analysis, error) {
	return each(s.Analyses, analysisInText), nil
}

func analysisInText(r service.Reading) model.Analysis {
	return model.Analysis{
		Form: r.Form, Lemma: r.Lemma, Features: r.Features, Description: r.Description, Reading: &r,
		AttestedOnly: r.Origin == segment.Attested, Probability: &r.Confidence,
		UPOS: &r.UPOS, Gloss: &r.Gloss, Origin: new(string(r.Origin)),
	}
}

func (r queryResolver) Analyze(ctx context.Context, text string, from *script.Scheme,
	lines, fast, parse bool, labels *treebank.Labels) ([]service.AnalyzedSentence, error) {
	options := service.AnalyzeOptions{Lines: lines, Fast: fast, Parse: parse, Labels: value(labels)}
	return r.svc.Analyze(ctx, text, value(from), options)
}

func (analyzedSentenceResolver) Anvaya(_ context.Context, s *service.AnalyzedSentence, to *script.Scheme) (*string, error) {
	if s.Anvaya == nil {
		return nil, nil
	}
	return new(s.Anvaya.In(value(to))), nil
}

func (analyzedWordResolver) Members(_ context.Context, w *service.AnalyzedWord) ([]model.Analysis, error) {
	return each(w.Members, analysisInText), nil
}

func (analyzedSentenceResolver) Conllu(_ context.Context, s *service.AnalyzedSentence, scheme *script.Scheme) (string, error) {
	return s.CoNLLU(value(scheme)).String(), nil
}

func (analyzedWordResolver) Analysis(_ context.Context, w *service.AnalyzedWord) (*model.Analysis, error) {
	return new(analysisInText(w.Reading)), nil
}

func (analyzedWordResolver) Alternatives(_ context.Context, w *service.AnalyzedWord) ([]model.Analysis, error) {
	return each(w.Alternatives, analysisInText), nil
}

func (r queryResolver) Stems(ctx context.Context, first *int, after *string) (*model.AcceptedStemConnection, error) {
	stems, err := r.svc.Stems(ctx)
	if err != nil {
		return nil, err
	}
	return pointer(paging.Slice(stems, page(first, after)))
}

func (r mutationResolver) AcceptStem(ctx context.Context, stem string, from *script.Scheme, kind service.StemKind) (*service.AcceptedStem, error) {
	return pointer(r.svc.AcceptStem(ctx, stem, value(from), kind))
}

func (r mutationResolver) ForgetStem(ctx context.Context, stem string, from *script.Scheme) ([]service.AcceptedStem, error) {
	return r.svc.ForgetStem(ctx, stem, value(from))
}
