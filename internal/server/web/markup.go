package web

import (
	"fmt"
	"html"
	"html/template"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/reading/interlinear"
	"nirukta/internal/service"
)

// A look is the script in which a page writes Sanskrit. Auto is IAST, left out of links.
type look struct{ scheme script.Scheme }

// looks holds the templates once for each look, so that their functions need no argument for it.
type looks map[look]func() *template.Template

func newLooks(a assets) looks {
	all := looks{}
	for _, scheme := range append(script.Schemes(), script.Auto) {
		l := look{scheme}
		all[l] = sync.OnceValue(func() *template.Template {
			return template.Must(template.New("").Funcs(l.functions(a)).ParseFS(files, "templates/*.html"))
		})
	}
	return all
}

func (l look) functions(a assets) template.FuncMap {
	return template.FuncMap{
		"asset": a.url,

		"exportFormats": service.ExportFormats,

		"url":            l.url,
		"entryURL":       l.entryURL,
		"concordanceURL": l.concordanceURL,
		"headword":       func(ref lexicon.Ref) template.HTML { return l.headword(ref.Head, ref.Root, ref.Homonym) },
		"formURL":        l.formURL,
		"sa":             l.sanskrit,
		"name":           l.lexeme,
		"spell":          func(t script.Text) string { return t.In(l.scheme) },
		"title":          l.title,
		"textFormats":    interlinear.Formats,
		"wordsOf":        interlinear.WordsOf,
		"lang":           l.language,
		"scheme":         l.output,
		"schemes":        script.Schemes,
		"svg":            func(drawn string) template.HTML { return template.HTML(drawn) }, // only for treedraw, which escapes
		"rows":           l.latticeRows,
		"prose":          l.entry,
		"count":          thousands,
		"plural":         plural,
		"percent":        func(share float64) string { return fmt.Sprintf("%.1f%%", 100*shortOfOne(share)) },
		"score":          func(score float64) string { return fmt.Sprintf("%.3f", shortOfOne(score)) },
		"brief":          brief,
		"sentence":       capitalise,
		"status":         statusLabel,
		"lower":          func(v any) string { return strings.ToLower(fmt.Sprint(v)) },
		"has":            slices.Contains[[]string],
		"join":           strings.Join,
		"prefixed":       strings.HasPrefix,
		"add":            func(a, b int) int { return a + b },
		"list":           func(items ...any) []any { return items },
	}
}

func (l look) name() string {
	if l.scheme == script.Auto {
		return ""
	}
	return l.scheme.String()
}

func (l look) output() script.Scheme { return max(l.scheme, script.IAST) }

func (l look) url(path string, pairs ...any) link {
	return link{path: path}.With(append(pairs, "script", l.name())...)
}

// entryURL leads from a lemma to its entry. The part of speech tells a root from a noun.
func (l look) entryURL(lemma script.Text, upos string) link {
	if isVerbal(upos) {
		return l.url("/entry", "word", lemma, "from", "iast", "verb", 1)
	}
	return l.url("/entry", "word", lemma, "from", "iast")
}

// concordanceURL leads to the lines of a lemma, and of only one homonym if its LemmaID is not 0.
func (l look) concordanceURL(lemma script.Text, lemmaID int) link {
	if lemmaID == 0 {
		return l.url("/concordance", "word", lemma, "from", "iast")
	}
	return l.url("/concordance", "word", lemma, "from", "iast", "lexeme", lemmaID)
}

// formURL leads from a form in a paradigm to its lines. A participle stands there for all its cases.
func (l look) formURL(lemma script.Text, cell service.ParadigmCell, form script.Text) link {
	tag := morph.ParseTag(cell.Features)
	if features, ok := tag.Features(); ok {
		tag = features.DCS()
	}
	features := strings.ReplaceAll(tag.String(), "|", " ")
	if tag.Case == "" && (tag.VerbForm == "Part" || tag.VerbForm == "Gdv") {
		return l.url("/concordance", "word", lemma, "from", "iast", "features", features)
	}
	return l.url("/concordance", "word", form, "from", "iast", "by", "form", "features", features)
}

var titleWord = regexp.MustCompile(`\pL+`)

