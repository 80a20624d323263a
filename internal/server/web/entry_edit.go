package web

import (
	"fmt"
	"html/template"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/publish"
	"nirukta/internal/service"
)

// An entryEditor is an entry part by part, each with a link that opens its form. The parameter "open"
// names the part: sense-3, grammar-1, add-1, citation-7, edge-1, edge-0 for a new one, or text.
// Fields hold Sanskrit in IAST, as the dictionary format does, and take Devanagari too.
type entryEditor struct {
	Now       service.LexemeRevision
	Edges     []lexicon.Edge
	Relations []lexicon.Relation
	Note      *proseRow
	Meanings  []meaningRow
	Idioms    []proseRow
	History   []revisionRow // newest first
}

type meaningRow struct {
	Number int
	Stem   script.Text
	Labels string
	Senses []proseRow
}

// A proseRow is a sense, the note or an idiom.
type proseRow struct {
	Number   int // of a sense
	Phrase   script.Text
	Shown    template.HTML
	Text     string    // of a sense, in the dictionary format
	Citation *citeForm // if one of its citations is open
}

type citeForm struct {
	Number int // from 1
	Label  string
}

type revisionRow struct {
	service.LexemeRevision
	Lost, Gained []string // lines
}

func (w *workbench) entryEditor(r *request, data *entryPage) (err error) {
	id, x := data.Lexeme.ID, &entryEditor{Relations: lexicon.Relations()}
	entry, err := w.svc.Entry(r.ctx, id)
	if err != nil {
		return err
	}
	if x.Now, err = w.svc.LexemeText(r.ctx, id, script.IAST); err != nil {
		return err
	}
	history, err := w.svc.LexemeHistory(r.ctx, id, script.IAST)
	if err != nil {
		return err
	}
	x.Edges, x.History = entry.Etymology, revisionRows(history)
	x.layOut(r, entry)
	data.Editor = x
	return nil
}

func (x *entryEditor) layOut(r *request, entry service.Entry) {
	here := r.look.url("/entry", "id", entry.ID, "view", "edit")
	printer := &entryPrinter{look: r.look, of: entry, citationURL: here.String() + "&open=citation-", editing: true}
	citations := entry.Citations()
	open := number(strings.TrimPrefix(r.Param("open"), "citation-"))
	row := func(write func()) (made proseRow) {
		before := printer.citations
		printer.Reset()
		write()
		made.Shown = template.HTML(printer.String())
		if before < open && open <= printer.citations {
			made.Citation = &citeForm{open, citations[open-1].Label}
		}
		return made
	}
	if len(entry.Note) > 0 {
		x.Note = new(row(func() { printer.prose(entry.Note) }))
	}
	senses := 0
	for i, meaning := range entry.Meanings {
		m := meaningRow{Number: i + 1, Stem: meaning.Role.Stem, Labels: strings.Join(publish.RoleLabels(meaning.Role), " ")}
		for _, sense := range meaning.Senses {
			senses++
			made := row(func() { printer.senseText(sense) })
			made.Number, made.Text = senses, dictfile.FormatSense(sense, script.IAST)
			m.Senses = append(m.Senses, made)
		}
		x.Meanings = append(x.Meanings, m)
	}
	for _, idiom := range entry.Idioms {
		made := row(func() { printer.prose(idiom.Text) })
		made.Phrase = idiom.Phrase
		x.Idioms = append(x.Idioms, made)
	}
}

