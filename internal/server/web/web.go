// Package web is the workbench: pages that Go templates render from internal/service.
//
// A page is a function of its URL. A GET changes nothing, and a POST that succeeds redirects to a
// page; one that fails shows the page that it came from, with the error and with what was typed.
// So every page works without scripts, except the GraphQL console. The modules in static/ only make
// it quicker: they fetch the same URLs, and patch the page with what has changed.
//
// Text reaches a page through html/template, or through the few functions that return template.HTML,
// which escape it themselves. No page has an inline script or style.
package web

import (
	"log/slog"
	"maps"
	"net/http"

	"nirukta/internal/server"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
)

type workbench struct {
	svc     *service.Service
	tokens  access.Tokens
	log     *slog.Logger
	assets  assets
	looks   looks
	imports imports
}

// New returns the workbench of a service. It expects an [access.Actor] in each request's context.
func New(svc *service.Service, tokens access.Tokens, log *slog.Logger) http.Handler {
	w := &workbench{svc: svc, tokens: tokens, log: log, assets: newAssets()}
	w.looks = newLooks(w.assets)
	routes := http.NewServeMux()
	routes.Handle("GET /static/{version}/{file}", w.assets)
	for pattern, h := range w.routes() {
		routes.Handle(pattern, w.serve(h))
	}
	return routes
}

// routes are promised for good, with their parameters: docs/workbench.md lists them.
func (w *workbench) routes() map[string]handler {
	routes := map[string]handler{
		"/":            notFound,
		"GET /{$}":     w.home,
		"GET /go":      w.dispatch,
		"GET /suggest": w.suggest,

		"GET /read":             w.reader,
		"GET /read/word":        w.wordPanel,
		"GET /read/tree":        w.syntax,
		"GET /read/export":      w.exportText,
		"GET /read/corrections": w.corrections,
		"POST /read/correct":    w.onText(w.correct),
		"POST /read/uncorrect":  w.onText(w.uncorrect),
		"GET /read/respell":     submit("/read", w.reader, w.respell),
		"POST /read/save":       submit("/read", w.reader, w.saveReading),
		"POST /read/accept":     submit("/read", w.reader, w.acceptStem),
		"POST /read/forget":     submit("/read", w.reader, w.forgetStem),

		"GET /dictionary":                    w.dictionary,
		"GET /entry":                         w.entry,
		"POST /entry/save":                   submit("/entry", w.entry, w.saveEntry),
		"GET /dictionary/citations":          w.doubtfulCitation,
		"POST /dictionary/citations/correct": submit("/dictionary/citations", w.doubtfulCitation, w.correctCitation),
		"POST /sources/prefer":               submit("/sources", w.sources, w.preferDictionary),
		"GET /entry/text":                    w.entryText,
		"GET /entry/citation":                w.citation,
		"GET /entry/svg":                     w.ancestrySVG,
		"GET /concordance":                   w.concordance,
		"GET /concordance/csv":               w.concordanceCSV,

		"GET /library":           w.library,
		"GET /library/work":      w.work,
		"GET /library/passage":   w.reading,
		"GET /library/word":      w.word,
		"GET /library/citations": w.citingEntries,

		"GET /sources":              w.sources,
		"POST " + server.UploadPath: submit("/sources", w.sources, w.importFile),
		"GET /sources/progress":     w.importProgress,
		"GET /sources/export":       w.export,
		"POST /sources/remove":      submit("/sources", w.sources, w.removeSource),
		"GET /console":              console,

		"GET /settings":           settings,
		"POST /settings":          submit("/settings", settings, saveSettings),
		"POST /settings/sign-in":  submit("/settings", settings, w.signIn),
		"POST /settings/sign-out": submit("/settings", settings, signOut),
	}
	maps.Copy(routes, w.treeRoutes())
	return routes
}
