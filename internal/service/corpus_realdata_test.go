//go:build realdata

package service

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/base/realdata"
)

func TestRealDataCorpusCounts(t *testing.T) {
	s := realService(t)
	src, err := s.Source(t.Context(), "train")
	if got, want := [...]int{src.Works, src.Sentences, src.Words, src.Trees}, [...]int{263, 731_016, 5_484_847, 28_739}; err != nil || got != want {
		t.Errorf("works, sentences, words and trees: %v, %v; want %v", got, err, want)
	}
	for _, agni := range []string{"agni", "अग्नि"} {
		found, err := s.Frequencies(t.Context(), ConcordanceRequest{Word: agni, Sources: []string{"train"}})
		if err != nil {
			t.Fatal(err)
		}
		sum := 0
		for _, work := range found.Works {
			sum += work.Count
		}
		if found.Count != 18_696 || sum != found.Count {
			t.Errorf("%s occurs %d times, and %d by works; want 18696", agni, found.Count, sum)
		}
	}
}

func TestRealDataReferences(t *testing.T) {
	s := realService(t)
	for ref, want := range map[string]string{
		"RV 1.10.1": "ṚV, 1, 10, 1", "RV. v, 64, 3": "ṚV, 5, 64, 3", "ऋग्वेद १.१०.१": "ṚV, 1, 10, 1", "RV 1.1.1": "ṚV, 1, 1, 1",
		"BhG 2.1":   "MBh, 6, BhaGī 2, 1",
		"Mn. ii, 6": "ManuS, 2, 6", "Bhag. 1.3": "MBh, 6, BhaGī 1, 3", "R. 1.1.2": "Rām, Bā, 1, 2", "Pāṇ. 1.1.1": "Aṣṭādhyāyī, 1, 1, 1",
		"Amaruśataka 5": "AmaruŚ, 1, 5", "Tantrāloka 1.7": "Tantrāloka, 1, 7", "Suśr. Sū. 1.1": "Su, Sū., 1, 1",
	} {
		if p, err := s.Passage(t.Context(), ref); err != nil {
			t.Errorf("%s: %v", ref, err)
		} else if p.Ref != want {
			t.Errorf("%s is %s, want %s", ref, p.Ref, want)
		}
	}
}

// Every chapter's label, and the reference of its first and last verse, must lead back to it. The
// exceptions are verses whose reference is also the label of a chapter.
func TestRealDataEveryReferenceResolves(t *testing.T) {
	v := realService(t).view()
	defer v.close()
	lib, err := v.library()
	if err != nil {
		t.Fatal(err)
	}
	var astray []string
	chapters := 0
	for _, w := range lib.Works() {
		for _, ch := range w.Held {
			if ch.IsExcerpt() { // a starter chapter gives way to the corpus's
				continue
			}
			verses, err := ch.Verses()
			if err != nil {
				t.Fatal(err)
			}
			chapters++
			for _, ref := range []string{ch.Label, ch.At(verses[0]).Ref(), ch.At(verses[len(verses)-1]).Ref()} {
				if place, err := lib.Resolve(ref); err != nil || place.Chapter.Label != ch.Label || place.Ref() != ref {
					astray = append(astray, ref)
				}
			}
		}
	}
	if chapters < 15_000 || len(astray) > 3 {
		t.Errorf("of %d chapters, %d references go astray: %s", chapters, len(astray), strings.Join(astray[:min(60, len(astray))], "; "))
	}
}

func TestRealDataCoNLLUComesOutByteForByte(t *testing.T) {
	s := openEmpty(t)
	for _, name := range []string{"sa_vedic-ud-dev", "sa_vedic-dev-dcs-edition", "sa_ufal-ud-test"} {
		want, err := os.ReadFile(realdata.Path(t, "treebanks/"+name+".conllu"))
		if err != nil {
			t.Fatal(err)
		}
		importText(t, s, name, string(want))
		var got bytes.Buffer
		if err := s.Export(t.Context(), ExportRequest{Name: name, Format: "conllu"}, &got); err != nil || !bytes.Equal(got.Bytes(), want) {
			t.Errorf("%s: %v; %d bytes came out and %d went in", name, err, got.Len(), len(want))
		}
	}
}

func BenchmarkImportCorpus(b *testing.B) {
	path := realdata.Path(b, "dcs/train.tar.zst")
	for b.Loop() {
		if err := importInto(b.TempDir(), path); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkConcordance(b *testing.B) {
	s := realService(b)
	for name, req := range map[string]ConcordanceRequest{
		"agni":      {Word: "agni"},
		"commonest": {Word: "ca"},
		"scattered": {Word: "mārjāra"},
		"filtered":  {Word: "agni", Works: []string{"MBh"}, Features: "Case=Loc Number=Sing", Context: 1},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if found, err := s.Concordance(b.Context(), req, paging.Request{First: 20}); err != nil || len(found.Occurrences.Nodes) != 20 {
					b.Fatal(found, err)
				}
			}
		})
	}
}

func BenchmarkFrequencies(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if _, err := s.Frequencies(b.Context(), ConcordanceRequest{Word: "agni"}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkPassage(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if _, err := s.Passage(b.Context(), "RV. v, 64, 3"); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkExportCorpus(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if err := s.Export(b.Context(), ExportRequest{Name: "train", Format: "conllu"}, io.Discard); err != nil {
			b.Fatal(err)
		}
	}
}
