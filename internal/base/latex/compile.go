//go:build latex

package latex

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Compile runs xelatex on a document and returns its log. It fails the test if xelatex is missing or
// reports an error.
func Compile(t testing.TB, document string) (log string) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "document.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "xelatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "document.tex")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("xelatex: %v\n%s", err, out[max(0, len(out)-2000):])
	}
	data, err := os.ReadFile(filepath.Join(dir, "document.log"))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
