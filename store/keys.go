package store

import "encoding/binary"

// The store is a Badger database in the folder db. In format 2 these are all its keys, where
// gen is a generation and n a count, both big-endian, of 8 and 4 bytes:
//
//	g gen 0x00 key      a value in the space of an imported source
//	g gen 0x01 key n    chunk n of a value longer than chunkSize
//	m commits           the number of the last transaction, in decimal digits like the next numbers
//	m edition           the Options.Edition under which the store was last seeded or upgraded
//	m edits             the generation of the edits space
//	m format            the format version
//	m ledger            how many values each source has, and the edits (JSON; see ledger.go)
//	m seeded            present once the starter sources have been put in
//	s name              a published source: its generation, then its description (JSON)
//	u gen 0x00 key      a value in the edits space
//	u gen 0x01 key n    chunk n of such a value
//	z                   written only to be dropped
//
// Format 1 lacks the keys commits, edition and ledger, and the file INVENTORY (see inventory.go).
//
// A chunked value has the Badger meta byte 1, and holds its length as a uvarint. A generation that
// no s or m key names is dead, and is dropped. The g keys sort before all that ever change, and a
// new generation sorts last among them, so compaction never rewrites an older source.
//
// Inside a space, the first byte of a key says which package gives the rest its meaning. Each of
// those lays out its own keys and values in one comment at the head of its reader.
//
// In a source's space:
//
//	c  internal/corpus: sentences, bitmaps
//	e  internal/formats/iecor: cognate sets
//	f  internal/lexicon/forms: the form automaton
//	g  internal/lexicon/graph: entries and edges
//	l  internal/corpus/library: works, chapters and editions
//	p  internal/base/packed: a whole space in one value, as the core lexicon is
//	r  internal/lexicon/citation: who cites a place
//
// In the edits space:
//
//	a  internal/reading/pipeline: accepted stems
//	l  internal/lexicon/overlay: lexemes, edges and citations; the order of dictionaries
//	r  internal/reading/correction: readers' corrections
//	t  internal/trees/annotation: annotators' treebanks
const (
	sourceSpace = 'g'
	editSpace   = 'u'

	commitsKey   = "mcommits"
	editionKey   = "medition"
	ledgerKey    = "mledger"
	scratchKey   = "z"
	editsKey     = "medits"
	formatKey    = "mformat"
	seededKey    = "mseeded"
	sourcePrefix = "s"

	plainPart = 0
	chunkPart = 1

	chunkedMeta = 1
	chunkSize   = 256 << 10 // under Badger's value threshold, so that the value log stays empty
	maxKey      = 16 << 10
	maxValue    = 1<<31 - 1
)

// format is the version of the layout above, and of every codec inside a space.
const format = 2

// A prefix begins every key of one space.
type prefix [9]byte

func newPrefix(space byte, generation uint64) prefix {
	p := prefix{space}
	binary.BigEndian.PutUint64(p[1:], generation)
	return p
}

func (p prefix) generation() uint64 { return binary.BigEndian.Uint64(p[1:]) }

func (p prefix) key(part byte, key []byte) []byte {
	full := make([]byte, 0, len(p)+1+len(key)+4)
	return append(append(append(full, p[:]...), part), key...)
}

func (p prefix) chunkKey(key []byte, n int) []byte {
	return binary.BigEndian.AppendUint32(p.key(chunkPart, key), uint32(n))
}
