// Package etymology links the entries of a dictionary to the entries they are made from.
package etymology

import (
	"context"

	"nirukta/internal/lexicon"
	"nirukta/internal/script"
)

// MaxNamesakes is the most entries of one spelling among which a parent is sought.
const MaxNamesakes = 64

// A Link is an edge whose parent is given by the order in which the entries were added.
type Link struct {
	Parent int
	Edge   lexicon.Edge
}

// A Resolver collects entries and then links them.
type Resolver struct {
	first  map[script.Text]int
	claims [][]lexicon.Edge
}

// NewResolver returns an empty resolver.
func NewResolver() *Resolver { return &Resolver{first: map[script.Text]int{}} }

// Add takes the next entry.
func (r *Resolver) Add(e *lexicon.Entry, _ []string, _ int) {
	if _, ok := r.first[e.Head]; !ok {
		r.first[e.Head] = len(r.claims)
	}
	r.claims = append(r.claims, e.Etymology)
}

// Resolve returns the links of each entry.
func (r *Resolver) Resolve(ctx context.Context) ([][]Link, error) {
	links := make([][]Link, len(r.claims))
	for i, claims := range r.claims {
		for _, claim := range claims {
			if parent, ok := r.first[claim.Parent.Head]; ok {
				links[i] = append(links[i], Link{parent, claim})
			}
		}
	}
	return links, ctx.Err()
}
