package web

import (
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service"
	"nirukta/treebank"
)

// A syntaxPage has the trees of one verse, and their prose order.
type syntaxPage struct {
	Verse *interlinear.Verse
	Text  link // with the token chosen
	Trees []*service.ConvertedTree
}

func (w *workbench) syntax(r *request) (page, error) {
	text, err := w.svc.ReadText(r.ctx, r.selection())
	if err != nil {
		return page{}, err
	}
	at, err := text.Find(r.Param("at"))
	if err != nil {
		return page{}, err
	}
	labels := treebank.KarakaLabels
	if r.Param("labels") == "ud" {
		labels = treebank.UDLabels
	}
	data := syntaxPage{Verse: at.Verse, Text: r.textLink().With("at", at.At)}
	for _, sentence := range at.Verse.Sentences() {
		tree, err := w.svc.ParseSentence(r.ctx, sentence, labels)
		if err != nil {
			return page{}, err
		}
		data.Trees = append(data.Trees, tree)
	}
	return page{"syntax", "Tree and prose order", data}, nil
}
