package web

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/draft"
	"nirukta/internal/trees/labels"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// stepParameters describe a step. The page that answers them has the result in its parameter "tree".
var stepParameters = []string{"do", "item", "target", "label", "form", "lemma", "upos", "feature", "head", "relation"}

// draft reads the editor's state. The nth "head" and the nth "relation" are those of the nth word.
func (r *request) draft() draft.Request {
	req := draft.Request{
		Treebank: r.Param("treebank"), ID: r.Param("id"), Revision: r.Number("revision"),
		Text: r.Param("tree"), Number: r.Number("n"),
		Options: treebank.ConvertOptions{
			Labels: treebank.Labels(r.Param("labels")), OpenCompounds: r.Param("compounds") == "open",
		},
		Step: draft.Step{
			Action: draft.Action(r.Param("do")), Item: r.Number("item"), Target: r.Number("target"), Label: r.Param("label"),
			Forms: r.Params("form"), Lemma: r.Param("lemma"), UPOS: r.Param("upos"), Features: r.Params("feature"),
			From: r.look.output(),
		},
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
	*draft.Draft
	Marked    marked
	State     link // the page as it now is, without the step that led to it
	OnPhrases bool // the drawing to edit is the constituency tree
	Own       bool // the stored tree is the user's to change
	// Base is the revision that saving starts from, in the treebank Into.
	Into string
	Base int

	to script.Scheme
}

func (w *workbench) treeEditor(r *request) (page, error) {
	d, err := w.svc.DraftTree(r.ctx, r.draft())
	if err != nil && r.Param("tree") == "" {
		return page{}, err
	} else if err != nil {
		d = &draft.Draft{Text: r.Param("tree")} // what was typed stays in its box
	}
	data := &treePage{Draft: d, Marked: markFault(d.Text, d.Problems...), Into: r.Annotator(), to: r.look.output()}
	data.OnPhrases = d.Record != nil && r.Param("drawing") != "dependency"
	data.State = r.Here.With("saved", "", "left", "", "tree", d.Text)
	for _, name := range stepParameters {
		data.State = data.State.With(name, "")
	}
	p := page{"trees", "Trees", data}
	if stored := d.Stored; stored != nil {
		p.Title = stored.Treebank + " " + stored.ID
		if stored.Revision > 0 {
			data.State = data.State.With("revision", stored.Revision)
		}
		if !d.Changed && d.Problems == nil {
			data.State = data.State.With("tree", "")
		}
		if d.Owner != "" && d.Owner == r.Annotator() {
			data.Own, data.Into, data.Base = true, stored.Treebank, stored.Revision
		}
	}
	return p, err
}

// Words returns the sentence's text.
func (p *treePage) Words() script.Text { return treeio.Text(p.Sentence, p.Sentence.Text()) }

// Unsure returns the IDs of the words whose arcs are doubtful.
func (p *treePage) Unsure() (ids []int) {
	for i := range p.Sentence.Words {
		if annotation.IsDoubtful(&p.Sentence.Words[i]) {
			ids = append(ids, i+1)
		}
	}
	return ids
}

// Foreign returns the relations that the label set lacks.
func (p *treePage) Foreign() (foreign labels.Set) {
	for _, fault := range p.LabelFaults {
		if relation := p.Sentence.Words[fault.Word-1].Relation; !p.Labels.Has(relation) {
			foreign = foreign.With(relation)
		}
	}
	return foreign
}

// Drawing draws the tree that is being edited.
func (p *treePage) Drawing() string {
	if p.OnPhrases {
		return treedraw.Constituency(p.Record.Tree, treedraw.Options{Script: p.to, Items: true})
	}
	marks := treedraw.Marks{Doubtful: p.Unsure(), Labels: p.Labels}
	for _, fault := range p.LabelFaults {
		marks.Faulty = append(marks.Faulty, fault.Word)
	}
	return treedraw.Editable(p.Sentence, treedraw.Options{Script: p.to}, marks)
}

// OtherDrawing draws the tree of the other kind, or returns "".
func (p *treePage) OtherDrawing() string {
	if p.OnPhrases {
		return treedraw.Dependency(p.Sentence, treedraw.Options{Script: p.to})
	}
	if record := p.Brackets(); record != nil {
		return treedraw.Constituency(record.Tree, treedraw.Options{Script: p.to})
	}
	return ""
}

// Facts returns as JSON what the scripts need beyond the drawing. sheet.js has its type.
func (p *treePage) Facts() (string, error) {
	type word struct {
		Form     string   `json:"form"`
		Lemma    string   `json:"lemma"`
		UPOS     string   `json:"upos"`
		Features []string `json:"features"`
		Head     int      `json:"head"`
		Relation string   `json:"relation"`
		Likely   []string `json:"likely"`
	}
	facts := struct {
		Words  []word      `json:"words"`
		Labels [][2]string `json:"labels"`
	}{Words: []word{}}
	set := p.Labels
	if p.OnPhrases {
		set = labels.Standard("phrase")
	}
	for _, label := range set {
		facts.Labels = append(facts.Labels, [2]string{label, labels.Meaning(label)})
	}
	for _, w := range p.Sentence.Words {
		facts.Words = append(facts.Words, word{
			Form: treeio.Text(p.Sentence, w.Form).In(p.to), Lemma: treeio.Text(p.Sentence, w.Lemma).In(p.to),
			UPOS: w.UPOS, Features: strings.Split(w.Feats, "|"), Head: w.Head, Relation: w.Relation,
			Likely: set.Likely(&w),
		})
	}
	text, err := json.Marshal(facts)
	return string(text), err
}

// Tags returns the parts of speech and the features to choose from.
func (*treePage) Tags() []labels.Tag { return labels.Tags() }

func (w *workbench) treeSVG(r *request) (page, error) {
	d, err := w.svc.DraftTree(r.ctx, r.draft())
	if err != nil {
		return page{}, err
	}
	return r.downloadSVG("tree", d.SVG(r.Param("drawing") == "constituency", r.look.output()))
}

// edit reads the fields that every form that saves a sentence has.
func (r *request) edit() service.TreeEdit {
	edit := service.TreeEdit{
		Treebank: r.Field("treebank"), ID: r.Field("id"), Comment: r.Field("comment"),
		Draft: r.Field("unfinished") != "", State: service.TreeState(r.Field("state")),
	}
	if r.http.PostForm.Has("note") {
		edit.Note = new(r.Field("note"))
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
	return r.redirect(r.look.url("/trees", "treebank", tree.Treebank, "id", tree.ID,
		"drawing", r.Param("drawing"), "saved", tree.Revision))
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
	return fmt.Sprintf("Nothing was saved, because %q in %s already has revision %d, by %s. "+
		"Save again to put yours after it: the history keeps both.", now.ID, now.Treebank, now.Revision, now.Author)
}

// saveTree saves the draft. With the field "state" it goes on to the next sentence that is in the state
// in which this one was, unless there is a warning to be seen.
func (w *workbench) saveTree(r *request) (page, error) {
	edit := r.edit()
	d, err := w.svc.DraftTree(r.ctx, r.draft())
	if err != nil {
		return page{}, err
	}
	tree, err := w.svc.SaveDraft(r.ctx, edit, d)
	if err != nil || edit.State == "" || d.Stored == nil {
		return r.saved(tree, err)
	}
	if len(tree.Warnings) > 0 && edit.State == annotation.Done && tree.Revision > edit.Base {
		return r.saved(tree, nil)
	}
	next, err := w.svc.NextTree(r.ctx, tree, cmp.Or(d.Stored.State, annotation.Draft))
	if err != nil {
		return page{}, err
	}
	if next == "" {
		return r.redirect(r.look.url("/treebanks", "name", tree.Treebank, "left", tree.ID))
	}
	return r.redirect(r.look.url("/trees", "treebank", tree.Treebank, "id", next,
		"drawing", r.Param("drawing"), "left", tree.ID))
}

func (w *workbench) revertTree(r *request) (page, error) {
	edit := r.edit()
	return r.saved(w.svc.RevertTree(r.ctx, edit, number(r.Field("revision"))))
}

func (w *workbench) deleteTree(r *request) (page, error) {
	edit := r.edit()
	return r.saved(w.svc.DeleteTree(r.ctx, edit))
}

// allowLabels adds the draft's foreign relations to the label set of its treebank.
func (w *workbench) allowLabels(r *request) (page, error) {
	d, err := w.svc.DraftTree(r.ctx, r.draft())
	if err == nil {
		_, err = w.svc.SetTreebankLabels(r.ctx, "", r.Param("treebank"), d.Labels.With(r.http.PostForm["label"]...))
	}
	if err != nil {
		return page{}, err
	}
	return r.redirect(r.Here)
}
