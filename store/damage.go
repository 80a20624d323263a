package store

import (
	"errors"
	"fmt"

	"nirukta/internal/base/kv"
)

// How the store deals with damage:
//
//   - Before Badger sees the folder, inspect.go verifies all that Badger would crash on, or would
//     "recover" by deleting.
//   - After a read that a bad block could have falsified, guard.go verifies the blocks concerned.
//   - Before a write, every file is held against its checksum in the inventory (inventory.go).
//   - Badger compacts nothing by itself. reclaim.go asks it to, just after verifying the tables.
//   - The ledger (ledger.go) counts the keys, so that Check sees what has vanished.
//
// Once damage has been seen, nothing more is written.

// ErrDamaged is matched by every error that reports damage to the store's files.
var ErrDamaged = kv.ErrDamaged

const damageAdvice = "`nirukta salvage NEW` copies what can still be read into the new folder NEW, " +
	"and `nirukta restore --data NEW FILE` restores a backup there"

// A damageError says where the damage is. It matches [ErrDamaged], and its text adds what to do.
type damageError string

func (e damageError) Error() string {
	return fmt.Sprintf("%v: %s; %s", ErrDamaged, string(e), damageAdvice)
}

func (damageError) Is(target error) bool { return target == ErrDamaged }

func damagef(format string, args ...any) error { return damageError(fmt.Sprintf(format, args...)) }

// fileDamage is damagef for a fault in one file of the database.
func fileDamage(name string, fault error) error { return damagef("%s/%s: %v", dbFolder, name, fault) }

// noteDamage returns err, having stopped all writing if it reports damage.
func (s *Store) noteDamage(err error) error {
	if errors.Is(err, ErrDamaged) {
		s.damage.CompareAndSwap(nil, &err)
	}
	return err
}

// knownDamage returns the first damage that was seen, or nil.
func (s *Store) knownDamage() error {
	if err := s.damage.Load(); err != nil {
		return *err
	}
	return nil
}

// writable returns why the store takes no change, or nil.
func (s *Store) writable() error {
	if s.readOnly {
		return ErrReadOnly
	}
	if err := s.verifyFiles(nil, trustFor); err != nil {
		return fmt.Errorf("the write is refused, because %w", err)
	}
	return nil
}
