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
	room := wholePages(make([]byte, total+2*size))
	advise(room)
	for _, t := range tables {
		n := copy(room, *t)
		*t, room = unsafe.String(unsafe.SliceData(room), n), room[(n+cacheLine-1)/cacheLine*cacheLine:]
	}
}

// Grow returns a copy of s with room for n items, in huge pages as far as it fills whole ones.
func Grow[T any](s []T, n int) []T {
	grown := make([]T, 0, max(n, len(s)))
	var item T
	advise(wholePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(grown))), n*int(unsafe.Sizeof(item)))))
	return append(grown, s...)
}

// wholePages returns the part of some memory that lies in whole huge pages.
func wholePages(room []byte) []byte {
	skipped := int(-uintptr(unsafe.Pointer(unsafe.SliceData(room))) % size)
	room = room[min(skipped, len(room)):]
	return room[:len(room)/size*size]
}
