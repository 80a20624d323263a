package store

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/dgraph-io/badger/v4"
	"github.com/google/go-cmp/cmp"

	"nirukta/store/internal/badgerfile"
)

var damages = flag.Int("damages", 30, "how many random flips and truncations to try")

// sampleStore makes a store with three sources and some edits, and returns what it holds. With
// killed, the folder is as a kill leaves it: the last changes are only in a write-ahead log.
func sampleStore(t *testing.T, killed bool) (dir string, want map[string]string) {
	dir = t.TempDir()
	s := mustOpen(t, dir, Options{})
	source := func(name string) {
		var pairs []string
		for i := range 40 {
			pairs = append(pairs, fmt.Sprintf("k%02d", i), fmt.Sprint(name, i, noise(500), strings.Repeat("ab", 200)))
		}
		if name == "b" {
			pairs = append(pairs, "long", strings.Repeat(noise(100), chunkSize/50))
		}
		must(t, s.Import(t.Context(), filling(name, pairs...)))
	}
	edits := func(round string) {
		for i := range 12 {
			must(t, putEdit(s, fmt.Sprint("e", i), round+noise(900)))
		}
	}
	source("a")
	source("b")
	edits("first")
	must(t, s.Close())
	s = mustOpen(t, dir, Options{})
	source("c")
	edits("second")
	want = contents(t, s)
	if killed {
		dir = copyStore(t, dir)
	}
	must(t, s.Close())
	return dir, want
}

// copyStore copies a store's folder, less most of the zeros that end its logs.
func copyStore(t *testing.T, dir string) string {
	copied := t.TempDir()
	must(t, os.Mkdir(filepath.Join(copied, dbFolder), 0o755))
	for _, path := range storeFiles(t, dir) {
		file, err := os.Open(path)
		must(t, err)
		data, err := io.ReadAll(io.LimitReader(file, 1<<20))
		must(t, errors.Join(err, file.Close()))
		if filepath.Ext(path) == ".mem" {
			data = append([]byte(strings.TrimRight(string(data), "\x00")), 0, 0, 0, 0)
		}
		if isValueLog(path) {
			data = data[:badgerfile.LogHeader]
		}
		must(t, os.WriteFile(filepath.Join(copied, dbFolder, filepath.Base(path)), data, 0o644))
	}
	return copied
}

func storeFiles(t *testing.T, dir string) []string {
	paths, err := filepath.Glob(filepath.Join(dir, dbFolder, "*"))
	must(t, err)
	return slices.DeleteFunc(paths, func(path string) bool { return slices.Contains([]string{"LOCK", "OPEN"}, filepath.Base(path)) })
}

// flip changes one bit of a file in place.
func flip(t *testing.T, path string, offset int64, bit int) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	must(t, err)
	var b [1]byte
	_, err = file.ReadAt(b[:], offset)
	must(t, err)
	b[0] ^= 1 << bit
	_, err = file.WriteAt(b[:], offset)
	must(t, errors.Join(err, file.Close()))
}

// spoil flips a random bit of a file, or cuts it short. It stays off the bytes of a write-ahead log
// that hold nothing: its nonce, and the zeros at its end.
func spoil(t *testing.T, r *rand.Rand, path string) string {
	info, err := os.Stat(path)
	must(t, err)
	offset := r.Int64N(info.Size())
	switch {
	case filepath.Ext(path) == ".mem":
		offset = badgerfile.LogHeader + r.Int64N(info.Size()-badgerfile.LogHeader-4)
	case isTable(path) && r.IntN(4) == 0: // its index and its trailer
		offset = info.Size() - 1 - r.Int64N(min(info.Size(), 1<<r.IntN(12)))
	}
	if r.IntN(4) == 0 {
		must(t, os.Truncate(path, offset))
		return fmt.Sprintf("%s cut at %d", filepath.Base(path), offset)
	}
	flip(t, path, offset, r.IntN(8))
	return fmt.Sprintf("%s flipped at %d", filepath.Base(path), offset)
}

