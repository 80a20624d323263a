package service

import (
	"context"

	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/annotation"
)

// An Adjudication tells how a treebank was made from several.
type Adjudication struct {
	Treebank TreebankInfo `json:"treebank"`
	Grounds  []Count      `json:"grounds"` // the words decided on each agreement.Ground
	// Doubtful are the ids of the sentences in which a tie was broken or the majority overruled.
	Doubtful []string  `json:"doubtful"`
	Skipped  []Skipped `json:"skipped"`
	Kept     int       `json:"kept"` // sentences that the treebank already had
}

// Skipped is a sentence of which no tree could be made.
type Skipped = annotation.Skipped

// Adjudicate merges treebanks by majority into one of the annotator's. That must be new, unless
// req.Complete is set.
func (s *Service) Adjudicate(ctx context.Context, annotator, into string, req CompareRequest) (*Adjudication, error) {
	edit := TreeEdit{Annotator: annotator, Treebank: into}
	if err := signTreeEdit(ctx, &edit); err != nil {
		return nil, err
	}
	merger, err := viewing(s, func(v *view) (*annotation.Merger, error) {
		return req.loader(v.treeCatalog()).Merge(ctx, req.inputs())
	})
	if err != nil {
		return nil, err
	}
	made, err := describeTreebank(s.treeStore(edit).SaveMerger(ctx, edit, merger, req.Complete))
	if err != nil {
		return nil, err
	}
	result := &Adjudication{Treebank: made, Skipped: merger.Skipped, Kept: merger.Kept}
	result.Doubtful = merger.Tally(func(ground agreement.Ground, words int) {
		result.Grounds = append(result.Grounds, Count{Name: string(ground), Count: words})
	})
	return result, nil
}

// AdjudicateSentence decides one sentence as [annotation.Loader.Decide] does, and saves it.
func (s *Service) AdjudicateSentence(ctx context.Context, edit TreeEdit, req CompareRequest,
	at agreement.Place, choice agreement.Choice) (*Tree, error) {
	if err := signTreeEdit(ctx, &edit); err != nil {
		return nil, err
	}
	change, err := viewing(s, func(v *view) (annotation.Change, error) {
		return req.loader(v.treeCatalog()).Decide(ctx, req.inputs(), at, choice)
	})
	if err != nil {
		return nil, err
	}
	return changeOwn(ctx, s, edit, change.Apply)
}
