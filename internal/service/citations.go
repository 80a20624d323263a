package service

import (
	"context"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/citation/listing"
	"nirukta/internal/lexicon/lookup"
)

// What checking citations gives. Package listing describes these.
type (
	Citation       = listing.Citation
	CitationReport = listing.Report
)

// withCitations returns what f makes of the dictionaries' citations.
func withCitations[T any](s *Service, f func(*listing.Lister, *lookup.Lexicon) (T, error)) (result T, err error) {
	v := s.view()
	defer v.close()
	texts, err := v.citedTexts()
	if err != nil {
		return result, err
	}
	x, err := v.lexicon()
	if err != nil {
		return result, err
	}
	lister := &listing.Lister{
		Texts:   texts,
		Lexicon: x,
		Index: func(ctx context.Context, d *lookup.Dictionary) (kv.Reader, error) {
			load := func() (kv.Reader, error) { return citation.LoadIndex(ctx, d.Layer.Space()) }
			if d.Layer.Applied == 0 {
				return cached(v.bySources, "citation index\x00"+d.Name, load)
			}
			return cached(v.byEdits, "citation index\x00"+d.Name, load)
		},
		Imported: func(d *lookup.Dictionary) (kv.Reader, error) {
			src, err := v.source(d.Name)
			if err != nil {
				return nil, err
			}
			return src.data, nil
		},
		Keep: func(key string, survey func() (*citation.Report, error)) (*citation.Report, error) {
			return cached(v.bySources, "citation report\x00"+key, survey)
		},
	}
	result, err = f(lister, x)
	return result, libraryError(err)
}

func (v *view) citedTexts() (*citation.Texts, error) {
	lib, err := v.library()
	if err != nil {
		return nil, err
	}
	return cached(v.bySources, "cited texts", func() (*citation.Texts, error) { return citation.NewTexts(lib), nil })
}

// citedLexemes is [lookup.Lexicon.CitedLexemes]. It reads only the sources, and so may outlive the view.
func (v *view) citedLexemes(l lookup.Located) ([]int, error) {
	texts, err := v.citedTexts()
	if err != nil {
		return nil, err
	}
	return citation.NewChecker(texts, nil).CitedLexemes(context.Background(), l.In.Graph, l.Node.Key)
}

// Citations returns a page of a lexeme's citations, in the entry's order. Only those are checked.
func (s *Service) Citations(ctx context.Context, id lexicon.ID, page paging.Request) (listing.Page, error) {
	return withCitations(s, func(l *listing.Lister, x *lookup.Lexicon) (listing.Page, error) {
		entry, err := x.Locate(ctx, id)
		if err != nil {
			return listing.Page{}, err
		}
		return l.Of(ctx, entry, page)
	})
}

// CitingEntries returns the citations of a verse, a range of verses or a chapter, in the order of
// the verses. An empty source is every dictionary.
func (s *Service) CitingEntries(ctx context.Context, ref, source string, page paging.Request) (listing.Page, error) {
	return withCitations(s, func(l *listing.Lister, x *lookup.Lexicon) (listing.Page, error) {
		if source == "" {
			return l.Citing(ctx, x.Dictionaries, ref, page)
		}
		d, err := x.StoredDictionary(source)
		if err != nil {
			return listing.Page{}, err
		}
		return l.Citing(ctx, []*lookup.Dictionary{d}, ref, page)
	})
}

// CitationReport checks every citation of a dictionary. That takes some seconds for a large one, and
// the result is kept until a source comes or goes.
func (s *Service) CitationReport(ctx context.Context, source string, shuffle bool) (CitationReport, error) {
	return withCitations(s, func(l *listing.Lister, x *lookup.Lexicon) (CitationReport, error) {
		d, err := x.StoredDictionary(source)
		if err != nil {
			return CitationReport{}, err
		}
		return l.Report(ctx, d, shuffle)
	})
}

// DoubtfulCitations lists the unconfirmed citations of a dictionary, in its order. Work is a title
// or an abbreviation, or empty for all.
func (s *Service) DoubtfulCitations(ctx context.Context, source, work string, page paging.Request) (listing.Page,
	error) {
	return withCitations(s, func(l *listing.Lister, x *lookup.Lexicon) (listing.Page, error) {
		d, err := x.StoredDictionary(source)
		if err != nil {
			return listing.Page{}, err
		}
		return l.Doubtful(ctx, d, work, page)
	})
}

func checkCitations(ctx context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Dictionary) {
		if !c.wants(src.Name) {
			continue
		}
		outdated, err := citation.Outdated(src.data)
		if err != nil {
			return err
		}
		if outdated {
			c.notes(src.Name)("its index of citations comes from another release and is made anew when needed; import it again to save that time")
		} else if err := citation.CheckIndex(ctx, src.data, c.faults(src.Name)); err != nil {
			return err
		}
	}
	return nil
}
