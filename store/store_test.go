package store

import (
	"context"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/google/go-cmp/cmp"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustOpen(t testing.TB, dir string, opts Options) *Store {
	t.Helper()
	s, err := Open(dir, opts)
	must(t, err)
	return s
}

// openTemp opens a new store, which is checked and closed when the test ends.
func openTemp(t testing.TB) *Store {
	t.Helper()
	s := mustOpen(t, t.TempDir(), Options{})
	t.Cleanup(func() {
		v := s.Snapshot()
		must(t, v.Check(context.Background()))
		v.Close()
		must(t, s.Close())
	})
	return s
}

// filling returns an import of one source with pairs of keys and values.
func filling(name string, pairs ...string) func(*Batch) error {
	return func(b *Batch) error {
		w, err := b.Source(name)
		for i := 0; err == nil && i < len(pairs); i += 2 {
			err = w.Put([]byte(pairs[i]), []byte(pairs[i+1]))
		}
		b.Describe(name, []byte("about "+name))
		return err
	}
}

func putEdit(s *Store, key, value string) error {
	return s.Edit(context.Background(), func(w kv.ReadWriter) error { return w.Put([]byte(key), []byte(value)) })
}

// contents returns every value of the store, under "source/key" or "/key" for an edit.
func contents(t testing.TB, s *Store) map[string]string {
	t.Helper()
	v := s.Snapshot()
	defer v.Close()
	all := map[string]string{}
	for _, source := range append([]Source{{Data: v.Edits}}, v.Sources...) {
		must(t, source.Data.Scan(nil, nil, func(key, value []byte) (bool, error) {
			all[source.Name+"/"+string(key)] = string(value)
			return true, nil
		}))
	}
	return all
}

func wantContents(t testing.TB, s *Store, want map[string]string) {
	t.Helper()
	if diff := cmp.Diff(want, contents(t, s)); diff != "" {
		t.Errorf("the store differs (-want +got):\n%.2000s", diff)
	}
}

func noise(size int) string {
	b := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(b)
	return string(b)
}

// tableBytes returns the size of the store's tables.
func tableBytes(t testing.TB, s *Store) (total int64) {
	must(t, filepath.WalkDir(s.dir, func(path string, d fs.DirEntry, err error) error {
		if info, err := d.Info(); err == nil && strings.HasSuffix(path, ".sst") {
			total += info.Size()
		}
		return err
	}))
	return total
}

