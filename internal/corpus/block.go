package corpus

import (
	"encoding/binary"
	"math/bits"
	"sync"

	"github.com/klauspost/compress/zstd"

	"nirukta/internal/base/varint"
	"nirukta/treebank"
)

// A Block reads the parts of one block as they are asked for, and keeps them. It is not safe for
// concurrent use.
type Block struct {
	corpus      *Corpus
	n           int
	first, end  int // sentences
	codes       [columns][]uint32
	texts       [][]byte // for each sentence
	miscs       string
	lemmaIDs    []int
	miscsOffset []int // where the MISC of each word begins in miscs, and where the last ends
}

// Block returns block n, of which nothing has been read yet.
func (c *Corpus) Block(n int) *Block {
	return &Block{corpus: c, n: n, first: n * BlockSize, end: min((n+1)*BlockSize, c.sentences)}
}

// span returns where the words of a sentence lie in the block's columns.
func (b *Block) span(sentence int) (start, end int) {
	starts := b.corpus.starts
	return int(starts[sentence] - starts[b.first]), int(starts[sentence+1] - starts[b.first])
}

// Column returns the code of each word of the block. The caller must not change it.
func (b *Block) Column(c Column) ([]uint32, error) {
	if b.codes[c] != nil {
		return b.codes[c], nil
	}
	key := columnKey(c, b.n)
	packed, err := b.corpus.getOptional(key)
	if err != nil {
		return nil, err
	}
	_, size := b.span(b.end - 1)
	codes := make([]uint32, size)
	if len(packed) > 0 && !unpack(codes, packed) {
		return nil, damaged(key)
	}
	b.codes[c] = codes
	return codes, nil
}

// pack returns codes at the least width that holds them all.
func pack(codes []uint32) []byte {
	var all uint32
	for _, code := range codes {
		all |= code
	}
	width := (bits.Len32(all) + 7) / 8
	if width == 0 {
		return []byte{0}
	}
	out := append(make([]byte, 0, 1+len(codes)*width+4), byte(width))
	for _, code := range codes {
		out = binary.LittleEndian.AppendUint32(out, code)[:len(out)+width]
	}
	return out
}

func unpack(codes []uint32, packed []byte) bool {
	width, data := int(packed[0]), packed[1:]
	if width > 4 || len(data) != width*len(codes) {
		return false
	}
	if width == 0 {
		return true
	}
	mask, i := uint32(uint64(1)<<(8*width)-1), 0
	for ; i < len(codes) && len(data) >= 4; i, data = i+1, data[width:] {
		codes[i] = binary.LittleEndian.Uint32(data) & mask
	}
	for ; i < len(codes); i, data = i+1, data[width:] {
		var padded [4]byte
		copy(padded[:], data)
		codes[i] = binary.LittleEndian.Uint32(padded[:]) & mask
	}
	return true
}

// expander is shared, since it is costly to make and safe for concurrent use.
var expander = sync.OnceValue(func() *zstd.Decoder {
	d, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(0)) // fails only for a wrong option
	return d
})

// text returns all of a sentence that is not in a column.
func (b *Block) text(sentence int) (*varint.Reader, error) {
	if b.texts == nil {
		key := textKey(b.n)
		stored, err := b.corpus.get(key)
		if err != nil {
			return nil, err
		}
		expanded, err := expander().DecodeAll(stored, nil)
		in, texts := varint.NewReader(expanded), make([][]byte, b.end-b.first)
		for i := range texts {
			texts[i] = in.Bytes()
		}
		if err != nil || in.Err() != nil {
			return nil, damaged(key)
		}
		b.texts = texts
	}
	return varint.NewReader(b.texts[sentence-b.first]), nil
}

func appendText(out []byte, s *treebank.Sentence, record string) []byte {
	out = varint.Append(out, len(s.Comments))
	for _, comment := range s.Comments {
		out = varint.AppendString(out, comment)
	}
	out = varint.Append(out, len(s.Ranges))
	for i := range s.Ranges {
		out = appendWord(varint.Append(out, s.Ranges[i].First, s.Ranges[i].Last), &s.Ranges[i].Word)
	}
	out = varint.Append(out, len(s.Empty))
	for i := range s.Empty {
		out = appendWord(varint.Append(out, s.Empty[i].After, s.Empty[i].Index), &s.Empty[i].Word)
	}
	return varint.AppendString(out, record)
}

func readText(in *varint.Reader, s *treebank.Sentence) (record []byte) {
	for range in.Len() {
		s.Comments = append(s.Comments, in.Text())
	}
	for range in.Len() {
		s.Ranges = append(s.Ranges, treebank.Range{First: in.Int(), Last: in.Int(), Word: readWord(in)})
	}
	for range in.Len() {
		s.Empty = append(s.Empty, treebank.EmptyNode{After: in.Int(), Index: in.Int(), Word: readWord(in)})
	}
	return in.Bytes()
}

func fields(w *treebank.Word) [8]*string {
	return [...]*string{&w.Form, &w.Lemma, &w.UPOS, &w.XPOS, &w.Feats, &w.Relation, &w.Deps, &w.Misc}
}

// appendWord writes a range or an empty node, neither of which has a head.
func appendWord(out []byte, w *treebank.Word) []byte {
	mask := 0
	for i, field := range fields(w) {
		if *field != "" {
			mask |= 1 << i
		}
	}
	out = varint.Append(out, mask)
	for _, field := range fields(w) {
		if *field != "" {
			out = varint.AppendString(out, *field)
		}
	}
	return out
}

func readWord(in *varint.Reader) treebank.Word {
	w, mask := treebank.Word{Head: treebank.NoHead}, in.Int()
	for i, field := range fields(&w) {
		if mask&(1<<i) != 0 {
			*field = in.Text()
		}
	}
	return w
}

// loadMisc puts together the MISC of every word of the block.
func (b *Block) loadMisc() error {
	if b.miscsOffset != nil {
		return nil
	}
	d, err := b.load(misc, Unsandhied)
	if err != nil {
		return err
	}
	numbers, err := b.corpus.getOptional(numbersKey(b.n))
	if err != nil {
		return err
	}
	decoder := miscDecoder{numbers: varint.NewReader(numbers)}
	offsets := make([]int, len(b.codes[misc])+1)
	all := make([]byte, 0, 16*len(numbers))
	for i, template := range b.codes[misc] {
		all = decoder.appendMisc(all, d[misc].Value(template), d[Unsandhied].Value(b.codes[Unsandhied][i]))
		offsets[i+1] = len(all)
	}
	if decoder.numbers.Err() != nil {
		return damaged(numbersKey(b.n))
	}
	b.miscs, b.miscsOffset = string(all), offsets
	return nil
}

// load reads some columns into b.codes, and returns their dictionaries.
func (b *Block) load(wanted ...Column) (d [columns]*Dictionary, err error) {
	for _, c := range wanted {
		if _, err := b.Column(c); err != nil {
			return d, err
		}
	}
	return b.corpus.load(wanted...)
}
