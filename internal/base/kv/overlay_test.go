package kv

import (
	"flag"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestOverlayAgreesWithMemory(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		key := rapid.StringMatching(`[abc]{1,3}`)
		var base, untouched, model Memory
		for _, k := range rapid.SliceOf(key).Draw(t, "base") {
			for _, m := range []*Memory{&base, &untouched, &model} {
				_ = m.Put([]byte(k), []byte("old"))
			}
		}
		first := NewOverlay(&base)
		overlay := first.Clone()
		for _, k := range rapid.SliceOf(key).Draw(t, "changed") {
			remove := rapid.Bool().Draw(t, "delete")
			for _, w := range []ReadWriter{overlay, &model} {
				if _ = w.Put([]byte(k), []byte("new")); remove {
					_ = w.Delete([]byte(k))
				}
			}
		}
		prefix, from := rapid.StringMatching(`[abc]?`).Draw(t, "prefix"), key.Draw(t, "from")
		most := rapid.IntRange(1, 20).Draw(t, "most")
		read := func(r Reader) (seen []string) {
			_ = r.Scan([]byte(prefix), []byte(from), func(k, v []byte) (bool, error) {
				seen = append(seen, string(k)+"="+string(v))
				return len(seen) < most, nil
			})
			value, _ := r.Get([]byte(from))
			return append(seen, string(value))
		}
		if got, want := read(overlay), read(&model); !slices.Equal(got, want) {
			t.Errorf("the overlay reads %q, want %q", got, want)
		}
		if got, want := read(first), read(&untouched); !slices.Equal(got, want) {
			t.Errorf("what was cloned reads %q, want %q", got, want)
		}
	})
}
