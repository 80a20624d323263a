package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	lru "github.com/hashicorp/golang-lru/v2"

	"nirukta/internal/base/paging"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/treebank"
)

// A CompareRequest names two or more treebanks, and says how to read them.
type CompareRequest struct {
	Treebanks []TreebankInput
	From      script.Scheme // of the words in Gillon and Hyderabad files
	// Convert says how constituency trees become dependency trees. Without it, stored ones stay as
	// they were converted, and files get the default conversion.
	Convert *treebank.ConvertOptions
	Warn    func(textio.Problem) // told of faults in files; may be nil
}

// A Comparison is the agreement between treebanks. It may be shared, and must not be changed.
type Comparison struct{ *agreement.Report }

// DifferencePage returns sentences that have a mismatch of a kind, or of any if kind is empty.
func (c *Comparison) DifferencePage(kind agreement.Kind, page paging.Request) (paging.Page[agreement.Difference], error) {
	if kind == "" {
		return paging.Slice(c.Differences, page)
	}
	if !slices.Contains(agreement.Kinds(), kind) {
		return paging.Page[agreement.Difference]{}, fmt.Errorf("%q is not a kind of mismatch; the kinds are %q", kind, agreement.Kinds())
	}
	return paging.Slice(slices.DeleteFunc(slices.Clone(c.Differences), func(d agreement.Difference) bool { return !d.Has(kind) }), page)
}

// CompareFiles compares files, and needs no store.
func CompareFiles(ctx context.Context, req CompareRequest) (*Comparison, error) {
	return req.compare(ctx, nil)
}

// Compare compares stored treebanks and files. The latest comparisons of stored ones are kept, so
// that stepping through the differences costs nothing.
func (s *Service) Compare(ctx context.Context, req CompareRequest) (*Comparison, error) {
	v := s.view()
	defer v.close()
	key := fmt.Sprint(req.Convert)
	for _, in := range req.Treebanks {
		stamp, err := v.treebankStamp(in.Name)
		if in.File != nil || err != nil {
			return req.compare(ctx, v)
		}
		key += " " + stamp
	}
	return recent(&s.cache, "comparisons", key, func() (*Comparison, error) { return req.compare(ctx, v) })
}

// recent is like [cached] for large values under many keys: of each sort it keeps the last few.
func recent[T any](c *cache, sort, key string, load func() (T, error)) (T, error) {
	const kept = 4
	values, _ := cached(c, sort, func() (*lru.Cache[string, T], error) { return lru.New[string, T](kept) })
	value, ok := values.Get(key)
	if ok {
		return value, nil
	}
	value, err := load()
	if err == nil {
		values.Add(key, value)
	}
	return value, err
}

func (req CompareRequest) compare(ctx context.Context, v *view) (*Comparison, error) {
	treebanks, err := req.load(ctx, v)
	if err != nil {
		return nil, err
	}
	report, err := agreement.Compare(ctx, treebanks...)
	if err != nil {
		return nil, err
	}
	return &Comparison{report}, nil
}

// load reads the treebanks, and numbers any that have the same name.
func (req CompareRequest) load(ctx context.Context, v *view) ([]agreement.Treebank, error) {
	if err := agreement.CheckCount(len(req.Treebanks)); err != nil {
		return nil, err
	}
	if req.Convert != nil {
		if err := req.Convert.Validate(); err != nil {
			return nil, err
		}
	}
	// The treebanks are read at once, and their warnings passed on in order afterwards.
	treebanks := make([]agreement.Treebank, len(req.Treebanks))
	warnings, errs := make([][]textio.Problem, len(treebanks)), make([]error, len(treebanks))
	var group sync.WaitGroup
	for i, in := range req.Treebanks {
		loader := treeLoader{view: v, from: req.From, convert: req.Convert, warn: func(p textio.Problem) {
			if len(warnings[i]) < MaxProblems {
				warnings[i] = append(warnings[i], p)
			} else {
				warnings[i][MaxProblems-1] = textio.Problem{File: p.File, Message: "further warnings are left out"}
			}
		}}
		group.Go(func() { treebanks[i], errs[i] = loader.load(ctx, in) })
	}
	group.Wait()
	for _, p := range slices.Concat(warnings...) {
		if req.Warn != nil {
			req.Warn(p)
		}
	}
	for i, t := range treebanks {
		if slices.ContainsFunc(treebanks[:i], func(earlier agreement.Treebank) bool { return earlier.Name == t.Name }) {
			treebanks[i].Name = fmt.Sprintf("%s (%d)", t.Name, i+1)
		}
	}
	return treebanks, cmp.Or(errs...)
}
