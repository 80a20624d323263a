package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/grew"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/tregex"
	"nirukta/treebank"
)

// Limits on a search.
const (
	SearchTime = 30 * time.Second // unless the request says otherwise
	MaxHits    = 100_000          // in one result
)

// A SearchRequest is a Grew request, or a Tregex pattern, and where to run it.
type SearchRequest struct {
	Pattern string
	// In is by default every stored source with sentences, less the starter sources once the user
	// has imported something of that sort.
	In      []TreebankInput
	Tregex  bool
	Once    bool           // Tregex: report a node once, however many ways it matches
	Keys    []string       // Grew: up to two clustering keys
	Cluster []string       // Grew: give only the hits that have these values for the keys
	From    script.Scheme  // of the words in the pattern
	Page    paging.Request // of hits; First is 0 to count only
	// All puts up to [MaxHits] hits on the page, whatever First says.
	All  bool
	Time time.Duration        // 0 for [SearchTime]
	Warn func(textio.Problem) // told of faults in files; may be nil
}

// A SearchResult counts all matches, and holds a page of them.
type SearchResult struct {
	Count     int              `json:"count"`
	Sentences int              `json:"sentences"` // that have a match
	Sources   []Count          `json:"sources"`   // each that was searched, with its matches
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
	Tree  *Tree     `json:"tree"`
	Ref   string    `json:"ref"` // of the passage, if the source names its works: ṚV, 1, 10, 3
	Nodes []HitNode `json:"nodes"`

	phrases []*treebank.Node // of Tree.Record, for a Tregex match
}

