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

// A keyed is a string of phonemes with one of its pairs.
type keyed struct {
	key  string
	pair pair
	// window holds eight bytes of the key, from the last multiple of eight that the building has
	// reached. Millions of keys are parted without following their pointers.
	window [8]byte
}

func comparePairs(a, b pair) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) }

// appendNode appends the node for items that agree in their first depth bytes, and after it all its
// descendants. It reorders the items, and stores their pairs only if asked.
func (t trie) appendNode(items []keyed, depth int, withPairs bool) trie {
	label := func(item keyed) byte { return item.window[depth%8] } // zero where the key ends
	for i := 0; i < len(items) && depth%8 == 0; i++ {
		items[i].window = [8]byte{}
		copy(items[i].window[:], items[i].key[depth:])
	}
	slices.SortFunc(items, func(a, b keyed) int { return int(label(a)) - int(label(b)) })
	node := len(t)
	t = append(t, 0)
	var list []pair
	for run := range runs(items, label) {
		if label(run[0]) != 0 {
			t = append(t, label(run[0]))
			t[node]++
			continue
		}
		t[node], items = finalFlag, items[len(run):]
		for i := 0; i < len(run) && withPairs; i++ {
			list = append(list, run[i].pair)
		}
	}
	link := len(t) - 4 // the first child needs none
	t = append(t, make([]byte, 4*max(len(t)-node-2, 0))...)
	if t.isFinal(uint32(node)) {
		slices.SortFunc(list, comparePairs)
		t = appendPairs(t, slices.Compact(list))
	}
	first := link
	for run := range runs(items, label) {
		if link > first {
			binary.LittleEndian.PutUint32(t[link:], uint32(len(t)))
		}
		t, link = t.appendNode(run, depth+1, withPairs), link+4
	}
	return t
}
