package annotation

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/revision"
)

// A mending is one run of [Mend].
type mending struct {
	before kv.Reader
	write  func(func(kv.ReadWriter) error) error
	lost   func(string)
}

// Mend makes the treebanks consistent after a salvage has lost any of their keys, and tells of what is
// lost for good. The order, the states and the counts are made anew from the trees. Trees whose header
// is gone become a treebank called salvaged-N, which belongs to the annotator of one of them.
//
// It reads through r, which need not show its changes, and calls write for each transaction.
func Mend(r kv.Reader, write func(func(kv.ReadWriter) error) error, lost func(string)) error {
	m := mending{r, write, lost}
	if err := headers.Mend(r, write, func(what string) { lost("the description of a treebank: " + what) }); err != nil {
		return err
	}
	named, err := m.named()
	if err != nil {
		return err
	}
	serials, err := m.serials()
	if err != nil {
		return err
	}
	last := 0
	if err := getJSON(r, []byte(serialKey), &last); err != nil {
		return err
	}
	serials = slices.AppendSeq(serials, maps.Keys(named))
	slices.Sort(serials)
	for _, serial := range slices.Compact(serials) {
		last = max(last, serial)
		if err := m.mendTreebank(&Treebank{Name: named[serial], header: header{Serial: serial}}); err != nil {
			return err
		}
	}
	if last == 0 {
		return nil
	}
	return write(func(w kv.ReadWriter) error { return putJSON(w, []byte(serialKey), last) })
}

// named returns the name of each serial that any revision of a header gives, deleted treebanks too.
func (m mending) named() (names map[int]string, err error) {
	names = map[int]string{}
	err = m.write(func(w kv.ReadWriter) error {
		return headers.EachRevision(w, func(name string, rev revision.Revision[header]) error {
			names[rev.Value.Serial] = name
			return nil
		})
	})
	return names, err
}

// serials returns those that have any key, with one seek for each.
func (m mending) serials() (serials []int, err error) {
	const digits = 8
	for from, more := []byte(nil), true; more && err == nil; {
		more = false
		err = m.before.Scan([]byte(dataPrefix), from, func(key, _ []byte) (bool, error) {
			text := string(key[len(dataPrefix):min(len(key), len(dataPrefix)+digits)])
			serial, err := strconv.ParseUint(text, 16, 31)
			if err != nil {
				return false, kv.Damagef("the key %q is not that of a treebank", key)
			}
			serials = append(serials, int(serial))
			from, more = []byte(dataPrefix+text+"\xff"), true
			return false, nil
		})
	}
	return serials, err
}

// mendTreebank mends the keys of one serial. The treebank has no name if its header is gone.
func (m mending) mendTreebank(t *Treebank) error {
	orphan := t.Name == ""
	if orphan {
		t.Name = fmt.Sprintf("salvaged-%d", t.Serial)
	}
	lost := func(what string) { m.lost("the treebank " + t.Name + ": " + what) }
	if err := t.trees().Mend(m.before, m.write, lost); err != nil {
		return err
	}
	var changes map[string][]byte
	err := m.write(func(w kv.ReadWriter) (err error) {
		changes, err = t.reindex(w, lost)
		return err
	})
	if err != nil {
		return err
	}
	const batch = 2000
	for keys := range slices.Chunk(slices.Sorted(maps.Keys(changes)), batch) {
		if err := m.write(func(w kv.ReadWriter) error { return setAll(w, keys, changes) }); err != nil {
			return err
		}
	}
	if !orphan || t.Counts.Sentences == 0 {
		return nil
	}
	return m.write(func(w kv.ReadWriter) error {
		for {
			taken, err := headers.Current(w, t.Name)
			if err != nil {
				return err
			}
			if taken.Number == 0 {
				break
			}
			t.Name += "+"
		}
		lost("its name, credit and label set; its trees are kept, for " + t.Owner)
		t.Title = "Salvaged trees"
		return t.saveHeader(w, revision.Revision[header]{Author: t.Owner, Comment: "made by a salvage"})
	})
}

// setAll puts the values of the keys, and deletes each key whose value is nil.
func setAll(w kv.ReadWriter, keys []string, values map[string][]byte) (err error) {
	for _, key := range keys {
		if values[key] == nil {
			err = w.Delete([]byte(key))
		} else {
			err = w.Put([]byte(key), values[key])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// An index is the keys that follow from a treebank's trees. It is a [kv.Writer].
type index map[string][]byte

func (x index) Put(key, value []byte) error {
	x[string(key)] = value
	return nil
}

// reindex sets the counts and the owner from the trees, and returns the keys of the order, the states
// and the counts that are wrong, with their right values.
func (t *Treebank) reindex(r kv.Reader, lost func(string)) (index, error) {
	var recorded Counts
	if err := getJSON(r, t.key("n"), &recorded); err != nil {
		return nil, err
	}
	// No new tree may take a position that any revision has.
	t.Counts = Counts{Writes: recorded.Writes}
	known, revisions := map[string]bool{}, 0
	err := t.trees().EachRevision(r, func(id string, rev revision.Revision[storedTree]) error {
		revisions++
		t.Counts.Writes = max(t.Counts.Writes, rev.Value.Position+1, revisions)
		known[id] = true
		if t.Owner == "" {
			t.Owner = rev.Author
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	wrong := index{}
	err = t.trees().Each(r, "", func(id string, rev revision.Revision[storedTree]) error {
		if err := t.Counts.count(rev, +1); err != nil {
			return err
		}
		return t.list(wrong, id, rev)
	})
	if err != nil {
		return nil, err
	}
	named := 0
	for _, part := range []string{"o", "s"} {
		err = r.Scan(t.key(part), nil, func(key, value []byte) (bool, error) {
			if part == "o" && !known[string(value)] {
				lost(fmt.Sprintf("the sentence %q", value))
				named++
			}
			if right := wrong[string(key)]; string(right) == string(value) {
				delete(wrong, string(key))
			} else {
				wrong[string(key)] = right
			}
			return true, nil
		})
		if err != nil {
			return nil, err
		}
	}
	if missing := recorded.Sentences - t.Counts.Sentences - named; missing > 0 {
		lost(fmt.Sprintf("%d of its sentences, with their ids", missing))
	} else if named == 0 && recorded.Writes > revisions {
		lost(fmt.Sprintf("%d of its revisions, each the newest of its sentence", recorded.Writes-revisions))
	}
	if t.Counts != recorded {
		wrong[string(t.key("n"))], err = json.Marshal(t.Counts)
	}
	return wrong, err
}
