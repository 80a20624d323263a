//go:build realdata

package script

import (
	"archive/tar"
	"bufio"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
)

// TestRealDataBaVa learns from the corpus where ব is b, and compares the contexts with bava.txt.
func TestRealDataBaVa(t *testing.T) {
	type place struct {
		word    string // with v for b
		at      int
		isBa    bool
		guessed bool
	}
	var places []*place
	archive := tar.NewReader(realdata.Open(t, "dcs/train.tar.zst"))
	for n := 0; ; n++ {
		if _, err := archive.Next(); err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		for lines := bufio.NewScanner(archive); n%4 == 0 && lines.Scan(); {
			text, ok := strings.CutPrefix(lines.Text(), "# text = ")
			if !ok {
				continue
			}
			for word := range strings.FieldsSeq(Decode(text, IAST).slp1) {
				for i := range len(word) {
					if word[i] == 'b' || word[i] == 'v' {
						places = append(places, &place{strings.ReplaceAll(word, "b", "v"), i, word[i] == 'b', false})
					}
				}
			}
		}
	}
	const leastGain = 3 // the mistakes that a context must save
	rows := map[string]bool{}
	for step := range contextSteps {
		gains := map[string]int{}
		for _, p := range places {
			if p.isBa != p.guessed {
				gains[baVaContext(p.word, p.at, step)]++
			} else {
				gains[baVaContext(p.word, p.at, step)]--
			}
		}
		for _, p := range places {
			if context := baVaContext(p.word, p.at, step); gains[context] >= leastGain {
				p.guessed = !p.guessed
				rows[map[bool]string{true: "b ", false: "v "}[p.guessed]+context] = true
			}
		}
	}
	table := "# Where one letter stands for b and v, it is v, unless the longest context here that fits says b.\n" +
		"# Contexts are in SLP1 with v for b; _ is the letter, and ^ and $ are the edges of the word.\n" +
		"# Counted in every fourth chapter of the Digital Corpus of Sanskrit (Oliver Hellwig, CC BY 4.0).\n" +
		strings.Join(slices.Sorted(maps.Keys(rows)), "\n") + "\n"
	if *update {
		if err := os.WriteFile("bava.txt", []byte(table), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if table != baVaTable {
		t.Error("bava.txt is stale: run this test with -update")
	}
}

// TestRealDataScripts takes the corpus's text into each Brahmic script and back, and measures how
// often a Bengali ব with no mark is read as the right sound.
func TestRealDataScripts(t *testing.T) {
	for _, name := range []string{"dcs/dev.txt", "dcs/dev-unseen.txt"} {
		data, err := io.ReadAll(realdata.Open(t, name))
		if err != nil {
			t.Fatal(err)
		}
		var right, all int
		for line := range strings.Lines(string(data)) {
			text := Decode(line, IAST)
			for scheme := Telugu; scheme <= Sharada; scheme++ {
				if written := text.In(scheme); Decode(written, Auto) != text {
					t.Errorf("%s in %s is %s, which is read as %s", text, scheme, written, Decode(written, Auto))
				}
			}
			unmarked := strings.NewReplacer("ৱ", bengaliBa, bengaliBa+bengaliNukta, bengaliBa).Replace(text.In(Bengali))
			read := Decode(unmarked, Bengali).slp1
			for i, c := range []byte(text.slp1) {
				if c == 'b' || c == 'v' {
					all++
					if at(read, i) == c {
						right++
					}
				}
			}
		}
		t.Logf("%s: %d of %d b and v are read rightly from unmarked Bengali", name, right, all)
		if 100*right < 98*all {
			t.Errorf("%s: fewer than 98%% are right", name)
		}
	}
}
