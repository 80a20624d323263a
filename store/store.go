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
// is in keys.go.
package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"
)

// Errors that callers can test for with [errors.Is].
var (
	ErrLocked      = errors.New("in use by another nirukta process")
	ErrNewerFormat = errors.New("written by a newer version of nirukta")
	ErrReadOnly    = errors.New("the store is open read-only")
	ErrNoSource    = errors.New("no such source")
	ErrDiskFull    = errors.New("the disk is full")
)

// errUnready says that a store has to be opened for writing before it can be read.
var errUnready = errors.New("the store is not ready to read")

// Options say how to open a store.
type Options struct {
	// ReadOnly shares the store with other readers and refuses every change. A store that is
	// missing, or was not closed, is still made or recovered first.
	ReadOnly bool
	// Wait is how long to wait for another process to let go of the store.
	Wait time.Duration
	// Seed fills a new store. It is run again if an earlier run was cut short, and never after.
	Seed func(*Batch) error
}

// A Store is safe for concurrent use.
type Store struct {
	db        *badger.DB
	dir       string
	readOnly  bool
	freeSpace func(dir string) (uint64, error)

	importing chan struct{}  // holds a token while a batch is open
	editing   sync.Mutex     // one writer of edits and of the catalogue
	writing   sync.RWMutex   // shared by commits; reclaiming excludes them
	upkeep    sync.Mutex     // one reclaiming or flattening at a time
	cleaners  sync.WaitGroup // reclaimings that a closed snapshot has set off

	mu      sync.Mutex
	current *catalogue
	version uint64
	next    uint64   // the next unused generation
	dead    []prefix // unpublished and unread, but not yet dropped
}

// Open opens the store in dir, and makes it if there is none.
func Open(dir string, opts Options) (*Store, error) {
	deadline := time.Now().Add(opts.Wait)
	for pause := 5 * time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		s, err := tryOpen(filepath.Join(dir, "db"), opts)
		if err == nil {
			return s, nil
		}
		if !errors.Is(err, ErrLocked) || time.Now().After(deadline) {
			return nil, fmt.Errorf("cannot open the store in %s: %w", dir, err)
		}
		time.Sleep(pause)
	}
}

func tryOpen(dir string, opts Options) (*Store, error) {
	if !opts.ReadOnly {
		return open(dir, false, opts.Seed)
	}
	s, err := open(dir, true, nil)
	if err == nil || errors.Is(err, ErrLocked) || errors.Is(err, ErrNewerFormat) {
		return s, err
	}
	shareable := !errors.Is(err, badger.ErrWindowsNotSupported)
	if s, err = open(dir, false, opts.Seed); err != nil {
		return nil, err
	}
	if !shareable {
		s.readOnly = true
		return s, nil
	}
	if err := s.Close(); err != nil {
		return nil, err
	}
	return open(dir, true, nil)
}

func open(dir string, readOnly bool, seed func(*Batch) error) (*Store, error) {
	s := &Store{dir: dir, readOnly: readOnly, freeSpace: freeSpace, importing: make(chan struct{}, 1)}
	if !readOnly {
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return nil, err
		}
		if err := s.checkRoom(openRoom); err != nil {
			return nil, err
		}
	}
	var err error
	if s.db, err = openBadger(dir, readOnly); err != nil {
		return nil, err
	}
	if err := s.prepare(seed); err != nil {
		return nil, errors.Join(err, s.db.Close())
	}
	return s, nil
}

const (
	memTableSize    = 32 << 20
	levelZeroTables = 10 // so that an import of the whole corpus is compacted once, at its end
)

func openBadger(dir string, readOnly bool) (*badger.DB, error) {
	opts := badger.DefaultOptions(dir).
		WithReadOnly(readOnly).
		WithLogger(nil).
		WithMetricsEnabled(false).
		WithSyncWrites(true).
		WithDetectConflicts(false). // writers take turns
		WithMemTableSize(memTableSize).
		WithNumMemtables(2).
		WithNumCompactors(2).
		WithNumLevelZeroTables(levelZeroTables).
		WithNumLevelZeroTablesStall(2 * levelZeroTables).
		WithBaseTableSize(4 << 20). // a compaction holds a dozen in memory, each several times over
		WithBaseLevelSize(1 << 40). // generations do not overlap, so one level below the first is enough
		WithValueLogFileSize(1 << 20).
		WithBlockCacheSize(64 << 20).
		WithChecksumVerificationMode(options.OnBlockRead).
		WithCompactL0OnClose(!readOnly) // else each short run would leave one more table
	// A kill can leave a log file empty. Badger then fails once for each, having mended it.
	for range 8 {
		db, err := badger.Open(opts)
		switch {
		case err == nil:
			return db, nil
		case strings.Contains(err.Error(), "Another process is using"):
			return nil, ErrLocked
		case readOnly || !strings.Contains(err.Error(), "Create a new file"):
			return nil, err
		}
	}
	return badger.Open(opts)
}

// prepare checks the format, reads the catalogue, and finishes what an earlier process left undone.
func (s *Store) prepare(seed func(*Batch) error) error {
	txn := s.db.NewTransaction(false)
	defer txn.Discard()
	version, err := metaNumber(txn, formatKey)
	if err != nil {
		return err
	}
	if version > format {
		return fmt.Errorf("%w: its format is %d and this version reads format %d; upgrade nirukta, or name another store with --data",
			ErrNewerFormat, version, format)
	}
	seeded, err := metaNumber(txn, seededKey)
	if err != nil {
		return err
	}
	if s.readOnly && seeded == 0 {
		return errUnready
	}
	if err := s.loadCatalogue(txn); err != nil || s.readOnly {
		return err
	}
	s.findDead(txn)
	if err := s.reclaim(); err != nil || seeded != 0 {
		return err
	}
	return s.seed(seed)
}

// metaNumber returns the number under key, or 0 when there is none.
func metaNumber(txn *badger.Txn, key string) (uint64, error) {
	item, err := txn.Get([]byte(key))
	if errors.Is(err, badger.ErrKeyNotFound) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	value, err := item.ValueCopy(nil)
	if err != nil {
		return 0, err
	}
	n, err := strconv.ParseUint(string(value), 10, 64)
	if err != nil {
		return 0, fmt.Errorf("the store is damaged: the key %q holds %q", key, value)
	}
	return n, nil
}

func setMetaNumber(txn *badger.Txn, key string, n uint64) error {
	return txn.Set([]byte(key), strconv.AppendUint(nil, n, 10))
}

// commit makes txn durable, unless less than room bytes of the disk are free.
func (s *Store) commit(txn *badger.Txn, room uint64) error {
	if s.readOnly {
		return ErrReadOnly
	}
	if err := s.checkRoom(room); err != nil {
		return err
	}
	s.writing.RLock()
	defer s.writing.RUnlock()
	return txn.Commit()
}

// Close lets go of the store. Every snapshot must have been closed, and every write have returned.
func (s *Store) Close() error {
	s.cleaners.Wait()
	return errors.Join(s.reclaim(), s.db.Close())
}
