package textio

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// MaxLine is the most bytes that a line may have.
const MaxLine = 16 << 20

var bom = []byte("\ufeff")

// A Scanner reads the lines of a text as UTF-8 in NFC, whether it was saved as UTF-8, UTF-16 or
// UTF-32, with or without a byte-order mark, with LF, CRLF or CR, composed or not.
type Scanner struct {
	name  string
	lines *bufio.Scanner
	line  []byte
	spare []byte
	n     int
	ended bool // the line had a line end
	err   error
}

// NewScanner returns a Scanner of r. The name is for messages.
func NewScanner(name string, r io.Reader) *Scanner {
	if clean, ok := r.(*reader); ok && clean.scanner.n == 0 {
		clean.scanner.name = name
		return clean.scanner
	}
	s := &Scanner{name: name}
	source := &decoder{source: r}
	s.lines = bufio.NewScanner(source)
	s.lines.Buffer(nil, MaxLine)
	s.lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		// After a failed read the last line is only part of a line, and is not handed on.
		return s.split(data, atEOF && !source.failed)
	})
	return s
}

func (s *Scanner) split(data []byte, atEOF bool) (int, []byte, error) {
	end := lineEnd(data)
	s.ended = end >= 0
	switch {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0:
		return 0, nil, nil
	case data[end] == '\n':
		return end + 1, data[:end], nil
	case end+1 == len(data) && !atEOF:
		return 0, nil, nil // LF may follow
	case end+1 < len(data) && data[end+1] == '\n':
		return end + 2, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// lineEnd finds the first LF or CR. It goes by windows, so that a text with only one of the two is
// not searched to its end for the other.
func lineEnd(data []byte) int {
	const window = 256
	for start := 0; start < len(data); start += window {
		part := data[start:min(len(data), start+window)]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return start + cr
		}
		if lf >= 0 {
			return start + lf
		}
	}
	return -1
}

// Scan moves to the next line, and returns false at the end of the text or on an error.
func (s *Scanner) Scan() bool {
	if s.err != nil {
		return false
	}
	if !s.lines.Scan() {
		s.err = s.place(s.lines.Err())
		return false
	}
	s.n++
	// A mark can begin any line of files that were joined together.
	s.line = bytes.TrimPrefix(s.lines.Bytes(), bom)
	if s.err = s.checkBytes(); s.err != nil {
		return false
	}
	if !plainlyComposed(s.line) {
		s.spare = norm.NFC.Append(s.spare[:0], s.line...)
		s.line = s.spare
	}
	return true
}

// plainlyComposed reports whether valid UTF-8 has only characters that NFC never changes: those
// below U+0300, and the precomposed Latin letters from U+1E00 to U+1EFF.
func plainlyComposed(line []byte) bool {
	for i, c := range line {
		if c >= 0xCC && (c != 0xE1 || line[i+1] < 0xB8 || line[i+1] > 0xBB) {
			return false
		}
	}
	return true
}

func (s *Scanner) checkBytes() error {
	if utf8.Valid(s.line) && bytes.IndexByte(s.line, 0) < 0 {
		return nil
	}
	problem := s.Problem("a zero byte: this is not a text file")
	for rest := s.line; ; {
		problem.Column++
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			problem.Message = fmt.Sprintf("byte 0x%02X is not UTF-8: save the file as UTF-8, not in a legacy code page", rest[0])
			return problem
		}
		if r == 0 {
			return problem
		}
		rest = rest[size:]
	}
}

// place says at which line reading failed.
func (s *Scanner) place(err error) error {
	next := &Problem{File: s.name, Line: s.n + 1}
	var problem *Problem
	switch {
	case err == nil:
		return nil
	case errors.Is(err, bufio.ErrTooLong):
		next.Message = fmt.Sprintf("over the limit on line length, which is %d bytes", MaxLine)
	case errors.Is(err, errWideText):
		next.Message = err.Error()
	case errors.As(err, &problem):
		if problem.File == "" {
			problem.File = s.name
		}
		return err
	default:
		next.Message = "cannot read on"
		return fmt.Errorf("%w: %w", next, err)
	}
	return next
}

// Bytes returns the line without its end. It lives until the next Scan.
func (s *Scanner) Bytes() []byte { return s.line }

// Text returns the line without its end.
func (s *Scanner) Text() string { return string(s.line) }

// Line returns the number of the line, from 1.
func (s *Scanner) Line() int { return s.n }

// Err returns what stopped Scan, or nil at the end of the text. It is or wraps a [*Problem].
func (s *Scanner) Err() error { return s.err }

// Problem returns a problem at the current line.
func (s *Scanner) Problem(format string, args ...any) *Problem {
	return &Problem{File: s.name, Line: s.n, Message: fmt.Sprintf(format, args...)}
}
