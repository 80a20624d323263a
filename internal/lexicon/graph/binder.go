package graph

import (
	"cmp"

	"nirukta/internal/lexicon"
)

// A Binder binds references for a printer, which cannot fail. It is not safe for concurrent use.
type Binder struct {
	*Graph
	// Err is the first failure to read the graph.
	Err   error
	known map[lexicon.Ref]lexicon.Key
}

// Bind returns the key of the entry that a reference names, if there is one.
func (b *Binder) Bind(ref lexicon.Ref) (lexicon.Key, bool) {
	key, ok := b.known[ref]
	if !ok {
		n, err := b.Graph.Bind(ref)
		b.Err = cmp.Or(b.Err, err)
		if n != nil {
			key = n.Key
		}
		if b.known == nil {
			b.known = map[lexicon.Ref]lexicon.Key{}
		}
		b.known[ref] = key
	}
	return key, key != ""
}
