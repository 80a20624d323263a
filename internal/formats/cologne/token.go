package cologne

import (
	"regexp"
	"strings"

	"nirukta/internal/grammar/script"
)

type tokenKind uint8

const (
	words        tokenKind = iota
	sanskrit               // in SLP1
	bold                   // a sense number, or Sanskrit in IAST
	abbreviation           // attr is the expansion, when the markup has it
	citation               // attr is what a continued citation leaves out
	place                  // Grassmann's {224,12}
	gender                 // attr is set when it is the gender of another word
	homonym
	division // attr is its sort
	info     // attr holds the attributes
	foreign  // a word of another language; attr names the language, when the markup does
	name     // a Sanskrit name in an English sentence; attr is its SLP1, when the markup has it
	class    // Apte's {c1c}
	bar      // ¦, which ends the head
	numeral  // Apte's {vII.v}, which numbers one of several roots in a record
	footnote // the start of one
)

type token struct {
	kind       tokenKind
	text, attr string
	italic     bool
	parts      []token // of a label with Sanskrit in it, as they are shown: mf(ā)n.
}

// element tells the tags whose content is one token. Other tags are dropped and their content kept.
func element(tag string) (kind tokenKind, attr string, ok bool) {
	switch tag {
	case "s":
		return sanskrit, "", true
	case "ab", "per", "pe":
		return abbreviation, "n", true
	case "ls":
		return citation, "n", true
	case "lex":
		return gender, "type", true
	case "hom":
		return homonym, "", true
	case "etym", "gk", "lang", "heb", "arab", "rus":
		return foreign, "n", true
	case "s1":
		return name, "slp1", true
	}
	return words, "", false
}

// A tokenizer cuts the body of a record into tokens. Markup that is not closed is kept as text.
type tokenizer struct {
	rest    string
	tokens  []token
	italic  bool
	nested  bool
	missing map[string]bool   // closing marks that the rest is known not to have
	unknown func(mark string) // if not nil, is told of markup that is not understood
}

func (t *tokenizer) run() []token {
	for t.rest != "" {
		at := 0
		for at < len(t.rest) && !startsMarkup(t.rest[at:]) {
			at++
		}
		t.add(words, t.rest[:at], "")
		t.noteSigns(t.rest[:at])
		t.rest = t.rest[at:]
		if t.rest != "" && !t.markup() {
			t.noteBrace()
			t.add(words, t.rest[:1], "")
			t.rest = t.rest[1:]
		}
	}
	return t.tokens
}

func startsMarkup(s string) bool {
	switch s[0] {
	case '<', '{':
		return true
	case '%':
		return strings.HasPrefix(s, "%}")
	case '@':
		return strings.HasPrefix(s, "@}")
	case '[':
		return strings.HasPrefix(s, "[Page")
	case "¦"[0]:
		return strings.HasPrefix(s, "¦")
	}
	return false
}

func (t *tokenizer) add(kind tokenKind, text, attr string) {
	if kind != words || text != "" {
		t.tokens = append(t.tokens, token{kind: kind, text: text, attr: attr, italic: t.italic})
	}
}

// until passes over skip bytes and then all up to end, and returns what lay between.
func (t *tokenizer) until(skip int, end string) (content string, ok bool) {
	if t.missing[end] {
		return "", false
	}
	content, after, ok := strings.Cut(t.rest[skip:], end)
	if ok {
		t.rest = after
	} else if t.missing == nil {
		t.missing = map[string]bool{end: true}
	} else {
		t.missing[end] = true
	}
	return content, ok
}

// markup reads the mark at the start of the rest, and reports whether it was one.
func (t *tokenizer) markup() bool {
	opening := t.rest[:min(2, len(t.rest))]
	switch opening {
	case "¦":
		t.rest = t.rest[2:]
		t.add(bar, "", "")
	case "{%", "%}":
		t.rest, t.italic = t.rest[2:], opening == "{%"
	case "[P":
		_, ok := t.until(0, "]")
		return ok
	case "{#":
		return t.enclosed(sanskrit, 2, "#}")
	case "{@":
		return t.bold()
	case "@}":
		t.rest = t.rest[2:]
	case "{|": // spaced type
		return t.enclosed(words, 2, "|}")
	case "{v":
		return t.enclosed(numeral, 2, "v}")
	case "{c":
		return t.enclosed(class, 2, "c}")
	default:
		if opening[0] == '{' {
			return len(opening) == 2 && isDigit(opening[1]) && t.enclosed(place, 1, "}")
		}
		return len(opening) == 2 && (opening[1] == '/' || 'a' <= opening[1]|0x20 && opening[1]|0x20 <= 'z') && t.tag()
	}
	return true
}

