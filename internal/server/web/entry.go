package web

import (
	"cmp"
	"errors"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/ancestry"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/service"
)

// An entryPage has the heading of an entry, and the fields of one of its views.
type entryPage struct {
	Lexeme   service.Lexeme
	Word     *service.Word
	Homonyms []*service.Word // its own too

	Columns     []column
	Ancestry    template.HTML
	AncestryOf  service.Lexeme
	Cognates    []service.CognateSet
	Descendants list[service.Descendant]
	Paradigms   []service.Paradigm
	Shown       int // among Paradigms
	Citations   list[service.Citation]
	Concordance *concordancePage
	Editor      *entryEditor
}

// Editable reports whether the entry is of a dictionary, and not of the word list that stands in for one.
func (p *entryPage) Editable() bool { return p.Lexeme.Source != service.BuiltinSource }

func generatedForms(table service.ParadigmTable) (forms []service.ParadigmForm) {
	for _, row := range table.Rows {
		for _, cell := range row.Cells {
			forms = append(forms, cell.Forms...)
		}
	}
	return slices.DeleteFunc(forms, func(f service.ParadigmForm) bool { return f.AttestedOnly })
}

// CommonRules returns the special rules that every form of a table has, for its caption.
func (*entryPage) CommonRules(table service.ParadigmTable) (rules []sandhi.Rule) {
	for i, form := range generatedForms(table) {
		if i == 0 {
			rules = slices.Clone(form.Rules)
		}
		rules = slices.DeleteFunc(rules, func(r sandhi.Rule) bool { return !slices.Contains(form.Rules, r) })
	}
	return rules
}

// Rules lists the special rules of the paradigm that is shown, each once.
func (p *entryPage) Rules() (rules []sandhi.Rule) {
	for _, table := range p.Paradigms[p.Shown].Tables {
		for _, form := range generatedForms(table) {
			rules = append(rules, form.Rules...)
		}
	}
	slices.SortFunc(rules, func(a, b sandhi.Rule) int {
		return cmp.Or(strings.Compare(a.Reference, b.Reference), strings.Compare(a.Name, b.Name))
	})
	return slices.Compact(rules)
}

// A column is what one dictionary says of a word.
type column struct {
	Source  service.Source
	Entries []columnEntry
}

type columnEntry struct {
	Lexeme   service.Lexeme
	Entry    service.Entry
	Prefixed []service.Lexeme // the verbs that a root makes with preverbs
}

func (w *workbench) entry(r *request) (p page, err error) {
	if r.Param("id") == "" && r.http.Method != http.MethodPost {
		return w.findEntry(r)
	}
	data := &entryPage{}
	if data.Lexeme, err = w.svc.Lexeme(r.ctx, lexicon.ID(r.Param("id"))); err != nil {
		return p, err
	}
	if data.Word, err = w.svc.WordOf(r.ctx, data.Lexeme.ID); err != nil {
		return p, err
	}
	if data.Homonyms, err = w.svc.Homonyms(r.ctx, data.Lexeme.ID); err != nil {
		return p, err
	}
	fill, known := map[string]func(*request, *entryPage) error{
		"": w.meanings, "descendants": w.descendants, "forms": w.paradigms,
		"citations": w.citations, "corpus": w.occurrences, "edit": w.entryEditor,
	}[r.Param("view")]
	if !known {
		return p, errNoPage
	}
	return page{"entry", data.Lexeme.In(r.look.scheme), data}, fill(r, data)
}

// findEntry leads from a lemma to its entry, or else to what look-up makes of it.
func (w *workbench) findEntry(r *request) (page, error) {
	found, err := w.svc.LemmaEntry(r.ctx, r.Param("word"), r.from, r.Param("verb") != "")
	if err != nil {
		return r.redirect(r.look.url("/dictionary", "q", r.Param("word"), "from", r.Param("from")))
	}
	return r.redirect(r.look.url("/entry", "id", found.ID, "view", r.Param("view")))
}

func (w *workbench) meanings(r *request, data *entryPage) (err error) {
	id := data.Lexeme.ID
	if data.Columns, err = w.columns(r, data); err != nil {
		return err
	}
	if data.Cognates, err = w.svc.Cognates(r.ctx, id); err != nil {
		return err
	}
	err = w.drawAncestry(r, data)
	children, childrenErr := w.svc.Descendants(r.ctx, id, 1, stretch(0, 18))
	data.Descendants = list[service.Descendant]{children.Nodes, pager{Total: children.TotalCount}}
	return errors.Join(err, childrenErr)
}

// drawAncestry draws that of the entry, or else that of the word's first entry that has one.
func (w *workbench) drawAncestry(r *request, data *entryPage) error {
	link := func(x service.Lexeme) string { return r.look.url("/entry", "id", x.ID).String() }
	for _, x := range append([]service.Lexeme{data.Lexeme}, data.Word.Lexemes...) {
		drawing, err := w.ancestry(r, x.ID, link)
		if err != nil {
			return err
		}
		if len(drawing.Edges) > 0 {
			var svg strings.Builder
			err = drawing.WriteSVG(&svg)
			data.Ancestry, data.AncestryOf = template.HTML(svg.String()), x // the drawing escapes its text
			return err
		}
	}
	return nil
}

