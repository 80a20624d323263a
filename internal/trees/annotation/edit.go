package annotation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/labels"
	"nirukta/treebank"
)

// Limits on one revision of a tree.
const (
	MaxTreeBytes    = 256 << 10
	maxIDBytes      = 200
	maxCommentBytes = 2000 // and of a note
)

// An Edit says who changes which tree, and from which revision.
type Edit struct {
	Annotator string
	Treebank  string // by default the annotator's name
	ID        string // by default the id in the tree, or else one made from its text
	Base      int    // the revision that the annotator saw; 0 for a new tree
	Comment   string
	Draft     bool // allow words that are not yet attached
	// State is by default the sentence's last, but a draft in the place of a done that no longer holds.
	State State
	Note  *string // nil keeps the sentence's note

	last bool // the sentence moves to the end of the treebank
}

func cleanID(id string) string { return norm.NFC.String(strings.Join(strings.Fields(id), " ")) }

func checkID(id string) error {
	if strings.ContainsFunc(id, func(r rune) bool { return !unicode.IsPrint(r) || strings.ContainsRune(`{}\`, r) }) {
		return fmt.Errorf("the id %q has a brace, a backslash or a character that cannot be shown; choose another", id)
	}
	return limit.Check("the id of a tree", len(id), maxIDBytes, "bytes")
}

// clean puts the id and the note as they are stored, and checks the limits.
func (e *Edit) clean() error {
	e.ID = cleanID(e.ID)
	if e.Note != nil {
		e.Note = new(cleanID(*e.Note))
		if err := limit.Check("the note on a sentence", len(*e.Note), maxCommentBytes, "bytes"); err != nil {
			return err
		}
	}
	return cmp.Or(checkID(e.ID), e.State.check(),
		limit.Check("the comment on a revision", len(e.Comment), maxCommentBytes, "bytes"))
}

func setID(t agreement.Tree, id string) {
	if t.Sentence.ID() != id {
		t.Sentence.SetMeta("sent_id", id)
	}
	if t.Record != nil {
		t.Record.ID = id
	}
}

// A Change gives the next revision of a tree.
type Change struct {
	// id is that of a tree that comes whole. Only such a change can start a sentence or a treebank.
	id string
	// next returns a tree that may be changed, or one without a sentence for a deletion.
	next func(t *Treebank, edit *Edit) (agreement.Tree, error)
}

// Save is the change to a whole tree, which it takes over. By default the tree has its own id, or
// else one that every annotator of its text would get.
func Save(tree agreement.Tree) Change {
	id := cmp.Or(cleanID(tree.Sentence.ID()), agreement.MadeID(tree.Sentence.Text()))
	return Change{id, func(*Treebank, *Edit) (agreement.Tree, error) { return tree, nil }}
}

// Delete is the change that deletes a tree. [Revert] brings it back.
func Delete() Change {
	return Change{next: func(t *Treebank, edit *Edit) (agreement.Tree, error) {
		_, err := t.Tree(edit.ID)
		return agreement.Tree{}, err
	}}
}

// Revert is the change back to an earlier revision, with its state and note.
func Revert(number int) Change {
	return Change{next: func(t *Treebank, edit *Edit) (agreement.Tree, error) {
		earlier, err := t.Revision(edit.ID, number)
		if err != nil {
			return agreement.Tree{}, err
		}
		edit.Draft = true
		edit.Comment = cmp.Or(edit.Comment, fmt.Sprintf("back to revision %d", number))
		edit.Note = cmp.Or(edit.Note, &earlier.Note)
		if earlier.State != Done || t.unfinished(earlier.Sentence) == nil {
			edit.State = cmp.Or(edit.State, earlier.State)
		}
		return agreement.Tree{Sentence: earlier.Sentence, Record: earlier.Record}, nil
	}}
}

// Mark is the change of nothing but the state and the note that the edit gives.
func Mark() Change {
	return Change{next: func(t *Treebank, edit *Edit) (agreement.Tree, error) {
		if edit.State == "" && edit.Note == nil {
			return agreement.Tree{}, errors.New("there is no change to make: give a state or a note")
		}
		old, err := t.Tree(edit.ID)
		if err != nil {
			return agreement.Tree{}, err
		}
		return agreement.Tree{Sentence: old.Sentence, Record: old.Record}, nil
	}}
}

// An ArcChange gives a word another head, another relation, or both.
type ArcChange struct {
	Word     int     `json:"word"`
	Head     *int    `json:"head"` // 0 for the root, -1 for none
	Relation *string `json:"relation"`
}

// ChangeArcs makes all the changes as one. A whole tree must stay one unless the edit is a draft. If a
// head changes, the constituency tree no longer fits and stays only in the history.
func ChangeArcs(changes []ArcChange) Change {
	return Change{next: func(t *Treebank, edit *Edit) (agreement.Tree, error) {
		if len(changes) == 0 {
			return agreement.Tree{}, errors.New("there is no change to make")
		}
		old, err := t.Tree(edit.ID)
		if err != nil {
			return agreement.Tree{}, err
		}
		edit.Draft = edit.Draft || !old.Complete
		tree := agreement.Tree{Sentence: old.Sentence.Clone(), Record: old.Record}
		for _, change := range changes {
			if err := change.Apply(tree.Sentence); err != nil {
				return tree, err
			}
			Settle(&tree.Sentence.Words[change.Word-1])
			if tree.Sentence.Words[change.Word-1].Head != old.Sentence.Words[change.Word-1].Head {
				tree.Record = nil
			}
		}
		agreement.MarkEdits(old.Sentence, tree.Sentence, edit.Annotator)
		return tree, nil
	}}
}

// Apply makes the change, whether or not the heads then make a tree.
func (c ArcChange) Apply(s *treebank.Sentence) error {
	if c.Word < 1 || c.Word > len(s.Words) {
		return fmt.Errorf("there is no word %d: the sentence has %d", c.Word, len(s.Words))
	}
	w := &s.Words[c.Word-1]
	if c.Head != nil && *c.Head != w.Head {
		w.Head = *c.Head
		if w.Head == 0 {
			w.Relation = labels.Root
		} else if w.Head == treebank.NoHead || w.Relation == labels.Root {
			w.Relation = ""
		}
	}
	if c.Relation == nil {
		return nil
	}
	relation := norm.NFC.String(strings.TrimSpace(*c.Relation))
	if err := labels.Check(relation); err != nil {
		return &treebank.TreeError{Word: c.Word, Message: err.Error()}
	}
	w.Relation = relation
	return nil
}

// Apply checks the revision, then validates and writes what a change gives. A write from an older
// revision gets a [*StaleError].
func (change Change) Apply(c Catalog, w kv.ReadWriter, edit Edit) (*Tree, error) {
	edit.ID = cmp.Or(cleanID(edit.ID), change.id)
	if err := edit.clean(); err != nil {
		return nil, err
	}
	t, err := c.openForChange(w, edit, change.id != "")
	if err != nil {
		return nil, err
	}
	old, err := t.current(edit.ID, edit.Base)
	if old.Number == 0 && change.id == "" && errors.As(err, new(*StaleError)) {
		return nil, t.noSentence(edit.ID)
	} else if err != nil {
		return nil, err
	}
	tree, err := change.next(t, &edit)
	if err == nil && tree.Sentence != nil {
		setID(tree, edit.ID)
		err = t.admit(tree.Sentence, &edit, old.Value)
	}
	if err != nil {
		return nil, err
	}
	rev, err := t.write(w, edit, old, tree)
	if err != nil {
		return nil, err
	}
	return t.tree(edit.ID, rev)
}

// admit checks a sentence that is to follow old, and settles the edit's state and note. Faults that
// old already has do not keep it from being saved, unless it is to be done.
func (t *Treebank) admit(s *treebank.Sentence, edit *Edit, old storedTree) error {
	edit.takeMarks(s)
	edit.Note = cmp.Or(edit.Note, &old.Note)
	if err := cmp.Or(edit.clean(), limit.Check("the text of a tree", len(s.String()), MaxTreeBytes, "bytes")); err != nil {
		return err
	}
	if edit.State == Done {
		if err := t.unfinished(s); err != nil {
			return fmt.Errorf("the sentence cannot be marked done: %w", err)
		}
		settleAll(s)
		return nil
	}
	if old.State != Done || t.unfinished(s) == nil {
		edit.State = cmp.Or(edit.State, old.State)
	}
	if s.String() == old.CoNLLU {
		return nil
	}
	return cmp.Or(validateHeads(s, edit.Draft), t.checkNewLabels(s, old))
}

// unfinished says why a sentence cannot be done.
func (t *Treebank) unfinished(s *treebank.Sentence) error {
	if err := s.Validate(); err != nil {
		return err
	}
	allowed := t.Labels
	if len(allowed) == 0 {
		allowed = labels.UsedIn([]*treebank.Sentence{s})
	}
	if faults := allowed.Faults(s); faults != nil {
		return faults[0]
	}
	return nil
}

// checkNewLabels refuses a relation that is neither in the treebank's label set nor in the old revision.
func (t *Treebank) checkNewLabels(s *treebank.Sentence, old storedTree) error {
	if len(t.Labels) == 0 {
		return nil
	}
	allowed := t.Labels
	if before, err := old.sentence(); err == nil { // a new or deleted tree has none
		for _, w := range before.Words {
			allowed = allowed.With(w.Relation)
		}
	}
	for _, fault := range allowed.Faults(s) {
		if relation := s.Words[fault.Word-1].Relation; relation != "" && !allowed.Has(relation) {
			return fault
		}
	}
	return nil
}

// validateHeads accepts a draft if attaching its loose words to the root would make it a tree.
func validateHeads(s *treebank.Sentence, draft bool) error {
	if !draft && s.HasHeads() {
		return s.Validate()
	}
	s = s.Clone()
	root := 1 + slices.IndexFunc(s.Words, func(w treebank.Word) bool { return w.Head == 0 })
	for i := range s.Words {
		if s.Words[i].Head == treebank.NoHead {
			s.Words[i].Head = root
			root = cmp.Or(root, i+1)
		}
	}
	return s.Validate()
}
