//go:build realdata

package treebank

import (
	"archive/tar"
	"bytes"
	"errors"
	"io"
	"testing"

	"nirukta/internal/base/realdata"
)

var publishedTreebanks = []struct {
	file  string
	trees int
}{
	{"treebanks/sa_vedic-ud-dev.conllu", 2996},
	{"treebanks/sa_vedic-dev-dcs-edition.conllu", 2978},
	{"treebanks/sa_ufal-ud-test.conllu", 230},
}

func readFile(tb testing.TB, name string) []byte {
	tb.Helper()
	data, err := io.ReadAll(realdata.Open(tb, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestRealDataGillonExamples(t *testing.T) {
	want := map[string][2]string{
		"3":  {"8 8 4 8 8 5 5 0", "INJ ADV NP6 NP1s NP1 NP6 NP1 root"},
		"2":  {"6 5 6 3 6 0", "ADV NP6 NP1 PRT NP1s root"},
		"29": {"8 8 4 5 8 7 8 0", "NP7 CNJ AP6 NP6 NP5 AP2 NP2 root"},
		"72": {"9 1 9 3 3 8 8 9 0", "VOC VOC NP4 PRT NP6 ADV NP6 NP1s root"},
		"46": {"2 0 5 5 2 2", "NP1s root NP6 NP4 NP2 NP3"},
	}
	records, problems := readAll(t, NewGillonReader, string(readFile(t, "treebanks/gillon-examples.txt")))
	if len(records) != len(want) || len(problems) > 0 {
		t.Fatalf("%d records, problems %v", len(records), problems)
	}
	for _, r := range records {
		s := dependencies(t, r, ConvertOptions{})
		if got := [2]string{headsOf(s), relationsOf(s)}; got != want[r.ID] {
			t.Errorf("example %s: got %q, want %q", r.ID, got, want[r.ID])
		}
		checkRoundTrip(t, s)
		checkUD(t, dependencies(t, r, ConvertOptions{Labels: UDLabels}))
	}
}

func TestRealDataTreebanks(t *testing.T) {
	for _, bank := range publishedTreebanks {
		data := readFile(t, bank.file)
		sentences, problems := readAll(t, NewCoNLLUReader, string(data))
		if len(sentences) != bank.trees || len(problems) > 0 {
			t.Errorf("%s: %d trees, want %d; problems %v", bank.file, len(sentences), bank.trees, problems)
		}
		var written []byte
		marked := 0
		for _, s := range sentences {
			written = s.AppendCoNLLU(written)
			if s.Validate() == nil && checkRoundTrip(t, s) {
				marked++
			}
		}
		if !bytes.Equal(written, data) {
			t.Errorf("%s does not come out byte for byte", bank.file)
		}
		if bank.trees == 2996 && marked != 626 {
			t.Errorf("%s: %d trees have markers, want the 626 that are non-projective", bank.file, marked)
		}
	}
}

func TestRealDataCorpusTrees(t *testing.T) {
	var sentences, words, trees, malformed int
	archive := tar.NewReader(realdata.Open(t, "dcs/train.tar.zst"))
	for {
		file, err := archive.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		r := NewCoNLLUReader(archive, ReadOptions{Name: file.Name, Warn: func(p Problem) { t.Log(p) }})
		for r.Scan() {
			s := r.Value()
			sentences, words = sentences+1, words+len(s.Words)
			if !s.HasHeads() {
				continue
			}
			if trees++; s.Validate() != nil {
				malformed++
			} else {
				checkRoundTrip(t, s)
			}
		}
		if r.Err() != nil {
			t.Fatal(r.Err())
		}
	}
	if sentences != 731016 || words != 5484847 || trees != 28739 || malformed != 0 {
		t.Errorf("%d sentences, %d words, %d trees, %d of them malformed", sentences, words, trees, malformed)
	}
}

func BenchmarkReadCoNLLU(b *testing.B) {
	data := readFile(b, "dcs/dev.conllu.zst")
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		for r := NewCoNLLUReader(bytes.NewReader(data), ReadOptions{}); r.Scan(); {
		}
	}
}

// BenchmarkConvertVedic converts one tree of the Vedic treebank in each operation.
func BenchmarkConvertVedic(b *testing.B) {
	sentences, _ := readAll(b, NewCoNLLUReader, string(readFile(b, publishedTreebanks[0].file)))
	records := make([]*Record, len(sentences))
	texts := make([]string, len(sentences))
	for i, s := range sentences {
		records[i], _ = s.Constituents()
		texts[i] = records[i].String()
	}
	b.Run("dependencies", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, _ = records[i%len(records)].Dependencies(ConvertOptions{})
		}
	})
	b.Run("constituents", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			_, _ = sentences[i%len(sentences)].Constituents()
		}
	})
	b.Run("text-to-text", func(b *testing.B) {
		var out []byte
		for i := 0; b.Loop(); i++ {
			r, _ := ParseGillon(texts[i%len(texts)])
			s, _ := r.Dependencies(ConvertOptions{})
			out = s.AppendCoNLLU(out[:0])
		}
	})
}
