// Package kv is the ordered key-value space that the indexes are written to and read from.
//
// The store gives each source a space of its own, so keys here carry no source name. The indexes
// know nothing of Badger, and their tests run on [Memory].
package kv

import (
	"errors"
	"fmt"
)

// ErrNotFound is what [Reader.Get] returns for a key that has no value.
var ErrNotFound = errors.New("key not found")

// ErrDamaged is matched by every error that says that what is stored cannot be read.
var ErrDamaged = errors.New("the store is damaged")

// Damagef returns an error with its own text that matches [ErrDamaged].
func Damagef(format string, args ...any) error { return damage{fmt.Errorf(format, args...)} }

type damage struct{ error }

func (d damage) Unwrap() []error { return []error{d.error, ErrDamaged} }

// A Reader is an unchanging view of a space. It is safe for concurrent use.
type Reader interface {
	// Get returns the value of key, which the caller may keep but not change.
	Get(key []byte) ([]byte, error)
	// Scan visits in byte order the keys that begin with prefix and are not less than from,
	// until visit returns false or an error. A nil from starts at the first. The key and the
	// value live only until visit returns.
	Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error
}

// A Writer fills a space, with keys in any order. It is not safe for concurrent use.
type Writer interface {
	// Put sets key to value. It may keep both slices, so the caller must not reuse them.
	Put(key, value []byte) error
}

// A ReadWriter changes a space and sees its own changes.
type ReadWriter interface {
	Reader
	Writer
	// Delete removes key. Removing an absent key is not an error.
	Delete(key []byte) error
}
