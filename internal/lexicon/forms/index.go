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

// The index is two values of a source's space. Numbers are little-endian and four bytes long.
//
//	"fl"  the lexemes: the format (one byte, 1), then one line for each, with tabs between
//	      its kind's letter and lemma, key, members, genders, feminines, and classes;
//	      commas separate the items of a list
//	"fi"  the forms: the edition (32 bytes), a CRC-32C of the value of "fl" and of all that follows,
//	      the lengths of the first three sections, and the sections:
//	      lines    for each lexeme, the offset of its line in "fl"
//	      stems    a trie whose pairs are (lexeme, offset of a table)
//	      endings  a trie without pairs
//	      tables   lists of pairs (node of an ending, morph.Features.Code), each sorted
//	list  a varint count, and two numbers for each pair
//	trie  nodes in preorder. A node is a byte with its number of edges, plus 128 if a string ends
//	      there; the edges' labels; the offsets of the children but the first; and, if a string
//	      ends there, a list. The first child follows.
//
// The edition is a hash of the grammar that made the forms, and of this layout. When it is not the
// program's own, "fi" is ignored and the forms are made again from "fl". So only "fl" is frozen.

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

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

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
	lexemes        string
	lines, tables  []byte
	stems, endings trie
}

// An Analysis is one reading of a form.
type Analysis struct {
	Lexeme   uint32 // the place of the lexeme among those compiled
	Features morph.Features
}

var errDamaged = errors.New("the form index is damaged: import the source again")

// Load reads the index that [Compile] wrote. A space without one gives an index without forms. If
// the grammar has changed since, Load takes as long as Compile did.
func Load(ctx context.Context, r kv.Reader) (*Index, error) {
	lexemes, err := r.Get([]byte(lexemesKey))
	if errors.Is(err, kv.ErrNotFound) {
		return Build(ctx, nil)
	} else if err != nil {
		return nil, err
	}
	if len(lexemes) == 0 || lexemes[0] != lexemesFormat {
		return nil, errors.New("the form index is damaged, or was written by a newer release")
	}
	data, err := r.Get([]byte(formsKey))
	if err != nil {
		return nil, fmt.Errorf("reading the form index: %w", err)
	}
	if bytes.HasPrefix(data, edition()) {
		return open(lexemes, data)
	}
	var list []Lexeme
	for line := range strings.Lines(string(lexemes[1:])) {
		if len(line) < 2 {
			return nil, errDamaged
		}
		list = append(list, parseRecord(strings.TrimSuffix(line, "\n")))
	}
	return Build(ctx, list)
}

// Outdated reports whether a space has an index that another edition of the grammar made.
func Outdated(r kv.Reader) (bool, error) {
	data, err := r.Get([]byte(formsKey))
	if errors.Is(err, kv.ErrNotFound) {
		return false, nil
	}
	return !bytes.HasPrefix(data, edition()), err
}

func checksum(lexemes, body []byte) uint32 {
	table := crc32.MakeTable(crc32.Castagnoli)
	return crc32.Update(crc32.Checksum(lexemes, table), table, body)
}

func open(lexemes, data []byte) (*Index, error) {
	if len(data) < headerSize || binary.LittleEndian.Uint32(data[editionSize:]) != checksum(lexemes, data[editionSize+4:]) {
		return nil, errDamaged
	}
	var sections [3][]byte
	rest := data[headerSize:]
	for i := range sections {
		size := binary.LittleEndian.Uint32(data[editionSize+4+4*i:])
		sections[i], rest = rest[:size], rest[size:]
	}
	return &Index{string(lexemes), sections[0], rest, sections[1], sections[2]}, nil
}

// Len returns the number of lexemes.
func (x *Index) Len() int { return len(x.lines) / 4 }

func (x *Index) line(lexeme uint32) string {
	line, _, _ := strings.Cut(x.lexemes[binary.LittleEndian.Uint32(x.lines[4*lexeme:]):], "\n")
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
	var stem uint32
	for i := range len(form) {
		if stem = x.stems.next(stem, form[i]); stem == 0 {
			break
		}
		if len(form)-i-1 <= maxEnding && x.stems.isFinal(stem) {
			if ending, ok := x.endings.find(form[i+1:]); ok {
				found = x.appendSplit(found, stem, ending)
			}
		}
	}
	return found
}

// appendSplit adds the readings of a stem with an ending.
func (x *Index) appendSplit(found []Analysis, stem, ending uint32) []Analysis {
	uses := x.stems.pairs(stem)
	for u := range uses.len() {
		use := uses.at(u)
		table, _ := readPairs(x.tables[use[1]:])
		i := sort.Search(table.len(), func(i int) bool { return table.at(i)[0] >= ending })
		for ; i < table.len() && table.at(i)[0] == ending; i++ {
			if features, err := morph.FromCode(table.at(i)[1]); err == nil {
				found = append(found, Analysis{use[0], features})
			}
		}
	}
	return found
}

// A Cursor is the state of a walk through an index, after some phonemes. The zero Cursor is at the
// start. A copy can be walked on its own.
type Cursor struct {
	stem     uint32
	pastStem bool // no stem begins with the phonemes so far
	n        uint8
	splits   [maxEnding + 1]pair // the nodes of a whole stem and of the ending begun after it
}

// Step moves a cursor on by one phoneme. If it returns false, no form begins with the phonemes so
// far. True does not promise that one does.
func (x *Index) Step(c *Cursor, phoneme byte) bool {
	var n uint8
	for _, split := range c.splits[:c.n] {
		if split[1] = x.endings.next(split[1], phoneme); split[1] != 0 {
			c.splits[n] = split
			n++
		}
	}
	if !c.pastStem {
		c.stem = x.stems.next(c.stem, phoneme)
		if c.pastStem = c.stem == 0; !c.pastStem && x.stems.isFinal(c.stem) {
			c.splits[n] = pair{c.stem, 0}
			n++
		}
	}
	c.n = n
	return n > 0 || !c.pastStem
}

// AppendAnalyses adds the readings of the form that a cursor has walked, if it is one.
func (x *Index) AppendAnalyses(found []Analysis, c *Cursor) []Analysis {
	for _, split := range c.splits[:c.n] {
		if x.endings.isFinal(split[1]) {
			found = x.appendSplit(found, split[0], split[1])
		}
	}
	return found
}
