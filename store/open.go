package store

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/dgraph-io/badger/v4/options"

	"nirukta/internal/base/kv"
)

// dbFolder is where in a store's directory the database lies.
const dbFolder = "db"

var (
	// errUnready says that a store has to be opened for writing before it can be read.
	errUnready = errors.New("the store is not ready to read")
	// errOutdated says that it can be read, but should first be opened for writing and upgraded.
	errOutdated = errors.New("the store is of an earlier edition")
)

// Open opens the store in dir, and makes it if there is none.
func Open(dir string, opts Options) (*Store, error) {
	deadline := time.Now().Add(opts.Wait)
	for pause := 5 * time.Millisecond; ; pause = min(2*pause, 100*time.Millisecond) {
		s, err := tryOpen(filepath.Join(dir, dbFolder), opts)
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
		return open(dir, opts)
	}
	s, reading := open(dir, opts)
	if reading == nil || errors.Is(reading, ErrLocked) || errors.Is(reading, ErrNewerFormat) {
		return s, reading
	}
	writing := opts
	writing.ReadOnly = false
	s, err := open(dir, writing)
	switch {
	case err != nil && !errors.Is(reading, errOutdated):
		return nil, err
	case err != nil: // on a disk that is full or read-only, it is read as it is
	case errors.Is(reading, badger.ErrWindowsNotSupported), s.knownDamage() != nil:
		s.readOnly = true
		return s, nil
	default:
		if err := s.Close(); err != nil {
			return nil, err
		}
	}
	return open(dir, Options{ReadOnly: true})
}

func open(dir string, opts Options) (_ *Store, err error) {
	s := &Store{dir: dir, readOnly: opts.ReadOnly, freeSpace: freeSpace, importing: make(chan struct{}, 1)}
	s.edition, s.upgrade = opts.Edition, opts.Upgrade
	if !s.readOnly {
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return nil, err
		}
		if err := s.checkRoom(openRoom); err != nil {
			return nil, err
		}
	}
	if s.unlock, err = lockFolder(dir, s.readOnly); err != nil {
		return nil, err
	}
	if err := s.openFiles(); err != nil {
		return nil, errors.Join(err, s.unlock())
	}
	if err := s.prepare(opts); err != nil {
		return nil, errors.Join(err, s.closeFiles())
	}
	return s, nil
}

// openFiles inspects the folder, and then has Badger open it.
func (s *Store) openFiles() (err error) {
	found, err := inspect(s.dir)
	if err != nil {
		return err
	}
	if found.harmless != nil {
		_ = s.noteDamage(found.harmless)
		defer func() {
			if recover() != nil || err != nil { // then it was not harmless to Badger
				err = found.harmless
			}
		}()
	}
	if s.db, err = openBadger(s.dir, s.readOnly); err != nil {
		return err
	}
	s.recovered = found.logs > 0
	s.guard = &guard{db: s.db, dir: s.dir}
	s.guard.tables.Store(newTableList(found.tables))
	s.guard.snapshots.Store(1)
	s.files.inventory.Files, s.files.stamps = map[string]fileRecord{}, map[string]stamp{}
	if found.inventory != nil {
		files := s.files.inventory.Files
		maps.Copy(files, found.inventory.Files)
		s.files.inventory, s.files.written = *found.inventory, true
		s.files.inventory.Files = files
	}
	return nil
}

const (
	memTableSize    = 32 << 20
	levelZeroTables = 10 // so that an import of the whole corpus is compacted once, at its end
)

