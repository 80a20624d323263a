package service

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
)

func mustSearch(tb testing.TB, s *Service, req SearchRequest) *SearchResult {
	tb.Helper()
	result, err := s.Search(tb.Context(), req)
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func TestSearchPagesAcrossSources(t *testing.T) {
	s := openTest(t)
	importText(t, s, "a.conllu", cookingTree("a1", "330")+cookingTree("a2", "230"))
	importText(t, s, "b.conllu", "## text: Pākaśāstra\n## chapter: Pāka, 2\n# sent_counter = 7\n"+cookingTree("b1", "330"))
	walk := func(req SearchRequest) (hits []string) {
		for req.Page = (paging.Request{First: 2}); ; {
			page := mustSearch(t, s, req).Hits
			for _, hit := range page.Nodes {
				hits = append(hits, fmt.Sprint(hit.Tree.ID, " ", hit.Nodes[1].Form, hit.Ref))
			}
			if !page.PageInfo.HasNextPage {
				return hits
			}
			req.Page.After = *page.PageInfo.EndCursor
		}
	}
	req := SearchRequest{SearchQuery: SearchQuery{Pattern: "pattern { V [lemma=paca]; V -> D }", Keys: []string{"D.form", "meta.work"}}}
	if got := strings.Join(walk(req), "; "); got != "a1 adya; a1 annam; a2 annam; b1 adyaPāka, 2, 7; b1 annamPāka, 2, 7" {
		t.Errorf("hits: %s", got)
	}
	r := mustSearch(t, s, req)
	if got := fmt.Sprint(r.Count, r.Sentences, r.Sources, r.Clusters[:2]); got != "5 3 [{a 3} {b 2}] [{[annam __undefined__] 2} {[adya Pākaśāstra] 1}]" {
		t.Errorf("counts, which leave out the starter sources: %s", got)
	}
	if !slices.Contains(r.LeftOut, "starter-gillon") {
		t.Errorf("it is said to leave out %q", r.LeftOut)
	}
	table := fmt.Sprint(r.Table(9, 9).Lines("form"))
	if table != "[[form __undefined__ Pākaśāstra total] [annam 2 1 3] [adya 1 1 2] [total 3 2 ]]" {
		t.Errorf("the table: %s", table)
	}
	req.Starters = true
	if r := mustSearch(t, s, req); r.LeftOut != nil || len(r.Sources) < 4 {
		t.Errorf("with the starters it searches %v and leaves out %q", r.Sources, r.LeftOut)
	}
	req.Keys, req.Cluster = req.Keys[:1], []string{"annam"}
	if got := walk(req); len(got) != 3 || got[2][:8] != "b1 annam" {
		t.Errorf("one cluster: %s", got)
	}
}

func TestSearchHitsAreDrawn(t *testing.T) {
	s := openTest(t)
	for _, req := range []SearchRequest{{SearchQuery: SearchQuery{Pattern: "global { is_not_projective } pattern { V -[NP1s]-> S }"}}, {SearchQuery: SearchQuery{Pattern: "__ >$ __=origin", Tregex: true}}} {
		req.Page.First = 1
		hit := mustSearch(t, s, req).Hits.Nodes[0]
		if got := strings.Count(hit.SVG(script.IAST), ` match"`); got != 2 {
			t.Errorf("%s: %d things are highlighted", req.Pattern, got)
		}
	}
}

func TestSearchHasATimeLimit(t *testing.T) {
	req := SearchRequest{SearchQuery: SearchQuery{Pattern: "S" + strings.Repeat(" << __", 40), Tregex: true, Time: 5 * time.Millisecond}}
	if _, err := openTest(t).Search(t.Context(), req); !errors.As(err, new(*limit.Error)) {
		t.Errorf("got %v", err)
	}
}
