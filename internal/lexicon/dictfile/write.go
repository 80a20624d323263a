package dictfile

import (
	"context"
	"io"
	"strconv"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/publish"
)

// Write writes a whole dictionary, in the order of its source.
func Write(ctx context.Context, w io.Writer, d publish.Dictionary) error {
	p := newPrinter(w, d.Scheme, d.Bind)
	p.out.Put(signature, ": ", escape(d.Title, ""), "\n")
	if d.Credit != "" {
		p.out.Put("credit: ", escape(d.Credit, ""), "\n")
	}
	if d.Style != lexicon.OwnStyle {
		p.out.Put("style: ", string(d.Style), "\n")
	}
	p.out.Put("script: ", p.scheme.String(), "\n")
	p.between = "\n"
	if err := publish.Grind(ctx, d, p, p.out); err != nil {
		return err
	}
	return p.out.Flush()
}

// FormatEntry returns one entry as [ParseEntry] reads it. A reference keeps its key unless bind,
// which may be nil, finds the same entry without it.
func FormatEntry(e *lexicon.Entry, scheme script.Scheme, bind func(lexicon.Ref) (lexicon.Key, bool)) string {
	var b strings.Builder
	p := newPrinter(&b, scheme, bind)
	publish.Walk(e, p)
	_ = p.out.Flush() // a Builder does not fail
	return b.String()
}

type printer struct {
	notation
	out     *publish.Output
	bind    func(lexicon.Ref) (lexicon.Key, bool)
	between string // goes before each entry
}

func newPrinter(w io.Writer, scheme script.Scheme, bind func(lexicon.Ref) (lexicon.Key, bool)) *printer {
	if scheme == script.Auto {
		scheme = script.IAST
	}
	return &printer{notation: notation{scheme, map[string]string{}}, out: publish.NewOutput(w), bind: bind}
}

// line writes "keyword: value" if there is a value.
func (p *printer) line(keyword, value string) {
	if value != "" {
		p.out.Put("  ", keyword, ": ", value, "\n")
	}
}

func (p *printer) sanskrit(t script.Text) string { return writeSanskrit(t, p.scheme) }

func (p *printer) words(texts []script.Text) string {
	words := make([]string, len(texts))
	for i, t := range texts {
		if words[i] = p.sanskrit(t); t.IsZero() {
			words[i] = exactMark
		}
	}
	return strings.Join(words, ", ")
}

func (p *printer) ref(ref lexicon.Ref) string {
	if p.bind != nil && ref.Key != "" {
		loose := ref
		loose.Key = ""
		if key, ok := p.bind(loose); ok && key == ref.Key {
			ref = loose
		}
	}
	return writeRef(ref, p.scheme)
}

// declare writes the abbreviations that e is the first to use.
func (p *printer) declare(e *lexicon.Entry) {
	for span := range e.Spans() {
		if _, known := p.abbreviations[span.Text]; span.Kind == lexicon.AbbreviationSpan && span.Detail != "" && !known {
			p.abbreviations[span.Text] = span.Detail
			p.out.Put("abbreviation: ", field(span.Text), " | ", field(span.Detail), "\n")
		}
	}
}

func (p *printer) Open(e *lexicon.Entry) {
	p.out.Put(p.between)
	p.declare(e)
	ref := e.Ref()
	if ref.Key == lexicon.NewKey(e.Head, e.Homonym, 1) {
		ref.Key = ""
	}
	inHead := e.Printed != e.Head && !e.Head.IsZero() && bareHead(e.Printed) == e.Head
	if inHead {
		ref.Head = e.Printed
	}
	head := writeRef(ref, p.scheme)
	if head[0] == '#' || !isHead(head) {
		head = numbered([]rune(head)[0]) + string([]rune(head)[1:])
	}
	p.out.Put(head, "\n")
	if !inHead && (!e.Printed.IsZero() || bareHead(e.Head) != e.Head) {
		p.out.Put(strings.TrimRight("  printed: "+p.sanskrit(e.Printed), " "), "\n")
	}
	if e.Kind != evidentKind(e, ref.Root) {
		p.line("kind", string(e.Kind))
	}
	if e.LemmaID != 0 {
		p.line(lemmaWord, strconv.Itoa(e.LemmaID))
	}
}

