package annotation

// Annotators' treebanks lie in the edits space, under these keys. A serial is eight hexadecimal
// digits, a position is four big-endian bytes, and values are JSON but for the ids and states.
//
//	t s                    the last serial given out
//	t b …                  a revision log of header, by the treebank's name
//	t d serial n           its Counts
//	t d serial o position  the id of each tree that is not deleted, in the order of the treebank
//	t d serial s position  the State of each of those that is not a draft
//	t d serial t …         a revision log of storedTree, by the tree's id
//
// A treebank exists once its header does. A copy, which is too large for one transaction, is written
// under a new serial first, so a reader sees all of it or none.

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/lexicon"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/labels"
	"nirukta/treebank"
)

const (
	serialKey  = "ts"
	dataPrefix = "td"
	headers    = revision.Log[header]("tb")
)

type header struct {
	Owner  string `json:"owner"`
	Serial int    `json:"serial"`
	Title  string `json:"title,omitempty"`
	Rights
	// Labels are the relations that it allows. Without any, it allows all.
	Labels labels.Set `json:"labels,omitempty"`
	// Created is zero if this revision of the header made the treebank.
	Created time.Time `json:"created,omitzero"`
}

// Rights are what a copy keeps of the description of what it was made from.
type Rights struct {
	Credit        string `json:"credit,omitempty"`
	Licence       string `json:"licence,omitempty"`
	ModelLabelled bool   `json:"modelLabelled,omitempty"`
}

// Counts are of the current revisions of a treebank's sentences.
type Counts struct {
	Sentences int `json:"sentences"`
	Words     int `json:"words"`
	Trees     int `json:"trees"`
	Records   int `json:"records"`
	Writes    int `json:"writes"` // of all time; a new tree takes this as its position
	Done      int `json:"done,omitempty"`
	Doubtful  int `json:"doubtful,omitempty"`
}

// count adds a revision to the counts, or with the sign -1 takes it away.
func (c *Counts) count(rev revision.Revision[storedTree], sign int) error {
	if rev.Number == 0 || rev.Deleted {
		return nil
	}
	s, err := rev.Value.sentence()
	if err != nil {
		return err
	}
	c.Sentences += sign
	c.Words += sign * len(s.Words)
	if s.HasHeads() {
		c.Trees += sign
	}
	if rev.Value.Gillon != "" {
		c.Records += sign
	}
	switch rev.Value.State {
	case Done:
		c.Done += sign
	case Doubtful:
		c.Doubtful += sign
	}
	return nil
}

// A storedTree is one revision. A deletion keeps only the position.
type storedTree struct {
	Position int    `json:"position"`
	CoNLLU   string `json:"conllu,omitempty"`
	Gillon   string `json:"gillon,omitempty"`
	State    State  `json:"state,omitempty"` // empty for a draft
	Note     string `json:"note,omitempty"`
}

func (t storedTree) sentence() (*treebank.Sentence, error) {
	r := treebank.NewCoNLLUReader(strings.NewReader(t.CoNLLU), treebank.ReadOptions{})
	if !r.Scan() {
		return nil, errors.Join(errors.New("the tree cannot be read as CoNLL-U"), r.Err())
	}
	return r.Value(), nil
}

// A Treebank is an annotator's treebank, as one reader of the edits sees it.
type Treebank struct {
	Name string
	header
	Counts Counts

	edits kv.Reader
}

// Open returns the annotator's treebank that has a name.
func Open(edits kv.Reader, name string) (*Treebank, error) {
	name = norm.NFC.String(name)
	rev, err := headers.Current(edits, name)
	if err != nil {
		return nil, err
	}
	if rev.Number == 0 || rev.Deleted {
		return nil, lexicon.NotFound("no annotator has a treebank called %q; `nirukta treebanks` lists them", name)
	}
	return open(edits, name, rev)
}

func open(edits kv.Reader, name string, rev revision.Revision[header]) (*Treebank, error) {
	t := &Treebank{Name: name, header: rev.Value, edits: edits}
	if t.Created.IsZero() {
		t.Created = rev.Time
	}
	return t, getJSON(edits, t.key("n"), &t.Counts)
}

