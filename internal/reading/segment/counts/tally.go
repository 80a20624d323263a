package counts

import "iter"

// A Tally counts keys, which it tells apart by their upper 42 bits. It
// takes 11 to 21 bytes a key. The zero value is empty and ready.
type Tally struct {
	slots []uint64 // the key's upper bits, over the count; open addressing
	used  int
}

const (
	countBits = 22
	countMask = 1<<countBits - 1
)

func (t *Tally) slot(key uint64) *uint64 {
	mask := uint64(len(t.slots) - 1)
	for i := key >> countBits; ; i++ {
		if s := &t.slots[i&mask]; *s == 0 || (*s^key)>>countBits == 0 {
			return s
		}
	}
}

// Add counts a key once more. A count stops at about four million.
func (t *Tally) Add(key uint64) {
	if 4*t.used >= 3*len(t.slots) {
		old := t.slots
		t.slots = make([]uint64, max(64, 2*len(old)))
		for _, s := range old {
			if s != 0 {
				*t.slot(s) = s
			}
		}
	}
	switch s := t.slot(key); {
	case *s == 0:
		*s = key&^countMask | 1
		t.used++
	case *s&countMask != countMask:
		*s++
	}
}

// Count returns how often a key was added.
func (t *Tally) Count(key uint64) int {
	if t.used == 0 {
		return 0
	}
	return int(*t.slot(key) & countMask)
}

// All returns each key, as far as it is kept, with its count. A [Table] needs no more of a key.
func (t *Tally) All() iter.Seq2[uint64, int] {
	return func(yield func(uint64, int) bool) {
		for _, s := range t.slots {
			if s != 0 && !yield(s&^countMask, int(s&countMask)) {
				return
			}
		}
	}
}
