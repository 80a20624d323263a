package store

import (
	"context"
	"errors"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
)

// Edit runs change on the edits space as one transaction, which is on the disk when Edit returns
// nil and leaves no trace otherwise. Edits take turns, and no source is published meanwhile, so a
// snapshot taken inside change is current until it ends. One edit holds about 4 MB.
func (s *Store) Edit(ctx context.Context, change func(kv.ReadWriter) error) error {
	if err := s.writable(); err != nil {
		return err
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	txn := s.db.NewTransaction(true)
	defer txn.Discard()
	next := *s.ledger
	err := change(editor{space{s, txn, s.current.edits}, &next.Edits})
	if err == nil {
		err = next.write(txn)
	}
	if err == nil {
		err = s.commit(txn, editRoom)
	}
	if errors.Is(err, badger.ErrTxnTooBig) {
		return &limit.Error{Name: "the size of one edit", Max: s.db.MaxBatchSize(), Unit: "bytes"}
	}
	if err != nil {
		return err
	}
	s.mu.Lock()
	s.ledger = &next
	s.version++
	s.mu.Unlock()
	_ = s.takeInventory() // the edit is on the disk, and an inventory may lag
	if s.db.Levels()[0].NumTables > levelZeroTables {
		s.cleaners.Go(s.flatten)
	}
	return nil
}

// An editor is a space seen through a writing transaction.
type editor struct {
	space
	values *int // how many the space has
}

func (e editor) Put(key, value []byte) error {
	present, err := e.has(key)
	if err != nil {
		return err
	}
	if err := e.prefix.split(key, value, e.txn.SetEntry); err != nil {
		return err
	}
	if !present {
		*e.values++
	}
	return nil
}

func (e editor) Delete(key []byte) error {
	present, err := e.has(key)
	if err != nil || !present {
		return err
	}
	if err := e.txn.Delete(e.prefix.key(plainPart, key)); err != nil {
		return err
	}
	*e.values--
	return nil
}

func (e editor) has(key []byte) (bool, error) {
	err := e.store.view(e.txn, e.prefix.key(plainPart, key), func(*badger.Item) error { return nil })
	if errors.Is(err, kv.ErrNotFound) {
		return false, nil
	}
	return err == nil, err
}
