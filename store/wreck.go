package store

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"slices"

	"github.com/dgraph-io/badger/v4/table"

	"nirukta/store/internal/badgerfile"
)

// A wreck is a database that is read from its files, past whatever is damaged.
type wreck struct {
	inventory *inventory // nil if it cannot be read
	tables    []*wreckedTable
	logged    []badgerfile.Entry // of the write-ahead logs, in the order of compareEntries
	// lost holds the keys of the tables, and ends of tables, that cannot be read at all.
	lost        []keyRange
	lostCommits bool
	damage      []string
}

// A keyRange has the keys from first to last. A nil last has no end.
type keyRange struct{ first, last []byte }

// meets reports whether the range has a key from `from` up to, but not including, end.
func (r keyRange) meets(from, end []byte) bool {
	return bytes.Compare(r.first, end) < 0 && (r.last == nil || bytes.Compare(r.last, from) >= 0)
}

type wreckedTable struct {
	name   string
	file   *os.File
	blocks []badgerfile.Block
	last   []byte // nil if it is not known
}

// maxDamageNotes bounds the list of damage.
const maxDamageNotes = 1000

func (w *wreck) note(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if len(w.damage) < maxDamageNotes && !slices.Contains(w.damage, text) {
		w.damage = append(w.damage, text)
	}
}

func (w *wreck) noteError(err error) {
	var d damageError
	if errors.As(err, &d) {
		w.note("%s", string(d))
	} else if err != nil {
		w.note("%v", err)
	}
}

func openWreck(dir string) (*wreck, error) {
	w := &wreck{}
	tables, logs, err := dataFiles(dir)
	if err != nil {
		return nil, err
	}
	w.inventory, err = readInventory(dir)
	w.noteError(err)
	w.noteError(w.inventory.verifySmallFiles(dir))
	// Every table on the disk is read, listed or not: of each key the newest version counts.
	manifest, err := readManifest(dir, w.inventory)
	w.noteError(err)
	for id := range manifest.Tables {
		if name := table.IDToFilename(id); err == nil && !slices.Contains(tables, name) {
			tables = append(tables, name)
		}
	}
	for _, name := range tables {
		w.addTable(dir, name)
	}
	for _, name := range logs {
		data, err := os.ReadFile(filepath.Join(dir, name))
		replayed, stranded := badgerfile.ParseLog(data)
		if err != nil || len(stranded) > 0 {
			w.noteError(fileDamage(name, cmp.Or(err, errors.New("a change in it cannot be read"))))
			w.lostCommits = true
		}
		w.logged = append(w.logged, slices.Concat(append(replayed, stranded...)...)...)
	}
	slices.SortFunc(w.logged, compareEntries)
	return w, nil
}

// compareEntries orders entries by key, and the versions of a key from the newest.
func compareEntries(a, b badgerfile.Entry) int {
	return cmp.Or(bytes.Compare(a.Key, b.Key), cmp.Compare(b.Version, a.Version))
}

func (w *wreck) addTable(dir, name string) {
	var record fileRecord
	if w.inventory != nil {
		record = w.inventory.Files[name]
	}
	t := &wreckedTable{name: name, last: record.Last}
	file, index, err := openTable(dir, name)
	if err == nil {
		t.file = file
		for i := range index.Len() {
			t.blocks = append(t.blocks, index.Block(i))
		}
		w.tables = append(w.tables, t)
		return
	}
	w.noteError(err)
	reached := record.First
	if t.file, err = os.OpenInRoot(dir, name); err == nil {
		w.tables = append(w.tables, t)
		if last := t.findBlocks(); last != nil {
			reached = last
		}
	}
	if record.Last == nil || !bytes.Equal(reached, record.Last) {
		w.lost = append(w.lost, keyRange{append(slices.Clone(reached), 0), record.Last})
	}
}

// findBlocks walks a table that has no index from its start, and returns the last key that it meets.
func (t *wreckedTable) findBlocks() (last []byte) {
	data, _ := io.ReadAll(t.file) // what was read before a failure still serves
	var reader badgerfile.BlockReader
	for at := 0; at < len(data); {
		length, err := reader.ReadNext(data[at:])
		if err != nil {
			break
		}
		entries := reader.Entries()
		t.blocks = append(t.blocks, badgerfile.Block{Offset: int64(at), Length: int64(length), First: entries[0].Key})
		last = entries[len(entries)-1].Key
		at += length
	}
	return last
}

func (w *wreck) close() {
	for _, t := range w.tables {
		_ = t.file.Close() // it was only read
	}
}

// entries yields what a table has from `from` up to end, and calls lose for each bad block there.
func (t *wreckedTable) entries(from, end []byte, lose func(error)) iter.Seq[badgerfile.Entry] {
	return func(yield func(badgerfile.Entry) bool) {
		if t.last != nil && bytes.Compare(t.last, from) < 0 {
			return
		}
		start, _ := slices.BinarySearchFunc(t.blocks, from, func(b badgerfile.Block, key []byte) int {
			return bytes.Compare(b.First, key)
		})
		var reader badgerfile.BlockReader
		for _, block := range t.blocks[max(start-1, 0):] {
			if bytes.Compare(block.First, end) >= 0 {
				return
			}
			if err := reader.Read(t.file, block); err != nil {
				lose(fileDamage(t.name, err))
				continue
			}
			for e := range within(reader.Entries(), from, end) {
				if !yield(e) {
					return
				}
			}
		}
	}
}

func within(sorted []badgerfile.Entry, from, end []byte) iter.Seq[badgerfile.Entry] {
	position := func(key []byte) int {
		i, _ := slices.BinarySearchFunc(sorted, key, func(e badgerfile.Entry, key []byte) int {
			return bytes.Compare(e.Key, key)
		})
		return i
	}
	return slices.Values(sorted[position(from):position(end)])
}

// each visits in order the newest readable version of each key from `from` up to end, but for those
// that are deleted. It reports whether all that could hold such a key was read. Its time is that of
// the entries, times the number of tables that overlap.
func (w *wreck) each(ctx context.Context, from, end []byte, visit func(badgerfile.Entry) error) (whole bool, err error) {
	whole = !slices.ContainsFunc(w.lost, func(r keyRange) bool { return r.meets(from, end) })
	runs := []iter.Seq[badgerfile.Entry]{within(w.logged, from, end)}
	for _, t := range w.tables {
		runs = append(runs, t.entries(from, end, func(err error) {
			w.noteError(err)
			whole = false
		}))
	}
	type cursor struct {
		badgerfile.Entry
		next func() (badgerfile.Entry, bool)
	}
	var cursors []cursor // the least last
	advance := func(next func() (badgerfile.Entry, bool)) {
		e, ok := next()
		if !ok {
			return
		}
		i := len(cursors)
		for i > 0 && compareEntries(cursors[i-1].Entry, e) < 0 {
			i--
		}
		cursors = slices.Insert(cursors, i, cursor{e, next})
	}
	for _, run := range runs {
		next, stop := iter.Pull(run)
		defer stop()
		advance(next)
	}
	var previous []byte
	for len(cursors) > 0 {
		least := cursors[len(cursors)-1]
		cursors = cursors[:len(cursors)-1]
		if !bytes.Equal(least.Key, previous) && !least.Deleted {
			if err := cmp.Or(ctx.Err(), visit(least.Entry)); err != nil {
				return false, err
			}
		}
		previous = least.Key
		advance(least.next)
	}
	return whole, nil
}
