package treebank

import (
	"fmt"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// Limits on one tree. A record that passes one is skipped with a [Problem] that names the limit.
const (
	MaxWords = 10000 // lines of a sentence, or words and phrases of a constituency tree
	MaxDepth = 500   // levels of brackets
)

// A Problem is a fault in the input, with its File, Line, Column (0 when unknown) and Message.
type Problem = textio.Problem

// ReadOptions says how to read a file. The zero value detects the script and drops warnings.
type ReadOptions struct {
	Name string // the file's name, for problems
	// Script is the script of the words in a Gillon or Hyderabad file: iast, iso, devanagari,
	// slp1, hk, itrans, velthuis or wx. CoNLL-U is kept as it is written.
	Script string
	// Warn is told of each fault that reading goes on after, whether or not a record is lost.
	Warn func(Problem)
}

// A Reader reads one record at a time, as a [bufio.Scanner] reads lines.
type Reader[T any] struct {
	source
	next  func() *T // nil at the end
	value *T
}

// Scan reads the next record. It returns false at the end of the input or when reading fails.
func (r *Reader[T]) Scan() bool {
	r.value = nil
	if r.Err() == nil {
		r.value = r.next()
	}
	return r.value != nil && r.Err() == nil
}

// Value returns the record that Scan read. The caller may keep it.
func (r *Reader[T]) Value() *T { return r.value }

// Err returns the failure that stopped reading, or nil.
func (r *Reader[T]) Err() error {
	if r.err != nil {
		return r.err
	}
	return r.lines.Err()
}

// Skipped returns how many records so far were too faulty to read. Each had its warning.
func (r *Reader[T]) Skipped() int { return r.skipped }

// All reads the remaining records.
func (r *Reader[T]) All() ([]*T, error) {
	var all []*T
	for r.Scan() {
		all = append(all, r.value)
	}
	return all, r.Err()
}

// A source is what the readers of every format share.
type source struct {
	options ReadOptions
	scheme  script.Scheme
	lines   *textio.Scanner
	skipped int
	err     error
}

func newReader[T any](in io.Reader, options ReadOptions) *Reader[T] {
	scheme, err := script.ParseScheme(options.Script)
	return &Reader[T]{source: source{options: options, scheme: scheme, lines: textio.NewScanner(options.Name, in), err: err}}
}

func (s *source) warn(line, column int, format string, args ...any) {
	if s.options.Warn != nil {
		s.options.Warn(Problem{File: s.options.Name, Line: line, Column: column, Message: fmt.Sprintf(format, args...)})
	}
}

const skipNote = "; the sentence is skipped"

// skip reports a fault that loses a record.
func (s *source) skip(line, column int, why error) {
	s.skipped++
	s.warn(line, column, "%v"+skipNote, why)
}
