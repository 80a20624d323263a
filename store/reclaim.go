package store

import (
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
func (s *Store) findDead(txn *badger.Txn) {
	for _, kind := range []byte{sourceSpace, editSpace} {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: []byte{kind}})
		for it.Rewind(); it.Valid() && len(it.Item().Key()) >= len(prefix{}); {
			p := prefix(it.Item().Key())
			if !slices.ContainsFunc(s.current.held, func(g *generation) bool { return g.prefix == p }) {
				s.dead = append(s.dead, p)
			}
			s.next = max(s.next, p.generation()+1)
			it.Seek(p.key(0xff, nil))
		}
		it.Close()
	}
}

// reclaim drops the dead generations. Writers and readers wait while it does.
func (s *Store) reclaim() error {
	s.upkeep.Lock()
	defer s.upkeep.Unlock()
	s.mu.Lock()
	var prefixes [][]byte
	for _, p := range s.dead {
		prefixes = append(prefixes, p[:])
	}
	s.mu.Unlock()
	if len(prefixes) == 0 {
		return nil
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	if err := s.db.DropPrefix(prefixes...); err != nil {
		return fmt.Errorf("cannot give back the space of an old source: %w", err)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dead = s.dead[len(prefixes):]
	return nil
}

// flatten gathers the tables on one level, so that a read looks in one place. It only saves time,
// so a failure is no error.
func (s *Store) flatten() {
	s.upkeep.Lock()
	defer s.upkeep.Unlock()
	debug.FreeOSMemory() // what the import used, lest the two peaks add up
	_ = s.db.Flatten(1)
	debug.FreeOSMemory()
}
