package kv

import (
	"maps"
	"slices"
	"strings"
	"sync"
)

// Memory is a [ReadWriter] that lives in memory. Its zero value is empty and ready to use.
// The first Scan after a key is added or removed sorts the keys.
type Memory struct {
	mu     sync.Mutex
	values map[string][]byte
	sorted []string // nil when out of date
}

// Get implements [Reader].
func (m *Memory) Get(key []byte) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	value, ok := m.values[string(key)]
	if !ok {
		return nil, ErrNotFound
	}
	return value, nil
}

// Put implements [Writer].
func (m *Memory) Put(key, value []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.values == nil {
		m.values = map[string][]byte{}
	}
	if _, ok := m.values[string(key)]; !ok {
		m.sorted = nil
	}
	m.values[string(key)] = value
	return nil
}

// Delete implements [ReadWriter].
func (m *Memory) Delete(key []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.values, string(key))
	m.sorted = nil
	return nil
}

// Scan implements [Reader].
func (m *Memory) Scan(prefix, from []byte, visit func(key, value []byte) (bool, error)) error {
	keys := m.keys()
	start, _ := slices.BinarySearch(keys, max(string(prefix), string(from)))
	for _, key := range keys[start:] {
		if !strings.HasPrefix(key, string(prefix)) {
			break
		}
		value, err := m.Get([]byte(key))
		if err != nil {
			continue // deleted by an earlier visit
		}
		if more, err := visit([]byte(key), value); err != nil || !more {
			return err
		}
	}
	return nil
}

func (m *Memory) keys() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.sorted == nil {
		m.sorted = slices.Sorted(maps.Keys(m.values))
	}
	return m.sorted
}
