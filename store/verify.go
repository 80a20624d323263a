package store

import (
	"bytes"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"nirukta/store/internal/badgerfile"
)

// trustFor is how long a write relies on a file having been verified, if it is not seen to change.
// A compaction, a check and a backup rely on nothing.
const trustFor = time.Minute

// A fileState is the inventory of an open store, and when each table was last held against it.
type fileState struct {
	mu        sync.Mutex
	inventory inventory
	stamps    map[string]stamp
	written   bool // there is an inventory on the disk
}

// verifyFiles verifies the manifest, the small files, and the tables that have a key from `from` on.
// It passes over a table that was verified within trust. One that the inventory lacks is taken in.
func (s *Store) verifyFiles(from []byte, trust time.Duration) error {
	if err := s.knownDamage(); err != nil {
		return err
	}
	s.files.mu.Lock()
	defer s.files.mu.Unlock()
	return s.noteDamage(s.verifyLocked(from, trust))
}

func (s *Store) verifyLocked(from []byte, trust time.Duration) error {
	inv := &s.files.inventory
	if _, err := readManifest(s.dir, inv); err != nil {
		return err
	}
	if err := inv.verifySmallFiles(s.dir); err != nil {
		return err
	}
	stored, err := readInventory(s.dir)
	if err != nil {
		return err
	}
	if stored == nil && s.files.written {
		return fileDamage(inventoryFile, errMissing)
	}
	var tables []*guardedTable
	for _, t := range s.guard.list().all {
		if bytes.Compare(t.last, from) >= 0 {
			tables = append(tables, t)
		}
	}
	return s.verifyTables(tables, trust)
}

// verifyTables works on every core. The caller holds s.files.mu.
func (s *Store) verifyTables(tables []*guardedTable, trust time.Duration) error {
	records, stamps := make([]fileRecord, len(tables)), make([]stamp, len(tables))
	var work errgroup.Group
	work.SetLimit(runtime.GOMAXPROCS(0))
	for i, t := range tables {
		record, known := s.files.inventory.Files[t.name]
		records[i], stamps[i] = record, s.files.stamps[t.name]
		info, err := os.Stat(filepath.Join(s.dir, t.name))
		if err == nil && stamps[i].holds(info, trust) {
			continue
		}
		work.Go(func() error {
			switch {
			case err != nil:
				return s.guard.unlessGone(t, fileDamage(t.name, errors.Unwrap(err)))
			case known:
				err = record.verify(s.dir, t.name)
			default:
				records[i], err = admitTable(s.dir, t)
			}
			stamps[i] = stampOf(info)
			return s.guard.unlessGone(t, err)
		})
	}
	if err := work.Wait(); err != nil {
		return err
	}
	for i, t := range tables {
		s.files.inventory.Files[t.name], s.files.stamps[t.name] = records[i], stamps[i]
	}
	return nil
}

// admitTable verifies every block of a table, and returns its record.
func admitTable(dir string, t *guardedTable) (fileRecord, error) {
	record, err := sumFile(dir, t.name)
	if err != nil {
		return record, err
	}
	record.First, record.Last = t.first, t.last
	file, index, err := openTable(dir, t.name)
	if err != nil {
		return record, err
	}
	defer file.Close()
	var blocks badgerfile.BlockReader
	for i := range index.Len() {
		if err := blocks.Read(file, index.Block(i)); err != nil {
			return record, fileDamage(t.name, err)
		}
	}
	return record, nil
}

// takeInventory writes down what the store holds now. It adds the files that are new, and never
// changes the record of an old one.
func (s *Store) takeInventory() error {
	if err := s.knownDamage(); err != nil {
		return err
	}
	s.files.mu.Lock()
	defer s.files.mu.Unlock()
	inv := &s.files.inventory
	if err := s.noteDamage(s.admitNewFiles()); err != nil {
		return err
	}
	manifest, err := readManifest(s.dir, inv)
	if err != nil {
		return s.noteDamage(err)
	}
	inv.ManifestFirst, inv.ManifestLength = manifest.First, manifest.Length
	s.mu.Lock()
	inv.Commits, inv.Edits, inv.Ledger, inv.Sources = s.commits.Load(), s.current.edits.generation(), s.ledger, nil
	for _, source := range s.current.sources {
		inv.Sources = append(inv.Sources, sourceRecordCopy{source.Name, source.Generation, source.Info})
	}
	s.mu.Unlock()
	if err := inv.write(s.dir); err != nil {
		return err
	}
	s.files.written = true
	return nil
}

func (s *Store) admitNewFiles() error {
	files, present := s.files.inventory.Files, map[string]bool{}
	var added []*guardedTable
	for _, t := range s.guard.list().all {
		present[t.name] = true
		if _, known := files[t.name]; !known {
			added = append(added, t)
		}
	}
	listed, err := os.ReadDir(s.dir)
	if err != nil {
		return err
	}
	for _, file := range listed {
		name := file.Name()
		if !isSmallFile(name) {
			continue
		}
		present[name] = true
		if _, known := files[name]; known {
			continue
		}
		if files[name], err = sumFile(s.dir, name); err != nil {
			delete(files, name)
			return err
		}
	}
	maps.DeleteFunc(files, func(name string, _ fileRecord) bool { return !present[name] && (isTable(name) || isValueLog(name)) })
	maps.DeleteFunc(s.files.stamps, func(name string, _ stamp) bool { return !present[name] })
	return s.verifyTables(added, 0)
}
