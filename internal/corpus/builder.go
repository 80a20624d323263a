package corpus

import (
	"context"
	"regexp"
	"strings"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/klauspost/compress/zstd"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/base/varint"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// MaxWords is the most words that one source holds.
const MaxWords = 200_000_000

// A Builder writes a corpus: the blocks as they fill, and the indexes at the end.
type Builder struct {
	w       kv.Writer
	writing sync.Mutex // for w, once the indexes are being made side by side
	outline
	interners [columns]interner
	// codes holds the whole of each column that an index is made from, and the open block of the others.
	codes      [columns][]uint32
	blockStart int // the first word of the open block

	lengths        []byte
	ids            []idEntry
	trees, records roaring.Bitmap
	doubtful       []uint64 // a bit for each word whose form is not sure

	lexemes    lexemeBuilder
	misc       miscCoder
	text, one  []byte // of the open block, and of one sentence
	compressor *zstd.Encoder
}

type idEntry struct {
	hash     uint64
	sentence int
}

// NewBuilder returns a builder of sentences whose romanised words are in scheme, which Auto detects.
func NewBuilder(w kv.Writer, scheme script.Scheme) *Builder {
	b := &Builder{w: w, outline: outline{scheme: scheme}}
	// It fails only for a wrong option.
	b.compressor, _ = zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithEncoderConcurrency(1),
		zstd.WithWindowSize(1<<17), zstd.WithEncoderCRC(false))
	for c := range b.interners {
		b.interners[c] = interner{codes: map[string]uint32{}, values: []string{""}}
	}
	return b
}

// An interner gives each value the next code when it is first seen.
type interner struct {
	codes  map[string]uint32
	values []string
}

func (in *interner) code(value string) uint32 {
	if value == "" {
		return 0
	}
	if code, ok := in.codes[value]; ok {
		return code
	}
	return in.add(strings.Clone(value))
}

func (in *interner) add(value string) uint32 {
	code := uint32(len(in.values))
	in.codes[value], in.values = code, append(in.values, value)
	return code
}

func (in *interner) encode() []byte {
	out := varint.Append(nil, len(in.values))
	for _, value := range in.values {
		out = varint.Append(out, len(value))
	}
	return varint.AppendString(out, strings.Join(in.values, ""))
}

// Add appends a sentence, with the text of the constituency record that it was made from, if any.
func (b *Builder) Add(s *treebank.Sentence, record string) error {
	if err := limit.Check("the words of one source", b.words+len(s.Words), MaxWords, "words"); err != nil {
		return err
	}
	ranges := s.Ranges
	for i := range s.Words {
		for len(ranges) > 0 && ranges[0].Last <= i {
			ranges = ranges[1:]
		}
		b.addWord(&s.Words[i], len(ranges) > 0 && ranges[0].First <= i+1)
	}
	if id := s.ID(); id != "" {
		b.ids = append(b.ids, idEntry{hash(id), b.sentences})
	}
	if s.HasHeads() {
		b.trees.AddInt(b.sentences)
	}
	if record != "" {
		b.records.AddInt(b.sentences)
	}
	b.one = appendText(b.one[:0], s, record)
	b.text = varint.AppendString(b.text, b.one)
	b.lengths = varint.Append(b.lengths, len(s.Words))
	if b.sentences++; b.sentences%BlockSize == 0 {
		return b.writeBlock()
	}
	return nil
}

func (b *Builder) addWord(w *treebank.Word, inRange bool) {
	unsandhied, reconstructed := b.misc.split(w.Misc)
	in := &b.interners
	row := [columns]uint32{
		Form: in[Form].code(w.Form), Lemma: in[Lemma].code(w.Lemma), UPOS: in[UPOS].code(w.UPOS),
		XPOS: in[XPOS].code(w.XPOS), Feats: in[Feats].code(w.Feats), Relation: in[Relation].code(w.Relation),
		Head: uint32(max(w.Head, treebank.NoHead) + 1), deps: in[deps].code(w.Deps),
		misc: in[misc].codes[string(b.misc.template)],
	}
	if row[misc] == 0 && w.Misc != "" {
		row[misc] = in[misc].add(string(b.misc.template))
	}
	if row[Unsandhied] = row[Form]; unsandhied != "" && unsandhied != w.Form {
		row[Unsandhied] = in[Form].code(unsandhied)
	}
	for c, code := range row {
		b.codes[c] = append(b.codes[c], code)
	}
	b.lexemes.add(LemmaID(w.Misc), row[Lemma])
	if b.words%64 == 0 {
		b.doubtful = append(b.doubtful, 0)
	}
	if reconstructed && (inRange || !shows(w.Form, unsandhied)) {
		b.doubtful[b.words/64] |= 1 << (b.words % 64)
	}
	b.words++
}

