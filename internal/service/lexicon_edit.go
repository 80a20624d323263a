package service

import (
	"context"
	"errors"
	"fmt"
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

// A LexemeChange says who changes a lexeme, why, and from what.
type LexemeChange struct {
	Author, Comment string
	// Base is the revision that the author saw, which is 0 for an entry as imported. A change to any
	// but the newest is refused with a *revision.StaleError.
	Base int
	From script.Scheme // of the Sanskrit in the change; IAST unless it is Devanagari
}

// A LexemeRevision is one version of an entry, in the dictionary format.
type LexemeRevision struct {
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

// An editedEntry is an entry, which may not exist, with its history.
type editedEntry struct {
	dictionary
	layer   *overlay.Layer
	key     lexicon.Key
	history []overlay.Revision
	current *lexicon.Entry // nil if there is none now
}

func (v *view) editedEntry(id lexicon.ID) (*editedEntry, error) {
	name, key := id.Split()
	if name == "" {
		return nil, notFound("%q is not the ID of a lexeme, which is a source, a colon and a key: mw:gamana", id)
	}
	x, err := v.newEntry(name)
	if err != nil {
		return nil, err
	}
	x.key = key
	if x.history, err = overlay.History(v.edits, x.name, key); err != nil {
		return nil, err
	}
	if x.current, err = x.layer.Current(key); err == nil && x.current == nil && len(x.history) == 0 {
		err = notFound("there is no lexeme %q", id)
	}
	return x, err
}

func (v *view) newEntry(source string) (*editedEntry, error) {
	src, d, err := v.dictionary(source)
	if err != nil {
		return nil, err
	}
	layer, err := v.amended(src)
	return &editedEntry{dictionary: d, layer: layer}, err
}

// revision describes rev, whose entry is e or nil.
func (x *editedEntry) revision(rev overlay.Revision, e *lexicon.Entry, g *graph.Graph, to script.Scheme) (LexemeRevision, error) {
	described := LexemeRevision{ID: lexicon.NewID(x.name, x.key), Number: rev.Number, Author: rev.Author, Time: rev.Time, Comment: rev.Comment, Deleted: e == nil}
	b := &binder{Graph: g}
	if e != nil {
		described.Text = dictfile.FormatEntry(e, to, b.Bind)
	}
	return described, b.err
}

// LexemeText returns an entry as it now is, for editing.
func (s *Service) LexemeText(_ context.Context, id lexicon.ID, to script.Scheme) (LexemeRevision, error) {
	v := s.view()
	defer v.close()
	x, err := v.editedEntry(id)
	if err != nil {
		return LexemeRevision{}, err
	}
	var newest overlay.Revision
	if len(x.history) > 0 {
		newest = x.history[len(x.history)-1]
	}
	return x.revision(newest, x.current, x.Graph, to)
}

// LexemeHistory returns the versions of an entry, oldest first, from the imported one if it has one.
func (s *Service) LexemeHistory(_ context.Context, id lexicon.ID, to script.Scheme) (all []LexemeRevision, err error) {
	v := s.view()
	defer v.close()
	x, err := v.editedEntry(id)
	if err != nil {
		return nil, err
	}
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
func (x *editedEntry) versions() []overlay.Revision {
	return append([]overlay.Revision{{Value: overlay.Version{Imported: true}}}, x.history...)
}

// AddLexeme adds to a dictionary the one entry that text has, in the dictionary format. The change's
// Base is not read.
func (s *Service) AddLexeme(ctx context.Context, source, text string, change LexemeChange) (saved LexemeRevision, err error) {
	e, err := parseEntry(text, change)
	if err != nil {
		return saved, err
	}
	err = s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		x, err := v.newEntry(source)
		if err != nil {
			return err
		}
		x.key = lexicon.NewKey(e.Head, e.Homonym, 1)
		if _, err := x.Node(x.key); err == nil {
			return fmt.Errorf("%s already has %s, as %s: edit that, or give the new word a homonym number", x.name, e.Ref(), lexicon.NewID(x.name, x.key))
		} else if !errors.Is(err, kv.ErrNotFound) {
			return err
		}
		if x.history, err = overlay.History(v.edits, x.name, x.key); err != nil {
			return err
		}
		change.Base = len(x.history) // it may have been deleted before
		saved, err = x.save(edits, e, false, change)
		return err
	})
	return saved, err
}

func parseEntry(text string, change LexemeChange) (*lexicon.Entry, error) {
	if err := limit.Check("the size of an entry", len(text), MaxEntryText, "bytes"); err != nil {
		return nil, err
	}
	return dictfile.ParseEntry(text, change.From)
}

// SaveLexeme replaces an entry with text in the dictionary format. Its ID stays, whatever its head.
func (s *Service) SaveLexeme(ctx context.Context, id lexicon.ID, text string, change LexemeChange) (LexemeRevision, error) {
	e, err := parseEntry(text, change)
	if err != nil {
		return LexemeRevision{}, err
	}
	return s.revise(ctx, id, change, func(*editedEntry) (*lexicon.Entry, bool, error) { return e, false, nil })
}

// DeleteLexeme removes an entry from which no other is derived. Its history stays.
func (s *Service) DeleteLexeme(ctx context.Context, id lexicon.ID, change LexemeChange) (LexemeRevision, error) {
	return s.revise(ctx, id, change, func(x *editedEntry) (*lexicon.Entry, bool, error) { return nil, false, x.exists() })
}

// RestoreLexeme makes an earlier revision the newest. Revision 0 has the entry follow the import again.
func (s *Service) RestoreLexeme(ctx context.Context, id lexicon.ID, number int, change LexemeChange) (LexemeRevision, error) {
	return s.revise(ctx, id, change, func(x *editedEntry) (*lexicon.Entry, bool, error) {
		if number < 0 || number > len(x.history) {
			return nil, false, notFound("%s has no revision %d; its newest is %d", id, number, len(x.history))
		}
		version := x.versions()[number].Value
		e, err := x.layer.Entry(x.key, version)
		return e, version.Imported, err
	})
}

func (x *editedEntry) exists() error {
	if x.current == nil {
		return notFound("%s has been deleted; restore it first", lexicon.NewID(x.name, x.key))
	}
	return nil
}

// revise saves the entry that next returns, which is nil to delete it, or may be the imported one.
func (s *Service) revise(ctx context.Context, id lexicon.ID, change LexemeChange,
	next func(*editedEntry) (e *lexicon.Entry, imported bool, err error),
) (saved LexemeRevision, err error) {
	err = s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		x, err := v.editedEntry(id)
		if err != nil {
			return err
		}
		if change.Base != len(x.history) { // said first, since it explains any other refusal
			_, err := overlay.Save(edits, x.name, x.key, change.Base, overlay.Revision{})
			return err
		}
		e, imported, err := next(x)
		if err == nil {
			saved, err = x.save(edits, e, imported, change)
		}
		return err
	})
	return saved, err
}

