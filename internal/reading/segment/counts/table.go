package counts

import (
	"encoding/binary"
	"errors"
	"math/bits"

	"nirukta/internal/base/prefetch"
)

// A Table gives the level of each key that it was built from, and 0 for all but one in 2,048 of
// the other keys. It is a binary fuse filter (Graf and Lemire 2022) that carries values.
//
// Its bytes are a seed and a segment length, of four bytes each, and then cells of two bytes, all
// little-endian. A key picks one cell in each of three neighbouring segments. The exclusive or of
// the three is eleven bits of the key's hash, over five bits of level.
type Table struct {
	cells          string
	seed           uint64
	segment, start uint64 // the length of a segment; how many cells a key's first can be
}

const levelBits = 5

// ReadTable returns the table that [AppendTable] wrote, and keeps data.
func ReadTable(data string) (Table, error) {
	if len(data) >= 8 {
		head := []byte(data[:8])
		t := Table{cells: data[8:], seed: uint64(binary.LittleEndian.Uint32(head))}
		t.segment = uint64(binary.LittleEndian.Uint32(head[4:]))
		cells := uint64(len(t.cells) / 2)
		if bits.OnesCount64(t.segment) == 1 && cells >= 3*t.segment && cells%t.segment == 0 {
			t.start = cells - 2*t.segment
			return t, nil
		}
	}
	return Table{}, errors.New("the table of counts is damaged")
}

func (t *Table) place(key uint64) (a, b, c uint64, check uint16) {
	h := (key>>countBits + t.seed<<44) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	h ^= h >> 32
	a, _ = bits.Mul64(h, t.start)
	b, c = (a+t.segment)^h>>18&(t.segment-1), (a+2*t.segment)^h&(t.segment-1)
	return a, b, c, uint16(h*0xbf58476d1ce4e5b9>>53) << levelBits
}

func (t *Table) cell(i uint64) uint16 {
	s := t.cells[2*i : 2*i+2]
	return uint16(s[0]) | uint16(s[1])<<8
}

// Level returns the level of a key. It does not branch on what it reads, so that the waits for memory
// of several calls in a row overlap.
func (t *Table) Level(key uint64) Level { return t.read(t.place(key)) }

func (t *Table) read(a, b, c uint64, check uint16) Level {
	v := int32(t.cell(a) ^ t.cell(b) ^ t.cell(c) ^ check)
	isLevel := (v - int32(MaxLevel) - 1) >> 31 // all ones, or none
	return Level(v & isLevel)
}

// Levels sets the level of each of some keys, faster than one by one.
func (t *Table) Levels(levels []Level, keys []uint64) {
	const batch = 32
	var cells [3 * batch]uint32
	var checks [batch]uint16
	for from := 0; from < len(keys); from += batch {
		some := keys[from:min(from+batch, len(keys))]
		for i, key := range some {
			a, b, c, check := t.place(key)
			cells[3*i], cells[3*i+1], cells[3*i+2], checks[i] = uint32(a), uint32(b), uint32(c), check
		}
		prefetch.Rows(t.cells, 2, cells[:3*len(some)])
		for i := range some {
			levels[from+i] = t.read(uint64(cells[3*i]), uint64(cells[3*i+1]), uint64(cells[3*i+2]), checks[i])
		}
	}
}

// An Item is a key as [Tally.All] gives it, and its level.
type Item struct {
	Key   uint64
	Level Level
}

// AppendTable adds to out the table of items, whose keys must differ.
func AppendTable(out []byte, items []Item) ([]byte, error) {
	t := Table{segment: 1 << min(16, 2+bits.Len(uint(len(items)))*9/16)}
	for ; t.seed < 100; t.seed++ { // each try has a little more room
		t.start = (uint64(len(items))*(110+t.seed)/100/t.segment + 1) * t.segment
		if cells := t.solve(items); cells != nil {
			out = binary.LittleEndian.AppendUint32(out, uint32(t.seed))
			out = binary.LittleEndian.AppendUint32(out, uint32(t.segment))
			return binary.Append(out, binary.LittleEndian, cells)
		}
	}
	return nil, errors.New("the table of counts has one key twice")
}

// solve takes away, again and again, an item that is alone in one of its cells, and then fills
// those cells in the reverse order. It returns nil if some items cannot be taken away.
func (t *Table) solve(items []Item) []uint16 {
	type use struct{ count, items uint32 } // how many items have a cell, and the exclusive or of their numbers
	uses := make([]use, t.start+2*t.segment)
	for i, item := range items {
		a, b, c, _ := t.place(item.Key)
		for _, cell := range [...]uint64{a, b, c} {
			uses[cell] = use{uses[cell].count + 1, uses[cell].items ^ uint32(i)}
		}
	}
	type step struct{ item, cell uint32 }
	steps := make([]step, 0, len(items))
	var lone []uint64
	for first := range uses {
		for lone = append(lone, uint64(first)); len(lone) > 0; {
			own := lone[len(lone)-1]
			lone = lone[:len(lone)-1]
			if uses[own].count != 1 {
				continue
			}
			i := uses[own].items
			steps = append(steps, step{i, uint32(own)})
			a, b, c, _ := t.place(items[i].Key)
			for _, cell := range [...]uint64{a, b, c} {
				uses[cell] = use{uses[cell].count - 1, uses[cell].items ^ i}
				lone = append(lone, cell)
			}
		}
	}
	if len(steps) < len(items) {
		return nil
	}
	cells := make([]uint16, len(uses))
	for i := len(steps) - 1; i >= 0; i-- {
		item := items[steps[i].item]
		a, b, c, check := t.place(item.Key)
		cells[steps[i].cell] = cells[a] ^ cells[b] ^ cells[c] ^ check ^ uint16(item.Level)
	}
	return cells
}
