package service

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

// openWithWords opens a store whose one dictionary, mw, is the reader's sample and the more heads.
func openWithWords(t *testing.T, more ...string) *Service {
	sample, err := os.ReadFile("../formats/cologne/testdata/mw.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, head := range more {
		sample = fmt.Appendf(sample, "<L>0<k1>%s<k2>%[1]s<e>1\n¦ <lex>m.</lex> a word\n<LEND>\n", head)
	}
	s := openEmpty(t)
	importText(t, s, "mw.txt", string(sample))
	return s
}

func lexemeIDs(lexemes []Lexeme) string {
	var ids []string
	for _, l := range lexemes {
		ids = append(ids, strings.TrimPrefix(string(l.ID), "mw:"))
	}
	return strings.Join(ids, " ")
}

func TestLookupFindsWordsAsPeopleWriteThem(t *testing.T) {
	s := openWithWords(t, "rAma", "ramA", "pARini", "karman", "aSva", "azwa", "hanumat", "vftta", "vfta", "vyutpatti", "agni", "sTAna", "kfzRa", "niHsAra")
	for word, want := range map[string]string{
		"gamana": "HEAD gamana", "गमन": "HEAD gamana", "kumārī": "HEAD kumAra", "aja 2": "HEAD aja.2", "√gam": "HEAD gam", "rāja-putra": "HEAD rAjaputra",
		"putrayoḥ": "FORM putra", "gacchati": "FORM gam", "ágne": "FORM agni", "स्\u200dथान": "HEAD sTAna",
		"rama": "PLAIN rAma, PLAIN ramA", "panini": "PLAIN pARini", "Krishna": "PLAIN kfzRa",
		"nissāraḥ": "HEAD niHsAra", "karmman": "HEAD karman", "aśvaḥ": "HEAD aSva", "hanumant": "HEAD hanumat", "vṛtta": "HEAD vftta", "vṛta": "HEAD vfta",
		"azva": "HEAD aSva", "azwa": "HEAD azwa", // Harvard-Kyoto, and SLP1
		"vyudpati": "NEAR vyutpatti", "hhhhhhh": "", "jhhhhhh": "ALPHABETICAL niHsAra, ALPHABETICAL pARini, ALPHABETICAL putra", "": "",
	} {
		found, err := s.Lookup(t.Context(), word, script.Auto, "mw")
		var got []string
		for _, m := range append(found.Matches, found.Suggestions...) {
			got = append(got, string(m.Kind)+" "+lexemeIDs(m.Lexemes))
		}
		if err != nil || strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, %v; want %q", word, got, err, want)
		}
	}
}

func TestSearchAndSuggest(t *testing.T) {
	s := openWithWords(t)
	for search, want := range map[LexemeSearch]string{
		{Mode: lookup.ByPrefix, Text: "rāja"}: "rAja rAjan rAjaputra", {Mode: lookup.ByPrefix, Text: "rajap"}: "rAjaputra",
		{Mode: lookup.BySuffix, Text: "mana"}: "gamana upagamana", {Mode: lookup.ByDefinition, Text: "Ruler's sons"}: "rAjaputra",
	} {
		if page, err := s.SearchLexemes(t.Context(), search, paging.Request{First: 9}); err != nil || lexemeIDs(page.Nodes) != want {
			t.Errorf("%v: got %s, %v; want %s", search, lexemeIDs(page.Nodes), err, want)
		}
	}
	if got, err := s.Suggest(t.Context(), "gam", script.Auto, 2); err != nil || lexemeIDs(got) != "gam gamana" {
		t.Errorf("suggestions: %s, %v", lexemeIDs(got), err)
	}
}

