// Package trie is a map from short byte strings to values that is searched where it lies, with no
// decoding, one byte at a time.
//
// A trie is its root node, and a node is
//
//	1 byte       the number of children n, plus 128 if the node has a value, plus 64 if it is wide
//	n bytes      the children's labels, ascending
//	3(n-1) bytes the distance from the node to each child but the first, little-endian;
//	             four bytes each in a wide node, whose children may pass 16 MiB
//	             if there is a value: its length as a varint, and the value
//	             the children, in order
//
// So a node has at most 63 children. A step costs one scan of the labels. The bytes are trusted:
// whoever loads them checks a sum first.
package trie

import "strings"

// A Node is the bytes from a node of a trie onwards. The empty Node stands for no node.
type Node string

const (
	hasValue    = 128
	isWide      = 64
	maxChildren = 63
)

// Child returns the node that follows n by a label, or the empty Node.
func (n Node) Child(label byte) Node {
	children := int(n[0] & maxChildren)
	i := 0
	if labels := string(n[1 : 1+children]); children > 4 {
		i = strings.IndexByte(labels, label)
	} else {
		for i = children - 1; i >= 0 && labels[i] != label; {
			i--
		}
	}
	switch {
	case i < 0:
		return ""
	case i == 0:
		_, end := n.ValueAt()
		return n[end:]
	case n[0]&isWide != 0:
		at := n[children+4*i-3:]
		return n[int(at[0])|int(at[1])<<8|int(at[2])<<16|int(at[3])<<24:]
	}
	at := n[children+3*i-2:]
	return n[int(at[0])|int(at[1])<<8|int(at[2])<<16:]
}

// Labels returns those of n's children, ascending.
func (n Node) Labels() string {
	if n == "" {
		return ""
	}
	return string(n[1 : 1+n[0]&maxChildren])
}

// Find returns the node that follows n by every byte of key, or the empty Node.
func (n Node) Find(key string) Node {
	for i := 0; i < len(key) && n != ""; i++ {
		n = n.Child(key[i])
	}
	return n
}

// HasValue reports whether a key ends at n.
func (n Node) HasValue() bool { return n != "" && n[0] >= hasValue }

// Value returns the value of the key that leads to n, or the empty string.
func (n Node) Value() string {
	if !n.HasValue() {
		return ""
	}
	start, end := n.ValueAt()
	return string(n[start:end])
}

// ValueAt returns where n's value lies in its bytes, or would lie.
func (n Node) ValueAt() (start, end int) {
	children, linkSize := int(n[0]&maxChildren), 3+int(n[0]&isWide)/isWide
	start = 1 + children + linkSize*max(0, children-1)
	if n[0] < hasValue {
		return start, start
	}
	size := 0
	for shift := 0; ; shift += 7 {
		b := n[start]
		start++
		size |= int(b&127) << shift
		if b < 128 {
			return start, start + size
		}
	}
}
