package forms

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// A trie is a set of strings, each with a list of pairs, walked where it lies. A node is its offset,
// and the root is 0. The comment at the head of index.go gives the bytes.
type trie []byte

const (
	finalFlag = 0x80
	pairSize  = 8
)

// A pair is two numbers: a lexeme and a table, or an ending and features.
type pair [2]uint32

// pairs is a stored list of pairs.
type pairs []byte

func (p pairs) len() int { return len(p) / pairSize }

func (p pairs) at(i int) pair {
	return pair{binary.LittleEndian.Uint32(p[i*pairSize:]), binary.LittleEndian.Uint32(p[i*pairSize+4:])}
}

// readPairs returns the list at the start of data, and the number of bytes that it takes.
func readPairs(data []byte) (pairs, int) {
	count, size := binary.Uvarint(data)
	end := size + int(count)*pairSize
	return data[size:end], end
}

func appendPairs(data []byte, list []pair) []byte {
	data = binary.AppendUvarint(data, uint64(len(list)))
	for _, p := range list {
		data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(data, p[0]), p[1])
	}
	return data
}

func (t trie) isFinal(node uint32) bool { return t[node]&finalFlag != 0 }

// afterEdges returns the offset that follows a node's labels and links.
func (t trie) afterEdges(node uint32) uint32 {
	edges := uint32(t[node] &^ finalFlag)
	return node + 1 + edges + 4*(max(edges, 1)-1)
}

// pairs returns the list of a final node.
func (t trie) pairs(node uint32) pairs {
	list, _ := readPairs(t[t.afterEdges(node):])
	return list
}

// next follows the edge with a label. It returns 0, the root, if there is none.
func (t trie) next(node uint32, label byte) uint32 {
	edges := uint32(t[node] &^ finalFlag)
	i := bytes.IndexByte(t[node+1:node+1+edges], label)
	if i < 0 {
		return 0
	}
	if i > 0 {
		return binary.LittleEndian.Uint32(t[node+1+edges+4*uint32(i-1):])
	}
	first := t.afterEdges(node)
	if t.isFinal(node) {
		_, size := readPairs(t[first:])
		first += uint32(size)
	}
	return first
}

// find returns the node of a string that the trie holds.
func (t trie) find(s string) (node uint32, ok bool) {
	for i := range len(s) {
		if node = t.next(node, s[i]); node == 0 {
			return 0, false
		}
	}
	return node, t.isFinal(node)
}

// keys holds strings of phonemes, each ended by a zero and known by its offset.
type keys []byte

// add appends the string that the parts make.
func (k *keys) add(parts ...string) uint32 {
	at := uint32(len(*k))
	for _, part := range parts {
		*k = append(*k, part...)
	}
	*k = append(*k, 0)
	return at
}

func (k keys) at(offset uint32) string {
	return string(k[offset:][:bytes.IndexByte(k[offset:], 0)])
}

// A keyed is one of the keys, with one of its pairs.
type keyed struct {
	key  uint32
	pair pair
	// window holds eight bytes of the key, from the last multiple of eight that the building has
	// reached. Millions of keys are parted without looking them up.
	window [8]byte
}

func comparePairs(a, b pair) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// newTrie returns the trie of items, which it reorders. It stores their pairs only if asked.
func newTrie(texts keys, items []keyed, withPairs bool) trie {
	b := trieBuilder{texts: texts, withPairs: withPairs}
	if withPairs {
		b.trie = make(trie, 0, 2*pairSize*len(items)) // about what a dictionary's stems take
	}
	b.addNode(items, 0)
	return b.trie
}

type trieBuilder struct {
	trie
	texts     keys
	withPairs bool
	list      []pair
}

// addNode appends the node for items that agree in their first depth bytes, and then its descendants.
func (b *trieBuilder) addNode(items []keyed, depth int) {
	at := depth % 8 // the label is zero where the key ends
	for i := 0; i < len(items) && at == 0; i++ {
		copy(items[i].window[:], b.texts[int(items[i].key)+depth:])
	}
	sortByLabel(items, at)
	node := len(b.trie)
	b.trie, b.list = append(b.trie, 0), b.list[:0]
	for ; len(items) > 0 && items[0].window[at] == 0; items = items[1:] {
		if b.trie[node] = finalFlag; b.withPairs {
			b.list = append(b.list, items[0].pair)
		}
	}
	for rest := items; len(rest) > 0; rest = rest[sameLabel(rest, at):] {
		b.trie = append(b.trie, rest[0].window[at])
		b.trie[node]++
	}
	link := len(b.trie) - 4 // the first child needs none
	b.trie = append(b.trie, make([]byte, 4*max(len(b.trie)-node-2, 0))...)
	if b.isFinal(uint32(node)) {
		slices.SortFunc(b.list, comparePairs)
		b.trie = appendPairs(b.trie, slices.Compact(b.list))
	}
	for first := link; len(items) > 0; link += 4 {
		if link > first {
			binary.LittleEndian.PutUint32(b.trie[link:], uint32(len(b.trie)))
		}
		n := sameLabel(items, at)
		b.addNode(items[:n], depth+1)
		items = items[n:]
	}
}

// sameLabel returns how many items have the label of the first.
func sameLabel(items []keyed, at int) int {
	n := 1
	for n < len(items) && items[n].window[at] == items[0].window[at] {
		n++
	}
	return n
}

// sortByLabel sorts in place, and a long list by counting.
func sortByLabel(items []keyed, at int) {
	if len(items) < 2 || sameLabel(items, at) == len(items) {
		return
	}
	if len(items) < 24 {
		slices.SortFunc(items, func(a, b keyed) int { return int(a.window[at]) - int(b.window[at]) })
		return
	}
	var next, end [256]int32 // of each label's part
	for i := range items {
		end[items[i].window[at]]++
	}
	for label := 1; label < len(end); label++ {
		next[label] = end[label-1]
		end[label] += end[label-1]
	}
	for label := range end {
		for i := next[label]; i < end[label]; i = next[label] {
			own := items[i].window[at]
			items[i], items[next[own]] = items[next[own]], items[i]
			next[own]++
		}
	}
}
