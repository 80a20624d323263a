// Package cologne reads dictionaries in the text markup of the Cologne Digital Sanskrit Dictionaries.
//
// A file is a run of records, each a line of keys (<L>…<k1>…<k2>…), a body, and <LEND>. The body
// is cut into tokens in one way for all dictionaries; a dialect then makes entries of the tokens.
// There are four: Monier-Williams, Apte, Grassmann and Lanman. Any other dictionary in the markup
// is read as the one that it most resembles.
//
// An entry leaves here with the derivations that its text states, as unbound edges. Reading
// streams, holds one entry at a time, and takes time linear in the file.
package cologne

import (
	"bytes"
	"context"
	"io"
	"strconv"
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

// sampleSize is how many records are read to tell the dictionary.
const sampleSize = 50

// Detect reports whether the beginning of a file is in Cologne's markup: it has a record, or the
// page marks and headings of a preface, which can run to many pages.
func Detect(head []byte) bool {
	if bytes.Contains(head, []byte("[Page")) && (bytes.Contains(head, []byte("\n<H>")) || bytes.Contains(head, []byte("{%"))) {
		return true
	}
	for line := range bytes.Lines(head) {
		if bytes.HasPrefix(bytes.TrimSpace(line), []byte("<L>")) && bytes.Contains(line, []byte("<k1>")) {
			return true
		}
	}
	return false
}

// A record is the text from <L> to <LEND>.
type record struct {
	line                  int
	number, page          string
	key, printed, homonym string // k1, k2 and h
	level                 string // e: a digit, and a letter when the record continues an entry
	body                  string
	shared                bool // the body is that of an earlier record
}

// A dialect turns the records of one dictionary into entries.
type dialect interface {
	// read makes an entry of a record, or adds the record to the entry before and returns nil.
	read(rec record, tokens []token, before *lexicon.Entry) *lexicon.Entry
}

// A Reader reads one dictionary.
type Reader struct {
	name   string
	lines  *textio.Scanner
	warn   func(textio.Problem)
	style  lexicon.Style
	ahead  []record // read to tell the style, and not yet made into entries
	open   *record  // begun and not yet ended
	body   []byte
	bodies sharedBodies
	counts Counts
}

// NewReader reads enough of r to tell which dictionary it is. Records that cannot be used are
// reported to warn and left out.
func NewReader(name string, r io.Reader, warn func(textio.Problem)) (*Reader, error) {
	reader := &Reader{name: name, lines: textio.NewScanner(name, r), warn: warn}
	for len(reader.ahead) < sampleSize {
		rec, err := reader.scan()
		if err != nil {
			return nil, err
		}
		if rec == nil {
			break
		}
		reader.ahead = append(reader.ahead, *rec)
	}
	if len(reader.ahead) == 0 {
		return nil, &textio.Problem{File: name, Message: "no dictionary record: one begins with <L> and ends with <LEND>"}
	}
	reader.style = styleOf(reader.ahead)
	return reader, nil
}

func styleOf(sample []record) lexicon.Style {
	has := func(mark string) bool {
		for _, rec := range sample {
			if strings.Contains(rec.body, mark) {
				return true
			}
		}
		return false
	}
	switch {
	case sample[0].level != "" || has("<s>"):
		return lexicon.MonierWilliams
	case has("{#"):
		return lexicon.Apte
	case has(`<div n="P`) || has("[von ") || has("siehe "):
		return lexicon.Grassmann
	}
	return lexicon.Lanman
}

// Style says which dictionary is being read.
func (r *Reader) Style() lexicon.Style { return r.style }

// Counts says what a reader has met, beside the entries.
type Counts struct {
	Records int
	Skipped int // records that were left out
	// EmptyCitations are tags for a citation with nothing in them, which no entry keeps.
	EmptyCitations int
}

// Counts returns the counts so far.
func (r *Reader) Counts() Counts { return r.counts }

// Each passes every entry to emit, in order. An error of emit is returned with the entry's place.
func (r *Reader) Each(ctx context.Context, emit func(*lexicon.Entry) error) error {
	d := newDialect(r.style)
	var entry *lexicon.Entry
	var tokens []token
	line := 0
	flush := func() error {
		if entry == nil {
			return nil
		}
		if err := emit(entry); err != nil {
			return &placedError{textio.Problem{File: r.name, Line: line, Message: err.Error()}, err}
		}
		return ctx.Err()
	}
	for {
		rec, err := r.next()
		if err != nil {
			return err
		}
		if rec == nil {
			return flush()
		}
		r.counts.Records++
		var next *lexicon.Entry
		if r.bodies.resolve(rec) {
			tokens = r.tokenize(tokens[:0], rec)
			next = d.read(*rec, tokens, entry)
		} else {
			r.warn(r.problem(rec.line, "the record shares the text of one that is not just before it, and has only its head"))
			next = rec.entry()
			next.Kind, next.Meanings = lexicon.CrossReference, []lexicon.Meaning{{}}
		}
		if next != nil {
			if err := flush(); err != nil {
				return err
			}
			entry, line = next, rec.line
		}
	}
}

func (r *Reader) tokenize(tokens []token, rec *record) []token {
	tokens = tokenize(tokens, rec.body)
	for i, t := range tokens {
		switch {
		case t.kind == place && r.style != lexicon.Grassmann: // elsewhere it numbers a sense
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

func newDialect(style lexicon.Style) dialect {
	w := newWriter(style)
	switch style {
	case lexicon.MonierWilliams:
		return monierWilliams{w}
	case lexicon.Apte:
		return apte{w}
	case lexicon.Grassmann:
		return grassmann{w}
	}
	return lanman{w}
}

func (r *Reader) next() (*record, error) {
	if len(r.ahead) == 0 {
		return r.scan()
	}
	rec := &r.ahead[0]
	r.ahead = r.ahead[1:]
	return rec, nil
}

// scan returns the next usable record, or nil at the end. Text between records is front matter.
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
			r.body = append(append(r.body, line...), ' ')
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

// close ends the open record, and returns it unless it is of no use.
func (r *Reader) close() *record {
	rec := r.open
	// Later editions mark a word that is cut short with a ring, and earlier ones with a degree sign.
	rec.body, r.body, r.open = strings.ReplaceAll(corrected(string(r.body)), "˚", "°"), r.body[:0], nil
	why := ""
	if _, err := script.Parse(rec.key, script.SLP1); err != nil {
		why = "its head in <k1> is not SLP1: " + err.Error()
	} else if !strings.ContainsFunc(rec.key, isLetter) {
		why = "it has no head in <k1>"
	} else {
		return rec
	}
	r.counts.Skipped++
	r.warn(r.problem(rec.line, "the record was left out, because "+why))
	return nil
}

func isLetter(r rune) bool { return r < 128 && script.IsPhoneme(byte(r)) }

func parseKeys(line string, number int) *record {
	rec := &record{line: number}
	for field := range strings.SplitSeq(line, "<") {
		tag, value, _ := strings.Cut(field, ">")
		switch value = strings.TrimSpace(value); tag {
		case "L":
			rec.number = value
		case "pc":
			rec.page = value
		case "k1":
			rec.key = standardSLP1(value)
		case "k2":
			rec.printed = strings.ReplaceAll(standardSLP1(value), "--", "-")
		case "h":
			rec.homonym = value
		case "e":
			rec.level = value
		}
	}
	return rec
}

// entry returns an entry with what the record's keys say.
func (rec record) entry() *lexicon.Entry {
	e := &lexicon.Entry{Head: slp1(rec.key).Plain(), Kind: lexicon.Word, Record: rec.number}
	if rec.page != "0" {
		e.Page = rec.page
	}
	if n, err := strconv.ParseUint(strings.TrimRight(rec.homonym, "abcd"), 10, 8); err == nil {
		e.Homonym = int(n)
	}
	printed, _, _ := strings.Cut(strings.Trim(rec.printed, "*°˚(): "), ",")
	if printed, _, _ = strings.Cut(printed, " "); printed != e.Head.SLP1() {
		e.Printed = slp1(printed)
	}
	return e
}

func slp1(s string) script.Text { return script.Decode(s, script.SLP1) }

// standardSLP1 undoes Cologne's habits: | for ḷh, a dash between members, and a
// svarita before its vowel.
func standardSLP1(s string) string {
	if !strings.ContainsAny(s, "|—^") {
		return s
	}
	s = strings.ReplaceAll(strings.ReplaceAll(s, "|", "Lh"), "—", "-")
	b := []byte(s)
	for i := 1; i+1 < len(b); i++ {
		if b[i] == '^' && !script.IsVowel(b[i-1]) && script.IsVowel(b[i+1]) {
			b[i], b[i+1] = b[i+1], b[i]
		}
	}
	return string(b)
}
