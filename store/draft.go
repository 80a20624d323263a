package store

import (
	"context"
	"sync"

	"github.com/dgraph-io/badger/v4"
)

// A draft is an unpublished space that is being filled. It is a [kv.ReadWriter] that is safe for
// concurrent use.
type draft struct {
	ctx    context.Context
	store  *Store
	prefix prefix
	name   string // of its source
	values int    // how many it has, once it is finished

	mu          sync.Mutex
	pending     *badger.Txn // writes not yet committed
	pendingSize int
	reading     *badger.Txn   // sees every write; nil when there has been one since it began
	begun       []*badger.Txn // earlier reading transactions, which scans may still be using
	written     int           // bytes
}

func (d *draft) Put(key, value []byte) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.prefix.split(key, value, func(e *badger.Entry) error {
		d.written += len(e.Key) + len(e.Value)
		return d.write(len(e.Key)+len(e.Value), func(txn *badger.Txn) error { return txn.SetEntry(e) })
	})
}

func (d *draft) Delete(key []byte) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	key = d.prefix.key(plainPart, key)
	return d.write(len(key), func(txn *badger.Txn) error { return txn.Delete(key) })
}

// entryOverhead is more than Badger reckons for an entry beside its key and value, by size or by count.
const entryOverhead = 128

func (d *draft) write(size int, change func(*badger.Txn) error) error {
	// A transaction is never filled to the brim, since its commit adds a key.
	size += entryOverhead
	if int64(d.pendingSize+size+entryOverhead) >= d.store.db.MaxBatchSize() {
		if err := d.flush(); err != nil {
			return err
		}
	}
	if d.pending == nil {
		d.pending, d.pendingSize, d.reading = d.store.db.NewTransaction(true), 0, nil
	}
	d.pendingSize += size
	return change(d.pending)
}

func (d *draft) flush() error {
	txn := d.pending
	if txn == nil {
		return nil
	}
	d.pending = nil
	defer txn.Discard()
	if err := d.ctx.Err(); err != nil {
		return err
	}
	if err := d.store.commit(txn, importRoom+uint64(min(d.written, compactionRoom))); err != nil {
		return err
	}
	if d.store.db.Levels()[0].NumTables > levelZeroTables {
		d.store.flatten()
	}
	return nil
}

// finish commits what is pending, and counts the values.
func (d *draft) finish() error {
	defer d.endReading()
	all, err := d.space()
	if err != nil {
		return err
	}
	d.values, err = all.countValues()
	return err
}

// space returns a view of all that has been written.
func (d *draft) space() (space, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := d.flush(); err != nil {
		return space{}, err
	}
	if d.reading == nil {
		d.reading = d.store.db.NewTransaction(false)
		d.begun = append(d.begun, d.reading)
	}
	return space{d.store, d.reading, d.prefix}, nil
}

func (d *draft) endReading() {
	for _, txn := range d.begun {
		txn.Discard()
	}
	d.reading, d.begun = nil, nil
}

func (d *draft) Get(key []byte) ([]byte, error) {
	s, err := d.space()
	if err != nil {
		return nil, err
	}
	return s.Get(key)
}

func (d *draft) Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	s, err := d.space()
	if err != nil {
		return err
	}
	return s.Scan(prefix, from, visit)
}
