package publish

import (
	"archive/zip"
	"context"
	_ "embed"
	"fmt"
	"html"
	"io"
	"slices"
	"time"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// PageEntries is the most entries on one page of a site.
const PageEntries = 400

//go:embed site.css
var siteStyle string

// A page is a run of entries with one initial.
type page struct {
	letter
	file string
}

// Site writes a zip archive of a web site that needs no server and no script: index.html lists the
// pages, each page has entries in alphabetical order, and every reference is a link.
func Site(ctx context.Context, w io.Writer, d Dictionary) error {
	letters, err := alphabetise(ctx, d)
	if err != nil {
		return err
	}
	s := newSite(d, letters, zip.NewWriter(w))
	err = s.file("style.css", func() error {
		s.out.Put(siteStyle)
		return nil
	})
	if err == nil {
		err = s.document("index.html", "Contents", s.contents)
	}
	for i := 0; i < len(s.pages) && err == nil; i++ {
		err = s.document(s.pages[i].file, s.extent(s.pages[i]), func() error { return s.entries(ctx, i) })
	}
	if err != nil {
		return err
	}
	return s.archive.Close()
}

type site struct {
	setter
	archive *zip.Writer
	pages   []page
}

func newSite(d Dictionary, letters []letter, archive *zip.Writer) *site {
	s, files := &site{archive: archive}, map[lexicon.Key]string{}
	for _, l := range letters {
		for refs := range slices.Chunk(l.refs, PageEntries) {
			p := page{letter{l.initial, refs}, fmt.Sprintf("page-%04d.html", len(s.pages)+1)}
			s.pages = append(s.pages, p)
			for _, ref := range refs {
				files[ref.Key] = p.file
			}
		}
	}
	address := func(to lexicon.Key) string { return files[to] + "#" + anchor(to) }
	s.setter = setter{Dictionary: d, face: htmlFace(d.Scheme, address)}
	return s
}

// htmlFace sets prose in HTML, with links to the escaped address of an entry.
func htmlFace(scheme script.Scheme, address func(lexicon.Key) string) typeface {
	return typeface{
		escape:   html.EscapeString,
		sanskrit: wrap(`<i lang="`+languageTag(scheme)+`">`, "</i>"),
		emphasis: wrap("<em>", "</em>"),
		abbreviation: func(short, long string) string {
			return `<abbr title="` + long + `">` + short + "</abbr>"
		},
		citation: wrap("<cite>", "</cite>"),
		link: func(shown string, to lexicon.Key) string {
			return `<a href="` + address(to) + `">` + shown + "</a>"
		},
		superscript: wrap("<sup>", "</sup>"),
	}
}

func (s *site) file(name string, write func() error) error {
	// A fixed date makes the archive the same for the same dictionary.
	w, err := s.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)})
	if err != nil {
		return err
	}
	s.out = NewOutput(w)
	if err := write(); err != nil {
		return err
	}
	return s.out.Flush()
}

func (s *site) document(name, subject string, body func() error) error {
	return s.file(name, func() error {
		title := html.EscapeString(s.Title)
		s.out.Put("<!doctype html>\n", `<html lang="`, workingLanguage(s.Style), `"><head><meta charset="utf-8">`,
			`<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="stylesheet" href="style.css">`,
			"\n<title>", html.EscapeString(subject), " · ", title, "</title></head>\n<body><header><h1><a href=\"index.html\">", title, "</a></h1>\n", `<nav aria-label="Letters">`)
		for i, p := range s.pages {
			if i == 0 || p.initial != s.pages[i-1].initial {
				s.link(p, p.initial.In(s.Scheme))
			}
		}
		s.out.Put("</nav></header>\n<main>\n")
		err := body()
		s.out.Put("</main>\n<footer>", html.EscapeString(s.Credit), "</footer></body></html>\n")
		return err
	})
}

func (s *site) link(to page, text string) {
	s.out.Put(`<a href="`, to.file, `">`, html.EscapeString(text), "</a> ")
}

// extent names a page by its first and last words.
func (s *site) extent(p page) string {
	return p.refs[0].Head.In(s.Scheme) + " – " + p.refs[len(p.refs)-1].Head.In(s.Scheme)
}

func (s *site) contents() error {
	s.out.Put("<ul>\n")
	for _, p := range s.pages {
		s.out.Put("<li>")
		s.link(p, s.extent(p))
		s.out.Put("</li>\n")
	}
	s.out.Put("</ul>\n")
	return nil
}

func (s *site) entries(ctx context.Context, i int) error {
	err := grindSome(ctx, s.Entries, s.pages[i].refs, sitePrinter{s.setter}, s.out)
	s.out.Put(`<nav aria-label="Pages">`)
	if i > 0 {
		s.link(s.pages[i-1], "← "+s.extent(s.pages[i-1]))
	}
	if i+1 < len(s.pages) {
		s.link(s.pages[i+1], s.extent(s.pages[i+1])+" →")
	}
	s.out.Put("</nav>\n")
	return err
}

type sitePrinter struct{ setter }

func (p sitePrinter) aside(label, text string) { p.out.Put(`<p class="aside">`, label, text, "</p>\n") }

func (p sitePrinter) Open(e *lexicon.Entry) {
	ref := e.Ref()
	ref.Head = shownHead(e)
	p.out.Put(`<article id="`, anchor(e.Key), `"><h2><a href="#`, anchor(e.Key), `">`, p.head(ref), "</a></h2>\n")
}

func (p sitePrinter) Variants(variants []script.Text) {
	p.aside("Also ", joinEach(variants, ", ", p.word))
}
func (p sitePrinter) See(refs []lexicon.Ref)         { p.aside("See ", joinEach(refs, ", ", p.ref)) }
func (p sitePrinter) Etymology(edges []lexicon.Edge) { p.aside("From ", p.etymology(edges)) }
func (p sitePrinter) Note(note lexicon.Prose)        { p.aside("", p.prose(note)) }
func (p sitePrinter) Preverbs(preverbs []script.Text) {
	p.aside("With ", joinEach(preverbs, ", ", p.word))
}
func (p sitePrinter) Cognates(cognates []lexicon.Cognate) { p.aside("Compare ", p.cognates(cognates)) }

func (p sitePrinter) OpenMeaning(_ int, role lexicon.Role) {
	if text := p.role(role); text != "" {
		p.out.Put("<p>", text, "</p>\n")
	}
}

func (p sitePrinter) Sense(nth, of int, sense lexicon.Sense) {
	if of == 1 {
		p.out.Put(`<ol class="single">`)
	} else if nth == 1 {
		p.out.Put("<ol>")
	}
	if p.out.Put("<li>", p.sense(sense), "</li>\n"); nth == of {
		p.out.Put("</ol>\n")
	}
}

func (p sitePrinter) CloseMeaning() {}

func (p sitePrinter) Idiom(_ int, idiom lexicon.Idiom) {
	p.out.Put("<p><b>", p.word(idiom.Phrase), "</b> ", p.prose(idiom.Text), "</p>\n")
}

func (p sitePrinter) Close(*lexicon.Entry) { p.out.Put("</article>\n") }
