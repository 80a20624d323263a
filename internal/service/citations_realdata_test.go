//go:build realdata

package service

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/realdata"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/cologne"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/graph"
)

// foundShare returns the percentage of a work's numbered citations that are verified or nearby.
func foundShare(t *testing.T, works []citation.Counts, title string) float64 {
	t.Helper()
	c := works[slices.IndexFunc(works, func(c citation.Counts) bool { return c.Work == title })]
	share := 100 * float64(c.Verified+c.Nearby) / float64(c.Numbered)
	t.Logf("%.1f%% of %+v", share, c)
	return share
}

func TestRealDataCitationsOfMonierWilliams(t *testing.T) {
	s := realService(t)
	report, err := s.CitationReport(t.Context(), "mw", false)
	if err != nil {
		t.Fatal(err)
	}
	for title, floor := range map[string]float64{"Ṛgveda": 82, "Atharvaveda (Śaunaka)": 81, "Manusmṛti": 78} {
		if foundShare(t, report.Works, title) < floor {
			t.Errorf("%s: want %.0f%% found", title, floor)
		}
	}
	if foundShare(t, report.Works, "Mahābhārata") > 1 {
		t.Error("citations of the Mahābhārata are linked by their numbers, which are those of another edition")
	}
	page, err := s.Citations(t.Context(), "mw:gati", paging.Request{First: 1})
	if err != nil || described(page.Nodes[0]) != "VERIFIED ṚV, 5, 64, 3 gatim" {
		t.Errorf("the first citation of gati is %+v, %v", page.Nodes, err)
	}
}

// sampleOf builds in memory a graph of every nth entry of a Cologne dictionary.
func sampleOf(t *testing.T, name string, nth int) *graph.Graph {
	r, err := cologne.NewReader(name, realdata.Open(t, "dictionaries/"+name), func(textio.Problem) {})
	if err != nil {
		t.Fatal(err)
	}
	var space kv.Memory
	builder, count := graph.NewBuilder(&space, graph.Options{Style: r.Style()}), 0
	err = r.Each(t.Context(), func(e *lexicon.Entry) error {
		if count++; count%nth != 0 {
			return nil
		}
		return builder.Add(e)
	})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := builder.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return graph.Open(&space)
}

func TestRealDataCitationsOfApteAndGrassmann(t *testing.T) {
	v := realService(t).view()
	defer v.close()
	lib, err := v.library()
	if err != nil {
		t.Fatal(err)
	}
	for name, floors := range map[string]map[string]float64{
		"ap90.txt.zst": {"Manusmṛti": 84, "Kirātārjunīya": 84, "Śatakatraya": 40},
		"gra.txt.zst":  {"Ṛgveda": 89},
	} {
		sample := sampleOf(t, name, 10)
		report, err := citation.NewChecker(citation.NewTexts(lib), nil).Survey(t.Context(), sample, false)
		if err != nil {
			t.Fatal(err)
		}
		shuffled, err := citation.NewChecker(citation.NewTexts(lib), nil).Survey(t.Context(), sample, true)
		if err != nil || shuffled.Total.Verified*10 > report.Total.Verified {
			t.Errorf("%s: %d are verified, and %d when shuffled; %v", name, report.Total.Verified, shuffled.Total.Verified, err)
		}
		for title, floor := range floors {
			if foundShare(t, report.Works, title) < floor {
				t.Errorf("%s, %s: want %.0f%% found", name, title, floor)
			}
		}
	}
}

func TestRealDataCitationsInSharedArticles(t *testing.T) {
	v := realService(t).view()
	defer v.close()
	lib, err := v.library()
	if err != nil {
		t.Fatal(err)
	}
	report, err := citation.NewChecker(citation.NewTexts(lib), nil).Survey(t.Context(), sampleOf(t, "mw-sample.txt", 1), false)
	if err != nil {
		t.Fatal(err)
	}
	if foundShare(t, report.Works, "Ṛgveda") < 78 {
		t.Error("want 78% found")
	}
}

func TestRealDataExportLosesNothing(t *testing.T) {
	s := openEmpty(t)
	for _, name := range []string{"mw-sample", "lan"} {
		input := fileInput(realdata.Path(t, "dictionaries/"+name+".txt"))
		if _, err := s.Import(t.Context(), ImportRequest{Inputs: []Input{input}}); err != nil {
			t.Fatal(err)
		}
		before := exported(t, s, name, "jsonl")
		importText(t, s, name+".txt", exported(t, s, name, "dictionary"))
		if after := exported(t, s, name, "jsonl"); after != before {
			t.Errorf("%s: %.2000s", name, cmp.Diff(before, after))
		}
	}
}

func BenchmarkCitationsPage(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if _, err := s.Citations(b.Context(), "mw:gati", paging.Request{First: 20}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkCitingEntries(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if _, err := s.CitingEntries(b.Context(), "RV 5.64", "", paging.Request{First: 20}); err != nil {
			b.Fatal(err)
		}
	}
}