// title writes the Sanskrit words of a work's title in an Indian script. They are those with a
// diacritic, and names that end as a stem does.
func (l look) title(name string) string {
	if !l.scheme.IsBrahmic() {
		return name
	}
	return titleWord.ReplaceAllStringFunc(name, func(word string) string {
		lower := strings.ToLower(word)
		marked := utf8.RuneCountInString(word) < len(word)
		named := word != lower && len(word) > 4 && strings.ContainsAny(word[len(word)-1:], "aiu")
		text, err := script.Parse(lower, script.IAST)
		if err != nil || !marked && !named {
			return word
		}
		return text.In(l.scheme)
	})
}

func (l look) language() string {
	if l.scheme == script.Devanagari {
		return "sa"
	}
	return "sa-" + l.output().Code()
}

func (l look) sanskrit(t script.Text) template.HTML {
	return template.HTML(`<span lang="` + l.language() + `">` + html.EscapeString(t.In(l.scheme)) + `</span>`)
}

func (l look) headword(stem script.Text, isRoot bool, homonym int) template.HTML {
	name := l.sanskrit(stem)
	if isRoot {
		name = "√" + name
	}
	if homonym > 0 {
		name += template.HTML(fmt.Sprintf("<sup>%d</sup>", homonym))
	}
	return name
}

func (l look) lexeme(x service.Lexeme) template.HTML { return l.headword(x.Stem, x.IsRoot, x.Homonym) }

// thousands writes a whole number, however large, with commas.
func thousands(n any) string {
	digits := fmt.Sprint(n)
	var b strings.Builder
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteByte(',')
		}
		b.WriteByte(digits[i])
	}
	return b.String()
}

// shortOfOne keeps near agreement from being rounded to full agreement.
func shortOfOne(score float64) float64 {
	if score < 1 {
		return min(score, 0.999)
	}
	return score
}

// plural counts things: "1 entry", "2 entries". Without a second name it adds s.
func plural(n any, names ...string) string {
	switch count := thousands(n); {
	case count == "1":
		return "1 " + names[0]
	case len(names) > 1:
		return count + " " + names[1]
	default:
		return count + " " + names[0] + "s"
	}
}

// capitalise begins a message with a capital, unless its first word may be a name or Sanskrit.
func capitalise(message string) string {
	first, _, _ := strings.Cut(message, " ")
	if !slices.Contains(strings.Fields("a an the there this these that no not none line word give choose"), first) {
		return message
	}
	r, size := utf8.DecodeRuneInString(message)
	return string(unicode.ToUpper(r)) + message[size:]
}

// brief cuts a gloss to the first few of its alternatives.
func brief(gloss string) string {
	const room = 30 // characters
	letters := []rune(gloss)
	if len(letters) <= room {
		return gloss
	}
	kept := string(letters[:room+1])
	if end := strings.LastIndexAny(kept, ",;"); end > 0 && !strings.Contains(kept[:end], "(") {
		return kept[:end]
	}
	if end := strings.LastIndexByte(kept, ' '); end > 0 {
		kept = kept[:end]
	}
	return kept + " …"
}

func statusLabel(s citation.Status) string {
	return strings.ReplaceAll(strings.ToLower(string(s)), "_", " ")
}

// A marked text is what a text box holds, cut at the first fault in it.
type marked struct{ Before, Fault, After string }

// markFault marks the word at a problem's column, or without a column its whole line.
func markFault(text string, problems ...textio.Problem) marked {
	text = strings.ToValidUTF8(text, "\uFFFD")
	lines := strings.SplitAfter(text, "\n")
	if len(problems) == 0 || problems[0].Line < 1 {
		return marked{Before: text}
	}
	at := min(problems[0].Line, len(lines)) - 1
	line := []rune(strings.TrimRight(lines[at], "\r\n"))
	start, end := 0, len(line)
	if column := problems[0].Column; column > 0 && end > 0 {
		start = min(column, end) - 1
		if length := slices.IndexFunc(line[start+1:], unicode.IsSpace); length >= 0 {
			end = start + 1 + length
		}
	}
	before := len(strings.Join(lines[:at], "")) + len(string(line[:start]))
	after := before + len(string(line[start:end]))
	return marked{text[:before], text[before:after], text[after:]}
}
