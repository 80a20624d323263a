package cologne

import (
	_ "embed"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

//go:embed words.txt
var wordTables string

// A writer turns tokens into prose, with the abbreviations of one dictionary.
type writer struct {
	style         lexicon.Style
	abbreviations map[string]string
	fields        map[string]string
	languages     map[string]string
}

func newWriter(style lexicon.Style) *writer {
	w := &writer{style, map[string]string{}, map[string]string{}, map[string]string{}}
	language := "English"
	if style == lexicon.Grassmann {
		language = "German"
	}
	sections := map[string]map[string]string{
		language: w.abbreviations, string(style): w.abbreviations, "fields": w.fields, "languages": w.languages,
	}
	for _, row := range ruletable.Read("words.txt", wordTables) {
		if into := sections[row.Section]; into != nil {
			for short := range strings.SplitSeq(row.Cell(1), ",") {
				into[strings.TrimSpace(short)] = row.Cell(0)
			}
		}
	}
	return w
}

// prose returns the tokens as prose, with spaces evened out and loose punctuation off the ends.
func (w *writer) prose(tokens []token) lexicon.Prose {
	tokens = withParts(skipBlank(tokens))
	p := make(lexicon.Prose, 0, len(tokens))
	var run strings.Builder // text that is not yet a span
	kind, spaced := lexicon.TextSpan, true
	flush := func() {
		if last := len(p) - 1; last >= 0 && p[last].Kind == kind {
			p[last].Text += run.String()
		} else if run.Len() > 0 {
			p = append(p, lexicon.Span{Kind: kind, Text: run.String()})
		}
		run.Reset()
	}
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		span, marked := w.span(tokens, i)
		if marked {
			if t.kind == sanskrit && span.Kind == lexicon.SanskritSpan {
				span.Sanskrit, i = joinLines(tokens, i)
			}
			flush()
			if span.Kind == lexicon.CitationSpan && w.style == lexicon.Apte {
				span.Sanskrit = quoted(p)
			}
			p, spaced = append(p, span), false
			continue
		}
		next := lexicon.TextSpan
		if t.italic || t.kind == foreign {
			next = lexicon.EmphasisSpan
		}
		if next != kind && t.text != "" {
			flush()
			kind = next
		}
		if t.kind == division || t.kind == footnote {
			t.text = " "
		}
		for _, b := range []byte(t.text) {
			// A label or a note that was taken out may leave two commas together.
			if b == ',' && strings.HasSuffix(run.String(), ", ") {
				continue
			}
			if b != ' ' || !spaced {
				run.WriteByte(b)
			}
			spaced = b == ' '
		}
	}
	flush()
	return trim(p)
}

// withParts returns the tokens with each that has parts replaced by them.
func withParts(tokens []token) []token {
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.parts != nil }) {
		return tokens
	}
	var all []token
	for _, t := range tokens {
		if t.parts == nil {
			all = append(all, t)
		}
		all = append(all, t.parts...)
	}
	return all
}

// span returns the span of the token at i, unless the token is plain text.
func (w *writer) span(tokens []token, i int) (lexicon.Span, bool) {
	switch t := tokens[i]; t.kind {
	case citation, place:
		return lexicon.Span{Kind: lexicon.CitationSpan, Text: t.text, Detail: t.attr}, t.text != ""
	case abbreviation, gender:
		expansion := w.abbreviations[t.text]
		if t.kind == abbreviation && t.attr != "" {
			expansion = t.attr
		}
		return lexicon.Span{Kind: lexicon.AbbreviationSpan, Text: t.text, Detail: expansion}, expansion != ""
	case name:
		if t.attr == "" { // later editions leave the SLP1 out
			t.attr = script.Decode(strings.ToLower(t.text), script.IAST).SLP1()
		}
		head := token{kind: sanskrit, text: t.attr}.word()
		return lexicon.Span{Kind: lexicon.ReferenceSpan, Text: t.text, Ref: &lexicon.Ref{Head: slp1(head)}}, head != "" && t.text != ""
	case sanskrit:
		span := lexicon.Span{Kind: lexicon.SanskritSpan, Sanskrit: slp1(t.text)}
		if ref, ok := reference(tokens, i); ok {
			span.Kind, span.Ref = lexicon.ReferenceSpan, &ref
		}
		return span, t.text != ""
	}
	return lexicon.Span{}, false
}

