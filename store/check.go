package store

import (
	"context"
	"errors"
	"fmt"

	"nirukta/internal/base/kv"
)

// Check verifies the checksum of every block on the disk, and that each value of the snapshot is whole.
func (v *Snapshot) Check(ctx context.Context) error {
	if err := v.store.verify(); err != nil {
		return err
	}
	spaces := []kv.Reader{v.Edits}
	for _, source := range v.Sources {
		spaces = append(spaces, source.Data)
	}
	for _, space := range spaces {
		if err := space.Scan(nil, nil, func(_, _ []byte) (bool, error) { return true, ctx.Err() }); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) verify() (err error) {
	defer func() {
		if recover() != nil { // Badger 4.9 panics while it words the error for a bad block
			err = errors.New("a block of a table has the wrong checksum")
		}
		if err != nil {
			err = fmt.Errorf("the store is damaged: %w; restore a backup into a new store", err)
		}
	}()
	return s.db.VerifyChecksum()
}
