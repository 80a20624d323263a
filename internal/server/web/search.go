package web

import (
	"errors"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/service"
)

const (
	hitsOnPage    = 10
	clustersShown = 60
)

type searchPage struct {
	Sources  []service.Source
	Marked   marked
	Problem  *textio.Problem
	Result   *service.SearchResult
	Clusters []clusterBar
	Pager    pager
}

type clusterBar struct {
	service.Cluster
	Share  float64 // of the largest
	Chosen bool
}

func (r *request) search() service.SearchRequest {
	given := func(name string) []string {
		return slices.DeleteFunc(slices.Clone(r.Params(name)), func(v string) bool { return strings.TrimSpace(v) == "" })
	}
	req := service.SearchRequest{In: service.Stored(given("in")...), Starters: r.Param("starters") != ""}
	req.SearchQuery = service.SearchQuery{
		Pattern: r.Param("pattern"), Tregex: r.Param("language") == "tregex", From: r.from, Page: r.page(hitsOnPage),
	}
	if !req.Tregex {
		req.Keys, req.Cluster = given("key"), r.Params("cluster")
	}
	return req
}

func (w *workbench) search(r *request) (p page, err error) {
	req := r.search()
	data := &searchPage{Marked: markFault(req.Pattern)}
	p = page{"search", "Search", data}
	if data.Sources, err = w.sourcesOf(r, service.Corpus); err != nil || strings.TrimSpace(req.Pattern) == "" {
		return p, err
	}
	result, err := w.svc.Search(r.ctx, req)
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		data.Problem, data.Marked = problem, markFault(req.Pattern, *problem)
		return p, nil
	} else if err != nil {
		return p, err
	}
	data.Result, data.Pager = result, r.pager(result.Hits.TotalCount, hitsOnPage)
	for _, c := range result.Clusters[:min(len(result.Clusters), clustersShown)] {
		data.Clusters = append(data.Clusters, clusterBar{c, float64(c.Count) / float64(result.Clusters[0].Count), slices.Equal(c.Values, req.Cluster)})
	}
	return p, nil
}

func (w *workbench) hitSVG(r *request) (page, error) {
	req := r.search()
	req.Page = stretch(max(r.Number("n"), 1)-1, 1)
	result, err := w.svc.Search(r.ctx, req)
	if err != nil {
		return page{}, err
	}
	svg := ""
	for _, hit := range result.Hits.Nodes {
		svg = hit.SVG(r.look.output())
	}
	return r.downloadSVG("match", svg)
}
