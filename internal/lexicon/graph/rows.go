package graph

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// MaxHeadLength is the most bytes of SLP1 in a head or another spelling.
const MaxHeadLength = 400

const maxKeyLength = MaxHeadLength + 50

// The ranks of a spelling, in the order in which look-up offers them.
const (
	headRank           = "0"
	variantRank        = "1"
	crossReferenceRank = "2"
)

// A row is one line of a table.
type row struct {
	table table
	text  string
}

// Validate says why the graph cannot hold an entry, or returns nil.
func Validate(e *lexicon.Entry) error {
	if e.Head.IsZero() {
		return errors.New("the entry has no head")
	}
	if e.Homonym < 0 || e.Level < 0 {
		return fmt.Errorf("%s has a negative homonym number or level", e.Head)
	}
	for _, spelling := range e.Spellings() {
		if err := limit.Check("head length", len(spelling.SLP1()), MaxHeadLength, "letters"); err != nil {
			return err
		}
	}
	return limit.Check("key length", len(e.Key), maxKeyLength, "bytes")
}

// spellingRows returns the entry's rows in the tables of spellings and of LemmaIDs, each once.
func spellingRows(e *lexicon.Entry) []row {
	rows, spellings := make([]row, 0, 4), e.Spellings()
	for i, spelling := range spellings {
		rank := headRank
		if e.Kind == lexicon.CrossReference {
			rank = crossReferenceRank
		} else if i > 0 {
			rank = variantRank
		}
		tail, canonical := "\x00"+rank+string(e.Key), spelling.Canonical()
		rows = append(rows, row{headTable, canonical.SortKey() + tail}, row{foldTable, spelling.Fold() + tail})
		if i == 0 {
			rows = append(rows, row{suffixTable, reversed(canonical) + tail})
		}
	}
	if e.LemmaID != 0 {
		rows = append(rows, row{lemmaTable, strconv.Itoa(e.LemmaID) + "\x00" + headRank + string(e.Key)})
	}
	if len(spellings) == 1 {
		return rows
	}
	slices.SortFunc(rows, func(a, b row) int { return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.text, b.text)) })
	return slices.Compact(rows)
}

// splitRow returns the spelling and the key in a row of a table of spellings.
func splitRow(row []byte) (spelling []byte, key lexicon.Key) {
	at := bytes.LastIndexByte(row, 0)
	return row[:max(at, 0)], lexicon.Key(row[min(at+2, len(row)):])
}

func reversed(t script.Text) string {
	letters := []byte(t.SLP1())
	slices.Reverse(letters)
	return string(letters)
}

// A posting says that an entry's definition has a word. The word's depth is in the byte above the
// entry's number, so postings sort with the most prominent uses first.
type posting uint64

// newPosting makes a word the deeper the later it comes in the definition, and the smaller the entry.
func newPosting(position int, n *Node) posting {
	depth := 3*position + max(7-bits.Len(uint(n.Size)), 0)
	return posting(min(depth, 255))<<32 | posting(n.Number)
}

func (p posting) number() int { return int(uint32(p)) }

func (p posting) depth() int { return int(p >> 32) }

func (p posting) row(word string) string {
	row := append(make([]byte, 0, 48), word...)
	return string(binary.BigEndian.AppendUint32(append(row, 0, byte(p.depth())), uint32(p)))
}

// postingIn returns the posting that ends a row of the table of words.
func postingIn(row []byte) posting {
	var p posting
	for _, b := range row[max(len(row)-5, 0):] {
		p = p<<8 | posting(b)
	}
	return p
}

// allRows returns the entry's rows in every table.
func allRows(e *lexicon.Entry, n *Node) []row {
	rows := spellingRows(e)
	for position, word := range e.Terms() {
		rows = append(rows, row{wordTable, newPosting(position, n).row(word)})
	}
	return rows
}
