// Package varint reads and writes stored records made of unsigned varints and of strings that are
// preceded by their length.
package varint

import (
	"encoding/binary"

	"math"
	"nirukta/internal/base/kv"
)

// ErrDamaged is the error of a record that ends too soon or holds an impossible number.
var ErrDamaged = kv.Damagef("a stored record is damaged")

// Append appends numbers that are not negative.
func Append[N int | uint32 | uint64](out []byte, numbers ...N) []byte {
	for _, n := range numbers {
		out = binary.AppendUvarint(out, uint64(n))
	}
	return out
}

// AppendString appends the length of s, and s.
func AppendString[S string | []byte](out []byte, s S) []byte {
	return append(Append(out, len(s)), s...)
}

// A Reader takes a record apart. After a fault every method returns zero, and Err says so.
type Reader struct {
	rest    []byte
	damaged bool
}

// NewReader returns a Reader of record.
func NewReader(record []byte) *Reader { return &Reader{rest: record} }

// Uint64 reads a number.
func (r *Reader) Uint64() uint64 {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.Fail()
		return 0
	}
	r.rest = r.rest[size:]
	return n
}

// Int reads a number that fits in 31 bits.
func (r *Reader) Int() int { return r.upTo(math.MaxInt32) }

// Len reads the length of a list whose items follow, so the list can be made without fear.
func (r *Reader) Len() int { return r.upTo(len(r.rest) - 1) }

func (r *Reader) upTo(most int) int {
	n := r.Uint64()
	if n > uint64(max(most, 0)) {
		r.Fail()
		return 0
	}
	return int(n)
}

// Bytes reads a string, which stays part of the record.
func (r *Reader) Bytes() []byte {
	n := r.Len()
	if n > len(r.rest) {
		r.Fail()
		return nil
	}
	s := r.rest[:n:n]
	r.rest = r.rest[n:]
	return s
}

// Text reads a string.
func (r *Reader) Text() string { return string(r.Bytes()) }

// More reports whether anything is left.
func (r *Reader) More() bool { return len(r.rest) > 0 }

// Fail marks the record as damaged.
func (r *Reader) Fail() { r.rest, r.damaged = nil, true }

// Err returns [ErrDamaged] after a fault, and nil otherwise.
func (r *Reader) Err() error {
	if r.damaged {
		return ErrDamaged
	}
	return nil
}