// joinLines returns the Sanskrit that runs on from the token at i, and the place of its last token.
func joinLines(tokens []token, i int) (script.Text, int) {
	lines := []string{tokens[i].text}
	for next := i + 1; next < len(tokens); next++ {
		if t := tokens[next]; t.kind == sanskrit {
			lines, i = append(lines, t.text), next
		} else if t.kind != words || strings.TrimSpace(t.text) != "" {
			break
		}
	}
	return slp1(strings.Join(lines, " ")), i
}

// quoted returns the Sanskrit with which the prose ends, if it does.
func quoted(p lexicon.Prose) script.Text {
	for _, s := range slices.Backward(p) {
		if s.Kind != lexicon.TextSpan || strings.Trim(s.Text, " ,") != "" {
			if s.Kind == lexicon.SanskritSpan {
				return s.Sanskrit
			}
			break
		}
	}
	return script.Text{}
}

func trim(p lexicon.Prose) lexicon.Prose {
	if len(p) > 0 && p[0].Kind == lexicon.TextSpan {
		p[0].Text = strings.TrimLeft(p[0].Text, " ,.;:")
	}
	if last := len(p) - 1; last >= 0 && (p[last].Kind == lexicon.TextSpan || p[last].Kind == lexicon.EmphasisSpan) {
		p[last].Text = strings.TrimRight(p[last].Text, " ,;:")
	}
	p = slices.DeleteFunc(p, func(s lexicon.Span) bool { return s.Text == "" && s.Sanskrit.IsZero() })
	if len(p) == 0 {
		return nil
	}
	return p
}

// reference reports whether the Sanskrit token at i names another entry, and which.
func reference(tokens []token, i int) (lexicon.Ref, bool) {
	word := tokens[i].word()
	if word == "" {
		if before, root, ok := strings.Cut(tokens[i].text, "√"); ok {
			word = token{kind: sanskrit, text: before + strings.TrimSpace(root)}.word()
			return lexicon.Ref{Head: slp1(word), Root: before == ""}, word != ""
		}
		return lexicon.Ref{}, false
	}
	lead := ""
	for _, t := range tokens[max(i-4, 0):i] {
		if t.kind == sanskrit || t.kind == citation {
			lead = ""
		} else {
			lead += t.text[max(len(t.text)-24, 0):]
		}
	}
	lead, root, number := takeMarks(lead)
	ref := lexicon.Ref{Head: slp1(word), Homonym: number, Root: root}
	if root {
		return ref, true
	}
	for _, pointer := range [...]string{"see", "See", "under", "cf.", "Cf.", "=", "fr.", "from", "for", "opp. to", "same as", "+"} {
		if strings.HasSuffix(lead, pointer) {
			return ref, true
		}
	}
	after := skipBlank(tokens[i+1 : min(i+4, len(tokens))])
	return ref, len(after) > 0 && (after[0].text == "q.v." || after[0].text == "q. v.")
}

// takeMarks takes off the end of text the root sign and homonym number of the word that follows.
func takeMarks(text string) (rest string, root bool, number int) {
	for range 2 {
		text = strings.TrimRight(text, " :")
		if rest, ok := strings.CutSuffix(text, "√"); ok {
			text, root = rest, true
			continue
		}
		numbered := strings.TrimSuffix(text, ".")
		if n := len(numbered); number == 0 && n > 0 && isDigit(numbered[n-1]) && (n == 1 || !isDigit(numbered[n-2])) {
			text, number = numbered[:n-1], int(numbered[n-1]-'0')
		}
	}
	return strings.TrimRight(text, " :"), root, number
}

