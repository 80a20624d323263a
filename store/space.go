package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"runtime"

	"github.com/dgraph-io/badger/v4"
	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/limit"
)

// A space is the keys under one prefix as one transaction sees them. It is a kv.Reader.
type space struct {
	store  *Store
	txn    *badger.Txn
	prefix prefix
}

func (s space) Get(key []byte) ([]byte, error) {
	value, meta, err := s.store.get(s.txn, s.prefix.key(plainPart, key))
	if err != nil || meta != chunkedMeta {
		return value, err
	}
	return s.join(key, value)
}

// join puts together the chunked value whose own key holds header. The chunks are unpacked on every
// core, since a dictionary's forms are most of what a short command waits for.
func (s space) join(key, header []byte) ([]byte, error) {
	size := chunkedLength(header)
	if size > maxValue {
		return nil, damagef("the value of %q claims to have %d bytes", key, size)
	}
	value := make([]byte, size)
	var parts errgroup.Group
	parts.SetLimit(runtime.GOMAXPROCS(0))
	for n := 0; n*chunkSize < len(value); n++ {
		parts.Go(func() error {
			err := s.readChunk(key, n, value[n*chunkSize:min((n+1)*chunkSize, len(value))])
			if err == nil || errors.Is(err, ErrDamaged) {
				return err
			}
			return s.store.noteDamage(damagef("part %d of the value of %q: %v", n, key, err))
		})
	}
	if err := parts.Wait(); err != nil {
		return nil, err
	}
	return value, nil
}

func chunkedLength(header []byte) uint64 {
	size, _ := binary.Uvarint(header)
	return size
}

func (s space) readChunk(key []byte, n int, into []byte) error {
	return s.store.view(s.txn, s.prefix.chunkKey(key, n), func(item *badger.Item) error {
		return item.Value(func(chunk []byte) error {
			if copy(into, chunk) != len(into) {
				return io.ErrUnexpectedEOF
			}
			return nil
		})
	})
}

func (s space) Scan(keyPrefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	if bytes.Compare(from, keyPrefix) < 0 {
		from = keyPrefix
	}
	keyPrefix, from = s.prefix.key(plainPart, keyPrefix), s.prefix.key(plainPart, from)
	return s.store.scan(s.txn, keyPrefix, from, func(item *badger.Item) (more bool, err error) {
		key := item.Key()[len(s.prefix)+1:]
		err = item.Value(func(value []byte) (err error) {
			if item.UserMeta() == chunkedMeta {
				if value, err = s.join(key, value); err != nil {
					return err
				}
			}
			more, err = visit(key, value)
			return err
		})
		return more, err
	})
}

// split hands to set the Badger entries that hold one value.
func (p prefix) split(key, value []byte, set func(*badger.Entry) error) error {
	if err := limit.Check("the length of a stored key", len(key), maxKey, "bytes"); err != nil {
		return err
	}
	if err := limit.Check("the length of a stored value", len(value), maxValue, "bytes"); err != nil {
		return err
	}
	if len(value) <= chunkSize {
		return set(badger.NewEntry(p.key(plainPart, key), value))
	}
	for n := 0; n*chunkSize < len(value); n++ {
		chunk := value[n*chunkSize : min((n+1)*chunkSize, len(value))]
		if err := set(badger.NewEntry(p.chunkKey(key, n), chunk)); err != nil {
			return err
		}
	}
	header := binary.AppendUvarint(nil, uint64(len(value)))
	return set(badger.NewEntry(p.key(plainPart, key), header).WithMeta(chunkedMeta))
}
