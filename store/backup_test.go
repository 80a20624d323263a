package store

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
)

func backupOf(t testing.TB, s *Store) []byte {
	v := s.Snapshot()
	defer v.Close()
	var out bytes.Buffer
	must(t, v.Backup(t.Context(), &out))
	return out.Bytes()
}

func allowed() error { return nil }

func TestRestoreMakesTheStoreTheSameAsTheBackup(t *testing.T) {
	original := openTemp(t)
	must(t, original.Import(t.Context(), filling("a", "k", "v", "big", noise(3<<20))))
	must(t, original.Import(t.Context(), filling("ā:b", "", "")))
	must(t, putEdit(original, "e", "kept"))
	dir := t.TempDir()
	s := mustOpen(t, dir, Options{Seed: filling("other", "k", "v")})
	must(t, errors.Join(s.Import(t.Context(), filling("a", "old", "v")), putEdit(s, "old", "v")))
	pipe := struct{ io.Reader }{bytes.NewReader(backupOf(t, original))}
	must(t, s.Restore(t.Context(), pipe, allowed))
	must(t, errors.Join(putEdit(s, "after", "v"), putEdit(original, "after", "v"), s.Close()))
	s = mustOpen(t, dir, Options{})
	defer s.Close()
	wantContents(t, s, contents(t, original))
	if !bytes.Equal(backupOf(t, s), backupOf(t, original)) {
		t.Error("the copy's backup differs from the original's")
	}
}

func TestRestoreWritesNothingOfADamagedBackup(t *testing.T) {
	s := openTemp(t)
	must(t, s.Import(t.Context(), filling("a", "k", noise(100))))
	good := backupOf(t, s)
	must(t, s.Import(t.Context(), filling("a", "k", "newer")))
	written := s.db.MaxVersion()
	bad := [][]byte{append(bytes.Clone(good), "more"...), []byte(noise(5000))}
	for i := range good {
		bad = append(bad, good[:i])
		if i > len("nirukta backup 1\n")+6 { // a window size can change without harm
			flipped := bytes.Clone(good)
			flipped[i] ^= 0x04
			bad = append(bad, flipped)
		}
	}
	for _, backup := range bad {
		if err := s.Restore(t.Context(), bytes.NewReader(backup), allowed); err == nil || !strings.Contains(err.Error(), "nothing was changed") {
			t.Fatalf("Restore(%q) = %v", backup, err)
		}
	}
	if err := s.Restore(t.Context(), strings.NewReader("nirukta backup 3\n"), allowed); !errors.Is(err, ErrNewerFormat) {
		t.Errorf("a newer backup gives %v", err)
	}
	if s.db.MaxVersion() != written {
		t.Error("something was written")
	}
	if err := s.Restore(t.Context(), bytes.NewReader(good), func() error { return io.EOF }); !errors.Is(err, io.EOF) {
		t.Errorf("a restore that is not allowed gives %v", err)
	}
	wantContents(t, s, map[string]string{"a/k": "newer"})
}

func FuzzReadBackup(f *testing.F) {
	s := openTemp(f)
	must(f, errors.Join(s.Import(f.Context(), filling("a", "k", "v")), putEdit(s, "e", "w")))
	f.Add(backupOf(f, s))
	f.Fuzz(func(t *testing.T, backup []byte) {
		read := ""
		err := readBackup(t.Context(), bytes.NewReader(backup), func(kind byte, first, _ []byte) error {
			read += string(kind) + string(first)
			read = read[:min(len(read), 100)]
			return nil
		})
		if err == nil && read != "SaVkEVe" {
			t.Errorf("an altered backup passed the checksum: %q", read)
		}
	})
}
