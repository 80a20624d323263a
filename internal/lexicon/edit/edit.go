// Package edit changes the entries of a dictionary, and keeps their history.
//
// A change is tried against the dictionary as it stands, and is refused if it would close a cycle,
// draw an edge to nothing, or delete a parent. It is then saved whole, as the next revision of its
// entry; package overlay lays the revisions over the import. The caller runs each change in one
// transaction on the edits space, and has checked who may make it.
package edit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/overlay"
)

// A Change says who changes a lexeme, why, and from what.
type Change struct {
	Author, Comment string
	// Base is the revision that the author saw, which is 0 for an entry as imported. A change to any
	// but the newest is refused with a *revision.StaleError.
	Base int
	From script.Scheme // of the Sanskrit in the change; IAST unless it is Devanagari
}

// Newest, as the Base of a change, is whatever revision the entry has when the change is made. It is
// for a command line, where no time passes between reading an entry and changing it.
const Newest = math.MinInt

// A Revision is one version of an entry, in the dictionary format.
type Revision struct {
	ID      lexicon.ID `json:"id"`
	Number  int        `json:"number"` // 0 for the entry as imported
	Author  string     `json:"author"`
	Time    time.Time  `json:"time"`
	Comment string     `json:"comment"`
	Deleted bool       `json:"deleted"`
	Text    string     `json:"text"`
}

// Limits on a change to a lexeme, in bytes.
const (
	MaxEntryText     = 1 << 20
	maxChangeComment = 4000
)

// A Dictionary is a source with the edits made to it so far.
type Dictionary struct {
	Name  string
	Layer *overlay.Layer
	Edits kv.Reader
}

// An Entry is an entry, which may have been deleted, with its history.
type Entry struct {
	*graph.Graph
	name    string
	layer   *overlay.Layer
	key     lexicon.Key
	history []overlay.Revision
	current *lexicon.Entry // nil if there is none now
}

// An Operation returns what an entry is to become: nil to delete it. Imported says that it is to
// follow the import again.
type Operation func(x *Entry, from script.Scheme) (e *lexicon.Entry, imported bool, err error)

// Open returns the entry with a key.
func (d Dictionary) Open(key lexicon.Key) (*Entry, error) {
	x, err := d.open(key)
	if err == nil && x.current == nil && len(x.history) == 0 {
		err = lexicon.NotFound("there is no lexeme %q", x.id())
	}
	return x, err
}

func (d Dictionary) open(key lexicon.Key) (*Entry, error) {
	history, err := overlay.History(d.Edits, d.Name, key)
	if err != nil {
		return nil, err
	}
	current, err := d.Layer.Current(key)
	return &Entry{graph.Open(d.Layer.Space()), d.Name, d.Layer, key, history, current}, err
}

func (x *Entry) id() lexicon.ID { return lexicon.NewID(x.name, x.key) }

// revision describes rev, whose entry is e or nil.
func (x *Entry) revision(rev overlay.Revision, e *lexicon.Entry, g *graph.Graph, to script.Scheme) (Revision, error) {
	described := Revision{
		ID: x.id(), Number: rev.Number, Author: rev.Author, Time: rev.Time, Comment: rev.Comment, Deleted: e == nil,
	}
	b := &graph.Binder{Graph: g}
	if e != nil {
		described.Text = dictfile.FormatEntry(e, to, b.Bind)
	}
	return described, b.Err
}

// Text returns an entry as it now is, for editing.
func (x *Entry) Text(to script.Scheme) (Revision, error) {
	var newest overlay.Revision
	if len(x.history) > 0 {
		newest = x.history[len(x.history)-1]
	}
	return x.revision(newest, x.current, x.Graph, to)
}

// History returns the versions of an entry, oldest first, from the imported one if it has one.
func (x *Entry) History(to script.Scheme) (all []Revision, err error) {
	for _, rev := range x.versions() {
		e, err := x.layer.Entry(x.key, rev.Value)
		if err != nil {
			return nil, err
		}
		described, err := x.revision(rev, e, x.Graph, to)
		if err != nil {
			return nil, err
		}
		if rev.Number > 0 || e != nil {
			all = append(all, described)
		}
	}
	return all, nil
}

// versions returns the revisions by number, with the import as number 0.
func (x *Entry) versions() []overlay.Revision {
	return append([]overlay.Revision{{Value: overlay.Version{Imported: true}}}, x.history...)
}

// Add adds the one entry that text has, in the dictionary format. The change's Base is not read.
func (d Dictionary) Add(edits kv.ReadWriter, text string, change Change) (Revision, error) {
	e, err := parseEntry(text, change.From)
	if err != nil {
		return Revision{}, err
	}
	x, err := d.open(lexicon.NewKey(e.Head, e.Homonym, 1))
	if err != nil {
		return Revision{}, err
	}
	if x.current != nil {
		return Revision{}, fmt.Errorf("%s already has %s, as %s: edit that, or give the new word a homonym number",
			x.name, e.Ref(), x.id())
	}
	change.Base = len(x.history) // it may have been deleted before
	return x.save(edits, e, false, change)
}

func checkSize(text string) error {
	return limit.Check("the size of an entry", len(text), MaxEntryText, "bytes")
}

func parseEntry(text string, from script.Scheme) (*lexicon.Entry, error) {
	if err := checkSize(text); err != nil {
		return nil, err
	}
	return dictfile.ParseEntry(text, from)
}

