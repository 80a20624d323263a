package service

// Annotators' treebanks lie in the edits space, under these keys. A serial is eight hexadecimal
// digits, a position is four big-endian bytes, and values are JSON but for the ids.
//
//	t s                    the last serial given out
//	t b …                  a revision log of treebankHeader, by the treebank's name
//	t d serial n           its treebankCounts
//	t d serial o position  the id of each tree that is not deleted, in the order of the treebank
//	t d serial t …         a revision log of storedTree, by the tree's id
//
// A treebank exists once its header does. A copy, which is too large for one transaction, is written
// under a new serial first, so a reader sees all of it or none.

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/revision"
	"nirukta/internal/service/access"
	"nirukta/internal/trees/agreement"
	"nirukta/treebank"
)

const (
	treebankSerialKey = "ts"
	treebankHeaders   = revision.Log[treebankHeader]("tb")
)

type treebankHeader struct {
	Owner  string `json:"owner"`
	Serial int    `json:"serial"`
	Title  string `json:"title,omitempty"`
	// A copy keeps the credit and licence of what it was made from.
	Credit        string `json:"credit,omitempty"`
	Licence       string `json:"licence,omitempty"`
	ModelLabelled bool   `json:"modelLabelled,omitempty"`
}

type treebankCounts struct {
	Sentences int `json:"sentences"`
	Words     int `json:"words"`
	Trees     int `json:"trees"`
	Records   int `json:"records"`
	Writes    int `json:"writes"` // of all time; a new tree takes this as its position
}

// count adds a revision to the counts, or with the sign -1 takes it away.
func (c *treebankCounts) count(rev revision.Revision[storedTree], sign int) error {
	if rev.Number == 0 || rev.Deleted {
		return nil
	}
	s, err := rev.Value.sentence()
	if err != nil {
		return err
	}
	c.Sentences, c.Words = c.Sentences+sign, c.Words+sign*len(s.Words)
	if s.HasHeads() {
		c.Trees += sign
	}
	if rev.Value.Gillon != "" {
		c.Records += sign
	}
	return nil
}

// A storedTree is one revision. A deletion keeps only the position.
type storedTree struct {
	Position int    `json:"position"`
	CoNLLU   string `json:"conllu,omitempty"`
	Gillon   string `json:"gillon,omitempty"`
}

func (t storedTree) sentence() (*treebank.Sentence, error) {
	r := treebank.NewCoNLLUReader(strings.NewReader(t.CoNLLU), treebank.ReadOptions{})
	if !r.Scan() {
		return nil, errors.Join(errors.New("the tree cannot be read as CoNLL-U"), r.Err())
	}
	return r.Value(), nil
}

// An ownTreebank is an annotator's treebank, as one reader of the edits sees it.
type ownTreebank struct {
	edits   kv.Reader
	name    string
	created time.Time
	treebankHeader
	counts treebankCounts
}

func openOwnTreebank(edits kv.Reader, name string) (*ownTreebank, error) {
	name = norm.NFC.String(name)
	rev, err := treebankHeaders.Current(edits, name)
	if err != nil {
		return nil, err
	}
	if rev.Number == 0 || rev.Deleted {
		return nil, notFound("no annotator has a treebank called %q; `nirukta treebanks` lists them", name)
	}
	t := &ownTreebank{edits: edits, name: name, created: rev.Time, treebankHeader: rev.Value}
	return t, getJSON(edits, t.key("n"), &t.counts)
}