func revisionRows(history []service.LexemeRevision) (rows []revisionRow) {
	for i, revision := range history {
		row := revisionRow{LexemeRevision: revision}
		if i > 0 {
			for _, line := range edit.Differences(history[i-1].Text, revision.Text) {
				if lost, ok := strings.CutPrefix(line, "< "); ok {
					row.Lost = append(row.Lost, lost)
				} else {
					row.Gained = append(row.Gained, strings.TrimPrefix(line, "> "))
				}
			}
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return rows
}

// operation reads the form of one part. "do" is the button that was pressed, and "n" the part's number.
func (r *request) operation() (edit.Operation, error) {
	n, text := number(r.Field("n")), strings.TrimSpace(r.Field("text"))
	switch r.Field("do") {
	case "sense":
		return edit.SetSense(n, text), nil
	case "add-sense":
		return edit.AddSense(n, text), nil
	case "remove-sense":
		return edit.RemoveSense(n), nil
	case "promote-sense":
		return edit.PromoteSense(n), nil
	case "grammar":
		return edit.SetGrammar(n, text), nil
	case "citation":
		return edit.CorrectCitation(n-1, text), nil
	case "remove-citation":
		return edit.CorrectCitation(n-1, ""), nil
	case "edge":
		return edit.ReplaceEdge(r.Field("old"), edit.EdgeChange{
			Parent: text, Relation: lexicon.Relation(r.Field("relation")),
			Affix: r.Field("affix"), Doubt: r.Field("doubt"), Note: r.Field("note"),
		}), nil
	case "remove-edge":
		return edit.RemoveEdge(r.Field("old")), nil
	case "text":
		return edit.Replace(r.Field("text")), nil
	case "restore":
		return edit.Restore(n), nil
	}
	return nil, fmt.Errorf("%q is not a change that an entry takes", r.Field("do"))
}

func (w *workbench) changeEntry(r *request, id string) (service.LexemeRevision, error) {
	operation, err := r.operation()
	if err != nil {
		return service.LexemeRevision{}, err
	}
	change := service.LexemeChange{Base: number(r.Field("base")), Comment: r.Field("comment"), From: script.IAST}
	saved, err := w.svc.EditLexeme(r.ctx, lexicon.ID(id), operation, change)
	return saved, overtaken(err, "this entry")
}

func (w *workbench) saveEntry(r *request) (page, error) {
	r.Here = r.Here.With("view", "edit", "saved", "")
	saved, err := w.changeEntry(r, r.Param("id"))
	if err != nil {
		return page{}, err
	}
	return r.redirect(r.Here.With("open", "", "part", r.Param("open"), "saved", saved.Number))
}

// A doubtPage is one of a dictionary's doubtful citations.
type doubtPage struct {
	Sources  []service.Source
	Citation *service.Citation
	Context  template.HTML // the sense that cites
	Base     int
	N, Total int
	Saved    *service.Citation // the one that has just been corrected, as it is now
}

func (w *workbench) doubtfulCitation(r *request) (p page, err error) {
	data := &doubtPage{N: max(r.Number("n"), 1)}
	p = page{"doubts", "Doubtful citations", data}
	if data.Sources, err = w.sourcesOf(r, service.Dictionary); err != nil || r.Param("source") == "" {
		return p, err
	}
	if r.Number("index") > 0 {
		saved, err := w.svc.Citations(r.ctx, lexicon.ID(r.Param("saved")), stretch(r.Number("index")-1, 1))
		if err == nil && len(saved.Nodes) > 0 { // or it has been changed again since
			data.Saved = &saved.Nodes[0]
		}
	}
	found, err := w.svc.DoubtfulCitations(r.ctx, r.Param("source"), r.Param("work"), stretch(data.N-1, 1))
	if data.Total = found.TotalCount; err != nil || len(found.Nodes) == 0 {
		return p, err
	}
	citation := &found.Nodes[0]
	entry, err := w.svc.Entry(r.ctx, citation.Lexeme.ID)
	if err != nil {
		return p, err
	}
	now, err := w.svc.LexemeText(r.ctx, entry.ID, script.IAST)
	data.Citation, data.Base, data.Context = citation, now.Number, r.look.citingProse(entry, citation.Index+1)
	return p, err
}

// correctCitation stays at the same place in the list, which a confirmed citation has left.
func (w *workbench) correctCitation(r *request) (page, error) {
	r.Here = r.Here.With("saved", "", "index", "")
	if _, err := w.changeEntry(r, r.Field("id")); err != nil {
		return page{}, err
	}
	index := r.Field("n")
	if r.Field("do") != "citation" {
		index = ""
	}
	return r.redirect(r.Here.With("saved", r.Field("id"), "index", index))
}

// preferDictionary puts one dictionary before the others.
func (w *workbench) preferDictionary(r *request) (page, error) {
	order, err := w.svc.DictionaryOrder(r.ctx)
	if err != nil {
		return page{}, err
	}
	others := slices.DeleteFunc(order, func(name string) bool { return name == r.Field("name") })
	if err := w.svc.SetDictionaryOrder(r.ctx, append([]string{r.Field("name")}, others...)); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here)
}