func (p *printer) Variants(variants []script.Text) { p.line("variant", p.words(variants)) }

func (p *printer) See(refs []lexicon.Ref) {
	words := make([]string, len(refs))
	for i, ref := range refs {
		words[i] = p.ref(ref)
	}
	p.line("see", strings.Join(words, ", "))
}

// Etymology puts edges that differ only in their parents on one line.
func (p *printer) Etymology(edges []lexicon.Edge) {
	alike := func(a, b lexicon.Edge) bool {
		a.Parent = b.Parent
		return a == b
	}
	for len(edges) > 0 {
		edge := edges[0]
		var parents []string
		for ; len(edges) > 0 && alike(edges[0], edge); edges = edges[1:] {
			parents = append(parents, p.ref(edges[0].Parent))
		}
		value := strings.Join(parents, ", ") + labelled(" + ", edge.Affix) + labelled("; doubt: ", edge.Doubt)
		if edge.Evidence != lexicon.Stated {
			value += labelled("; evidence: ", strings.ToLower(string(edge.Evidence)))
		}
		word := string(edge.Relation)
		if edge.Relation == lexicon.Derived {
			word = fromWord
		}
		p.line(word, value+labelled("; note: ", edge.Note))
	}
}

// labelled writes a value that stands between semicolons, if there is one.
func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + escape(value, ";")
}

func (p *printer) Note(note lexicon.Prose) { p.line("note", p.writeProse(note)) }

func (p *printer) OpenMeaning(_ int, role lexicon.Role) {
	labels := publish.RoleLabels(role)
	if role.Part == "" {
		labels = append([]string{noPart}, labels...)
	} else if role.Part == lexicon.Noun && len(role.Genders) > 0 && len(role.Classes) > 0 {
		labels = append([]string{string(role.Part)}, labels...)
	}
	p.out.Put("  ", strings.Join(labels, " "))
	if !role.Stem.IsZero() {
		p.out.Put(" <", p.sanskrit(role.Stem), ">")
	}
	if !role.Feminine.IsZero() {
		p.out.Put("; feminine: ", p.sanskrit(role.Feminine))
	}
	p.out.Put(labelled("; position: ", role.Position), "\n")
}

func (n notation) writeSense(sense lexicon.Sense) string {
	text := n.writeProse(sense.Text)
	if sense.Name != "" {
		text = field(sense.Name) + " | " + text
	}
	if sense.Name != "" || sense.Field != "" {
		text = strings.TrimLeft(field(sense.Field)+" | "+text, " ")
	}
	return text
}

func (p *printer) Sense(_, _ int, sense lexicon.Sense) {
	p.out.Put(strings.TrimRight("    - "+p.writeSense(sense), " "), "\n")
	numbers := make([]string, len(sense.WordSem))
	for i, n := range sense.WordSem {
		numbers[i] = strconv.Itoa(n)
	}
	p.line("    "+senseWord, strings.Join(numbers, ", "))
	for _, c := range sense.Cues {
		p.cue(c)
	}
}

func (p *printer) CloseMeaning() {}

func (p *printer) Preverbs(preverbs []script.Text) { p.line("preverbs", p.words(preverbs)) }

func (p *printer) Idiom(_ int, idiom lexicon.Idiom) {
	p.line("idiom", p.sanskrit(idiom.Phrase)+" | "+p.writeProse(idiom.Text))
}

func (p *printer) Cognates(cognates []lexicon.Cognate) {
	for _, c := range cognates {
		p.line("cognate", escape(c.Language, "|")+" | "+bars(escape(c.Form, "|"), escape(c.Gloss, "|")))
	}
}

func (p *printer) Close(e *lexicon.Entry) {
	if e.Level > 0 {
		p.line("level", strconv.Itoa(e.Level))
	}
	p.line("record", escape(e.Record, ""))
	p.line("page", escape(e.Page, ""))
}
