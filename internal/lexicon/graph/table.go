package graph

import (
	"bytes"
	"encoding/binary"
	"slices"

	"nirukta/internal/base/kv"
)

// A table is a sorted set of short strings, kept in blocks so that two million rows take a few
// thousand keys. One seek finds the block in which a row is or would be.
type table byte

const (
	headTable   table = 'h'
	foldTable   table = 'f'
	suffixTable table = 's'
	lemmaTable  table = 'i'
	senseTable  table = 'n'
	wordTable   table = 'w'
)

const rowsInBlock = 128

func (t table) prefix() []byte { return []byte{'g', 't', byte(t)} }

func (t table) blockKey(last string) []byte { return append(append(t.prefix(), 0), last...) }

func (t table) tailKey() []byte { return append(t.prefix(), 1) }

// A tableWriter stores the rows of a new table, which must come in order.
type tableWriter struct {
	table   table
	w       kv.Writer
	pending []string
}

func (tw *tableWriter) add(row string) error {
	if tw.pending = append(tw.pending, row); len(tw.pending) < rowsInBlock {
		return nil
	}
	block := encodeBlock(tw.pending)
	tw.pending = tw.pending[:0]
	return tw.w.Put(tw.table.blockKey(row), block)
}

func (tw *tableWriter) close() error { return tw.w.Put(tw.table.tailKey(), encodeBlock(tw.pending)) }

// scan visits in order the rows that begin with prefix. A row lives only until visit returns.
func (t table) scan(r kv.Reader, prefix string, visit func(row []byte) bool) error {
	return t.scanFrom(r, prefix, func(row []byte) bool {
		return bytes.HasPrefix(row, []byte(prefix)) && visit(row)
	})
}

// scanFrom visits in order the rows that are not less than from.
func (t table) scanFrom(r kv.Reader, from string, visit func(row []byte) bool) error {
	return r.Scan(t.prefix(), t.blockKey(from), func(_, block []byte) (bool, error) {
		return visitBlock(block, func(row []byte) bool { return string(row) < from || visit(row) })
	})
}

// set puts a row into the table, or takes it out.
func (t table) set(rw kv.ReadWriter, row string, present bool) error {
	key := t.tailKey()
	var rows []string
	err := rw.Scan(t.prefix(), t.blockKey(row), func(found, block []byte) (more bool, err error) {
		key = bytes.Clone(found)
		rows, err = decodeBlock[string](block)
		return false, err
	})
	if err != nil {
		return err
	}
	return rw.Put(key, encodeBlock(setRow(rows, row, present)))
}

func setRow[S ~string](rows []S, row S, present bool) []S {
	switch at, found := slices.BinarySearch(rows, row); {
	case present && !found:
		return slices.Insert(rows, at, row)
	case found && !present:
		return slices.Delete(rows, at, at+1)
	}
	return rows
}

func encodeBlock[S ~string](rows []S) []byte {
	block := []byte{}
	var before S
	for _, row := range rows {
		shared := sharedLength(before, row)
		block = binary.AppendUvarint(block, uint64(shared))
		block = binary.AppendUvarint(block, uint64(len(row)-shared))
		block = append(block, row[shared:]...)
		before = row
	}
	return block
}

func decodeBlock[S ~string](block []byte) ([]S, error) {
	var rows []S
	_, err := visitBlock(block, func(row []byte) bool {
		rows = append(rows, S(row))
		return true
	})
	return rows, err
}

func visitBlock(block []byte, visit func(row []byte) bool) (more bool, err error) {
	row := make([]byte, 0, 64)
	for len(block) > 0 {
		shared, first := binary.Uvarint(block)
		if first <= 0 || shared > uint64(len(row)) {
			return false, errDamaged
		}
		size, second := binary.Uvarint(block[first:])
		if second <= 0 || size > uint64(len(block)-first-second) {
			return false, errDamaged
		}
		block = block[first+second:]
		row, block = append(row[:shared], block[:size]...), block[size:]
		if !visit(row) {
			return false, nil
		}
	}
	return true, nil
}

func sharedLength[S ~string | ~[]byte](a, b S) int {
	n := 0
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}
