//go:build !(linux || darwin || freebsd)

package store

import "errors"

// freeSpace is not asked for here. Windows sets aside a mapped file's space when the file is made,
// so a full disk is an ordinary error there.
func freeSpace(string) (uint64, error) { return 0, errors.ErrUnsupported }
