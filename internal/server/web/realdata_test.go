//go:build realdata

package web

import (
	"cmp"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/server"
	"nirukta/internal/service"
)

// fortyWords is a sentence of that length, written for this benchmark.
const fortyWords = "yadā sa vṛddho rājā svaputraiḥ saha mahānadyāstīre sthitvā sūryāstamapaśyattadā kaścidbrāhmaṇo vanādāgatya " +
	"tasmai phalāni puṣpāṇi ca dattvā dharmasya tattvaṃ śanaiḥ śanairakathayattacchrutvā sarve janāḥ paramaṃ harṣaṃ prāpya nagaraṃ pratyāgacchan"

// longChapter has more than 200 verses.
const longChapter = "MBh 1.1"

// realSite serves Monier-Williams, the DCS's training part and two editions of the Vedic treebank.
// If NIRUKTA_REAL_STORE names a folder the store is built there, and used again by a later run.
func realSite(b *testing.B) *site {
	dir := cmp.Or(os.Getenv("NIRUKTA_REAL_STORE"), b.TempDir())
	s := serveStore(b, dir, openService(b, dir, service.Options{}), server.Options{})
	for name, file := range map[string]string{
		"mw": "dictionaries/mw.txt.zst", "train": "dcs/train.tar.zst",
		"vedic-ud": "treebanks/sa_vedic-ud-dev.conllu", "vedic-dcs": "treebanks/sa_vedic-dev-dcs-edition.conllu",
	} {
		if _, err := s.svc.Source(b.Context(), name); err == nil {
			continue
		}
		path := realdata.Path(b, file)
		input := service.Input{Name: filepath.Base(path), Files: os.DirFS(filepath.Dir(path))}
		if _, err := s.svc.Import(b.Context(), service.ImportRequest{Inputs: []service.Input{input}, As: name}); err != nil {
			b.Fatal(err)
		}
	}
	return s
}

// BenchmarkPages renders each page through the whole server. The target is 50 ms a page. A first
// request, which loads indexes and fills the cache of comparisons, is not timed.
func BenchmarkPages(b *testing.B) {
	s := realSite(b)
	root, vedic := link{path: "/entry"}.With("id", "mw:kf.1"), []string{"vedic-ud", "vedic-dcs"}
	for _, page := range [][2]string{
		{"home", "/"},
		{"suggestions", at("/suggest", "q", "kr")},
		{"reader", at("/read", "text", fortyWords)},
		{"reader-lattice", at("/read", "text", fortyWords, "view", "lattice")},
		{"reader-all-segments", at("/read", "text", fortyWords, "segments", "all")},
		{"reader-no-spaces", at("/read", "text", strings.ReplaceAll(fortyWords, " ", ""), "view", "lattice")},
		{"look-up", at("/dictionary", "q", "rama")},
		{"definitions", at("/dictionary", "q", "water", "mode", "definition")},
		{"entry", root.String()},
		{"entry-forms", root.With("view", "forms").String()},
		{"entry-descendants", root.With("view", "descendants").String()},
		{"entry-citations", root.With("view", "citations").String()},
		{"entry-corpus", root.With("view", "corpus").String()},
		{"concordance", at("/concordance", "word", "ca")},
		{"library", "/library"},
		{"work", at("/library/work", "name", "Mahābhārata")},
		{"chapter", at("/library/passage", "ref", "RV 5.30")},
		{"long-chapter", at("/library/passage", "ref", longChapter)},
		{"word", at("/read/word", "text", fortyWords, "at", "0.7")},
		{"entry-edit", root.With("view", "edit").String()},
		{"verse", at("/library/passage", "ref", "RV 5.30.8")},
		{"treebank", at("/treebanks", "name", "train")},
		{"tree", at("/trees", "treebank", "vedic-ud", "id", "102819_1")},
		{"search", at("/search", "pattern", "pattern { V -[obj]-> O; V << O }", "key", "V.lemma", "in", "train")},
		{"compare", at("/compare", "treebank", vedic)},
		{"difference", at("/compare/difference", "treebank", vedic)},
		{"sources", "/sources"},
		{"console", "/console"},
	} {
		b.Run(page[0], func(b *testing.B) {
			s.TB = b
			size := s.get(page[1]).want(http.StatusOK).Body.Len()
			for b.Loop() {
				s.get(page[1]).want(http.StatusOK)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/page")
			b.ReportMetric(float64(size)/1024, "KB/page")
		})
	}
}
