package graph

// The stored format. Every key begins with 'g'.
//
//	gi                     the [Info], as JSON
//	ge number              an entry without its etymology; number is 4 bytes, big-endian, in source order
//	gn key                 a node: number, head, homonym, kind, gloss, size, edges to its parents
//	gc key                 the keys of the node's children, as a block of rows
//	gt table 0x00 last     a block of a sorted table, filed under the last row that it was built with
//	gt table 0x01          the block that holds the rows after all the others
//
// The tables and their rows:
//
//	h   sort key of a canonical spelling, 0x00, rank, key
//	f   spelling without diacritics, 0x00, rank, key
//	s   canonical head in SLP1, reversed, 0x00, rank, key
//	i   LemmaID in decimal, 0x00, rank, key
//	n   WordSem in decimal, 0x00, its name; only the dictionary of the DCS has these
//	w   word of a definition, 0x00, its depth (see newPosting) as one byte, number
//
// The rank is '0' for a head, '1' for a variant or another stem, and '2' for a cross-reference.
//
// Numbers are unsigned varints. A string or a list is its length and then its contents. A name
// from one of the lexicon's enumerations is its place in [vocabulary], or 0 and then the string.
// A structure is its fields in the order in which the functions below write them. A block is a run
// of rows in order, each as the length that it shares with the row before and the rest as a string.
// An entry or a node that has numbers of the Digital Corpus of Sanskrit ends with them, and an
// entry whose senses have cues then with those.

