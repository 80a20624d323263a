package trie

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestBytes(t *testing.T) {
	got, err := Append(nil, []Entry{{"a", "1"}, {"a", "2"}, {"bc", "3"}})
	want := "\x02ab\x0a\x00\x00" + "\x80\x0212" + "\x01c" + "\x80\x013"
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestAgreesWithAMap(t *testing.T) {
	key := rapid.StringMatching("[a-d]{0,4}")
	rapid.Check(t, func(t *rapid.T) {
		sizes := rapid.MapOf(key, rapid.IntRange(1, 300)).Draw(t, "sizes")
		var entries []Entry
		for _, k := range slices.Sorted(maps.Keys(sizes)) {
			entries = append(entries, Entry{k, strings.Repeat("v", sizes[k])})
		}
		data, err := Append([]byte("before"), entries)
		if err != nil {
			t.Fatal(err)
		}
		for _, k := range append(slices.Collect(maps.Keys(sizes)), key.Draw(t, "other")) {
			if got := Node(data[len("before"):]).Find(k).Value(); got != strings.Repeat("v", sizes[k]) {
				t.Fatalf("%q has %q, want %d bytes", k, got, sizes[k])
			}
		}
	})
}
