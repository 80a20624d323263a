//go:build realdata

package script

import (
	"archive/tar"
	"bufio"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
)

var update = flag.Bool("update", false, "write pairs.txt and bava.txt anew")

// TestRealDataPairs counts the pairs of phonemes in the corpus, and compares them with pairs.txt.
func TestRealDataPairs(t *testing.T) {
	var counts [len(alphabet) + 1][len(alphabet) + 1]float64
	archive := tar.NewReader(realdata.Open(t, "dcs/train.tar.zst"))
	for n := 0; ; n++ {
		if _, err := archive.Next(); err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		for lines := bufio.NewScanner(archive); n%10 == 0 && lines.Scan(); {
			text, ok := strings.CutPrefix(lines.Text(), "# text = ")
			if cells := strings.Split(lines.Text(), "\t"); len(cells) == 10 && cells[0] == "2" {
				text, ok = cells[2], true // lemmas too: people look up stems
			}
			if ok {
				s := " " + Decode(text, IAST).slp1 + " "
				for i := 1; i < len(s); i++ {
					counts[rank[s[i-1]]][rank[s[i]]]++
				}
			}
		}
	}
	table := "# The cost in bits (base 36) of a phoneme (column) after another (row); _ is the edge of a word.\n" +
		"# Counted in every tenth chapter of the Digital Corpus of Sanskrit (Oliver Hellwig, CC BY 4.0).\n" +
		"# _" + alphabet + "\n"
	for i, row := range counts {
		total := 5000.0 // so that a rare letter makes no pair look likely
		for _, n := range row {
			total += n
		}
		table += fmt.Sprintf("%c ", ("_" + alphabet)[i])
		for _, n := range row {
			table += string(costDigits[int(math.Round(-math.Log2((n+0.5)/total)))])
		}
		table += "\n"
	}
	if *update {
		if err := os.WriteFile("pairs.txt", []byte(table), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if table != pairsTable {
		t.Error("pairs.txt is stale: run this test with -update")
	}
}

// TestRealDataDetection writes the lines and words of works that the table never saw in each
// scheme, and reads them back with the scheme detected.
func TestRealDataDetection(t *testing.T) {
	data, err := io.ReadAll(realdata.Open(t, "dcs/dev-unseen.txt"))
	if err != nil {
		t.Fatal(err)
	}
	for _, unit := range []struct {
		name  string
		texts []string
		floor float64
	}{
		{"lines", strings.Split(strings.TrimSpace(string(data)), "\n"), 98.5},
		{"words", strings.Fields(string(data)), 83},
	} {
		for _, scheme := range Schemes()[:WX] {
			var right, silent int
			for _, text := range unit.texts {
				want := Decode(text, IAST)
				if written := want.In(scheme); Decode(written, Auto) == want {
					right++
				} else if len(Rivals(written)) == 1 {
					silent++
					if silent < 5 {
						t.Logf("%s is read as %s", written, Decode(written, Auto))
					}
				}
			}
			share := 100 * float64(right) / float64(len(unit.texts))
			t.Logf("%s in %s: %.2f%% of %d right, %d wrong with no rival", unit.name, scheme, share, len(unit.texts), silent)
			if share < unit.floor {
				t.Errorf("%s in %s: %.2f%% right, want %.2f%%", unit.name, scheme, share, unit.floor)
			}
		}
	}
}
