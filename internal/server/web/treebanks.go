package web

import (
	"cmp"
	"errors"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/service"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/draft"
	"nirukta/treebank"
)

const sentencesOnPage = 50

type treebankPage struct {
	service.TreebankInfo
	Contents list[*service.Tree]
	Next     *service.Tree // the first draft, or else the first doubtful sentence
	Own      bool
}

func (w *workbench) treebanks(r *request) (p page, err error) {
	if r.Param("name") == "" {
		all, err := w.svc.Treebanks(r.ctx)
		return page{"treebanks", "Treebanks", all}, err
	}
	var data treebankPage
	data.TreebankInfo, err = w.svc.Treebank(r.ctx, r.Param("name"))
	if err != nil {
		return p, err
	}
	filter := service.TreeFilter{WithHeads: !data.Editable, State: service.TreeState(r.Param("state"))}
	data.Contents, err = listOf(r, sentencesOnPage, func(page paging.Request) (paging.Page[*service.Tree], error) {
		return w.svc.Trees(r.ctx, data.Name, filter, page)
	})
	data.Own = data.Owner != "" && data.Owner == r.Annotator()
	for _, state := range []service.TreeState{annotation.Draft, annotation.Doubtful} {
		if err != nil || !data.Own || data.Next != nil {
			break
		}
		var first paging.Page[*service.Tree]
		first, err = w.svc.Trees(r.ctx, data.Name, service.TreeFilter{State: state}, stretch(0, 1))
		if len(first.Nodes) > 0 {
			data.Next = first.Nodes[0]
		}
	}
	return page{"treebank", cmp.Or(data.Title, data.Name), data}, err
}

type newTreebankPage struct {
	Works    []service.Work
	Chapters []service.Chapter // of the work that is chosen
}

func (w *workbench) newTreebank(r *request) (page, error) {
	data := &newTreebankPage{}
	p := page{"new-treebank", "New treebank", data}
	works, err := w.svc.Works(r.ctx, stretch(0, paging.MaxSize))
	data.Works = works.Nodes
	if err != nil || r.Param("work") == "" {
		return p, err
	}
	chapters, err := w.svc.Chapters(r.ctx, r.Param("work"), stretch(0, paging.MaxSize))
	data.Chapters = chapters.Nodes
	return p, err
}

// startTreebank parses a text, and opens its first sentence.
func (w *workbench) startTreebank(r *request) (page, error) {
	start := draft.Start{
		Text: strings.TrimSpace(r.Field("text")), Ref: strings.TrimSpace(r.Field("ref")),
		Lines: r.Field("lines") != "", Relations: treebank.Labels(r.Field("relations")),
	}
	if start.IsZero() {
		return page{}, errors.New("give a text, or choose a chapter")
	}
	made, err := w.svc.CreateTreebank(r.ctx, service.NewTreebank{
		Name: r.Field("name"), Parse: start, Blank: r.Field("blank") != "", From: r.from,
	})
	if err != nil {
		return page{}, err
	}
	first, err := w.svc.Trees(r.ctx, made.Name, service.TreeFilter{}, stretch(0, 1))
	if err != nil || len(first.Nodes) == 0 {
		return r.redirect(r.look.url("/treebanks", "name", made.Name))
	}
	return r.redirect(r.look.url("/trees", "treebank", made.Name, "id", first.Nodes[0].ID))
}

func (w *workbench) copyTreebank(r *request) (page, error) {
	made, err := w.svc.CreateTreebank(r.ctx, service.NewTreebank{
		Name: r.Field("as"), CopyOf: &service.TreebankInput{Name: r.Param("name")},
		Blank: r.Field("blank") != "", Labels: []string{annotation.UsedLabels},
	})
	if err != nil {
		return page{}, err
	}
	return r.redirect(r.look.url("/treebanks", "name", made.Name))
}

func (w *workbench) setLabels(r *request) (page, error) {
	if _, err := w.svc.SetTreebankLabels(r.ctx, "", r.Param("name"), strings.Fields(r.Field("labels"))); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here.With("saved", "labels", "left", ""))
}
