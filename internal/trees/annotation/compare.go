package annotation

import (
	"context"
	"fmt"
	"slices"

	"nirukta/internal/base/paging"
	"nirukta/internal/trees/agreement"
)

// A Comparison is the agreement between treebanks. It may be shared, and must not be changed.
type Comparison struct{ *agreement.Report }

// Compare reads two or more treebanks and compares them.
func (l Loader) Compare(ctx context.Context, inputs []Input) (*Comparison, error) {
	treebanks, err := l.loadAll(ctx, inputs)
	if err != nil {
		return nil, err
	}
	report, err := agreement.Compare(ctx, treebanks...)
	if err != nil {
		return nil, err
	}
	return &Comparison{report}, nil
}

// DifferencePage returns sentences that have a mismatch of a kind, or of any if kind is empty.
func (c *Comparison) DifferencePage(kind agreement.Kind,
	page paging.Request) (paging.Page[agreement.Difference], error) {
	if kind == "" {
		return paging.Slice(c.Differences, page)
	}
	if !slices.Contains(agreement.Kinds(), kind) {
		return paging.Page[agreement.Difference]{},
			fmt.Errorf("%q is not a kind of mismatch; the kinds are %q", kind, agreement.Kinds())
	}
	lacks := func(d agreement.Difference) bool { return !d.Has(kind) }
	return paging.Slice(slices.DeleteFunc(slices.Clone(c.Differences), lacks), page)
}