// A HitNode is what one node of the pattern matched.
type HitNode struct {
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

// Search runs a pattern. A fault in it is a [*textio.Problem] with its line and column.
func (s *Service) Search(ctx context.Context, req SearchRequest) (*SearchResult, error) {
	v := s.view()
	defer v.close()
	return req.search(ctx, v)
}

// SearchFiles is [Service.Search] for files, and needs no store.
func SearchFiles(ctx context.Context, req SearchRequest) (*SearchResult, error) {
	return req.search(ctx, nil)
}

// A searchRun gathers the result of one request from its sources in turn.
type searchRun struct {
	SearchRequest
	result   SearchResult
	clusters map[grew.Cluster]int
	listed   int // the matches so far that the pages run through
	start    int // of the page among them
	hits     []Hit
	hints    []string // given as warnings if nothing matches
}

func (req SearchRequest) search(ctx context.Context, v *view) (*SearchResult, error) {
	start, err := req.Page.Start()
	if err = cmp.Or(err, req.Validate()); err != nil {
		return nil, err
	}
	run := &searchRun{SearchRequest: req, clusters: map[grew.Cluster]int{}, start: start}
	if req.All {
		run.Page.First = MaxHits
	}
	sources, err := req.sources(ctx, v)
	if err != nil {
		return nil, err
	}
	allowed := cmp.Or(req.Time, SearchTime)
	late := &limit.Error{Name: "the time of a search", Max: allowed.Milliseconds(), Unit: "ms"}
	ctx, cancel := context.WithTimeoutCause(ctx, allowed, late)
	defer cancel()
	for _, src := range sources {
		if err := run.searchSource(ctx, src); err != nil {
			return nil, cmp.Or(context.Cause(ctx), err)
		}
	}
	return run.finish(), nil
}

// Validate reports options that do not go together.
func (req SearchRequest) Validate() error {
	if _, err := req.Page.Start(); err != nil {
		return err
	}
	switch {
	case req.Time < 0:
		return errors.New("the time allowed cannot be negative")
	case len(req.Keys) > grew.MaxKeys:
		return limit.Check("clustering keys", len(req.Keys), grew.MaxKeys, "keys")
	case req.Tregex && len(req.Keys) > 0:
		return errors.New("clustering keys are for Grew requests, not for Tregex patterns")
	case len(req.Cluster) > 0 && len(req.Cluster) != len(req.Keys):
		return fmt.Errorf("a cluster is named by one value for each key: there are %d values for %d keys", len(req.Cluster), len(req.Keys))
	}
	return nil
}

func (req SearchRequest) sources(ctx context.Context, v *view) ([]*source, error) {
	inputs := req.In
	if len(inputs) == 0 && v != nil {
		var err error
		if inputs, err = req.everywhere(v); err != nil {
			return nil, err
		}
	}
	if len(inputs) == 0 {
		return nil, notFound("there is nothing of this sort to search; import a treebank first")
	}
	sources := make([]*source, len(inputs))
	for i, in := range inputs {
		var err error
		if in.File == nil && v != nil {
			sources[i], _, err = v.sentences(ctx, in.Name)
		} else {
			sources[i], err = fileSource(ctx, treeLoader{warn: req.Warn}, in)
		}
		if err != nil {
			return nil, err
		}
	}
	return sources, nil
}

func (req SearchRequest) everywhere(v *view) (inputs []TreebankInput, err error) {
	kind := Corpus
	if req.Tregex {
		kind = Constituency
	}
	all, err := v.allSources()
	imported := slices.ContainsFunc(all, func(s Source) bool { return s.Is(kind) && !s.Starter && !s.Editable })
	for _, s := range all {
		if s.Is(kind) && (!s.Starter || !imported) {
			inputs = append(inputs, TreebankInput{Name: s.Name})
		}
	}
	return inputs, err
}

func fileSource(ctx context.Context, loader treeLoader, in TreebankInput) (*source, error) {
	held, err := loader.load(ctx, in)
	if err != nil {
		return nil, err
	}
	return memorySource(ctx, Source{Name: held.Name, Kinds: []Kind{Corpus}}, func(add func(*treebank.Sentence, string) error) error {
		for _, t := range held.Trees {
			if err := add(t.Sentence, recordText(t.Record)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (run *searchRun) searchSource(ctx context.Context, src *source) error {
	c, err := src.corpus()
	if err != nil {
		return err
	}
	before := run.result.Count
	if run.Tregex {
		err = run.tregex(ctx, src.Name, c)
	} else {
		err = run.grew(ctx, src, c)
	}
	run.result.Sources = append(run.result.Sources, Count{Name: src.Name, Count: run.result.Count - before})
	return err
}

func (run *searchRun) wantsHits() bool { return len(run.hits) < run.Page.First }

// warn keeps the warnings that hold for every source so far.
func (run *searchRun) warn(warnings []string) {
	if len(run.result.Sources) == 0 {
		run.result.Warnings = warnings
	}
	run.result.Warnings = slices.DeleteFunc(run.result.Warnings, func(w string) bool { return !slices.Contains(warnings, w) })
}

func (run *searchRun) grew(ctx context.Context, src *source, c *corpus.Corpus) (err error) {
	query := grew.Query{Request: run.Pattern, Keys: run.Keys, From: run.From}
	if src.Works > 0 {
		if query.Shelf, err = src.shelf(); err != nil {
			return err
		}
	}
	columns, _ := cached(&src.cache, "search columns", func() (*grew.Corpus, error) { return grew.NewCorpus(c), nil })
	search, err := grew.Compile(columns, query)
	if err != nil {
		return err
	}
	tally, err := search.Count(ctx)
	if err != nil {
		return err
	}
	run.warn(search.Warnings)
	run.hints = append(run.hints, search.Hints...)
	run.result.Count += tally.Matches
	run.result.Sentences += tally.Sentences
	for cluster, count := range tally.Clusters {
		run.clusters[cluster] += count
	}
	var only *grew.Cluster
	listed, skip := tally.Matches, max(0, run.start-run.listed)
	if len(run.Cluster) > 0 {
		only = new(grew.Cluster)
		copy(only[:], run.Cluster)
		listed = tally.Clusters[*only]
	}
	if run.listed += listed; !run.wantsHits() || skip >= listed {
		return nil
	}
	trees := newTreeReader(src.Name, c)
	return search.Each(ctx, tally, only, skip, func(m grew.Match) (bool, error) {
		hit, err := wordHit(trees, query.Shelf, m, search.Nodes)
		run.hits = append(run.hits, hit)
		return run.wantsHits(), err
	})
}

func wordHit(trees *treeReader, shelf *library.Shelf, m grew.Match, names []string) (hit Hit, err error) {
	if hit.Tree, err = trees.at(m.Sentence); err != nil {
		return hit, err
	}
	for i, id := range m.Words {
		node := HitNode{Name: names[i], Word: id}
		if id > 0 {
			node.Form = trees.corpus.Text(hit.Tree.Sentence.Words[id-1].Form)
		}
		hit.Nodes = append(hit.Nodes, node)
	}
	if shelf != nil {
		place, err := shelf.Locate(m.Sentence)
		if err != nil {
			return hit, err
		}
		hit.Ref = place.Ref()
	}
	return hit, nil
}

func (run *searchRun) tregex(ctx context.Context, name string, c *corpus.Corpus) error {
	pattern, err := tregex.Parse(run.Pattern, run.From)
	if err != nil {
		return err
	}
	run.hints = append(run.hints, pattern.Hints()...)
	return run.eachRecord(name, c, func(tree *Tree) error {
		before := run.result.Count
		err := pattern.Find(ctx, tree.Record.Tree, run.Once, func(m tregex.Match) {
			if run.listed >= run.start && run.wantsHits() {
				run.hits = append(run.hits, phraseHit(tree, m, pattern.Names()))
			}
			run.listed++
			run.result.Count++
		})
		run.result.Sentences += min(1, run.result.Count-before)
		return err
	})
}

// eachRecord visits the sentences that have heads, with a constituency tree made for any that lacks
// one, and warns of those.
func (run *searchRun) eachRecord(name string, c *corpus.Corpus, visit func(*Tree) error) error {
	numbers, err := c.Trees()
	if err != nil {
		return err
	}
	trees, made, malformed := newTreeReader(name, c), 0, 0
	for next := numbers.Iterator(); next.HasNext(); {
		tree, err := trees.at(int(next.Next()))
		if err != nil {
			return err
		}
		if tree.Record == nil {
			if tree.Record, err = tree.Sentence.Constituents(); err != nil {
				malformed++
				continue
			}
			tree.Gillon, made = tree.Record.String(), made+1
		}
		if err := visit(tree); err != nil {
			return err
		}
	}
	if made+malformed > 0 {
		run.result.Warnings = append(run.result.Warnings,
			fmt.Sprintf("%s: dependency trees were searched as `convert` brackets them (%d converted, %d malformed and left out)", name, made, malformed))
	}
	return nil
}

func phraseHit(tree *Tree, m tregex.Match, names []string) Hit {
	hit := Hit{Tree: tree}
	names = append([]string{""}, names...)
	for i, node := range append([]*treebank.Node{m.Node}, m.Named...) {
		if node == nil {
			continue
		}
		var words []string
		for n := range node.All() {
			if n.Kind == treebank.Leaf {
				words = append(words, n.Form)
			}
		}
		hit.phrases = append(hit.phrases, node)
		hit.Nodes = append(hit.Nodes, HitNode{Name: names[i], Form: treedraw.Form(strings.Join(words, " ")), Subtree: node.String()})
	}
	return hit
}

func (run *searchRun) finish() *SearchResult {
	if slices.Sort(run.hints); run.result.Count == 0 {
		run.result.Warnings = append(run.result.Warnings, slices.Compact(run.hints)...)
	}
	for cluster, count := range run.clusters {
		run.result.Clusters = append(run.result.Clusters, Cluster{slices.Clone(cluster[:len(run.Keys)]), count})
	}
	slices.SortFunc(run.result.Clusters, func(a, b Cluster) int { return cmp.Or(b.Count-a.Count, slices.Compare(a.Values, b.Values)) })
	run.result.Hits = paging.New(run.hits, min(run.start, run.listed), run.listed)
	return &run.result
}
