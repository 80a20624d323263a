package packed

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"sync"
	"sync/atomic"

	"nirukta/internal/base/varint"
)

// A hashedTable is a table that makes a hash table of its keys once it is read often. A binary search
// waits for memory at most of its steps.
type hashedTable struct {
	Table
	reads atomic.Int64
	once  sync.Once
	seed  maphash.Seed
	slots []uint32 // with linear probing: one more than the number of a record, or 0
}

// manyReads is about how many searches take as long as hashing the keys of the core lexicon.
const manyReads = 1000

// Get implements [kv.Reader].
func (t *hashedTable) Get(key []byte) ([]byte, error) {
	if t.reads.Add(1) <= manyReads {
		return t.Table.Get(key)
	}
	t.once.Do(t.hashKeys)
	for slot := t.firstSlot(key); t.slots[slot] != 0; slot = (slot + 1) & (len(t.slots) - 1) {
		in := varint.NewReader(t.at(int(t.slots[slot]) - 1))
		found, value := in.Bytes(), in.Bytes()
		if in.Err() == nil && bytes.Equal(found, key) {
			return value, nil
		}
	}
	return t.Table.Get(key) // which tells a missing key from a damaged one
}

func (t *hashedTable) firstSlot(key []byte) int {
	return int(maphash.Bytes(t.seed, key) & uint64(len(t.slots)-1))
}

func (t *hashedTable) hashKeys() {
	count := 0
	if len(t.Table) >= 4 && int(binary.LittleEndian.Uint32(t.Table)) < len(t.Table)/4 {
		count = int(binary.LittleEndian.Uint32(t.Table))
	}
	t.seed, t.slots = maphash.MakeSeed(), make([]uint32, 1<<bits.Len(uint(2*count)))
	var before []byte
	for i := range count {
		key := keyOf(t.at(i))
		if i > 0 && bytes.Compare(key, before) <= 0 { // damage, which could put every key in one slot
			continue
		}
		slot := t.firstSlot(key)
		for t.slots[slot] != 0 {
			slot = (slot + 1) & (len(t.slots) - 1)
		}
		t.slots[slot], before = uint32(i+1), key
	}
}
