package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service/access"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/conversion"
	"nirukta/internal/trees/draft"
)

// ErrForbidden is matched by the refusal to change what belongs to someone else, or to an import.
var ErrForbidden = access.ErrDenied

// MaxTreeBytes is the most text of one revision of a tree.
const MaxTreeBytes = annotation.MaxTreeBytes

// Changes to trees. Only the machine's own user may name anyone but themselves as an edit's annotator.
type (
	TreeEdit       = annotation.Edit
	ArcChange      = annotation.ArcChange
	StaleTreeError = annotation.StaleError
)

// signTreeEdit checks that whoever is asking may annotate, and puts their name to the edit.
func signTreeEdit(ctx context.Context, e *TreeEdit) error {
	annotator, err := access.Annotator(ctx, e.Annotator)
	if err != nil {
		return err
	}
	if strings.TrimSpace(annotator) == "" {
		return errors.New("a change needs the name of its annotator")
	}
	e.Annotator, err = cleanName(annotator)
	if err == nil {
		e.Treebank, err = cleanName(cmp.Or(e.Treebank, e.Annotator))
	}
	return err
}

// treeStore runs transactions for a signed edit, and refuses them if its treebank is an import or
// another annotator's. The zero edit names no treebank.
func (s *Service) treeStore(edit TreeEdit) annotation.Store {
	return func(ctx context.Context, change func(annotation.Catalog, kv.ReadWriter) error) error {
		return s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
			t, err := v.treebank(edit.Treebank)
			switch {
			case errors.Is(err, ErrNotFound):
			case err != nil:
				return err
			case t.Owner == "":
				return fmt.Errorf("%w: %q is an import, which is never edited; start a treebank from a copy of it",
					ErrForbidden, t.Name)
			case t.Owner != edit.Annotator:
				return fmt.Errorf("%w: the treebank %q belongs to %q, not to %q", ErrForbidden, t.Name, t.Owner, edit.Annotator)
			}
			return change(v.treeCatalog(), w)
		})
	}
}

