package web

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/base/revision"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service"
)

// A panel is what stands beside a text for the chosen token.
type panel struct {
	*interlinear.Examined
	Here  link // the text, with the token chosen
	Parts []panelWord
}

type panelWord struct {
	interlinear.Word
	Senses    []correction.Word // the others
	Entries   []service.Lexeme
	Ancestors []service.Ancestor
}

func (w *workbench) panel(r *request, at string) (*panel, error) {
	token, err := w.svc.ExamineToken(r.ctx, r.selection(), at)
	if err != nil {
		return nil, err
	}
	data := &panel{Examined: token, Here: r.textLink().With("at", at)}
	for i, word := range token.Words {
		part := panelWord{Word: word, Senses: token.Senses[i]}
		if err := w.findEntries(r, &part); err != nil {
			return nil, err
		}
		data.Parts = append(data.Parts, part)
	}
	return data, nil
}

// findEntries gives a word its entries, and the ancestry of the first.
func (w *workbench) findEntries(r *request, word *panelWord) error {
	const mostEntries, mostAncestors = 6, 6
	entries, err := w.svc.EntriesOf(r.ctx, lookup.Token{Lemma: word.Lemma, LemmaID: word.LemmaID, Tag: word.Tag()})
	if len(entries) == 0 {
		return err
	}
	word.Entries = entries[:min(len(entries), mostEntries)]
	ancestry, err := w.svc.Ancestry(r.ctx, entries[0].ID, lookup.AllDepths)
	word.Ancestors = ancestry.Edges[:min(len(ancestry.Edges), mostAncestors)]
	return err
}

func (w *workbench) wordPanel(r *request) (page, error) {
	data, err := w.panel(r, r.Param("at"))
	if err != nil {
		return page{}, err
	}
	return page{"panel-page", data.Text.In(r.look.scheme), data}, nil
}

// onText makes the handler of a form that stands beside a text, or in the list of corrections.
func (w *workbench) onText(change handler) handler {
	return func(r *request) (page, error) {
		if r.Param("at") == "" {
			return submit("/read/corrections", w.corrections, change)(r)
		}
		return submit(r.textLink().Path(), w.reading, change)(r)
	}
}

// correct reads the panel's forms. "sense" is a word's place from 0, a space and a gloss.
func (w *workbench) correct(r *request) (page, error) {
	change := interlinear.Change{
		At: r.Param("at"), Written: script.Decode(r.Field("written"), script.IAST), Base: number(r.Field("base")),
		Reading: r.Field("reading"), Division: r.retyped("division"),
		Scope: correction.Scope(r.Field("scope")), Comment: r.Field("comment"),
	}
	chosen, sense, _ := strings.Cut(r.Field("sense"), " ")
	for i := 0; i <= correction.MaxWords && r.Field("reading") == ""; i++ {
		n := strconv.Itoa(i)
		if r.Field("form"+n) == "" {
			break
		}
		word := interlinear.WordChange{
			Form: script.Decode(r.Field("form"+n), script.IAST), Lemma: r.retyped("lemma" + n),
			Tag: r.Field("tag" + n), Gloss: r.Field("gloss" + n),
		}
		if n == chosen {
			word.Gloss = sense
		}
		change.Words = append(change.Words, word)
	}
	_, err := w.svc.Correct(r.ctx, r.selection(), change)
	if err != nil {
		return page{}, overtaken(err, "this word")
	}
	return r.redirect(r.Here)
}

// retyped reads a field of Sanskrit only if it was changed, since some scripts write two letters alike.
func (r *request) retyped(name string) script.Text {
	if r.Field(name) == r.Field("shown-"+name) {
		return script.Text{}
	}
	return r.typed(r.Field(name))
}

// overtaken says in the workbench's terms that someone else saved a change first.
func overtaken(err error, what string) error {
	if stale, ok := errors.AsType[*revision.StaleError](err); ok {
		return overtakenError{stale, what}
	}
	return err
}

type overtakenError struct {
	stale *revision.StaleError
	what  string
}

func (e overtakenError) Unwrap() error { return e.stale }

func (e overtakenError) Error() string {
	return "Nothing was saved, because " + cmp.Or(e.stale.Author, "someone") + " has changed " + e.what +
		" meanwhile. Look at it as it is now, and save again to put yours after it."
}

func (w *workbench) uncorrect(r *request) (page, error) {
	if _, err := w.svc.RemoveCorrection(r.ctx, r.Field("id"), ""); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here)
}

// corrections lists those that stand, or the history of one.
func (w *workbench) corrections(r *request) (page, error) {
	all, err := w.svc.Corrections(r.ctx)
	if r.Param("id") != "" {
		all, err = w.svc.CorrectionHistory(r.ctx, r.Param("id"))
	}
	if err != nil {
		return page{}, err
	}
	shown, err := listOf(r, 100, func(page paging.Request) (paging.Page[correction.Saved], error) {
		return paging.Slice(all, page)
	})
	return page{"corrections", "Corrections", shown}, err
}
