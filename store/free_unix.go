//go:build linux || darwin || freebsd

package store

import "syscall"

// freeSpace returns how many more bytes this user can write to the disk that holds dir.
func freeSpace(dir string) (uint64, error) {
	var fs syscall.Statfs_t
	if err := syscall.Statfs(dir, &fs); err != nil {
		return 0, err
	}
	if fs.Blocks == 0 { // some network file systems report nothing
		return 0, syscall.ENOTSUP
	}
	return uint64(max(fs.Bavail, 0)) * uint64(fs.Bsize), nil //nolint:unconvert // the types differ by system
}