// columns has the word's entries, dictionary by dictionary.
func (w *workbench) columns(r *request, data *entryPage) (columns []column, err error) {
	for _, x := range data.Word.Lexemes {
		i := slices.IndexFunc(columns, func(c column) bool { return c.Source.Name == x.Source })
		if i < 0 {
			source, err := w.svc.Source(r.ctx, x.Source)
			if err != nil {
				return nil, err
			}
			i, columns = len(columns), append(columns, column{Source: source})
		}
		entry, err := w.svc.Entry(r.ctx, x.ID)
		if err != nil {
			return nil, err
		}
		prefixed, err := w.prefixed(r, entry)
		if err != nil {
			return nil, err
		}
		columns[i].Entries = append(columns[i].Entries, columnEntry{x, entry, prefixed})
	}
	return columns, nil
}

func (w *workbench) prefixed(r *request, root service.Entry) (verbs []service.Lexeme, err error) {
	if root.Kind != lexicon.Root {
		return nil, nil
	}
	for start, more := 0, true; more; start += paging.MaxSize {
		children, err := w.svc.Descendants(r.ctx, root.ID, 1, stretch(start, paging.MaxSize))
		if err != nil {
			return nil, err
		}
		for _, child := range children.Nodes {
			if child.Relation == lexicon.Base && child.Lexeme.IsVerb() {
				verbs = append(verbs, child.Lexeme)
			}
		}
		more = children.PageInfo.HasNextPage
	}
	slices.SortStableFunc(verbs, func(a, b service.Lexeme) int { return script.Compare(a.Stem, b.Stem) })
	return verbs, nil
}

func (w *workbench) ancestry(r *request, id lexicon.ID, link func(service.Lexeme) string) (ancestry.Drawing, error) {
	ancestry, err := w.svc.Ancestry(r.ctx, id, lookup.AllDepths)
	return lookup.DrawAncestries([]service.Ancestry{ancestry}, r.look.output(), link), err
}

func (w *workbench) ancestrySVG(r *request) (page, error) {
	drawing, err := w.ancestry(r, lexicon.ID(r.Param("id")), nil)
	if err != nil {
		return page{}, err
	}
	return r.download("ancestry.svg", drawing.WriteSVG)
}

func (w *workbench) descendants(r *request, data *entryPage) (err error) {
	data.Descendants, err = listOf(r, 100, func(page paging.Request) (paging.Page[service.Descendant], error) {
		return w.svc.Descendants(r.ctx, data.Lexeme.ID, cmp.Or(r.Number("depth"), lookup.AllDepths), page)
	})
	return err
}

// paradigms shows the one that "paradigm" numbers, or else the first that has the stem and gender.
func (w *workbench) paradigms(r *request, data *entryPage) (err error) {
	data.Paradigms, err = w.svc.Paradigms(r.ctx, data.Lexeme.ID)
	if n := r.Number("paradigm"); n >= 1 && n <= len(data.Paradigms) {
		data.Shown = n - 1
		return err
	}
	stem := cmp.Or(script.Decode(r.Param("stem"), script.IAST), data.Lexeme.Stem).Canonical()
	gender := r.Param("gender")
	if own := strings.TrimSuffix(data.Word.Grammar, "."); gender == "" && len(own) == 1 {
		gender = own
	}
	hasGender := func(t service.ParadigmTable) bool { return strings.HasPrefix(t.Title, gender) }
	fits := func(p service.Paradigm) bool {
		return p.Lemma.Canonical() == stem && slices.ContainsFunc(p.Tables, hasGender)
	}
	alone := func(p service.Paradigm) bool { return gender != "" && fits(p) && p.Title == "noun" }
	if data.Shown = slices.IndexFunc(data.Paradigms, alone); data.Shown < 0 {
		data.Shown = max(0, slices.IndexFunc(data.Paradigms, fits))
	}
	return err
}

func (w *workbench) citations(r *request, data *entryPage) (err error) {
	data.Citations, err = listOf(r, 25, func(page paging.Request) (paging.Page[service.Citation], error) {
		return w.svc.Citations(r.ctx, data.Lexeme.ID, page)
	})
	return err
}

func (w *workbench) occurrences(r *request, data *entryPage) (err error) {
	req := r.concordanceOf(data.Word.Stem.SLP1(), script.SLP1)
	req.LemmaID = data.Word.LemmaID
	data.Concordance, err = w.findOccurrences(r, req)
	return err
}

func (w *workbench) citation(r *request) (page, error) {
	n := max(r.Number("n"), 1)
	found, err := w.svc.Citations(r.ctx, lexicon.ID(r.Param("id")), stretch(n-1, 1))
	if err != nil {
		return page{}, err
	}
	if len(found.Nodes) == 0 {
		return page{}, fmt.Errorf("%w: the entry has no citation %d", service.ErrNotFound, n)
	}
	return page{"citation", found.Nodes[0].Label, found.Nodes[0]}, nil
}

// entryText shows one dictionary's entry alone, to be opened in place.
func (w *workbench) entryText(r *request) (p page, err error) {
	var data columnEntry
	if data.Lexeme, err = w.svc.Lexeme(r.ctx, lexicon.ID(r.Param("id"))); err != nil {
		return p, err
	}
	data.Entry, err = w.svc.Entry(r.ctx, data.Lexeme.ID)
	if err != nil {
		return p, err
	}
	return page{"entry-text", data.Lexeme.In(r.look.scheme), data}, nil
}
