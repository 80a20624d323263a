// Package corpus stores annotated sentences as columns, and finds words in them by bitmap.
//
// Sentences and words are numbered from 0 through the whole source. Each column of CoNLL-U is coded
// by a dictionary and cut into blocks of [BlockSize] sentences, so a search reads only the columns
// that it tests, at about 10 µs a block. The bitmaps are of words: their size is a frequency, and
// the intersection of two is exact. Nothing that a [treebank.Sentence] holds is lost but its line.
//
// Forms and lemmas are kept as written and indexed by their canonical spelling, so a corpus in any
// script is found in any other. Devanagari and one romanisation can be mixed in a source.
//
// Building takes about 70 bytes of memory a word. An open corpus keeps 4 bytes a sentence, and the
// dictionaries that have been asked for.
//
// # Stored form
//
// Numbers are uvarints, a string is its length and its bytes, and n is four big-endian bytes.
//
//	c i            sentences, words, the romanisation's name, the buckets of each Column, of ids
//	c s            the number of words in each sentence
//	c d column     a dictionary: the number of values, the length of each, then all as one string
//	c c column n   the codes of block n: a width of 0 to 4, then that many little-endian bytes a word
//	c m n          the numbers in the MISC of block n; see misc.go
//	c t n          Zstandard of a string for each sentence of block n: its comments, its ranges
//	               (first, last, word), its empty nodes (after, index, word), each list after its
//	               length, then its record. A word is a mask of the columns that follow as strings
//	c x column n   bucket n, by FNV-1a of the key, of terms: key, code, count, the gaps between its
//	               words as a string, its attestations as a string. An attestation is the code of
//	               the lemma or of the form, of UPOS and of FEATS, the count and the sure count
//	c w column n   the words of term n as a roaring bitmap, in place of the gaps when they are many
//	c k            how many pairs of a LemmaId and a lemma there are. An earlier release has no c k or c v
//	c k n          for each pair whose LemmaId is 64n or up to 63 more: the LemmaId, the lemma's code,
//	               the count, the pair's code or 0 if it has all the lemma's words, gaps, attestations
//	c v n          the words of pair n as a roaring bitmap, in place of the gaps when they are many
//	c f feature    the words that have a feature such as Case=Nom, as a roaring bitmap
//	c h, c r       the sentences that have heads, and that have a record, as roaring bitmaps
//	c n n          bucket n, by FNV-1a of the sent_id: the top 16 bits of the hash, the sentence
package corpus

import (
	"encoding/binary"
	"errors"
	"sort"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/varint"
)

// BlockSize is the number of sentences in each block but the last.
const BlockSize = 256

// A Column is one property of every word. Its values are stored, and must not change.
type Column uint8

// The columns. In each the code 0 stands for an empty value.
const (
	Form       Column = iota
	Unsandhied        // the MISC attribute of that name, or else the form; coded as Form is
	Lemma
	UPOS
	XPOS
	Feats
	Relation
	Head // has no dictionary: the code is the head plus one
	deps
	misc // templates; see misc.go
	columns
)

// dictionary returns the column whose dictionary codes c.
func (c Column) dictionary() Column {
	if c == Unsandhied {
		return Form
	}
	return c
}

const (
	infoKey    = "ci"
	lengthsKey = "cs"
	treesKey   = "ch"
	recordsKey = "cr"
)

func dictionaryKey(c Column) []byte    { return []byte{'c', 'd', byte(c)} }
func columnKey(c Column, n int) []byte { return numbered(n, 'c', byte(c)) }
func numbersKey(n int) []byte          { return numbered(n, 'm') }
func textKey(n int) []byte             { return numbered(n, 't') }
func bucketKey(c Column, n int) []byte { return numbered(n, 'x', byte(c)) }
func wordsKey(c Column, n int) []byte  { return numbered(n, 'w', byte(c)) }
func idKey(n int) []byte               { return numbered(n, 'n') }
func featureKey(feature string) []byte { return []byte("cf" + feature) }

func numbered(n int, kind ...byte) []byte {
	return binary.BigEndian.AppendUint32(append(append(make([]byte, 0, 8), 'c'), kind...), uint32(n))
}

