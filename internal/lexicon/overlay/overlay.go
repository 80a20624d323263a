// Package overlay lays users' edits over an imported dictionary.
//
// An edit is a whole entry in the dictionary format, or its deletion. The import is never changed:
// the edits are replayed in order, in memory, over whatever is imported under the source's name, so
// they outlive a re-import. An edited entry hides any later change that the import makes to it.
//
// Replaying takes a fraction of a millisecond an edit, once in a process; after that only new edits are
// applied.
//
// # Stored form
//
// In the edits space:
//
//	le ...                  a [revision.Log] of [Version], whose ids are a source, 0x00 and a key
//	lj source 0x00 number   the journal: which revision of which key came at this place, as JSON;
//	                        the number is 4 bytes, big-endian, from 1
//	ln source               how long the journal is, in decimal
package overlay

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
)

// A Version is what an entry is made. With neither field set, the revision is a deletion.
type Version struct {
	Text     string `json:"text,omitempty"`     // in IAST
	Imported bool   `json:"imported,omitempty"` // whatever the import has
}

// A Revision is one edit of an entry.
type Revision = revision.Revision[Version]

const log = revision.Log[Version]("le")

func logID(source string, key lexicon.Key) string { return source + "\x00" + string(key) }

func journalKey(source string, number int) []byte {
	return binary.BigEndian.AppendUint32([]byte("lj"+source+"\x00"), uint32(number))
}

type journalItem struct {
	Key      lexicon.Key `json:"key"`
	Revision int         `json:"revision"`
}

// Count returns how many edits have been made to a source.
func Count(edits kv.Reader, source string) (int, error) {
	value, err := edits.Get([]byte("ln" + source))
	if errors.Is(err, kv.ErrNotFound) {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	return strconv.Atoi(string(value))
}

// History returns the revisions of an entry, oldest first.
func History(edits kv.Reader, source string, key lexicon.Key) ([]Revision, error) {
	return log.History(edits, logID(source, key))
}

// Save records rev as the revision after base. The caller has tried it with [Layer.Try].
func Save(edits kv.ReadWriter, source string, key lexicon.Key, base int, rev Revision) (Revision, error) {
	count, err := Count(edits, source)
	if err != nil {
		return rev, err
	}
	if rev, err = log.Save(edits, logID(source, key), base, rev); err != nil {
		return rev, err
	}
	item, err := json.Marshal(journalItem{key, rev.Number})
	return rev, errors.Join(err, edits.Put(journalKey(source, count+1), item), edits.Put([]byte("ln"+source), []byte(strconv.Itoa(count+1))))
}

// CheckLog reports each entry whose history is damaged.
func CheckLog(edits kv.Reader, report func(string)) error { return log.Check(edits, report) }

// A Layer is an imported dictionary with the first so many of its edits. It never changes.
type Layer struct {
	// Applied is how many edits it has.
	Applied int
	// Edited has the key of each entry that is not as imported, and whether the entry lost its
	// derivation because that would close a cycle in a dictionary imported since.
	Edited map[lexicon.Key]bool

	imported kv.Reader
	overlay  *kv.Overlay
}

// NewLayer returns an imported dictionary without edits.
func NewLayer(imported kv.Reader) *Layer {
	return &Layer{Edited: map[lexicon.Key]bool{}, imported: imported, overlay: kv.NewOverlay(imported)}
}

// Space returns the dictionary's graph and its index of citations.
func (l *Layer) Space() kv.Reader {
	if l.Applied == 0 {
		return l.imported
	}
	return l.overlay
}

// Check reports the faults of the graph as edited, and notes each edited derivation that is left out.
func (l *Layer) Check(ctx context.Context, fault, note func(string)) error {
	for _, key := range slices.Sorted(maps.Keys(l.Edited)) {
		if l.Edited[key] {
			note(fmt.Sprintf("the edited derivation of %s would close a cycle in the dictionary as now imported, "+
				"and is left out", key))
		}
	}
	if l.Applied == 0 {
		return nil
	}
	return graph.Check(ctx, l.Space(), fault)
}

// Advance returns the layer that has exactly the edits of a source. It starts from l if it can.
func (l *Layer) Advance(edits kv.Reader, source string) (*Layer, error) {
	count, err := Count(edits, source)
	if err != nil || count == l.Applied {
		return l, err
	}
	if count < l.Applied {
		l = NewLayer(l.imported)
	}
	next := &Layer{count, maps.Clone(l.Edited), l.imported, l.overlay.Clone()}
	histories := map[lexicon.Key][]Revision{}
	for number := l.Applied + 1; number <= count; number++ {
		if err := next.replay(edits, source, number, histories); err != nil {
			return nil, fmt.Errorf("edit %d of %q: %w", number, source, err)
		}
	}
	return next, nil
}

func (l *Layer) replay(edits kv.Reader, source string, number int, histories map[lexicon.Key][]Revision) error {
	value, err := edits.Get(journalKey(source, number))
	if err != nil {
		return err
	}
	var item journalItem
	if err := json.Unmarshal(value, &item); err != nil {
		return err
	}
	if histories[item.Key] == nil {
		if histories[item.Key], err = History(edits, source, item.Key); err != nil {
			return err
		}
	}
	if item.Revision < 1 || item.Revision > len(histories[item.Key]) {
		return fmt.Errorf("%s has no revision %d", item.Key, item.Revision)
	}
	version := histories[item.Key][item.Revision-1].Value
	e, err := l.Entry(item.Key, version)
	if err != nil {
		return err
	}
	err = put(l.overlay, item.Key, e)
	if l.Edited[item.Key] = errors.Is(err, graph.ErrCycle); l.Edited[item.Key] {
		e.Etymology = nil
		return put(l.overlay, item.Key, e)
	}
	if version.Imported {
		delete(l.Edited, item.Key)
	}
	return err
}

// Entry returns the entry that a version stands for, or nil if it stands for none.
func (l *Layer) Entry(key lexicon.Key, version Version) (*lexicon.Entry, error) {
	switch {
	case version.Imported:
		return entryOrNil(graph.Open(l.imported), key)
	case version.Text == "":
		return nil, nil
	}
	e, err := dictfile.ParseEntry(version.Text, script.IAST)
	if err == nil {
		e.Key = key
	}
	return e, err
}

// Try returns the graph as it would be with e, which may be nil, in place of the entry with a key.
// It sets the key of e and binds its edges, or says why e is refused.
func (l *Layer) Try(key lexicon.Key, e *lexicon.Entry) (*graph.Graph, error) {
	trial := kv.NewOverlay(l.Space())
	return graph.Open(trial), put(trial, key, e)
}

// Current returns the entry with a key, or nil.
func (l *Layer) Current(key lexicon.Key) (*lexicon.Entry, error) {
	return entryOrNil(graph.Open(l.Space()), key)
}

func entryOrNil(g *graph.Graph, key lexicon.Key) (*lexicon.Entry, error) {
	e, err := g.Entry(key)
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	return e, err
}

// put changes the graph and the index of citations together.
func put(rw kv.ReadWriter, key lexicon.Key, after *lexicon.Entry) error {
	g := graph.Open(rw)
	before, err := entryOrNil(g, key)
	if err != nil || before == nil && after == nil {
		return err
	}
	var removed, added []citation.Citation
	if before != nil {
		if removed, err = citation.Of(g, key); err != nil {
			return err
		}
	}
	if after != nil {
		after.Key = key
	}
	if err := graph.Put(rw, before, after); err != nil {
		return err
	}
	if after != nil {
		if added, err = citation.Of(g, key); err != nil {
			return err
		}
	}
	return citation.Reindex(rw, removed, added)
}
