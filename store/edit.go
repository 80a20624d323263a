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
	if s.readOnly {
		return ErrReadOnly
	}
	s.editing.Lock()
	defer s.editing.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	txn := s.db.NewTransaction(true)
	defer txn.Discard()
	err := change(editor{space{txn, s.current.edits}})
	if errors.Is(err, badger.ErrTxnTooBig) {
		return &limit.Error{Name: "the size of one edit", Max: s.db.MaxBatchSize(), Unit: "bytes"}
	}
	if err != nil {
		return err
	}
	if err := s.commit(txn, editRoom); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.version++
	return nil
}

// An editor is a space seen through a writing transaction.
type editor struct{ space }

func (e editor) Put(key, value []byte) error { return e.prefix.split(key, value, e.txn.SetEntry) }
func (e editor) Delete(key []byte) error     { return e.txn.Delete(e.prefix.key(plainPart, key)) }
