package resolvers

import (
	"errors"

	"nirukta/internal/base/paging"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/generated"
)

type root struct{ svc *service.Service }

// Each of these resolves the fields of one type that are not bound to a struct's.
type (
	analysisResolver         root
	analyzedSentenceResolver root
	analyzedWordResolver     root
	chapterResolver          root
	comparisonResolver       root
	dependencyTreeResolver   root
	differenceResolver       root
	entryResolver            root
	hitResolver              root
	lexemeResolver           root
	matchResolver            root
	mutationResolver         root
	passageResolver          root
	queryResolver            root
	referenceResolver        root
	searchResultResolver     root
	segmentResolver          root
	segmentationResolver     root
	stemGuessResolver        root
	treeResolver             root
	workResolver             root
)

func (r root) Analysis() generated.AnalysisResolver { return analysisResolver(r) }
func (r root) AnalyzedSentence() generated.AnalyzedSentenceResolver {
	return analyzedSentenceResolver(r)
}
func (r root) AnalyzedWord() generated.AnalyzedWordResolver     { return analyzedWordResolver(r) }
func (r root) Chapter() generated.ChapterResolver               { return chapterResolver(r) }
func (r root) Comparison() generated.ComparisonResolver         { return comparisonResolver(r) }
func (r root) DependencyTree() generated.DependencyTreeResolver { return dependencyTreeResolver(r) }
func (r root) Difference() generated.DifferenceResolver         { return differenceResolver(r) }
func (r root) Entry() generated.EntryResolver                   { return entryResolver(r) }
func (r root) Hit() generated.HitResolver                       { return hitResolver(r) }
func (r root) Lexeme() generated.LexemeResolver                 { return lexemeResolver(r) }
func (r root) Match() generated.MatchResolver                   { return matchResolver(r) }
func (r root) Mutation() generated.MutationResolver             { return mutationResolver(r) }
func (r root) Passage() generated.PassageResolver               { return passageResolver(r) }
func (r root) Query() generated.QueryResolver                   { return queryResolver(r) }
func (r root) Reference() generated.ReferenceResolver           { return referenceResolver(r) }
func (r root) SearchResult() generated.SearchResultResolver     { return searchResultResolver(r) }
func (r root) Segment() generated.SegmentResolver               { return segmentResolver(r) }
func (r root) Segmentation() generated.SegmentationResolver     { return segmentationResolver(r) }
func (r root) StemGuess() generated.StemGuessResolver           { return stemGuessResolver(r) }
func (r root) Tree() generated.TreeResolver                     { return treeResolver(r) }
func (r root) Work() generated.WorkResolver                     { return workResolver(r) }

// defaultPage is the size of a page for which a client passes null.
const defaultPage = 20

func page(first *int, after *string) paging.Request {
	return paging.Request{First: or(first, defaultPage), After: value(after)}
}

// or returns an optional argument, or else a default.
func or[T any](argument *T, otherwise T) T {
	if argument == nil {
		return otherwise
	}
	return *argument
}

// value returns an optional argument, or else the zero value, which the service takes as absent.
func value[T any](argument *T) T {
	var zero T
	return or(argument, zero)
}

// pointer gives the result of a service call the form that gqlgen wants.
func pointer[T any](result T, err error) (*T, error) {
	if err != nil {
		return nil, err
	}
	return &result, nil
}

// orNull answers null for what does not exist.
func orNull[T any](result *T, err error) (*T, error) {
	if errors.Is(err, service.ErrNotFound) {
		return nil, nil
	}
	return result, err
}

func each[S, T any](all []S, convert func(S) T) []T {
	converted := make([]T, len(all))
	for i, item := range all {
		converted[i] = convert(item)
	}
	return converted
}
