package web

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

type latticePage struct {
	Lattice *service.Segmentation
	Words   []service.ChosenWord
	Chunks  []chunk
	Undo    link
	Settled link // with only the best reading left
	Focus   *focus
}

// A focus is the segment that the user has opened.
type focus struct {
	*service.Segment
	Written script.Text
	Guesses []service.AcceptedStem
}

// segmentation reads "choice", which lists in order the IDs of selected segments and, each after a
// minus sign, of discarded ones.
func (w *workbench) segmentation(r *request) (*service.Segmentation, error) {
	choices := service.Choices{Likely: r.Param("segments") != "all"}
	for _, choice := range r.Params("choice") {
		if id, discarded := strings.CutPrefix(choice, "-"); discarded {
			choices.Discard = append(choices.Discard, id)
		} else {
			choices.Select = append(choices.Select, id)
		}
	}
	lattice, err := w.svc.Segment(r.ctx, r.Param("text"), r.from, choices)
	if err == nil || len(r.Params("choice")) == 0 {
		return lattice, err
	}
	// A segment can cease to be offered, when a stem is accepted or a dictionary removed.
	if lattice, err = w.svc.Segment(r.ctx, r.Param("text"), r.from, service.Choices{}); err != nil {
		return nil, err
	}
	var gone []string
	isGone := func(id string) bool {
		if lattice.Find(id) == nil {
			gone = append(gone, id)
		}
		return lattice.Find(id) == nil
	}
	choices.Select, choices.Discard = slices.DeleteFunc(choices.Select, isGone), slices.DeleteFunc(choices.Discard, isGone)
	if lattice, err = w.svc.Segment(r.ctx, r.Param("text"), r.from, choices); err == nil {
		lattice.Ignored = append(lattice.Ignored, gone...)
	}
	return lattice, err
}

// reader shows a pasted text, or its lattice if the address has any of that page's parameters.
func (w *workbench) reader(r *request) (page, error) {
	given := func(name string) bool { return r.Param(name) != "" }
	switch {
	case strings.TrimSpace(r.Param("text")) == "":
		stems, err := w.svc.Stems(r.ctx)
		return page{"reader", "Reader", stems}, err
	case slices.ContainsFunc([]string{"view", "choice", "tag", "segment", "segments", "saved"}, given):
		r.Here = r.Here.With("view", "lattice")
		return w.lattice(r)
	}
	return w.reading(r)
}

// Rivals returns the schemes that a pasted text may be in, if that is a close call.
func (r *request) Rivals() []script.Reading {
	if rivals := script.Rivals(r.Param("text")); r.from == script.Auto && len(rivals) > 1 {
		return rivals
	}
	return nil
}

// Unread says what a pasted text is, if it is in a language or a script that is not read.
func (r *request) Unread() string {
	if r.from != script.Auto || script.Likeliest(r.Param("text")) != script.Other {
		return ""
	}
	if _, err := script.Parse(r.Param("text"), script.Auto); err != nil {
		return err.Error()
	}
	return ""
}

func (w *workbench) lattice(r *request) (p page, err error) {
	data := &latticePage{}
	p = page{"lattice", "Reader", data}
	if data.Lattice, err = w.segmentation(r); err != nil {
		return p, err
	}
	if data.Words, err = data.Lattice.Choose(r.Params("tag")); err != nil {
		return p, err
	}
	data.Chunks = layOutLattice(data.Lattice, data.Words, r.look.scheme)
	choices := r.Params("choice")
	data.Undo = r.Here.With("choice", choices[:max(len(choices)-1, 0)], "segment", "", "saved", "", "treebank", "")
	settle := data.Lattice.Settle(data.Words)
	choices = slices.Concat(choices, settle.Select)
	for _, id := range settle.Discard {
		choices = append(choices, "-"+id)
	}
	data.Settled = data.Undo.With("choice", choices)
	if part := data.Lattice.Find(r.Param("segment")); part != nil {
		data.Focus = &focus{Segment: part, Written: data.Lattice.Written(part)}
		data.Focus.Guesses, err = w.svc.ProposeStems(r.ctx, part)
	}
	return p, err
}

// respell goes to the text with one stretch changed or left out, and keeps the choices elsewhere.
func (w *workbench) respell(r *request) (page, error) {
	var with script.Text
	if r.Param("omit") == "" {
		with = r.typed(r.Param("with"))
	}
	r.Here = r.Here.With("with", "", "omit", "")
	text, ids, err := w.svc.Respell(r.ctx, r.Param("text"), r.from, r.Param("segment"), with)
	if err != nil {
		return page{}, err
	}
	var choices, tags []string
	for _, choice := range r.Params("choice") {
		if old := strings.TrimPrefix(choice, "-"); ids[old] != "" {
			choices = append(choices, strings.TrimSuffix(choice, old)+ids[old])
		}
	}
	for _, tag := range r.Params("tag") {
		if old, rest, _ := strings.Cut(tag, " "); ids[old] != "" {
			tags = append(tags, ids[old]+" "+rest)
		}
	}
	scheme := script.Likeliest(r.Param("text"))
	if r.from != script.Auto {
		scheme = r.from
	}
	return r.redirect(r.Here.With("text", text.In(scheme), "from", scheme, "view", "lattice",
		"segment", "", "choice", choices, "tag", tags))
}

// typed reads a field that the page filled in its own script, and that may have been retyped in another.
func (r *request) typed(field string) script.Text {
	if text, err := script.Parse(strings.TrimSpace(field), r.look.output()); err == nil {
		return text
	}
	return script.Decode(strings.TrimSpace(field), script.Auto)
}

func (w *workbench) saveReading(r *request) (page, error) {
	edit := r.edit()
	lattice, err := w.segmentation(r)
	if err != nil {
		return page{}, err
	}
	tree, err := w.svc.SaveReading(r.ctx, edit, lattice, r.Params("tag"))
	if err != nil {
		return page{}, r.rebase(err)
	}
	return r.redirect(r.Here.With("saved", tree.ID, "treebank", tree.Treebank))
}

// acceptStem takes a guess, which is a stem in IAST and its kind, or else the user's own.
func (w *workbench) acceptStem(r *request) (page, error) {
	stem, kind, guessed := strings.Cut(r.Field("guess"), " ")
	if !guessed {
		stem, kind = r.typed(r.Field("stem")).String(), r.Field("kind")
	}
	if _, err := w.svc.AcceptStem(r.ctx, stem, script.IAST, service.StemKind(kind)); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here.With("segment", ""))
}

func (w *workbench) forgetStem(r *request) (page, error) {
	if _, err := w.svc.ForgetStem(r.ctx, r.Field("stem"), script.IAST); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here)
}
