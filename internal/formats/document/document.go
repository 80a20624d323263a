// Package document reads Sanskrit texts as people publish them: TEI, HTML, Markdown, ITRANS .itx,
// Word .docx and plain text. All become one [Document]: sentences under the edition's own chapter
// and verse numbers, and between them whatever is not the Sanskrit text.
//
// Reading has five steps, and only the first knows the format:
//
//  1. A reader turns markup into lines, with what the markup says of each (draft.go).
//  2. The script is found, and lines in other languages are set aside (language.go).
//  3. Everything that may be a number is taken out of the lines (marks.go). Headings, colophons
//     and speakers are recognised (roles.go).
//  4. The marks are compared over the whole file. Those that count upwards are the numbering, and
//     the rest, such as pages, are set aside (numbering.go). Each number gets its lines (units.go).
//  5. Editors' signs are removed, and each verse or paragraph is cut into sentences (sentences.go).
//
// A whole file is held in memory, and every step is linear in it. No reader opens anything but
// its input: XML entities that refer outside the file are refused.
package document

import (
	"errors"
	"fmt"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// The limits of one document.
const (
	MaxSize  = 128 << 20 // bytes of text or XML
	MaxDepth = 256       // elements inside each other
)

// A Format is a way of marking up a text.
type Format string

// The formats.
const (
	TEI      Format = "tei"
	HTML     Format = "html"
	Markdown Format = "markdown"
	ITX      Format = "itx"
	Word     Format = "docx"
	Plain    Format = "text"
)

// A Kind says what a block is.
type Kind string

// The kinds of Sanskrit text, which are analysed.
const (
	Text       Kind = "text"
	Commentary Kind = "commentary"
)

// The kinds that are set aside. The first five are in a Sanskrit script, and the others as written.
const (
	Heading  Kind = "heading"
	Colophon Kind = "colophon"
	Speaker  Kind = "speaker"
	Stage    Kind = "stage" // a stage direction
	Prakrit  Kind = "prakrit"

	Label       Kind = "label" // a heading in another language
	Note        Kind = "note"
	Apparatus   Kind = "apparatus"
	Translation Kind = "translation"
	Mark        Kind = "mark"   // a page, a line, or a number of another numbering
	Matter      Kind = "matter" // what stands before and after the text
)

// Analysed reports whether blocks of the kind are Sanskrit sentences.
func (k Kind) Analysed() bool { return k == Text || k == Commentary }

func (k Kind) inSanskritScript() bool {
	return k.Analysed() || k == Heading || k == Colophon || k == Speaker || k == Stage || k == Prakrit
}

// A Block is one sentence, or one thing that is set aside.
type Block struct {
	Kind Kind
	// Chapter is its numbers with commas between them: "1, 10". Number is that of the verse or
	// paragraph, and is empty where the edition gives none. Commentary has that of its verse.
	Chapter, Number string
	Sanskrit        script.Text // if the kind is in a Sanskrit script
	Written         string      // otherwise
	Line            int         // in the file, or 0 where the format has no lines
	// Role is Speaker for a sentence such as "sūta uvāca" that the markup counts to a verse.
	Role Kind
}

// In returns the block's text, with Sanskrit in a scheme.
func (b Block) In(scheme script.Scheme) string { return b.Sanskrit.In(scheme) + b.Written }

// A Document is a text and all that its file says about it.
type Document struct {
	Title, Author, Credit, Licence string
	// CommentaryTitle is set when the title reads "X with Y".
	CommentaryTitle string
	// Siglum is the abbreviation that its verse numbers begin with, if any: Ragh.
	Siglum string
	Blocks []Block // in the order of the file
	Report Report

	script script.Scheme // of most of the text
}

// ErrNoSanskrit is matched by the error for a file that was read, and has no Sanskrit.
var ErrNoSanskrit = errors.New("no Sanskrit was found in it")

// Read reads a whole document. The name is for messages, and from may be [script.Auto].
func Read(name string, r io.Reader, format Format, from script.Scheme) (*Document, error) {
	d, err := readDraft(name, r, format, from)
	if err != nil {
		return nil, err
	}
	d.setLanguages()
	d.takeMarks()
	d.setRoles()
	d.Blocks = d.blocks(d.units())
	doc := d.Document
	doc.Report = d.report(name, format)
	if !d.isSanskrit() {
		return nil, fmt.Errorf("%s: %w%s", name, ErrNoSanskrit, d.otherLanguage())
	}
	return &doc, nil
}

// readDraft runs the format's reader.
func readDraft(name string, r io.Reader, format Format, from script.Scheme) (*draft, error) {
	d := &draft{scheme: from}
	if format == Word {
		return d, placed(name, d.readWord(r))
	}
	text, err := textio.ReadAll(name, r, MaxSize)
	if err != nil {
		return nil, err
	}
	switch format {
	case TEI:
		err = d.readTEI(text)
	case HTML:
		err = d.readHTML(text)
	case Markdown:
		err = d.readMarkdown(text)
	case ITX:
		d.readITX(text)
	default:
		d.readPlain(text)
	}
	return d, placed(name, err)
}

// placed names the file in a reader's error.
func placed(name string, err error) error {
	if problem, ok := errors.AsType[*textio.Problem](err); ok {
		problem.File = name
		return problem
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