// getJSON leaves value as it is if the key is absent.
func getJSON(r kv.Reader, key []byte, value any) error {
	stored, err := r.Get(key)
	if errors.Is(err, kv.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	return json.Unmarshal(stored, value)
}

func putJSON(w kv.Writer, key []byte, value any) error {
	stored, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return w.Put(key, stored)
}

func (t *ownTreebank) key(part string) []byte { return fmt.Appendf(nil, "td%08x%s", t.Serial, part) }

func (t *ownTreebank) orderKey(position int) []byte {
	return binary.BigEndian.AppendUint32(t.key("o"), uint32(position))
}

func (t *ownTreebank) trees() revision.Log[storedTree] { return revision.Log[storedTree](t.key("t")) }

func (t *ownTreebank) stamp() string { return fmt.Sprintf("%d/%d", t.Serial, t.counts.Writes) }

func (t *ownTreebank) info() TreebankInfo {
	src := Source{
		Name: t.name, Kinds: []Kind{Corpus, Treebank}, Editable: true, Imported: t.created,
		Sentences: t.counts.Sentences, Words: t.counts.Words, Trees: t.counts.Trees,
		Title: t.Title, Credit: t.Credit, Licence: t.Licence, ModelLabelled: t.ModelLabelled,
	}
	if t.counts.Records > 0 {
		src.Kinds = append(src.Kinds, Constituency)
	}
	return TreebankInfo{src, t.Owner}
}

func (t *ownTreebank) eachID(visit func(id string) error) error {
	return t.edits.Scan(t.key("o"), nil, func(_, id []byte) (bool, error) { return true, visit(string(id)) })
}

func (t *ownTreebank) page(start, size int) (paging.Page[*Tree], error) {
	var trees []*Tree
	seen := 0
	err := t.edits.Scan(t.key("o"), nil, func(_, id []byte) (bool, error) {
		if seen++; seen <= start || size == 0 {
			return size > 0, nil
		}
		tree, err := t.live(string(id))
		trees = append(trees, tree)
		return len(trees) < size, err
	})
	return paging.New(trees, min(start, t.counts.Sentences), t.counts.Sentences), err
}

// live returns the current revision of a tree that exists.
func (t *ownTreebank) live(id string) (*Tree, error) {
	rev, err := t.trees().Current(t.edits, id)
	switch {
	case err != nil:
		return nil, err
	case rev.Number == 0:
		return nil, notFound("%s has no sentence %q", t.name, id)
	case rev.Deleted:
		return nil, notFound("the sentence %q of %s was deleted in revision %d; its history is kept", id, t.name, rev.Number)
	}
	return t.tree(id, rev)
}

func (t *ownTreebank) tree(id string, rev revision.Revision[storedTree]) (*Tree, error) {
	tree := &Tree{Treebank: t.name, ID: id, Deleted: true}
	if !rev.Deleted {
		var parsed agreement.Tree
		var err error
		if parsed.Sentence, err = rev.Value.sentence(); err == nil && rev.Value.Gillon != "" {
			parsed.Record, err = treebank.ParseGillon(rev.Value.Gillon)
		}
		if err != nil {
			return nil, fmt.Errorf("%s, sentence %q, revision %d: %w", t.name, id, rev.Number, err)
		}
		tree = newTree(t.name, id, parsed)
	}
	tree.Revision, tree.Author, tree.Time, tree.Comment = rev.Number, rev.Author, rev.Time, rev.Comment
	return tree, nil
}

// A StaleTreeError refuses a write whose author had not seen the current revision, and holds that
// revision. Current is nil if the tree was never saved.
type StaleTreeError struct {
	*revision.StaleError
	Current *Tree
}

// Unwrap returns the [*revision.StaleError].
func (e *StaleTreeError) Unwrap() error { return e.StaleError }

// current returns the newest revision of a tree, which must be base.
func (t *ownTreebank) current(id string, base int) (revision.Revision[storedTree], error) {
	rev, err := t.trees().Current(t.edits, id)
	if err != nil || rev.Number == base {
		return rev, err
	}
	stale := &StaleTreeError{StaleError: &revision.StaleError{Base: base, Current: rev.Number, Author: rev.Author, Time: rev.Time}}
	if rev.Number > 0 {
		if stale.Current, err = t.tree(id, rev); err != nil {
			return rev, err
		}
	}
	return rev, stale
}

// write adds a revision. A tree without a sentence is a deletion.
func (t *ownTreebank) write(w kv.ReadWriter, edit TreeEdit, tree agreement.Tree) (revision.Revision[storedTree], error) {
	old, err := t.current(edit.ID, edit.Base)
	if err != nil {
		return old, err
	}
	next := revision.Revision[storedTree]{Author: edit.Annotator, Comment: edit.Comment, Deleted: tree.Sentence == nil}
	if next.Value.Position = old.Value.Position; old.Number == 0 {
		next.Value.Position = t.counts.Writes
	}
	if next.Deleted {
		err = w.Delete(t.orderKey(next.Value.Position))
	} else {
		next.Value.CoNLLU, next.Value.Gillon = tree.Sentence.String(), recordText(tree.Record)
		err = w.Put(t.orderKey(next.Value.Position), []byte(edit.ID))
	}
	if err != nil {
		return next, err
	}
	if next, err = t.trees().Save(w, edit.ID, edit.Base, next); err != nil {
		return next, err
	}
	t.counts.Writes++
	if err := errors.Join(t.counts.count(old, -1), t.counts.count(next, +1)); err != nil {
		return next, err
	}
	return next, putJSON(w, t.key("n"), t.counts)
}

// reserve gives the treebank its serial.
func (t *ownTreebank) reserve(w kv.ReadWriter) error {
	if err := getJSON(w, []byte(treebankSerialKey), &t.Serial); err != nil {
		return err
	}
	t.Serial++
	return putJSON(w, []byte(treebankSerialKey), t.Serial)
}

// saveTreebankHeader makes, deletes or restores a treebank.
func saveTreebankHeader(w kv.ReadWriter, name string, next revision.Revision[treebankHeader]) (time.Time, error) {
	old, err := treebankHeaders.Current(w, name)
	if err == nil {
		next, err = treebankHeaders.Save(w, name, old.Number, next)
	}
	return next.Time, err
}

// discard removes the keys of a treebank that was never published. If that fails too, they stay unseen.
func (s *Service) discard(ctx context.Context, t *ownTreebank) {
	for more := true; more; {
		var keys [][]byte
		err := s.annotate(context.WithoutCancel(ctx), func(_ *view, w kv.ReadWriter) error {
			err := w.Scan(t.key(""), nil, func(key, _ []byte) (bool, error) {
				keys = append(keys, []byte(string(key)))
				return len(keys) < 2000, nil
			})
			for _, key := range keys {
				err = errors.Join(err, w.Delete(key))
			}
			return err
		})
		more = err == nil && len(keys) > 0
	}
}

func (v *view) eachOwnTreebank(visit func(*ownTreebank) error) error {
	return treebankHeaders.Each(v.edits, "", func(name string, _ revision.Revision[treebankHeader]) error {
		t, err := openOwnTreebank(v.edits, name)
		if err != nil {
			return err
		}
		return visit(t)
	})
}

func editedTreebanks() editedKind {
	return editedKind{
		list: func(v *view) (all []Source, err error) {
			err = v.eachOwnTreebank(func(t *ownTreebank) error {
				all = append(all, t.info().Source)
				return nil
			})
			return all, err
		},
		remove: func(ctx context.Context, s *Service, name string) error {
			author, err := access.Annotator(ctx, "")
			if err != nil {
				return err
			}
			return s.annotate(ctx, func(v *view, w kv.ReadWriter) error {
				t, err := openOwnTreebank(w, name)
				if err == nil && access.From(ctx).Role != access.RoleLocal { // who could take the owner's name
					_, err = openOwned(v, w, author, name)
				}
				if err != nil {
					return err
				}
				deletion := revision.Revision[treebankHeader]{Author: author, Deleted: true, Value: t.treebankHeader}
				deletion.Comment = "removed as a source"
				_, err = saveTreebankHeader(w, t.name, deletion)
				return err
			})
		},
	}
}

func checkTreebanks(ctx context.Context, c *checker) error {
	if err := treebankHeaders.Check(c.edits, c.faults("")); err != nil {
		return err
	}
	return c.eachOwnTreebank(func(t *ownTreebank) error {
		if !c.wants(t.name) {
			return nil
		}
		return errors.Join(t.trees().Check(c.edits, c.faults(t.name)), t.check(ctx, c.faults(t.name), c.notes(t.name)))
	})
}

// check reads every tree, and compares the order and the counts with what it finds.
func (t *ownTreebank) check(ctx context.Context, fault, note func(string)) error {
	found := treebankCounts{Writes: t.counts.Writes}
	err := t.trees().Each(t.edits, "", func(id string, rev revision.Revision[storedTree]) error {
		if tree, err := t.tree(id, rev); err != nil {
			fault(err.Error())
		} else if !tree.Complete && tree.Sentence.HasHeads() {
			note(fmt.Sprintf("the sentence %q is not yet a tree: %v", id, tree.Sentence.Validate()))
		}
		if listed, _ := t.edits.Get(t.orderKey(rev.Value.Position)); string(listed) != id {
			fault(fmt.Sprintf("the sentence %q is missing from the order of sentences", id))
		}
		_ = found.count(rev, +1) // a tree that cannot be read was reported above
		return ctx.Err()
	})
	listed := 0
	if err = errors.Join(err, t.eachID(func(string) error { listed++; return nil })); err == nil && (found != t.counts || listed != found.Sentences) {
		fault(fmt.Sprintf("it records %+v and lists %d sentences, but holds %+v", t.counts, listed, found))
	}
	return err
}