func TestWalkingTheLexicon(t *testing.T) {
	s, ctx := openWithWords(t), t.Context()
	ancestors, err := s.Ancestors(ctx, "mw:aja.2", lookup.AllDepths)
	var got []string
	for _, a := range ancestors {
		got = append(got, fmt.Sprint(a.Lexeme.ID, "<", a.Of.ID, " ", a.Depth, " ", a.Evidence, a.Doubt))
	}
	if want := "mw:a.1<mw:aja.2 1 STRUCTURE, mw:ja<mw:aja.2 1 STRUCTURE, mw:jan<mw:ja 2 STATEDprob."; err != nil || strings.Join(got, ", ") != want {
		t.Errorf("ancestors: %q, %v", got, err)
	}
	for id, want := range map[lexicon.ID]string{"mw:rAjaputra": "rAj", "mw:gam": "gam", "mw:putra": ""} {
		if roots, err := s.Roots(ctx, id); err != nil || lexemeIDs(roots) != want {
			t.Errorf("roots of %s: %v, %v", id, roots, err)
		}
	}
	if family, err := s.Family(ctx, "mw:gamana", paging.Request{First: 1}); err != nil || family.TotalCount != 4 || family.Nodes[0].Lexeme.ID != "mw:upagam" {
		t.Errorf("family: %+v, %v", family, err)
	}
	if common, err := s.CommonAncestor(ctx, "mw:upagamana", "mw:gamana"); err != nil || common == nil || common.ID != "mw:gam" {
		t.Errorf("common ancestor: %v, %v", common, err)
	}
	for _, id := range []lexicon.ID{"mw:nAsti", "other:gam", "gam", ""} {
		if _, err := s.Lexeme(ctx, id); !errors.Is(err, ErrNotFound) {
			t.Errorf("%q gave %v", id, err)
		}
	}
}

func TestEntryLinksOnlyWhatLeadsSomewhere(t *testing.T) {
	s := openWithWords(t)
	e, err := s.Entry(t.Context(), "mw:kumAra")
	if err != nil {
		t.Fatal(err)
	}
	var links []lexicon.Key
	for span := range e.Spans() {
		if span.Kind == lexicon.ReferenceSpan {
			links = append(links, span.Ref.Key)
		}
	}
	root, err := s.Entry(t.Context(), "mw:gam")
	if got := fmt.Sprint(links, root.Preverbs); err != nil || got != "[rAjaputra] [upa]" {
		t.Errorf("links and preverbs: %s, %v", got, err)
	}
}

func TestCognatesGoToTheRightHomonym(t *testing.T) {
	s := openEmpty(t)
	importText(t, s, "mw.txt", "<L>1<k1>pA<h>1<e>1\n¦ Root to drink\n<LEND>\n<L>2<k1>pA<h>2<e>1\n¦ Root to guard\n<LEND>\n")
	if _, err := s.Import(t.Context(), ImportRequest{As: "iecor", Inputs: []Input{{Name: "testdata", Files: os.DirFS("../formats/iecor")}}}); err != nil {
		t.Fatal(err)
	}
	drink, err := s.Cognates(t.Context(), "mw:pA.1")
	guard, _ := s.Cognates(t.Context(), "mw:pA.2")
	if err != nil || len(drink) != 1 || drink[0].Root.Form != "*peh₃-" || len(guard) != 0 {
		t.Errorf("to drink: %v, %v; to guard: %v", drink, err, guard)
	}
}

func TestAFailedDictionaryImportNamesTheLine(t *testing.T) {
	s := openWithWords(t)
	text := "<L>1<k1>deva<e>1\n<LEND>\n<L>2<k1>" + strings.Repeat("ka", 300) + "<e>1\n<LEND>\n"
	_, err := s.Import(t.Context(), ImportRequest{Inputs: []Input{{Name: "mw.txt", Reader: strings.NewReader(text)}}})
	if !strings.Contains(fmt.Sprint(err), "mw.txt:3: over the limit on head length") {
		t.Errorf("got %v", err)
	}
	if _, err := s.Lexeme(t.Context(), "mw:gamana"); err != nil {
		t.Errorf("the earlier source is gone: %v", err)
	}
}
