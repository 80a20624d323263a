// Package revision keeps every version of the things that users edit, with author and time, and
// refuses a write that was based on an outdated one.
//
// A log with the prefix P has these keys, each holding a [Revision] as JSON. The length is a
// uvarint, and the number is four big-endian bytes:
//
//	P c id                  the newest revision, unless it is a deletion
//	P h length id number    every revision
package revision

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"time"

	"nirukta/internal/base/kv"
)

// A Revision is one version of a value.
type Revision[T any] struct {
	Number  int       `json:"number"` // from 1; 0 for a value that was never saved
	Author  string    `json:"author"`
	Time    time.Time `json:"time"`
	Comment string    `json:"comment,omitempty"`
	Deleted bool      `json:"deleted,omitempty"`
	Value   T         `json:"value"`
}

// A StaleError refuses a write whose author had not seen the newest revision.
type StaleError struct {
	Base    int // the revision that the write was based on
	Current int
	Author  string // of the current revision
	Time    time.Time
}

func (e *StaleError) Error() string {
	if e.Current == 0 {
		return fmt.Sprintf("the change is based on revision %d, but nothing has been saved yet; base it on revision 0", e.Base)
	}
	return fmt.Sprintf("the change is based on revision %d, but the current revision is %d, saved by %q at %s; read that one and try again",
		e.Base, e.Current, e.Author, e.Time.Format(time.RFC3339))
}

// A Log is the revisions of values of one type, by id, under a key prefix that begins no other.
type Log[T any] string

func (l Log[T]) currentKey(id string) []byte { return []byte(string(l) + "c" + id) }

func (l Log[T]) historyPrefix(id string) []byte {
	return append(binary.AppendUvarint([]byte(string(l)+"h"), uint64(len(id))), id...)
}

func decode[T any](key, value []byte) (Revision[T], error) {
	var rev Revision[T]
	if err := json.Unmarshal(value, &rev); err != nil {
		return rev, kv.Damagef("the revision under %q is damaged: %w", key, err)
	}
	return rev, nil
}

// Current returns the newest revision of id, which may be a deletion, or has the number 0.
func (l Log[T]) Current(r kv.Reader, id string) (Revision[T], error) {
	value, err := r.Get(l.currentKey(id))
	if err == nil {
		return decode[T](l.currentKey(id), value)
	}
	if !errors.Is(err, kv.ErrNotFound) {
		return Revision[T]{}, err
	}
	all, err := l.History(r, id)
	if err != nil || len(all) == 0 {
		return Revision[T]{}, err
	}
	return all[len(all)-1], nil
}

// History returns the revisions of id, oldest first.
func (l Log[T]) History(r kv.Reader, id string) ([]Revision[T], error) {
	var all []Revision[T]
	err := r.Scan(l.historyPrefix(id), nil, func(key, value []byte) (bool, error) {
		rev, err := decode[T](key, value)
		all = append(all, rev)
		return true, err
	})
	return all, err
}

// Save adds next as the revision after base, and returns it with its number and, unless it had one,
// the present time. It returns a [*StaleError] unless base is the number of the newest revision.
func (l Log[T]) Save(w kv.ReadWriter, id string, base int, next Revision[T]) (Revision[T], error) {
	current, err := l.Current(w, id)
	if err != nil {
		return next, err
	}
	if current.Number != base {
		return next, &StaleError{Base: base, Current: current.Number, Author: current.Author, Time: current.Time}
	}
	next.Number = base + 1
	if next.Time.IsZero() {
		next.Time = time.Now().UTC().Truncate(time.Second)
	}
	return next, l.put(w, id, next)
}

// put stores rev as the newest revision.
func (l Log[T]) put(w kv.ReadWriter, id string, rev Revision[T]) error {
	if err := l.putHistory(w, id, rev); err != nil {
		return err
	}
	if rev.Deleted {
		return w.Delete(l.currentKey(id))
	}
	return putJSON(w, l.currentKey(id), rev)
}

func (l Log[T]) putHistory(w kv.Writer, id string, rev Revision[T]) error {
	return putJSON(w, binary.BigEndian.AppendUint32(l.historyPrefix(id), uint32(rev.Number)), rev)
}

func putJSON(w kv.Writer, key []byte, value any) error {
	stored, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return w.Put(key, stored)
}

// Each visits, in byte order of id, the newest revision of each value whose id begins with prefix
// and that is not deleted.
func (l Log[T]) Each(r kv.Reader, prefix string, visit func(id string, rev Revision[T]) error) error {
	return r.Scan(l.currentKey(prefix), nil, func(key, value []byte) (bool, error) {
		rev, err := decode[T](key, value)
		if err != nil {
			return false, err
		}
		return true, visit(string(key[len(l)+1:]), rev)
	})
}

// Check reports each value whose history has a gap, or does not end in its current revision.
func (l Log[T]) Check(r kv.Reader, report func(string)) error {
	ids, err := l.ids(r, report)
	if err != nil {
		return err
	}
	for id := range ids {
		if err := l.checkOne(r, id, report); err != nil {
			return err
		}
	}
	return nil
}

// ids returns every id that has a key in the log, and reports a key that has none.
func (l Log[T]) ids(r kv.Reader, report func(string)) (map[string]bool, error) {
	ids := map[string]bool{}
	err := l.Each(r, "", func(id string, _ Revision[T]) error {
		ids[id] = true
		return nil
	})
	if err != nil {
		return nil, err
	}
	return ids, r.Scan([]byte(string(l)+"h"), nil, func(key, _ []byte) (bool, error) {
		rest := key[len(l)+1:]
		if size, n := binary.Uvarint(rest); n > 0 && size+4 == uint64(len(rest)-n) {
			ids[string(rest[n:len(rest)-4])] = true
		} else {
			report(fmt.Sprintf("the key %q is not that of a revision", key))
		}
		return true, nil
	})
}

func (l Log[T]) checkOne(r kv.Reader, id string, report func(string)) error {
	all, err := l.History(r, id)
	if err != nil {
		return err
	}
	current, err := l.Current(r, id)
	if err != nil {
		return err
	}
	_, missing := r.Get(l.currentKey(id))
	switch {
	case len(all) == 0 || len(all) != current.Number:
		report(fmt.Sprintf("%q is at revision %d, but its history holds %d", id, current.Number, len(all)))
	case !reflect.DeepEqual(all[len(all)-1], current) || current.Deleted != (missing != nil):
		report(fmt.Sprintf("the current revision of %q is not the last of its history", id))
	}
	return nil
}
