// Package listing gives checked citations with their entries and passages, a page at a time: those
// of a lexeme, of a passage, and the doubtful ones of a dictionary. Only the citations on the page
// are checked.
package listing

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/lookup"
)

// A Citation is a dictionary's reference to a text, checked against the corpus.
type Citation struct {
	Lexeme lookup.Lexeme `json:"lexeme"`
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
	Passage *library.Passage `json:"passage"`
	Marks   []citation.Mark  `json:"marks"`
	// Occurrences is how often the work has the word, and Examples the references of its first verses
	// that do. They are given when the work is loaded and the citation leads to no place in it.
	Occurrences int      `json:"occurrences"`
	Examples    []string `json:"examples"`
}

// Verdict returns the status for people to read, which is HOMONYM where the verse has only a homonym.
func (c Citation) Verdict() citation.Status {
	if (citation.Result{Status: c.Status, Match: c.Match}).IsHomonym() {
		return "HOMONYM"
	}
	return c.Status
}

// Marked reports whether a token of one of the passage's lines holds the word.
func (c Citation) Marked(line library.Line, token library.Token) bool {
	return slices.ContainsFunc(c.Marks, func(m citation.Mark) bool {
		return m.Sentence == line.Sentence && token.First <= m.Word && m.Word <= token.Last
	})
}

// A Page is some of a list of citations.
type Page = paging.Page[Citation]

// A Report counts a dictionary's citations by work and status.
type Report struct {
	Source string `json:"source"`
	// Shuffled says that each citation was given another's numbers, to measure chance agreement.
	Shuffled bool              `json:"shuffled"`
	Total    citation.Counts   `json:"total"`
	Works    []citation.Counts `json:"works"` // those that could be checked first
}

// A Lister serves one request. It is not safe for concurrent use.
type Lister struct {
	Texts   *citation.Texts
	Lexicon *lookup.Lexicon
	// Index returns what [citation.LoadIndex] does for a dictionary as it is edited.
	Index func(context.Context, *lookup.Dictionary) (kv.Reader, error)
	// Imported returns a dictionary without its edits.
	Imported func(*lookup.Dictionary) (kv.Reader, error)
	// Keep returns what survey does, and may keep it under the key until a source comes or goes.
	Keep func(key string, survey func() (*citation.Report, error)) (*citation.Report, error)

	checkers map[*lookup.Dictionary]*citation.Checker
	last     lexicon.ID // the entry whose lexemes were asked for
	lexemes  []int
	passages map[library.Place]*library.Passage
}

// checker returns the checker of a dictionary's citations. Unless whole is set, it uses an index that
// another release made as it stands, since making it anew takes seconds.
func (l *Lister) checker(ctx context.Context, d *lookup.Dictionary, whole bool) (c *citation.Checker, err error) {
	if l.checkers == nil {
		l.checkers, l.passages = map[*lookup.Dictionary]*citation.Checker{}, map[library.Place]*library.Passage{}
	}
	if c = l.checkers[d]; c != nil {
		return c, nil
	}
	var index kv.Reader
	if whole {
		index, err = l.Index(ctx, d)
	} else if d.Layer != nil {
		index = d.Layer.Space()
	}
	c = citation.NewChecker(l.Texts, index)
	c.LemmaIDs = func(key lexicon.Key) ([]int, error) { return l.lemmaIDs(d, key) }
	l.checkers[d] = c
	return c, err
}

// lemmaIDs returns the numbers of the lexemes that an entry explains.
func (l *Lister) lemmaIDs(d *lookup.Dictionary, key lexicon.Key) ([]int, error) {
	id := lexicon.NewID(d.Name, key)
	if id == l.last {
		return l.lexemes, nil
	}
	n, err := d.Node(key)
	if errors.Is(err, kv.ErrNotFound) { // an edit has removed it
		return nil, nil
	}
	if err == nil {
		l.last = id
		l.lexemes, err = l.Lexicon.LemmaIDs(lookup.Located{In: d, Node: n}, n.Head)
	}
	return l.lexemes, err
}

func (l *Lister) check(ctx context.Context, entry lookup.Located, cit *citation.Citation) (Citation, error) {
	const examples = 3
	checker, err := l.checker(ctx, entry.In, false)
	if err != nil {
		return Citation{}, err
	}
	r, err := checker.Check(ctx, cit)
	checked := Citation{
		Lexeme: entry.Lexeme(), Index: cit.Index, Label: cit.Label, Quote: cit.Quote, Work: cit.Work(),
		Status: r.Status, Reason: r.Reason, Match: r.Match, ByQuotation: r.ByQuotation, Marks: r.Marks,
	}
	switch {
	case err != nil:
	case r.Status == citation.WorkOnly || r.Status == citation.OtherEdition:
		checked.Occurrences, checked.Examples, err = checker.Occurrences(cit, examples)
	case r.Place.Chapter != nil && l.passages[r.Place] == nil:
		l.passages[r.Place], err = l.Texts.Library().Passage(r.Place)
	}
	checked.Passage = l.passages[r.Place]
	return checked, err
}

