package packed

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"nirukta/internal/base/kv"
)

func scan(r kv.Reader, prefix, from string) (pairs []string, err error) {
	err = r.Scan([]byte(prefix), []byte(from), func(key, value []byte) (bool, error) {
		pairs = append(pairs, fmt.Sprintf("%s=%s", key, value))
		return true, nil
	})
	return pairs, err
}

func TestPackedSpaceReadsAsAPlainOne(t *testing.T) {
	word := rapid.StringMatching(`[ab]{0,3}`)
	rapid.Check(t, func(t *rapid.T) {
		var plain, stored kv.Memory
		var w Writer
		for key, value := range rapid.MapOf(word, word).Draw(t, "pairs") {
			_, _ = plain.Put([]byte(key), []byte(value)), w.Put([]byte(key), []byte(value))
		}
		_ = stored.Put([]byte(Key), w.Table())
		prefix, from := word.Draw(t, "prefix"), word.Draw(t, "from")
		want, _ := scan(&plain, prefix, from)
		value, missing := plain.Get([]byte(from))
		for _, r := range []kv.Reader{Open(&stored), Open(&plain)} {
			if got, err := scan(r, prefix, from); err != nil || !slices.Equal(got, want) {
				t.Fatalf("scanned %q, %v; want %q", got, err, want)
			}
			if got, err := r.Get([]byte(from)); !errors.Is(err, missing) || string(got) != string(value) {
				t.Fatalf("got %q, %v; want %q, %v", got, err, value, missing)
			}
		}
	})
}

func TestTableCutShortIsDamaged(t *testing.T) {
	var w Writer
	_ = w.Put([]byte("key"), []byte("value"))
	table := w.Table()
	for size := range len(table) {
		if pairs, err := scan(table[:size], "", ""); !errors.Is(err, kv.ErrDamaged) {
			t.Errorf("%d bytes read as %q, %v", size, pairs, err)
		}
	}
}

func TestOftenReadSpaceGivesTheSameValues(t *testing.T) {
	var w Writer
	for i := 0; i < 3*manyReads; i += 2 {
		_ = w.Put(fmt.Append(nil, i), fmt.Append(nil, -i))
	}
	var stored kv.Memory
	_ = stored.Put([]byte(Key), w.Table())
	r := Open(&stored)
	for i := range 3 * manyReads {
		got, err := r.Get(fmt.Append(nil, i))
		if i%2 == 0 && (err != nil || string(got) != fmt.Sprint(-i)) || i%2 == 1 && !errors.Is(err, kv.ErrNotFound) {
			t.Fatalf("key %d gives %q, %v", i, got, err)
		}
	}
}