func openBadger(dir string, readOnly bool) (*badger.DB, error) {
	opts := badger.DefaultOptions(dir).
		WithReadOnly(readOnly).
		WithBypassLockGuard(ownLock).
		WithLogger(nil).
		WithMetricsEnabled(false).
		WithSyncWrites(true).
		WithDetectConflicts(false). // writers take turns
		WithMemTableSize(memTableSize).
		WithNumMemtables(2).
		WithNumCompactors(0). // a compaction takes a bad block for the end of its table, and deletes the rest
		WithCompactL0OnClose(false).
		WithNumLevelZeroTables(1).
		WithNumLevelZeroTablesStall(math.MaxInt32).
		WithBaseTableSize(4 << 20). // a compaction holds a dozen in memory, each several times over
		WithBaseLevelSize(1 << 40). // generations do not overlap, so one level below the first is enough
		WithValueLogFileSize(1 << 20).
		WithBlockCacheSize(64 << 20).
		WithChecksumVerificationMode(options.OnBlockRead)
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
func (s *Store) prepare(opts Options) error {
	txn := s.db.NewTransaction(false)
	defer txn.Discard()
	state, err := s.readState(txn)
	if err != nil {
		return err
	}
	outdated := opts.Upgrade != nil && state.edition != opts.Edition
	switch {
	case s.readOnly && !state.seeded:
		return errUnready
	case s.knownDamage() != nil:
		return nil
	case s.readOnly && outdated:
		return errOutdated
	case s.readOnly:
		return nil
	}
	err = s.finish(txn, state, opts)
	if errors.Is(err, ErrDamaged) && state.seeded {
		return nil // it can still be read, and each write will say why it is refused
	}
	return err
}

// A storedState is what the m keys say.
type storedState struct {
	format  uint64
	seeded  bool
	edition string
}

// readState reads the m keys and the catalogue.
func (s *Store) readState(txn *badger.Txn) (state storedState, err error) {
	if state.format, err = s.metaNumber(txn, formatKey); err != nil {
		return state, err
	}
	if state.format > format {
		return state, fmt.Errorf("%w: its format is %d and this version reads format %d; "+
			"upgrade nirukta, or name another store with --data", ErrNewerFormat, state.format, format)
	}
	seeded, err := s.metaNumber(txn, seededKey)
	if err != nil {
		return state, err
	}
	commits, err := s.metaNumber(txn, commitsKey)
	if err != nil {
		return state, err
	}
	s.commits.Store(commits)
	state.seeded = seeded != 0
	if state.edition, err = s.readEdition(txn); err != nil {
		return state, err
	}
	if s.ledger, err = s.readLedger(txn); err != nil {
		return state, err
	}
	if err := s.loadCatalogue(txn); err != nil {
		return state, err
	}
	switch {
	case s.ledger != nil:
		_ = s.noteDamage(s.ledger.vanished(s.current.sources)) // lest its data be taken for dead
	case state.format > 1:
		_ = s.noteDamage(damagef("its ledger has vanished"))
	}
	return state, nil
}

// finish drops what an import left behind, and then seeds, migrates or upgrades the store.
func (s *Store) finish(txn *badger.Txn, state storedState, opts Options) error {
	if err := s.findDead(txn); err != nil {
		return err
	}
	s.fresh = s.next
	if err := s.takeInventory(); err != nil {
		return err
	}
	if !state.seeded {
		s.ledger = &ledger{}
		return s.seed(opts)
	}
	if s.ledger == nil {
		if err := s.migrateFormat1(); err != nil {
			return err
		}
	}
	if err := s.reclaim(); err != nil {
		return err
	}
	return s.upgradeFrom(state.edition)
}

func (s *Store) readEdition(txn *badger.Txn) (string, error) {
	edition, _, err := s.get(txn, []byte(editionKey))
	if errors.Is(err, kv.ErrNotFound) {
		return "", nil
	}
	return string(edition), err
}

// upgradeFrom runs the upgrade, unless the store is already of the program's edition.
func (s *Store) upgradeFrom(edition string) error {
	if s.upgrade == nil || edition == s.edition {
		return nil
	}
	if err := s.upgrade(s); err != nil {
		return fmt.Errorf("cannot bring the store up to date: %w", err)
	}
	return s.runBatch(context.Background(), nil, func(txn *badger.Txn) error {
		return txn.Set([]byte(editionKey), []byte(s.edition))
	})
}

func (s *Store) seed(opts Options) error {
	return s.runBatch(context.Background(), opts.Seed, func(txn *badger.Txn) error {
		return errors.Join(setMetaNumber(txn, seededKey, 1), txn.Set([]byte(editionKey), []byte(opts.Edition)))
	})
}

// migrateFormat1 counts the values of a store that has no ledger. Nothing else has to change.
func (s *Store) migrateFormat1() (err error) {
	v := s.Snapshot()
	defer v.Close()
	counted := &ledger{Sources: map[string]int{}}
	if counted.Edits, err = v.Edits.(space).countValues(); err != nil {
		return err
	}
	for _, source := range v.Sources {
		if counted.Sources[source.Name], err = source.Data.(space).countValues(); err != nil {
			return err
		}
	}
	s.ledger = counted
	return s.runBatch(context.Background(), nil, nil)
}
