package publish

import (
	"cmp"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// TEI writes a dictionary as TEI Lex-0. Each meaning is a sense that has the role as its grammar and
// holds the senses proper; an idiom is a related entry.
func TEI(ctx context.Context, w io.Writer, d Dictionary) error {
	p := &teiPrinter{language: ` xml:lang="` + languageTag(d.Scheme) + `"`}
	p.setter = setter{d, typeface{
		escape:       escapeXML,
		sanskrit:     wrap("<seg"+p.language+">", "</seg>"),
		emphasis:     wrap(`<hi rend="italic">`, "</hi>"),
		abbreviation: func(short, _ string) string { return short },
		citation:     wrap(`<ref type="bibliography">`, "</ref>"),
		link: func(shown string, to lexicon.Key) string {
			return `<ref type="entry" target="#` + anchor(to) + `">` + shown + "</ref>"
		},
		superscript: wrap(`<hi rend="superscript">`, "</hi>"),
	}, NewOutput(w)}
	p.out.Put(xml.Header, fmt.Sprintf(teiHeader, escapeXML(d.Title), escapeXML(cmp.Or(d.Credit, "No terms are stated.")),
		languageTag(d.Scheme), workingLanguage(d.Style)))
	if err := Grind(ctx, d, p, p.out); err != nil {
		return err
	}
	p.out.Put("</body></text>\n</TEI>\n")
	return p.out.Flush()
}

const teiHeader = `<TEI xmlns="http://www.tei-c.org/ns/1.0" type="lex-0">
<teiHeader>
  <fileDesc>
    <titleStmt><title>%s</title></titleStmt>
    <publicationStmt><publisher/><availability><p>%s</p></availability></publicationStmt>
  </fileDesc>
  <profileDesc><langUsage>
    <language ident="%s" role="objectLanguage">Sanskrit</language>
    <language ident="%s" role="workingLanguage"/>
  </langUsage></profileDesc>
</teiHeader>
<text><body>
`

func escapeXML(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder does not fail
	return b.String()
}

type teiPrinter struct {
	setter
	language       string // the attribute
	entry, meaning string // their ids
}

func (p *teiPrinter) form(kind string, t script.Text) string {
	return `<form type="` + kind + `"><orth>` + escapeXML(t.In(p.Scheme)) + "</orth></form>"
}

// element writes an element with a type, unless its text is empty.
func element(name, kind, text string) string {
	if text == "" {
		return ""
	}
	return "<" + name + ` type="` + kind + `">` + escapeXML(text) + "</" + name + ">"
}

func (p *teiPrinter) Open(e *lexicon.Entry) {
	p.entry = anchor(e.Key)
	p.out.Put(`<entry xml:id="`, p.entry, `"`, p.language, ` type="mainEntry"`)
	if e.Homonym > 0 {
		p.out.Put(` n="`, strconv.Itoa(e.Homonym), `"`)
	}
	if e.LemmaID != 0 {
		p.out.Put(corresp("dcs-lemma-id", e.LemmaID))
	}
	p.out.Put(">\n  ", p.form("lemma", e.Head), "\n")
	if !e.Printed.IsZero() {
		p.out.Put("  ", p.form("variant", e.Printed), "\n")
	}
	if e.Kind == lexicon.Root || e.Kind == lexicon.Affix {
		p.out.Put("  <gramGrp>", element("gram", "pos", string(e.Kind)), "</gramGrp>\n")
	}
}

func (p *teiPrinter) Variants(variants []script.Text) {
	for _, variant := range variants {
		p.out.Put("  ", p.form("variant", variant), "\n")
	}
}

func (p *teiPrinter) crossReference(ref lexicon.Ref, to lexicon.Key) string {
	target := ""
	if to != "" {
		target = ` target="#` + anchor(to) + `"`
	}
	return `<xr type="related"><ref type="entry"` + target + ">" + escapeXML(ref.In(p.Scheme)) + "</ref></xr>"
}

func (p *teiPrinter) See(refs []lexicon.Ref) {
	for _, ref := range refs {
		p.out.Put("  ", p.crossReference(ref, p.target(ref)), "\n")
	}
}

func (p *teiPrinter) Etymology(edges []lexicon.Edge) {
	p.out.Put("  <etym>\n")
	for _, edge := range edges {
		p.out.Put(`    <cit type="etymon" subtype="`, string(edge.Relation), `"`, p.language)
		if edge.Doubt != "" {
			p.out.Put(` cert="low"`)
		}
		p.out.Put(">", p.form("lemma", edge.Parent.Head), p.crossReference(edge.Parent, edge.Parent.Key),
			element("note", "affix", edge.Affix), element("note", "evidence", strings.ToLower(string(edge.Evidence))),
			element("note", "doubt", edge.Doubt), element("note", "particulars", edge.Note), "</cit>\n")
	}
	p.out.Put("  </etym>\n")
}

func (p *teiPrinter) Note(note lexicon.Prose) {
	p.out.Put(`  <note type="etymology">`, p.prose(note), "</note>\n")
}

func (p *teiPrinter) OpenMeaning(nth int, role lexicon.Role) {
	p.meaning = p.entry + "..m" + strconv.Itoa(nth)
	p.out.Put(`  <sense xml:id="`, p.meaning, `">`)
	grammar := element("gram", "pos", string(role.Part)) +
		joinEach(role.Genders, "", func(g lexicon.Gender) string { return element("gram", "gender", string(g)+".") }) +
		joinEach(role.Classes, "", func(c lexicon.VerbClass) string { return element("gram", "inflectionType", ClassLabel(c)) })
	if grammar != "" {
		p.out.Put("<gramGrp>", grammar, "</gramGrp>")
	}
	for _, stem := range []script.Text{role.Stem, role.Feminine} {
		if !stem.IsZero() {
			p.out.Put(p.form("inflected", stem))
		}
	}
	p.out.Put(element("usg", "hint", role.Position), "\n")
}

func (p *teiPrinter) Sense(nth, _ int, sense lexicon.Sense) {
	n := strconv.Itoa(nth)
	p.out.Put(`    <sense xml:id="`, p.meaning, ".", n, `" n="`, n, `"`, corresp("dcs-word-sem", sense.WordSem...), ">",
		element("usg", "domain", sense.Field), element("lbl", "name", sense.Name), p.definition(sense.Text), "</sense>\n")
}

// corresp returns the attribute that points to some numbers of the Digital Corpus of Sanskrit, or "".
func corresp(prefix string, numbers ...int) string {
	if len(numbers) == 0 {
		return ""
	}
	return ` corresp="` + joinEach(numbers, " ", func(n int) string { return prefix + ":" + strconv.Itoa(n) }) + `"`
}

// definition writes prose, and then each citation in it as an example.
func (p *teiPrinter) definition(prose lexicon.Prose) string {
	var b strings.Builder
	b.WriteString(`<def xml:lang="` + workingLanguage(p.Style) + `">` + p.prose(prose) + "</def>")
	for _, span := range prose {
		if span.Kind != lexicon.CitationSpan {
			continue
		}
		b.WriteString(`<cit type="example">`)
		if !span.Sanskrit.IsZero() {
			b.WriteString("<quote>" + escapeXML(span.Sanskrit.In(p.Scheme)) + "</quote>")
		}
		b.WriteString("<bibl>" + escapeXML(strings.TrimSpace(span.Detail+" "+span.Text)) + "</bibl></cit>")
	}
	return b.String()
}

func (p *teiPrinter) CloseMeaning() { p.out.Put("  </sense>\n") }

func (p *teiPrinter) Preverbs(preverbs []script.Text) {
	p.out.Put(`  <note type="preverbs">`, joinEach(preverbs, ", ", p.word), "</note>\n")
}

func (p *teiPrinter) Idiom(nth int, idiom lexicon.Idiom) {
	id := p.entry + "..i" + strconv.Itoa(nth)
	p.out.Put(`  <entry xml:id="`, id, `"`, p.language, ` type="relatedEntry">`, p.form("lemma", idiom.Phrase),
		`<sense xml:id="`, id, `.1">`, p.definition(idiom.Text), "</sense></entry>\n")
}

func (p *teiPrinter) Cognates(cognates []lexicon.Cognate) {
	p.out.Put("  <etym>\n")
	for _, c := range cognates {
		p.out.Put(`    <cit type="cognate" xml:lang="und"><lang>`, escapeXML(c.Language), `</lang><form type="lemma"><orth>`, escapeXML(c.Form), "</orth></form>")
		if c.Gloss != "" {
			p.out.Put("<gloss>", escapeXML(c.Gloss), "</gloss>")
		}
		p.out.Put("</cit>\n")
	}
	p.out.Put("  </etym>\n")
}

func (p *teiPrinter) Close(e *lexicon.Entry) {
	if places := element("note", "record", e.Record) + element("note", "page", e.Page); places != "" {
		p.out.Put("  ", places, "\n")
	}
	p.out.Put("</entry>\n")
}
