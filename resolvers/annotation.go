package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/draft"
	"nirukta/resolvers/internal/model"
)

func (r mutationResolver) CreateTreebank(ctx context.Context, name, copyOf, annotator *string,
	blank *bool, labels []string, parse *draft.Start, from *script.Scheme) (*service.TreebankInfo, error) {
	request := service.NewTreebank{Annotator: value(annotator), Name: value(name), Blank: value(blank), Labels: labels}
	request.Parse, request.From = value(parse), value(from)
	if copyOf != nil {
		request.CopyOf = &service.TreebankInput{Name: *copyOf}
	}
	return pointer(r.svc.CreateTreebank(ctx, request))
}

func (r mutationResolver) DeleteTreebank(ctx context.Context, name string,
	annotator *string) (*service.TreebankInfo, error) {
	return pointer(r.svc.DeleteTreebank(ctx, value(annotator), name))
}

func (r mutationResolver) RestoreTreebank(ctx context.Context, name string,
	annotator *string) (*service.TreebankInfo, error) {
	return pointer(r.svc.RestoreTreebank(ctx, value(annotator), name))
}

func (r mutationResolver) SetLabels(ctx context.Context, name string, labels []string,
	annotator *string) (*service.TreebankInfo, error) {
	return pointer(r.svc.SetTreebankLabels(ctx, value(annotator), name, labels))
}

func (r mutationResolver) MarkTree(ctx context.Context, edit service.TreeEdit) (*service.Tree, error) {
	return r.svc.MarkTree(ctx, edit)
}

func (r mutationResolver) SaveTree(ctx context.Context, edit service.TreeEdit, tree string,
	from *script.Scheme) (*service.Tree, error) {
	return r.svc.SaveTree(ctx, edit, tree, value(from))
}

func (r mutationResolver) ChangeArcs(ctx context.Context, edit service.TreeEdit,
	changes []service.ArcChange) (*service.Tree, error) {
	return r.svc.ChangeArcs(ctx, edit, changes)
}

func (r mutationResolver) DeleteTree(ctx context.Context, edit service.TreeEdit) (*service.Tree, error) {
	return r.svc.DeleteTree(ctx, edit)
}

func (r mutationResolver) RevertTree(ctx context.Context, edit service.TreeEdit, revision int) (*service.Tree, error) {
	return r.svc.RevertTree(ctx, edit, revision)
}

func (r mutationResolver) Adjudicate(ctx context.Context, treebanks []string, into string,
	annotator *string, complete *bool) (*service.Adjudication, error) {
	request := service.CompareRequest{Treebanks: service.Stored(treebanks...), Complete: value(complete)}
	return r.svc.Adjudicate(ctx, value(annotator), into, request)
}

func (r mutationResolver) AdjudicateSentence(ctx context.Context, treebanks []string, sentence string,
	edit service.TreeEdit, follow *string, words []model.WordChoice) (*service.Tree, error) {
	choice := agreement.Choice{Treebank: value(follow), Words: map[int]string{}}
	for _, word := range words {
		choice.Words[word.Word] = word.Treebank
	}
	request := service.CompareRequest{Treebanks: service.Stored(treebanks...)}
	return r.svc.AdjudicateSentence(ctx, edit, request, agreement.Place{ID: sentence}, choice)
}