// A Corpus is the sentences of one source. It is safe for concurrent use.
type Corpus struct {
	*Index
	starts []uint32 // the first word of each sentence, and then the number of words
}

// Open reads the outline of the corpus in r.
func Open(r kv.Reader) (*Corpus, error) {
	index, err := OpenIndex(r)
	if err != nil {
		return nil, err
	}
	return index.Corpus()
}

// Corpus reads the lengths of the sentences, which takes about 4 ns each.
func (x *Index) Corpus() (*Corpus, error) {
	record, err := x.get([]byte(lengthsKey))
	if err != nil {
		return nil, err
	}
	starts := make([]uint32, 1, len(record)+1)
	for in := varint.NewReader(record); in.More(); {
		starts = append(starts, starts[len(starts)-1]+uint32(in.Int()))
	}
	if len(starts) != x.sentences+1 || int(starts[x.sentences]) != x.words {
		return nil, damaged([]byte(lengthsKey))
	}
	return &Corpus{Index: x, starts: starts}, nil
}

// Start returns the number of the first word of a sentence. Start(Len()) is the number of words.
func (c *Corpus) Start(sentence int) uint32 { return c.starts[sentence] }

// SentenceOf returns the sentence that a word is in.
func (c *Corpus) SentenceOf(word uint32) int {
	return sort.Search(c.sentences, func(n int) bool { return c.starts[n+1] > word })
}

// SentencesOf returns the sentences that have any of the words.
func (c *Corpus) SentencesOf(words *roaring.Bitmap) *roaring.Bitmap {
	found := roaring.New()
	n := 0
	for it := words.Iterator(); it.HasNext() && n < c.sentences; {
		word := it.PeekNext()
		if n+16 < c.sentences && c.starts[n+16] <= word {
			n = c.SentenceOf(word)
		}
		for n < c.sentences && c.starts[n+1] <= word {
			n++
		}
		if n < c.sentences {
			found.Add(uint32(n))
			it.AdvanceIfNeeded(c.starts[n+1])
		}
	}
	return found
}

// A Dictionary gives the values of a column's codes.
type Dictionary struct {
	text string
	ends []uint32 // ends[code+1] is where the value ends
}

// Len returns the number of codes.
func (d *Dictionary) Len() int { return len(d.ends) - 1 }

// Value returns what the file had, or "" for a code that the dictionary lacks.
func (d *Dictionary) Value(code uint32) string {
	if int(code) >= d.Len() {
		return ""
	}
	return d.text[d.ends[code]:d.ends[code+1]]
}

type lazyDictionary struct {
	mu     sync.Mutex
	loaded *Dictionary
}

// Dictionary returns the dictionary of any column but Head. It is read once.
func (x *Index) Dictionary(c Column) (*Dictionary, error) {
	lazy := &x.dictionaries[c.dictionary()]
	lazy.mu.Lock()
	defer lazy.mu.Unlock()
	if lazy.loaded != nil {
		return lazy.loaded, nil
	}
	key := dictionaryKey(c.dictionary())
	record, err := x.get(key)
	if err != nil {
		return nil, err
	}
	in := varint.NewReader(record)
	ends, total := make([]uint32, in.Len()+1), 0
	for i := 1; i < len(ends); i++ {
		total += in.Int()
		ends[i] = uint32(total)
	}
	text := in.Text()
	if in.Err() != nil || total != len(text) {
		return nil, damaged(key)
	}
	lazy.loaded = &Dictionary{text: text, ends: ends}
	return lazy.loaded, nil
}

// get returns a value that has to be there.
func (x *Index) get(key []byte) ([]byte, error) {
	value, err := x.r.Get(key)
	if errors.Is(err, kv.ErrNotFound) {
		return nil, damaged(key)
	}
	return value, err
}

// getOptional returns nil for a value that is not there.
func (x *Index) getOptional(key []byte) ([]byte, error) {
	value, err := x.r.Get(key)
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	return value, err
}

func damaged(key []byte) error {
	return kv.Damagef("the corpus is damaged at the key %q; import it again", key)
}