// readable returns the keys that can be read. Every other answer has to be an error that names damage.
func readable(t *testing.T, s *Store, want map[string]string) []string {
	t.Helper()
	v := s.Snapshot()
	defer v.Close()
	var keys []string
	spaces := append([]Source{{Data: v.Edits}}, v.Sources...)
	for _, name := range slices.Sorted(maps.Keys(want)) {
		source, key, _ := strings.Cut(name, "/")
		i := slices.IndexFunc(spaces, func(s Source) bool { return s.Name == source })
		if i < 0 {
			t.Fatalf("the source %q is gone without a word", source)
		}
		switch value, err := spaces[i].Data.Get([]byte(key)); {
		case err == nil && string(value) == want[name]:
			keys = append(keys, name)
		case !errors.Is(err, ErrDamaged):
			t.Fatalf("%s reads as %.20q, %v", name, value, err)
		}
	}
	scanned := 0
	for _, space := range spaces {
		err := space.Data.Scan(nil, nil, func(_, _ []byte) (bool, error) {
			scanned++
			return true, nil
		})
		if errors.Is(err, ErrDamaged) {
			return keys
		}
		must(t, err)
	}
	if scanned != len(want) {
		t.Fatalf("scans give %d of %d values, and no error", scanned, len(want))
	}
	return keys
}

// examine opens a damaged store to read. It returns the keys that it can, having seen Check fail.
func examine(t *testing.T, dir string, want map[string]string) []string {
	t.Helper()
	s, err := Open(dir, Options{ReadOnly: true})
	if errors.Is(err, ErrDamaged) {
		return nil
	}
	must(t, err)
	defer func() { must(t, s.Close()) }()
	v := s.Snapshot()
	defer v.Close()
	if err := v.Check(t.Context()); !errors.Is(err, ErrDamaged) {
		t.Errorf("Check = %v", err)
	}
	return readable(t, s, want)
}

func wantWritesRefused(t *testing.T, s *Store) {
	t.Helper()
	for _, err := range []error{putEdit(s, "new", "x"), s.Import(t.Context(), filling("a", "k", "v")), s.Remove("b")} {
		if !errors.Is(err, ErrDamaged) || !strings.Contains(err.Error(), "nirukta salvage") {
			t.Errorf("a write gives %v", err)
		}
	}
}

// wantSalvaged salvages a store, and holds the copy to what could be read, and the report to the copy.
func wantSalvaged(t *testing.T, dir string, want map[string]string, couldRead []string) {
	t.Helper()
	copied := t.TempDir()
	report, err := Salvage(t.Context(), dir, copied)
	must(t, err)
	s := mustOpen(t, copied, Options{ReadOnly: true})
	defer s.Close()
	got := contents(t, s)
	for name, value := range want {
		source, _, _ := strings.Cut(name, "/")
		excused := slices.Contains(report.LostSources, source) || source == "" && !report.EditsWhole
		if got[name] != value && !excused {
			t.Fatalf("salvage lost %s and reports %+v", name, report)
		}
		if got[name] != value && source == "" && slices.Contains(couldRead, name) {
			t.Fatalf("salvage lost the edit %s, which could be read", name)
		}
	}
	for _, source := range report.LostSources {
		whole := true
		for name := range want {
			whole = whole && (!strings.HasPrefix(name, source+"/") || slices.Contains(couldRead, name))
		}
		if whole {
			t.Errorf("salvage gave up %q, all of which could be read", source)
		}
	}
}

// The long run is: go test ./store -run TestRandomDamage -damages 500
func TestRandomDamage(t *testing.T) {
	var samples [2]string
	var want map[string]string
	samples[0], want = sampleStore(t, false)
	samples[1], _ = sampleStore(t, true)
	kinds := []string{".sst", ".sst", ".sst", ".sst", ".mem", ".vlog", manifestFile, inventoryFile, "KEYREGISTRY", "DISCARD"}
	for n := range *damages {
		t.Run(fmt.Sprint(n), func(t *testing.T) {
			r, kind := rand.New(rand.NewPCG(1, uint64(n))), kinds[n%len(kinds)]
			sample := samples[r.IntN(2)]
			if kind == ".mem" {
				sample = samples[1]
			}
			dir := copyStore(t, sample)
			paths := slices.DeleteFunc(storeFiles(t, dir), func(path string) bool { return !strings.HasSuffix(path, kind) })
			t.Log(spoil(t, r, paths[r.IntN(len(paths))]))
			spoilt := t.TempDir()
			must(t, os.CopyFS(spoilt, os.DirFS(dir)))

			before := examine(t, dir, want)
			wantSalvaged(t, spoilt, want, before)
			s, err := Open(spoilt, Options{})
			if err == nil {
				wantWritesRefused(t, s)
				must(t, s.Close())
				s, err = Open(spoilt, Options{ReadOnly: true})
			}
			var after []string
			if err == nil {
				after = readable(t, s, want)
				must(t, s.Close())
			} else if !errors.Is(err, ErrDamaged) {
				t.Fatal(err)
			}
			for _, name := range before {
				if !slices.Contains(after, name) {
					t.Fatalf("%s could be read before the writes, and cannot after them", name)
				}
			}
		})
	}
}

