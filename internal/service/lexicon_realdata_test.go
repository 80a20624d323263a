//go:build realdata

package service

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/cologne"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

func TestRealDataMonierWilliamsCounts(t *testing.T) {
	src, err := realService(t).Source(t.Context(), "mw")
	if err != nil || src.Lexemes != 193510 || !slices.Contains(src.Counts, Count{Name: "records", Count: 286762}) || !slices.Contains(src.Counts, Count{Name: "citations", Count: 319268}) {
		t.Errorf("%+v, %v", src, err)
	}
}

func TestRealDataNoCitationIsLost(t *testing.T) {
	for file, tags := range map[string]int{"lan.txt": 5912, "ap90.txt.zst": 43890} { // the <ls> inside records
		r, err := cologne.NewReader(file, realdata.Open(t, "dictionaries/"+file), func(p textio.Problem) { t.Error(p) })
		if err != nil {
			t.Fatal(err)
		}
		kept := 0
		err = r.Each(t.Context(), func(e *lexicon.Entry) error {
			kept += len(e.Citations())
			return nil
		})
		if err != nil || kept+r.Counts().EmptyCitations != tags {
			t.Errorf("%s: %d of %d citations were kept; %+v, %v", file, kept, tags, r.Counts(), err)
		}
	}
}

func TestRealDataAncestries(t *testing.T) {
	s := realService(t)
	for id, want := range map[lexicon.ID]string{
		"mw:gamana": "gam.1", "mw:rAjaputra": "rAjan.1 putra rAj.1 puz.2", "mw:aja.1": "aj", "mw:aja.2": "a.3 ja.2 jan",
		"mw:dugDa": "duh.2", "mw:mArjAra": "mArj mfj.1", "mw:upanizad.2": "upanizad.1 upa ni.1 sad.2",
	} {
		ancestors, err := s.Ancestors(t.Context(), id, lookup.AllDepths)
		var lexemes []Lexeme
		for _, a := range ancestors {
			lexemes = append(lexemes, a.Lexeme)
		}
		if got := lexemeIDs(lexemes); err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", id, got, err, want)
		}
	}
}

func TestRealDataLookup(t *testing.T) {
	s := realService(t)
	for word, want := range map[string]string{
		"rama": "rAma ramA", "panini": "pARini", "karmman": "karman", "aśvaḥ": "aSva.1", "hanumant": "hanumat~2", "devayoḥ": "deva", "vyudpati": "vyutpatti",
	} {
		found, err := s.Lookup(t.Context(), word, script.Auto, "mw")
		var got []string
		for _, m := range append(found.Matches, found.Suggestions[:min(len(found.Suggestions), 1)]...) {
			got = append(got, strings.Fields(lexemeIDs(m.Lexemes))...)
		}
		if err != nil || slices.ContainsFunc(strings.Fields(want), func(key string) bool { return !slices.Contains(got, key) }) {
			t.Errorf("%s: got %v, %v; want %s among them", word, got, err, want)
		}
	}
}

