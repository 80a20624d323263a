package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/revision"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service/access"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// ErrForbidden is matched by the refusal to change what belongs to someone else, or to an import.
var ErrForbidden = access.ErrDenied

// Limits on one revision of a tree.
const (
	MaxTreeBytes     = 256 << 10
	maxTreeIDBytes   = 200
	maxRevisionBytes = 2000 // of its comment
)

// A TreeEdit says who changes which tree, and from which revision.
type TreeEdit struct {
	Annotator string // only the machine's own user may name anyone but themselves
	Treebank  string // by default the annotator's name
	ID        string // by default the id in the tree, or else one made from its text
	Base      int    // the revision that the annotator saw; 0 for a new tree
	Comment   string
	Draft     bool // allow words that are not yet attached
}

func cleanID(id string) string { return norm.NFC.String(strings.Join(strings.Fields(id), " ")) }

func cleanAnnotator(name string) (string, error) {
	if strings.TrimSpace(name) == "" {
		return "", errors.New("a change needs the name of its annotator")
	}
	return cleanName(name)
}

// sign checks that whoever is asking may annotate, puts their name to the edit, and cleans it.
func (e *TreeEdit) sign(ctx context.Context) (err error) {
	if e.Annotator, err = access.Annotator(ctx, e.Annotator); err != nil {
		return err
	}
	return e.clean()
}