// All returns the annotators' treebanks, by name.
func All(edits kv.Reader) (all []*Treebank, err error) {
	err = headers.Each(edits, "", func(name string, rev revision.Revision[header]) error {
		t, err := open(edits, name, rev)
		all = append(all, t)
		return err
	})
	return all, err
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

func (t *Treebank) key(part string) []byte {
	return fmt.Appendf(nil, "%s%08x%s", dataPrefix, t.Serial, part)
}

func (t *Treebank) orderKey(position int) []byte {
	return binary.BigEndian.AppendUint32(t.key("o"), uint32(position))
}

func (t *Treebank) stateKey(position int) []byte {
	return binary.BigEndian.AppendUint32(t.key("s"), uint32(position))
}

// positionOf reads the end of an order key or a state key.
func positionOf(key []byte) int { return int(binary.BigEndian.Uint32(key[len(key)-4:])) }

func (t *Treebank) trees() revision.Log[storedTree] { return revision.Log[storedTree](t.key("t")) }

// Stamp returns a text that changes whenever the treebank's trees do.
func (t *Treebank) Stamp() string { return fmt.Sprintf("%d/%d", t.Serial, t.Counts.Writes) }

// A StaleError refuses a write whose author had not seen the current revision, and holds that
// revision. Current is nil if the tree was never saved.
type StaleError struct {
	*revision.StaleError
	Current *Tree
}

// Unwrap returns the [*revision.StaleError].
func (e *StaleError) Unwrap() error { return e.StaleError }

// current returns the newest revision of a tree, which must be base.
func (t *Treebank) current(id string, base int) (revision.Revision[storedTree], error) {
	rev, err := t.trees().Current(t.edits, id)
	if err != nil || rev.Number == base {
		return rev, err
	}
	stale := &StaleError{
		StaleError: &revision.StaleError{Base: base, Current: rev.Number, Author: rev.Author, Time: rev.Time},
	}
	if rev.Number > 0 {
		stale.Current, err = t.tree(id, rev)
	}
	return rev, cmp.Or[error](err, stale)
}

// write adds a revision after old, which is the current one. A tree without a sentence is a deletion.
// The edit's state and note are taken as they are.
func (t *Treebank) write(w kv.ReadWriter, edit Edit, old revision.Revision[storedTree],
	tree agreement.Tree) (revision.Revision[storedTree], error) {
	next := revision.Revision[storedTree]{Author: edit.Annotator, Comment: edit.Comment, Deleted: tree.Sentence == nil}
	if !next.Deleted {
		next.Value = storedTree{CoNLLU: tree.Sentence.String(), Gillon: recordText(tree.Record)}
		if edit.State != Draft {
			next.Value.State = edit.State
		}
		if edit.Note != nil {
			next.Value.Note = *edit.Note
		}
	}
	next.Value.Position = old.Value.Position
	if old.Number == 0 || edit.last {
		next.Value.Position = t.Counts.Writes
	}
	if old.Number > 0 {
		at := old.Value.Position
		if err := errors.Join(w.Delete(t.orderKey(at)), w.Delete(t.stateKey(at))); err != nil {
			return next, err
		}
	}
	next, err := t.trees().Save(w, edit.ID, old.Number, next)
	if err != nil {
		return next, err
	}
	t.Counts.Writes++
	if err := errors.Join(t.list(w, edit.ID, next), t.Counts.count(old, -1), t.Counts.count(next, +1)); err != nil {
		return next, err
	}
	return next, putJSON(w, t.key("n"), t.Counts)
}

// list puts the current revision of a tree into the order and the states.
func (t *Treebank) list(w kv.Writer, id string, rev revision.Revision[storedTree]) error {
	if rev.Deleted {
		return nil
	}
	err := w.Put(t.orderKey(rev.Value.Position), []byte(id))
	if err != nil || rev.Value.State == "" {
		return err
	}
	return w.Put(t.stateKey(rev.Value.Position), []byte(rev.Value.State))
}

// reserve gives the treebank its serial.
func (t *Treebank) reserve(w kv.ReadWriter) error {
	if err := getJSON(w, []byte(serialKey), &t.Serial); err != nil {
		return err
	}
	t.Serial++
	return putJSON(w, []byte(serialKey), t.Serial)
}

// saveHeader adds the treebank's header to its log, as next describes it.
func (t *Treebank) saveHeader(w kv.ReadWriter, next revision.Revision[header]) error {
	old, err := headers.Current(w, t.Name)
	if err != nil {
		return err
	}
	next.Value = t.header
	next, err = headers.Save(w, t.Name, old.Number, next)
	if t.Created.IsZero() {
		t.Created = next.Time
	}
	return err
}

func recordText(record *treebank.Record) string {
	if record == nil {
		return ""
	}
	return record.String()
}
