// Package forms leads from inflected forms back to lexemes.
//
// An [Index] holds every form of a set of lexemes as a trie of stems, each joined to tables of
// endings that all lexemes share. The "stem" of a paradigm is merely what its forms have in common,
// so the index knows no grammar. It is walked as it is stored: loading is one read and a checksum.
// A [Guesser] proposes stems for forms that no index has.
//
// Forms are SLP1 in the spelling of script.Text.Canonical, and end as package sandhi expects. A
// look-up takes time linear in the form. Forms of more than [MaxLength] phonemes are left out.
package forms

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"sort"
	"strings"
	"unsafe"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/trie"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// The index is two values of a source's space. Numbers are four bytes long.
//
//	"fl"  the lexemes: the format (one byte, 1), then one line for each, with tabs between
//	      its kind's letter and lemma, key, members, genders, feminines, and classes;
//	      commas separate the items of a list
//	"fi"  the forms: the edition (32 bytes), a CRC-32C of the value of "fl" and of all that follows,
//	      the lengths of the first three sections, all little-endian, and the sections, big-endian:
//	      lines    for each lexeme, the offset of its line in "fl"
//	      stems    a trie whose values are pairs (lexeme, offset of a table)
//	      endings  a trie whose value is the number of the ending
//	      tables   each a count, and so many sorted pairs (number of an ending, morph.Features.Code)
//
// The edition is a hash of the grammar that made the forms, and of this layout. When it is not the
// program's own, "fi" is ignored and the forms are made again from "fl". So only "fl" is frozen.

const (
	lexemesKey, formsKey = "fl", "fi"
	lexemesFormat        = 1
	editionSize          = 32
	headerSize           = editionSize + 4*4

	// MaxLength is the number of phonemes in the longest form that an index holds.
	MaxLength = 255
	// maxEnding bounds the endings, and so the ways in which a cursor can have split its text.
	maxEnding = 9
)

// An Index is the forms of a set of lexemes. It never changes, and is safe for concurrent use.
type Index struct {
	lexemes, lines, tables string
	stems, endings         trie.Node
}

// An Analysis is one reading of a form.
type Analysis struct {
	Lexeme   uint32 // the place of the lexeme among those compiled
	Features morph.Features
}

var errDamaged = kv.Damagef("the form index is damaged: import the source again")

// Load reads the index that [Compile] wrote. A space without one gives an index without forms. If
// the index is [Outdated], Load takes as long as Compile did.
func Load(ctx context.Context, r kv.Reader) (*Index, error) {
	records, err := readRecords(r)
	if errors.Is(err, kv.ErrNotFound) {
		return Build(ctx, nil)
	} else if err != nil {
		return nil, err
	}
	data, err := r.Get([]byte(formsKey))
	if err != nil {
		return nil, fmt.Errorf("reading the form index: %w", err)
	}
	if bytes.HasPrefix(data, Edition()) {
		return open(records, data)
	}
	lexemes, err := parseRecords(records)
	if err != nil {
		return nil, err
	}
	return Build(ctx, lexemes)
}

