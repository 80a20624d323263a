package service

import (
	"context"
	"io"
	"slices"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/concordance"
	"nirukta/internal/grammar/script"
)

// What a concordance takes and gives. Package concordance describes these.
type (
	ConcordanceRequest = concordance.Request
	ConcordanceReading = concordance.ConcordanceReading
	Concordance        = concordance.Concordance
	Frequencies        = concordance.Frequencies
)

// withOccurrences returns what f makes of the words that a request finds.
func withOccurrences[T any](ctx context.Context, s *Service, req ConcordanceRequest,
	f func(*concordance.Occurrences) (T, error),
) (result T, err error) {
	v := s.view()
	defer v.close()
	x, err := v.lexicon()
	if err == nil && !req.ByForm {
		err = x.Narrow(ctx, &req)
	}
	if err != nil {
		return result, err
	}
	corpora, err := v.corporaNamed(req.Sources)
	if err != nil {
		return result, err
	}
	var sources []*concordance.Source
	for _, src := range corpora {
		sources = append(sources, &concordance.Source{Name: src.Name, Index: src.index, Shelf: src.shelf})
	}
	found, err := concordance.Find(ctx, req, sources, v.library)
	if err != nil {
		return result, libraryError(err)
	}
	return f(found)
}

// corporaNamed returns the corpora with the names, or all of them if there are no names.
func (v *view) corporaNamed(names []string) ([]*source, error) {
	if len(names) == 0 {
		return v.sourcesOf(Corpus), nil
	}
	var sources []*source
	for _, name := range names {
		src, err := v.source(name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(sources, src) {
			sources = append(sources, src)
		}
	}
	return sources, nil
}

// Concordance returns a page of the occurrences of a word.
func (s *Service) Concordance(ctx context.Context, req ConcordanceRequest, page paging.Request) (*Concordance, error) {
	return withOccurrences(ctx, s, req, func(o *concordance.Occurrences) (*Concordance, error) { return o.Page(ctx, page) })
}

// Frequencies counts the occurrences of a word in each work.
func (s *Service) Frequencies(ctx context.Context, req ConcordanceRequest) (*Frequencies, error) {
	return withOccurrences(ctx, s, req, (*concordance.Occurrences).Frequencies)
}

// WriteConcordanceCSV leaves out skip occurrences of a word, and writes most more, or all if most is 0.
func (s *Service) WriteConcordanceCSV(ctx context.Context, req ConcordanceRequest, skip, most int, to script.Scheme,
	w io.Writer,
) error {
	_, err := withOccurrences(ctx, s, req, func(o *concordance.Occurrences) (any, error) {
		return nil, o.WriteCSV(ctx, skip, most, to, w)
	})
	return err
}
