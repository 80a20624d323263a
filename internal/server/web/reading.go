package web

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service"
)

// versesToAPage are sent at once. The page's script then asks for the pages that follow.
const versesToAPage = 30

// A readingPage is a chapter, a verse or a pasted text.
type readingPage struct {
	*interlinear.Text
	Pager     pager
	Base      link   // the text, with nothing chosen in it
	Chosen    string // the position of a token
	Panel     *panel
	Glosses   bool
	Doubtful  []string       // positions, on this page
	Cited     map[string]int // by reference: how many citations the dictionaries have of it
	Citations *list[service.Citation]
}

// selection returns the page of a text that the address names.
func (r *request) selection() interlinear.Selection {
	return interlinear.Selection{
		Text: strings.TrimSpace(r.Param("text")), From: r.from,
		Source: r.Param("source"), Sentence: r.Number("sentence"), Ref: r.Param("ref"),
		Page: new(r.page(versesToAPage)),
	}
}

// textLink returns the page of the text that the address names, with nothing chosen in it.
func (r *request) textLink() link {
	if r.selection().Text != "" {
		return r.look.url("/read", "text", r.Param("text"), "from", r.Param("from"), "page", r.Param("page"))
	}
	return r.look.url("/library/passage", "ref", r.Param("ref"), "source", r.Param("source"),
		"sentence", r.Param("sentence"), "page", r.Param("page"))
}

// chosenToken returns the position that "at" gives, or that of the corpus's word that "word" counts.
func (r *request) chosenToken(text *interlinear.Text) string {
	for _, line := range text.Lines() {
		for i := range line.Tokens {
			token := &line.Tokens[i]
			counted := r.Param("at") == "" && line.Sentence == r.Number("sentence") && token.Holds(r.Number("word"))
			if len(token.Words) > 0 && (counted || token.At == r.Param("at")) {
				return token.At
			}
		}
	}
	return ""
}

func (w *workbench) reading(r *request) (p page, err error) {
	text, err := w.svc.ReadText(r.ctx, r.selection())
	if err != nil {
		if r.selection().Text != "" {
			p = page{"reader", "Reader", nil} // which keeps what was pasted
		}
		return p, err
	}
	if text.Ref != "" && !text.Whole && text.TotalCount == 1 && r.Number("page") > 1 { // a verse's pages are its citations'
		return r.redirect(r.look.url("/library/citations", "ref", text.Ref, "page", r.Param("page")))
	}
	data := &readingPage{Text: text, Base: r.textLink(), Chosen: r.chosenToken(text)}
	data.Pager = r.pager(text.TotalCount, versesToAPage)
	data.Pager.Here = data.Base
	wanted := cmp.Or(r.Param("glosses"), r.Cookie("glosses"))
	data.Glosses = wanted == "on" || wanted == "" && !text.Whole
	for _, line := range text.Lines() {
		for _, token := range line.Tokens {
			if token.Doubtful() {
				data.Doubtful = append(data.Doubtful, token.At)
			}
		}
	}
	p = page{"reading", cmp.Or(text.Ref, "Reader"), data}
	if data.Chosen != "" {
		if data.Panel, err = w.panel(r, data.Chosen); err != nil {
			return p, err
		}
	}
	return p, w.countCitations(r, data)
}

// HasWords reports whether any of the text is Sanskrit.
func (p *readingPage) HasWords() bool {
	for _, line := range p.Lines() {
		for _, token := range line.Tokens {
			if len(token.Words) > 0 {
				return true
			}
		}
	}
	return false
}

// TokenLink leads to a token for a browser that runs no script. In a pasted text it leads to the
// token's line alone, or else each link would hold the whole text.
func (p *readingPage) TokenLink(line interlinear.Line) string {
	if p.Ref == "" {
		return p.Base.With("text", line.Text, "from", "iast", "page", "").String() + "&at=0."
	}
	return p.Base.String() + "&at=" + strconv.Itoa(line.Sentence) + "."
}

// countCitations lists those of one verse. It counts those of several only for "cited=1", which the
// page's script asks for afterwards, because that can take longer than all the rest.
func (w *workbench) countCitations(r *request, data *readingPage) (err error) {
	if data.Ref == "" {
		return nil
	}
	if !data.Whole && data.TotalCount == 1 {
		if len(data.Verses) == 1 && data.Verses[0].Number != "" {
			data.Citations, err = w.citing(r, data.Ref)
			data.Citations.Pager.Here = r.look.url("/library/citations", "ref", data.Ref)
		}
		return err
	}
	data.Cited = map[string]int{}
	for _, verse := range data.Verses {
		if verse.Number != "" && r.Param("cited") != "" {
			if data.Cited[verse.Ref], err = w.timesCited(r, verse.Ref); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *workbench) exportText(r *request) (page, error) {
	format, err := interlinear.FindFormat(r.Param("format"))
	if err != nil {
		return page{}, err
	}
	all := r.selection()
	all.Page = nil
	text, err := w.svc.ReadText(r.ctx, all)
	if err != nil {
		return page{}, err
	}
	name := strings.NewReplacer(", ", "-", " ", "-").Replace(cmp.Or(text.Ref, "text")) + format.Extension
	return r.download(name, func(out io.Writer) error { return format.Write(out, text, r.look.output()) })
}
