package service

import (
	"context"
	"fmt"

	lru "github.com/hashicorp/golang-lru/v2"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/annotation"
	"nirukta/treebank"
)

// A Comparison is the agreement between treebanks.
type Comparison = annotation.Comparison

// A TreebankInput is a stored treebank, or a file, folder or archive of trees in any format.
type TreebankInput struct {
	Name string // of the stored treebank; for a file, what to call it, by default its path
	File *Input // nil for a stored treebank
}

func (in TreebankInput) input() annotation.Input {
	if in.File == nil {
		return annotation.Input{Name: in.Name}
	}
	return annotation.Input{Name: in.Name, Files: in.File.Opener(), Path: in.File.Name}
}

// Stored names stored treebanks.
func Stored(names ...string) (inputs []TreebankInput) {
	for _, name := range names {
		inputs = append(inputs, TreebankInput{Name: name})
	}
	return inputs
}

// A CompareRequest names two or more treebanks, and says how to read them, as an [annotation.Loader] does.
type CompareRequest struct {
	Treebanks []TreebankInput
	From      script.Scheme
	Convert   *treebank.ConvertOptions
	Undecided bool
	Warn      func(textio.Problem)
	// Complete lets an adjudication go into a treebank that exists, whose sentences are kept.
	Complete bool
}

func (req CompareRequest) loader(c annotation.Catalog) annotation.Loader {
	return annotation.Loader{Catalog: c, From: req.From, Convert: req.Convert, Undecided: req.Undecided, Warn: req.Warn}
}

func (req CompareRequest) inputs() (inputs []annotation.Input) {
	for _, in := range req.Treebanks {
		inputs = append(inputs, in.input())
	}
	return inputs
}

// CompareFiles compares files, and needs no store.
func CompareFiles(ctx context.Context, req CompareRequest) (*Comparison, error) {
	return req.loader(annotation.Catalog{}).Compare(ctx, req.inputs())
}

// Compare compares stored treebanks and files. The latest comparisons of stored ones are kept, so
// that stepping through the differences costs nothing.
func (s *Service) Compare(ctx context.Context, req CompareRequest) (*Comparison, error) {
	v := s.view()
	defer v.close()
	compare := func() (*Comparison, error) { return req.loader(v.treeCatalog()).Compare(ctx, req.inputs()) }
	key := fmt.Sprint(req.Convert, req.Undecided)
	for _, in := range req.Treebanks {
		src, notImported := v.source(in.Name)
		own, notOwn := annotation.Open(v.edits, in.Name)
		switch {
		case in.File != nil || notImported != nil && notOwn != nil:
			return compare()
		case notImported == nil:
			key += fmt.Sprint(" ", src.generation)
		default:
			key += " " + own.Stamp()
		}
	}
	return recent(&s.cache, "comparisons", key, compare)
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
