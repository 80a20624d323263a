package train

import (
	"cmp"
	"context"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/corpus/library"
	"nirukta/treebank"
)

// Read adds a file of CoNLL-U as one chapter, less the sentences whose sent_id is excluded. The
// title of its work is the DCS's header "text".
func (c *Corpus) Read(ctx context.Context, name string, r io.Reader, excluded map[string]bool) error {
	// Faults in ranges and heads do not matter here, and a line that cannot be read is an error.
	sentences := treebank.NewCoNLLUReader(r, treebank.ReadOptions{Name: name, Warn: func(textio.Problem) {}})
	for first := true; sentences.Scan() && ctx.Err() == nil; first = false {
		s := sentences.Value()
		if first {
			c.Begin(library.Header(s, "text"))
			c.FromDCS = c.FromDCS || library.Header(s, "text_id") != ""
		}
		if !excluded[s.ID()] {
			c.Add(s)
		}
	}
	return cmp.Or(sentences.Err(), ctx.Err())
}
