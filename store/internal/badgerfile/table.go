package badgerfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"sort"

	"github.com/dgraph-io/badger/v4/fb"
)

// maxIndex bounds what a damaged length can make a reader allocate.
const maxIndex = 64 << 20

// An Index lists the blocks of a table, in the order of their keys.
type Index struct{ flat *fb.TableIndex }

// A Block is a stretch of a table that has a checksum of its own.
type Block struct {
	Offset, Length int64
	First          []byte // its first key
}

// ReadIndex reads and verifies the index at the end of a table of the given size.
func ReadIndex(table io.ReaderAt, size int64) (Index, error) {
	checksum, end, err := readTrailer(table, size)
	if err != nil {
		return Index{}, err
	}
	index, _, err := readTrailer(table, end)
	if err != nil {
		return Index{}, err
	}
	if len(index) == 0 || !matches(index, checksum) {
		return Index{}, errors.New("its index has the wrong checksum")
	}
	return Index{fb.GetRootAsTableIndex(index, 0)}, nil
}

// readTrailer returns the field whose length stands just before end, and where that field starts.
func readTrailer(table io.ReaderAt, end int64) (field []byte, start int64, err error) {
	errCut := errors.New("it is cut short, or the end of its index is damaged")
	var word [4]byte
	if end < int64(len(word)) {
		return nil, 0, errCut
	}
	if _, err := table.ReadAt(word[:], end-4); err != nil {
		return nil, 0, fmt.Errorf("its index cannot be read: %w", err)
	}
	length := int64(bigEndian.Uint32(word[:]))
	start = end - 4 - length
	if start < 0 || length > maxIndex {
		return nil, 0, errCut
	}
	field = make([]byte, length)
	if _, err := table.ReadAt(field, start); err != nil {
		return nil, 0, fmt.Errorf("its index cannot be read: %w", err)
	}
	return field, start, nil
}

// Len returns the number of blocks.
func (x Index) Len() int { return x.flat.OffsetsLength() }

// Block returns block i.
func (x Index) Block(i int) Block {
	var b fb.BlockOffset
	x.flat.Offsets(&b, i)
	return Block{Offset: int64(b.Offset()), Length: int64(b.Len()), First: Key(b.KeyBytes())}
}

// Span returns the blocks from start up to end, in which a search for the keys from first to last looks.
func (x Index) Span(first, last []byte) (start, end int) {
	start = sort.Search(x.Len(), func(i int) bool { return bytes.Compare(x.Block(i).First, first) >= 0 })
	end = sort.Search(x.Len(), func(i int) bool { return bytes.Compare(x.Block(i).First, last) > 0 })
	return max(start-1, 0), max(end, 1)
}