func TestKeysAreLaidOutAsDocumented(t *testing.T) {
	s := openTemp(t)
	must(t, s.Import(t.Context(), filling("mw", "k", "v", "long", strings.Repeat("x", chunkSize+1))))
	must(t, putEdit(s, "e", "w"))
	got := map[string]string{}
	must(t, s.db.View(func(txn *badger.Txn) error {
		it := txn.NewIterator(badger.IteratorOptions{})
		defer it.Close()
		for it.Rewind(); it.Valid(); it.Next() {
			value, _ := it.Item().ValueCopy(nil)
			got[string(it.Item().Key())] = string(value[:min(len(value), 16)])
		}
		return nil
	}))
	const zero, one = "\x00\x00\x00\x00\x00\x00\x00\x00", "\x00\x00\x00\x00\x00\x00\x00\x01"
	want := map[string]string{
		"g" + one + "\x00k": "v", "g" + one + "\x00long": "\x81\x80\x10",
		"g" + one + "\x01long\x00\x00\x00\x00": strings.Repeat("x", 16), "g" + one + "\x01long\x00\x00\x00\x01": "x",
		"mcommits": "4", "medition": "", "mformat": "2", "mledger": `{"sources":{"mw"`, "mseeded": "1",
		"smw": one + "about mw", "u" + zero + "\x00e": "w",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestScanKeepsToItsPrefixAndStart(t *testing.T) {
	s := openTemp(t)
	must(t, s.Import(t.Context(), filling("a", "p", "", "pa", "1", "pb", "2", "pc", "3", "q", "4")))
	must(t, s.Import(t.Context(), filling("b", "pd", "5")))
	v := s.Snapshot()
	defer v.Close()
	for _, c := range []struct{ prefix, from, want string }{
		{"", "", "p pa pb pc q "}, {"p", "", "p pa pb pc "}, {"p", "pb", "pb pc "}, {"q", "a", "q "}, {"p", "z", ""}, {"x", "", ""},
	} {
		got := ""
		must(t, v.Sources[0].Data.Scan([]byte(c.prefix), []byte(c.from), func(key, _ []byte) (bool, error) {
			got += string(key) + " "
			return true, nil
		}))
		if got != c.want {
			t.Errorf("Scan(%q, %q) = %q, want %q", c.prefix, c.from, got, c.want)
		}
	}
	if _, err := v.Sources[0].Data.Get([]byte("pd")); !errors.Is(err, kv.ErrNotFound) {
		t.Errorf("another source's key gives %v", err)
	}
}

func TestADraftSeesItsOwnWrites(t *testing.T) {
	s := openTemp(t)
	must(t, s.Import(t.Context(), func(b *Batch) error {
		w, _ := b.Source("a")
		for _, value := range []string{"first", "second"} {
			must(t, w.Put([]byte("k"), []byte(value)))
			if got, err := w.Get([]byte("k")); string(got) != value {
				t.Errorf("Get = %q, %v; want %q", got, err, value)
			}
		}
		wantContents(t, s, map[string]string{})
		return errors.Join(w.Put([]byte("gone"), nil), w.Delete([]byte("gone")))
	}))
	wantContents(t, s, map[string]string{"a/k": "second"})
}

func TestASnapshotOutlivesItsSource(t *testing.T) {
	s, big := openTemp(t), noise(memTableSize+1<<20)
	must(t, s.Import(t.Context(), filling("a", "k", big)))
	v := s.Snapshot()
	must(t, s.Import(t.Context(), filling("a", "k", "new")))
	must(t, putEdit(s, "e", "later"))
	if got, err := v.Sources[0].Data.Get([]byte("k")); string(got) != big {
		t.Errorf("the snapshot gives %d bytes and %v", len(got), err)
	}
	if _, err := v.Edits.Get([]byte("e")); !errors.Is(err, kv.ErrNotFound) {
		t.Errorf("the snapshot sees a later edit: %v", err)
	}
	must(t, s.compact(true)) // so that the value is in the tables, and not still on its way there
	held := tableBytes(t, s)
	v.Close()
	s.cleaners.Wait()
	if left := tableBytes(t, s); held < memTableSize/2 || left > 1<<20 {
		t.Errorf("the tables take %d bytes with the snapshot and %d after it", held, left)
	}
	wantContents(t, s, map[string]string{"a/k": "new", "/e": "later"})
}

func TestAFullDiskStopsAnImportAndItsSpaceComesBack(t *testing.T) {
	s := openTemp(t)
	must(t, s.Import(t.Context(), filling("a", "k", "old")))
	commits := 0
	s.freeSpace = func(string) (uint64, error) {
		if commits++; commits > 9 {
			return editRoom, nil
		}
		return 1 << 40, nil
	}
	if err := s.Import(t.Context(), filling("a", "k", noise(2*memTableSize))); !errors.Is(err, ErrDiskFull) {
		t.Fatalf("Import = %v, want ErrDiskFull", err)
	}
	if left := tableBytes(t, s); left > 1<<20 {
		t.Errorf("%d bytes were not given back", left)
	}
	must(t, putEdit(s, "e", "still fits"))
	s.freeSpace = func(string) (uint64, error) { return openRoom, nil }
	if err := putEdit(s, "e", "does not"); !errors.Is(err, ErrDiskFull) {
		t.Errorf("Edit = %v, want ErrDiskFull", err)
	}
	wantContents(t, s, map[string]string{"a/k": "old", "/e": "still fits"})
	must(t, s.Remove("a")) // which is how one makes room
}

func TestTheNextOpeningDropsAnUnfinishedImport(t *testing.T) {
	dir := t.TempDir()
	s := mustOpen(t, dir, Options{})
	d := (&Batch{ctx: t.Context(), store: s}).newDraft(sourceSpace)
	must(t, errors.Join(d.Put([]byte("k"), []byte(noise(3<<20))), d.flush(), s.closeFiles()))
	before := tableBytes(t, s)
	s = mustOpen(t, dir, Options{})
	defer s.Close()
	must(t, s.Import(t.Context(), filling("a")))
	if after := tableBytes(t, s); before < 3<<20 || after > 1<<20 {
		t.Errorf("the tables take %d bytes before and %d after", before, after)
	}
	wantContents(t, s, map[string]string{})
}

func TestAnOversizedEditIsRefusedWhole(t *testing.T) {
	s := openTemp(t)
	var over *limit.Error
	if err := putEdit(s, "e", noise(6<<20)); !errors.As(err, &over) {
		t.Errorf("Edit = %v, want a limit", err)
	}
	wantContents(t, s, map[string]string{})
}

func TestANewerFormatIsRefused(t *testing.T) {
	dir := t.TempDir()
	s := mustOpen(t, dir, Options{})
	must(t, s.db.Update(func(txn *badger.Txn) error { return setMetaNumber(txn, formatKey, format+1) }))
	must(t, s.Close())
	for _, readOnly := range []bool{false, true} {
		if _, err := Open(dir, Options{ReadOnly: readOnly}); !errors.Is(err, ErrNewerFormat) || !strings.Contains(err.Error(), "upgrade") {
			t.Errorf("Open = %v, want ErrNewerFormat", err)
		}
	}
}

func TestReadersShareAndAWriterWaits(t *testing.T) {
	dir := t.TempDir()
	var readers [3]*Store
	var opening sync.WaitGroup
	for i := range readers { // all find no store, and each could seed it
		opening.Go(func() {
			var err error
			if readers[i], err = Open(dir, Options{ReadOnly: true, Wait: time.Minute, Seed: filling("starter", "k", "v")}); err != nil {
				t.Error(err)
			}
		})
	}
	if opening.Wait(); t.Failed() {
		return
	}
	if _, err := Open(dir, Options{}); !errors.Is(err, ErrLocked) {
		t.Errorf("a writer among readers gets %v", err)
	}
	for _, s := range readers {
		wantContents(t, s, map[string]string{"starter/k": "v"})
		for _, err := range []error{putEdit(s, "e", ""), s.Remove("starter"), s.Import(t.Context(), filling("a"))} {
			if !errors.Is(err, ErrReadOnly) {
				t.Errorf("a reader's change gives %v", err)
			}
		}
		opening.Go(func() {
			time.Sleep(20 * time.Millisecond)
			_ = s.Close()
		})
	}
	s := mustOpen(t, dir, Options{Wait: time.Minute, Seed: filling("again")})
	opening.Wait()
	must(t, s.Remove("starter"))
	must(t, s.Close())
	s = mustOpen(t, dir, Options{Seed: filling("starter", "k", "v")})
	defer s.Close()
	wantContents(t, s, map[string]string{})
}

func TestAFailedSeedingIsRunAgain(t *testing.T) {
	dir := t.TempDir()
	if _, err := Open(dir, Options{Seed: func(*Batch) error { return errors.New("cut short") }}); err == nil {
		t.Fatal("no error")
	}
	s := mustOpen(t, dir, Options{ReadOnly: true, Seed: filling("starter", "k", "v")})
	defer s.Close()
	wantContents(t, s, map[string]string{"starter/k": "v"})
}

func TestLogFilesThatAKillLeftEmptyAreMended(t *testing.T) {
	dir := t.TempDir()
	must(t, mustOpen(t, dir, Options{Seed: filling("a", "k", "v")}).Close())
	for _, name := range []string{"00007.mem", "00008.mem", "000009.vlog"} {
		must(t, os.WriteFile(filepath.Join(dir, "db", name), nil, 0o644))
	}
	s := mustOpen(t, dir, Options{ReadOnly: true})
	defer s.Close()
	wantContents(t, s, map[string]string{"a/k": "v"})
}

func TestAnUpgradeRunsOnceForEachEdition(t *testing.T) {
	dir, runs := t.TempDir(), 0
	opening := func(edition string, failure error) Options {
		return Options{ReadOnly: true, Edition: edition, Seed: filling("starter", "k", edition), Upgrade: func(s *Store) error {
			runs++
			if failure != nil {
				return failure
			}
			return s.Import(t.Context(), filling("starter", "k", edition))
		}}
	}
	for _, step := range []struct {
		edition  string
		failure  error
		wantRuns int
		want     string
	}{
		{"first", nil, 0, "first"},
		{"first", nil, 0, "first"},
		{"second", errors.New("cut short"), 1, "first"},
		{"second", nil, 2, "second"},
		{"second", nil, 2, "second"},
	} {
		s := mustOpen(t, dir, opening(step.edition, step.failure))
		wantContents(t, s, map[string]string{"starter/k": step.want})
		must(t, s.Close())
		if runs != step.wantRuns {
			t.Errorf("%+v: %d upgrades", step, runs)
		}
	}
}
