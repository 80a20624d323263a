// Package store keeps imported sources and users' edits in an embedded Badger database.
//
// Each source is an ordered key-value space that is written once, under a new generation, and
// published by one small transaction: a reader sees all of it or none, and so does the next process
// after a kill. Edits live in one more space, apart from every source, and change by synced
// transactions, one at a time. Readers take a [Snapshot] and never wait for a writer, except while
// the space of a replaced or removed source is being given back.
//
// Any number of processes can hold a store read-only, or one can hold it for writing. A value can
// have up to 2 GiB. A Get costs about 5 µs and the start of a scan about 10 µs. The layout of the keys
// is in keys.go, and how damage is found and contained in damage.go.
package store

import (
	"errors"
	"fmt"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
)

// Errors that callers can test for with [errors.Is].
var (
	ErrLocked      = errors.New("in use by another nirukta process")
	ErrNewerFormat = errors.New("written by a newer version of nirukta")
	ErrReadOnly    = errors.New("the store is open read-only")
	ErrNoSource    = errors.New("no such source")
	ErrFailed      = errors.New("the store could not be written")
	ErrDiskFull    = errors.New("the disk is full")
)

// Options say how to open a store.
type Options struct {
	// ReadOnly shares the store with other readers and refuses every change. A store that is
	// missing, or was not closed, is still made or recovered first.
	ReadOnly bool
	// Wait is how long to wait for another process to let go of the store.
	Wait time.Duration
	// Seed fills a new store. It is run again if an earlier run was cut short, and never after.
	Seed func(*Batch) error
	// Edition names what the program puts into a store. When a store was last opened under another
	// one, Upgrade is run on it, before anyone else can read it. It is run again if it was cut short.
	Edition string
	Upgrade func(*Store) error
}

// A Store is safe for concurrent use.
type Store struct {
	db        *badger.DB
	dir       string
	readOnly  bool
	freeSpace func(dir string) (uint64, error)
	recovered bool // the last process was killed
	unlock    func() error

	edition string
	upgrade func(*Store) error

	guard  *guard
	files  fileState
	damage atomic.Pointer[error]

	importing chan struct{}  // holds a token while a batch is open
	editing   sync.Mutex     // one writer of edits, of the catalogue and of the ledger
	upkeep    sync.Mutex     // one compaction at a time
	cleaners  sync.WaitGroup // reclaimings that a closed snapshot has set off

	writing sync.Mutex    // one commit at a time; dropping keys excludes them
	commits atomic.Uint64 // the number of the last
	untidy  bool          // something has been written since the last dropping

	mu      sync.Mutex
	current *catalogue
	ledger  *ledger // nil in a store of format 1 that is only read
	fresh   uint64  // no generation below this has been written to since the store was opened
	version uint64
	next    uint64   // the next unused generation
	dead    []prefix // unpublished and unread, but not yet dropped
}

// metaNumber returns the number under key, or 0 when there is none.
func (s *Store) metaNumber(txn *badger.Txn, key string) (uint64, error) {
	value, _, err := s.get(txn, []byte(key))
	if errors.Is(err, kv.ErrNotFound) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	n, err := strconv.ParseUint(string(value), 10, 64)
	if err != nil {
		return 0, damagef("the key %q holds %q", key, value)
	}
	return n, nil
}

func setMetaNumber(txn *badger.Txn, key string, n uint64) error {
	return txn.Set([]byte(key), strconv.AppendUint(nil, n, 10))
}

// commit numbers txn and makes it durable, unless less than room bytes of the disk are free.
func (s *Store) commit(txn *badger.Txn, room uint64) error {
	if s.readOnly {
		return ErrReadOnly
	}
	if err := s.checkRoom(room); err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	return s.commitLocked(txn)
}

func (s *Store) commitLocked(txn *badger.Txn) error {
	if err := s.knownDamage(); err != nil {
		return err
	}
	if err := setMetaNumber(txn, commitsKey, s.commits.Load()+1); err != nil {
		return err
	}
	if err := txn.Commit(); err != nil {
		return fmt.Errorf("%w: %w", ErrFailed, err)
	}
	s.commits.Add(1)
	s.untidy = true
	return nil
}

// Close lets go of the store. Every snapshot must have been closed, and every write have returned.
func (s *Store) Close() error {
	s.cleaners.Wait()
	var err error
	if !s.readOnly && s.knownDamage() == nil {
		err = s.compact(true) // else each short run would leave one more table
	}
	return errors.Join(err, s.closeFiles())
}

func (s *Store) closeFiles() error {
	s.guard.close()
	return errors.Join(s.db.Close(), s.unlock())
}
