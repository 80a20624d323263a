package cologne

import (
	"regexp"
	"strings"

	"nirukta/internal/lexicon"
)

// A cognate in a flattened text is ⟨form⟩ or, in an old edition, (form), after the name of a language.
var cognatePattern = regexp.MustCompile(`((?:[A-Z][A-Za-z]+\.? ?){1,3})?(?:√ *)?(?:⟨(γ?)([^⟩]+)⟩|\(([^() ]+)\))[ ,]*(?:[‘"] ?([^’"]{1,60})[’"])?`)

// cognates returns the words of other languages that the tokens compare.
func (w *writer) cognates(tokens []token) []lexicon.Cognate {
	var found []lexicon.Cognate
	text := w.flatten(tokens)
	language, end := "", -1
	for _, at := range cognatePattern.FindAllStringSubmatchIndex(text, -1) {
		group := func(i int) string { return text[max(at[2*i], 0):max(at[2*i+1], 0)] }
		switch named := w.language(group(1)); {
		case group(2) != "":
			language = "Greek"
		case named != "":
			language = named
		case group(1) != "" || at[0] != end: // not a second word of the same language
			language = ""
		}
		form, _, _ := strings.Cut(group(3)+group(4), ",")
		if form, end = strings.Trim(form, " .;:"), at[1]; language != "" && form != "" && !strings.ContainsAny(form, "0123456789$") {
			found = append(found, lexicon.Cognate{Language: language, Form: form, Gloss: strings.Map(withoutMarks, strings.Trim(group(5), " ,.;"))})
		}
	}
	return found
}

func withoutMarks(r rune) rune {
	if strings.ContainsRune("⟨⟩§", r) {
		return -1
	}
	return r
}

// language returns the language whose abbreviation ends text, or "".
func (w *writer) language(text string) string {
	for text = strings.TrimSpace(text); text != ""; _, text, _ = strings.Cut(text, " ") {
		if name := w.languages[text]; name != "" {
			return name
		}
	}
	return ""
}

// flatten writes the tokens as text with foreign words in angle brackets, and γ before Greek.
func (w *writer) flatten(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		switch {
		case t.kind == foreign && t.attr == "greek":
			b.WriteString("⟨γ" + t.text + "⟩")
		case t.kind == foreign, t.kind == words && t.italic:
			b.WriteString("⟨" + t.text + "⟩")
		case t.kind == words, t.kind == abbreviation:
			b.WriteString(t.text)
		default:
			b.WriteString("§")
		}
	}
	return b.String()
}

// namesLanguage reports whether a record may have cognates, at much less cost than finding them.
func namesLanguage(body string) bool {
	for _, mark := range [...]string{"<etym>", "<gk>", `"greek"`, "Lat.", "Goth.", "Germ.", "Zd.", "Lith.", "Slav.", "Eng.", "Hib.", "Sax."} {
		if strings.Contains(body, mark) {
			return true
		}
	}
	return false
}
