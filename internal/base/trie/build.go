package trie

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// A Builder gathers the entries of a trie, in any order. It takes 12 bytes for each beside its key and
// value, and holds no pointer to one, so millions are cheap. The zero value is empty.
type Builder struct {
	text    []byte // for each entry its key, a zero, the length of its value as a varint, and the value
	entries []entry
	largest int // the most bytes of the trie that one entry can account for

	out    []byte
	values [][]byte
	err    error
}

type entry struct {
	at uint32 // in text
	// window holds eight bytes of the key, from the last multiple of eight that the building has
	// reached. Millions of keys are parted without looking them up.
	window [8]byte
}

// Grow makes room for some entries, whose keys and values have so many bytes in all.
func (b *Builder) Grow(entries, size int) {
	b.entries, b.text = slices.Grow(b.entries, entries), slices.Grow(b.text, size+2*entries)
}

// Add takes a key, which must hold no zero, and its value. The distinct values of equal keys are
// joined end to end, in the order of their bytes.
func (b *Builder) Add(key string, value []byte) {
	const nodeOverhead = 6
	b.entries = append(b.entries, entry{at: uint32(len(b.text))})
	b.text = append(append(b.text, key...), 0)
	b.text = append(binary.AppendUvarint(b.text, uint64(len(value))), value...)
	b.largest = max(b.largest, nodeOverhead*(len(key)+2)+len(value))
}

// Append adds the trie to out, and empties the builder.
func (b *Builder) Append(out []byte) ([]byte, error) {
	b.out = out
	b.addNode(b.entries, 0)
	out, err := b.out, b.err
	*b = Builder{text: b.text[:0], entries: b.entries[:0]}
	return out, err
}

// addNode appends the node for entries that agree in their first depth bytes, and then its descendants.
func (b *Builder) addNode(entries []entry, depth int) {
	at := depth % 8 // the label is zero where the key ends
	for i := 0; i < len(entries) && at == 0; i++ {
		copy(entries[i].window[:], b.text[int(entries[i].at)+depth:])
	}
	sortByLabel(entries, at)
	node, linkSize := len(b.out), 3
	b.out = append(b.out, 0)
	if int64(len(entries))*int64(b.largest) >= 1<<24 {
		b.out[node], linkSize = isWide, 4
	}
	var ended []entry
	if len(entries) > 0 && entries[0].window[at] == 0 {
		n := sameLabel(entries, at)
		ended, entries = entries[:n], entries[n:]
	}
	for rest := entries; len(rest) > 0; rest = rest[sameLabel(rest, at):] {
		b.out = append(b.out, rest[0].window[at])
	}
	children := len(b.out) - node - 1
	if children > maxChildren {
		b.err = errors.New("the keys of a trie have more than 63 different letters")
		return
	}
	b.out[node] |= byte(children)
	link := len(b.out) - linkSize // the first child needs none
	b.out = append(b.out, make([]byte, linkSize*max(0, children-1))...)
	if ended != nil {
		b.out[node] |= hasValue
		b.addValue(ended, depth)
	}
	for child := range children {
		for i := 0; i < linkSize && child > 0; i++ {
			b.out[link+child*linkSize+i] = byte((len(b.out) - node) >> (8 * i))
		}
		n := sameLabel(entries, at)
		b.addNode(entries[:n], depth+1)
		entries = entries[n:]
	}
}

func (b *Builder) addValue(entries []entry, keyLength int) {
	b.values = b.values[:0]
	for _, e := range entries {
		rest := b.text[int(e.at)+keyLength+1:]
		size, skip := binary.Uvarint(rest)
		b.values = append(b.values, rest[skip:][:size])
	}
	slices.SortFunc(b.values, bytes.Compare)
	values, size := slices.CompactFunc(b.values, bytes.Equal), 0
	for _, value := range values {
		size += len(value)
	}
	b.out = binary.AppendUvarint(b.out, uint64(size))
	for _, value := range values {
		b.out = append(b.out, value...)
	}
}

// sameLabel returns how many entries have the label of the first.
func sameLabel(entries []entry, at int) int {
	n := 1
	for n < len(entries) && entries[n].window[at] == entries[0].window[at] {
		n++
	}
	return n
}

// sortByLabel sorts in place, and a long list by counting.
func sortByLabel(entries []entry, at int) {
	if len(entries) < 2 || sameLabel(entries, at) == len(entries) {
		return
	}
	if len(entries) < 24 {
		slices.SortFunc(entries, func(a, b entry) int { return int(a.window[at]) - int(b.window[at]) })
		return
	}
	var next, end [256]int32 // of each label's part
	for i := range entries {
		end[entries[i].window[at]]++
	}
	for label := 1; label < len(end); label++ {
		next[label] = end[label-1]
		end[label] += end[label-1]
	}
	for label := range end {
		for i := next[label]; i < end[label]; i = next[label] {
			own := entries[i].window[at]
			entries[i], entries[next[own]] = entries[next[own]], entries[i]
			next[own]++
		}
	}
}
