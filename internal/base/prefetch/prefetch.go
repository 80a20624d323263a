// Package prefetch asks the processor to load parts of a large table that will soon be read, so that the
// wait for memory overlaps other work. It changes no result, and does nothing but on amd64.
package prefetch

import "unsafe"

// Item asks for one item.
func Item[T any](item *T) { one(unsafe.Pointer(item)) }

// Rows asks for the start of some rows of a table. An index out of range does no harm.
func Rows(table string, rowSize int, indexes []uint32) {
	each(unsafe.StringData(table), rowSize, unsafe.Pointer(unsafe.SliceData(indexes)), 4, len(indexes))
}

// Bytes asks for one byte of a table for each item, whose first field must be its index, a uint32.
func Bytes[T any](table string, items []T) {
	var item T
	each(unsafe.StringData(table), 1, unsafe.Pointer(unsafe.SliceData(items)), int(unsafe.Sizeof(item)), len(items))
}
