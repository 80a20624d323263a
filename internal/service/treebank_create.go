package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
)

// NewTreebank says whose treebank to start, and from what.
type NewTreebank struct {
	Annotator string
	Name      string               // by default the annotator's
	CopyOf    *TreebankInput       // nil for an empty one
	From      script.Scheme        // of the words in a Gillon or Hyderabad file
	Warn      func(textio.Problem) // told of faults in a file; may be nil
}

// CreateTreebank starts an annotator's treebank, empty or as a copy of another or of a file. A copy
// takes the trees as they are, malformed ones too, and gives a sentence an id if it has none or
// shares one.
func (s *Service) CreateTreebank(ctx context.Context, req NewTreebank) (TreebankInfo, error) {
	edit := TreeEdit{Annotator: req.Annotator, Treebank: req.Name}
	if err := edit.sign(ctx); err != nil {
		return TreebankInfo{}, err
	}
	var header treebankHeader
	var original agreement.Treebank
	v := s.view()
	err := v.checkNameIsFree(edit.Treebank)
	if err == nil && req.CopyOf != nil {
		original, err = treeLoader{view: v, from: req.From, warn: req.Warn}.load(ctx, *req.CopyOf)
		header, edit.Comment = v.inherit(*req.CopyOf), "copied from "+original.Name
		header.Title = "A copy of " + original.Name
	}
	if v.close(); err != nil {
		return TreebankInfo{}, err
	}
	return s.fillTreebank(ctx, edit, header, original.Trees)
}

// inherit gathers the credits and licences of the stored treebanks among the inputs.
func (v *view) inherit(inputs ...TreebankInput) (h treebankHeader) {
	add := func(list, item string) string {
		if strings.Contains(list, item) {
			return list
		}
		return strings.TrimPrefix(list+"; "+item, "; ")
	}
	for _, in := range inputs {
		if src, err := v.describe(in.Name); err == nil && in.File == nil {
			h.Credit, h.Licence, h.ModelLabelled = add(h.Credit, src.Credit), add(h.Licence, src.Licence), h.ModelLabelled || src.ModelLabelled
		}
	}
	return h
}

// fillTreebank writes trees as the first revisions of a new treebank, and then publishes it.
func (s *Service) fillTreebank(ctx context.Context, edit TreeEdit, header treebankHeader, trees []agreement.Tree) (TreebankInfo, error) {
	const batchBytes = 1 << 20
	header.Owner = edit.Annotator
	t := &ownTreebank{name: edit.Treebank, treebankHeader: header}
	if err := s.annotate(ctx, func(_ *view, w kv.ReadWriter) error { return t.reserve(w) }); err != nil {
		return TreebankInfo{}, err
	}
	ids, done := distinctIDs(trees), 0
	for published := false; !published; {
		err := s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
			t.edits = w
			for size := 0; done < len(trees) && size < batchBytes; done++ {
				edit.ID = ids[done]
				setTreeID(trees[done], edit.ID)
				rev, err := t.write(w, edit, trees[done])
				if err != nil {
					return fmt.Errorf("the sentence %q: %w", edit.ID, err)
				}
				size += len(rev.Value.CoNLLU) + len(rev.Value.Gillon) + 500
			}
			if published = done == len(trees); published {
				return t.publish(v, w)
			}
			return nil
		})
		if err != nil {
			s.discard(ctx, t)
			return TreebankInfo{}, err
		}
	}
	return t.info(), nil
}

// distinctIDs numbers the later of the sentences that share an id, and replaces an unusable id.
func distinctIDs(trees []agreement.Tree) []string {
	ids, uses := make([]string, len(trees)), map[string]int{}
	for i, tree := range trees {
		edit := TreeEdit{Annotator: "-", ID: treeID(tree.Sentence)}
		if edit.clean() != nil {
			edit.ID = agreement.MadeID(edit.ID)
		}
		for ids[i] = edit.ID; uses[ids[i]] > 0; {
			uses[edit.ID]++
			ids[i] = fmt.Sprintf("%s~%d", edit.ID, uses[edit.ID])
		}
		uses[ids[i]]++
	}
	return ids
}

// DeleteTreebank hides an annotator's treebank and frees its name. Its trees and their history stay.
func (s *Service) DeleteTreebank(ctx context.Context, annotator, name string) (info TreebankInfo, err error) {
	edit := TreeEdit{Annotator: annotator, Treebank: name}
	if err := edit.sign(ctx); err != nil {
		return info, err
	}
	err = s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
		t, err := openOwned(v, w, edit.Annotator, edit.Treebank)
		if err == nil {
			info = t.info()
			_, err = saveTreebankHeader(w, t.name, revision.Revision[treebankHeader]{Author: edit.Annotator, Deleted: true, Value: t.treebankHeader})
		}
		return err
	})
	return info, err
}

// RestoreTreebank brings back the annotator's last deleted treebank of that name.
func (s *Service) RestoreTreebank(ctx context.Context, annotator, name string) (info TreebankInfo, err error) {
	edit := TreeEdit{Annotator: annotator, Treebank: name}
	if err := edit.sign(ctx); err != nil {
		return info, err
	}
	err = s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
		history, err := treebankHeaders.History(w, edit.Treebank)
		if err != nil {
			return err
		}
		for _, rev := range slices.Backward(history) {
			if rev.Deleted && rev.Value.Owner == edit.Annotator {
				t := &ownTreebank{name: edit.Treebank, treebankHeader: rev.Value}
				err := cmp.Or(getJSON(w, t.key("n"), &t.counts), t.publish(v, w))
				info = t.info()
				return err
			}
		}
		return notFound("%s has no deleted treebank called %q", edit.Annotator, edit.Treebank)
	})
	return info, err
}
