package store

import (
	"errors"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// ownLock says that Badger takes its own lock as well, which is what format 1's programs look for.
const ownLock = false

// lockFolder takes the lock of a database's folder, and returns what lets go of it. Badger cannot
// share a folder on Windows, so neither does this.
func lockFolder(dir string, _ bool) (unlock func() error, err error) {
	file, err := os.OpenFile(filepath.Join(dir, "OPEN"), os.O_CREATE|os.O_RDWR, 0o644)
	if err != nil {
		return nil, err
	}
	const how = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	if err := windows.LockFileEx(windows.Handle(file.Fd()), how, 0, 1, 0, new(windows.Overlapped)); err != nil {
		_ = file.Close()
		if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
			return nil, ErrLocked
		}
		return nil, &os.PathError{Op: "lock", Path: dir, Err: err}
	}
	return file.Close, nil
}
