package web

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/service"
	"nirukta/treebank"
)

// draft reads the editor's state. The nth "head" and the nth "relation" are those of the nth word.
func (r *request) draft() service.DraftRequest {
	req := service.DraftRequest{
		Treebank: r.Param("treebank"), ID: r.Param("id"), Revision: r.Number("revision"),
		Text: r.Param("tree"), Number: r.Number("n"),
		Options: treebank.ConvertOptions{Labels: treebank.Labels(r.Param("labels")), OpenCompounds: r.Param("compounds") == "open"},
	}
	relations := r.Params("relation")
	for i, text := range r.Params("head") {
		head, err := strconv.Atoi(text)
		if err != nil {
			head = treebank.NoHead
		}
		arc := service.ArcChange{Word: i + 1, Head: &head}
		if i < len(relations) {
			arc.Relation = &relations[i]
		}
		req.Arcs = append(req.Arcs, arc)
	}
	return req
}

type treePage struct {
	*service.Draft
	Marked    marked
	Rows      []arcRow
	Relations []string // to offer
	History   []*service.Tree
	Own       bool // the stored tree is the user's to change
	// Base is the revision that saving starts from, in the treebank Into.
	Into string
	Base int
}

type arcRow struct {
	service.ConvertedWord
	HeadWord *service.ConvertedWord
}

func (w *workbench) treeEditor(r *request) (page, error) {
	draft, err := w.svc.DraftTree(r.ctx, r.draft())
	if err != nil && r.Param("tree") == "" {
		return page{}, err
	} else if err != nil {
		draft = &service.Draft{Text: r.Param("tree")} // what was typed stays in its box
	}
	data := &treePage{Draft: draft, Marked: markFault(draft.Text, draft.Problems...), Into: r.Annotator()}
	p := page{"trees", "Trees", data}
	if draft.Tree != nil {
		data.layOut(draft.Tree.Words, treebank.Labels(r.Param("labels")))
	}
	if stored := draft.Stored; stored != nil {
		p.Title = stored.Treebank + " " + stored.ID
		if data.History, err = w.svc.TreeHistory(r.ctx, stored.Treebank, stored.ID); err != nil {
			return p, err
		}
		slices.Reverse(data.History)
		var info service.TreebankInfo
		if info, err = w.treebank(r, stored.Treebank); info.Owner != "" && info.Owner == r.Annotator() {
			data.Own, data.Into, data.Base = true, stored.Treebank, stored.Revision
		}
	}
	return p, err
}

func (p *treePage) layOut(words []service.ConvertedWord, labels treebank.Labels) {
	p.Relations = strings.Fields(map[treebank.Labels]string{
		treebank.UDLabels:     "acl advcl advmod amod appos aux case cc ccomp compound conj cop det discourse iobj mark nmod nsubj nummod obj obl vocative xcomp",
		treebank.KarakaLabels: "kartā karma karaṇam sampradānam apādānam adhikaraṇam viśeṣaṇam",
	}[labels])
	for _, word := range words {
		row := arcRow{ConvertedWord: word}
		if word.Head != nil && *word.Head >= 1 && *word.Head <= len(words) {
			row.HeadWord = &words[*word.Head-1]
		}
		p.Rows, p.Relations = append(p.Rows, row), append(append(p.Relations, word.Relation), word.Candidates...)
	}
	slices.Sort(p.Relations)
	p.Relations = slices.Compact(p.Relations)
}

// treebank describes a treebank, or any other source of sentences.
func (w *workbench) treebank(r *request, name string) (service.TreebankInfo, error) {
	all, err := w.svc.Treebanks(r.ctx)
	if i := slices.IndexFunc(all, func(t service.TreebankInfo) bool { return t.Name == name }); i >= 0 {
		return all[i], err
	}
	source, err := w.svc.Source(r.ctx, name)
	return service.TreebankInfo{Source: source}, err
}

func (w *workbench) treeSVG(r *request) (page, error) {
	draft, err := w.svc.DraftTree(r.ctx, r.draft())
	if err != nil {
		return page{}, err
	}
	return r.downloadSVG("tree", draft.SVG(r.Param("drawing") == "constituency", r.look.output()))
}

// edit reads the fields that every form that saves a sentence has.
func (r *request) edit() service.TreeEdit {
	edit := service.TreeEdit{
		Treebank: r.Field("treebank"), ID: r.Field("id"),
		Comment: r.Field("comment"), Draft: r.Field("unfinished") != "",
	}
	if of := r.Field("of"); of == "" || of == r.destination() { // saved under another name, it is a new tree
		edit.Base = number(r.Field("base"))
	}
	return edit
}

func (r *request) destination() string { return r.Field("treebank") + "/" + r.Field("id") }

// saved shows a tree that was saved.
func (r *request) saved(tree *service.Tree, err error) (page, error) {
	if err != nil {
		return page{}, r.rebase(err)
	}
	return r.redirect(r.look.url("/trees", "treebank", tree.Treebank, "id", tree.ID, "saved", tree.Revision))
}

// rebase looks at why a sentence was not saved. If a newer revision stood in the way, the form comes
// back based on that one, so that saving again is the user's decision and loses nothing.
func (r *request) rebase(err error) error {
	if stale, ok := errors.AsType[*service.StaleTreeError](err); ok && stale.Current != nil {
		r.http.PostForm.Set("base", strconv.Itoa(stale.Current.Revision))
		r.http.PostForm.Set("of", r.destination())
		return staleError{stale}
	}
	return err
}

// A staleError says in the workbench's terms that a newer revision was saved.
type staleError struct{ stale *service.StaleTreeError }

func (e staleError) Unwrap() error { return e.stale }

func (e staleError) Error() string {
	now := e.stale.Current
	return fmt.Sprintf("Nothing was saved, because %q in %s already has revision %d, by %s. Save again to put yours after it: the history keeps both.",
		now.ID, now.Treebank, now.Revision, now.Author)
}

func (w *workbench) saveTree(r *request) (page, error) {
	edit := r.edit()
	return r.saved(w.svc.SaveDraft(r.ctx, edit, r.draft()))
}

func (w *workbench) revertTree(r *request) (page, error) {
	edit := r.edit()
	return r.saved(w.svc.RevertTree(r.ctx, edit, number(r.Field("revision"))))
}

func (w *workbench) deleteTree(r *request) (page, error) {
	edit := r.edit()
	return r.saved(w.svc.DeleteTree(r.ctx, edit))
}

type treebankPage struct {
	service.TreebankInfo
	Contents list[*service.Tree]
}

func (w *workbench) treebanks(r *request) (p page, err error) {
	if r.Param("name") == "" {
		all, err := w.svc.Treebanks(r.ctx)
		return page{"treebanks", "Treebanks", all}, err
	}
	var data treebankPage
	if data.TreebankInfo, err = w.treebank(r, r.Param("name")); err != nil {
		return p, err
	}
	data.Contents, err = listOf(r, 50, func(page paging.Request) (paging.Page[*service.Tree], error) {
		return w.svc.Trees(r.ctx, data.Name, service.TreeFilter{WithHeads: !data.Editable}, page)
	})
	return page{"treebank", cmp.Or(data.Title, data.Name), data}, err
}

func (w *workbench) copyTreebank(r *request) (page, error) {
	made, err := w.svc.CreateTreebank(r.ctx, service.NewTreebank{Name: r.Field("as"), CopyOf: &service.TreebankInput{Name: r.Param("name")}})
	if err != nil {
		return page{}, err
	}
	return r.redirect(r.look.url("/treebanks", "name", made.Name))
}