// A link is a citation of some dictionary.
type link struct {
	in *lookup.Dictionary
	citation.Link
}

// checkLinks checks one page of links.
func (l *Lister) checkLinks(ctx context.Context, links []link, request paging.Request) (Page, error) {
	some, err := paging.Slice(links, request)
	if err != nil {
		return Page{}, err
	}
	page := Page{TotalCount: some.TotalCount, PageInfo: some.PageInfo}
	read := map[lexicon.ID][]citation.Citation{}
	for _, link := range some.Nodes {
		id := lexicon.NewID(link.in.Name, link.Key)
		node, err := link.in.Node(link.Key)
		if err == nil && read[id] == nil {
			read[id], err = citation.Of(link.in.Graph, link.Key)
		}
		if err != nil {
			return Page{}, err
		}
		if link.Index >= len(read[id]) {
			return Page{}, kv.Damagef("the index of citations is wrong about %s", id)
		}
		checked, err := l.check(ctx, lookup.Located{In: link.in, Node: node}, &read[id][link.Index])
		if err != nil {
			return Page{}, err
		}
		page.Nodes = append(page.Nodes, checked)
	}
	return page, nil
}

// Of returns a lexeme's citations, in the entry's order.
func (l *Lister) Of(ctx context.Context, entry lookup.Located, request paging.Request) (Page, error) {
	e, err := entry.Entry()
	if err != nil {
		return Page{}, err
	}
	links := make([]link, len(e.Citations()))
	for i := range links {
		links[i] = link{entry.In, citation.Link{Key: entry.Node.Key, Index: i}}
	}
	return l.checkLinks(ctx, links, request)
}

// Citing returns the citations of a verse, a range of verses or a chapter, in the order of the verses.
func (l *Lister) Citing(ctx context.Context, in []*lookup.Dictionary, ref string, request paging.Request) (Page,
	error) {
	place, err := l.Texts.Library().Resolve(ref)
	if err != nil {
		return Page{}, err
	}
	var links []link
	for _, d := range in {
		checker, err := l.checker(ctx, d, true)
		if err != nil {
			return Page{}, err
		}
		found, err := checker.Citing(ctx, d.Graph, place)
		if err != nil {
			return Page{}, err
		}
		for _, each := range found {
			links = append(links, link{d, each})
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return a.Verse - b.Verse })
	return l.checkLinks(ctx, links, request)
}

// survey checks a dictionary as it was imported, once, and then its edited entries.
func (l *Lister) survey(ctx context.Context, d *lookup.Dictionary, shuffle bool) (*citation.Report, error) {
	checker, err := l.checker(ctx, d, true)
	if err != nil {
		return nil, err
	}
	space, err := l.Imported(d)
	if err != nil {
		return nil, err
	}
	imported := graph.Open(space)
	report, err := l.Keep(fmt.Sprint(shuffle, d.Name), func() (*citation.Report, error) {
		return checker.Survey(ctx, imported, shuffle)
	})
	if err != nil || shuffle {
		return report, err
	}
	return checker.Amend(ctx, report, imported, d.Graph, slices.Sorted(maps.Keys(d.Layer.Edited)))
}

// Report checks every citation of a dictionary.
func (l *Lister) Report(ctx context.Context, d *lookup.Dictionary, shuffle bool) (Report, error) {
	report, err := l.survey(ctx, d, shuffle)
	if err != nil {
		return Report{}, err
	}
	return Report{d.Name, shuffle, report.Total, report.Works}, nil
}

// Doubtful lists the unconfirmed citations of a dictionary, in its order. Work is a title or an
// abbreviation, or empty for all.
func (l *Lister) Doubtful(ctx context.Context, d *lookup.Dictionary, work string, request paging.Request) (Page,
	error) {
	report, err := l.survey(ctx, d, false)
	if err != nil {
		return Page{}, err
	}
	title := citation.Title(work)
	switch {
	case work == "" || slices.ContainsFunc(report.Works, func(w citation.Counts) bool { return w.Work == work }):
		title = work
	case title == "":
		loaded, err := l.Texts.Library().FindWork(strings.TrimSpace(work))
		if err != nil {
			return Page{}, err
		}
		title = loaded.Name
	}
	var links []link
	for _, doubt := range report.Doubtful {
		if title == "" || doubt.Work == title {
			links = append(links, link{d, doubt.Link})
		}
	}
	return l.checkLinks(ctx, links, request)
}
