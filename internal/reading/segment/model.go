package segment

import (
	_ "embed"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"strings"
	"unsafe"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/trie"
)

// The model file, format 1. Numbers are little-endian.
//
//	"nirukta model 1\n"
//	sections, each after its length in four bytes:
//	  header     JSON: the credit, the corpus's size, and the tails, classes, tags and guessed endings
//	  lemmas     a lemmaRecord for each lemma, and one more that ends the last name
//	  names      the lemmas' names in SLP1, end to end
//	  stems      a trie from the folded start of a form to postings of six bytes: three for a
//	             lemma, and three for where a paradigm lies
//	  paradigms  tries, end to end, from the rest of a form's body to its cells
//	  spelling   the cost of each letter after two others in a rare lemma, in sixteenths
//	  counts     a counts.Table under the keys of hash.go
//	  uses       for each lemma and one more, where its uses begin in this section, in three bytes; then the uses
//	  first      the weights of the first pass, a byte each; see weightScale
//	  second     the weights of the second pass
//	  rows       the rows of its network, width bytes each
//	the CRC-32C of all the above, in four bytes
//
// Only the header and the weights are decoded. The rest is read where it lies.
const magic = "nirukta model 1\n"

//go:embed model.bin
var builtin string

// A Model is what training learns from a corpus: a lexicon, counts and weights. It does not change,
// and is safe for concurrent use.
type Model struct {
	header
	lemmas, names, paradigms, spelling string
	stems                              trie.Node
	counts                             storedCounts
	first, second                      weights

	joinery        *joinery
	logWords       float64
	shares, absent profile                  // see indexWorks
	endingsBy      [len(alphabet)][]*ending // by the first letter of their body, or 0 for none
	byFeatures     map[uint32]uint16        // a tag for each code of morph.Features that has one
}

type header struct {
	About
	Tails   []tail   `json:"tails"`
	Classes []class  `json:"classes"`
	Tags    []tag    `json:"tags"`
	Endings []ending `json:"endings"`
	Works   []int    `json:"works"` // the number of words in each
}

// About says what a model was made from.
type About struct {
	Credit    string `json:"credit"`
	Sentences int    `json:"sentences"`
	Words     int    `json:"words"`
	// Aligned is how many of the sentences agree with their text and are fully tagged. The rest
	// give only counts of lemmas.
	Aligned int `json:"aligned"`
	// Grammar is the [GrammarDigest] of the program that trained the model.
	Grammar string `json:"grammar"`
}

// Builtin returns the model that is part of the program. Each call decodes the weights again.
func Builtin() (*Model, error) { return Load(builtin) }

// Load reads a model that [Train] wrote, and keeps data.
func Load(data string) (*Model, error) {
	if !strings.HasPrefix(data, magic) || len(data) < len(magic)+4 {
		return nil, errors.New("not a model of this release: make one with nirukta train")
	}
	body, sum := data[:len(data)-4], data[len(data)-4:]
	damaged := errors.New("the model is damaged or cut short: make it again with nirukta train")
	if checksum(unsafe.Slice(unsafe.StringData(body), len(body))) != binary.LittleEndian.Uint32([]byte(sum)) {
		return nil, damaged
	}
	m := &Model{}
	var head, stems, table, first, second, rows string
	body = body[len(magic):]
	for _, section := range []*string{&head, &m.lemmas, &m.names, &stems, &m.paradigms, &m.spelling, &table, &m.counts.uses, &first, &second, &rows} {
		if len(body) < 4 {
			return nil, damaged
		}
		end := 4 + int64(binary.LittleEndian.Uint32([]byte(body[:4])))
		if end > int64(len(body)) {
			return nil, damaged
		}
		*section, body = body[4:end], body[end:]
	}
	var err error
	if m.counts.Table, err = counts.ReadTable(table); err != nil || json.Unmarshal([]byte(head), &m.header) != nil ||
		len(first) != baseSlots || len(second) <= baseSlots || len(rows) != numberRows*width {
		return nil, damaged
	}
	m.stems = trie.Node(stems)
	m.first, m.second = decodeWeights(first, ""), decodeWeights(second, rows)
	m.counts.lemmas = make([]counts.Level, len(m.lemmas)/lemmaSize)
	for id := range m.counts.lemmas {
		m.counts.lemmas[id] = m.counts.Level(lemmaKey(int32(id)))
	}
	m.index()
	return m, nil
}

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

// index derives from the header what reading needs.
func (m *Model) index() {
	var groups []morph.Tag
	for i := range m.Classes {
		m.Classes[i].describe(i, &groups)
	}
	weighClasses(m.Classes)
	m.indexWorks()
	m.byFeatures = make(map[uint32]uint16, len(m.Tags))
	for i, t := range m.Tags {
		if _, seen := m.byFeatures[t.Features]; !seen && (t.Features != 0 || m.Classes[t.Class].Tag == "") {
			m.byFeatures[t.Features] = uint16(i)
		}
	}
	for i := range m.Endings {
		e := &m.Endings[i]
		e.cells = cells(e.Cells)
		first := letterRank[byteAt(e.Body, 0)]
		m.endingsBy[first] = append(m.endingsBy[first], e)
	}
	m.joinery, m.logWords = newJoinery(m.Tails), exact.Log(float64(m.Words+1))
}

// encode returns the model file, given the section of counts.
func (m *Model) encode(table []byte) ([]byte, error) {
	head, err := json.Marshal(m.header)
	if err != nil {
		return nil, fmt.Errorf("writing the model: %w", err)
	}
	var rows []byte
	for i := range m.second.rows {
		rows = appendWeights(rows, m.second.rows[i][:])
	}
	out := []byte(magic)
	for _, section := range [][]byte{
		head, []byte(m.lemmas), []byte(m.names), []byte(m.stems), []byte(m.paradigms), []byte(m.spelling), table, []byte(m.counts.uses),
		appendWeights(nil, m.first.linear), appendWeights(nil, m.second.linear), rows,
	} {
		out = append(binary.LittleEndian.AppendUint32(out, uint32(len(section))), section...)
	}
	return binary.LittleEndian.AppendUint32(out, checksum(out)), nil
}

// weightScale makes a stored weight, a signed byte b, stand for b·|b|/weightScale: fine steps near
// zero, and a reach of about 6.
const weightScale = 2560

func appendWeights(out []byte, values []float32) []byte {
	for _, v := range values {
		b := min(127, int(math.Sqrt(float64(math.Abs(float64(v))*weightScale))+0.5))
		if v < 0 {
			b = -b
		}
		out = append(out, byte(b))
	}
	return out
}

func decodeWeights(linear, rows string) weights {
	var value [256]float32
	for i := range value {
		b := float32(int8(i))
		value[i] = b * max(b, -b) / weightScale
	}
	w := weights{linear: make([]float32, len(linear)), rows: make([]row, len(rows)/width)}
	for i := range w.linear {
		w.linear[i] = value[linear[i]]
	}
	for i := range w.rows {
		for j, b := range []byte(rows[i*width : (i+1)*width]) {
			w.rows[i][j] = value[b]
		}
	}
	return w
}
