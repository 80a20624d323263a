package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dgraph-io/badger/v4"

	"nirukta/store/internal/badgerfile"
)

// A guard tells whether Badger's answer to a read can be believed. Badger passes over a bad block in
// silence, so a key in it seems absent, or to have an older value.
//
// A block that was found sound is not read again for a second, unless its file is seen to change.
// Files are looked at once for each snapshot.
type guard struct {
	db  *badger.DB
	dir string

	snapshots atomic.Uint64
	listing   sync.Mutex
	tables    atomic.Pointer[tableList]
}

const blockTrust = time.Second

type tableList struct {
	// young holds the tables of level 0, which can overlap, and settled the rest, by level and key.
	young   []*guardedTable
	settled map[int][]*guardedTable
	all     []*guardedTable
}

type guardedTable struct {
	id          uint64
	name        string
	first, last []byte
	level       int

	lookedAt atomic.Uint64 // the count of snapshots when its file was last looked at

	mu    sync.Mutex
	file  *os.File // nil before the first read
	stamp stamp
	index badgerfile.Index
	sound []bool // by block
}

// A stamp is what a file looked like when it was verified.
type stamp struct {
	size     int64
	modified time.Time
	verified time.Time
}

func stampOf(info fs.FileInfo) stamp { return stamp{info.Size(), info.ModTime(), time.Now()} }

// holds reports whether a file that has been looked at again is still to be trusted.
func (s stamp) holds(info fs.FileInfo, trust time.Duration) bool {
	return info.Size() == s.size && info.ModTime().Equal(s.modified) && time.Since(s.verified) < trust
}

// newSnapshot has the files looked at again, and takes in a table that Badger has flushed meanwhile.
func (g *guard) newSnapshot() {
	g.snapshots.Add(1)
	if g.db.Levels()[0].NumTables != len(g.tables.Load().young) {
		g.list()
	}
}

// list reads the manifest again. Badger is not asked, since it would touch a damaged table to answer.
// If the manifest cannot be read the list stays as it is, and the next write finds out.
func (g *guard) list() *tableList {
	g.listing.Lock()
	defer g.listing.Unlock()
	old := g.tables.Load()
	manifest, err := readManifest(g.dir, nil)
	if err != nil {
		return old
	}
	var tables []*guardedTable
	for _, t := range old.all {
		if _, listed := manifest.Tables[t.id]; listed {
			tables = append(tables, t)
			delete(manifest.Tables, t.id)
		} else {
			t.close()
		}
	}
	for id, level := range manifest.Tables {
		t, _, err := inspectTable(g.dir, id, level)
		if err != nil { // it could hold any key, and each read will say what is wrong with it
			t.level, t.first, t.last = 0, nil, []byte{0xff}
		}
		tables = append(tables, t)
	}
	list := newTableList(tables)
	g.tables.Store(list)
	return list
}

func newTableList(tables []*guardedTable) *tableList {
	slices.SortFunc(tables, func(a, b *guardedTable) int { return bytes.Compare(a.first, b.first) })
	list := &tableList{all: tables, settled: map[int][]*guardedTable{}}
	for _, t := range tables {
		if t.level == 0 {
			list.young = append(list.young, t)
		} else {
			list.settled[t.level] = append(list.settled[t.level], t)
		}
	}
	return list
}

func (g *guard) close() {
	for _, t := range g.tables.Load().all {
		t.close()
	}
}

// covering appends the tables that can hold a key from first to last.
func (l *tableList) covering(tables []*guardedTable, first, last []byte) []*guardedTable {
	for _, t := range l.young {
		if bytes.Compare(t.first, last) <= 0 && bytes.Compare(first, t.last) <= 0 {
			tables = append(tables, t)
		}
	}
	for _, level := range l.settled {
		i, _ := slices.BinarySearchFunc(level, first, func(t *guardedTable, key []byte) int { return bytes.Compare(t.last, key) })
		for ; i < len(level) && bytes.Compare(level[i].first, last) <= 0; i++ {
			tables = append(tables, level[i])
		}
	}
	return tables
}

// read runs ask, which reads keys from first to at most last. Ask is told how many tables can hold
// them. It returns the last key up to which their blocks have to be sound, or nil for none.
func (g *guard) read(first, last []byte, ask func(tables int) (reached []byte, err error)) (err error) {
	var few [4]*guardedTable
	tables := g.tables.Load().covering(few[:0], first, last)
	for _, t := range tables {
		if err := g.unlessGone(t, t.look(g.dir, g.snapshots.Load())); err != nil {
			return err
		}
	}
	// Some bad blocks make Badger panic, and a mapped file that has been cut makes it fault.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			if err = g.verify(tables, first, last); err == nil {
				panic(cause)
			}
		}
	}()
	reached, err := ask(len(tables))
	if reached == nil {
		return err
	}
	if damage := g.verify(tables, first, reached); damage != nil {
		return damage
	}
	return err
}

func (g *guard) verify(tables []*guardedTable, first, last []byte) error {
	for _, t := range tables {
		if err := g.unlessGone(t, t.verifyBlocks(first, last)); err != nil {
			return err
		}
	}
	return nil
}

// unlessGone returns err, unless the table that it is about has been compacted away.
func (g *guard) unlessGone(t *guardedTable, err error) error {
	if err == nil || !slices.Contains(g.list().all, t) {
		return nil
	}
	return err
}

// look verifies the table's index, unless that was done lately and the file has not changed.
func (t *guardedTable) look(dir string, snapshots uint64) error {
	if t.lookedAt.Load() == snapshots {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	info, err := os.Stat(filepath.Join(dir, t.name))
	if err != nil {
		return fileDamage(t.name, errors.Unwrap(err))
	}
	if t.file != nil && info.Size() != t.stamp.size {
		return fileDamage(t.name, fmt.Errorf("it has %d bytes, and had %d", info.Size(), t.stamp.size))
	}
	if t.file == nil || !t.stamp.holds(info, blockTrust) {
		file, index, err := openTable(dir, t.name)
		if err != nil {
			return err
		}
		if t.file != nil {
			_ = t.file.Close() // it was only read
		}
		t.file, t.index, t.stamp, t.sound = file, index, stampOf(info), make([]bool, index.Len())
	}
	t.lookedAt.Store(snapshots)
	return nil
}

var blockReaders = sync.Pool{New: func() any { return new(badgerfile.BlockReader) }}

// verifyBlocks verifies the blocks that can hold a key from first to last.
func (t *guardedTable) verifyBlocks(first, last []byte) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file == nil || bytes.Compare(last, t.first) < 0 {
		return nil
	}
	blocks := blockReaders.Get().(*badgerfile.BlockReader)
	defer blockReaders.Put(blocks)
	start, end := t.index.Span(first, last)
	for i := start; i < end; i++ {
		if t.sound[i] {
			continue
		}
		if err := blocks.Read(t.file, t.index.Block(i)); err != nil {
			return fileDamage(t.name, err)
		}
		t.sound[i] = true
	}
	return nil
}

func (t *guardedTable) close() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file != nil {
		_ = t.file.Close() // it was only read
		t.file = nil
	}
}
