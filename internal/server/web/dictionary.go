package web

import (
	"cmp"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/service"
)

type dictionaryPage struct {
	Sources []service.Source
	Lookup  *service.Lookup
	Found   *list[service.Lexeme]
}

func (w *workbench) dictionary(r *request) (p page, err error) {
	q, source, data := strings.TrimSpace(r.Param("q")), r.Param("source"), &dictionaryPage{}
	p = page{"dictionary", cmp.Or(q, "Dictionary"), data}
	if data.Sources, err = w.sourcesOf(r, service.Dictionary); err != nil || q == "" {
		return p, err
	}
	if r.Param("mode") == "" {
		found, err := w.svc.Lookup(r.ctx, q, r.from, source)
		if err == nil {
			data.Lookup = &found
		}
		return p, err
	}
	search := service.LexemeSearch{Mode: service.SearchMode(strings.ToUpper(r.Param("mode"))), Text: q, From: r.from, Source: source}
	found, err := listOf(r, 60, func(page paging.Request) (paging.Page[service.Lexeme], error) {
		return w.svc.SearchLexemes(r.ctx, search, page)
	})
	if err == nil {
		data.Found = &found
	}
	return p, err
}

func (w *workbench) sourcesOf(r *request, kind service.Kind) (some []service.Source, err error) {
	all, err := w.svc.Sources(r.ctx)
	for _, source := range all {
		if source.Is(kind) {
			some = append(some, source)
		}
	}
	return some, err
}
