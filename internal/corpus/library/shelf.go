// Package library arranges the sentences of all corpora as works, chapters and verses, and finds a
// place among them from a reference as people write it.
//
// A [Shelf] is the chapters of one source, and a [Library] is every shelf together: a work that two
// sources hold is one work. Sentences that no comment places form a work named after their source,
// and are counted from 1 in place of verse numbers. Opening a shelf reads one value, of about 25
// bytes a chapter; verses are read a chapter at a time.
//
// # Stored form
//
// Numbers are uvarints, and a string is its length and its bytes.
//
//	l c      the number of chapters, then for each, in the order of the sentences: flags (its
//	         headingKind, 4 if it has verse numbers, 8 if its work is that of the one before), the
//	         work unless flag 8 is set, the label, the order, the sentences, the words
//	l v n    the verses of chapter n (four big-endian bytes): for each, its number as a string,
//	         and how many sentences it has
//	l e      if the source has imported texts: JSON, from the first part of a label to an [Edition]
package library

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/varint"
	"nirukta/internal/corpus"
)

const (
	chaptersKey = "lc"

	kindMask     = 3
	numberedFlag = 4
	sameWorkFlag = 8
)

func versesKey(chapter int) []byte {
	return binary.BigEndian.AppendUint32([]byte("lv"), uint32(chapter))
}

// A Shelf is the chapters of one source. It never changes.
type Shelf struct {
	Source   string
	Chapters []*Chapter // in the order of their sentences
	Origin

	r      kv.Reader
	corpus func() (*corpus.Corpus, error)
}

// An Origin says who made a source. It is set by whoever opens the shelf.
type Origin struct{ Starter, ModelLabelled, MachineAnalysed, MachineParsed bool }

// A Chapter is a run of sentences under one heading.
type Chapter struct {
	Work         string   // Ṛgveda
	Abbreviation string   // ṚV
	Label        string   // ṚV, 1, 10
	Parts        []string // 1 and 10
	Source       string
	First, End   int // sentences
	// FirstWord and EndWord bound its words in the corpus.
	FirstWord, EndWord uint32
	// Numbered says that the corpus gives verse numbers here.
	Numbered bool
	Edition  *Edition // nil in an annotated corpus

	shelf  *Shelf
	stored heading
	index  int
	order  int
}

// OpenShelf reads the chapters of the source in r. It calls open when sentences are first needed.
func OpenShelf(source string, r kv.Reader, open func() (*corpus.Corpus, error)) (*Shelf, error) {
	record, err := r.Get([]byte(chaptersKey))
	if err != nil {
		return nil, fmt.Errorf("the chapters of %q: %w", source, err)
	}
	editions, err := readEditions(r)
	if err != nil {
		return nil, fmt.Errorf("the source %q: %w", source, err)
	}
	in := varint.NewReader(record)
	chapters := make([]Chapter, in.Len())
	s := &Shelf{Source: source, Chapters: make([]*Chapter, len(chapters)), r: r, corpus: open}
	before := &Chapter{}
	for i := range chapters {
		ch, flags := &chapters[i], in.Int()
		ch.stored = heading{work: before.stored.work, kind: headingKind(flags & kindMask)}
		if flags&sameWorkFlag == 0 {
			ch.stored.work = in.Text()
		}
		ch.stored.label, ch.order = in.Text(), in.Int()
		ch.First, ch.End = before.End, before.End+in.Int()
		ch.FirstWord, ch.EndWord = before.EndWord, before.EndWord+uint32(in.Int())
		ch.Source, ch.Numbered, ch.shelf, ch.index = source, flags&numberedFlag != 0, s, i
		ch.Edition = editions[ch.stored.firstPart()]
		ch.name()
		s.Chapters[i], before = ch, ch
	}
	if in.Err() != nil {
		return nil, fmt.Errorf("the chapters of %q: %w", source, in.Err())
	}
	return s, nil
}

