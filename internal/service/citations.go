package service

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
)

// A Citation is a dictionary's reference to a text, checked against the corpus.
type Citation struct {
	Lexeme Lexeme `json:"lexeme"`
	// Index is its place among the entry's citations, from 0: the nth citation span of the entry.
	Index  int             `json:"index"`
	Label  string          `json:"label"` // as the dictionary prints it
	Quote  script.Text     `json:"quote"`
	Work   string          `json:"work"`
	Status citation.Status `json:"status"`
	Reason string          `json:"reason"`
	// Match says how the word was recognised, and is empty when it was not.
	Match       citation.Match `json:"match"`
	ByQuotation bool           `json:"byQuotation"`
	// Passage is where the word is, or else the cited passage, or nil. Marks are its words that are
	// the dictionary's word.
	Passage *Passage        `json:"passage"`
	Marks   []citation.Mark `json:"marks"`
}

// Marked reports whether a token of one of the passage's lines holds the word.
func (c Citation) Marked(line library.Line, token library.Token) bool {
	return slices.ContainsFunc(c.Marks, func(m citation.Mark) bool {
		return m.Sentence == line.Sentence && token.First <= m.Word && m.Word <= token.Last
	})
}

// A citer checks citations for one request.
type citer struct {
	*view
	checker  *citation.Checker
	passages map[library.Place]*Passage
}

func (v *view) citer() (citer, error) {
	lib, err := v.library()
	if err != nil {
		return citer{}, err
	}
	texts, err := cached(v.bySources, "cited texts", func() (*citation.Texts, error) { return citation.NewTexts(lib), nil })
	return citer{v, citation.NewChecker(texts), map[library.Place]*Passage{}}, err
}

func (c citer) check(ctx context.Context, lexeme Lexeme, cit *citation.Citation) (Citation, error) {
	r, err := c.checker.Check(ctx, cit)
	checked := Citation{Lexeme: lexeme, Index: cit.Index, Label: cit.Label, Quote: cit.Quote, Work: cit.Work(),
		Status: r.Status, Reason: r.Reason, Match: r.Match, ByQuotation: r.ByQuotation, Marks: r.Marks}
	if err == nil && r.Place.Chapter != nil && c.passages[r.Place] == nil {
		c.passages[r.Place], err = c.passage(r.Place)
	}
	checked.Passage = c.passages[r.Place]
	return checked, err
}

// A citationLink is a citation of some dictionary.
type citationLink struct {
	dictionary
	citation.Link
}

// checkLinks checks one page of links.
func (c citer) checkLinks(ctx context.Context, links []citationLink, page paging.Request) (paging.Page[Citation], error) {
	type entry struct {
		lexeme    Lexeme
		citations []citation.Citation
	}
	read := map[lexicon.ID]entry{}
	return tryMapPage(links, page, func(link citationLink) (Citation, error) {
		id := lexicon.NewID(link.name, link.Key)
		e, ok := read[id]
		if !ok {
			node, err := link.Node(link.Key)
			if err != nil {
				return Citation{}, err
			}
			if e.citations, err = citation.Of(link.Graph, link.Key); err != nil {
				return Citation{}, err
			}
			e.lexeme = link.lexeme(node)
			read[id] = e
		}
		if link.Index >= len(e.citations) {
			return Citation{}, fmt.Errorf("the index of citations is wrong about %s: run `nirukta check`", id)
		}
		return c.check(ctx, e.lexeme, &e.citations[link.Index])
	})
}

// tryMapPage is mapPage for a description that can fail.
func tryMapPage[T, U any](all []T, r paging.Request, describe func(T) (U, error)) (paging.Page[U], error) {
	var failure error
	page, err := mapPage(all, r, func(item T) (described U) {
		if failure == nil {
			described, failure = describe(item)
		}
		return described
	})
	if failure != nil {
		return paging.Page[U]{}, failure
	}
	return page, err
}

