// Package lazy loads a value at first need.
package lazy

import "sync"

// A Value is loaded once. Its zero value is ready to use, and it is safe for concurrent use.
type Value[T any] struct {
	mu     sync.Mutex
	loaded bool
	value  T
}

// Get returns the value, and loads it first if need be. Callers wait for each other. A failure is
// not kept, so a cancelled request does not fail the next.
func (v *Value[T]) Get(load func() (T, error)) (T, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if !v.loaded {
		value, err := load()
		if err != nil {
			return value, err
		}
		v.value, v.loaded = value, true
	}
	return v.value, nil
}
