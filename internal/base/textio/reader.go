package textio

import (
	"io"

	"nirukta/internal/base/limit"
)

// NewReader returns the text of r as a [Scanner] sees it, with LF for each line end.
// Wrapping it again, in a reader or a scanner, costs nothing.
func NewReader(r io.Reader) io.Reader {
	if clean, ok := r.(*reader); ok {
		return clean
	}
	return &reader{scanner: NewScanner("", r)}
}

type reader struct {
	scanner *Scanner
	rest    []byte // of the current line
	endDue  bool
}

// Read gives at most one line, so that it never waits for more input than it needs.
func (r *reader) Read(p []byte) (int, error) {
	for len(r.rest) == 0 && !r.endDue {
		if !r.scanner.Scan() {
			if err := r.scanner.Err(); err != nil {
				return 0, err
			}
			return 0, io.EOF
		}
		r.rest, r.endDue = r.scanner.Bytes(), r.scanner.ended
	}
	n := copy(p, r.rest)
	if r.rest = r.rest[n:]; n < len(p) && r.endDue {
		p[n], r.endDue = '\n', false
		n++
	}
	return n, nil
}

// ReadAll returns the clean text of r, and refuses one of more than most bytes.
func ReadAll(name string, r io.Reader, most int64) (string, error) {
	text, err := io.ReadAll(io.LimitReader(&reader{scanner: NewScanner(name, r)}, most+1))
	if err != nil {
		return "", err
	}
	return string(text), limit.Check("the size of "+name, int64(len(text)), most, "bytes")
}