// TestRealDataRootShare also logs the sample of inferred edges whose precision the manual gives.
func TestRealDataRootShare(t *testing.T) {
	v := realService(t).view()
	defer v.close()
	mw, err := v.storedDictionary("mw")
	if err != nil {
		t.Fatal(err)
	}
	type word struct {
		root  bool
		gloss string
		edges []lexicon.Edge
	}
	words, edges := map[lexicon.Key]word{}, map[lexicon.Evidence]int{}
	var inferred []func() string
	err = mw.Each(t.Context(), func(e *lexicon.Entry) error {
		key, ref := e.Key, e.Ref()
		words[key] = word{e.Kind == lexicon.Root, e.Gloss(), e.Etymology}
		for _, edge := range e.Etymology {
			if edges[edge.Evidence]++; edge.Evidence == lexicon.Inferred {
				inferred = append(inferred, func() string {
					return fmt.Sprintf("%s ‘%s’ < %s ‘%s’ %s %s", ref, words[key].gloss, edge.Parent, words[edge.Parent.Key].gloss, edge.Relation, edge.Affix)
				})
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	var reaches func(key lexicon.Key, by []lexicon.Evidence) bool
	reaches = func(key lexicon.Key, by []lexicon.Evidence) bool {
		return words[key].root || slices.ContainsFunc(words[key].edges, func(e lexicon.Edge) bool {
			return slices.Contains(by, e.Evidence) && reaches(e.Parent.Key, by)
		})
	}
	share := 0.0
	for i, evidence := range lexicon.Evidences() {
		rooted := 0
		for key := range words {
			if reaches(key, lexicon.Evidences()[:i+1]) {
				rooted++
			}
		}
		share = float64(rooted) / float64(len(words))
		t.Logf("%d edges are %s; with them %d heads, %.2f%%, reach a root", edges[evidence], evidence, rooted, 100*share)
	}
	if share < 0.853 {
		t.Errorf("only %.2f%% of the heads reach a root", 100*share)
	}
	for i, at := range rand.New(rand.NewPCG(8, 200)).Perm(len(inferred))[:200] {
		t.Log(i+1, inferred[at]())
	}
}

// rootSpellings are the ways in which dictionaries differ in citing one root: tṝ, tṛ and tar; gai and
// gā; indh and idh; gaṇaya and gaṇ.
var rootSpellings = []struct {
	pattern *regexp.Regexp
	with    string
}{
	{regexp.MustCompile(`(...)aya?$`), "$1"}, {regexp.MustCompile(`F|ar|[iu]r$`), "f"},
	{regexp.MustCompile(`[Eeo]$`), "A"}, {regexp.MustCompile(`(.)[MNYRnm]([^aAiIuUfFeEoO])$`), "$1$2"},
}

func plainRoot(root script.Text) string {
	spelt := root.SLP1()
	for _, s := range rootSpellings {
		spelt = s.pattern.ReplaceAllString(spelt, s.with)
	}
	return spelt
}

// TestRealDataRootAgreement compares the roots found for Monier-Williams's words with those that other
// dictionaries state. Those are only read here, and have no part in finding the roots.
func TestRealDataRootAgreement(t *testing.T) {
	s := realService(t)
	for _, c := range []struct {
		file    string
		records int
		floor   float64
	}{{"lan.txt", 4944, 0.92}, {"gra.txt.zst", 11852, 0.89}, {"ap90.txt.zst", 31720, 0.84}} {
		r, err := cologne.NewReader(c.file, realdata.Open(t, "dictionaries/"+c.file), func(p textio.Problem) { t.Error(p) })
		if err != nil {
			t.Fatal(err)
		}
		var rootless, compared, same, alike int
		err = r.Each(t.Context(), func(e *lexicon.Entry) error {
			stated := slices.DeleteFunc(e.Etymology, func(edge lexicon.Edge) bool { return !edge.Parent.Root })
			if e.Kind != lexicon.Word || len(stated) != 1 {
				return nil
			}
			roots, listed := rootsOfWord(t, s, e.Head)
			if want := stated[0].Parent.Head; len(roots) > 0 {
				compared++
				if slices.ContainsFunc(roots, func(l Lexeme) bool { return l.Stem.Canonical() == want.Canonical() }) {
					same++
				}
				if slices.ContainsFunc(roots, func(l Lexeme) bool { return plainRoot(l.Stem) == plainRoot(want) }) {
					alike++
				}
			} else if listed {
				rootless++
			}
			return nil
		})
		t.Logf("%s: %d words compared and %d with no root; %.1f%% have the same root as spelt, %.1f%% allowing for spelling",
			c.file, compared, rootless, 100*float64(same)/float64(compared), 100*float64(alike)/float64(compared))
		if err != nil || r.Counts().Records != c.records || float64(alike) < c.floor*float64(compared) || compared < 1000 {
			t.Errorf("%s: %+v, %d of %d agree, %v", c.file, r.Counts(), alike, compared, err)
		}
	}
}

// rootsOfWord returns the roots of all Monier-Williams's homonyms of a word, and whether he has any.
func rootsOfWord(t *testing.T, s *Service, head script.Text) (roots []Lexeme, listed bool) {
	lexemes, err := s.Lexemes(t.Context(), head.SLP1(), script.SLP1, "mw")
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range lexemes {
		if l.Kind == lexicon.Word {
			more, err := s.Roots(t.Context(), l.ID)
			if err != nil {
				t.Fatal(err)
			}
			roots, listed = append(roots, more...), true
		}
	}
	return roots, listed
}

func TestRealDataRecentMarkupAndCognates(t *testing.T) {
	s := openEmpty(t)
	inputs := []Input{fileInput(realdata.Path(t, "dictionaries/mw-sample.txt")), fileInput(realdata.Path(t, "cognates/iecor.tar.zst"))}
	summary, err := s.Import(t.Context(), ImportRequest{Inputs: inputs})
	if err != nil || summary.WarningCount > 0 {
		t.Fatal(err, summary.Warnings)
	}
	counts := slices.Concat(summary.Sources[0].Counts, summary.Sources[1].Counts)
	for _, want := range []Count{{Name: "records", Count: 8257}, {Name: "citations", Count: 13527}, {Name: "cognate sets", Count: 170}} {
		if !slices.Contains(counts, want) {
			t.Errorf("the counts %v lack %v", counts, want)
		}
	}
}

func BenchmarkImportMonierWilliams(b *testing.B) {
	path := realdata.Path(b, "dictionaries/mw.txt.zst")
	for b.Loop() {
		if err := importInto(b.TempDir(), path); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkLookupWithAncestry(b *testing.B) {
	s, words := realService(b), []string{"gamana", "rājaputra", "upaniṣad", "dugdha", "mārjāra", "devayoḥ"}
	lookUp := func(word string) {
		found, err := s.Lookup(b.Context(), word, script.Auto, "")
		if err == nil {
			_, err = s.Ancestors(b.Context(), found.Matches[0].Lexemes[0].ID, lookup.AllDepths)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
	lookUp(words[0]) // loads the index of forms
	for i := 0; b.Loop(); i++ {
		lookUp(words[i%len(words)])
	}
}

func BenchmarkNearMiss(b *testing.B) {
	s := realService(b)
	for b.Loop() {
		if _, err := s.Lookup(b.Context(), "vyudpati", script.Auto, ""); err != nil {
			b.Fatal(err)
		}
	}
}
