package glossary

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"nirukta/ingest"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// Limits on one article of a Babylon file.
const (
	MaxArticle = 1 << 20 // bytes
	MaxHeads   = 1000    // further heads are left out, with a warning
)

// Babylon returns the format of Babylon's glossary sources, in which indic-dict keeps its
// dictionaries: a line of heads parted by |, a definition in text or HTML, and an empty line.
func Babylon() importer.Format {
	return importer.Format{Name: "babylon", Detect: isBabylon, Alone: true, Start: importer.EachFile(importBabylon)}
}

var babylonHeader = regexp.MustCompile(`(?m)^#(?:stripmethod|sametypesequence|bookname)=|^### Glossary (?:title|section)`)

func isBabylon(file ingest.File) bool {
	extension := strings.ToLower(path.Ext(file.Name))
	return strings.HasPrefix(extension, ".babylon") || extension == ".gls" || babylonHeader.Match(file.Head)
}

func importBabylon(ctx context.Context, b *importer.Build, file ingest.File) error {
	r := babylon{name: file.Name, scheme: b.Request.From, warn: b.Warn}
	if r.scheme == script.Auto {
		r.scheme = babylonScheme(file.Head)
	}
	read := func(ctx context.Context, emit func(*lexicon.Entry) error) error { return r.read(ctx, file, emit) }
	if err := b.AddEntries(ctx, file.Name, graph.Options{Style: lexicon.OwnStyle}, read); err != nil {
		return err
	}
	b.SkipRecords(r.skipped)
	b.Info.Title, b.Info.Credit = r.header["bookname"], cmp.Or(r.header["author"], r.header["description"])
	return nil
}

// babylonScheme detects the scheme of the first heads of the articles with which a file begins.
func babylonScheme(head []byte) script.Scheme {
	var heads []string
	for article := range bytes.SplitSeq(head, []byte("\n\n")) {
		line, _, _ := strings.Cut(strings.TrimSpace(string(article)), "\n")
		if first, _, _ := strings.Cut(line, "|"); !strings.HasPrefix(first, "#") {
			heads = append(heads, first)
		}
	}
	return schemeOf(heads)
}

type babylon struct {
	name    string
	scheme  script.Scheme
	warn    func(textio.Problem)
	header  map[string]string
	skipped int
}

func (r *babylon) read(ctx context.Context, in io.Reader, emit func(*lexicon.Entry) error) error {
	r.header = map[string]string{}
	var heads string
	var body strings.Builder
	start, inHeader := 0, true
	lines := textio.NewScanner(r.name, in)
	for more := true; more && ctx.Err() == nil; {
		more = lines.Scan()
		line := ""
		if more {
			line = strings.TrimSpace(lines.Text())
		}
		switch {
		case inHeader && strings.HasPrefix(line, "#"):
			r.readHeader(line)
		case line == "" && heads != "":
			if e := r.entry(heads, body.String(), start); e != nil {
				if err := emit(e); err != nil {
					return fmt.Errorf("%s:%d: %w", r.name, start, err)
				}
			}
			heads = ""
			body.Reset()
		case line == "":
		case heads == "":
			heads, start, inHeader = line, lines.Line(), false
		default:
			body.WriteString(line + "<br>")
		}
		if err := limit.Check("an article", len(heads)+body.Len(), MaxArticle, "bytes"); err != nil {
			return fmt.Errorf("%s:%d: %w", r.name, start, err)
		}
	}
	return cmp.Or(ctx.Err(), lines.Err())
}

// readHeader takes #bookname=… or, in Babylon's own files, ### Glossary title:….
func (r *babylon) readHeader(line string) {
	line = strings.TrimLeft(line, "# ")
	at := strings.IndexAny(line, "=:")
	if at < 0 {
		return
	}
	name := strings.Replace(strings.ToLower(line[:at]), "glossary title", "bookname", 1)
	if name == "bookname" || name == "author" || name == "description" {
		r.header[name] = strings.TrimSpace(line[at+1:])
	}
}