func TestDamageToAnOpenStore(t *testing.T) {
	for name, act := range map[string]func(*testing.T, *Store){
		"a write":    wantWritesRefused,
		"reclaiming": func(t *testing.T, s *Store) { wantDamage(t, s.compact(true)) },
		"flattening": func(t *testing.T, s *Store) { s.flatten() },
		"a backup": func(t *testing.T, s *Store) {
			v := s.Snapshot()
			defer v.Close()
			wantDamage(t, v.Backup(t.Context(), io.Discard))
		},
		"closing": func(*testing.T, *Store) {},
	} {
		t.Run(name, func(t *testing.T) {
			dir, want := sampleStore(t, false)
			s := mustOpen(t, dir, Options{})
			must(t, putEdit(s, "e0", want["/e0"]))
			table := filepath.Join(s.dir, s.guard.list().all[0].name)
			flip(t, table, 10_000, 0)
			must(t, os.Chtimes(table, time.Time{}, time.Unix(1e9, 0))) // whatever the clock's resolution
			before := readFile(t, table)
			act(t, s)
			_ = s.Close() // it reports the damage if nothing has before
			if !cmp.Equal(before, readFile(t, table)) {
				t.Fatal("the damaged table was rewritten")
			}
			if keys := examine(t, dir, want); len(keys) < len(want)-6 || len(keys) == len(want) {
				t.Errorf("%d of %d values can be read", len(keys), len(want))
			}
		})
	}
}

func wantDamage(t *testing.T, err error) {
	t.Helper()
	if !errors.Is(err, ErrDamaged) {
		t.Errorf("got %v, want damage", err)
	}
}

func readFile(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func TestATableThatIsCutUnderAReader(t *testing.T) {
	dir, _ := sampleStore(t, false)
	s := mustOpen(t, dir, Options{ReadOnly: true})
	defer s.Close()
	v := s.Snapshot()
	defer v.Close()
	_, err := v.Sources[0].Data.Get([]byte("k00"))
	must(t, err)
	if os.Truncate(filepath.Join(s.dir, s.guard.list().all[0].name), 4096) != nil {
		t.Skip("this system does not let a mapped file be cut")
	}
	_, err = v.Sources[0].Data.Get([]byte("k39"))
	wantDamage(t, err)
}

func TestCheckNoticesWhatHasVanished(t *testing.T) {
	for key, want := range map[string]string{
		"sb":      `the source "b" has vanished`,
		ledgerKey: "its ledger has vanished",
		string(newPrefix(sourceSpace, 1).key(plainPart, []byte("k07"))): `the source "a" should have 40 values, and 39 are there`,
		string(newPrefix(editSpace, 0).key(plainPart, []byte("e3"))):    "the edits should have 12 values, and 11 are there",
	} {
		dir, _ := sampleStore(t, false)
		s := mustOpen(t, dir, Options{})
		must(t, s.db.Update(func(txn *badger.Txn) error { return txn.Delete([]byte(key)) }))
		must(t, s.Close())
		s = mustOpen(t, dir, Options{})
		v := s.Snapshot()
		if err := v.Check(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("without %q, Check = %v", key, err)
		}
		v.Close()
		wantWritesRefused(t, s)
		must(t, s.Close())
	}
}

func TestAMissingFileIsDamage(t *testing.T) {
	sample, want := sampleStore(t, true)
	for _, path := range storeFiles(t, sample) {
		if isValueLog(path) {
			continue // they are empty
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			dir := copyStore(t, sample)
			must(t, os.Remove(filepath.Join(dir, dbFolder, filepath.Base(path))))
			wantSalvaged(t, dir, want, nil)
			examine(t, dir, want)
		})
	}
}

func TestSalvageWalksATableThatHasNoIndex(t *testing.T) {
	dir, want := sampleStore(t, false)
	for _, path := range storeFiles(t, dir) {
		if isTable(path) {
			must(t, os.Truncate(path, int64(len(readFile(t, path))-20)))
		}
	}
	copied := t.TempDir()
	report, err := Salvage(t.Context(), dir, copied)
	must(t, err)
	if len(report.Damage) == 0 || !report.EditsWhole || len(report.LostSources) > 0 {
		t.Errorf("%+v", report)
	}
	s := mustOpen(t, copied, Options{})
	defer s.Close()
	wantContents(t, s, want)
	if _, err := Salvage(t.Context(), dir, copied); err == nil {
		t.Error("salvage wrote into a store")
	}
}
