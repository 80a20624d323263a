package store

import (
	"context"
	"errors"
	"fmt"

	"nirukta/internal/base/kv"
)

// Check verifies the checksum of every file, that each value of the snapshot is whole, and that no
// source or value has vanished.
func (v *Snapshot) Check(ctx context.Context) error {
	s := v.store
	if err := s.verifyFiles(nil, 0); err != nil {
		return err
	}
	counts, err := s.readLedger(v.txn)
	if err != nil {
		return err
	}
	want := -1 // a store of format 1 has no counts
	if counts != nil {
		want = counts.Edits
	}
	faults := []error{checkSpace(ctx, "the edits", v.Edits, want)}
	for _, source := range v.Sources {
		want := -1
		if v.catalogue.counts != nil {
			want = v.catalogue.counts.Sources[source.Name]
		}
		faults = append(faults, checkSpace(ctx, fmt.Sprintf("the source %q", source.Name), source.Data, want))
	}
	return s.noteDamage(errors.Join(faults...))
}

func checkSpace(ctx context.Context, name string, space kv.Reader, want int) error {
	found := 0
	err := space.Scan(nil, nil, func(_, _ []byte) (bool, error) {
		found++
		return true, ctx.Err()
	})
	if err == nil && want >= 0 && found != want {
		return damagef("%s should have %d values, and %d are there", name, want, found)
	}
	return err
}
