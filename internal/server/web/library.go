package web

import (
	"cmp"
	"fmt"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

// A libraryPage has the works under their first letters, or what a search finds.
type libraryPage struct {
	Initials []initial
	Pager    pager
	Places   []service.Location // of a line that was searched for
}

type initial struct {
	Letter script.Text
	Works  []service.Work
}

// library searches the titles for "q", and if no title has it, the text.
func (w *workbench) library(r *request) (p page, err error) {
	const mostPlaces = 20
	q, data := strings.TrimSpace(r.Param("q")), &libraryPage{}
	p = page{"library", "Library", data}
	works, err := listOf(r, paging.MaxSize, func(page paging.Request) (paging.Page[service.Work], error) {
		return w.svc.WorksTitled(r.ctx, q, page)
	})
	data.Pager = works.Pager
	for _, work := range works.Items {
		letter := initialOf(work.Name)
		if len(data.Initials) == 0 || data.Initials[len(data.Initials)-1].Letter != letter {
			data.Initials = append(data.Initials, initial{Letter: letter})
		}
		last := &data.Initials[len(data.Initials)-1]
		last.Works = append(last.Works, work)
	}
	if err == nil && q != "" && works.Pager.Total == 0 && r.Param("in") != "titles" {
		data.Places, _ = w.svc.Locate(r.ctx, q, r.from, mostPlaces) // what is too short for a line stands nowhere
	}
	return p, cmp.Or(err, r.ctx.Err())
}

// initialOf returns a title's first letter as a syllable, as an index has it.
func initialOf(title string) script.Text {
	letters := script.Decode(strings.ToLower(title), script.IAST).SLP1()
	switch {
	case letters == "" || !script.IsPhoneme(letters[0]):
		return script.FromSLP1("…")
	case script.IsConsonant(letters[0]):
		return script.FromSLP1(letters[:1] + "a")
	}
	return script.FromSLP1(letters[:1])
}

type workPage struct {
	service.Work
	Books []book
	Pager pager
}

// A book is a run of chapters whose references differ only in their last part.
type book struct {
	Name     string
	Named    bool // some chapter has a name, not a number
	Chapters []bookChapter
}

type bookChapter struct {
	service.Chapter
	Label string
}

func books(chapters []service.Chapter) (all []book) {
	for _, c := range chapters {
		name, label := "", c.Ref
		if last := len(c.Parts) - 1; last >= 0 {
			name, label = strings.Join(c.Parts[:last], ", "), c.Parts[last]
		}
		if len(all) == 0 || all[len(all)-1].Name != name {
			all = append(all, book{Name: name})
		}
		b := &all[len(all)-1]
		b.Chapters, b.Named = append(b.Chapters, bookChapter{c, label}), b.Named || len(label) > 5
	}
	return all
}

func (w *workbench) work(r *request) (p page, err error) {
	var data workPage
	if data.Work, err = w.svc.Work(r.ctx, r.Param("name")); err != nil {
		return p, err
	}
	chapters, err := listOf(r, paging.MaxSize, func(page paging.Request) (paging.Page[service.Chapter], error) {
		return w.svc.Chapters(r.ctx, data.Name, page)
	})
	data.Books, data.Pager = books(chapters.Items), chapters.Pager
	return page{"work", data.Name, data}, err
}

func (w *workbench) timesCited(r *request, ref string) (int, error) {
	cited, err := w.svc.CitingEntries(r.ctx, ref, "", paging.Request{})
	return cited.TotalCount, err
}

func (w *workbench) citing(r *request, ref string) (*list[service.Citation], error) {
	citations, err := listOf(r, 40, func(page paging.Request) (paging.Page[service.Citation], error) {
		return w.svc.CitingEntries(r.ctx, ref, "", page)
	})
	return &citations, err
}

func (w *workbench) citingEntries(r *request) (page, error) {
	citations, err := w.citing(r, r.Param("ref"))
	return page{"citing", "Entries that cite " + r.Param("ref"), citations}, err
}

// word shows the written form that holds a word of the corpus.
func (w *workbench) word(r *request) (page, error) {
	text, err := w.svc.ReadText(r.ctx, r.selection())
	if err != nil {
		return page{}, err
	}
	at := r.chosenToken(text)
	if at == "" {
		return page{}, fmt.Errorf("%w: the sentence has no word %d", service.ErrNotFound, r.Number("word"))
	}
	data, err := w.panel(r, at)
	if err != nil {
		return page{}, err
	}
	return page{"word", data.Text.In(r.look.scheme), data}, nil
}

func isVerbal(upos string) bool { return upos == "VERB" || upos == "AUX" }
