package web

// treeRoutes are the routes of the pages for trees.
func (w *workbench) treeRoutes() map[string]handler {
	return map[string]handler{
		"GET /trees":         w.treeEditor,
		"GET /trees/svg":     w.treeSVG,
		"POST /trees/save":   submit("/trees", w.treeEditor, w.saveTree),
		"POST /trees/revert": submit("/trees", w.treeEditor, w.revertTree),
		"POST /trees/delete": submit("/trees", w.treeEditor, w.deleteTree),
		"POST /trees/labels": submit("/trees", w.treeEditor, w.allowLabels),

		"GET /treebanks/new":     w.newTreebank,
		"POST /treebanks/new":    submit("/treebanks/new", w.newTreebank, w.startTreebank),
		"POST /treebanks/labels": submit("/treebanks", w.treebanks, w.setLabels),
		"GET /treebanks":         w.treebanks,
		"POST /treebanks/copy":   submit("/treebanks", w.treebanks, w.copyTreebank),

		"GET /search/download": w.downloadSearch,
		"GET /search":          w.search,
		"GET /search/svg":      w.hitSVG,

		"GET /compare":             w.compare,
		"GET /compare/report":      w.report,
		"POST /compare/upload":     submit("/compare", w.compare, w.uploadTreebank),
		"POST /compare/merge":      submit("/compare", w.compare, w.merge),
		"GET /compare/difference":  w.difference,
		"POST /compare/adjudicate": submit("/compare/difference", w.difference, w.adjudicate),
	}
}