// entry makes an entry of an article, or warns and returns nil.
func (r *babylon) entry(heads, body string, line int) *lexicon.Entry {
	warn := func(format string, args ...any) {
		r.warn(textio.Problem{File: r.name, Line: line, Message: fmt.Sprintf(format, args...)})
	}
	listed := strings.FieldsFunc(heads, func(r rune) bool { return r == '|' })
	if len(listed) > MaxHeads {
		warn("the article has more than %d heads; the rest are left out", MaxHeads)
		listed = listed[:MaxHeads]
	}
	var words []script.Text
	for _, head := range listed {
		head = strings.TrimSpace(head)
		word, err := readHead(head, r.scheme)
		if err != nil && !script.HasBrahmic(head) {
			word = script.Verbatim(strings.ToLower(head))
		}
		if strings.Trim(word.SLP1(), "- ") != "" && len(word.SLP1()) <= graph.MaxHeadLength {
			words = append(words, word)
		}
	}
	if len(words) == 0 || body == "" {
		r.skipped++
		warn("the article was left out: it needs a line of heads of at most %d letters, and a definition under it",
			graph.MaxHeadLength)
		return nil
	}
	e, _ := newEntry(words[0], lexicon.Role{Part: lexicon.Indeclinable})
	meaning := lexicon.Meaning{Senses: senses(body, listed[0])}
	// Nothing says that a head is a noun, unless its stem is listed too.
	if stem, role := newEntry(words[0], lexicon.Role{}); stem.Head != e.Head && slices.Contains(words, stem.Head) {
		e, meaning.Role = stem, role
	}
	for _, word := range words[1:] {
		if word != e.Head && word != words[0] && !slices.Contains(e.Variants, word) {
			e.Variants = append(e.Variants, word)
		}
	}
	e.Meanings = []lexicon.Meaning{meaning}
	return e
}

// typedRing matches a Latin o that is typed for the sign of abbreviation after a Devanagari letter.
var typedRing = regexp.MustCompile(`(\p{Devanagari})o`)

// senses cuts a definition into its paragraphs, less one that only repeats the head. Of HTML it
// keeps the text and the italics.
func senses(definition, head string) []lexicon.Sense {
	var all []lexicon.Sense
	var text lexicon.Prose
	kind, hidden, spaced := lexicon.TextSpan, false, true
	end := func() {
		if last := len(text) - 1; last >= 0 {
			text[last].Text = strings.TrimRight(text[last].Text, " ")
		}
		text = slices.DeleteFunc(text, func(s lexicon.Span) bool { return s.Text == "" && s.Sanskrit.IsZero() })
		if len(text) > 0 {
			all = append(all, lexicon.Sense{Text: text})
		}
		text, spaced = nil, true
	}
	for tokens := html.NewTokenizer(strings.NewReader(definition)); tokens.Next() != html.ErrorToken; {
		switch t := tokens.Token(); {
		case t.Type == html.TextToken && !hidden:
			words := strings.Join(strings.Fields("."+t.Data+"."), " ")
			words = typedRing.ReplaceAllString(words[1:len(words)-1], "$1°")
			if spaced {
				words = strings.TrimLeft(words, " ")
			}
			if text == nil {
				words = strings.TrimPrefix(words, "- ")
			}
			if words != "" {
				text, spaced = append(text, prose(words, kind)...), strings.HasSuffix(words, " ")
			}
		case t.Type == html.TextToken:
		case t.Data == "script" || t.Data == "style":
			hidden = t.Type == html.StartTagToken
		case (t.Data == "i" || t.Data == "em") && t.Type == html.StartTagToken:
			kind = lexicon.EmphasisSpan
		case t.Data == "i" || t.Data == "em":
			kind = lexicon.TextSpan
		case slices.Contains([]string{"br", "p", "div", "li", "tr", "hr"}, t.Data):
			end()
		}
	}
	end()
	if len(all) > 1 && slices.Equal(all[0].Text, prose(strings.TrimSpace(head), lexicon.TextSpan)) {
		all = all[1:]
	}
	return all
}