// bold reads bold type as one token, unless it has Sanskrit or tags in it, which are then read.
func (t *tokenizer) bold() bool {
	start := t.rest
	content, ok := t.until(2, "@}")
	switch {
	case !ok:
	case strings.Contains(content, "{#") || strings.Contains(content, "<s>"):
		if strings.Contains(content, "{@") { // it was never closed, and would be searched again
			t.element(bold, content, "")
		} else {
			t.rest = start[2:]
		}
	default:
		t.element(bold, content, "")
	}
	return ok
}

func (t *tokenizer) enclosed(kind tokenKind, skip int, end string) bool {
	content, ok := t.until(skip, end)
	if ok {
		t.element(kind, content, "")
	}
	return ok
}

func (t *tokenizer) tag() bool {
	inside, ok := t.until(1, ">")
	if !ok {
		return false
	}
	if strings.Contains(inside, `="<`) { // an attribute with tags in it
		t.until(0, `"/>`)
		return true
	}
	tag, attributes, _ := strings.Cut(strings.TrimSuffix(inside, "/"), " ")
	switch kind, attr, ok := element(tag); {
	case tag == "div" && attribute(attributes, "n") == "lb":
	case tag == "P" || tag == "HI" || tag == "NI":
		t.add(division, "", "P")
	case tag == "F":
		t.add(footnote, "", "")
	case tag == "/F":
		t.add(division, "", "/F")
	case tag == "i" || tag == "/i":
		t.italic = tag == "i"
	case tag == "div":
		t.add(division, "", attribute(attributes, "n"))
	case tag == "info":
		t.add(info, "", attributes)
	case tag == "old": // the reading that a correction replaces
		t.until(0, "</old>")
	case tag == "sup":
		if content, ok := t.until(0, "</sup>"); ok {
			t.add(words, superscript(content), "")
		}
	case tag == "lang" && attributes == "": // the name of a language, which is read as text
	case ok:
		if content, ok := t.until(0, "</"+tag+">"); ok {
			if attr = attribute(attributes, attr); tag == "gk" {
				attr = "greek"
			}
			if kind == citation {
				t.citation(content, attr)
			} else {
				t.element(kind, content, attr)
			}
		}
	default:
		t.noteTag(tag)
	}
	return true
}

// element adds a token, and after it any citations that lie within it.
func (t *tokenizer) element(kind tokenKind, content, attr string) {
	text := withoutTags(content)
	if kind == sanskrit { // an old edition puts a space after í
		text = strings.ReplaceAll(standardSLP1(text), "i/ ", "i/")
	}
	t.add(kind, text, attr)
	hasSanskrit := kind != sanskrit && kind != words && strings.Contains(content, "<s>")
	if t.nested || !hasSanskrit && !strings.Contains(content, "<ls") {
		return
	}
	whole := len(t.tokens) - 1
	for _, part := range (&tokenizer{rest: content, nested: true}).run() {
		if part.kind == citation {
			t.tokens = append(t.tokens, part)
		} else if hasSanskrit {
			t.tokens[whole].parts = append(t.tokens[whole].parts, part)
		}
	}
}

// citation adds a citation, and then as text whatever its tag took in of the sentence around it.
func (t *tokenizer) citation(content, context string) {
	end := len(content)
	for _, mark := range [...]string{"<ab>fr.", "<ab>ifc.", " : ", "√"} {
		if at := strings.Index(content[:end], mark); at >= 0 {
			end = at
		}
	}
	whole := withoutTags(inIAST(content[:end]))
	label := trimRagged(whole)
	t.add(citation, label, context)
	t.add(words, whole[len(label):]+withoutTags(inIAST(content[end:])), "")
}

