// Package cologne reads dictionaries in the text markup of the Cologne Digital Sanskrit Dictionaries.
//
// A file is a run of records, each a line of keys (<L>…<k1>…<k2>…), a body, and <LEND>. The body
// is cut into tokens in one way for all dictionaries; a dialect then makes entries of the tokens.
// Monier-Williams, Apte, Grassmann and Lanman have a dialect each. The rest are read by their kind:
// a dictionary with labels and numbered senses, one with English heads, one wholly in Sanskrit, or
// a thesaurus. The first records decide (see dialect.go).
//
// An entry leaves here with the derivations that its text states, as unbound edges. Reading takes
// time linear in the file. It holds one record's entries at a time, except that it holds all of
// Apte, whose notes name roots that come later in the book.
package cologne

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// The most bytes in the body of one record, and in its line of keys.
const (
	MaxRecord = 1 << 20
	MaxKeys   = 4 << 10
)

// The most records, and bytes of them, that are read to tell the dictionary.
const (
	sampleSize  = 200
	sampleBytes = 1 << 20
)

// Detect reports whether the beginning of a file is in Cologne's markup: it has a record, or the
// page marks and headings of a preface, which can run to many pages.
func Detect(head []byte) bool {
	if bytes.Contains(head, []byte("[Page")) && (bytes.Contains(head, []byte("\n<H>")) || bytes.Contains(head, []byte("{%"))) {
		return true
	}
	if bytes.Contains(head, []byte(";METADATA")) || bytes.Contains(head, []byte("<syns>")) {
		return true
	}
	for line := range bytes.Lines(head) {
		if bytes.HasPrefix(bytes.TrimSpace(line), []byte("<L>")) && bytes.Contains(line, []byte("<k1>")) {
			return true
		}
	}
	return false
}

// A Reader reads one dictionary.
type Reader struct {
	name   string
	lines  *textio.Scanner
	warn   func(textio.Problem)
	kind   kind
	ahead  []record // read to tell the style, and not yet made into entries
	open   *record  // begun and not yet ended
	body   []byte
	bodies sharedBodies
	counts Counts
	marks  unknownMarks
}

// NewReader reads enough of r to tell which dictionary it is. Records that cannot be used are
// reported to warn and left out.
func NewReader(name string, r io.Reader, warn func(textio.Problem)) (*Reader, error) {
	reader := &Reader{name: name, lines: textio.NewScanner(name, r), warn: warn}
	for size := 0; len(reader.ahead) < sampleSize && size < sampleBytes; {
		rec, err := reader.scan()
		if err != nil {
			return nil, err
		}
		if rec == nil {
			break
		}
		reader.ahead = append(reader.ahead, *rec)
		size += len(rec.body)
	}
	if len(reader.ahead) == 0 {
		return nil, &textio.Problem{File: name, Message: "no dictionary record: one begins with <L> and ends with <LEND>"}
	}
	reader.kind = kindOf(reader.ahead)
	return reader, nil
}

// Style says which dictionary is being read.
func (r *Reader) Style() lexicon.Style { return r.kind.style }

// Derives reports whether the dictionary gives enough grammar for derivations to be inferred.
func (r *Reader) Derives() bool { return r.kind.derives }

// Counts says what a reader has met, beside the entries.
type Counts struct {
	Records int
	Skipped int // records that were left out
	// EmptyCitations are tags for a citation with nothing in them, which no entry keeps.
	EmptyCitations int
	// UnknownMarks are the tags and signs that were not understood. A warning lists them.
	UnknownMarks int
}

// Counts returns the counts so far.
func (r *Reader) Counts() Counts { return r.counts }

// A placed entry has the line of its record.
type placed struct {
	entry *lexicon.Entry
	line  int
}

// Each passes every entry to emit, in order. An error of emit is returned with the entry's place.
func (r *Reader) Each(ctx context.Context, emit func(*lexicon.Entry) error) error {
	d := newDialect(r.kind)
	whole, holdsAll := d.(finisher)
	var held []placed // the last may be continued by the next record
	var tokens []token
	for ctx.Err() == nil {
		rec, err := r.next()
		if err != nil {
			return err
		}
		if rec == nil {
			break
		}
		if !r.usable(rec) {
			continue
		}
		var before *lexicon.Entry
		if len(held) > 0 {
			before = held[len(held)-1].entry
		}
		var entries []*lexicon.Entry
		if r.bodies.resolve(rec) {
			tokens = r.tokenize(tokens[:0], rec)
			entries = d.read(*rec, tokens, before)
		} else {
			entries = append(entries, r.headOnly(rec))
		}
		if len(entries) > 0 && !holdsAll {
			if err := r.emitAll(held, emit); err != nil {
				return err
			}
			held = held[:0]
		}
		for _, e := range entries {
			held = append(held, placed{e, rec.line})
		}
	}
	if holdsAll {
		whole.finish()
	}
	r.counts.UnknownMarks = r.marks.report(r.name, r.warn)
	return cmp.Or(ctx.Err(), r.emitAll(held, emit))
}

