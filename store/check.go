package store

import (
	"context"
	"fmt"

	"nirukta/internal/kv"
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

func (s *Store) verify() error {
	if err := s.db.VerifyChecksum(); err != nil {
		return fmt.Errorf("the store is damaged; restore a backup into a new store: %w", err)
	}
	return nil
}
