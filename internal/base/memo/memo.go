// Package memo keeps what has been worked out for each of many keys, up to a limit.
package memo

import "sync"

// A Memo maps keys to values that are made at first need. When it is full it starts again. Its zero
// value is empty, and it is safe for concurrent use, though two callers may then both make a value.
type Memo[K comparable, V any] struct {
	mu    sync.RWMutex
	known map[K]V
}

// Get returns the value for a key, and makes it if it is new. The memo holds at most limit values. A
// failure is not kept.
func (m *Memo[K, V]) Get(limit int, key K, create func() (V, error)) (V, error) {
	m.mu.RLock()
	value, ok := m.known[key]
	m.mu.RUnlock()
	if ok {
		return value, nil
	}
	value, err := create()
	if err != nil {
		return value, err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.known == nil || len(m.known) >= limit {
		m.known = map[K]V{}
	}
	m.known[key] = value
	return value, nil
}