// sense returns a sense with its field label and the name that it binds. Naming says whether the
// sense before was a name, so that "of a river" goes on from it.
func (w *writer) sense(tokens []token, stem script.Text, naming bool) lexicon.Sense {
	var s lexicon.Sense
	if first := skipBlank(tokens); len(first) > 0 && strings.Contains(strings.ToLower(first[0].text), "(in ") {
		if inside, after, ok := bracketed(tokens, '(', ')'); ok {
			label := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(sketch(inside))), "in ")
			if s.Field = w.fields[label]; s.Field != "" {
				tokens = after
			}
		}
	}
	if s.Text = w.prose(tokens); len(s.Text) == 0 {
		return s
	}
	if first := s.Text[0].Text; first == "N." && w.style != lexicon.Grassmann || naming && strings.HasPrefix(first, "of ") {
		letter, size := utf8.DecodeRuneInString(stem.String())
		s.Name = string(unicode.ToUpper(letter)) + stem.String()[size:]
	}
	return s
}

// addSense puts a sense under the entry's last meaning, unless the tokens say nothing.
func (w *writer) addSense(e *lexicon.Entry, tokens []token) {
	if len(e.Meanings) == 0 {
		e.Meanings = []lexicon.Meaning{{}}
	}
	m, stem := &e.Meanings[len(e.Meanings)-1], e.Head
	if !m.Role.Stem.IsZero() {
		stem = m.Role.Stem
	}
	naming := len(m.Senses) > 0 && m.Senses[len(m.Senses)-1].Name != ""
	if s := w.sense(tokens, stem, naming); len(s.Text) > 0 {
		m.Senses = append(m.Senses, s)
	}
}

// addNote adds the tokens to what the entry says apart from its senses.
func (w *writer) addNote(e *lexicon.Entry, tokens []token) {
	const longestJoined = 4 << 10 // so that many notes are not copied again and again
	note := w.prose(tokens)
	if len(note) > 0 && len(e.Note) > 0 {
		note = slices.Insert(note, 0, lexicon.Span{Kind: lexicon.TextSpan, Text: " "})
	}
	for _, span := range note {
		last := len(e.Note) - 1
		if last >= 0 && span.Kind == lexicon.TextSpan && e.Note[last].Kind == span.Kind && len(e.Note[last].Text) < longestJoined {
			e.Note[last].Text += span.Text
		} else {
			e.Note = append(e.Note, span)
		}
	}
}

// isFirstNumber reports whether a token is the bold number of sense 1.
func isFirstNumber(t token) bool { return t.kind == bold && strings.Trim(t.text, "-—. ") == "1" }

// split cuts tokens before each one for which starts is true.
func split(tokens []token, starts func(i int) bool) [][]token {
	var parts [][]token
	from := 0
	for i := 1; i < len(tokens); i++ {
		if starts(i) {
			parts, from = append(parts, tokens[from:i]), i
		}
	}
	return append(parts, tokens[from:])
}

// romanized returns the tokens with bold type, which is Sanskrit in IAST, cut into Sanskrit words
// and what lies between them. Bold sense numbers are left as they are.
func romanized(tokens []token) []token {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) || r == '-' }
	out := make([]token, 0, len(tokens)+8)
	for _, t := range tokens {
		if t.kind != bold || strings.HasPrefix(t.text, "—") {
			out = append(out, t)
			continue
		}
		for rest := t.text; rest != ""; {
			first, _ := utf8.DecodeRuneInString(rest)
			end := strings.IndexFunc(rest, func(r rune) bool { return inWord(r) != inWord(first) })
			if end < 0 {
				end = len(rest)
			}
			if text, err := script.Parse(rest[:end], script.IAST); err == nil && inWord(first) && !unicode.IsUpper(first) {
				out = append(out, token{kind: sanskrit, text: text.SLP1()})
			} else {
				out = append(out, token{kind: words, text: rest[:end]})
			}
			rest = rest[end:]
		}
	}
	return out
}
