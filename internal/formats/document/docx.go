package document

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/klauspost/compress/zip"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
)

type wordReader struct {
	lineWriter
	notes map[string]string // by the name of the element that refers to one, and its id
}

func (d *draft) readWord(r io.Reader) error {
	data, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	if err != nil {
		return err
	}
	if err := limit.Check("the size of a document", len(data), MaxSize, "bytes"); err != nil {
		return err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return fmt.Errorf("it is not a whole .docx file: %w", err)
	}
	w := &wordReader{lineWriter{draft: d}, map[string]string{}}
	for _, sort := range []string{"footnote", "endnote", "comment"} {
		part, err := wordPart(archive, "word/"+sort+"s.xml")
		if err != nil {
			return err
		}
		for _, note := range part.all(sort) {
			w.notes[sort+"Reference"+note.attr("id")] = note.content()
		}
	}
	properties, err := wordPart(archive, "docProps/core.xml")
	if err != nil {
		return err
	}
	d.setTitle(properties.first("title").content())
	body, err := wordPart(archive, "word/document.xml")
	if err != nil {
		return err
	}
	if body == nil {
		return errors.New("it is not a Word document: it has no word/document.xml")
	}
	w.walk(body, Text)
	return nil
}

// wordPart returns one XML file of a document, or nil if it has none of that name.
func wordPart(archive *zip.Reader, name string) (*element, error) {
	file, err := archive.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	defer file.Close()
	text, err := textio.ReadAll(name, &tagsAsLines{r: file}, MaxSize)
	if err != nil {
		return nil, err
	}
	return parseXML(text)
}

// tagsAsLines begins a line at each paragraph's end tag. Word writes a document as one line, which
// could be longer than a line may be.
type tagsAsLines struct{ r io.Reader }

func (t *tagsAsLines) Read(p []byte) (int, error) {
	if len(p) < 16 {
		return t.r.Read(p)
	}
	n, err := t.r.Read(p[:len(p)/2])
	return copy(p, bytes.ReplaceAll(p[:n], []byte("</w:p>"), []byte("</w:p\n>"))), err
}

// walk takes each of Word's paragraphs as a line, and an empty one as the end of a paragraph.
func (w *wordReader) walk(e *element, kind Kind) {
	switch e.name {
	case "t":
		for _, c := range e.children {
			w.write(c.text, line{kind: kind})
		}
	case "tab":
		w.write(" ", line{kind: kind})
	case "noBreakHyphen":
		w.write("-", line{kind: kind})
	case "br", "cr":
		w.endLine()
	case "footnoteReference", "endnoteReference", "commentReference":
		key := e.name + e.attr("id")
		w.setAside(Note, w.notes[key])
		delete(w.notes, key)
	case "del", "moveFrom":
		w.setAside(Apparatus, e.content())
	case "pPr", "rPr", "instrText", "Fallback":
	case "p":
		w.readParagraph(e)
	default:
		for _, c := range e.children {
			w.walk(c, kind)
		}
	}
}

func (w *wordReader) readParagraph(e *element) {
	kind := Text
	if style := e.child("pPr").first("pStyle"); style != nil {
		name := strings.ToLower(style.attr("val"))
		if strings.Contains(name, "heading") || strings.Contains(name, "title") {
			kind = Heading
		}
	}
	before := len(w.lines)
	for _, c := range e.children {
		w.walk(c, kind)
	}
	w.endLine()
	if len(w.lines) == before || kind == Heading {
		w.newParagraph()
	}
}
