package document

import (
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
)

// A draft is a document between the steps of reading.
type draft struct {
	Document
	lines     []*line
	paragraph int           // the number of the one that is being read
	scheme    script.Scheme // of the lines in Latin letters
	// structured says that the markup has paragraphs and verses, and not only lines.
	structured bool
	// commented says that what has no number is commentary.
	commented bool
	drama     bool
	repeats   []string // numbers that came again, and what became of them
	numbering string   // how the numbers were found, for the report
}

// A line is a line of verse or prose, or something that is set aside.
type line struct {
	text      string
	kind      Kind
	at        int // in the file
	paragraph int
	setting
	before, after []aside // what was taken out of it

	role    Kind
	opening *mark // the number before it
	closing *mark // the number after it
	id      *mark // the number in the markup
	length  int   // in syllables
}

// A setting is what the markup around a line says of it.
type setting struct {
	verse    bool   // it is a line of verse
	grouped  bool   // its paragraph is one stanza
	base     bool   // it is the text that is commented on
	label    string // an identifier that may hold its number
	ownLabel bool   // the label is the line's, and not its stanza's or paragraph's
	division string // the numbers of the divisions around it: "1, 2"
}

// An aside is something that is not part of the Sanskrit text.
type aside struct {
	kind Kind
	text string
}

// newParagraph makes the next line begin a paragraph.
func (d *draft) newParagraph() { d.paragraph++ }

// add appends a line, unless it is blank and has no asides.
func (d *draft) add(l line) {
	l.text = strings.TrimSpace(strings.Map(tidyRune, l.text))
	if l.text == "" && len(l.after) == 0 {
		return
	}
	l.paragraph = d.paragraph
	d.lines = append(d.lines, &l)
}

// tidyRune evens out spaces, and drops what is invisible and means nothing.
func tidyRune(r rune) rune {
	switch {
	case r == '\u00ad', r == '\u200b', r == '\ufeff', r == placeholder:
		return -1
	case unicode.IsSpace(r), unicode.IsControl(r):
		return ' '
	}
	return r
}

// squeeze returns text on one line, with single spaces.
func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// A lineWriter gathers the pieces of lines from a tree of markup.
type lineWriter struct {
	*draft
	text  []byte
	next  line // all but its text
	glued bool // a word goes on, so space is dropped until it does
}

// write adds text to the current line, which takes its kind and setting from its first letters.
func (w *lineWriter) write(text string, as line) {
	if w.glued || len(w.text) == 0 {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
	}
	if text == "" {
		return
	}
	if len(w.text) == 0 {
		as.after = w.next.after
		w.next = as
	}
	w.text, w.glued = append(w.text, text...), false
}

// writeLines is write for text whose line ends count. An empty line ends a paragraph.
func (w *lineWriter) writeLines(text string, as line) {
	parts := strings.Split(text, "\n")
	for i, part := range parts {
		w.write(part, as)
		switch {
		case i == len(parts)-1 || w.glued:
		case i > 0 && strings.TrimSpace(part) == "":
			w.endParagraph()
		default:
			w.endLine()
		}
		if as.at > 0 {
			as.at++
		}
	}
}

// glue joins what follows to the last word.
func (w *lineWriter) glue() {
	for len(w.text) > 0 && w.text[len(w.text)-1] <= ' ' {
		w.text = w.text[:len(w.text)-1]
	}
	w.glued = true
}

func (w *lineWriter) setAside(kind Kind, text string) {
	text = squeeze(text)
	if text != "" {
		w.next.after = append(w.next.after, aside{kind, text})
	}
}

func (w *lineWriter) endLine() {
	w.next.text = string(w.text)
	if len(w.text) == 0 {
		w.next.kind = Note
	}
	w.add(w.next)
	w.text, w.next, w.glued = w.text[:0], line{}, false
}

func (w *lineWriter) endParagraph() {
	w.endLine()
	w.newParagraph()
}
