package kv

import (
	"maps"
	"slices"
	"strings"
)

// An Overlay is a [ReadWriter] that keeps its changes in memory, over a space that it never changes.
// It is safe for concurrent use once nothing writes to it.
type Overlay struct {
	base    Reader
	changes map[string][]byte // nil for a deleted key
	sorted  []string          // the keys of changes
}

// NewOverlay returns an overlay that reads as base does.
func NewOverlay(base Reader) *Overlay { return &Overlay{base: base, changes: map[string][]byte{}} }

// Clone returns a copy that can be changed while o is being read.
func (o *Overlay) Clone() *Overlay {
	return &Overlay{o.base, maps.Clone(o.changes), slices.Clone(o.sorted)}
}

// Get implements [Reader].
func (o *Overlay) Get(key []byte) ([]byte, error) {
	switch value, changed := o.changes[string(key)]; {
	case !changed:
		return o.base.Get(key)
	case value == nil:
		return nil, ErrNotFound
	default:
		return value, nil
	}
}

// Put implements [Writer].
func (o *Overlay) Put(key, value []byte) error {
	if value == nil {
		value = []byte{}
	}
	o.set(string(key), value)
	return nil
}

// Delete implements [ReadWriter].
func (o *Overlay) Delete(key []byte) error {
	o.set(string(key), nil)
	return nil
}

func (o *Overlay) set(key string, value []byte) {
	if at, found := slices.BinarySearch(o.sorted, key); !found {
		o.sorted = slices.Insert(o.sorted, at, key)
	}
	o.changes[key] = value
}

// Scan implements [Reader]. Visit must not write to the overlay.
func (o *Overlay) Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	next, _ := slices.BinarySearch(o.sorted, max(string(prefix), string(from)))
	more := true
	// drain visits the changed keys up to last, or all that are left, and says whether last was one.
	drain := func(last []byte) (changed bool, err error) {
		for ; more && err == nil && next < len(o.sorted); next++ {
			key := o.sorted[next]
			if !strings.HasPrefix(key, string(prefix)) || last != nil && key > string(last) {
				break
			}
			if changed = key == string(last); o.changes[key] != nil {
				more, err = visit([]byte(key), o.changes[key])
			}
		}
		return changed, err
	}
	err := o.base.Scan(prefix, from, func(key, value []byte) (bool, error) {
		changed, err := drain(key)
		if more && err == nil && !changed {
			more, err = visit(key, value)
		}
		return more, err
	})
	if err == nil {
		_, err = drain(nil)
	}
	return err
}
