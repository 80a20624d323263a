// Package search runs a Grew request or a Tregex pattern over several sources, and writes the result.
//
// Every match is counted, and only those of one page are made into hits. The cost is that of package
// grew or tregex on each source in turn, within the time that the query allows.
package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/grew"
	"nirukta/internal/trees/treedraw"
	"nirukta/treebank"
)

// Limits on a search.
const (
	DefaultTime = 30 * time.Second // unless the query says otherwise
	MaxHits     = 100_000          // in one result
)

// A Query is a Grew request or a Tregex pattern, and which of its matches to give.
type Query struct {
	Pattern string
	Tregex  bool
	Once    bool           // Tregex: report a node once, however many ways it matches
	Keys    []string       // Grew: up to two clustering keys
	Cluster []string       // Grew: give only the hits that have these values for the keys
	From    script.Scheme  // of the words in the pattern
	Page    paging.Request // of hits; First is 0 to count only
	// All puts up to [MaxHits] hits on the page, whatever First says.
	All  bool
	Time time.Duration // 0 for [DefaultTime]
}

// A Source is a corpus to search.
type Source struct {
	Name    string
	Corpus  *corpus.Corpus
	Columns *grew.Corpus   // of Corpus
	Shelf   *library.Shelf // nil if it names no works
}

// A Result counts all matches, and holds a page of them.
type Result struct {
	Count     int              `json:"count"`
	Sentences int              `json:"sentences"` // that have a match
	BySource  []int            `json:"-"`         // the matches in each source
	Clusters  []Cluster        `json:"clusters"`  // all of them, largest first
	Warnings  []string         `json:"warnings"`  // about the pattern, and what was searched
	Hits      paging.Page[Hit] `json:"hits"`
}

// A Cluster is the matches that have the same value for each key.
type Cluster struct {
	Values []string `json:"values"`
	Count  int      `json:"count"`
}

// A Hit is one match.
type Hit struct {
	Tree  *annotation.Tree `json:"tree"`
	Ref   string           `json:"ref"` // of the passage, if the source names its works: ṚV, 1, 10, 3
	Nodes []Node           `json:"nodes"`

	phrases []*treebank.Node // of Tree.Record, for a Tregex match
}

// A Node is what one node of the pattern matched.
type Node struct {
	Name string `json:"name"` // empty for the first node of a Tregex pattern
	// Word is the ID of the word that a Grew node matched, and 0 for the anchor or for Tregex.
	Word    int         `json:"word"`
	Form    script.Text `json:"form"`    // the word, or the words of the phrase
	Subtree string      `json:"subtree"` // for Tregex, in Gillon's notation
}

// SVG draws the sentence with what was matched highlighted.
func (h Hit) SVG(to script.Scheme) string {
	if h.phrases != nil {
		return treedraw.Constituency(h.Tree.Record.Tree, treedraw.Options{Script: to, Nodes: h.phrases})
	}
	options := treedraw.Options{Script: to}
	for _, node := range h.Nodes {
		options.Highlight = append(options.Highlight, node.Word)
	}
	return treedraw.Dependency(h.Tree.Sentence, options)
}

// Validate reports options that do not go together.
func (q Query) Validate() error {
	if _, err := q.Page.Start(); err != nil {
		return err
	}
	switch {
	case q.Time < 0:
		return errors.New("the time allowed cannot be negative")
	case len(q.Keys) > grew.MaxKeys:
		return limit.Check("clustering keys", len(q.Keys), grew.MaxKeys, "keys")
	case q.Tregex && len(q.Keys) > 0:
		return errors.New("clustering keys are for Grew requests, not for Tregex patterns")
	case len(q.Cluster) > 0 && len(q.Cluster) != len(q.Keys):
		return fmt.Errorf("a cluster is named by one value for each key: there are %d values for %d keys",
			len(q.Cluster), len(q.Keys))
	}
	return nil
}

// A run gathers the result of one query from its sources in turn.
type run struct {
	Query
	result   Result
	clusters map[grew.Cluster]int
	listed   int // the matches so far that the pages run through
	start    int // of the page among them
	hits     []Hit
	hints    []string // given as warnings if nothing matches
}

// Run searches the sources. A fault in the pattern is a [*textio.Problem] with its line and column.
func (q Query) Run(ctx context.Context, sources []Source) (Result, error) {
	start, err := q.Page.Start()
	if err := cmp.Or(err, q.Validate()); err != nil {
		return Result{}, err
	}
	r := &run{Query: q, clusters: map[grew.Cluster]int{}, start: start}
	if q.All {
		r.Page.First = MaxHits
	}
	allowed := cmp.Or(q.Time, DefaultTime)
	late := &limit.Error{Name: "the time of a search", Max: allowed.Milliseconds(), Unit: "ms"}
	ctx, cancel := context.WithTimeoutCause(ctx, allowed, late)
	defer cancel()
	search := r.grew
	if q.Tregex {
		search = r.tregex
	}
	for _, src := range sources {
		before := r.result.Count
		if err := search(ctx, src); err != nil {
			return Result{}, cmp.Or(context.Cause(ctx), err)
		}
		r.result.BySource = append(r.result.BySource, r.result.Count-before)
	}
	return r.finish(), nil
}

func (r *run) wantsHits() bool { return len(r.hits) < r.Page.First }

func (r *run) finish() Result {
	if r.result.Count == 0 {
		slices.Sort(r.hints)
		r.result.Warnings = append(r.result.Warnings, slices.Compact(r.hints)...)
	}
	for cluster, count := range r.clusters {
		r.result.Clusters = append(r.result.Clusters, Cluster{slices.Clone(cluster[:len(r.Keys)]), count})
	}
	slices.SortFunc(r.result.Clusters, func(a, b Cluster) int {
		return cmp.Or(b.Count-a.Count, slices.Compare(a.Values, b.Values))
	})
	r.result.Hits = paging.New(r.hits, min(r.start, r.listed), r.listed)
	return r.result
}
