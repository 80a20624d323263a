package corpus

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/kv"
	"nirukta/treebank"
)

// Check builds the corpus again from its own sentences, and reports each stored value that differs,
// so it verifies every index. It hands each sentence to also, which lets other indexes do the same.
func (c *Corpus) Check(ctx context.Context, also func(*treebank.Sentence), report func(string)) error {
	marker, err := c.getOptional([]byte(lexemesKey))
	if err != nil {
		return err
	}
	v := &verifier{index: c.Index, report: report, earlier: marker == nil}
	b := NewBuilder(v, c.scheme)
	err = c.Each(ctx, func(_ int, s *treebank.Sentence, record string) error {
		also(s)
		return b.Add(s, record)
	})
	if err != nil {
		return err
	}
	if err := b.Finish(ctx); err != nil {
		return err
	}
	stored := 0
	err = c.r.Scan([]byte("c"), nil, func(_, _ []byte) (bool, error) {
		stored++
		return true, ctx.Err()
	})
	if err == nil && stored > v.present {
		report(fmt.Sprintf("%d keys of the corpus belong to no sentence", stored-v.present))
	}
	return err
}

// A verifier is a [kv.Writer] that compares instead of writing.
type verifier struct {
	index   *Index
	report  func(string)
	present int
	earlier bool // the corpus was imported before LemmaIds were indexed
}

func (v *verifier) Put(key, want []byte) error {
	if v.earlier && (key[1] == 'k' || key[1] == 'v') {
		return nil
	}
	got, err := v.index.r.Get(key)
	if errors.Is(err, kv.ErrNotFound) {
		v.report(fmt.Sprintf("the key %q is missing", key))
		return nil
	}
	if v.present++; err == nil && !bytes.Equal(got, want) && !sameContent(key[1], got, want) {
		v.report(fmt.Sprintf("the index under the key %q does not agree with the sentences", key))
	}
	return err
}

// sameContent allows for another version of a library having packed the same content otherwise.
func sameContent(kind byte, got, want []byte) bool {
	switch kind {
	case 't':
		a, errA := expander().DecodeAll(got, nil)
		b, errB := expander().DecodeAll(want, nil)
		return errA == nil && errB == nil && bytes.Equal(a, b)
	case 'w', 'v', 'f', 'h', 'r':
		var a, b roaring.Bitmap
		return a.UnmarshalBinary(got) == nil && b.UnmarshalBinary(want) == nil && a.Validate() == nil && a.Equals(&b)
	}
	return false
}
