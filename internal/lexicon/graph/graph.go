// Package graph keeps one dictionary in a key-value space, as a graph of lexemes with indexes.
//
// A [Builder] writes the graph once, [Put] changes one entry, and a [Graph] reads. An entry's
// prose lies apart from its [Node], so walking an ancestry reads a few dozen bytes a step. Each edge
// is stored with the child and, as a key, with the parent. The edges never form a cycle.
//
// Finding a spelling costs one seek. A search by prefix, suffix or definition reads the rows that
// match, and one for near misses reads all the spellings (a few megabytes for Monier-Williams).
// The layout of the keys is at the head of codec.go.
package graph

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Graph reads a stored dictionary. It is safe for concurrent use. Asking for an entry that it
// lacks gives an error that wraps [kv.ErrNotFound].
type Graph struct{ r kv.Reader }

// Open returns the graph in a space. A space without one reads as an empty dictionary.
func Open(r kv.Reader) *Graph { return &Graph{r} }

// A Node is what the graph knows of an entry without reading its prose.
type Node struct {
	Key     lexicon.Key
	Number  int // the entry's place in its source, from 0
	Head    script.Text
	Homonym int
	Kind    lexicon.Kind
	LemmaID int
	Gloss   string
	Size    int // see [lexicon.Entry.Size]
	Edges   []lexicon.Edge
}

func nodeOf(e *lexicon.Entry, number int) Node {
	return Node{
		Key: e.Key, Number: number, Head: e.Head, Homonym: e.Homonym, Kind: e.Kind, LemmaID: e.LemmaID,
		Gloss: e.Gloss(), Size: e.Size(),
	}
}

// Ref returns a bound reference to the node.
func (n *Node) Ref() lexicon.Ref {
	return lexicon.Ref{Head: n.Head, Homonym: n.Homonym, Root: n.Kind == lexicon.Root, Key: n.Key}
}

// Info describes a whole graph.
type Info struct {
	Style   lexicon.Style `json:"style"`
	Entries int           `json:"entries"`
	// Next is the number that the next new entry will get.
	Next int `json:"next"`
}

// Info returns the description of the graph.
func (g *Graph) Info() (Info, error) {
	var info Info
	data, err := g.r.Get([]byte(infoKey))
	if errors.Is(err, kv.ErrNotFound) {
		return Info{Style: lexicon.OwnStyle}, nil
	}
	if err == nil && json.Unmarshal(data, &info) != nil {
		err = errDamaged
	}
	return info, err
}

func putInfo(w kv.Writer, info Info) error {
	data, err := json.Marshal(info)
	if err != nil {
		return err
	}
	return w.Put([]byte(infoKey), data)
}

// Node returns the node with a key.
func (g *Graph) Node(key lexicon.Key) (*Node, error) {
	n, err := load(g.r, nodeKey(key), nodeLayout)
	if err != nil {
		return nil, fmt.Errorf("lexeme %q: %w", key, err)
	}
	n.Key = key
	return n, nil
}

// NodeAt returns the node of the entry with a number.
func (g *Graph) NodeAt(number int) (*Node, error) {
	data, err := g.r.Get(entryKey(number))
	if err != nil {
		return nil, fmt.Errorf("entry %d: %w", number, err)
	}
	var key lexicon.Key
	text(&coder{reading: true, rest: string(data[:min(len(data), maxKeyLength+2)])}, &key)
	return g.Node(key)
}

// Entry returns the whole entry with a key.
func (g *Graph) Entry(key lexicon.Key) (*lexicon.Entry, error) {
	n, err := g.Node(key)
	if err != nil {
		return nil, err
	}
	return g.EntryOf(n)
}

// EntryOf returns the whole entry of a node of this graph.
func (g *Graph) EntryOf(n *Node) (*lexicon.Entry, error) {
	e, err := load(g.r, entryKey(n.Number), entryLayout)
	if err != nil {
		return nil, fmt.Errorf("lexeme %q: %w", n.Key, err)
	}
	e.Etymology = slices.Clone(n.Edges)
	return e, nil
}

// Each visits every entry in the order of its source.
func (g *Graph) Each(ctx context.Context, visit func(*lexicon.Entry) error) error {
	return g.EachWithoutEdges(ctx, func(e *lexicon.Entry) error {
		n, err := g.Node(e.Key)
		if err != nil {
			return err
		}
		e.Etymology = n.Edges
		return visit(e)
	})
}

// EachWithoutEdges is [Graph.Each] without the etymologies, and several times as fast.
func (g *Graph) EachWithoutEdges(ctx context.Context, visit func(*lexicon.Entry) error) error {
	return g.r.Scan([]byte("ge"), nil, func(_, data []byte) (bool, error) {
		e, err := decode(data, entryLayout)
		if err != nil {
			return false, err
		}
		return true, errors.Join(visit(e), ctx.Err())
	})
}

// Children returns the keys of the entries that have an edge to this one, in byte order.
func (g *Graph) Children(key lexicon.Key) ([]lexicon.Key, error) {
	block, err := g.r.Get(childrenKey(key))
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return decodeBlock[lexicon.Key](block)
}

func load[T any](r kv.Reader, key []byte, layout func(*coder, *T)) (*T, error) {
	data, err := r.Get(key)
	if err != nil {
		return nil, err
	}
	return decode(data, layout)
}
