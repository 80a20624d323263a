package main

import (
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"nirukta/internal/server/relay"
)

// runIn runs a command line on a store, in this process.
func runIn(t *testing.T, store, input string, args ...string) (status int, output string) {
	t.Helper()
	var out strings.Builder
	terminal := relay.Local()
	terminal.In, terminal.Out, terminal.Err = strings.NewReader(input), &out, &out
	return (&app{Terminal: terminal}).run(t.Context(), append([]string{"--data", store}, args...)), out.String()
}

// bulkyTreebank returns CoNLL-U that no compression makes small.
func bulkyTreebank(sentences int) string {
	var text strings.Builder
	noise, random := make([]byte, 2000), rand.NewChaCha8([32]byte{})
	for i := range sentences {
		_, _ = random.Read(noise)
		fmt.Fprintf(&text, "# sent_id = %d\n# note = %s\n1\tgajaḥ\tgaja\tNOUN\t_\t_\t0\troot\t_\t_\n\n", i, hex.EncodeToString(noise))
	}
	return text.String()
}

func TestOneBadBitCostsOneSource(t *testing.T) {
	damaged, rescued := t.TempDir(), t.TempDir()
	want := func(store, input string, wantStatus int, wantText string, args ...string) {
		t.Helper()
		if status, output := runIn(t, store, input, args...); status != wantStatus || !strings.Contains(output, wantText) {
			t.Fatalf("%v: status %d, want %d and %q in:\n%.2000s", args, status, wantStatus, wantText, output)
		}
	}
	want(damaged, "", 0, "", "remove", "starter-lexicon")
	want(damaged, bulkyTreebank(600), 0, "Imported", "import", "--as", "large", "-")
	want(damaged, bulkyTreebank(3), 0, "Imported", "import", "--as", "small", "-")
	want(damaged, "", 0, "", "annotate", "start", "mine", "--copy", "small")

	tables, _ := filepath.Glob(filepath.Join(damaged, "db", "*.sst"))
	var largest string
	var table []byte
	for _, path := range tables {
		if data, _ := os.ReadFile(path); len(data) > len(table) {
			largest, table = path, data
		}
	}
	table[len(table)/2] ^= 1
	if err := os.WriteFile(largest, table, 0o644); err != nil {
		t.Fatal(err)
	}

	want(damaged, bulkyTreebank(1), 1, "nirukta salvage", "import", "--as", "more", "-")
	want(damaged, "", 1, filepath.Base(largest), "check")
	want(damaged, "", 1, "the store is damaged", "export", "large")
	want(damaged, "", 0, "sent_id = 2", "export", "small")
	want(damaged, "", 0, "not copied: large", "salvage", rescued)
	want(rescued, "", 0, "no faults", "check")
	want(rescued, "", 0, "sent_id = 2", "export", "small")
	want(rescued, "", 0, "sent_id = 2", "export", "mine")
	want(damaged, "", 1, "already holds a store", "salvage", rescued)
}
