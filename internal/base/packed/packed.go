// Package packed keeps a whole key-value space as one stored value.
//
// Writing tens of thousands of small keys takes a store far longer than writing one large value, so
// a source that every new store begins with is packed. Reading it costs one read of the whole, and
// then a binary search for each key.
//
// The value, under the key "p", is the number of keys and the offset of each in order, as four
// little-endian bytes each, and then each key and its value, as strings of package varint.
package packed

import (
	"bytes"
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
type Writer struct{ pairs [][2][]byte }

// Put implements [kv.Writer].
func (w *Writer) Put(key, value []byte) error {
	w.pairs = append(w.pairs, [2][]byte{key, value})
	return nil
}

// Table returns all that was put.
func (w *Writer) Table() Table {
	slices.SortFunc(w.pairs, func(a, b [2][]byte) int { return bytes.Compare(a[0], b[0]) })
	size := 4
	for _, pair := range w.pairs {
		size += 8 + len(pair[0]) + len(pair[1])
	}
	table := make([]byte, 4+4*len(w.pairs), size)
	binary.LittleEndian.PutUint32(table, uint32(len(w.pairs)))
	for i, pair := range w.pairs {
		binary.LittleEndian.PutUint32(table[4+4*i:], uint32(len(table)))
		table = varint.AppendString(varint.AppendString(table, pair[0]), pair[1])
	}
	return table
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
	start := sort.Search(count, func(i int) bool { return bytes.Compare(t.at(i).Bytes(), from) >= 0 })
	for i := start; i < count; i++ {
		in := t.at(i)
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

func (t Table) at(i int) *varint.Reader {
	return varint.NewReader(t[min(int(binary.LittleEndian.Uint32(t[4+4*i:])), len(t)):])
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
		return Table(table), err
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
