package grew

import (
	"sync/atomic"

	"nirukta/internal/corpus"
)

// columnSlots is more than any [corpus.Column] that a request can use.
const columnSlots = corpus.Head + 1

// keptBytes is the most memory that the decoded columns of one corpus take. A column has four bytes
// a word, so this holds five columns of the largest Sanskrit corpus.
const keptBytes = 128 << 20

// A Corpus keeps the columns that searches have decoded, because reading them from the store costs
// several times as much as matching. It is safe for concurrent use.
type Corpus struct {
	*corpus.Corpus
	blocks [][columnSlots]atomic.Pointer[[]uint32]
	bytes  atomic.Int64
}

// NewCorpus prepares a corpus for searching, and reads nothing yet.
func NewCorpus(c *corpus.Corpus) *Corpus {
	return &Corpus{Corpus: c, blocks: make([][columnSlots]atomic.Pointer[[]uint32], c.Blocks())}
}

func (c *Corpus) column(block int, column corpus.Column) ([]uint32, error) {
	slot := &c.blocks[block][column]
	if kept := slot.Load(); kept != nil {
		return *kept, nil
	}
	codes, err := c.Block(block).Column(column)
	if err == nil && c.bytes.Load() < keptBytes && slot.CompareAndSwap(nil, &codes) {
		c.bytes.Add(4 * int64(len(codes)))
	}
	return codes, err
}
