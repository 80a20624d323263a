package corpus

import (
	"context"
	"errors"

	"nirukta/internal/base/kv"
	"nirukta/treebank"
)

// Prefix begins every key of a corpus.
const Prefix = "c"

// Outdated reports whether a space holds a corpus of store format 1. That has no index of lexemes,
// and files a few rare spellings under other keys.
func Outdated(r kv.Reader) (bool, error) {
	_, err := r.Get([]byte(infoKey))
	if err == nil {
		_, err = r.Get([]byte(lexemesKey))
		if errors.Is(err, kv.ErrNotFound) {
			return true, nil
		}
	}
	if errors.Is(err, kv.ErrNotFound) {
		return false, nil
	}
	return false, err
}

// Rebuild writes the corpus in r afresh from its own sentences, which keep their numbers.
func Rebuild(ctx context.Context, r kv.Reader, w kv.Writer) error {
	c, err := Open(r)
	if err != nil {
		return err
	}
	b := NewBuilder(w, c.scheme)
	err = c.Each(ctx, func(_ int, s *treebank.Sentence, record string) error { return b.Add(s, record) })
	if err != nil {
		return err
	}
	return b.Finish(ctx)
}
