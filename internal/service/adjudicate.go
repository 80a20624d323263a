package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/trees/agreement"
)

// An Adjudication tells how a treebank was made from several.
type Adjudication struct {
	Treebank TreebankInfo `json:"treebank"`
	Grounds  []Count      `json:"grounds"` // the words decided on each agreement.Ground
	// Doubtful are the ids of the sentences in which a tie was broken or the majority overruled.
	Doubtful []string  `json:"doubtful"`
	Skipped  []Skipped `json:"skipped"`
}

// Skipped is a sentence of which no tree could be made.
type Skipped struct {
	Sentence agreement.Place `json:"sentence"`
	Reason   string          `json:"reason"`
}

// Adjudicate merges treebanks by majority into a new one of the annotator's. Each word records where
// its arc came from, and each sentence which revisions were merged.
func (s *Service) Adjudicate(ctx context.Context, annotator, into string, req CompareRequest) (*Adjudication, error) {
	edit := TreeEdit{Annotator: annotator, Treebank: into, Comment: "adjudicated by majority"}
	if err := edit.sign(ctx); err != nil {
		return nil, err
	}
	result := &Adjudication{}
	var trees []agreement.Tree
	var header treebankHeader
	err := s.withCases(ctx, req, func(v *view, cases []*agreement.Case) error {
		header = v.inherit(req.Treebanks...)
		header.Title = "Adjudicated by majority"
		if err := v.checkNameIsFree(edit.Treebank); err != nil {
			return err
		}
		for _, c := range cases {
			tree, err := v.decide(c, agreement.Choice{}, req)
			if errors.Is(err, agreement.ErrNoTree) {
				result.Skipped = append(result.Skipped, Skipped{c.Places()[0], err.Error()})
			} else if trees = append(trees, tree); cmp.Or(err, ctx.Err()) != nil {
				return cmp.Or(err, ctx.Err())
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(trees) == 0 {
		return nil, errors.New("these treebanks have no sentence of which a tree can be made")
	}
	if result.Treebank, err = s.fillTreebank(ctx, edit, header, trees); err != nil {
		return nil, err
	}
	result.count(trees)
	return result, nil
}

func (a *Adjudication) count(trees []agreement.Tree) {
	words := map[agreement.Ground]int{}
	for _, tree := range trees {
		before := words[agreement.Tie] + words[agreement.ForTree]
		for _, d := range agreement.Decisions(tree.Sentence) {
			words[d.Ground]++
		}
		if words[agreement.Tie]+words[agreement.ForTree] > before {
			a.Doubtful = append(a.Doubtful, tree.Sentence.ID())
		}
	}
	for _, ground := range []agreement.Ground{agreement.Unanimous, agreement.Majority, agreement.Tie, agreement.ForTree, agreement.Alone} {
		a.Grounds = append(a.Grounds, Count{Name: string(ground), Count: words[ground]})
	}
}

// AdjudicateSentence decides one sentence, and saves it as [Service.SaveTree] does. The sentence is
// named by its id or its number in one of the treebanks; without a treebank, any that has the id.
// It is saved under the id that [Service.Adjudicate] gives it, unless edit names another.
func (s *Service) AdjudicateSentence(ctx context.Context, edit TreeEdit, req CompareRequest, at agreement.Place, choice agreement.Choice) (*Tree, error) {
	if err := edit.sign(ctx); err != nil {
		return nil, err
	}
	var tree agreement.Tree
	err := s.withCases(ctx, req, func(v *view, cases []*agreement.Case) (err error) {
		i := slices.IndexFunc(cases, func(c *agreement.Case) bool { return slices.ContainsFunc(c.Places(), at.Names) })
		if i < 0 {
			return notFound("none of these treebanks has a tree for the sentence %q", at.Label())
		}
		tree, err = v.decide(cases[i], choice, req)
		return err
	})
	if err != nil {
		return nil, err
	}
	edit.Comment = cmp.Or(edit.Comment, "adjudicated by "+tree.Sentence.Meta("adjudicated_by"))
	return s.saveTree(ctx, edit, tree)
}

func (s *Service) withCases(ctx context.Context, req CompareRequest, use func(*view, []*agreement.Case) error) error {
	v := s.view()
	defer v.close()
	treebanks, err := req.load(ctx, v)
	if err != nil {
		return err
	}
	cases, err := agreement.Gather(ctx, treebanks...)
	if err != nil {
		return err
	}
	return use(v, cases)
}

// decide adds to the tree the comments that say how it was made, and the first id that it had.
func (v *view) decide(c *agreement.Case, choice agreement.Choice, req CompareRequest) (agreement.Tree, error) {
	tree, err := c.Decide(choice)
	if err != nil {
		return tree, err
	}
	var origins []string
	id := ""
	for _, place := range c.Places() {
		origin := place.Treebank + " " + place.Label()
		stored := slices.Contains(req.Treebanks, TreebankInput{Name: place.Treebank})
		if own, err := openOwnTreebank(v.edits, place.Treebank); err == nil && stored {
			rev, err := own.trees().Current(v.edits, place.ID)
			if err != nil {
				return tree, err
			}
			origin += fmt.Sprintf(" revision %d", rev.Number)
		}
		origins, id = append(origins, origin), cmp.Or(id, place.ID)
	}
	method := agreement.Majority
	if choice.Treebank != "" || len(choice.Words) > 0 {
		method = agreement.Chosen
	}
	tree.Sentence.SetMeta("sent_id", cmp.Or(id, agreement.MadeID(c.Text())))
	tree.Sentence.SetMeta("adjudicated_by", string(method))
	tree.Sentence.SetMeta("adjudicated_from", strings.Join(origins, "; "))
	return tree, nil
}
