package lexicon

import (
	"errors"
	"fmt"
)

// ErrNotFound is matched by each error that says that a dictionary, an entry or a part of one does
// not exist.
var ErrNotFound = errors.New("not found")

// NotFound returns an error that matches [ErrNotFound].
func NotFound(format string, args ...any) error { return notFoundError(fmt.Sprintf(format, args...)) }

type notFoundError string

func (e notFoundError) Error() string      { return string(e) }
func (notFoundError) Is(target error) bool { return target == ErrNotFound }
