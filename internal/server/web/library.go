package web

import (
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/service"
)

func (w *workbench) library(r *request) (page, error) {
	works, err := listOf(r, paging.MaxSize, func(page paging.Request) (paging.Page[service.Work], error) {
		return w.svc.Works(r.ctx, page)
	})
	return page{"library", "Library", works}, err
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

// A passagePage is a chapter, verse by verse, or one passage with its analysis and its Citations.
type passagePage struct {
	*service.Passage
	Verses    []verse
	Pager     pager
	Cited     int // of a chapter without verse numbers
	Citations *list[service.Citation]
}

// A verse is a passage, and how many citations the dictionaries have of it.
type verse struct {
	*service.Passage
	Cited int
}

func (w *workbench) passage(r *request) (p page, err error) {
	data := &passagePage{}
	if r.Param("source") != "" {
		data.Passage, err = w.svc.PassageAt(r.ctx, r.Param("source"), r.Number("sentence"))
	} else {
		data.Passage, err = w.svc.Passage(r.ctx, r.Param("ref"))
	}
	if err != nil {
		return p, err
	}
	p = page{"passage", data.Ref, data}
	if data.Verse == "" && r.Param("source") == "" {
		return p, w.chapter(r, data)
	}
	data.Verses = []verse{{Passage: data.Passage}}
	if data.Verse != "" {
		data.Citations, err = w.citing(r, data.Ref)
	}
	return p, err
}

func (w *workbench) chapter(r *request, data *passagePage) error {
	verses, err := listOf(r, 30, func(page paging.Request) (paging.Page[*service.Passage], error) {
		return w.svc.Verses(r.ctx, r.Param("ref"), page)
	})
	if err != nil {
		return err
	}
	data.Pager = verses.Pager
	numbered := false
	for _, passage := range verses.Items {
		v := verse{Passage: passage}
		if v.Verse != "" {
			if v.Cited, err = w.timesCited(r, v.Ref); err != nil {
				return err
			}
			numbered = true
		}
		data.Verses = append(data.Verses, v)
	}
	if !numbered {
		data.Cited, err = w.timesCited(r, data.Chapter)
	}
	return err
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

// A wordPage is a written word of the corpus, and the words that it stands for.
type wordPage struct {
	Passage *service.Passage
	Token   library.Token
	Words   []corpusWord
}

type corpusWord struct {
	library.Word
	Gloss string
}

func (w *workbench) word(r *request) (p page, err error) {
	var data wordPage
	sentence, index := r.Number("sentence"), r.Number("word")
	if data.Passage, err = w.svc.PassageAt(r.ctx, r.Param("source"), sentence); err != nil {
		return p, err
	}
	for _, line := range data.Passage.Lines {
		at := slices.IndexFunc(line.Tokens, func(t library.Token) bool { return t.First <= index && index <= t.Last })
		if line.Sentence != sentence || at < 0 || index < 1 {
			continue
		}
		data.Token = line.Tokens[at]
		for _, word := range line.Words[data.Token.First-1 : data.Token.Last] {
			gloss, err := w.svc.Gloss(r.ctx, word.Lemma, isVerbal(word.UPOS))
			if err != nil {
				return p, err
			}
			data.Words = append(data.Words, corpusWord{word, gloss})
		}
		return page{"word", data.Token.Text.In(r.look.scheme), data}, nil
	}
	return p, fmt.Errorf("%w: the sentence has no word %d", service.ErrNotFound, index)
}

func isVerbal(upos string) bool { return upos == "VERB" || upos == "AUX" }

// Marked reports whether a token holds the word that the URL points at. A citation has the same method.
func (r *request) Marked(line library.Line, token library.Token) bool {
	word := r.Number("word")
	return token.First <= word && word <= token.Last && line.Sentence == r.Number("sentence")
}
