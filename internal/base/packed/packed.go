// Package packed keeps a whole key-value space as one stored value.
//
// Writing tens of thousands of small keys takes a store far longer than writing one large value, so
// a source that every new store begins with is packed. Reading it costs one read of the whole, and
// then a binary search for each key, or a hash once many have been read.
//
// The value, under the key "p", is the number of keys and the offset of each in order, as four
// little-endian bytes each, and then each key and its value, as strings of package varint.
package packed

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"slices"
	"sort"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/lazy"
	"nirukta/internal/base/varint"
)

// Key is where a packed space is stored.
const Key = "p"

// A Writer gathers a space. Its zero value is empty. Each key may be put only once.
type Writer struct {
	chunks [][]byte // of records, as the table has them
	places []place
}

// A place is where a record lies, with the first bytes of its key, which mostly settle its order.
type place struct {
	start             uint64
	chunk, from, size uint32
}

const chunkSize = 1 << 18

// Put implements [kv.Writer].
func (w *Writer) Put(key, value []byte) error {
	last, most := len(w.chunks)-1, len(key)+len(value)+2*binary.MaxVarintLen32
	if last < 0 || cap(w.chunks[last])-len(w.chunks[last]) < most {
		w.chunks, last = append(w.chunks, make([]byte, 0, max(chunkSize, most))), last+1
	}
	var start [8]byte
	copy(start[:], key)
	from := len(w.chunks[last])
	w.chunks[last] = varint.AppendString(varint.AppendString(w.chunks[last], key), value)
	size := len(w.chunks[last]) - from
	w.places = append(w.places, place{binary.BigEndian.Uint64(start[:]), uint32(last), uint32(from), uint32(size)})
	return nil
}

func (w *Writer) record(p place) []byte { return w.chunks[p.chunk][p.from:][:p.size] }

// Table returns all that was put.
func (w *Writer) Table() Table {
	slices.SortFunc(w.places, func(a, b place) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return bytes.Compare(keyOf(w.record(a)), keyOf(w.record(b)))
	})
	size := 4 + 4*len(w.places)
	for _, chunk := range w.chunks {
		size += len(chunk)
	}
	table := make([]byte, 4+4*len(w.places), size)
	binary.LittleEndian.PutUint32(table, uint32(len(w.places)))
	for i, p := range w.places {
		binary.LittleEndian.PutUint32(table[4+4*i:], uint32(len(table)))
		table = append(table, w.record(p)...)
	}
	return table
}

// keyOf returns the key with which a record begins, or nil if it is damaged.
func keyOf(record []byte) []byte {
	if len(record) > 0 && record[0] < 0x80 && int(record[0]) < len(record) {
		return record[1 : 1+record[0]]
	}
	return varint.NewReader(record).Bytes()
}

// A Table is a packed space. It is a [kv.Reader].
type Table []byte

var errDamaged = kv.Damagef("a packed source is damaged")

// Scan implements [kv.Reader].
func (t Table) Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	if len(t) < 4 || int(binary.LittleEndian.Uint32(t)) > len(t)/4-1 {
		return errDamaged
	}
	if bytes.Compare(from, prefix) < 0 {
		from = prefix
	}
	count := int(binary.LittleEndian.Uint32(t))
	start := sort.Search(count, func(i int) bool { return bytes.Compare(keyOf(t.at(i)), from) >= 0 })
	for i := start; i < count; i++ {
		in := varint.NewReader(t.at(i))
		key, value := in.Bytes(), in.Bytes()
		if in.Err() != nil {
			return errDamaged
		}
		if !bytes.HasPrefix(key, prefix) {
			break
		}
		more, err := visit(key, value)
		if err != nil || !more {
			return err
		}
	}
	return nil
}

// at returns the table from its ith record on.
func (t Table) at(i int) []byte {
	return t[min(int(binary.LittleEndian.Uint32(t[4+4*i:])), len(t)):]
}

// Get implements [kv.Reader].
func (t Table) Get(key []byte) (value []byte, err error) {
	missing := kv.ErrNotFound
	err = t.Scan(key, nil, func(k, v []byte) (bool, error) {
		if len(k) == len(key) {
			value, missing = v, nil
		}
		return false, nil
	})
	if err != nil {
		return nil, err
	}
	return value, missing
}

// Open returns the space that is packed in r, or r's own keys if none is. It reads nothing yet.
func Open(r kv.Reader) kv.Reader { return &space{stored: r} }

type space struct {
	stored   kv.Reader
	unpacked lazy.Value[kv.Reader]
}

func (s *space) open() (kv.Reader, error) {
	return s.unpacked.Get(func() (kv.Reader, error) {
		table, err := s.stored.Get([]byte(Key))
		if errors.Is(err, kv.ErrNotFound) {
			return s.stored, nil
		}
		return &hashedTable{Table: table}, err
	})
}

func (s *space) Get(key []byte) ([]byte, error) {
	r, err := s.open()
	if err != nil {
		return nil, err
	}
	return r.Get(key)
}

func (s *space) Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	r, err := s.open()
	if err != nil {
		return err
	}
	return r.Scan(prefix, from, visit)
}
