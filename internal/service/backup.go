package service

import (
	"context"
	"errors"
	"fmt"
	"io"

	"nirukta/internal/service/access"
)

// Backup writes every source and edit, as they stand at one moment, and returns the sources.
func (s *Service) Backup(ctx context.Context, w io.Writer) ([]Source, error) {
	v := s.view()
	defer v.close()
	if err := v.snapshot.Backup(ctx, w); err != nil {
		return nil, err
	}
	return v.allSources()
}

// Restore verifies a backup, makes the store the same as it, and returns the sources. Unless force
// is set, it refuses a store that holds anything but the starter sources.
func (s *Service) Restore(ctx context.Context, r io.Reader, force bool) ([]Source, error) {
	if _, err := access.Editor(ctx, ""); err != nil {
		return nil, err
	}
	allow := func() error {
		if force {
			return nil
		}
		return s.holdsNoWork()
	}
	if err := allow(); err != nil {
		return nil, err
	}
	if err := s.store.Restore(ctx, r, allow); err != nil {
		return nil, err
	}
	return s.Sources(ctx)
}

func (s *Service) holdsNoWork() error {
	const advice = "which a restore would replace; restore into another folder with --data, or add --force"
	v := s.view()
	defer v.close()
	for _, src := range v.sources {
		if !src.Starter {
			return fmt.Errorf("the store holds the source %q, %s", src.Name, advice)
		}
	}
	return v.edits.Scan(nil, nil, func(_, _ []byte) (bool, error) {
		return false, errors.New("the store holds users' edits, " + advice)
	})
}
