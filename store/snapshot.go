package store

import (
	"encoding/binary"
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
	counts  *ledger // of its sources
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
	s.guard.newSnapshot()
	// The transaction begins after the version is read, so it is never older than the version says.
	txn := s.db.NewTransaction(false)
	return &Snapshot{Sources: c.sources, Edits: space{s, txn, c.edits}, Version: version, store: s, catalogue: c, txn: txn}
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
func (s *Store) install(sources []Source, edits prefix, counts *ledger) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.ledger = counts
	inUse := map[prefix]*generation{}
	if s.current != nil {
		for _, g := range s.current.held {
			inUse[g.prefix] = g
		}
	}
	c := &catalogue{sources: sources, edits: edits, counts: counts, refs: 1}
	hold := func(p prefix) *generation {
		g := inUse[p]
		if g == nil {
			g = &generation{space: space{s, s.db.NewTransaction(false), p}}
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
	edits, err := s.metaNumber(txn, editsKey)
	if err != nil {
		return err
	}
	var sources []Source
	err = s.scan(txn, []byte(sourcePrefix), []byte(sourcePrefix), func(item *badger.Item) (bool, error) {
		value, err := item.ValueCopy(nil)
		if err != nil {
			return false, err
		}
		source, err := decodeSource(item.Key(), value)
		sources = append(sources, source)
		return true, err
	})
	if err != nil {
		return err
	}
	s.install(sources, newPrefix(editSpace, edits), s.ledger)
	return nil
}

// decodeSource reads the value of an s key.
func decodeSource(key, value []byte) (Source, error) {
	name := string(key[len(sourcePrefix):])
	if len(value) < 8 {
		return Source{}, damagef("the record of the source %q is cut short", name)
	}
	return Source{Name: name, Generation: binary.BigEndian.Uint64(value), Info: value[8:]}, nil
}
