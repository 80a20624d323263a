package model

import (
	"cmp"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"
	"sync"
	"unsafe"

	"github.com/klauspost/compress/zstd"

	"nirukta/internal/base/trie"
)

// The format of a model. Numbers are little-endian.
//
// A file is the learnt part and then the forms. The built-in model has a file for each. A part is a
// line that names it, its sections, each after its length in four bytes, and the CRC-32C of all that.
// The sections with a star are compressed with Zstandard.
//
//	"nirukta model 2\n"
//	  header*    a [Header] in JSON, with only the tags that its endings use
//	  lemmas*    for each lemma, the commonest first, and for one more that ends the last name:
//	               3 bytes  where its name begins
//	               1 byte   its LemmaKind in two bits, under EndsCompounds, IsPreverb and IsPrivative
//	               1 byte   a bit for each morph.Gender that it is often seen in
//	               1 byte   its usual UPOS
//	               2 bytes  four bits for its UPOS in each gender, from none to neuter
//	  names*     the lemmas' names in SLP1, end to end
//	  spelling*  for every three letters of grid.Alphabet, minus the logarithm of the chance of the
//	             third after the others in a rare lemma, in sixteenths
//	  counts     a counts.Table under the keys of keys.go
//	  uses*      for each lemma and one more, where its uses begin in this section, in three bytes;
//	             then the uses, two bytes each: the rank of a work, and the lemma's counts.Level in it
//	  first*     the first pass's weights by slot. A signed byte b stands for b·|b|/WeightScale
//	  second     the second pass's weights by slot
//	  rows       the rows of its network, in signed bytes
//	  units      for each row a float32, which its bytes are multiplied by
//	  attested   read only to make the forms. DEFLATE of a line of JSON with the patterns of analogy,
//	             and then for each lemma, as varints: its count; 1 if it is mostly feminine; the number of
//	             its attested forms; and for each the length that its body shares with the one before
//	             (at first the folded name), the length and bytes of the rest, its tail, class and formation
//
//	"nirukta forms 2\n"
//	  header*    JSON: the checksum of the learnt part, the grammar's digest, and all the tags
//	  stems*     a trie from the folded start of a form to postings of six bytes: three for a lemma, and
//	             three for where a paradigm begins
//	  paradigms* tries, end to end, from the rest of a form's body to its cells. A cell is one byte for
//	             a tail, and two for a tag with its Source in the top two bits. The cells of a body are
//	             in order of tail and then of phase
//
// So devena is the stem "dev" with the posting (deva, the paradigm of nouns in -a), and in that
// paradigm "en" with a cell for the tail "a" and the instrumental singular.
//
// Format 1 is one part, "nirukta model 1\n", with feature set 1 and nothing compressed: a header with
// all the tags, lemmas, names, stems, paradigms, spelling, counts, uses, first, second, rows.
// The bytes of its rows stand for weights as the others do.
const (
	learntMagic  = "nirukta model 2\n"
	formsMagic   = "nirukta forms 2\n"
	format1Magic = "nirukta model 1\n"
)

type section struct {
	data       *string
	compressed bool
}

func (m *Model) learntSections(header *string) []section {
	return []section{
		{header, true},
		{&m.Lemmas, true},
		{&m.Names, true},
		{&m.Spelling, true},
		{&m.Counts.StoredTable, false},
		{&m.Counts.StoredUses, true},
		{&m.First.Linear, true},
		{&m.Second.Linear, false},
		{&m.Second.Rows, false},
		{&m.Second.Units, false},
		{&m.Attested, false},
	}
}

type formsPart struct {
	header           formsHeader
	stems, paradigms string
}

func (p *formsPart) sections(header *string) []section {
	return []section{{header, true}, {&p.stems, true}, {&p.paradigms, true}}
}

type formsHeader struct {
	Learnt  uint32 `json:"learnt"`
	Grammar string `json:"grammar"`
	Tags    []Tag  `json:"tags"`
}

var (
	errNoModel = errors.New("not a model that this release can read: make one with nirukta train")
	errDamaged = errors.New("the model is damaged or cut short: make it again with nirukta train")
)

// Load reads a model's file, and keeps data.
func Load(data string) (*Model, error) {
	if strings.HasPrefix(data, format1Magic) {
		return loadFormat1(data)
	}
	m, forms, err := LoadLearnt(data)
	if err != nil {
		return nil, err
	}
	if err := m.LoadForms(forms); err != nil {
		return nil, err
	}
	return m, nil
}

// LoadLearnt reads the learnt part at the start of data, and returns what follows it. The model
// cannot read text until it has its forms.
func LoadLearnt(data string) (m *Model, rest string, err error) {
	if !strings.HasPrefix(data, learntMagic) {
		return nil, "", errNoModel
	}
	m = &Model{}
	var header string
	m.learnt, rest, err = readPart(data, learntMagic, m.learntSections(&header))
	if err != nil {
		return nil, "", err
	}
	return m, rest, m.decode(header)
}

// LoadParts reads a model whose two parts are apart, both at once.
func LoadParts(learnt, forms string) (m *Model, err error) {
	var group sync.WaitGroup
	group.Go(func() { m, _, err = LoadLearnt(learnt) })
	part, formsErr := readForms(forms)
	group.Wait()
	if err := cmp.Or(err, formsErr); err != nil {
		return nil, err
	}
	return m, m.setForms(part)
}

// LoadForms gives a model the forms that were made for its learnt part.
func (m *Model) LoadForms(data string) error {
	part, err := readForms(data)
	if err != nil {
		return err
	}
	return m.setForms(part)
}

