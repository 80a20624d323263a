package web

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
	"nirukta/treebank"
)

type comparePage struct {
	Treebanks []service.TreebankInfo
	Report    *service.Comparison
	Grid      agreement.Grid
	Kinds     []kindBar
	Merged    *service.Adjudication
	Warnings  []textio.Problem // about an upload
}

type kindBar struct {
	agreement.KindCount
	Share float64 // of the commonest
}

func (r *request) comparison() service.CompareRequest {
	req := service.CompareRequest{Treebanks: service.Stored(r.Params("treebank")...)}
	if labels := r.Param("labels"); labels != "" {
		req.Convert = &treebank.ConvertOptions{Labels: treebank.Labels(labels)}
	}
	return req
}

func (w *workbench) compare(r *request) (page, error) { return w.compareWith(r, &comparePage{}) }

func (w *workbench) compareWith(r *request, data *comparePage) (p page, err error) {
	p = page{"compare", "Compare", data}
	data.Treebanks, err = w.svc.Treebanks(r.ctx)
	if err != nil || len(r.Params("treebank")) < 2 {
		return p, err
	}
	report, err := w.svc.Compare(r.ctx, r.comparison())
	if err != nil {
		return p, err
	}
	data.Report, data.Grid = report, report.ConfusionGrid()
	most := 1
	for _, kind := range report.Kinds {
		most = max(most, kind.Words)
	}
	for _, kind := range report.Kinds {
		if kind.Words > 0 {
			data.Kinds = append(data.Kinds, kindBar{kind, float64(kind.Words) / float64(most)})
		}
	}
	return p, nil
}

func (w *workbench) report(r *request) (page, error) {
	report, err := w.svc.Compare(r.ctx, r.comparison())
	if err != nil {
		return page{}, err
	}
	if r.Param("format") == "csv" {
		return r.download("comparison.csv", func(out io.Writer) error { return report.WriteCSV(out, "all", r.look.output()) })
	}
	return r.download("comparison.html", func(out io.Writer) error { return report.WriteHTML(out, r.look.output()) })
}

// uploadTreebank keeps a file as a treebank of the user's, so that its comparison has an address.
func (w *workbench) uploadTreebank(r *request) (page, error) {
	const mostWarnings = 20
	file, fields, err := r.upload()
	if err != nil {
		return page{}, err
	}
	data := &comparePage{}
	stem, _, _ := strings.Cut(file.Name, ".")
	made, err := w.svc.CreateTreebank(r.ctx, service.NewTreebank{
		Name: cmp.Or(fields.Get("as"), stem, file.Name), CopyOf: &service.TreebankInput{File: &file},
		Warn: func(p textio.Problem) {
			data.Warnings = append(data.Warnings[:min(len(data.Warnings), mostWarnings-1)], p)
		},
	})
	if err != nil {
		return page{}, err
	}
	r.Here = r.Here.Add("treebank", made.Name)
	if len(data.Warnings) == 0 {
		return r.redirect(r.Here)
	}
	return w.compareWith(r, data)
}

func (w *workbench) merge(r *request) (page, error) {
	req := r.comparison()
	req.Complete = true
	merged, err := w.svc.Adjudicate(r.ctx, "", r.Field("into"), req)
	if err != nil {
		return page{}, err
	}
	return w.compareWith(r, &comparePage{Merged: merged})
}

type differencePage struct {
	*agreement.Difference // nil past the last one
	N, Total              int
	Kinds                 []agreement.KindCount
	Into                  string
	Decided               *service.Tree // what Into has for the sentence
}

// TookB reports whether the decided tree has B's arc and not A's for one of A's words.
func (p *differencePage) TookB(word int) bool {
	if p.Decided == nil || len(p.Decided.Decisions) == 0 {
		return false
	}
	// A tree that has fewer words than A's has B's words, and every arc of B's.
	decision := p.Decided.Decisions[min(word, len(p.Decided.Decisions))-1]
	return decision.Follows(p.B.Treebank) && !decision.Follows(p.A.Treebank)
}

// Took reports whether the decided tree has every arc of a treebank.
func (p *differencePage) Took(name string) bool {
	other := func(d agreement.Decision) bool { return !d.Follows(name) }
	return p.Decided != nil && len(p.Decided.Decisions) > 0 && !slices.ContainsFunc(p.Decided.Decisions, other)
}

// findDifference returns the nth differing sentence that has a kind of mismatch.
func (w *workbench) findDifference(r *request) (*differencePage, error) {
	report, err := w.svc.Compare(r.ctx, r.comparison())
	if err != nil {
		return nil, err
	}
	data := &differencePage{N: max(r.Number("n"), 1), Kinds: report.Kinds}
	data.Into = cmp.Or(r.Field("treebank"), r.Param("into"), r.Annotator()+"-adjudicated")
	found, err := report.DifferencePage(agreement.Kind(r.Param("kind")), stretch(data.N-1, 1))
	data.Total = found.TotalCount
	if len(found.Nodes) > 0 {
		data.Difference = &found.Nodes[0]
	}
	return data, err
}

func (w *workbench) difference(r *request) (page, error) {
	data, err := w.findDifference(r)
	if err != nil {
		return page{}, err
	}
	if d := data.Difference; d != nil {
		for _, id := range slices.Compact([]string{d.A.ID, d.B.ID, agreement.MadeID(d.Text.String())}) {
			if tree, err := w.svc.Tree(r.ctx, data.Into, id); err == nil && id != "" {
				data.Decided = tree
				break
			}
		}
	}
	return page{"difference", fmt.Sprintf("Difference %d of %d", min(data.N, data.Total), data.Total), data}, nil
}

// adjudicate decides the sentence that the form names, which is the one that was on the screen even
// if the list of differences has changed since, and goes on to the next.
func (w *workbench) adjudicate(r *request) (page, error) {
	edit := r.edit()
	a, b := r.Field("a"), r.Field("b")
	choice, known := map[string]agreement.Choice{
		"a": {Treebank: a}, "b": {Treebank: b}, "majority": {}, "words": {Treebank: a, Words: map[int]string{}},
	}[r.Field("take")]
	if !known {
		return page{}, errors.New("choose whose tree to take")
	}
	for name := range r.http.PostForm {
		if word, ok := strings.CutPrefix(name, "word"); ok && choice.Words != nil && r.Field(name) == "b" {
			choice.Words[number(word)] = b
		}
	}
	at := agreement.Place{Treebank: a, ID: r.Field("sentence"), Number: number(r.Field("number"))}
	tree, err := w.svc.AdjudicateSentence(r.ctx, edit, r.comparison(), at, choice)
	if err != nil {
		return page{}, r.rebase(err)
	}
	next := max(r.Number("n"), 1)
	if !slices.Contains(r.Params("treebank"), tree.Treebank) { // or else the list itself moves on
		next++
	}
	return r.redirect(r.Here.With("n", next, "into", tree.Treebank, "saved", tree.ID))
}
