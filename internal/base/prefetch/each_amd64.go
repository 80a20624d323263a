//go:build !purego

package prefetch

import "unsafe"

// each asks for n rows of a table, whose indexes lie stride bytes apart.
//
//go:noescape
func each(table *byte, rowSize int, indexes unsafe.Pointer, stride, n int)

//go:noescape
func one(address unsafe.Pointer)