// Replace replaces an entry with text in the dictionary format. Its ID stays, whatever its head.
func Replace(text string) Operation {
	return func(_ *Entry, from script.Scheme) (*lexicon.Entry, bool, error) {
		e, err := parseEntry(text, from)
		return e, false, err
	}
}

// Delete removes an entry from which no other is derived. Its history stays.
func Delete() Operation {
	return func(x *Entry, _ script.Scheme) (*lexicon.Entry, bool, error) { return nil, false, x.exists() }
}

// Restore makes an earlier revision the newest. Revision 0 has the entry follow the import again.
func Restore(number int) Operation {
	return func(x *Entry, _ script.Scheme) (*lexicon.Entry, bool, error) {
		if number < 0 || number > len(x.history) {
			return nil, false, lexicon.NotFound("%s has no revision %d; its newest is %d", x.id(), number,
				len(x.history))
		}
		version := x.versions()[number].Value
		e, err := x.layer.Entry(x.key, version)
		return e, version.Imported, err
	}
}

func (x *Entry) exists() error {
	if x.current == nil {
		return lexicon.NotFound("%s has been deleted; restore it first", x.id())
	}
	return nil
}

// Apply saves what an operation makes of the entry.
func (x *Entry) Apply(edits kv.ReadWriter, operation Operation, change Change) (Revision, error) {
	if change.Base == Newest {
		change.Base = len(x.history)
	}
	if change.Base != len(x.history) { // said first, since it explains any other refusal
		_, err := overlay.Save(edits, x.name, x.key, change.Base, overlay.Revision{})
		return Revision{}, err
	}
	e, imported, err := operation(x, change.From)
	if err != nil {
		return Revision{}, err
	}
	return x.save(edits, e, imported, change)
}

func (x *Entry) save(edits kv.ReadWriter, e *lexicon.Entry, imported bool, change Change) (none Revision, err error) {
	rev := overlay.Revision{
		Author: strings.TrimSpace(change.Author), Comment: change.Comment, Deleted: e == nil,
		Value: overlay.Version{Imported: imported},
	}
	if rev.Author == "" {
		return none, errors.New("a change needs an author")
	}
	length := len(rev.Author) + len(rev.Comment)
	if err := limit.Check("the length of an author and a comment", length, maxChangeComment, "bytes"); err != nil {
		return none, err
	}
	g, err := x.try(e, imported)
	if err != nil {
		return none, err
	}
	if e != nil && !imported {
		// Keys are kept only where they are needed, so that a reference follows its word in a re-import.
		stored, err := x.revision(rev, e, g, script.IAST)
		if err != nil {
			return none, err
		}
		rev.Value.Text = stored.Text
		if _, err := parseEntry(stored.Text, script.IAST); err != nil {
			return none, err
		}
	}
	rev, err = overlay.Save(edits, x.name, x.key, change.Base, rev)
	if err != nil {
		return none, err
	}
	return x.revision(rev, e, g, change.From)
}

// try refuses a cycle, a new edge that leads nowhere, and the deletion of a parent.
func (x *Entry) try(e *lexicon.Entry, imported bool) (*graph.Graph, error) {
	if e == nil {
		children, err := x.Children(x.key)
		if err != nil {
			return nil, err
		}
		if len(children) > 0 {
			return nil, fmt.Errorf("%s is derived from this entry (%d in all): change those derivations first",
				lexicon.NewID(x.name, children[0]), len(children))
		}
	}
	before, err := x.layer.Current(x.key)
	if err != nil {
		return nil, err
	}
	g, err := x.layer.Try(x.key, e)
	if err != nil || e == nil || imported {
		return g, err
	}
	for _, edge := range e.Etymology {
		same := func(old lexicon.Edge) bool { return old.Parent == edge.Parent }
		if edge.Parent.Key == "" && (before == nil || !slices.ContainsFunc(before.Etymology, same)) {
			return nil, lexicon.NotFound("%s has no entry %s to derive %s from: add that first",
				x.name, edge.Parent, e.Ref())
		}
	}
	return g, nil
}

// Undo makes the revision before the newest the newest again.
func Undo() Operation {
	return func(x *Entry, from script.Scheme) (*lexicon.Entry, bool, error) {
		if len(x.history) == 0 {
			return nil, false, fmt.Errorf("%s is as it was imported, so there is nothing to undo", x.id())
		}
		return Restore(len(x.history)-1)(x, from)
	}
}

// Differences returns the lines that one text of an entry lost, after "< ", and those that the next
// gained, after "> ". Lines that both have at the start or at the end are left out.
func Differences(before, after string) (lines []string) {
	old, next := slices.Collect(strings.Lines(before)), slices.Collect(strings.Lines(after))
	for len(old) > 0 && len(next) > 0 && old[0] == next[0] {
		old, next = old[1:], next[1:]
	}
	for len(old) > 0 && len(next) > 0 && old[len(old)-1] == next[len(next)-1] {
		old, next = old[:len(old)-1], next[:len(next)-1]
	}
	for _, line := range old {
		lines = append(lines, "< "+strings.TrimSpace(line))
	}
	for _, line := range next {
		lines = append(lines, "> "+strings.TrimSpace(line))
	}
	return lines
}
