package web

import (
	"errors"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/internal/trees/search"
)

const (
	hitsOnPage    = 10
	clustersShown = 60
	tableRows     = 40
	tableColumns  = 14
)

type searchPage struct {
	Sources  []service.Source
	Marked   marked
	Problem  *textio.Problem
	Result   *service.SearchResult
	Clusters []clusterBar
	Table    *search.Table
	Pager    pager

	req service.SearchRequest
	to  script.Scheme
}

// Value writes the value of the first or the second key, in the page's script if it is Sanskrit.
func (p *searchPage) Value(key int, value string) string {
	return search.Show(p.req.Keys[key], value, p.to)
}

// Cell returns the values of the cluster in one cell of the table.
func (p *searchPage) Cell(row, column int) []string {
	return []string{p.Table.Rows[row].Value, p.Table.Columns[column].Value}
}

// IsChosen reports whether the hits are those of a cluster.
func (p *searchPage) IsChosen(values []string) bool { return slices.Equal(values, p.req.Cluster) }

// MaxHits is the most matches of a download.
func (*searchPage) MaxHits() int { return search.MaxHits }

type clusterBar struct {
	service.Cluster
	Share float64 // of the largest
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
	data := &searchPage{Marked: markFault(req.Pattern), req: req, to: r.look.output()}
	p = page{"search", "Search", data}
	data.Sources, err = w.sourcesOf(r, service.Corpus)
	if err != nil || strings.TrimSpace(req.Pattern) == "" {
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
	data.Table = result.Table(tableRows, tableColumns)
	for _, c := range result.Clusters[:min(len(result.Clusters), clustersShown)] {
		data.Clusters = append(data.Clusters, clusterBar{c, float64(c.Count) / float64(result.Clusters[0].Count)})
	}
	return p, nil
}

// downloadSearch sends every match, or the counts by the keys.
func (w *workbench) downloadSearch(r *request) (page, error) {
	req, format := r.search(), r.Param("format")
	req.Page, req.All = stretch(0, 0), format != "counts"
	result, err := w.svc.Search(r.ctx, req)
	if err != nil {
		return page{}, err
	}
	switch format {
	case "conllu":
		return r.download("matches.conllu", func(out io.Writer) error { return result.WriteCoNLLU(out, r.look.scheme) })
	case "counts":
		return r.download("counts.csv", func(out io.Writer) error {
			if table := result.Table(search.MaxTableSide, search.MaxTableSide); table != nil {
				return table.WriteCSV(out, search.Corner(req.Keys))
			}
			return result.WriteClustersCSV(out, req.Keys)
		})
	}
	return r.download("matches.csv", func(out io.Writer) error { return result.WriteHitsCSV(out, r.look.output()) })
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
