//go:build latex

package publish_test

import (
	"io/fs"
	"regexp"
	"testing"

	"nirukta/internal/base/latex"
	"nirukta/internal/formats/starter"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/publish"
)

func TestLaTeXCompiles(t *testing.T) {
	names, err := fs.Glob(starter.Files(), "lexicon/*.txt")
	if err != nil || len(names) == 0 {
		t.Fatalf("the core lexicon has %d files: %v", len(names), err)
	}
	var lexicon []byte
	for _, name := range names {
		text, err := fs.ReadFile(starter.Files(), name)
		if err != nil {
			t.Fatal(err)
		}
		lexicon = append(lexicon, text...)
	}
	for scheme, text := range map[script.Scheme]string{script.IAST: string(lexicon), script.Devanagari: sample} {
		log := latex.Compile(t, written(t, publish.LaTeX, text, scheme))
		if missing := regexp.MustCompile(`Missing character.*`).FindAllString(log, 5); missing != nil {
			t.Errorf("in %s: %q", scheme, missing)
		}
	}
}
