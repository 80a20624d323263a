// Package realdata finds the published dictionaries, corpus and treebanks for the checks and
// benchmarks that run at real size. Only tests import it.
package realdata

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
)

// Path returns the place of a data file such as "dcs/dev.txt", and fails the test when it is
// missing. The data lies under $NIRUKTA_REAL_DATA, or else in shared/data beside the module.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	dir := os.Getenv("NIRUKTA_REAL_DATA")
	if dir == "" {
		dir = filepath.Join(ModuleRoot(tb), "..", "shared", "data")
	}
	path := filepath.Join(dir, filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("real data is missing; set NIRUKTA_REAL_DATA to its folder: %v", err)
	}
	return path
}

// Open opens a data file until the test ends, and expands it when its name ends in .zst.
func Open(tb testing.TB, name string) io.Reader {
	tb.Helper()
	file, err := os.Open(Path(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = file.Close() })
	if !strings.HasSuffix(name, ".zst") {
		return file
	}
	expanded, err := zstd.NewReader(file)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(expanded.Close)
	return expanded
}

// ModuleRoot returns the folder that holds go.mod.
func ModuleRoot(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			tb.Fatal("no go.mod above the working directory")
		}
		dir = filepath.Dir(dir)
	}
}
