// Package span has the helpers for structures that live in a few reused slices, and so give the
// collector nothing to do.
package span

import "slices"

// A Span is a range of indexes, without To.
type Span struct{ From, To int32 }

// Len returns the number of indexes.
func (s Span) Len() int { return int(s.To - s.From) }

// Of returns the span from an index to the end of a slice.
func Of[T any](from int, upTo []T) Span { return Span{int32(from), int32(len(upTo))} }

// Part returns the items in a span.
func Part[T any](all []T, s Span) []T { return all[s.From:s.To] }

// Resize returns n zero values, in the memory of s if there is room.
func Resize[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// Extend returns s with n zero values after it.
func Extend[T any](s []T, n int) []T {
	s = slices.Grow(s, n)[:len(s)+n]
	clear(s[len(s)-n:])
	return s
}
