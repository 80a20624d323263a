package web

import (
	"html"
	"html/template"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
	"nirukta/internal/service"
)

// entry sets the text of an entry. It is no template because a great root has thousands of spans.
func (l look) entry(e service.Entry) template.HTML {
	p := &entryPrinter{look: l, of: e, citationURL: l.url("/entry/citation", "id", e.ID).String() + "&n="}
	publish.Walk(e.Entry, p)
	return template.HTML(p.String())
}

// An entryPrinter is the [publish.Printer] of the workbench.
type entryPrinter struct {
	strings.Builder
	look
	of          service.Entry
	citationURL string
	citations   int // so far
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
			p.citations++
			p.wrap(`<a class="cite" data-excerpt href="`, p.citationURL+strconv.Itoa(p.citations), `">`)
			p.wrap("", s.Text, "</a>")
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
	if sense.Field != "" {
		p.wrap(`<span class="label">`, sense.Field, "</span> ")
	}
	if sense.Name != "" {
		p.wrap("<b>", sense.Name, "</b> ")
	}
	p.prose(sense.Text)
	p.raw("</li>")
}

func (p *entryPrinter) CloseMeaning() { p.raw("</ol></div>") }

func (p *entryPrinter) Preverbs(preverbs []script.Text) {
	p.line("with", len(preverbs), func(i int) { p.word(preverbs[i]) })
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
