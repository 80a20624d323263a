package textio

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

var errWideText = errors.New("the UTF-16 or UTF-32 text is cut short or damaged here")

// A decoder turns UTF-16 and UTF-32 into UTF-8, and passes UTF-8 on. Unlike the decoders of
// x/text, it reports damage instead of replacing it.
type decoder struct {
	source  io.Reader
	in      *bufio.Reader
	width   int // bytes a code unit
	order   binary.ByteOrder
	pending []byte
	failed  bool
}

func (d *decoder) Read(p []byte) (n int, err error) {
	if d.in == nil {
		d.in = bufio.NewReader(d.source)
		if _, err := d.in.Peek(2); err != nil && err != io.EOF {
			d.failed = true
			return 0, err
		}
		head, _ := d.in.Peek(d.in.Buffered())
		d.width, d.order = sniff(head)
	}
	if d.width == 1 {
		n, err = d.in.Read(p)
	} else {
		n, err = d.readWide(p)
	}
	d.failed = err != nil && !errors.Is(err, io.EOF)
	return n, err
}

// sniff tells the encoding from the first bytes of a text.
func sniff(head []byte) (width int, order binary.ByteOrder) {
	switch {
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE, 0, 0}):
		return 4, binary.LittleEndian
	case bytes.HasPrefix(head, []byte{0, 0, 0xFE, 0xFF}):
		return 4, binary.BigEndian
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), looksWide(head, 1):
		return 2, binary.LittleEndian
	case bytes.HasPrefix(head, []byte{0xFE, 0xFF}), looksWide(head, 0):
		return 2, binary.BigEndian
	}
	return 1, nil
}

// usualPages are the high bytes of Latin letters, the Indic scripts, punctuation, and the surrogates
// that Grantha and Śāradā are written with.
var usualPages = []byte{0x01, 0x02, 0x03, 0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x1E, 0x20, 0xD8, 0xDC, 0xDD, 0xDE, 0xDF}

// looksWide reports whether head is UTF-16 with no mark and its high bytes at the given parity:
// it has a zero byte, and nearly every unit is on a usual page.
func looksWide(head []byte, high int) bool {
	if bytes.IndexByte(head, 0) < 0 {
		return false
	}
	units, usual := len(head)/2, 0
	for i := range units {
		page, low := head[2*i+high], head[2*i+1-high]
		if page == 0 && low >= '\t' || page != 0 && bytes.IndexByte(usualPages, page) >= 0 {
			usual++
		}
	}
	return units > 0 && usual*10 >= units*9
}

func (d *decoder) readWide(p []byte) (int, error) {
	var err error
	for len(d.pending) == 0 || len(d.pending) < len(p) && d.in.Buffered() >= 4 {
		var r rune
		if r, err = d.readRune(); err != nil {
			break
		}
		d.pending = utf8.AppendRune(d.pending, r)
	}
	n := copy(p, d.pending)
	d.pending = append(d.pending[:0], d.pending[n:]...)
	return n, err
}

func (d *decoder) readRune() (rune, error) {
	r, err := d.readUnit()
	if err != nil {
		return 0, err
	}
	if d.width == 2 && utf16.IsSurrogate(r) {
		second, err := d.readUnit()
		if r = utf16.DecodeRune(r, second); err != nil || r == utf8.RuneError {
			return 0, errWideText
		}
	}
	if !utf8.ValidRune(r) {
		return 0, errWideText
	}
	return r, nil
}

func (d *decoder) readUnit() (rune, error) {
	unit, err := d.in.Peek(d.width)
	if err == io.EOF && len(unit) > 0 {
		err = errWideText
	}
	if err != nil {
		return 0, err
	}
	_, _ = d.in.Discard(d.width) // cannot fail after Peek
	if d.width == 2 {
		return rune(d.order.Uint16(unit)), nil
	}
	return rune(d.order.Uint32(unit)), nil
}