func (r *Reader) emitAll(entries []placed, emit func(*lexicon.Entry) error) error {
	for _, p := range entries {
		if err := emit(p.entry); err != nil {
			return &placedError{r.problem(p.line, err.Error()), err}
		}
	}
	return nil
}

// usable counts a record, and warns of one that has no head to be found under.
func (r *Reader) usable(rec *record) bool {
	why := ""
	_, err := script.Parse(rec.key, script.SLP1)
	switch {
	case r.kind.layout == thesaurusLayout:
		why = thesaurusFault(rec.body)
	case err != nil && r.kind.layout != englishLayout:
		why = "its head in <k1> is not SLP1: " + err.Error()
	case !strings.ContainsFunc(rec.key, isLetter):
		why = "it has no head in <k1>"
	}
	if why == "" {
		r.counts.Records++
		return true
	}
	r.counts.Skipped++
	r.warn(r.problem(rec.line, "the record was left out, because "+why))
	return false
}

func (r *Reader) headOnly(rec *record) *lexicon.Entry {
	r.warn(r.problem(rec.line, "the record shares the text of one that is not just before it, and has only its head"))
	e := rec.entry()
	if r.kind.layout == englishLayout {
		e = rec.englishEntry()
	}
	e.Kind, e.Meanings = lexicon.CrossReference, []lexicon.Meaning{{}}
	return e
}

func (r *Reader) tokenize(tokens []token, rec *record) []token {
	t := tokenizer{rest: r.kind.clean(rec.body), tokens: tokens}
	if !rec.shared {
		t.unknown = func(mark string) { r.marks.add(mark, rec.line) }
	}
	tokens = t.run()
	for i, t := range tokens {
		switch {
		case t.kind == place && r.kind.style != lexicon.Grassmann: // elsewhere it numbers a sense
			tokens[i] = token{text: "(" + t.text + ")"}
		case rec.shared && (t.kind == citation || t.kind == place): // it is checked under the first head
			tokens[i] = token{text: t.text}
		case t.kind == citation && t.text == "":
			r.counts.EmptyCitations++
		}
	}
	return tokens
}

// A placedError is a failure to take an entry, with the place of the entry.
type placedError struct {
	textio.Problem
	cause error
}

func (e *placedError) Unwrap() error { return e.cause }

func (r *Reader) next() (*record, error) {
	if len(r.ahead) == 0 {
		return r.scan()
	}
	rec := &r.ahead[0]
	r.ahead = r.ahead[1:]
	return rec, nil
}

// scan returns the next record, or nil at the end. Text between records is front matter.
func (r *Reader) scan() (*record, error) {
	for r.lines.Scan() {
		line := bytes.TrimSpace(r.lines.Bytes())
		var done *record
		switch {
		case bytes.HasPrefix(line, []byte("<L>")):
			if err := limit.Check("the keys of a dictionary record", len(line), MaxKeys, "bytes"); err != nil {
				return nil, &placedError{r.problem(r.lines.Line(), err.Error()), err}
			}
			if r.open != nil {
				r.warn(r.problem(r.open.line, "the record has no <LEND>; it was read up to the next <L>"))
				done = r.close()
			}
			r.open = parseKeys(corrected(string(line)), r.lines.Line())
		case r.open == nil:
			if bytes.HasPrefix(line, []byte("<LEND>")) {
				r.warn(r.problem(r.lines.Line(), "<LEND> without <L>: the text before it was left out"))
			}
		case bytes.HasPrefix(line, []byte("<LEND>")):
			done = r.close()
		default:
			r.body = append(append(r.body, line...), '\n')
			if err := limit.Check("dictionary record", len(r.body), MaxRecord, "bytes"); err != nil {
				return nil, &placedError{r.problem(r.open.line, err.Error()), err}
			}
		}
		if done != nil {
			return done, nil
		}
	}
	if err := r.lines.Err(); err != nil || r.open == nil {
		return nil, err
	}
	return nil, new(r.problem(r.open.line, "the file ends inside this record, with no <LEND>: it seems to be cut short"))
}

func (r *Reader) problem(line int, message string) textio.Problem {
	return textio.Problem{File: r.name, Line: line, Message: message}
}

// close ends the open record, and returns it.
func (r *Reader) close() *record {
	rec := r.open
	// Later editions mark a word that is cut short with a ring, and earlier ones with a degree sign.
	rec.body = strings.ReplaceAll(corrected(string(r.body)), "˚", "°")
	r.body, r.open = r.body[:0], nil
	return rec
}