// Citations returns a page of a lexeme's citations, in the entry's order. Only those are checked.
func (s *Service) Citations(ctx context.Context, id lexicon.ID, page paging.Request) (paging.Page[Citation], error) {
	return withLexeme(ctx, s, id, func(v *view, l located) (none paging.Page[Citation], err error) {
		c, err := v.citer()
		if err != nil {
			return none, err
		}
		all, err := citation.Of(l.Graph, l.node.Key)
		if err != nil {
			return none, err
		}
		return tryMapPage(all, page, func(cit citation.Citation) (Citation, error) { return c.check(ctx, l.brief(), &cit) })
	})
}

// CitingEntries returns the citations of a verse, a range of verses or a chapter, in the order of
// the verses. An empty source is every dictionary.
func (s *Service) CitingEntries(ctx context.Context, ref, source string, page paging.Request) (none paging.Page[Citation], err error) {
	v := s.view()
	defer v.close()
	_, place, err := v.resolve(ref)
	if err != nil {
		return none, err
	}
	all, err := v.dictionaries(source)
	if err != nil {
		return none, err
	}
	c, err := v.citer()
	if err != nil {
		return none, err
	}
	var links []citationLink
	for _, d := range all {
		index, err := v.citationIndex(ctx, d)
		if err != nil {
			return none, err
		}
		found, err := c.checker.Citing(ctx, d.Graph, index, place)
		if err != nil {
			return none, err
		}
		for _, link := range found {
			links = append(links, citationLink{d, link})
		}
	}
	slices.SortStableFunc(links, func(a, b citationLink) int { return a.Verse - b.Verse })
	return c.checkLinks(ctx, links, page)
}

// citationIndex returns the index from passages to a dictionary as edited.
func (v *view) citationIndex(ctx context.Context, d dictionary) (kv.Reader, error) {
	layer, err := v.layerOf(d)
	if err != nil {
		return nil, err
	}
	return cached(v.byEdits, "citation index\x00"+d.name, func() (kv.Reader, error) { return citation.LoadIndex(ctx, layer.Space()) })
}

// A CitationReport counts a dictionary's citations by work and status.
type CitationReport struct {
	Source string `json:"source"`
	// Shuffled says that each citation was given another's numbers, to measure chance agreement.
	Shuffled bool              `json:"shuffled"`
	Total    citation.Counts   `json:"total"`
	Works    []citation.Counts `json:"works"` // those that could be checked first
}

// CitationReport checks every citation of a dictionary. That takes some seconds for a large one, and
// the result is kept until the store changes.
func (s *Service) CitationReport(ctx context.Context, source string, shuffle bool) (CitationReport, error) {
	v := s.view()
	defer v.close()
	_, d, report, err := v.survey(ctx, source, shuffle)
	if err != nil {
		return CitationReport{}, err
	}
	return CitationReport{d.name, shuffle, report.Total, report.Works}, nil
}

func (v *view) survey(ctx context.Context, source string, shuffle bool) (c citer, d dictionary, report *citation.Report, err error) {
	if _, d, err = v.dictionary(source); err != nil {
		return c, d, nil, err
	}
	if c, err = v.citer(); err != nil {
		return c, d, nil, err
	}
	report, err = cached(v.byEdits, fmt.Sprint("citation report ", shuffle, d.name), func() (*citation.Report, error) {
		return c.checker.Survey(ctx, d.Graph, shuffle)
	})
	return c, d, report, err
}

// DoubtfulCitations lists the unconfirmed citations of a dictionary, in its order. Work is a title
// or an abbreviation, or empty for all but Pāṇini, whose rules seldom have the words that they form.
func (s *Service) DoubtfulCitations(ctx context.Context, source, work string, page paging.Request) (none paging.Page[Citation], err error) {
	v := s.view()
	defer v.close()
	c, d, report, err := v.survey(ctx, source, false)
	if err != nil {
		return none, err
	}
	if work != "" && !slices.ContainsFunc(report.Works, func(w citation.Counts) bool { return w.Work == work }) {
		if title := citation.Title(work); title != "" {
			work = title
		} else if w, err := v.work(strings.TrimSpace(work)); err == nil {
			work = w.Name
		} else {
			return none, err
		}
	}
	var links []citationLink
	for _, doubt := range report.Doubtful {
		if work == "" && !doubt.Rule || doubt.Work == work {
			links = append(links, citationLink{d, doubt.Link})
		}
	}
	return c.checkLinks(ctx, links, page)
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
