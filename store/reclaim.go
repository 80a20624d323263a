package store

import (
	"bytes"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/dgraph-io/badger/v4"
)

// Badger writes through sparse mapped files, so a full disk would end the process with a signal.
// Writing stops while this much is still free, which leaves room to flush and to drop an import.
// An import also keeps free as much as it has written, up to what one compaction copies.
const (
	openRoom       = 4 << 20
	editRoom       = 16 << 20
	importRoom     = 32 << 20
	compactionRoom = (levelZeroTables + 2) * memTableSize
)

func (s *Store) checkRoom(room uint64) error {
	free, err := s.freeSpace(s.dir)
	if err != nil || free >= room {
		return nil // where the system cannot say, the write is tried
	}
	return fmt.Errorf("%w: %d MB are free, and the store needs %d MB to go on",
		ErrDiskFull, free>>20, room>>20)
}

// findDead notes the generations that an earlier process left behind, at one seek for each.
func (s *Store) findDead(txn *badger.Txn) error {
	for _, kind := range []byte{sourceSpace, editSpace} {
		for from := []byte{kind}; from != nil; {
			start := from
			from = nil
			err := s.scan(txn, []byte{kind}, start, func(item *badger.Item) (bool, error) {
				if len(item.Key()) < len(prefix{}) {
					return false, nil
				}
				p := prefix(item.Key())
				if !slices.ContainsFunc(s.current.held, func(g *generation) bool { return g.prefix == p }) {
					s.dead = append(s.dead, p)
				}
				s.next, from = max(s.next, p.generation()+1), p.key(0xff, nil)
				return false, nil
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// reclaim drops the dead generations. Writers and readers wait while it does.
func (s *Store) reclaim() error { return s.compact(false) }

// compact drops the dead generations, which also moves all that is new into the lowest level. With
// tidy, it does that even if none is dead.
func (s *Store) compact(tidy bool) error {
	s.upkeep.Lock()
	defer s.upkeep.Unlock()
	s.mu.Lock()
	var prefixes [][]byte
	for _, p := range s.dead {
		prefixes = append(prefixes, p[:])
	}
	s.mu.Unlock()
	dead := len(prefixes)
	s.writing.Lock()
	defer s.writing.Unlock()
	if dead == 0 && (!tidy || !s.untidy) {
		return nil
	}
	if err := s.verifyFiles(s.compactionStart(prefixes), 0); err != nil {
		return err
	}
	if dead == 0 { // Badger has no other way to flush and compact on demand than to drop something
		txn := s.db.NewTransaction(true)
		defer txn.Discard()
		if err := errors.Join(txn.Set([]byte(scratchKey), nil), s.commitLocked(txn)); err != nil {
			return err
		}
		prefixes = [][]byte{[]byte(scratchKey)}
	}
	if err := s.db.DropPrefix(prefixes...); err != nil {
		return fmt.Errorf("%w, in giving back space: %w", ErrFailed, err)
	}
	s.untidy = false
	s.mu.Lock()
	s.dead = s.dead[dead:]
	s.mu.Unlock()
	return s.takeInventory()
}

// compactionStart returns a key such that no compaction touches a table that ends before it.
func (s *Store) compactionStart(dropped [][]byte) []byte {
	if s.recovered {
		return nil // the log that was replayed can hold any key
	}
	fresh := newPrefix(sourceSpace, s.fresh)
	starts := append(slices.Clone(dropped), fresh[:])
	for _, t := range s.guard.list().young {
		starts = append(starts, t.first)
	}
	return slices.MinFunc(starts, bytes.Compare)
}

// flatten gathers the tables on one level, so that a read looks in one place. It only saves time,
// so a failure is no error.
func (s *Store) flatten() {
	s.upkeep.Lock()
	defer s.upkeep.Unlock()
	if s.verifyFiles(s.compactionStart(nil), 0) != nil {
		return
	}
	debug.FreeOSMemory() // what the import used, lest the two peaks add up
	_ = s.db.Flatten(1)
	debug.FreeOSMemory()
	_ = s.takeInventory()
}
