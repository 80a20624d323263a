package grew

import (
	"context"

	"nirukta/internal/corpus"
	"nirukta/treebank"
)

// A graph is one processor's place in the corpus: a sentence, and the nodes bound in it so far.
// Its positions are the words' IDs, and 0 for the anchor.
type graph struct {
	ctx    context.Context
	corpus *Corpus
	reader *corpus.Reader
	err    error // ends the search
	effort int   // since the context was last looked at

	columns   [columnSlots][]uint32 // of the block
	blockBase int                   // the corpus's number for the block's first word
	number    int                   // of the sentence
	base      int                   // where position 0 would be in the columns
	words     int
	sentence  *treebank.Sentence // decoded when first needed
	outline   *treebank.Sentence // likewise
	ancestors []uint64           // a row of bits for each position; empty until needed
	bound     [MaxNodes]int
}

func (s *Search) newGraph(ctx context.Context) *graph {
	return &graph{ctx: ctx, corpus: s.corpus, reader: s.corpus.Reader()}
}

// load decodes the wanted columns of a block, and reports whether the search can go on.
func (g *graph) load(block int, columns []corpus.Column) bool {
	g.blockBase, g.err = int(g.corpus.Start(block*corpus.BlockSize)), g.ctx.Err()
	for _, column := range columns {
		if g.err == nil {
			g.columns[column], g.err = g.corpus.column(block, column)
		}
	}
	return g.err == nil
}

func (g *graph) moveTo(number int) {
	start := int(g.corpus.Start(number))
	g.number, g.sentence, g.outline, g.ancestors = number, nil, nil, g.ancestors[:0]
	g.base, g.words = start-g.blockBase-1, int(g.corpus.Start(number+1))-start
}

// spend counts work done, and reports whether the search must end.
func (g *graph) spend(effort int) bool {
	if g.effort += effort; g.effort > 1<<16 && g.err == nil {
		g.effort, g.err = 0, g.ctx.Err()
	}
	return g.err != nil
}

// code returns 0, which stands for no value, at the anchor.
func (g *graph) code(column corpus.Column, at int) uint32 {
	if at == 0 {
		return 0
	}
	return g.columns[column][g.base+at]
}

// head returns -1 for the anchor, and for a word whose head is missing or out of range.
func (g *graph) head(at int) int {
	if head := int(g.code(corpus.Head, at)) - 1; head <= g.words {
		return head
	}
	return -1
}

// whole returns the sentence with its comments and MISC. If it cannot be read, the search is
// ending, and blank words serve until it does.
func (g *graph) whole() *treebank.Sentence {
	if g.sentence == nil {
		var err error
		if g.sentence, err = g.reader.Sentence(g.number); err != nil {
			g.sentence, g.err = &treebank.Sentence{Words: make([]treebank.Word, g.words)}, err
		}
	}
	return g.sentence
}

// comments returns the sentence, perhaps without its words.
func (g *graph) comments() *treebank.Sentence {
	if g.outline == nil {
		var err error
		if g.outline, _, err = g.reader.Outline(g.number); err != nil {
			g.outline, g.err = &treebank.Sentence{}, err
		}
	}
	return g.outline
}

// dominates reports whether a path of edges leads down from one position to another.
func (g *graph) dominates(above, below int) bool {
	width := g.words/64 + 1
	if len(g.ancestors) == 0 {
		g.ancestors = append(g.ancestors, make([]uint64, (g.words+1)*width)...)
		for word := 1; word <= g.words; word++ {
			row := g.ancestors[word*width:]
			for head := g.head(word); head >= 0 && row[head/64]&(1<<(head%64)) == 0; head = g.head(head) {
				row[head/64] |= 1 << (head % 64)
				g.effort++
			}
		}
	}
	return g.ancestors[below*width+above>>6]&(1<<(above&63)) != 0
}

// shapeNamed returns the test for is_name, or nil.
func shapeNamed(name string) func(*graph) bool {
	switch name {
	case "projective":
		return (*graph).isProjective
	case "cyclic":
		return (*graph).isCyclic
	case "forest": // no word has two heads
		return func(g *graph) bool { return !g.isCyclic() }
	case "tree":
		return (*graph).isTree
	}
	return nil
}

// isProjective reports whether no two edges cross, the root's edge from the anchor included.
func (g *graph) isProjective() bool {
	for word := 1; word <= g.words; word++ {
		head := g.head(word)
		if head < 0 {
			continue
		}
		left, right := min(word, head), max(word, head)
		for other := 1; other <= g.words && !g.spend(1); other++ {
			if to := g.head(other); to >= 0 && crosses(span{left, right}, span{min(other, to), max(other, to)}) {
				return false
			}
		}
	}
	return true
}

func (g *graph) isCyclic() bool {
	for word := 1; word <= g.words; word++ {
		if g.dominates(word, word) {
			return true
		}
	}
	return false
}

func (g *graph) isTree() bool {
	for word := 1; word <= g.words; word++ {
		if g.head(word) < 0 {
			return false
		}
	}
	return !g.isCyclic()
}

// A span is the two ends of an edge, in order.
type span struct{ left, right int }

func crosses(a, b span) bool {
	return a.left < b.left && b.left < a.right && a.right < b.right || b.left < a.left && a.left < b.right && b.right < a.right
}
