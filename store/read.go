package store

import (
	"errors"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
)

// Every read of Badger goes through view or scan, which have the guard confirm its answer.

// view calls use with the item of a key, or returns [kv.ErrNotFound].
func (s *Store) view(txn *badger.Txn, key []byte, use func(*badger.Item) error) error {
	return s.noteDamage(s.guard.read(key, key, func(tables int) (reached []byte, err error) {
		item, err := txn.Get(key)
		if errors.Is(err, badger.ErrKeyNotFound) {
			return key, kv.ErrNotFound
		}
		if err != nil {
			return key, err
		}
		if tables > 1 { // a newer value could lie in a bad block of another
			reached = key
		}
		return reached, use(item)
	}))
}

// get returns a copy of a key's value, and its meta byte.
func (s *Store) get(txn *badger.Txn, key []byte) (value []byte, meta byte, err error) {
	err = s.view(txn, key, func(item *badger.Item) (err error) {
		meta = item.UserMeta()
		value, err = item.ValueCopy(nil)
		return err
	})
	return value, meta, err
}

// scan visits the keys that begin with prefix, from `from` on. It reports damage when it ends, so
// what it has visited counts only if it returns nil.
func (s *Store) scan(txn *badger.Txn, prefix, from []byte, visit func(*badger.Item) (bool, error)) error {
	end := prefixEnd(prefix)
	return s.noteDamage(s.guard.read(from, end, func(int) (reached []byte, err error) {
		it := txn.NewIterator(badger.IteratorOptions{Prefix: prefix})
		defer it.Close()
		for it.Seek(from); it.Valid(); it.Next() {
			if more, err := visit(it.Item()); err != nil || !more {
				return it.Item().KeyCopy(nil), err
			}
		}
		return end, nil
	}))
}

// prefixEnd returns the least key that is greater than all that begin with prefix. No key of the
// store begins with 0xff.
func prefixEnd(prefix []byte) []byte {
	n := len(prefix)
	for prefix[n-1] == 0xff {
		n--
	}
	end := append([]byte(nil), prefix[:n]...)
	end[n-1]++
	return end
}
