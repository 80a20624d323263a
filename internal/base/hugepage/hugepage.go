// Package hugepage moves large tables that are read at random into pages of 2 MiB.
//
// With pages of 4 KiB, nearly every read of such a table must first walk the page tables, which in a
// virtual machine takes longer than the read. Only Linux is asked for huge pages, and it may decline.
package hugepage

import "unsafe"

const size = 2 << 20

// Move replaces some strings by copies that lie together in huge pages, unless they are small or the
// system has none. The copies are on the heap, and are collected as usual.
func Move(tables ...*string) {
	const cacheLine = 64
	total := 0
	for _, t := range tables {
		total += len(*t) + cacheLine
	}
	if !supported || total < size {
		return
	}
	room := allocate(total)
	for _, t := range tables {
		n := copy(room, *t)
		*t, room = unsafe.String(unsafe.SliceData(room), n), room[(n+cacheLine-1)/cacheLine*cacheLine:]
	}
}

// allocate returns whole huge pages with room for n bytes.
func allocate(n int) []byte {
	n = (n + size - 1) / size * size
	room := make([]byte, n+size)
	skipped := int(-uintptr(unsafe.Pointer(unsafe.SliceData(room))) % size)
	room = room[skipped : skipped+n]
	advise(room)
	return room
}
