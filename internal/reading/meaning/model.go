package meaning

// The file is the line "nirukta meanings 1", the sections below, each after its length as four
// bytes, and the CRC-32 of all that. Numbers are little-endian. The version covers the features too.
//
//	about     [About], as JSON
//	slots     a hash table with linear probing: three bytes a slot, one more than the offset of a
//	          lemma's record, or 0. The low bits of its [LemmaKey] choose the first slot
//	lemmas    records: the high four bytes of the key; two for its row in contexts, from 1, or 0;
//	          one for the number of its lexemes; then those, commonest first
//	            lexeme: LemmaId (3), part of speech (1), a level for each [Use] (7), its vector (2),
//	            where its senses begin, from 1, or 0 (3)
//	senses    records: the number of senses (1); a level for the labelled words in each [Kind];
//	          then for each sense, commonest first, its label (2) and its level (1)
//	labels    for each label its vector (2), the end of its text in names (3)
//	names     the values of WordSem, one after another
//	contexts  for each common lemma its embedding, [Width] signed bytes, and for each Kind a signed
//	          byte: the logarithm of how much likelier the lemma is there than in other kinds
//	vectors   for candidates that have one, numbered from 1: [DenseWidth] signed bytes
//	weights   a signed byte for each hashed feature: a power of two of them, and MaxCandidates more
//
// A level is a count, as eight times the binary logarithm of one more than it.

import (
	_ "embed"
	"encoding/binary"
	"encoding/json"
	"errors"
	"hash/crc32"
	"math"
	"math/bits"
	"strings"
	"sync"
	"unsafe"

	"nirukta/internal/grammar/script"
)

// Magic begins the file of a model.
const Magic = "nirukta meanings 1\n"

// The sizes and scales of a model's parts.
const (
	Width         = 32        // of an embedding
	DenseWidth    = 3 * Width // the neighbours, the sentence and the text
	MaxCandidates = 24        // lexemes of one lemma, or senses of one lexeme

	EmbeddingScale = 127 // steps in 1; an embedding has length 1 or less
	VectorScale    = 24
	WeightScale    = 32

	lexemeSize  = 9 + int(UseCount)
	labelSize   = 5
	contextSize = Width + int(KindCount)
)

// PartsOfSpeech are numbered by their place here.
var PartsOfSpeech = [...]string{
	"X", "NOUN", "ADJ", "PRON", "NUM", "VERB", "ADV", "PART", "CONJ", "SCONJ", "ADP", "INTJ", "CCONJ", "PROPN",
	"DET", "AUX",
}

// About says what a model was learnt from.
type About struct {
	Credit    string `json:"credit"`
	Sentences int    `json:"sentences"`
	Words     int    `json:"words"`    // that have a LemmaId
	Labelled  int    `json:"labelled"` // that have a WordSem too
	Lexemes   int    `json:"lexemes"`
}

// Sections are the parts of a model's file.
type Sections struct{ Slots, Lemmas, Senses, Labels, Names, Contexts, Vectors, Weights string }

func (s *Sections) inOrder() []*string {
	return []*string{&s.Slots, &s.Lemmas, &s.Senses, &s.Labels, &s.Names, &s.Contexts, &s.Vectors, &s.Weights}
}

// A Model is safe for concurrent use.
type Model struct {
	About
	Sections

	indexOnce sync.Once
	records   []int32 // by LemmaId: one more than the offset of its lemma, or 0
}

//go:embed model.bin
var builtin string

// Builtin returns the model that is part of the program.
var Builtin = sync.OnceValues(func() (*Model, error) { return Load(builtin) })

// BuiltinCount is [Model.Count] of the built-in model, whose soundness a test ensures.
func BuiltinCount(lemmaID int) int {
	m, err := Builtin()
	if err != nil {
		return 0
	}
	return m.Count(lemmaID)
}

// Encode returns the model's file.
func (m *Model) Encode() []byte {
	about, _ := json.Marshal(m.About) // it has only strings and numbers
	out := []byte(Magic)
	for _, section := range append([]*string{new(string(about))}, m.inOrder()...) {
		out = append(binary.LittleEndian.AppendUint32(out, uint32(len(*section))), *section...)
	}
	return binary.LittleEndian.AppendUint32(out, crc32.ChecksumIEEE(out))
}

var errDamaged = errors.New("the model of meanings is damaged or cut short: make it again with nirukta train-meanings")

// Load reads a model's file, and keeps data. The sum guards against damage, not against design.
func Load(data string) (*Model, error) {
	if !strings.HasPrefix(data, Magic) || len(data) < len(Magic)+4 {
		return nil, errors.New("not a model of meanings of this release: make one with nirukta train-meanings")
	}
	body := data[:len(data)-4]
	if crc32.ChecksumIEEE(unsafe.Slice(unsafe.StringData(body), len(body))) != uint32(number(data[len(body):], 4)) {
		return nil, errDamaged
	}
	m, about, rest := &Model{}, "", body[len(Magic):]
	for _, section := range append([]*string{&about}, m.inOrder()...) {
		if len(rest) < 4 || number(rest, 4) > len(rest)-4 {
			return nil, errDamaged
		}
		end := 4 + number(rest, 4)
		*section, rest = rest[4:end], rest[end:]
	}
	tables := bits.OnesCount(uint(len(m.Slots)/3)) == 1 && bits.OnesCount(uint(len(m.Weights)-MaxCandidates)) == 1
	if !tables || json.Unmarshal([]byte(about), &m.About) != nil {
		return nil, errDamaged
	}
	return m, nil
}