import (
	"encoding/binary"
	"errors"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// vocabulary is part of the stored format: add to its end only.
var vocabulary = [...]string{
	"text", "citation", "sanskrit", "abbreviation", "reference", "emphasis", "",
	"m", "f", "n", "word", "root", "verb", "affix", "cross-reference",
	"noun", "adjective", "pronoun", "numeral", "indeclinable", "STATED", "STRUCTURE", "INFERRED",
	"member", "preverb", "prefix", "base", "primary", "secondary", "participle", "causative",
	"desiderative", "intensive", "denominative", "form", "derived",
}

var errDamaged = errors.New("a stored record of the lexicon is damaged; import its source again")

// A coder writes a value to data, or reads it from data. Each layout is one function that serves
// both ways, so the two cannot drift apart. Writing never changes the value.
type coder struct {
	reading bool
	data    []byte // what has been written
	rest    string // what is still to read; strings that are read share its memory
	damaged bool
}

func encode[T any](value *T, layout func(*coder, *T)) []byte {
	c := coder{data: make([]byte, 0, 128)}
	layout(&c, value)
	return c.data
}

// A slab encodes many records into a few large allocations.
type slab struct{ coder }

func encodeIn[T any](s *slab, value *T, layout func(*coder, *T)) []byte {
	const size, usual = 1 << 16, 1 << 10
	s.data = s.data[len(s.data):]
	if cap(s.data) < usual {
		s.data = make([]byte, 0, size)
	}
	layout(&s.coder, value)
	return slices.Clip(s.data)
}

func decode[T any](data []byte, layout func(*coder, *T)) (*T, error) {
	c, value := coder{reading: true, rest: string(data)}, new(T)
	layout(&c, value)
	if c.damaged || c.rest != "" {
		return nil, errDamaged
	}
	return value, nil
}

func (c *coder) number(n *int) {
	if !c.reading {
		c.data = binary.AppendUvarint(c.data, uint64(*n))
		return
	}
	value, size := binary.Uvarint([]byte(c.rest[:min(len(c.rest), binary.MaxVarintLen64)]))
	if size <= 0 {
		c.damaged = true
		return
	}
	*n, c.rest = int(value), c.rest[size:]
}

// length codes the length of a string or a list, which cannot be more than the bytes that are left.
func (c *coder) length(n int) int {
	c.number(&n)
	if c.reading && (n < 0 || n > len(c.rest) || c.damaged) {
		c.damaged = true
		return 0
	}
	return n
}

// extended reports whether a record goes on to its optional end, which is written only if needed.
func (c *coder) extended(needed bool) bool {
	if c.reading {
		return c.rest != "" && !c.damaged
	}
	return needed
}

// flags codes up to seven truth values as one number.
func (c *coder) flags(flags ...*bool) {
	bits := 0
	for i, flag := range flags {
		if *flag {
			bits |= 1 << i
		}
	}
	if c.number(&bits); c.reading {
		for i, flag := range flags {
			*flag = bits&(1<<i) != 0
		}
	}
}

func text[S ~string](c *coder, s *S) {
	if n := c.length(len(*s)); c.reading {
		*s, c.rest = S(c.rest[:n]), c.rest[n:]
	} else {
		c.data = append(c.data, *s...)
	}
}

func name[S ~string](c *coder, s *S) {
	place := 0
	if !c.reading {
		place = slices.Index(vocabulary[:], string(*s)) + 1
	}
	switch c.number(&place); {
	case place == 0:
		text(c, s)
	case place < 0 || place > len(vocabulary):
		c.damaged = true
	case c.reading:
		*s = S(vocabulary[place-1])
	}
}

func list[S ~[]T, T any](c *coder, items *S, layout func(*coder, *T)) {
	if n := c.length(len(*items)); c.reading && n > 0 {
		*items = make(S, n)
	}
	for i := range *items {
		layout(c, &(*items)[i])
	}
}

func sanskrit(c *coder, t *script.Text) {
	s := t.SLP1()
	if text(c, &s); c.reading {
		*t = script.FromSLP1(s)
	}
}

func entryLayout(c *coder, e *lexicon.Entry) {
	text(c, &e.Key)
	sanskrit(c, &e.Head)
	sanskrit(c, &e.Printed)
	c.number(&e.Homonym)
	name(c, &e.Kind)
	c.number(&e.Level)
	list(c, &e.Variants, sanskrit)
	list(c, &e.See, refLayout)
	list(c, &e.Note, spanLayout)
	list(c, &e.Meanings, meaningLayout)
	list(c, &e.Preverbs, sanskrit)
	list(c, &e.Idioms, func(c *coder, idiom *lexicon.Idiom) {
		sanskrit(c, &idiom.Phrase)
		list(c, &idiom.Text, spanLayout)
	})
	list(c, &e.Cognates, func(c *coder, cognate *lexicon.Cognate) {
		text(c, &cognate.Language)
		text(c, &cognate.Form)
		text(c, &cognate.Gloss)
	})
	text(c, &e.Record)
	text(c, &e.Page)
	hasNumbers, hasCues := e.LemmaID != 0, false
	eachSense(e, func(s *lexicon.Sense) {
		hasNumbers, hasCues = hasNumbers || len(s.WordSem) > 0, hasCues || len(s.Cues) > 0
	})
	if c.extended(hasNumbers || hasCues) {
		c.number(&e.LemmaID)
		eachSense(e, func(s *lexicon.Sense) { list(c, &s.WordSem, (*coder).number) })
	}
	if c.extended(hasCues) {
		eachSense(e, func(s *lexicon.Sense) { list(c, &s.Cues, cueLayout) })
	}
}

func eachSense(e *lexicon.Entry, visit func(*lexicon.Sense)) {
	for _, m := range e.Meanings {
		for i := range m.Senses {
			visit(&m.Senses[i])
		}
	}
}

func cueLayout(c *coder, cue *lexicon.Cue) {
	c.flags(&cue.Only)
	list(c, &cue.Grammar, text)
	text(c, &cue.Place)
	list(c, &cue.Words, sanskrit)
}

func meaningLayout(c *coder, m *lexicon.Meaning) {
	name(c, &m.Role.Part)
	sanskrit(c, &m.Role.Stem)
	list(c, &m.Role.Genders, name)
	sanskrit(c, &m.Role.Feminine)
	list(c, &m.Role.Classes, func(c *coder, class *lexicon.VerbClass) {
		c.number(&class.Class)
		c.flags(&class.Active, &class.Middle)
	})
	text(c, &m.Role.Position)
	list(c, &m.Senses, func(c *coder, s *lexicon.Sense) {
		text(c, &s.Field)
		text(c, &s.Name)
		list(c, &s.Text, spanLayout)
	})
}

func spanLayout(c *coder, s *lexicon.Span) {
	name(c, &s.Kind)
	hasText, hasSanskrit, hasDetail, hasRef := s.Text != "", !s.Sanskrit.IsZero(), s.Detail != "", s.Ref != nil
	c.flags(&hasText, &hasSanskrit, &hasDetail, &hasRef)
	if hasText {
		text(c, &s.Text)
	}
	if hasSanskrit {
		sanskrit(c, &s.Sanskrit)
	}
	if hasDetail {
		text(c, &s.Detail)
	}
	if hasRef {
		if c.reading {
			s.Ref = new(lexicon.Ref)
		}
		refLayout(c, s.Ref)
	}
}

func refLayout(c *coder, r *lexicon.Ref) {
	sanskrit(c, &r.Head)
	c.number(&r.Homonym)
	c.flags(&r.Root)
	text(c, &r.Key)
}

func nodeLayout(c *coder, n *Node) {
	c.number(&n.Number)
	sanskrit(c, &n.Head)
	c.number(&n.Homonym)
	name(c, &n.Kind)
	text(c, &n.Gloss)
	c.number(&n.Size)
	list(c, &n.Edges, func(c *coder, e *lexicon.Edge) {
		refLayout(c, &e.Parent)
		name(c, &e.Relation)
		text(c, &e.Affix)
		name(c, &e.Evidence)
		text(c, &e.Doubt)
		text(c, &e.Note)
	})
	if c.extended(n.LemmaID != 0) {
		c.number(&n.LemmaID)
	}
}

func entryKey(number int) []byte { return binary.BigEndian.AppendUint32([]byte("ge"), uint32(number)) }

func nodeKey(key lexicon.Key) []byte { return []byte("gn" + key) }

func childrenKey(key lexicon.Key) []byte { return []byte("gc" + key) }

const infoKey = "gi"
