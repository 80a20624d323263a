package service

import (
	"cmp"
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
	v := s.view()
	loader, inputs := req.loader(v.treeCatalog())
	taken := loader.Catalog.CheckFree(edit.Treebank)
	merger, err := loader.Merge(ctx, inputs)
	v.close()
	if err != nil || taken != nil && !req.Complete {
		return nil, cmp.Or(err, taken)
	}
	result := &Adjudication{Skipped: merger.Skipped, Kept: len(merger.Trees)}
	if taken == nil {
		result.Treebank, err = describeTreebank(s.treeStore(edit).Create(ctx, edit.Annotator, edit.Treebank, merger.Contents))
	} else {
		result.Treebank, err = describeTreebank(s.treeStore(edit).Complete(ctx, edit, merger))
	}
	if err != nil {
		return nil, err
	}
	result.Kept -= len(merger.Trees)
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
	v := s.view()
	loader, inputs := req.loader(v.treeCatalog())
	change, err := loader.Decide(ctx, inputs, at, choice)
	v.close()
	if err != nil {
		return nil, err
	}
	return s.changeTree(ctx, edit, change)
}
