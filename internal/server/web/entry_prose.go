package web

import (
	"html"
	"html/template"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/outline"
	"nirukta/internal/lexicon/publish"
	"nirukta/internal/service"
)

// entry sets the text of an entry. It is no template because a great root has thousands of spans.
func (l look) entry(e columnEntry) template.HTML {
	p := l.printer(e.Entry)
	p.prefixed = len(e.Prefixed) > 0
	publish.Walk(e.Entry.Entry, p)
	return template.HTML(p.String())
}

func (l look) printer(e service.Entry) *entryPrinter {
	return &entryPrinter{look: l, of: e, citationURL: l.url("/entry/citation", "id", e.ID).String() + "&n="}
}

// citingProse sets the paragraph of an entry that has its nth citation, and marks that.
func (l look) citingProse(e service.Entry, n int) template.HTML {
	p := l.printer(e)
	all := []lexicon.Prose{e.Note}
	for _, meaning := range e.Meanings {
		for _, sense := range meaning.Senses {
			paragraphs := p.paragraphs(sense)
			for _, paragraph := range paragraphs {
				all = append(all, paragraph.Text)
			}
			if paragraphs == nil {
				all = append(all, sense.Text)
			}
		}
	}
	for _, idiom := range e.Idioms {
		phrase := lexicon.Prose{{Kind: lexicon.SanskritSpan, Sanskrit: idiom.Phrase}, {Kind: lexicon.TextSpan, Text: " "}}
		all = append(all, append(phrase, idiom.Text...))
	}
	for p.marked = n; p.citations < n && len(all) > 0; all = all[1:] {
		p.Reset()
		p.prose(all[0])
	}
	return template.HTML(p.String())
}

// An entryPrinter is the [publish.Printer] of the workbench.
type entryPrinter struct {
	strings.Builder
	look
	of          service.Entry
	citationURL string
	citations   int  // so far
	marked      int  // the citation to mark, from 1
	editing     bool // a citation leads to its form, and not to its passage
	prefixed    bool // the page lists the verbs with preverbs itself
}

func (p *entryPrinter) raw(markup string)           { p.WriteString(markup) }
func (p *entryPrinter) text(text string)            { p.WriteString(html.EscapeString(text)) }
func (p *entryPrinter) word(text script.Text)       { p.raw(string(p.sanskrit(text))) }
func (p *entryPrinter) wrap(open, text, end string) { p.raw(open + html.EscapeString(text) + end) }

// line writes a labelled paragraph of n items.
func (p *entryPrinter) line(label string, n int, item func(i int)) {
	p.wrap(`<p class="aside"><span class="label">`, label, `</span> `)
	for i := range n {
		if i > 0 {
			p.raw(", ")
		}
		item(i)
	}
	p.raw("</p>")
}

// linked puts what write writes in a link, if ref leads anywhere.
func (p *entryPrinter) linked(ref *lexicon.Ref, write func()) {
	if ref != nil && ref.Key != "" {
		p.wrap(`<a href="`, p.url("/entry", "id", lexicon.NewID(p.of.Source, ref.Key)).String(), `">`)
		defer p.raw("</a>")
	}
	write()
}

func (p *entryPrinter) ref(ref lexicon.Ref) {
	p.linked(&ref, func() { p.raw(string(p.headword(ref.Head, ref.Root, ref.Homonym))) })
}

func (p *entryPrinter) prose(prose lexicon.Prose) {
	for _, s := range prose {
		switch {
		case s.Kind == lexicon.CitationSpan:
			p.citation(s.Text)
		case s.Kind == lexicon.EmphasisSpan:
			p.wrap("<i>", s.Text, "</i>")
		case s.Kind == lexicon.AbbreviationSpan && s.Detail != "":
			p.wrap(`<abbr title="`, s.Detail, `">`)
			p.wrap("", s.Text, "</abbr>")
		case s.Kind == lexicon.SanskritSpan, s.Kind == lexicon.ReferenceSpan && s.Text == "":
			p.linked(s.Ref, func() { p.word(s.Sanskrit) })
		default:
			p.linked(s.Ref, func() { p.text(s.Text) })
		}
	}
}