func (x *editedEntry) save(edits kv.ReadWriter, e *lexicon.Entry, imported bool, change LexemeChange) (none LexemeRevision, err error) {
	rev := overlay.Revision{Author: strings.TrimSpace(change.Author), Comment: change.Comment, Deleted: e == nil, Value: overlay.Version{Imported: imported}}
	if rev.Author == "" {
		return none, errors.New("a change needs an author")
	}
	if err := limit.Check("the length of an author and a comment", len(rev.Author)+len(rev.Comment), maxChangeComment, "bytes"); err != nil {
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
		if _, err := parseEntry(stored.Text, LexemeChange{}); err != nil {
			return none, err
		}
	}
	if rev, err = overlay.Save(edits, x.name, x.key, change.Base, rev); err != nil {
		return none, err
	}
	return x.revision(rev, e, g, change.From)
}

// try refuses a cycle, a new edge that leads nowhere, and the deletion of a parent.
func (x *editedEntry) try(e *lexicon.Entry, imported bool) (*graph.Graph, error) {
	if e == nil {
		children, err := x.Children(x.key)
		if err != nil {
			return nil, err
		}
		if len(children) > 0 {
			return nil, fmt.Errorf("%s is derived from this entry (%d in all): change those derivations first", lexicon.NewID(x.name, children[0]), len(children))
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
		if edge.Parent.Key == "" && (before == nil || !slices.ContainsFunc(before.Etymology, func(old lexicon.Edge) bool { return old.Parent == edge.Parent })) {
			return nil, notFound("%s has no entry %s to derive %s from: add that first", x.name, edge.Parent, e.Ref())
		}
	}
	return g, nil
}
