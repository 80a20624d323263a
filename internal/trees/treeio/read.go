// Package treeio reads trees in whichever format a file has, and writes them in any other.
//
// It streams one tree at a time, except that an SVG file must know its size before it begins, and
// so holds at most [MaxDrawings] trees.
package treeio

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treedraw"
	"nirukta/treebank"
)

// A Tree is one sentence in one or both of its forms.
type Tree struct {
	Sentence *treebank.Sentence
	Record   *treebank.Record // nil for a dependency tree
}

// headSize is how much of a file is searched for its format.
const headSize = 64 << 10

// A Reader reads a file of trees.
type Reader struct {
	Format  treebank.Format
	Skipped int // records that could not be read, once Each has returned

	in      io.Reader
	head    []byte        // as clean UTF-8
	scheme  script.Scheme // that the caller names
	from    script.Scheme // of CoNLL-U that is to be put into IAST
	options treebank.ReadOptions
}

// Detect tells the format of a file from its beginning, in UTF-8, or returns "".
func Detect(head []byte) treebank.Format {
	switch {
	case tableHeader(head) >= 0:
		return EReader
	case pennStart.Match(head):
		return Penn
	}
	return treebank.Detect(head)
}

// NewReader finds the format of a file.
func NewReader(name string, in io.Reader, from script.Scheme, warn func(textio.Problem)) (*Reader, error) {
	return NewReaderOf("", name, in, from, warn)
}

