package service

import (
	"context"
	"errors"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// What the library gives. Package library describes these.
type (
	Passage  = library.Passage
	Work     = library.WorkInfo
	Chapter  = library.ChapterInfo
	Location = library.Location
)

// MaxPassageLines is the most lines that a passage holds. Verses pages through a longer chapter.
const MaxPassageLines = library.MaxPassageLines

// withLibrary returns what f finds among the works of every corpus.
func withLibrary[T any](s *Service, f func(*library.Library) (T, error)) (result T, err error) {
	v := s.view()
	defer v.close()
	lib, err := v.library()
	if err == nil {
		result, err = f(lib)
	}
	return result, libraryError(err)
}

// libraryError makes the library's refusals match [ErrNotFound].
func libraryError(err error) error {
	if errors.Is(err, library.ErrMissing) {
		return notFound("%v", err)
	}
	return err
}

// Passage returns what a reference names: RV 1.10.1, ṚV, 1, 10, 1-3 or RV. i, 10.
func (s *Service) Passage(_ context.Context, ref string) (*Passage, error) {
	return withLibrary(s, func(lib *library.Library) (*Passage, error) { return lib.Open(ref) })
}

// PassageAt returns the verse that holds a sentence of a source, counted from 0.
func (s *Service) PassageAt(_ context.Context, source string, sentence int) (*Passage, error) {
	return withLibrary(s, func(lib *library.Library) (*Passage, error) {
		place, err := lib.Locate(source, sentence)
		if err != nil {
			return nil, err
		}
		return lib.Passage(place)
	})
}

// Locate returns up to most places where a line stands, whatever its spacing and despite variants.
func (s *Service) Locate(ctx context.Context, line string, from script.Scheme, most int) ([]Location, error) {
	text := script.Decode(line, from)
	return withLibrary(s, func(lib *library.Library) ([]Location, error) { return lib.Find(ctx, text, most) })
}

// Works lists the works of every corpus, in Sanskrit alphabetical order.
func (s *Service) Works(ctx context.Context, page paging.Request) (paging.Page[Work], error) {
	return s.WorksTitled(ctx, "", page)
}

// WorksTitled lists the works that have a text in their title or author, or as their abbreviation.
func (s *Service) WorksTitled(_ context.Context, text string, page paging.Request) (paging.Page[Work], error) {
	return withLibrary(s, func(lib *library.Library) (paging.Page[Work], error) {
		return mapPage(lib.Titled(text), page, (*library.Work).Info)
	})
}

// Work describes the work with a title or an abbreviation.
func (s *Service) Work(_ context.Context, name string) (Work, error) {
	return withLibrary(s, func(lib *library.Library) (Work, error) {
		w, err := lib.FindWork(name)
		if err != nil {
			return Work{}, err
		}
		return w.Info(), nil
	})
}

// Chapters lists the chapters of a work, in order.
func (s *Service) Chapters(_ context.Context, work string, page paging.Request) (paging.Page[Chapter], error) {
	return withLibrary(s, func(lib *library.Library) (none paging.Page[Chapter], err error) {
		w, err := lib.FindWork(work)
		if err != nil {
			return none, err
		}
		return mapPage(w.Chapters(), page, func(ch *library.Chapter) Chapter { return lib.ChapterInfo(w, ch) })
	})
}

// Chapter describes the chapter that a reference lies in.
func (s *Service) Chapter(_ context.Context, ref string) (Chapter, error) {
	return withLibrary(s, func(lib *library.Library) (Chapter, error) { return lib.OpenChapter(ref) })
}

// Verses lists the verses of the chapter that a reference lies in. Without verse numbers, each
// sentence is one.
func (s *Service) Verses(_ context.Context, ref string, page paging.Request) (paging.Page[*Passage], error) {
	return withLibrary(s, func(lib *library.Library) (paging.Page[*Passage], error) { return lib.Page(ref, page) })
}

// mapPage describes the items of one page of all.
func mapPage[T, U any](all []T, r paging.Request, describe func(T) U) (paging.Page[U], error) {
	page, err := paging.Slice(all, r)
	described := paging.Page[U]{TotalCount: page.TotalCount, PageInfo: page.PageInfo}
	for _, item := range page.Nodes {
		described.Nodes = append(described.Nodes, describe(item))
	}
	return described, err
}