// shows reports whether a written word is the unsandhied one, but for an anusvāra at its end.
func shows(written, unsandhied string) bool {
	if stem, ok := strings.CutSuffix(written, "ṃ"); ok && len(unsandhied) == len(stem)+1 {
		return strings.HasPrefix(unsandhied, stem) && strings.HasSuffix(unsandhied, "m")
	}
	return written == unsandhied
}

func (c Column) feedsIndex() bool { return c <= Relation && c != XPOS }

func (b *Builder) writeBlock() error {
	n := (b.sentences - 1) / BlockSize
	for c := range columns {
		codes := b.codes[c]
		if c.feedsIndex() {
			codes = codes[b.blockStart:]
		} else {
			b.codes[c] = codes[:0]
		}
		if err := b.put(columnKey(c, n), pack(codes)); err != nil {
			return err
		}
	}
	if err := b.put(numbersKey(n), b.misc.numbers); err != nil {
		return err
	}
	text := b.compressor.EncodeAll(b.text, nil)
	b.misc, b.text, b.blockStart = miscCoder{}, b.text[:0], b.words
	return b.put(textKey(n), text)
}

// put stores a value unless it is empty.
func (b *Builder) put(key, value []byte) error {
	if len(value) == 0 {
		return nil
	}
	b.writing.Lock()
	defer b.writing.Unlock()
	return b.w.Put(key, value)
}

// Finish writes the dictionaries and the indexes. Nothing can be added after it.
func (b *Builder) Finish(ctx context.Context) error {
	if b.sentences%BlockSize != 0 {
		if err := b.writeBlock(); err != nil {
			return err
		}
	}
	if b.scheme == script.Auto || b.scheme.IsBrahmic() {
		b.scheme = b.romanisation()
	}
	for c := range columns {
		b.interners[c].codes = nil
		if c != Unsandhied && c != Head {
			if err := b.put(dictionaryKey(c), b.interners[c].encode()); err != nil {
				return err
			}
		}
	}
	if err := b.writeIndexes(ctx); err != nil {
		return err
	}
	return b.put([]byte(infoKey), b.encode())
}

// romanisation detects the scheme from forms and lemmas taken evenly through the corpus.
func (b *Builder) romanisation() script.Scheme {
	if isOtherLanguage(b.interners[Form].values) {
		return script.Devanagari // in which Latin letters stand for themselves
	}
	var sample strings.Builder
	for _, words := range [][]string{b.interners[Form].values, b.interners[Lemma].values} {
		for i := 1; i < len(words); i += 1 + len(words)/200 {
			if !script.HasBrahmic(words[i]) {
				sample.WriteString(words[i] + " ")
			}
		}
	}
	scheme := script.Likeliest(sample.String())
	if scheme.IsBrahmic() || scheme == script.Auto {
		return script.IAST
	}
	return scheme
}

// isOtherLanguage reports whether forms in Latin letters are not Sanskrit, whose words end in no
// cluster and have more than a few a's.
func isOtherLanguage(forms []string) bool {
	var words, clusters, letters, as int
	for i := 1; i < len(forms); i += 1 + len(forms)/2000 {
		form := forms[i]
		if strings.ContainsFunc(form, func(r rune) bool { return r > 0xFF }) {
			continue
		}
		words, letters, as = words+1, letters+len(form), as+strings.Count(strings.ToLower(form), "a")
		if foreignEnding.MatchString(form) {
			clusters++
		}
	}
	return 2*words > min(len(forms), 1000) && (5*clusters > words || letters > 300 && 100*as < 13*letters)
}

var foreignEnding = regexp.MustCompile(`.([lmnrs][dgst]|gs)$`)

// Counts returns the number of sentences, of words, of sentences with heads and of those with records.
func (b *Builder) Counts() (sentences, words, trees, records int) {
	return b.sentences, b.words, int(b.trees.GetCardinality()), int(b.records.GetCardinality())
}
