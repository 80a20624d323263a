// Package trie is a map from short byte strings to values that is searched where it lies, with no
// decoding, one byte at a time.
//
// A trie is its root node, and a node is
//
//	1 byte       the number of children n, plus 128 if the node has a value
//	n bytes      the children's labels, ascending
//	3(n-1) bytes the distance from the node to each child but the first, little-endian
//	             if there is a value: its length as a varint, and the value
//	             the children, in order
//
// So a node has at most 127 children, and a trie at most 16 MiB. A step costs one scan of the
// labels. The bytes are trusted: whoever loads them checks a sum first.
package trie

import (
	"encoding/binary"
	"errors"
)

// A Node is the bytes from a node of a trie onwards. The empty Node stands for no node.
type Node string

const (
	hasValue  = 128
	maxOffset = 1<<24 - 1
)

// Child returns the node that follows n by a label, or the empty Node.
func (n Node) Child(label byte) Node {
	children := int(n[0] &^ hasValue)
	for i := range children {
		if n[1+i] != label {
			continue
		}
		if i == 0 {
			_, end := n.value()
			return n[end:]
		}
		at := children + 3*i - 2
		return n[int(n[at])|int(n[at+1])<<8|int(n[at+2])<<16:]
	}
	return ""
}

// Find returns the node that follows n by every byte of key, or the empty Node.
func (n Node) Find(key string) Node {
	for i := 0; i < len(key) && n != ""; i++ {
		n = n.Child(key[i])
	}
	return n
}

// Value returns the value of the key that leads to n, or the empty string.
func (n Node) Value() string {
	if n == "" || n[0] < hasValue {
		return ""
	}
	start, end := n.value()
	return string(n[start:end])
}

func (n Node) value() (start, end int) {
	start = max(1, 4*int(n[0]&^hasValue)-2)
	if n[0] < hasValue {
		return start, start
	}
	size := 0
	for shift := 0; ; shift += 7 {
		b := n[start]
		start++
		if size |= int(b&127) << shift; b < 128 {
			return start, start + size
		}
	}
}

// An Entry is a key of bytes below 127, and its value.
type Entry struct{ Key, Value string }

// Append adds to out the trie of entries, which must be in order of key. The values of equal keys
// are joined end to end.
func Append(out []byte, entries []Entry) ([]byte, error) {
	start := len(out)
	if out = appendNode(out, entries, 0); len(out)-start > maxOffset {
		return nil, errors.New("too many words: their trie passes 16 MiB")
	}
	return out, nil
}

func appendNode(out []byte, entries []Entry, depth int) []byte {
	var value, labels []byte
	for len(entries) > 0 && len(entries[0].Key) == depth {
		value, entries = append(value, entries[0].Value...), entries[1:]
	}
	var starts []int
	for i, e := range entries {
		if i == 0 || e.Key[depth] != entries[i-1].Key[depth] {
			labels, starts = append(labels, e.Key[depth]), append(starts, i)
		}
	}
	starts = append(starts, len(entries))

	node := len(out)
	out = append(append(out, byte(len(labels))), labels...)
	out = append(out, make([]byte, 3*max(0, len(labels)-1))...)
	if len(value) > 0 {
		out[node] += hasValue
		out = append(binary.AppendUvarint(out, uint64(len(value))), value...)
	}
	for i := range labels {
		if at, offset := node+len(labels)+3*i-2, len(out)-node; i > 0 {
			out[at], out[at+1], out[at+2] = byte(offset), byte(offset>>8), byte(offset>>16)
		}
		out = appendNode(out, entries[starts[i]:starts[i+1]], depth+1)
	}
	return out
}