func readForms(data string) (*formsPart, error) {
	part, header := &formsPart{}, ""
	_, rest, err := readPart(data, formsMagic, part.sections(&header))
	if err != nil || rest != "" || json.Unmarshal([]byte(header), &part.header) != nil {
		return nil, errDamaged
	}
	return part, nil
}

func (m *Model) setForms(part *formsPart) error {
	if part.header.Learnt != m.learnt {
		return errors.New("the model's forms were made for other weights")
	}
	m.Tags, m.Grammar = part.header.Tags, part.header.Grammar
	m.Stems, m.Paradigms = trie.Node(part.stems), part.paradigms
	m.Index()
	return nil
}

func loadFormat1(data string) (*Model, error) {
	m := &Model{Header: Header{FeatureSet: 1}}
	var header string
	var sections []section
	for _, data := range []*string{
		&header, &m.Lemmas, &m.Names, (*string)(&m.Stems), &m.Paradigms, &m.Spelling,
		&m.Counts.StoredTable, &m.Counts.StoredUses, &m.First.Linear, &m.Second.Linear, &m.Second.Rows,
	} {
		sections = append(sections, section{data: data})
	}
	_, rest, err := readPart(data, format1Magic, sections)
	if err != nil || rest != "" || len(m.Second.Rows) != 64*NetworkRows {
		return nil, errDamaged
	}
	m.Second.convertRows()
	if err := m.decode(header); err != nil {
		return nil, err
	}
	m.Index()
	return m, nil
}

// decode reads the header, and checks that the weights are those of features that this program has.
func (m *Model) decode(header string) error {
	if json.Unmarshal([]byte(header), &m.Header) != nil {
		return errDamaged
	}
	if m.FeatureSet < 1 || m.FeatureSet > FeatureSet {
		return fmt.Errorf("the model has feature set %d, and this release knows those up to %d: "+
			"use the release that trained it, or train it again", m.FeatureSet, FeatureSet)
	}
	rowsFit := m.Second.Width() > 0 && len(m.Second.Rows)%NetworkRows == 0 && len(m.Second.Units) == 4*NetworkRows
	if len(m.First.Linear) != BaseSlots || len(m.Second.Linear) <= BaseSlots || !rowsFit || len(m.Works) > MaxWorks {
		return errDamaged
	}
	if m.Counts.open(m.NumLemmas()) != nil {
		return errDamaged
	}
	return nil
}

// readPart sets the sections of the part at the start of data, and returns its checksum and what follows.
func readPart(data, magic string, sections []section) (sum uint32, rest string, err error) {
	rest, ok := strings.CutPrefix(data, magic)
	for _, s := range sections {
		if !ok || len(rest) < 4 {
			return 0, "", errDamaged
		}
		end := 4 + int64(binary.LittleEndian.Uint32([]byte(rest[:4])))
		if end+4 > int64(len(rest)) {
			return 0, "", errDamaged
		}
		*s.data, rest = rest[4:end], rest[end:]
	}
	sum = checksum(bytesOf(data[:len(data)-len(rest)]))
	if sum != binary.LittleEndian.Uint32([]byte(rest[:4])) {
		return 0, "", errDamaged
	}
	return sum, rest[4:], expand(sections)
}

// bytesOf returns the bytes of a string, which must not be changed.
func bytesOf(s string) []byte { return unsafe.Slice(unsafe.StringData(s), len(s)) }

// expand decompresses the sections that are compressed.
func expand(sections []section) error {
	const largest = 256 << 20
	decoder, err := zstd.NewReader(nil, zstd.WithDecoderMaxMemory(largest), zstd.IgnoreChecksum(true))
	if err != nil {
		return err
	}
	defer decoder.Close()
	for _, s := range sections {
		if !s.compressed {
			continue
		}
		data, err := decoder.DecodeAll(bytesOf(*s.data), nil)
		if err != nil {
			return errDamaged
		}
		*s.data = unsafe.String(unsafe.SliceData(data), len(data))
	}
	return nil
}

func checksum(data []byte) uint32 { return crc32.Checksum(data, crc32.MakeTable(crc32.Castagnoli)) }

func encodePart(magic string, header any, sections func(header *string) []section) ([]byte, error) {
	text, err := json.Marshal(header)
	if err != nil {
		return nil, fmt.Errorf("writing the model: %w", err)
	}
	out := []byte(magic)
	encoder, err := zstd.NewWriter(nil, zstd.WithEncoderLevel(zstd.SpeedBestCompression), zstd.WithEncoderConcurrency(1))
	if err != nil {
		return nil, err
	}
	for _, s := range sections(new(string(text))) {
		data := bytesOf(*s.data)
		if s.compressed {
			data = encoder.EncodeAll(data, nil)
		}
		out = append(binary.LittleEndian.AppendUint32(out, uint32(len(data))), data...)
	}
	return binary.LittleEndian.AppendUint32(out, checksum(out)), nil
}

// EncodeLearnt returns the learnt part of the model's file.
func (m *Model) EncodeLearnt() ([]byte, error) {
	header, used := m.Header, 0
	for _, e := range m.Endings {
		for cells := Cells(e.StoredCells); cells != ""; cells = cells.Rest() {
			used = max(used, int(cells.Tag())+1)
		}
	}
	header.Tags, header.Grammar = m.Tags[:used], ""
	part, err := encodePart(learntMagic, header, m.learntSections)
	if err != nil {
		return nil, err
	}
	m.learnt = binary.LittleEndian.Uint32(part[len(part)-4:])
	return part, nil
}

// EncodeForms returns the forms of a model whose learnt part has been loaded or encoded.
func (m *Model) EncodeForms() ([]byte, error) {
	part := formsPart{formsHeader{m.learnt, m.Grammar, m.Tags}, string(m.Stems), m.Paradigms}
	return encodePart(formsMagic, part.header, part.sections)
}
