package store

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
)

// A Batch is the sources that one import writes. It is not safe for concurrent use, but the spaces
// of two sources can be filled at once.
type Batch struct {
	ctx     context.Context
	store   *Store
	sources []Source
	drafts  []*draft
	edits   *draft // when set, the batch replaces the whole store
}

// Source starts the source called name, and returns its empty space. Writes are gathered and
// committed a few megabytes at a time; a read commits those that wait.
func (b *Batch) Source(name string) (kv.ReadWriter, error) {
	if slices.ContainsFunc(b.sources, func(s Source) bool { return s.Name == name }) {
		return nil, fmt.Errorf("two sources of one import are both called %q", name)
	}
	d := b.newDraft(sourceSpace)
	d.name = name
	b.sources = append(b.sources, Source{Name: name, Generation: d.prefix.generation()})
	return d, nil
}

// Describe sets the [Source.Info] of a source that the batch has started.
func (b *Batch) Describe(name string, info []byte) {
	for i := range b.sources {
		if b.sources[i].Name == name {
			b.sources[i].Info = info
		}
	}
}

func (b *Batch) newDraft(kind byte) *draft {
	s := b.store
	s.mu.Lock()
	defer s.mu.Unlock()
	d := &draft{ctx: b.ctx, store: s, prefix: newPrefix(kind, s.next)}
	s.next++
	b.drafts = append(b.drafts, d)
	return d
}

// Import lets fill write any number of sources, and then publishes them together, each in place of
// the source of its name. If anything fails, or ctx ends, the store stays as it was and the space
// is given back. Imports take turns; edits and readers go on meanwhile.
func (s *Store) Import(ctx context.Context, fill func(*Batch) error) error {
	return s.runBatch(ctx, fill, nil)
}

// runBatch is Import, with more to write in the publishing transaction. Either function can be nil.
func (s *Store) runBatch(ctx context.Context, fill func(*Batch) error, also func(*badger.Txn) error) (err error) {
	if err := s.writable(); err != nil {
		return err
	}
	select {
	case s.importing <- struct{}{}:
		defer func() { <-s.importing }()
	case <-ctx.Done():
		return ctx.Err()
	}
	b := &Batch{ctx: ctx, store: s}
	published := false
	defer func() { // also when fill panics
		if !published {
			b.abandon()
		}
		// The outcome is settled, and what cannot be tidied now is tidied at the next opening.
		_ = s.reclaim()
	}()
	if fill != nil {
		if err := fill(b); err != nil {
			return err
		}
	}
	written := 0
	for _, d := range b.drafts {
		if err := d.finish(); err != nil {
			return err
		}
		written += d.written
	}
	if err := b.publish(also); err != nil {
		return err
	}
	published = true
	if written > memTableSize {
		_ = s.reclaim() // first, so that a replaced source is not compacted
		s.flatten()
	}
	return nil
}

func (b *Batch) publish(also func(*badger.Txn) error) error {
	s := b.store
	s.editing.Lock()
	defer s.editing.Unlock()
	if err := b.ctx.Err(); err != nil {
		return err
	}
	txn := s.db.NewTransaction(true)
	defer txn.Discard()
	err := setMetaNumber(txn, formatKey, format)
	if also != nil {
		err = errors.Join(err, also(txn))
	}
	sources, edits := slices.Clone(b.sources), s.current.edits
	if b.edits != nil {
		edits = b.edits.prefix
		err = errors.Join(err, setMetaNumber(txn, editsKey, edits.generation()))
	}
	for _, old := range s.current.sources {
		switch {
		case b.edits != nil:
			err = errors.Join(err, txn.Delete([]byte(sourcePrefix+old.Name)))
		case !slices.ContainsFunc(b.sources, func(s Source) bool { return s.Name == old.Name }):
			sources = append(sources, old)
		}
	}
	for _, source := range b.sources {
		value := append(binary.BigEndian.AppendUint64(nil, source.Generation), source.Info...)
		err = errors.Join(err, txn.Set([]byte(sourcePrefix+source.Name), value))
	}
	next := b.counted(s.ledger, sources)
	if err := errors.Join(err, next.write(txn)); err != nil {
		return err
	}
	if err := s.commit(txn, editRoom); err != nil {
		return err
	}
	s.install(sources, edits, next)
	_ = s.takeInventory() // the import is on the disk, and an inventory may lag
	return nil
}

// counted returns the ledger of the store once the batch is published.
func (b *Batch) counted(old *ledger, sources []Source) *ledger {
	counts := map[string]int{}
	for _, d := range b.drafts {
		if d != b.edits {
			counts[d.name] = d.values
		}
	}
	next := old.with(sources, counts)
	if b.edits != nil {
		next.Edits = b.edits.values
	}
	return next
}

func (b *Batch) abandon() {
	b.store.mu.Lock()
	defer b.store.mu.Unlock()
	for _, d := range b.drafts {
		d.endReading()
		if d.pending != nil {
			d.pending.Discard()
		}
		if d.written > 0 {
			b.store.dead = append(b.store.dead, d.prefix)
		}
	}
}

// Remove unpublishes a source, and gives its space back when no snapshot holds it. Edits stay.
func (s *Store) Remove(name string) error {
	if err := s.unpublish(name); err != nil {
		return err
	}
	return s.reclaim()
}

func (s *Store) unpublish(name string) error {
	if err := s.writable(); err != nil {
		return err
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	rest := slices.DeleteFunc(slices.Clone(s.current.sources), func(s Source) bool { return s.Name == name })
	if len(rest) == len(s.current.sources) {
		return fmt.Errorf("%w: %q", ErrNoSource, name)
	}
	txn := s.db.NewTransaction(true)
	defer txn.Discard()
	next := s.ledger.with(rest, nil)
	if err := errors.Join(txn.Delete([]byte(sourcePrefix+name)), next.write(txn)); err != nil {
		return err
	}
	if err := s.commit(txn, openRoom); err != nil {
		return err
	}
	s.install(rest, s.current.edits, next)
	_ = s.takeInventory() // the removal is on the disk, and an inventory may lag
	return nil
}