// Rebuild writes to w the index of r, with the forms of today's grammar. It needs nothing but the
// index itself, and writes nothing if r has none.
func Rebuild(ctx context.Context, r kv.Reader, w kv.Writer) error {
	records, err := readRecords(r)
	if errors.Is(err, kv.ErrNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	lexemes, err := parseRecords(records)
	if err != nil {
		return err
	}
	return Compile(ctx, w, lexemes)
}

func readRecords(r kv.Reader) ([]byte, error) {
	records, err := r.Get([]byte(lexemesKey))
	if err == nil && (len(records) == 0 || records[0] != lexemesFormat) {
		return nil, errors.New("the form index is damaged, or was written by a newer release")
	}
	return records, err
}

func parseRecords(records []byte) (lexemes []Lexeme, err error) {
	for line := range strings.Lines(string(records[1:])) {
		if len(line) < 2 {
			return nil, errDamaged
		}
		lexemes = append(lexemes, parseRecord(strings.TrimSuffix(line, "\n")))
	}
	return lexemes, nil
}

// Outdated reports whether a space has an index that another edition of the grammar made.
func Outdated(r kv.Reader) (bool, error) {
	data, err := r.Get([]byte(formsKey))
	if errors.Is(err, kv.ErrNotFound) {
		return false, nil
	}
	return !bytes.HasPrefix(data, Edition()), err
}

func checksum(lexemes, body []byte) uint32 {
	table := crc32.MakeTable(crc32.Castagnoli)
	return crc32.Update(crc32.Checksum(lexemes, table), table, body)
}

// open returns the index in two values, which it keeps and nobody may change.
func open(records, data []byte) (*Index, error) {
	if len(data) < headerSize ||
		binary.LittleEndian.Uint32(data[editionSize:]) != checksum(records, data[editionSize+4:]) {
		return nil, errDamaged
	}
	x := &Index{lexemes: asString(records), tables: asString(data[headerSize:])}
	for i, section := range []*string{&x.lines, (*string)(&x.stems), (*string)(&x.endings)} {
		size := binary.LittleEndian.Uint32(data[editionSize+4+4*i:])
		*section, x.tables = x.tables[:size], x.tables[size:]
	}
	return x, nil
}

func asString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

// Len returns the number of lexemes.
func (x *Index) Len() int { return len(x.lines) / 4 }

func (x *Index) line(lexeme uint32) string {
	line, _, _ := strings.Cut(x.lexemes[uint32At(x.lines[4*lexeme:]):], "\n")
	return line
}

// Lexeme returns a lexeme by its place.
func (x *Index) Lexeme(lexeme uint32) Lexeme { return parseRecord(x.line(lexeme)) }

// Lemma returns the lemma and kind of a lexeme, without allocating.
func (x *Index) Lemma(lexeme uint32) (string, Kind) {
	line := x.line(lexeme)
	lemma, _, _ := strings.Cut(line[1:], "\t")
	return lemma, Kind(line[0])
}

// Lookup returns the readings of a form in any of its spellings, with or without accents, and with
// its last sound as sandhi may have left it: devas, agnir, vAg, vanaM. It reads gaCati as gacCati too.
func (x *Index) Lookup(form string) []Analysis {
	form = sandhi.Final(canonical(form))
	if form == "" {
		return nil
	}
	found := x.withAnyFinal(form)
	if strings.Contains(form, "C") && len(form) <= MaxLength {
		if doubled := withDoubledCh(form); doubled != form {
			found = append(found, x.withAnyFinal(doubled)...)
		}
	}
	return found
}

func (x *Index) withAnyFinal(form string) []Analysis {
	found := x.appendExact(make([]Analysis, 0, 4), form)
	if lacksVisarga(form) {
		pronouns := slices.DeleteFunc(x.appendExact(nil, form+"H"), func(a Analysis) bool {
			lemma, _ := x.Lemma(a.Lexeme)
			return !strings.HasSuffix(lemma, "tad")
		})
		return append(pronouns, found...)
	}
	switch rest := form[:len(form)-1]; form[len(form)-1] {
	case 'H':
		return x.appendExact(found, rest+"r")
	case 'r':
		if !strings.HasSuffix(rest, "a") && !strings.HasSuffix(rest, "A") {
			return x.appendExact(found, rest+"H")
		}
	}
	return found
}

func (x *Index) appendExact(found []Analysis, form string) []Analysis {
	stem := x.stems
	for i := 0; i < len(form) && stem != ""; i++ {
		stem = stem.Child(form[i])
		if len(form)-i-1 <= maxEnding && stem.HasValue() {
			found = x.appendSplit(found, stem, x.endings.Find(form[i+1:]), nil)
		}
	}
	return found
}

// appendSplit adds the readings of a stem with an ending, if a form ends there.
func (x *Index) appendSplit(found []Analysis, stem, ending trie.Node, wanted Filter) []Analysis {
	if !ending.HasValue() {
		return found
	}
	number := uint32At(ending.Value())
	for uses := stem.Value(); uses != ""; uses = uses[pairSize:] {
		lexeme := uint32At(uses)
		if wanted != nil && !wanted(lexeme) {
			continue
		}
		table := x.tables[uint32At(uses[4:]):]
		size, pairs := int(uint32At(table)), table[4:]
		i := sort.Search(size, func(i int) bool { return uint32At(pairs[i*pairSize:]) >= number })
		for ; i < size && uint32At(pairs[i*pairSize:]) == number; i++ {
			if features, err := morph.FromCode(uint32At(pairs[i*pairSize+4:])); err == nil {
				found = append(found, Analysis{lexeme, features})
			}
		}
	}
	return found
}

const pairSize = 8

func uint32At(s string) uint32 {
	_ = s[3]
	return uint32(s[0])<<24 | uint32(s[1])<<16 | uint32(s[2])<<8 | uint32(s[3])
}

// A Filter says whether a lexeme, given by its place, is wanted.
type Filter func(lexeme uint32) bool

// A Cursor is the state of a walk through an index, after some phonemes. The zero Cursor is at the
// start. A copy can be walked on its own.
type Cursor struct {
	// Wanted, if set, keeps the walk to some lexemes.
	Wanted Filter

	stem     uint32 // the offset of a node
	pastStem bool   // no stem begins with the phonemes so far
	n        uint8
	splits   [maxEnding + 1]split
}

// A split is the offsets of two nodes: of a whole stem, and of the ending begun after it.
type split struct{ stem, ending uint32 }

// Step moves a cursor on by one phoneme. If it returns false, no form begins with the phonemes so
// far. True does not promise that one does.
func (x *Index) Step(c *Cursor, phoneme byte) bool { return x.StepFrom(c, c, phoneme) }

// StepFrom is [Index.Step] on a copy of from, which it leaves in c.
func (x *Index) StepFrom(c, from *Cursor, phoneme byte) bool {
	var n uint8
	for _, s := range from.splits[:from.n] {
		if next := x.endings[s.ending:].Child(phoneme); next != "" {
			c.splits[n] = split{s.stem, uint32(len(x.endings) - len(next))}
			n++
		}
	}
	c.Wanted, c.pastStem = from.Wanted, from.pastStem
	if !c.pastStem {
		next := x.stems[from.stem:].Child(phoneme)
		c.stem, c.pastStem = uint32(len(x.stems)-len(next)), next == ""
		if c.wants(next.Value()) {
			c.splits[n] = split{stem: c.stem}
			n++
		}
	}
	c.n = n
	return n > 0 || !c.pastStem
}

// wants reports whether a stem has a lexeme that is wanted.
func (c *Cursor) wants(uses string) bool {
	for ; uses != ""; uses = uses[pairSize:] {
		if c.Wanted == nil || c.Wanted(uint32At(uses)) {
			return true
		}
	}
	return false
}

// AppendAnalyses adds the readings of the form that a cursor has walked, if it is one.
func (x *Index) AppendAnalyses(found []Analysis, c *Cursor) []Analysis {
	for _, s := range c.splits[:c.n] {
		found = x.appendSplit(found, x.stems[s.stem:], x.endings[s.ending:], c.Wanted)
	}
	return found
}
