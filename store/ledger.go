package store

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"github.com/dgraph-io/badger/v4"

	"nirukta/internal/base/kv"
)

// A ledger counts the values of each space. It changes in the same transaction as they do, so a
// source or a revision that vanishes leaves it wrong. One that is in use never changes.
type ledger struct {
	Sources map[string]int `json:"sources"`
	Edits   int            `json:"edits"`
}

// readLedger returns nil for a store of format 1, which has none.
func (s *Store) readLedger(txn *badger.Txn) (*ledger, error) {
	value, _, err := s.get(txn, []byte(ledgerKey))
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	var l ledger
	if err := json.Unmarshal(value, &l); err != nil {
		return nil, damagef("its ledger cannot be read: %v", err)
	}
	return &l, nil
}

func (l *ledger) write(txn *badger.Txn) error {
	value, err := json.Marshal(l)
	if err != nil {
		return err
	}
	return txn.Set([]byte(ledgerKey), value)
}

// with returns a copy that has just the given sources. Counted has the counts of the new ones.
func (l *ledger) with(sources []Source, counted map[string]int) *ledger {
	next := &ledger{Sources: map[string]int{}, Edits: l.Edits}
	for _, source := range sources {
		next.Sources[source.Name] = l.Sources[source.Name]
	}
	maps.Copy(next.Sources, counted)
	return next
}

// vanished reports a source that the ledger has and the catalogue lacks.
func (l *ledger) vanished(sources []Source) error {
	for _, name := range slices.Sorted(maps.Keys(l.Sources)) {
		if !slices.ContainsFunc(sources, func(s Source) bool { return s.Name == name }) {
			return damagef("the source %q has vanished", name)
		}
	}
	return nil
}

// countValues returns how many values a space has, without reading them.
func (s space) countValues() (count int, err error) {
	prefix := s.prefix.key(plainPart, nil)
	err = s.store.scan(s.txn, prefix, prefix, func(*badger.Item) (bool, error) {
		count++
		return true, nil
	})
	return count, err
}