var taggedSanskrit = regexp.MustCompile(`<s>.*?</s>|\{#.*?#\}`)

// inIAST rewrites the Sanskrit in a citation's label, which is plain text.
func inIAST(label string) string {
	if !strings.Contains(label, "</s>") && !strings.Contains(label, "#}") {
		return label
	}
	return taggedSanskrit.ReplaceAllStringFunc(label, func(tagged string) string {
		return slp1(standardSLP1(strings.Trim(withoutTags(tagged), "{#}"))).String()
	})
}

// trimRagged takes off the end of a citation what belongs to the sentence around it.
func trimRagged(label string) string {
	closers := ",;: ("
	for _, pair := range []string{"()", "[]"} {
		if !strings.Contains(label, pair[:1]) {
			closers += pair[1:]
		}
	}
	return strings.TrimRight(label, closers)
}

func attribute(attributes, name string) string {
	if attributes == "" || name == "" {
		return ""
	}
	_, value, _ := strings.Cut(" "+attributes, " "+name+`="`)
	value, _, _ = strings.Cut(value, `"`)
	return value
}

func withoutTags(s string) string {
	if !strings.Contains(s, "<") {
		return s
	}
	var b strings.Builder
	raised := false
	for {
		text, rest, _ := strings.Cut(s, "<")
		tag, after, closed := strings.Cut(rest, ">")
		if !closed {
			return b.String() + s
		}
		if raised {
			text = superscript(text)
		}
		b.WriteString(text)
		s, raised = after, tag == "sup"
	}
}

func superscript(s string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[r-'0']
		}
		return r
	}, s)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// blank reports whether a token is no more than space and punctuation.
func (t token) blank() bool {
	return t.kind == info || t.kind == words && strings.Trim(t.text, " ,.;:") == ""
}

// word returns the token as one whole Sanskrit word without accents or hyphens, or "".
func (t token) word() string {
	if t.kind != sanskrit || t.text == "" || t.text[0] == '-' || t.text[len(t.text)-1] == '-' {
		return ""
	}
	word := make([]byte, 0, len(t.text))
	for _, b := range []byte(t.text) {
		if script.IsPhoneme(b) {
			word = append(word, b)
		} else if !strings.ContainsRune(`-/\^`, rune(b)) {
			return ""
		}
	}
	return string(word)
}

// cut returns the tokens before and after the first of a kind. Without one, all are after.
func cut(tokens []token, kind tokenKind) (before, after []token) {
	for i, t := range tokens {
		if t.kind == kind {
			return tokens[:i], tokens[i+1:]
		}
	}
	return nil, tokens
}

// skipBlank returns the tokens from the first that says something.
func skipBlank(tokens []token) []token {
	for len(tokens) > 0 && tokens[0].blank() {
		tokens = tokens[1:]
	}
	return tokens
}

// infoValue returns an attribute of the record's <info> tags.
func infoValue(tokens []token, name string) string {
	for _, t := range tokens {
		if t.kind == info {
			if value := attribute(t.attr, name); value != "" {
				return value
			}
		}
	}
	return ""
}

// bracketed splits tokens that begin with an opening bracket into what the bracket holds and what
// follows it. It reports false when they begin otherwise, or the bracket is not closed.
func bracketed(tokens []token, open, shut byte) (inside, after []token, ok bool) {
	tokens = skipBlank(tokens)
	if len(tokens) == 0 || tokens[0].kind != words {
		return nil, nil, false
	}
	start := len(tokens[0].text) - len(strings.TrimLeft(tokens[0].text, " ,.;:"))
	if tokens[0].text[start] != open {
		return nil, nil, false
	}
	depth := 0
	for i, t := range tokens {
		for at := 0; t.kind == words && at < len(t.text); at++ {
			switch t.text[at] {
			case open:
				depth++
			case shut:
				if depth--; depth == 0 {
					inside, after = append(inside, tokens[:i+1]...), append(after, tokens[i:]...)
					inside[i].text, after[0].text = t.text[:at], t.text[at+1:]
					inside[0].text = inside[0].text[start+1:]
					return inside, after, true
				}
			}
		}
	}
	return nil, nil, false
}
