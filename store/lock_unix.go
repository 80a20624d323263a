//go:build unix

package store

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// ownLock says that the store takes the lock that Badger would, so as to hold it while it inspects.
const ownLock = true

// lockFolder takes the lock of a database's folder, and returns what lets go of it.
func lockFolder(dir string, shared bool) (unlock func() error, err error) {
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	how := unix.LOCK_EX
	if shared {
		how = unix.LOCK_SH
	}
	if err := unix.Flock(int(folder.Fd()), how|unix.LOCK_NB); err != nil {
		_ = folder.Close()
		if errors.Is(err, unix.EWOULDBLOCK) {
			return nil, ErrLocked
		}
		return nil, &os.PathError{Op: "lock", Path: dir, Err: err}
	}
	return folder.Close, nil
}