func (p *entryPrinter) citation(label string) {
	p.citations++
	n := strconv.Itoa(p.citations)
	switch {
	case p.citations == p.marked:
		p.wrap("<mark>", label, "</mark>")
		return
	case p.editing:
		p.raw(`<a class="cite" id="citation-` + n + `" `)
	default:
		p.raw(`<a class="cite" data-excerpt `)
	}
	p.wrap(`href="`, p.citationURL+n, `">`)
	p.wrap("", label, "</a>")
}

func (p *entryPrinter) Open(*lexicon.Entry)  {}
func (p *entryPrinter) Close(*lexicon.Entry) {}

func (p *entryPrinter) Variants(variants []script.Text) {
	p.line("also", len(variants), func(i int) { p.word(variants[i]) })
}

func (p *entryPrinter) See(refs []lexicon.Ref) {
	p.line("see", len(refs), func(i int) { p.ref(refs[i]) })
}

func (p *entryPrinter) Etymology(edges []lexicon.Edge) {
	p.line("from", len(edges), func(i int) {
		if p.ref(edges[i].Parent); edges[i].Affix != "" {
			p.raw(" + ")
			p.word(script.Decode(edges[i].Affix, script.IAST))
		}
		if edges[i].Doubt != "" {
			p.wrap(" (", edges[i].Doubt, ")")
		}
		if edges[i].Evidence == lexicon.Inferred {
			p.raw(" (inferred)")
		}
	})
}

func (p *entryPrinter) Note(note lexicon.Prose) {
	p.raw(`<p class="aside">`)
	p.prose(note)
	p.raw("</p>")
}

// OpenMeaning makes the gender or the class a link to the paradigm.
func (p *entryPrinter) OpenMeaning(_ int, role lexicon.Role) {
	p.raw(`<div class="meaning"><p class="role">`)
	if !role.Stem.IsZero() {
		p.word(role.Stem)
		p.raw(" ")
	}
	labels := strings.Join(publish.RoleLabels(role), " ")
	if labels != "" && role.Part != lexicon.Indeclinable {
		to := p.url("/entry", "id", p.of.ID, "view", "forms", "stem", role.Stem)
		if len(role.Genders) == 1 {
			to = to.With("gender", role.Genders[0])
		}
		p.wrap(`<a title="Show the paradigm" href="`, to.String(), `">`)
		p.wrap("", labels, "</a>")
	} else {
		p.text(labels)
	}
	if !role.Feminine.IsZero() {
		p.raw(" f. ")
		p.word(role.Feminine)
	}
	if role.Position != "" {
		p.wrap(" ", role.Position, "")
	}
	p.raw(`</p><ol>`)
}

func (p *entryPrinter) Sense(_, _ int, sense lexicon.Sense) {
	p.raw("<li>")
	p.senseText(sense)
	p.raw("</li>")
}

func (p *entryPrinter) paragraphs(sense lexicon.Sense) []outline.Paragraph {
	if !p.of.Kind.IsVerb() {
		return nil
	}
	return outline.Paragraphs(sense.Text)
}

func (p *entryPrinter) senseText(sense lexicon.Sense) {
	if sense.Field != "" {
		p.wrap(`<span class="label">`, sense.Field, "</span> ")
	}
	if sense.Name != "" {
		p.wrap("<b>", sense.Name, "</b> ")
	}
	paragraphs := p.paragraphs(sense)
	for _, paragraph := range paragraphs {
		p.wrap(`<p class="of-`, string(paragraph.Kind), `">`)
		p.prose(paragraph.Text)
		p.raw("</p>")
	}
	if paragraphs == nil {
		p.prose(sense.Text)
	}
}

func (p *entryPrinter) CloseMeaning() { p.raw("</ol></div>") }

func (p *entryPrinter) Preverbs(preverbs []script.Text) {
	if !p.prefixed {
		p.line("with", len(preverbs), func(i int) { p.word(preverbs[i]) })
	}
}

func (p *entryPrinter) Idiom(_ int, idiom lexicon.Idiom) {
	p.raw(`<p class="idiom"><b>`)
	p.word(idiom.Phrase)
	p.raw("</b> ")
	p.prose(idiom.Text)
	p.raw("</p>")
}

func (p *entryPrinter) Cognates(cognates []lexicon.Cognate) {
	p.line("compare", len(cognates), func(i int) {
		p.wrap("", cognates[i].Language, " ")
		p.wrap("<i>", cognates[i].Form, "</i>")
	})
}