// number reads a little-endian number of size bytes.
func number(s string, size int) (n int) {
	for i := range size {
		n |= int(s[i]) << (8 * i)
	}
	return n
}

// Level returns the byte that stands for a count.
func Level(count int) byte { return byte(min(math.Round(8*math.Log2(float64(count+1))), 255)) }

var levelCounts = func() (counts [256]float32) {
	for level := range counts {
		counts[level] = float32(math.Round(math.Exp2(float64(level)/8) - 1))
	}
	return counts
}()

// A lemmaRecord begins at a record of the section lemmas. It is empty for a lemma that is not known.
type lemmaRecord string

func (m *Model) lemma(key uint64) lemmaRecord {
	mask := uint64(len(m.Slots)/3 - 1)
	for slot := key & mask; ; slot = (slot + 1) & mask {
		offset := number(m.Slots[3*slot:], 3)
		if offset == 0 {
			return ""
		}
		if record := m.Lemmas[offset-1:]; uint64(number(record, 4)) == key>>32 {
			return lemmaRecord(record)
		}
	}
}

func (r lemmaRecord) lexemes() int {
	if r == "" {
		return 0
	}
	return int(r[6])
}

func (r lemmaRecord) lexeme(i int) lexemeRecord { return lexemeRecord(r[7+i*lexemeSize:]) }

// context returns a lemma's row of the section contexts, or "".
func (m *Model) context(r lemmaRecord) string {
	if r == "" || number(string(r[4:]), 2) == 0 {
		return ""
	}
	return m.Contexts[(number(string(r[4:]), 2)-1)*contextSize:][:contextSize]
}

type lexemeRecord string

func (r lexemeRecord) id() int             { return number(string(r), 3) }
func (r lexemeRecord) part() byte          { return r[3] }
func (r lexemeRecord) count(u Use) float32 { return levelCounts[r[4+u]] }
func (r lexemeRecord) vector() int         { return number(string(r[4+UseCount:]), 2) }

func (r lexemeRecord) total() (sum float32) {
	for u := range UseCount {
		sum += r.count(u)
	}
	return sum
}

// A sensesRecord is empty for a lexeme that no annotator gave a sense.
type sensesRecord string

func (m *Model) senses(r lexemeRecord) sensesRecord {
	offset := number(string(r[6+UseCount:]), 3)
	if offset == 0 {
		return ""
	}
	return sensesRecord(m.Senses[offset-1:])
}

func (r sensesRecord) len() int {
	if r == "" {
		return 0
	}
	return int(r[0])
}

func (r sensesRecord) inKind(k Kind) float32 { return levelCounts[r[1+k]] }
func (r sensesRecord) label(i int) int       { return number(string(r[1+int(KindCount)+3*i:]), 2) }
func (r sensesRecord) count(i int) float32   { return levelCounts[r[3+int(KindCount)+3*i]] }

func (m *Model) labelVector(label int) int { return number(m.Labels[label*labelSize:], 2) }

func (m *Model) labelName(label int) string {
	start := 0
	if label > 0 {
		start = number(m.Labels[(label-1)*labelSize+2:], 3)
	}
	return m.Names[start:number(m.Labels[label*labelSize+2:], 3)]
}

// find returns the record of a lexeme's lemma, or "", and its place there. The first call reads all
// the lemmas.
func (m *Model) find(lemmaID int) (record lemmaRecord, place int) {
	m.indexOnce.Do(m.index)
	if lemmaID < 0 || lemmaID >= len(m.records) || m.records[lemmaID] == 0 {
		return "", 0
	}
	record = lemmaRecord(m.Lemmas[m.records[lemmaID]-1:])
	for record.lexeme(place).id() != lemmaID {
		place++
	}
	return record, place
}

func (m *Model) index() {
	for record := lemmaRecord(m.Lemmas); record != ""; record = record[7+record.lexemes()*lexemeSize:] {
		for i := range record.lexemes() {
			id := record.lexeme(i).id()
			if id >= len(m.records) {
				m.records = append(m.records, make([]int32, id+1-len(m.records))...)
			}
			if m.records[id] == 0 { // the commonest of its spellings
				m.records[id] = int32(len(m.Lemmas) - len(record) + 1)
			}
		}
	}
}

// Count returns about how often the training corpus has a lexeme.
func (m *Model) Count(lemmaID int) int {
	record, place := m.find(lemmaID)
	if record == "" {
		return 0
	}
	return int(record.lexeme(place).total())
}

// LemmaIDs returns the verbs, or else the other lexemes, that have a lemma, commonest first.
func (m *Model) LemmaIDs(lemma script.Text, isVerb bool) (ids []int) {
	record := m.lemma(LemmaKey(lemma))
	for i := range record.lexemes() {
		if lexeme := record.lexeme(i); (PartsOfSpeech[lexeme.part()] == "VERB") == isVerb {
			ids = append(ids, lexeme.id())
		}
	}
	return ids
}

// WordSems returns the senses that annotators have given a lexeme, commonest first.
func (m *Model) WordSems(lemmaID int) (labels []string) {
	record, place := m.find(lemmaID)
	if record == "" {
		return nil
	}
	senses := m.senses(record.lexeme(place))
	for c := range senses.len() {
		labels = append(labels, m.labelName(senses.label(c)))
	}
	return labels
}