// splitLabel returns the abbreviation that begins a chapter's label, if one does, and the rest.
func splitLabel(h heading) (abbreviation string, parts []string) {
	if h.label == "" {
		return "", nil
	}
	parts = strings.Split(h.label, ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if len(parts) == 1 && h.kind != cited || parts[0] == "" || isDigit(parts[0][0]) {
		return "", parts
	}
	return parts[0], parts[1:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// name fills in what the stored heading leaves out.
func (ch *Chapter) name() {
	ch.Abbreviation, ch.Parts = splitLabel(ch.stored)
	ch.Work, ch.Label = ch.stored.work, ch.stored.label
	if ch.Edition != nil && ch.Abbreviation == "" { // its name begins with a digit
		ch.Abbreviation, ch.Parts = ch.Parts[0], ch.Parts[1:]
	}
	if ch.Work == "" {
		ch.Work = cmp.Or(WorkName(ch.Abbreviation), ch.Abbreviation, ch.Source)
	}
	if ch.Abbreviation == "" || knownWorks().shared[ch.Abbreviation] {
		ch.Abbreviation = ch.Work
		ch.Label = strings.Join(append([]string{ch.Work}, ch.Parts...), ", ")
	}
}

// ChapterOf returns the chapter that a sentence is in, or nil.
func (s *Shelf) ChapterOf(sentence int) *Chapter {
	i := sort.Search(len(s.Chapters), func(i int) bool { return s.Chapters[i].End > sentence })
	if i == len(s.Chapters) || sentence < 0 {
		return nil
	}
	return s.Chapters[i]
}

// Corpus returns the corpus that holds the chapter's sentences.
func (ch *Chapter) Corpus() (*corpus.Corpus, error) { return ch.shelf.corpus() }

// counted reports whether the chapter has no numbering of its own, so that its sentences are counted.
func (ch *Chapter) counted() bool { return !ch.Numbered && len(ch.Parts) == 0 }

// A Verse is a run of sentences with one number. The number is empty where the corpus gives none.
type Verse struct {
	Number     string
	First, End int
	Inferred   bool // the number is not the corpus's own; see [Library.Verses]
}

// Span returns the numbers that the verse stands for: 7 and 8 for 7-8. Both are 0 for a verse without
// a number, and for one that is added after another, such as 12a.
func (v Verse) Span() (low, high int) {
	from, to, isRange := strings.Cut(v.Number, "-")
	low, _ = strconv.Atoi(from)
	high = low
	if isRange {
		high, _ = strconv.Atoi(to)
	}
	return low, max(low, high)
}

func (v Verse) isPlain() bool { return v.Number != "" && strings.Trim(v.Number, "0123456789") == "" }

// verseAt returns the one of a chapter's verses that a sentence is in.
func verseAt(verses []Verse, sentence int) Verse {
	return verses[sort.Search(len(verses)-1, func(i int) bool { return verses[i].End > sentence })]
}

// Verses divides the chapter into verses. Where there are no numbers each sentence is one.
func (ch *Chapter) Verses() ([]Verse, error) {
	var verses []Verse
	if !ch.Numbered {
		for n := ch.First; n < ch.End; n++ {
			verses = append(verses, ch.loneVerse(n))
		}
		return verses, nil
	}
	record, err := ch.shelf.r.Get(versesKey(ch.index))
	in, end := varint.NewReader(record), ch.First
	for in.More() {
		v := Verse{Number: in.Text(), First: end, End: end + in.Int()}
		verses, end = append(verses, v), v.End
	}
	if err != nil || end != ch.End {
		return nil, fmt.Errorf("the verses of %q: %w", ch.Label, cmp.Or(err, varint.ErrDamaged))
	}
	return verses, nil
}

func (ch *Chapter) loneVerse(sentence int) Verse {
	v := Verse{First: sentence, End: sentence + 1}
	if ch.counted() {
		v.Number = strconv.Itoa(sentence - ch.First + 1)
	}
	return v
}

// verseFinder returns a function that gives the verse of any sentence of the chapter.
func (ch *Chapter) verseFinder() (func(sentence int) Verse, error) {
	if !ch.Numbered {
		return ch.loneVerse, nil
	}
	verses, err := ch.Verses()
	return func(sentence int) Verse { return verseAt(verses, sentence) }, err
}

func (ch *Chapter) equal(other *Chapter) (bool, error) {
	if ch.stored != other.stored || ch.End != other.End || ch.EndWord != other.EndWord ||
		ch.Numbered != other.Numbered {
		return false, nil
	}
	if !ch.Numbered {
		return true, nil
	}
	mine, err := ch.Verses()
	if err != nil {
		return false, err
	}
	others, err := other.Verses()
	return slices.Equal(mine, others), err
}

// A Place is a run of sentences in one chapter.
type Place struct {
	Chapter *Chapter
	Verse   string // "3" or "3-5"; empty for a whole chapter and for lines without a number
	// First and End bound its sentences.
	First, End int
	// Note says how the place differs from what was asked for, if it does.
	Note     string
	Inferred bool // its verse number is
}

// Ref returns the place as the corpus cites it, which [Library.Resolve] reads: ṚV, 1, 10, 3.
func (p Place) Ref() string {
	if p.Verse == "" {
		return p.Chapter.Label
	}
	return p.Chapter.Label + ", " + p.Verse
}

// Whole returns the chapter as a place.
func (ch *Chapter) Whole() Place { return Place{Chapter: ch, First: ch.First, End: ch.End} }

// At returns one of the chapter's verses as a place.
func (ch *Chapter) At(v Verse) Place {
	return Place{Chapter: ch, Verse: v.Number, First: v.First, End: v.End, Inferred: v.Inferred}
}

// Locate returns the verse that a sentence is in, by the corpus's own numbers alone.
func (s *Shelf) Locate(sentence int) (Place, error) {
	ch := s.ChapterOf(sentence)
	if ch == nil {
		return Place{}, missing("%q has no sentence %d", s.Source, sentence)
	}
	verseOf, err := ch.verseFinder()
	if err != nil {
		return Place{}, err
	}
	return ch.At(verseOf(sentence)), nil
}