// NewReaderOf is [NewReader] for a file whose format is known, unless format is empty.
func NewReaderOf(format treebank.Format, name string, in io.Reader, from script.Scheme, warn func(textio.Problem),
) (*Reader, error) {
	buffered := bufio.NewReaderSize(in, headSize)
	head, err := buffered.Peek(headSize)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, fmt.Errorf("reading %s: %w", name, err)
	}
	r := &Reader{Format: format, in: buffered, scheme: from, options: Options(name, from, warn)}
	r.head, _ = io.ReadAll(textio.NewReader(bytes.NewReader(head))) // a fault is reported when it is read
	if r.Format == "" {
		r.Format = Detect(r.head)
	}
	if r.Format == "" {
		if r.Format, err = guessFormat(name, head); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// ReadSpelling makes Each put CoNLL-U that is in another romanisation into IAST, as it does the
// other formats. Auto detects the romanisation, and warns of the choice.
func (r *Reader) ReadSpelling(from script.Scheme) {
	r.from = from
	if from != script.Auto || r.Format != treebank.CoNLLU {
		return
	}
	var forms strings.Builder
	first := treebank.NewCoNLLUReader(bytes.NewReader(r.head), treebank.ReadOptions{})
	for forms.Len() < script.SampleSize && first.Scan() {
		for _, w := range first.Value().Words {
			forms.WriteString(w.Form + " ")
		}
	}
	sample := forms.String()
	scheme := script.Likeliest(sample)
	if needsRespelling(scheme) && script.Decode(sample, scheme) != script.Decode(sample, script.IAST) {
		r.from = scheme
		r.warn(0, "the words are read as "+scheme.Title()+"; --from names another script")
	}
}

// needsRespelling reports whether the writers, which know IAST and Devanagari, would misread a scheme.
func needsRespelling(scheme script.Scheme) bool {
	return scheme != script.Auto && scheme != script.IAST && scheme != script.Devanagari && scheme != script.Other
}

// FromScript returns a sentence whose romanised words are in a scheme as the writers need it. One
// in another language gets a comment that says so, by which [Text] keeps its words as they are.
func FromScript(s *treebank.Sentence, from script.Scheme) *treebank.Sentence {
	if needsRespelling(from) {
		s = s.Clone()
		respell(s, func(text string) string { return script.Convert(text, from, script.IAST) })
	}
	if from == script.Other {
		s = s.Clone()
		s.SetMeta("script", from.String())
	}
	return s
}

// Text reads a form, a lemma or the text of a sentence that has been through [FromScript].
func Text(s *treebank.Sentence, form string) script.Text {
	if s.Meta("script") == script.Other.String() {
		return script.Verbatim(form)
	}
	return treedraw.Form(form)
}

// Fault turns a reader's warning into the error of a text that had to be read whole.
func Fault(p textio.Problem) error {
	p.Message = strings.TrimSuffix(p.Message, "; the sentence is skipped")
	return &p
}

// Options are those for a reader of the package treebank.
func Options(name string, from script.Scheme, warn func(textio.Problem)) treebank.ReadOptions {
	options := treebank.ReadOptions{Name: name, Warn: warn}
	if from != script.Auto {
		options.Script = from.String()
	}
	return options
}

// guessFormat chooses the reader that will best say what is wrong with a damaged beginning.
func guessFormat(name string, head []byte) (treebank.Format, error) {
	lines := textio.NewScanner(name, bytes.NewReader(head))
	for lines.Scan() {
		switch line := strings.TrimSpace(lines.Text()); {
		case line == "" || line[0] == '#' || line[0] == '%':
		case line[0] == '(':
			return Penn, nil
		case line[0] == '[' || line[0] == ']':
			return treebank.Gillon, nil
		case line[0] >= '0' && line[0] <= '9' && len(strings.Fields(line)) > 5:
			return treebank.CoNLLU, nil
		case line[0] >= '0' && line[0] <= '9':
			return treebank.Hyderabad, nil
		default:
			return "", lines.Problem("this is not a tree in Gillon's notation, CoNLL-U or the Hyderabad format, " +
				"nor in Penn brackets or an e-reader's table")
		}
	}
	if err := lines.Err(); err != nil {
		return "", err
	}
	return "", &textio.Problem{File: name, Message: "there is no tree; one looks like [S [NP1s baala.h ] [VP pa.thati ] ]"}
}

// Each calls visit with every tree, converting a constituency tree by the options.
func (r *Reader) Each(ctx context.Context, options treebank.ConvertOptions, visit func(Tree) error) error {
	withTags := func(record *treebank.Record, tags []string) error {
		s, err := record.Dependencies(options)
		if err != nil {
			return &textio.Problem{File: r.options.Name, Line: record.Line, Message: err.Error()}
		}
		addTags(s, tags)
		return cmp.Or(ctx.Err(), visit(Tree{s, record}))
	}
	switch r.Format {
	case treebank.Gillon:
		return each(ctx, r, treebank.NewGillonReader, func(record *treebank.Record) error { return withTags(record, nil) })
	case Penn:
		return r.eachPenn(withTags)
	case treebank.Hyderabad:
		return each(ctx, r, treebank.NewHyderabadReader, func(s *treebank.Sentence) error { return visit(Tree{Sentence: s}) })
	case EReader:
		s, err := r.readTable()
		if s == nil {
			return err
		}
		return visit(Tree{Sentence: s})
	}
	return each(ctx, r, treebank.NewCoNLLUReader, func(s *treebank.Sentence) error {
		return visit(Tree{Sentence: FromScript(s, r.from)})
	})
}

func (r *Reader) warn(line int, message string) {
	if r.options.Warn != nil {
		r.options.Warn(textio.Problem{File: r.options.Name, Line: line, Message: message})
	}
}

func each[T any](ctx context.Context, r *Reader, open func(io.Reader, treebank.ReadOptions) *treebank.Reader[T],
	visit func(*T) error,
) error {
	records := open(r.in, r.options)
	defer func() { r.Skipped = records.Skipped() }()
	for records.Scan() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := visit(records.Value()); err != nil {
			return err
		}
	}
	return records.Err()
}

// InScript returns the sentence with its Sanskrit in a script; Auto leaves it as it is.
func InScript(s *treebank.Sentence, to script.Scheme) *treebank.Sentence {
	if to != script.Auto {
		s = s.Clone()
		respell(s, func(text string) string { return Text(s, text).In(to) })
	}
	return s
}

func respell(s *treebank.Sentence, spell func(string) string) {
	for i := range s.Words {
		w := &s.Words[i]
		w.Form, w.Lemma = spell(w.Form), spell(w.Lemma)
		for _, name := range [...]string{"Unsandhied", "Members", "Supplied"} {
			if value := w.Attribute(name); value != "" {
				w.SetAttribute(name, spell(value))
			}
		}
	}
	for i := range s.Ranges {
		s.Ranges[i].Form = spell(s.Ranges[i].Form)
	}
	for i := range s.Empty {
		s.Empty[i].Form, s.Empty[i].Lemma = spell(s.Empty[i].Form), spell(s.Empty[i].Lemma)
	}
	if text := s.Meta("text"); text != "" {
		s.SetMeta("text", spell(text))
	}
}
