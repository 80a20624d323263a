// Package paging cuts lists that grow with the data into pages.
//
// A cursor is the position in the list at which the next page starts. Callers treat it as opaque.
package paging

import (
	"fmt"
	"strconv"

	"nirukta/internal/base/limit"
)

// MaxSize is the most items that one page holds.
const MaxSize = 1000

// A Request asks for the First items after the cursor After, which is empty for the first page.
type Request struct {
	First int
	After string
}

// A Page is one stretch of a list, and the length of the whole list.
type Page[T any] struct {
	Nodes      []T  `json:"nodes"`
	TotalCount int  `json:"totalCount"`
	PageInfo   Info `json:"pageInfo"`
}

// Info says how to ask for the next page.
type Info struct {
	HasNextPage bool    `json:"hasNextPage"`
	EndCursor   *string `json:"endCursor"` // nil for an empty page
}

// Start checks the request and returns the position of its first item.
func (r Request) Start() (int, error) {
	if r.First < 0 {
		return 0, fmt.Errorf("the page size is %d, and cannot be negative", r.First)
	}
	if err := limit.Check("page size", r.First, MaxSize, "items"); err != nil {
		return 0, err
	}
	if r.After == "" {
		return 0, nil
	}
	start, err := strconv.ParseUint(r.After, 10, 31)
	if err != nil {
		return 0, fmt.Errorf("%q is not a cursor: pass the endCursor of the page before", r.After)
	}
	return int(start), nil
}

// New returns the page of nodes that begins at position start in a list of total items.
func New[T any](nodes []T, start, total int) Page[T] {
	end := start + len(nodes)
	page := Page[T]{Nodes: nodes, TotalCount: total, PageInfo: Info{HasNextPage: end < total}}
	if len(nodes) > 0 {
		page.PageInfo.EndCursor = new(strconv.Itoa(end))
	}
	return page
}

// Slice returns the page of all that r asks for.
func Slice[T any](all []T, r Request) (Page[T], error) {
	start, err := r.Start()
	if err != nil {
		return Page[T]{}, err
	}
	start = min(start, len(all))
	return New(all[start:min(start+r.First, len(all))], start, len(all)), nil
}
