// Package grew runs requests in the language of Grew over a corpus.
//
// A request is parsed (parse.go), and compiled for one corpus into a plan (compile.go, plan.go): an
// order in which to bind its nodes, with each constraint checked as soon as its nodes are bound.
// Features are tested as dictionary codes, each code judged once (feature.go). The corpus's bitmaps
// first rule out the sentences that lack a lemma, form or tree that the request needs, and the
// blocks that remain are shared among the processors. Only a request that names a MISC attribute or
// a comment decodes whole sentences.
//
// As in Grew, every sentence has an anchor node at position 0, which governs the root. Enhanced
// dependencies and empty nodes are not searched. A request with k nodes can cost n^k on a sentence
// of n words, so matching stops when its context ends.
package grew

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/RoaringBitmap/roaring/v2"
	"golang.org/x/sync/errgroup"

	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// Limits on a request.
const (
	MaxNodes = 32 // in the pattern and any one with or without
	MaxKeys  = 2
)

// A Query is a request, and how to group its matches.
type Query struct {
	Request string
	Keys    []string      // Grew's clustering keys, or a "whether" clause in braces
	From    script.Scheme // of the forms and lemmas in the request
	// Shelf, if the corpus names its works, gives the metadata work and chapter to every sentence.
	Shelf *library.Shelf
}

// A Cluster is the value of each clustering key.
type Cluster [MaxKeys]string

// A Search is a query compiled for one corpus. It is safe for concurrent use.
type Search struct {
	Nodes    []string // the names in the pattern
	Warnings []string // of what is allowed but probably not meant
	Hints    []string // that may say why nothing matches

	corpus     *Corpus
	plan       plan
	keys       []func(*graph) string
	columns    []corpus.Column
	candidates *roaring.Bitmap // of sentences; nil for all
}

// A Tally counts the matches of a search.
type Tally struct {
	Matches, Sentences int
	Clusters           map[Cluster]int // nil without keys
	blocks             []int           // the matches in each
}

// Count counts every match.
func (s *Search) Count(ctx context.Context) (*Tally, error) {
	total := &Tally{blocks: make([]int, s.corpus.Blocks())}
	parts := make([]Tally, min(runtime.GOMAXPROCS(0), len(total.blocks)))
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for i := range parts {
		group.Go(func() (err error) {
			parts[i], err = s.countBlocks(ctx, &next, total.blocks)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if len(s.keys) > 0 {
		total.Clusters = map[Cluster]int{}
	}
	for _, part := range parts {
		total.Matches += part.Matches
		total.Sentences += part.Sentences
		for cluster, count := range part.Clusters {
			total.Clusters[cluster] += count
		}
	}
	return total, nil
}

// countBlocks takes blocks from next until none is left.
func (s *Search) countBlocks(ctx context.Context, next *atomic.Int64, blocks []int) (Tally, error) {
	g, t, last := s.newGraph(ctx), Tally{Clusters: map[Cluster]int{}}, -1
	count := func() bool {
		if t.Matches++; g.number != last {
			t.Sentences, last = t.Sentences+1, g.number
		}
		if len(s.keys) > 0 {
			t.Clusters[s.cluster(g)]++
		}
		return false
	}
	for g.err == nil {
		block := int(next.Add(1)) - 1
		if block >= len(blocks) {
			break
		}
		before := t.Matches
		s.matchBlock(g, block, count)
		blocks[block] = t.Matches - before
	}
	return t, g.err
}

func (s *Search) cluster(g *graph) (c Cluster) {
	for i, key := range s.keys {
		c[i] = key(g)
	}
	return c
}

// A Match is a sentence, and the ID of the word for each of [Search.Nodes]; the anchor has 0.
type Match struct {
	Sentence int
	Words    []int
}

// Each visits the matches in the corpus's order, after the first skip of them, until visit returns
// false or an error. If only is not nil, matches of other clusters do not count. The tally, which must be this
// search's, lets it pass over whole blocks.
func (s *Search) Each(ctx context.Context, t *Tally, only *Cluster, skip int, visit func(Match) (bool, error)) error {
	g, done := s.newGraph(ctx), false
	for block := 0; block < len(t.blocks) && !done && g.err == nil; block++ {
		if matches := t.blocks[block]; matches == 0 || only == nil && skip >= matches {
			skip -= matches
			continue
		}
		s.matchBlock(g, block, func() bool {
			if only != nil && s.cluster(g) != *only {
				return false
			}
			if skip > 0 {
				skip--
				return false
			}
			more, err := visit(Match{g.number, slices.Clone(g.bound[:len(s.Nodes)])})
			g.err = cmp.Or(g.err, err)
			done = !more || g.err != nil
			return done
		})
	}
	return g.err
}

// matchBlock calls found for each match in a block, until it returns true.
func (s *Search) matchBlock(g *graph, block int, found func() bool) {
	first := block * corpus.BlockSize
	end := min(first+corpus.BlockSize, s.corpus.Len())
	if s.candidates == nil {
		for number := first; number < end && (number > first || g.load(block, s.columns)); number++ {
			if g.moveTo(number); s.plan.match(g, found) {
				return
			}
		}
		return
	}
	numbers := s.candidates.Iterator()
	numbers.AdvanceIfNeeded(uint32(first))
	more := func() bool { return numbers.HasNext() && int(numbers.PeekNext()) < end }
	if !more() || !g.load(block, s.columns) {
		return
	}
	for more() {
		if g.moveTo(int(numbers.Next())); s.plan.match(g, found) {
			return
		}
	}
}
