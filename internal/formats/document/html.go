package document

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"
)

var (
	htmlBlocks = setOf("p div pre blockquote table ul ol dl hr section article main center h1 h2 h3 h4 h5 h6 " +
		"nav header footer aside figure")
	htmlLines     = setOf("li tr dd dt caption")
	htmlSkipped   = setOf("script style template noscript svg select button textarea iframe")
	htmlFurniture = setOf("nav header footer aside")
	// htmlClasses gives the kind of an element from its class or id.
	htmlClasses = map[string]Kind{
		"note": Note, "footnote": Note, "footnotes": Note, "references": Note, "apparatus": Apparatus,
		"translation": Translation, "commentary": Commentary, "speaker": Speaker, "pagenum": Mark,
		"mw-editsection": Mark, "toc": Matter, "noprint": Matter, "ws-noexport": Matter, "navbox": Matter,
	}
	htmlSpace = regexp.MustCompile(`\s+`)
)

type htmlReader struct {
	lineWriter
	main   *html.Node            // the part of a page that holds its text, if it is marked
	notes  map[string]*html.Node // by id; nil once one has been read
	moved  map[*html.Node]bool   // notes that were read where they are referred to
	broken bool                  // nothing has followed the last <br>
}

func (d *draft) readHTML(text string) error {
	root, err := html.Parse(strings.NewReader(text))
	if err != nil {
		return fmt.Errorf("the HTML cannot be read: %w", err)
	}
	r := &htmlReader{lineWriter: lineWriter{draft: d}, notes: map[string]*html.Node{}, moved: map[*html.Node]bool{}}
	for n := range root.Descendants() {
		r.survey(n)
	}
	outside := Text
	if r.main != nil {
		outside = Matter
	}
	r.walk(root, outside, false)
	r.endLine()
	return nil
}

// survey notes the page's description, its main part, and what may be a footnote.
func (r *htmlReader) survey(n *html.Node) {
	if n.Type != html.ElementNode {
		return
	}
	id := htmlAttr(n, "id")
	switch {
	case n.Data == "title" && r.Title == "":
		r.setPageTitle(htmlContent(n))
	case n.Data == "meta" && strings.EqualFold(htmlAttr(n, "name"), "author"):
		r.Credit = squeeze(htmlAttr(n, "content"))
	case n.Data == "main" && r.main == nil, id == "mw-content-text":
		r.main = n
	case id != "" && (n.Data == "li" || n.Data == "p" || strings.Contains(id, "note") || strings.Contains(id, "fn")):
		r.notes[id] = n
	case n.Data == "a" || n.Data == "link":
		if match := creativeCommons.FindStringSubmatch(htmlAttr(n, "href")); match != nil {
			r.Licence = "CC " + strings.ToUpper(match[1]) + " " + match[2]
		}
	}
}

// setPageTitle reads "Author: Title - Site".
func (r *htmlReader) setPageTitle(title string) {
	for _, separator := range []string{" - ", " – ", " | "} {
		title, _, _ = strings.Cut(title, separator)
	}
	if author, rest, ok := strings.Cut(title, ": "); ok && len(strings.Fields(author)) <= 2 {
		r.Author, title = author, rest
	}
	r.setTitle(title)
}

func (r *htmlReader) walk(n *html.Node, kind Kind, preformatted bool) {
	switch {
	case n.Type == html.TextNode:
		r.readText(norm.NFC.String(n.Data), kind, preformatted)
		return
	case n.Type == html.CommentNode || htmlSkipped[n.Data] || n.Data == "head" || r.moved[n]:
		return
	case n.Data == "br":
		if r.broken {
			r.newParagraph()
		}
		r.endLine()
		r.broken = true
		return
	}
	inner, isBlock := r.kindOf(n, kind), htmlBlocks[n.Data] || htmlLines[n.Data]
	if note := r.noteOf(n); note != nil {
		r.setAside(Note, htmlContent(note))
		return
	}
	if !isBlock && inner != kind && !inner.inSanskritScript() && n != r.main {
		r.setAside(inner, htmlContent(n))
		return
	}
	r.boundary(n, inner != kind)
	number, _ := strconv.Atoi(htmlAttr(n, "start"))
	number = max(number, 1)
	for c := range n.ChildNodes() {
		if n.Data == "ol" && c.Data == "li" && inner == Text && !r.moved[c] {
			r.endParagraph()
			r.add(line{text: strconv.Itoa(number) + ".", kind: Text})
			number++
		}
		r.walk(c, inner, preformatted || n.Data == "pre")
	}
	r.boundary(n, inner != kind)
}

func (r *htmlReader) readText(text string, kind Kind, preformatted bool) {
	r.broken = r.broken && strings.TrimSpace(text) == ""
	if preformatted {
		r.writeLines(text, line{kind: kind})
	} else {
		r.write(htmlSpace.ReplaceAllString(text, " "), line{kind: kind})
	}
}

func (r *htmlReader) boundary(n *html.Node, kindChanges bool) {
	switch {
	case htmlBlocks[n.Data]:
		r.endParagraph()
	case htmlLines[n.Data] || kindChanges:
		r.endLine()
	case n.Data == "td" && len(r.text) > 0:
		r.text = append(r.text, ' ')
	}
}

func (r *htmlReader) kindOf(n *html.Node, outer Kind) Kind {
	switch {
	case n == r.main:
		return Text
	case !outer.Analysed() || n.Type != html.ElementNode || n.Data == "body" || n.Data == "html":
		return outer
	case len(n.Data) == 2 && n.Data[0] == 'h' && n.Data != "hr":
		return Heading
	case htmlFurniture[n.Data]:
		return Matter
	case n.Data == "sup" && !hasLetter(htmlContent(n)), n.Data == "del":
		return Mark
	}
	for class := range strings.FieldsSeq(htmlAttr(n, "class") + " " + htmlAttr(n, "id")) {
		if htmlClasses[class] != "" {
			return htmlClasses[class]
		}
	}
	return outer
}

// noteOf returns the footnote that a superscript links to, the first time that one does.
func (r *htmlReader) noteOf(n *html.Node) *html.Node {
	if n.Data != "sup" || n.FirstChild == nil {
		return nil
	}
	id := strings.TrimPrefix(htmlAttr(n.FirstChild, "href"), "#")
	note := r.notes[id]
	if note == nil || slices.Contains(slices.Collect(n.Ancestors()), note) {
		return nil
	}
	r.notes[id], r.moved[note] = nil, true
	return note
}

func htmlAttr(n *html.Node, name string) string {
	for _, a := range n.Attr {
		if a.Key == name {
			return a.Val
		}
	}
	return ""
}

func htmlContent(n *html.Node) string {
	var text strings.Builder
	for c := range n.Descendants() {
		if c.Type == html.TextNode && !htmlSkipped[c.Parent.Data] {
			text.WriteString(c.Data)
		} else if c.Data == "br" || htmlBlocks[c.Data] || htmlLines[c.Data] {
			text.WriteByte(' ')
		}
	}
	return norm.NFC.String(squeeze(text.String()))
}
