// Package service is the one set of operations that the command line, GraphQL and the workbench
// call. Each subject has its own files; tables.go lists what they add to import, export and check.
//
// A method takes a context first, reads what users typed together with its scheme, and returns plain
// structs in which Sanskrit is a script.Text. It reads the store through one view, so it sees one
// moment even while an import is being published. A Service is safe for concurrent use.
package service

import (
	"context"
	"errors"
	"io/fs"
	"runtime"
	"sync"
	"syscall"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
	"nirukta/internal/service/access"
	"nirukta/store"
)

// Errors that callers can test for with [errors.Is].
var (
	ErrDamaged  = store.ErrDamaged
	ErrLocked   = store.ErrLocked
	ErrReadOnly = store.ErrReadOnly
	// ErrNotFound is matched by each error that says that a named thing does not exist.
	ErrNotFound = lexicon.ErrNotFound
)

// Options say how to open a service.
type Options struct {
	// ReadOnly shares the store with other processes that only read, and refuses every change.
	ReadOnly bool
	// Wait is how long to wait for another process to let go of the store.
	Wait time.Duration
	// Empty leaves the starter sources out of a new store.
	Empty bool
	// Upgrading, if set, is told of each step that brings an earlier release's store up to date.
	Upgrading func(step string)
}

// A Service works on one store.
type Service struct {
	store     *store.Store
	readOnly  bool
	upgrading func(step string)
	cache     cache // for what depends on no source

	mu     sync.Mutex
	latest *state
}

// Open opens the store in dir. If there is none it makes one, which holds the starter sources.
func Open(dir string, opts Options) (*Service, error) {
	s := &Service{readOnly: opts.ReadOnly, upgrading: opts.Upgrading}
	storeOpts := store.Options{ReadOnly: opts.ReadOnly, Wait: opts.Wait, Edition: edition(), Upgrade: s.upgrade}
	if !opts.Empty {
		storeOpts.Seed = s.seed
	}
	var err error
	if s.store, err = store.Open(dir, storeOpts); err != nil {
		return nil, err
	}
	return s, nil
}

// Close lets go of the store. Every call must have returned.
func (s *Service) Close() error { return s.store.Close() }

// ReadOnly reports whether the service refuses changes.
func (s *Service) ReadOnly() bool { return s.readOnly }

// edit runs change as one durable transaction on the edits space, if an editor is asking. Edits take
// turns. The view is current until change returns, and shows the edits as they were before it.
func (s *Service) edit(ctx context.Context, change func(v *view, edits kv.ReadWriter) error) error {
	if _, err := access.Editor(ctx, ""); err != nil {
		return err
	}
	return s.annotate(ctx, change)
}

// annotate is edit for what annotators may do too. Change has to keep to what is theirs.
func (s *Service) annotate(ctx context.Context, change func(v *view, edits kv.ReadWriter) error) error {
	if _, err := access.Annotator(ctx, ""); err != nil {
		return err
	}
	return s.store.Edit(ctx, func(edits kv.ReadWriter) error {
		v := s.view()
		defer v.close()
		return change(v, edits)
	})
}

// publish imports what fill writes, if an editor is asking.
func (s *Service) publish(ctx context.Context, fill func(*store.Batch) error) error {
	if _, err := access.Editor(ctx, ""); err != nil {
		return err
	}
	return s.store.Import(ctx, fill)
}

// IsFault reports whether an error is the fault of the machine or the store, and not of the request.
func IsFault(err error) bool {
	_, system := errors.AsType[syscall.Errno](err)
	_, file := errors.AsType[*fs.PathError](err)
	_, bug := errors.AsType[runtime.Error](err)
	return system || file || bug || errors.Is(err, kv.ErrDamaged) || errors.Is(err, kv.ErrNotFound) ||
		errors.Is(err, store.ErrDiskFull) || errors.Is(err, store.ErrFailed)
}