func (e *TreeEdit) clean() (err error) {
	if e.Annotator, err = cleanAnnotator(e.Annotator); err != nil {
		return err
	}
	if e.Treebank, err = cleanName(cmp.Or(e.Treebank, e.Annotator)); err != nil {
		return err
	}
	e.ID = cleanID(e.ID)
	if strings.ContainsFunc(e.ID, func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(`{}\`, r) }) {
		return fmt.Errorf("the id %q has a brace, a backslash or a character that cannot be shown; choose another", e.ID)
	}
	return cmp.Or(limit.Check("the id of a tree", len(e.ID), maxTreeIDBytes, "bytes"),
		limit.Check("the comment on a revision", len(e.Comment), maxRevisionBytes, "bytes"))
}

// SaveTree stores one sentence, given in CoNLL-U, Gillon's notation or the Hyderabad format, as the
// revision after edit.Base. It makes the treebank if there is none. The sentence must be a tree, or
// have no heads at all. A write from an older revision gets a [*StaleTreeError].
func (s *Service) SaveTree(ctx context.Context, edit TreeEdit, text string, from script.Scheme) (*Tree, error) {
	if err := edit.sign(ctx); err != nil {
		return nil, err
	}
	tree, err := parseOneTree(ctx, text, from)
	if err != nil {
		return nil, err
	}
	return s.saveTree(ctx, edit, tree)
}

func (s *Service) saveTree(ctx context.Context, edit TreeEdit, tree agreement.Tree) (*Tree, error) {
	edit.ID = cmp.Or(cleanID(edit.ID), treeID(tree.Sentence))
	return s.changeTree(ctx, edit, true, func(*ownTreebank, *TreeEdit) (agreement.Tree, error) { return tree, nil })
}

// parseOneTree takes any warning as an error, so that nothing is saved other than as it was meant.
func parseOneTree(ctx context.Context, text string, from script.Scheme) (agreement.Tree, error) {
	const name = "tree"
	if err := limit.Check("the text of a tree", len(text), MaxTreeBytes, "bytes"); err != nil {
		return agreement.Tree{}, err
	}
	var trees []agreement.Tree
	var fault error
	warn := func(p textio.Problem) { fault = cmp.Or(fault, treeio.Fault(p)) }
	_, err := treeLoader{from: from}.read(ctx, name, strings.NewReader(text), warn, func(t agreement.Tree) error {
		trees = append(trees, t)
		return nil
	})
	if err = cmp.Or(fault, err); err != nil {
		return agreement.Tree{}, err
	}
	if len(trees) != 1 {
		return agreement.Tree{}, fmt.Errorf("the text holds %d sentences, and a revision is one", len(trees))
	}
	return trees[0], nil
}

// treeID returns a sentence's own id, or else one that every annotator of its text would get.
func treeID(s *treebank.Sentence) string { return cmp.Or(cleanID(s.ID()), agreement.MadeID(s.Text())) }

func setTreeID(t agreement.Tree, id string) {
	if t.Sentence.ID() != id {
		t.Sentence.SetMeta("sent_id", id)
	}
	if t.Record != nil {
		t.Record.ID = id
	}
}

// An ArcChange gives a word another head, another relation, or both.
type ArcChange struct {
	Word     int     `json:"word"`
	Head     *int    `json:"head"` // 0 for the root, -1 for none
	Relation *string `json:"relation"`
}

// ChangeArcs makes all the changes as one revision. A whole tree must stay one unless edit.Draft is
// set. If a head changes, the constituency tree no longer fits and stays only in the history.
func (s *Service) ChangeArcs(ctx context.Context, edit TreeEdit, changes []ArcChange) (*Tree, error) {
	if len(changes) == 0 {
		return nil, errors.New("there is no change to make")
	}
	return s.changeTree(ctx, edit, false, func(t *ownTreebank, edit *TreeEdit) (agreement.Tree, error) {
		old, err := t.live(edit.ID)
		if err != nil {
			return agreement.Tree{}, err
		}
		edit.Draft = edit.Draft || !old.Complete
		tree := agreement.Tree{Sentence: old.Sentence.Clone(), Record: old.Record}
		for _, change := range changes {
			if err := change.apply(tree.Sentence); err != nil {
				return tree, err
			}
			if tree.Sentence.Words[change.Word-1].Head != old.Sentence.Words[change.Word-1].Head {
				tree.Record = nil
			}
		}
		agreement.MarkEdits(old.Sentence, tree.Sentence, edit.Annotator)
		return tree, nil
	})
}

func (c ArcChange) apply(s *treebank.Sentence) error {
	if c.Word < 1 || c.Word > len(s.Words) {
		return fmt.Errorf("there is no word %d: the sentence has %d", c.Word, len(s.Words))
	}
	w := &s.Words[c.Word-1]
	if c.Head != nil && *c.Head != w.Head {
		if w.Head = *c.Head; w.Head == 0 {
			w.Relation = "root"
		} else if w.Head == treebank.NoHead || w.Relation == "root" {
			w.Relation = ""
		}
	}
	if c.Relation != nil {
		w.Relation = norm.NFC.String(strings.TrimSpace(*c.Relation))
		if strings.ContainsFunc(w.Relation, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) }) {
			return &treebank.TreeError{Word: c.Word, Message: fmt.Sprintf("the relation %q has a space or a character that cannot be shown", w.Relation)}
		}
	}
	return nil
}

// DeleteTree adds a revision that deletes the tree. [Service.RevertTree] brings it back.
func (s *Service) DeleteTree(ctx context.Context, edit TreeEdit) (*Tree, error) {
	return s.changeTree(ctx, edit, false, func(t *ownTreebank, edit *TreeEdit) (agreement.Tree, error) {
		_, err := t.live(edit.ID)
		return agreement.Tree{}, err
	})
}

// RevertTree saves an earlier revision again as the newest.
func (s *Service) RevertTree(ctx context.Context, edit TreeEdit, number int) (*Tree, error) {
	return s.changeTree(ctx, edit, false, func(t *ownTreebank, edit *TreeEdit) (agreement.Tree, error) {
		history, err := t.trees().History(t.edits, edit.ID)
		if err != nil {
			return agreement.Tree{}, err
		}
		if number < 1 || number > len(history) {
			return agreement.Tree{}, notFound("the sentence %q of %s has no revision %d", edit.ID, t.name, number)
		}
		earlier, err := t.tree(edit.ID, history[number-1])
		if err != nil {
			return agreement.Tree{}, err
		}
		edit.Draft, edit.Comment = true, cmp.Or(edit.Comment, fmt.Sprintf("back to revision %d", number))
		return agreement.Tree{Sentence: earlier.Sentence, Record: earlier.Record}, nil
	})
}

// changeTree checks the owner and the revision, then validates and writes what change returns.
func (s *Service) changeTree(ctx context.Context, edit TreeEdit, create bool, change func(*ownTreebank, *TreeEdit) (agreement.Tree, error)) (saved *Tree, err error) {
	if err := edit.sign(ctx); err != nil {
		return nil, err
	}
	err = s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
		t, err := openOwned(v, w, edit.Annotator, edit.Treebank)
		if create && errors.Is(err, ErrNotFound) {
			t = &ownTreebank{edits: w, name: edit.Treebank, treebankHeader: treebankHeader{Owner: edit.Annotator}}
			if err = t.reserve(w); err == nil {
				err = t.publish(v, w)
			}
		}
		if err != nil {
			return err
		}
		if rev, err := t.current(edit.ID, edit.Base); rev.Number == 0 && !create && errors.As(err, new(*StaleTreeError)) {
			return notFound("%s has no sentence %q", t.name, edit.ID)
		} else if err != nil {
			return err
		}
		tree, err := change(t, &edit)
		if err == nil && tree.Sentence != nil {
			setTreeID(tree, edit.ID)
			err = validateForSaving(tree.Sentence, edit.Draft)
		}
		if err != nil {
			return err
		}
		rev, err := t.write(w, edit, tree)
		if err == nil {
			saved, err = t.tree(edit.ID, rev)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return saved, nil
}

// validateForSaving accepts a draft if attaching its loose words to the root would make it a tree.
func validateForSaving(s *treebank.Sentence, draft bool) error {
	if err := limit.Check("the text of a tree", len(s.String()), MaxTreeBytes, "bytes"); err != nil {
		return err
	}
	if !draft && s.HasHeads() {
		return s.Validate()
	}
	s = s.Clone()
	root := 1 + slices.IndexFunc(s.Words, func(w treebank.Word) bool { return w.Head == 0 })
	for i := range s.Words {
		if s.Words[i].Head == treebank.NoHead {
			s.Words[i].Head, root = root, cmp.Or(root, i+1)
		}
	}
	return s.Validate()
}

// openOwned opens a treebank for its owner.
func openOwned(v *view, edits kv.Reader, annotator, name string) (*ownTreebank, error) {
	if src, err := v.source(name); err == nil {
		return nil, fmt.Errorf("%w: %q is an import, which is never edited; start a treebank from a copy of it", ErrForbidden, src.Name)
	}
	t, err := openOwnTreebank(edits, name)
	if err == nil && t.Owner != annotator {
		return nil, fmt.Errorf("%w: the treebank %q belongs to %q, not to %q", ErrForbidden, t.name, t.Owner, annotator)
	}
	return t, err
}

func (v *view) checkNameIsFree(name string) error {
	_, err := v.describe(name)
	if err == nil {
		return fmt.Errorf("there is already a source called %q; choose another name", name)
	} else if errors.Is(err, ErrNotFound) {
		return nil
	}
	return err
}

func (t *ownTreebank) publish(v *view, w kv.ReadWriter) (err error) {
	if err = v.checkNameIsFree(t.name); err == nil {
		t.created, err = saveTreebankHeader(w, t.name, revision.Revision[treebankHeader]{Author: t.Owner, Value: t.treebankHeader})
	}
	return err
}
