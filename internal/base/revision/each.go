package revision

import (
	"maps"
	"slices"

	"nirukta/internal/base/kv"
)

// EachRevision visits every revision of every value, deleted ones too, by id and then oldest first.
func (l Log[T]) EachRevision(r kv.Reader, visit func(id string, rev Revision[T]) error) error {
	ids, err := l.ids(r, func(string) {}) // Check reports the keys that are of no revision
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(ids)) {
		history, err := l.History(r, id)
		for i := 0; i < len(history) && err == nil; i++ {
			err = visit(id, history[i])
		}
		if err != nil {
			return err
		}
	}
	return nil
}
