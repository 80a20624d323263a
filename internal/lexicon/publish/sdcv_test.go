//go:build sdcv

package publish_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
)

// TestSdcvFindsInflectedForms opens an export with sdcv, the console reader of StarDict files.
func TestSdcvFindsInflectedForms(t *testing.T) {
	for _, scheme := range []script.Scheme{script.IAST, script.Devanagari, script.HK} {
		dir := t.TempDir()
		if err := os.CopyFS(dir, starDictFiles(t, scheme)); err != nil {
			t.Fatal(err)
		}
		for form, want := range map[string]string{"gati": "going", "gatyāḥ": "going", "agacchat": "to go", "anujagāma": "to go"} {
			word := script.Convert(form, script.IAST, scheme)
			sdcv := exec.CommandContext(t.Context(), "sdcv", "--non-interactive", "--exact-search", "--json-output",
				"--utf8-input", "--utf8-output", "--only-data-dir", "--data-dir", dir, word)
			sdcv.Env = append(os.Environ(), "HOME="+dir, "XDG_CACHE_HOME="+dir)
			out, err := sdcv.CombinedOutput()
			if err != nil || !strings.Contains(string(out), want) {
				t.Errorf("sdcv gives for %s: %s, %v", word, out, err)
			}
		}
	}
}
