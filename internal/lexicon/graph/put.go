package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
)

// ErrCycle is wrapped by the refusal of an edge that would make a word its own ancestor.
var ErrCycle = errors.New("a word cannot be its own ancestor")

// Put replaces the entry before with after, and brings every index and both directions of every edge
// up to date. A nil before adds an entry and a nil after removes one, leaving the edges of its
// children unbound. Only the key of before is read.
//
// Put sets the key of after, and binds its edges as far as it can. It changes nothing when it refuses
// the entry; after any other error the caller must discard what was written.
func Put(rw kv.ReadWriter, before, after *lexicon.Entry) error {
	g := Open(rw)
	info, err := g.Info()
	if err != nil {
		return err
	}
	number := info.Next
	if before != nil {
		n, err := g.Node(before.Key)
		if err != nil {
			return err
		}
		if before, err = g.Entry(n.Key); err != nil {
			return err
		}
		number = n.Number
	}
	if after != nil {
		if err := g.prepare(before, after); err != nil {
			return err
		}
	}
	if before != nil {
		info.Entries--
		if err := errors.Join(index(rw, before, number, false), repoint(rw, before, after)); err != nil {
			return err
		}
	}
	if after != nil {
		info.Entries, info.Next = info.Entries+1, max(info.Next, number+1)
		if err := index(rw, after, number, true); err != nil {
			return err
		}
	}
	return putInfo(rw, info)
}

// prepare checks an entry, gives it its key and binds its edges.
func (g *Graph) prepare(before, e *lexicon.Entry) error {
	if err := Validate(e); err != nil {
		return err
	}
	if before != nil {
		e.Key = before.Key
	} else {
		var failure error
		e.Key = freeKey(e, 1, func(key lexicon.Key) bool {
			_, err := g.Node(key)
			if !errors.Is(err, kv.ErrNotFound) {
				failure = err
			}
			return err == nil
		})
		if failure != nil {
			return failure
		}
	}
	for i := range e.Etymology {
		edge := &e.Etymology[i]
		parent, err := g.Bind(edge.Parent)
		if err != nil {
			return err
		}
		if edge.Parent.Key = ""; parent == nil {
			continue
		}
		steps, err := g.Ancestry(context.Background(), parent, -1)
		if err != nil {
			return err
		}
		if parent.Key == e.Key || slices.ContainsFunc(steps, func(s Step) bool { return s.Parent.Key == e.Key }) {
			return fmt.Errorf("%s cannot come from %s: %w", e.Ref(), parent.Ref(), ErrCycle)
		}
		edge.Parent = parent.Ref()
	}
	return nil
}

// freeKey returns the entry's own key if that is free, and else the first free one from the nth on.
func freeKey(e *lexicon.Entry, nth int, taken func(lexicon.Key) bool) lexicon.Key {
	key := e.Key
	for ; key == "" || taken(key); nth++ {
		key = lexicon.NewKey(e.Head, e.Homonym, nth)
	}
	return key
}

// index writes an entry with all that points to it, or removes them.
func index(rw kv.ReadWriter, e *lexicon.Entry, number int, present bool) error {
	n := nodeOf(e, number)
	for _, r := range allRows(e, &n) {
		if err := r.table.set(rw, r.text, present); err != nil {
			return err
		}
	}
	for _, edge := range e.Etymology {
		if edge.Parent.Key == "" {
			continue
		}
		children, err := Open(rw).Children(edge.Parent.Key)
		if err != nil {
			return err
		}
		if children = setRow(children, e.Key, present); len(children) == 0 {
			err = rw.Delete(childrenKey(edge.Parent.Key))
		} else {
			err = rw.Put(childrenKey(edge.Parent.Key), encodeBlock(children))
		}
		if err != nil {
			return err
		}
	}
	if !present {
		return errors.Join(rw.Delete(entryKey(number)), rw.Delete(nodeKey(e.Key)))
	}
	n.Edges = e.Etymology
	return errors.Join(rw.Put(entryKey(number), encode(e, entryLayout)), rw.Put(nodeKey(e.Key), encode(&n, nodeLayout)))
}

// repoint corrects the edges that lead to an entry which has been renamed or removed.
func repoint(rw kv.ReadWriter, before, after *lexicon.Entry) error {
	ref := before.Ref()
	if ref.Key = ""; after != nil {
		ref = after.Ref()
	}
	if ref == before.Ref() {
		return nil
	}
	g := Open(rw)
	children, err := g.Children(before.Key)
	if err != nil {
		return err
	}
	for _, key := range children {
		child, err := g.Node(key)
		if err != nil {
			return err
		}
		for i := range child.Edges {
			if child.Edges[i].Parent.Key == before.Key {
				child.Edges[i].Parent = ref
			}
		}
		if err := rw.Put(nodeKey(key), encode(child, nodeLayout)); err != nil {
			return err
		}
	}
	if after == nil {
		return rw.Delete(childrenKey(before.Key))
	}
	return nil
}
