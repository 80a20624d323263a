package graph

import (
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
)

// Check verifies the graph in a space: every entry has its node, every edge is stored in both
// directions and leads to an entry, there is no cycle, and the tables hold exactly the entries' rows.
// It reports each fault, and returns an error only when it cannot go on.
func Check(ctx context.Context, r kv.Reader, report func(fault string)) error {
	c := checker{g: Open(r), ctx: ctx, seed: maphash.MakeSeed(), nodes: map[lexicon.Key]*Node{},
		fault: func(format string, args ...any) { report(fmt.Sprintf(format, args...)) }}
	for _, pass := range []func() error{c.readNodes, c.entriesAndTables, c.edges} {
		if err := errors.Join(pass(), ctx.Err()); errors.Is(err, errDamaged) {
			report(err.Error())
		} else if err != nil {
			return err
		}
	}
	return nil
}

type checker struct {
	g     *Graph
	ctx   context.Context
	seed  maphash.Seed
	keys  []lexicon.Key
	nodes map[lexicon.Key]*Node
	fault func(format string, args ...any)
}

func (c *checker) readNodes() error {
	return c.g.r.Scan([]byte("gn"), nil, func(stored, data []byte) (bool, error) {
		key := lexicon.Key(stored[2:])
		if n, err := decode(data, nodeLayout); err != nil {
			c.fault("the node of %s is damaged", key)
		} else {
			n.Key = key
			c.keys, c.nodes[key] = append(c.keys, key), n
		}
		return true, c.ctx.Err()
	})
}

// entriesAndTables compares each table with the rows that it should have, by the sum of their hashes.
func (c *checker) entriesAndTables() error {
	sums, entries := map[table]uint64{}, 0
	err := c.g.r.Scan([]byte("ge"), nil, func(stored, data []byte) (bool, error) {
		entries++
		e, err := decode(data, entryLayout)
		if err != nil {
			c.fault("the entry stored under %x is damaged", stored)
			return true, nil
		}
		n := c.nodes[e.Key]
		if n == nil || string(entryKey(n.Number)) != string(stored) || n.Ref() != e.Ref() {
			c.fault("the entry %s has no node that matches it", e.Key)
			return true, nil
		}
		for _, r := range allRows(e, n) {
			sums[r.table] += maphash.String(c.seed, r.text)
		}
		return true, c.ctx.Err()
	})
	if err != nil {
		return err
	}
	for _, t := range []table{headTable, foldTable, suffixTable, lemmaTable, wordTable} {
		sum := uint64(0)
		if err := t.scan(c.g.r, "", func(row []byte) bool { sum += maphash.Bytes(c.seed, row); return true }); err != nil {
			return err
		}
		if sum != sums[t] {
			c.fault("the lexicon's index %q does not match its entries", string(t))
		}
	}
	info, err := c.g.Info()
	if err == nil && (info.Entries != entries || len(c.nodes) != entries) {
		c.fault("the lexicon counts %d entries, and has %d with %d nodes", info.Entries, entries, len(c.nodes))
	}
	return err
}

func (c *checker) edges() error {
	children := map[lexicon.Key][]lexicon.Key{}
	unsorted := map[lexicon.Key]int{} // how many parents of a node are still to be put in order
	var sorted []lexicon.Key
	for _, key := range c.keys {
		for _, edge := range c.nodes[key].Edges {
			to := edge.Parent.Key
			if parent := c.nodes[to]; to != "" && (parent == nil || parent.Ref() != edge.Parent) {
				c.fault("%s has an edge to %s, and there is no such entry", key, to)
			} else if known := children[to]; to != "" && (len(known) == 0 || known[len(known)-1] != key) {
				children[to] = append(known, key)
				unsorted[key]++
			}
		}
		if unsorted[key] == 0 {
			sorted = append(sorted, key)
		}
	}
	for i := 0; i < len(sorted); i++ {
		for _, child := range children[sorted[i]] {
			if unsorted[child]--; unsorted[child] == 0 {
				sorted = append(sorted, child)
			}
		}
	}
	if at := slices.IndexFunc(c.keys, func(k lexicon.Key) bool { return unsorted[k] > 0 }); at >= 0 {
		c.fault("the ancestry of %s has a cycle", c.keys[at])
	}
	err := c.g.r.Scan([]byte("gc"), nil, func(stored, block []byte) (bool, error) {
		key := lexicon.Key(stored[2:])
		if listed, err := decodeBlock[lexicon.Key](block); err != nil || !slices.Equal(listed, children[key]) {
			c.fault("the children listed for %s are not those that have an edge to it", key)
		}
		delete(children, key)
		return true, nil
	})
	for _, key := range c.keys {
		if len(children[key]) > 0 {
			c.fault("%s has children, and none is listed", key)
		}
	}
	return err
}
