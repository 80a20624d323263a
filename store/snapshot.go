package store

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
)

// A Source is one published import.
type Source struct {
	Name string
	// Generation differs for each import that one open store has seen.
	Generation uint64
	// Info is the description that was given to [Batch.Describe].
	Info []byte
	// Data is the same for as long as the source is published or any snapshot holds it, so what is
	// loaded from it can be kept by generation.
	Data kv.Reader
}

// A generation is a space that is in use, by the catalogue or by snapshots of earlier ones.
type generation struct {
	space
	refs int
}

// A catalogue is the sources and the edits space that were published together. It never changes.
type catalogue struct {
	sources []Source // by name
	edits   prefix
	held    []*generation
	refs    int
}

// A Snapshot is the store as it stood at one moment. It is safe for concurrent use until Close.
type Snapshot struct {
	// Sources is in byte order of name. The caller must not change it.
	Sources []Source
	Edits   kv.Reader
	// Version differs between two snapshots of one open store if anything was changed between them.
	Version uint64

	store     *Store
	catalogue *catalogue
	txn       *badger.Txn
}

// Snapshot returns the present state, which holds its disk space until it is closed.
func (s *Store) Snapshot() *Snapshot {
	s.mu.Lock()
	c, version := s.current, s.version
	c.refs++
	s.mu.Unlock()
	// The transaction begins after the version is read, so it is never older than the version says.
	txn := s.db.NewTransaction(false)
	return &Snapshot{Sources: c.sources, Edits: space{txn, c.edits}, Version: version, store: s, catalogue: c, txn: txn}
}

// Close ends the snapshot. It must be called once.
func (v *Snapshot) Close() {
	v.txn.Discard()
	s := v.store
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.release(v.catalogue) {
		s.cleaners.Go(func() { _ = s.reclaim() }) // after a failure, Store.Close tries again and reports
	}
}

// release drops one use of c, and reports whether a generation died with it. The caller holds s.mu.
func (s *Store) release(c *catalogue) (died bool) {
	if c.refs--; c.refs > 0 {
		return false
	}
	for _, g := range c.held {
		if g.refs--; g.refs == 0 {
			g.txn.Discard()
			s.dead = append(s.dead, g.prefix)
			died = true
		}
	}
	return died
}

// install makes sources and edits the current catalogue. Their keys are already committed.
func (s *Store) install(sources []Source, edits prefix) {
	s.mu.Lock()
	defer s.mu.Unlock()
	inUse := map[prefix]*generation{}
	if s.current != nil {
		for _, g := range s.current.held {
			inUse[g.prefix] = g
		}
	}
	c := &catalogue{sources: sources, edits: edits, refs: 1}
	hold := func(p prefix) *generation {
		g := inUse[p]
		if g == nil {
			g = &generation{space: space{s.db.NewTransaction(false), p}}
		}
		g.refs++
		c.held = append(c.held, g)
		s.next = max(s.next, p.generation()+1)
		return g
	}
	hold(edits)
	slices.SortFunc(sources, func(a, b Source) int { return strings.Compare(a.Name, b.Name) })
	for i := range sources {
		sources[i].Data = hold(newPrefix(sourceSpace, sources[i].Generation)).space
	}
	if s.current != nil {
		s.release(s.current)
	}
	s.current = c
	s.version++
}

func (s *Store) loadCatalogue(txn *badger.Txn) error {
	edits, err := metaNumber(txn, editsKey)
	if err != nil {
		return err
	}
	it := txn.NewIterator(badger.IteratorOptions{Prefix: []byte(sourcePrefix)})
	defer it.Close()
	var sources []Source
	for it.Rewind(); it.Valid(); it.Next() {
		name := string(it.Item().Key()[len(sourcePrefix):])
		value, err := it.Item().ValueCopy(nil)
		if err != nil {
			return err
		}
		if len(value) < 8 {
			return fmt.Errorf("the store is damaged: the record of the source %q is cut short", name)
		}
		sources = append(sources, Source{Name: name, Generation: binary.BigEndian.Uint64(value), Info: value[8:]})
	}
	s.install(sources, newPrefix(editSpace, edits))
	return nil
}
