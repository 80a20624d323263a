package revision

import (
	"fmt"
	"maps"
	"slices"

	"nirukta/internal/base/kv"
)

// LostComment marks a revision that stands in for one that could not be salvaged.
const LostComment = "this revision was lost; its neighbour stands in for it"

// Mend makes a log that has lost some of its keys pass [Log.Check], and tells of each revision that
// is lost for good. The newest revision is stored twice, and either copy restores the other. An older
// one keeps its number, and gets the value of the next that survives.
//
// It reads through r, and calls write once for each value that it mends.
func (l Log[T]) Mend(r kv.Reader, write func(func(kv.ReadWriter) error) error, lost func(string)) error {
	ids, err := l.ids(r, lost)
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(ids)) {
		sound := true
		if err := l.checkOne(r, id, func(string) { sound = false }); err != nil {
			return err
		}
		if sound {
			continue
		}
		if err := write(func(w kv.ReadWriter) error { return l.mendOne(w, id, lost) }); err != nil {
			return err
		}
	}
	return nil
}

func (l Log[T]) mendOne(w kv.ReadWriter, id string, lost func(string)) error {
	history, err := l.History(w, id)
	if err != nil {
		return err
	}
	newest, err := l.Current(w, id)
	if err != nil {
		return err
	}
	known := map[int]Revision[T]{newest.Number: newest}
	for _, rev := range history {
		known[rev.Number] = rev
		if rev.Number >= newest.Number {
			newest = rev
		}
	}
	for rev := newest; rev.Number > 1; {
		earlier, survives := known[rev.Number-1]
		if !survives {
			earlier = Revision[T]{Number: rev.Number - 1, Time: rev.Time, Comment: LostComment}
			earlier.Deleted, earlier.Value = rev.Deleted, rev.Value
			lost(fmt.Sprintf("revision %d of %q", earlier.Number, id))
			if err := l.putHistory(w, id, earlier); err != nil {
				return err
			}
		}
		rev = earlier
	}
	return l.put(w, id, newest)
}
