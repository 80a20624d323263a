package store

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/dgraph-io/badger/v4/table"

	"nirukta/store/internal/badgerfile"
)

// An inspection is what the folder of a database showed before Badger opened it.
type inspection struct {
	inventory *inventory // nil if there is none, or if it is damaged
	// harmless is damage that reading does not suffer from.
	harmless error
	tables   []*guardedTable
	logs     int // how many write-ahead logs a kill left
}

// inspect returns an error for a folder that Badger must not open. It would end the process on a
// table whose index or last block is bad, delete the tables that a cut manifest does not list, and
// cut a log off at its first bad entry. The caller holds the folder's lock.
func inspect(dir string) (inspection, error) {
	var found inspection
	found.inventory, found.harmless = readInventory(dir)
	if found.harmless != nil && !errors.Is(found.harmless, ErrDamaged) {
		return found, found.harmless
	}
	tables, logs, err := dataFiles(dir)
	if err != nil {
		return found, err
	}
	found.logs = len(logs)
	if found.inventory == nil && len(tables) == 0 && len(logs) == 0 {
		return found, nil // a new store
	}
	if found.harmless == nil {
		found.harmless = found.inventory.verifySmallFiles(dir)
	}
	manifest, err := readManifest(dir, found.inventory)
	if err != nil {
		return found, err
	}
	var commits uint64
	for id, level := range manifest.Tables {
		t, n, err := inspectTable(dir, id, level)
		if err != nil {
			return found, err
		}
		found.tables = append(found.tables, t)
		commits = max(commits, n)
	}
	if commits, err = inspectLogs(dir, logs, commits); err != nil {
		return found, err
	}
	switch {
	case found.inventory != nil && commits < found.inventory.Commits:
		return found, damagef("it has %d of the %d changes that were made to it", commits, found.inventory.Commits)
	case found.inventory == nil && found.harmless == nil && commits > 0:
		found.harmless = fileDamage(inventoryFile, errMissing)
	case found.inventory == nil && len(manifest.Tables) == 0 && len(logs) == 0:
		return found, fileDamage(manifestFile, errors.New("it lists none of the tables"))
	}
	return found, nil
}

// dataFiles returns the names of the tables and of the write-ahead logs in dir, oldest first.
func dataFiles(dir string) (tables, logs []string, err error) {
	files, err := os.ReadDir(dir)
	for _, file := range files {
		switch name := file.Name(); filepath.Ext(name) {
		case ".sst":
			tables = append(tables, name)
		case ".mem":
			logs = append(logs, name)
		}
	}
	return tables, logs, err
}

// inspectTable verifies what Badger reads of a table as it opens it. It returns the table, even with
// an error, and the count of commits that it holds, or 0.
func inspectTable(dir string, id uint64, level int) (t *guardedTable, commits uint64, err error) {
	t = &guardedTable{id: id, name: table.IDToFilename(id), level: level}
	file, index, err := openTable(dir, t.name)
	if err != nil {
		return t, 0, err
	}
	defer file.Close()
	var blocks badgerfile.BlockReader
	if err := blocks.Read(file, index.Block(index.Len()-1)); err != nil {
		return t, 0, fileDamage(t.name, err)
	}
	key, last := []byte(commitsKey), blocks.Entries()
	t.first, t.last = slices.Clone(index.Block(0).First), last[len(last)-1].Key
	if bytes.Compare(t.last, key) < 0 || bytes.Compare(t.first, key) > 0 {
		return t, 0, nil
	}
	start, end := index.Span(key, key)
	for i := start; i < end; i++ {
		if err := blocks.Read(file, index.Block(i)); err != nil {
			return t, 0, fileDamage(t.name, err)
		}
		commits = max(commits, commitsIn(blocks.Entries()))
	}
	return t, commits, nil
}

// openTable opens a table and verifies its index. On Windows too, the open file can be deleted.
func openTable(dir, name string) (*os.File, badgerfile.Index, error) {
	file, err := os.OpenInRoot(dir, name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fileDamage(name, errMissing)
	}
	if err != nil {
		return nil, badgerfile.Index{}, err
	}
	info, err := file.Stat()
	if err != nil {
		return nil, badgerfile.Index{}, errors.Join(err, file.Close())
	}
	index, err := badgerfile.ReadIndex(file, info.Size())
	if err != nil {
		_ = file.Close()
		return nil, index, fileDamage(name, err)
	}
	return file, index, nil
}

// commitsIn returns the highest count of commits among entries, or 0.
func commitsIn(entries []badgerfile.Entry) (commits uint64) {
	for _, e := range entries {
		if string(e.Key) == commitsKey {
			n, _ := strconv.ParseUint(string(e.Value), 10, 64)
			commits = max(commits, n)
		}
	}
	return commits
}

// inspectLogs verifies that the write-ahead logs, which a kill leaves behind, go on from the given
// count of commits without a gap. It returns the count at their end.
func inspectLogs(dir string, logs []string, commits uint64) (uint64, error) {
	for _, name := range logs {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			return 0, err
		}
		if slices.ContainsFunc(data[:min(len(data), 8)], func(b byte) bool { return b != 0 }) {
			return 0, fileDamage(name, errors.New("its header is wrong"))
		}
		replayed, stranded := badgerfile.ParseLog(data)
		if len(stranded) > 0 { // each commit is synced before the next begins, so no crash does this
			return 0, fileDamage(name, errors.New("a change in the middle of it has the wrong checksum"))
		}
		for _, txn := range replayed {
			n := commitsIn(txn)
			if n > commits+1 {
				return 0, fileDamage(name, fmt.Errorf("the changes %d to %d, which came before it, are lost", commits+1, n-1))
			}
			commits = max(commits, n)
		}
	}
	return commits, nil
}
