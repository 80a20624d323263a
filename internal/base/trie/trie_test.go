package trie

import (
	"bytes"
	"testing"
)

func build(t *testing.T, b *Builder) Node {
	t.Helper()
	data, err := b.Append(nil)
	if err != nil {
		t.Fatal(err)
	}
	return Node(data)
}

func TestBytes(t *testing.T) {
	var b Builder
	for _, e := range [][2]string{{"ac", "z"}, {"a", "y"}, {"ab", ""}, {"a", "x"}, {"a", "y"}} {
		b.Add(e[0], []byte(e[1]))
	}
	root := build(t, &b)
	if want := "\x01a" + "\x82bc\x0b\x00\x00\x02xy" + "\x80\x00" + "\x80\x01z"; string(root) != want {
		t.Errorf("got %q, want %q", root, want)
	}
	for key, want := range map[string]string{"a": "xy", "ac": "z", "ab": "", "": "", "b": "", "acd": ""} {
		if got := root.Find(key).Value(); got != want {
			t.Errorf("%q has the value %q, want %q", key, got, want)
		}
	}
	if !root.Find("ab").HasValue() || root.HasValue() {
		t.Error("an empty value is not told from none")
	}
}

func TestChildrenBeyond16MiB(t *testing.T) {
	var b Builder
	const labels = "abcdefghijklmnopqrstuvwxyz"
	for _, label := range []byte(labels) {
		b.Add("long-prefix-"+string(label), bytes.Repeat([]byte{label}, 700_000))
	}
	root := build(t, &b)
	for _, label := range []byte(labels) {
		if got := root.Find("long-prefix-" + string(label)).Value(); len(got) != 700_000 || got[0] != label {
			t.Errorf("%c has a value of %d bytes", label, len(got))
		}
	}
}

func TestTooManyLabels(t *testing.T) {
	var b Builder
	for label := range byte(64) {
		b.Add(string([]byte{label + 1}), nil)
	}
	if _, err := b.Append(nil); err == nil {
		t.Error("a node of 64 children was written")
	}
}