// changeOwn signs an edit, and runs change as one transaction on a treebank of its annotator's.
func changeOwn[T any](ctx context.Context, s *Service, edit TreeEdit,
	change func(annotation.Catalog, kv.ReadWriter, TreeEdit) (*T, error)) (result *T, err error) {
	if err := signTreeEdit(ctx, &edit); err != nil {
		return nil, err
	}
	err = s.treeStore(edit)(ctx, func(c annotation.Catalog, w kv.ReadWriter) (err error) {
		result, err = change(c, w, edit)
		return err
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

func (s *Service) saveTree(ctx context.Context, edit TreeEdit, tree agreement.Tree) (*Tree, error) {
	return changeOwn(ctx, s, edit, annotation.Save(tree).Apply)
}

// SaveTree stores one sentence, given in CoNLL-U, Gillon's notation or the Hyderabad format, as the
// revision after edit.Base. It makes the treebank if there is none. The sentence must be a tree, or
// have no heads at all. A write from an older revision gets a [*StaleTreeError].
func (s *Service) SaveTree(ctx context.Context, edit TreeEdit, text string, from script.Scheme) (*Tree, error) {
	tree, err := annotation.ParseTree(ctx, text, from, edit.Draft)
	if err := cmp.Or(signTreeEdit(ctx, &edit), err); err != nil {
		return nil, err
	}
	return s.saveTree(ctx, edit, tree)
}

// ChangeArcs changes heads and relations, as one revision.
func (s *Service) ChangeArcs(ctx context.Context, edit TreeEdit, changes []ArcChange) (*Tree, error) {
	return changeOwn(ctx, s, edit, annotation.ChangeArcs(changes).Apply)
}

// MarkTree adds a revision that changes only the state or the note.
func (s *Service) MarkTree(ctx context.Context, edit TreeEdit) (*Tree, error) {
	return changeOwn(ctx, s, edit, annotation.Mark().Apply)
}

// DeleteTree adds a revision that deletes the tree. [Service.RevertTree] brings it back.
func (s *Service) DeleteTree(ctx context.Context, edit TreeEdit) (*Tree, error) {
	return changeOwn(ctx, s, edit, annotation.Delete().Apply)
}

// RevertTree saves an earlier revision again as the newest.
func (s *Service) RevertTree(ctx context.Context, edit TreeEdit, number int) (*Tree, error) {
	return changeOwn(ctx, s, edit, annotation.Revert(number).Apply)
}

// NewTreebank says whose treebank to start, and from what: a copy, a text to parse, or nothing.
type NewTreebank struct {
	Annotator string
	Name      string // by default the annotator's
	CopyOf    *TreebankInput
	Parse     draft.Start
	Blank     bool                 // leave out the arcs
	Labels    []string             // as [annotation.Contents.Arrange] takes them
	From      script.Scheme        // of the words in a text, or in a Gillon or Hyderabad file
	Warn      func(textio.Problem) // told of faults in a file or a text; may be nil
}

// CreateTreebank starts an annotator's treebank.
func (s *Service) CreateTreebank(ctx context.Context, req NewTreebank) (TreebankInfo, error) {
	edit := TreeEdit{Annotator: req.Annotator, Treebank: req.Name}
	if err := signTreeEdit(ctx, &edit); err != nil {
		return TreebankInfo{}, err
	}
	contents, err := viewing(s, func(v *view) (none annotation.Contents, err error) {
		c := v.treeCatalog()
		switch err := c.CheckFree(edit.Treebank); {
		case err != nil || req.CopyOf == nil && req.Parse.IsZero():
			return none, err
		case req.Parse.IsZero():
			return annotation.Loader{Catalog: c, From: req.From, Warn: req.Warn}.Copy(ctx, req.CopyOf.input())
		case req.CopyOf != nil:
			return none, errors.New("a treebank starts from a copy or from a text, not from both")
		}
		return withParser(ctx, s, func(p conversion.Parser, _ *view) (annotation.Contents, error) {
			return req.Parse.Parse(ctx, draft.Tools{Parser: p, Catalog: c, Read: s.ReadText, From: req.From, Warn: req.Warn})
		})
	})
	if err := cmp.Or(err, contents.Arrange(req.Labels, req.Blank)); err != nil {
		return TreebankInfo{}, err
	}
	return describeTreebank(s.treeStore(TreeEdit{}).Create(ctx, edit.Annotator, edit.Treebank, contents))
}

// DeleteTreebank hides an annotator's treebank and frees its name. Its trees and their history stay.
func (s *Service) DeleteTreebank(ctx context.Context, annotator, name string) (TreebankInfo, error) {
	return describeTreebank(changeOwn(ctx, s, TreeEdit{Annotator: annotator, Treebank: name}, annotation.Catalog.Remove))
}

// RestoreTreebank brings back the annotator's last deleted treebank of that name.
func (s *Service) RestoreTreebank(ctx context.Context, annotator, name string) (TreebankInfo, error) {
	return describeTreebank(changeOwn(ctx, s, TreeEdit{Annotator: annotator, Treebank: name}, annotation.Catalog.Restore))
}

// SetTreebankLabels changes a treebank's label set, as [annotation.SetLabels] does.
func (s *Service) SetTreebankLabels(ctx context.Context, annotator, name string,
	labels []string) (TreebankInfo, error) {
	return describeTreebank(changeOwn(ctx, s, TreeEdit{Annotator: annotator, Treebank: name},
		annotation.SetLabels(labels)))
}

// removeTreebank removes a treebank as a source. The machine's own user, who could take the owner's
// name, may remove any.
func removeTreebank(ctx context.Context, s *Service, name string) error {
	edit := TreeEdit{Treebank: name, Comment: "removed as a source"}
	if err := signTreeEdit(ctx, &edit); err != nil {
		return err
	}
	store := s.treeStore(edit)
	if access.From(ctx).Role == access.RoleLocal {
		store = s.treeStore(TreeEdit{})
	}
	return store(ctx, func(c annotation.Catalog, w kv.ReadWriter) error {
		_, err := c.Remove(w, edit)
		return err
	})
}
