package store

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/dgraph-io/badger/v4"
	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
)

// A space is the keys under one prefix as one transaction sees them. It is a [kv.Reader].
type space struct {
	txn    *badger.Txn
	prefix prefix
}

func (s space) Get(key []byte) ([]byte, error) {
	item, err := s.txn.Get(s.prefix.key(plainPart, key))
	if errors.Is(err, badger.ErrKeyNotFound) {
		return nil, kv.ErrNotFound
	}
	if err != nil {
		return nil, err
	}
	value, err := item.ValueCopy(nil)
	if err != nil || item.UserMeta() != chunkedMeta {
		return value, err
	}
	return s.join(key, value)
}

// join puts together the chunked value whose own key holds header. The chunks are unpacked on every
// core, since a dictionary's forms are most of what a short command waits for.
func (s space) join(key, header []byte) ([]byte, error) {
	size, _ := binary.Uvarint(header)
	if size > maxValue {
		return nil, fmt.Errorf("the store is damaged: the value of %q claims to have %d bytes", key, size)
	}
	value := make([]byte, size)
	var parts errgroup.Group
	parts.SetLimit(runtime.GOMAXPROCS(0))
	for n := 0; n*chunkSize < len(value); n++ {
		parts.Go(func() error {
			if err := s.readChunk(key, n, value[n*chunkSize:min((n+1)*chunkSize, len(value))]); err != nil {
				return fmt.Errorf("the store is damaged: part %d of the value of %q: %w", n, key, err)
			}
			return nil
		})
	}
	if err := parts.Wait(); err != nil {
		return nil, err
	}
	return value, nil
}

func (s space) readChunk(key []byte, n int, into []byte) error {
	item, err := s.txn.Get(s.prefix.chunkKey(key, n))
	if err != nil {
		return err
	}
	return item.Value(func(chunk []byte) error {
		if copy(into, chunk) != len(into) {
			return io.ErrUnexpectedEOF
		}
		return nil
	})
}

func (s space) Scan(keyPrefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	it := s.txn.NewIterator(badger.IteratorOptions{Prefix: s.prefix.key(plainPart, keyPrefix)})
	defer it.Close()
	if bytes.Compare(from, keyPrefix) < 0 {
		from = keyPrefix
	}
	more := true
	for it.Seek(s.prefix.key(plainPart, from)); it.Valid(); it.Next() {
		item := it.Item()
		key := item.Key()[len(s.prefix)+1:]
		err := item.Value(func(value []byte) (err error) {
			if item.UserMeta() == chunkedMeta {
				if value, err = s.join(key, value); err != nil {
					return err
				}
			}
			more, err = visit(key, value)
			return err
		})
		if err != nil || !more {
			return err
		}
	}
	return nil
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
