// Package concordance finds the occurrences of a word in the corpora, and counts them by work.
//
// The words of each corpus are one bitmap, narrowed by those of the works and the features that are
// asked for. Counting reads no sentence, and a page reads only its own.
package concordance

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
	"nirukta/internal/base/textio"
	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
)

// MaxContext is the most lines that a concordance shows on each side of a word's own.
const MaxContext = 10

// A Source is one corpus. Its parts are opened only when they are needed.
type Source struct {
	Name  string
	Index func() (*corpus.Index, error)
	Shelf func() (*library.Shelf, error)
}

// A Request says which words of the corpora to find.
type Request struct {
	Word string // a lemma
	From script.Scheme
	// LemmaID, if it is not 0, keeps to one homonym. Word may then be empty. A corpus that does not
	// number its lemmas gives all the words of the lemma, and is named in Unnumbered.
	LemmaID int
	// ByForm takes Word as an inflected form, with or without sandhi.
	ByForm  bool
	Sources []string // all corpora when empty
	Works   []string // titles or abbreviations; all when empty
	// Features keeps the words that have all of "Case=Nom,Voc Number=Sing upos=NOUN", where a comma
	// means "or". Capitals do not count, and a value can stand alone: "loc dual".
	Features string
	Context  int // lines on each side
}

// A ConcordanceReading says how the word of a request was read.
type ConcordanceReading struct {
	Word script.Text `json:"word"`
	// Alternatives are other words that the corpora have: other readings of what was typed, and if
	// nothing was found, its lemmas and the lemmas that differ from it only in diacritics.
	Alternatives []script.Text `json:"alternatives"`
	LemmaID      int           `json:"lemmaId,omitempty"`
	// Unnumbered lists the corpora whose occurrences may be those of homonyms.
	Unnumbered []string `json:"unnumbered,omitempty"`
}

// A Concordance is one page of a word's occurrences, in the order of the sources and their files.
type Concordance struct {
	ConcordanceReading
	Occurrences paging.Page[library.Occurrence] `json:"occurrences"`
}

// Frequencies is how often a word occurs, in all and in each work.
type Frequencies struct {
	ConcordanceReading
	Count int                 `json:"count"`
	Works []library.Frequency `json:"works"`
}

// Page returns a page of the occurrences.
func (o *Occurrences) Page(ctx context.Context, page paging.Request) (*Concordance, error) {
	start, err := page.Start()
	if err != nil {
		return nil, err
	}
	var nodes []library.Occurrence
	if page.First > 0 {
		err = o.each(ctx, start, func(found library.Occurrence) (bool, error) {
			nodes = append(nodes, found)
			return len(nodes) < page.First, nil
		})
	}
	return &Concordance{o.ConcordanceReading, paging.New(nodes, start, o.total)}, err
}

// Frequencies counts the occurrences in each work.
func (o *Occurrences) Frequencies() (*Frequencies, error) {
	for _, src := range o.sources {
		if _, err := o.wordsIn(src); err != nil {
			return nil, err
		}
	}
	lib, err := o.library()
	if err != nil {
		return nil, err
	}
	return &Frequencies{o.ConcordanceReading, o.total, lib.Frequencies(o.words)}, nil
}

// WriteCSV leaves out skip occurrences, and writes most more, or all if most is 0.
func (o *Occurrences) WriteCSV(ctx context.Context, skip, most int, to script.Scheme, w io.Writer) error {
	csv, rows := textio.NewCSV(w), 0
	csv.Write("source", "work", "ref", "left", "match", "right", "unsandhied", "lemma", "upos", "features")
	err := o.each(ctx, skip, func(o library.Occurrence) (bool, error) {
		csv.Write(o.Source, o.Work, o.Ref, o.Left.In(to), o.Match.In(to), o.Right.In(to),
			o.Word.Unsandhied.In(to), o.Word.Lemma.In(to), o.Word.UPOS, o.Word.Feats)
		rows++
		if rows%paging.MaxSize == 0 {
			return rows != most, csv.Flush() // so that a closed output ends the work
		}
		return rows != most, nil
	})
	return errors.Join(err, csv.Flush())
}

// WriteCSV writes one row for each work.
func (f *Frequencies) WriteCSV(w io.Writer) error {
	csv := textio.NewCSV(w)
	csv.Write("work", "abbreviation", "count", "words", "per_ten_thousand")
	for _, row := range f.Works {
		csv.Write(row.Work, row.Abbreviation, strconv.Itoa(row.Count), strconv.Itoa(row.Words),
			strconv.FormatFloat(row.PerTenThousand, 'f', 2, 64))
	}
	return csv.Flush()
}

// Occurrences is the words that a request finds.
type Occurrences struct {
	ConcordanceReading
	request Request
	library func() (*library.Library, error)
	filter  *wordFilter
	sources []*Source
	counts  []int // beside sources
	total   int
	words   map[string]*roaring.Bitmap // of the sources that have been asked for
}

func (o *Occurrences) wordsIn(src *Source) (*roaring.Bitmap, error) {
	if words := o.words[src.Name]; words != nil {
		return words, nil
	}
	words, err := findWord(src, o.Word, o.request.ByForm)
	if err == nil && o.LemmaID != 0 {
		words, err = o.ofLexeme(src, words)
	}
	if err == nil && !words.IsEmpty() {
		err = o.filter.apply(src, words)
	}
	o.words[src.Name] = words
	return words, err
}

// ofLexeme returns the words with the LemmaID, given those of its lemma or of one form.
func (o *Occurrences) ofLexeme(src *Source, found *roaring.Bitmap) (*roaring.Bitmap, error) {
	index, err := src.Index()
	if err != nil {
		return nil, err
	}
	numbering, err := index.Numbering()
	if err != nil || numbering == corpus.Unnumbered {
		if !found.IsEmpty() {
			o.Unnumbered = append(o.Unnumbered, src.Name)
		}
		return found, err
	}
	if numbering == corpus.Unindexed {
		return index.KeepLexeme(found, o.LemmaID)
	}
	words, err := index.FindLexeme(o.LemmaID)
	if err == nil && o.request.ByForm {
		words.And(found)
	}
	return words, err
}

// lemmaOf returns the lemma that the sources have for a LemmaID.
func lemmaOf(id int, sources []*Source) (script.Text, error) {
	for _, src := range sources {
		index, err := src.Index()
		if err != nil {
			return script.Text{}, err
		}
		lemma, err := index.LemmaOf(id)
		if err != nil || !lemma.IsZero() {
			return lemma, err
		}
	}
	return script.Text{}, fmt.Errorf("no corpus has an index with the LemmaId %d: give its lemma too", id)
}

// countIn reads no bitmap if it can help it, since a page shows few of the sources.
func (o *Occurrences) countIn(src *Source) (int, error) {
	if !o.request.ByForm && o.LemmaID == 0 && len(o.filter.works)+len(o.filter.conditions) == 0 {
		index, err := src.Index()
		if err != nil {
			return 0, err
		}
		return index.Count(corpus.Lemma, o.Word)
	}
	words, err := o.wordsIn(src)
	if err != nil {
		return 0, err
	}
	return int(words.GetCardinality()), nil
}

// Find finds a word in sources, which are those that the request names.
func Find(ctx context.Context, req Request, sources []*Source, lib func() (*library.Library, error),
) (*Occurrences, error) {
	req.Word = strings.TrimPrefix(strings.TrimSpace(req.Word), "√")
	err := errors.Join(limit.Check("context", req.Context, MaxContext, "lines"),
		limit.Check("the length of a word", len(req.Word), 1000, "bytes"))
	if err != nil {
		return nil, err
	}
	if req.LemmaID < 0 || req.LemmaID > math.MaxInt32 {
		return nil, fmt.Errorf("%d is not a LemmaId, which is a number from 1 to %d", req.LemmaID, math.MaxInt32)
	}
	if req.Word == "" && req.LemmaID != 0 {
		lemma, err := lemmaOf(req.LemmaID, sources)
		if err != nil {
			return nil, err
		}
		req.Word, req.From, req.ByForm = lemma.SLP1(), script.SLP1, false
	}
	if req.Word == "" || req.Context < 0 {
		return nil, errors.New("a concordance needs a word, and a context of no less than 0 lines")
	}
	found := &Occurrences{words: map[string]*roaring.Bitmap{}, request: req, sources: sources, library: lib}
	found.filter, err = found.newWordFilter()
	if err != nil {
		return nil, err
	}
	found.ConcordanceReading, err = readWord(ctx, req, sources)
	if err != nil {
		return nil, err
	}
	found.LemmaID = req.LemmaID
	for _, src := range sources {
		count, err := found.countIn(src)
		if err != nil {
			return nil, err
		}
		found.counts, found.total = append(found.counts, count), found.total+count
	}
	return found, nil
}

func findWord(src *Source, word script.Text, byForm bool) (*roaring.Bitmap, error) {
	index, err := src.Index()
	if err != nil {
		return nil, err
	}
	if !byForm {
		return index.Find(corpus.Lemma, word)
	}
	written, err := index.Find(corpus.Form, word)
	if err != nil {
		return nil, err
	}
	unsandhied, err := index.Find(corpus.Unsandhied, word)
	if err != nil {
		return nil, err
	}
	written.Or(unsandhied)
	return written, nil
}

// readWord chooses the likeliest reading of the word that any of the sources has.
func readWord(ctx context.Context, req Request, sources []*Source) (ConcordanceReading, error) {
	readings := script.Readings(req.Word, req.From)
	var spellings, attested []script.Text
	for _, reading := range readings {
		spellings = append(spellings, reading.Text)
		if !req.ByForm {
			for _, other := range corpus.LemmaSpellings(reading.Text) { // the DCS has hanumant for hanumat
				spellings = appendSpelling(spellings, other)
			}
		}
	}
	for _, spelling := range spellings {
		for _, src := range sources {
			words, err := findWord(src, spelling, req.ByForm)
			if err != nil {
				return ConcordanceReading{}, err
			}
			if !words.IsEmpty() {
				attested = appendSpelling(attested, spelling)
				break
			}
		}
	}
	if len(attested) > 0 {
		return ConcordanceReading{Word: attested[0], Alternatives: attested[1:]}, nil
	}
	result := ConcordanceReading{Word: readings[0].Text}
	for _, src := range sources {
		near, err := nearLemmas(src, result.Word)
		if err := errors.Join(err, ctx.Err()); err != nil {
			return result, err
		}
		for _, lemma := range near {
			result.Alternatives = appendSpelling(result.Alternatives, lemma)
		}
	}
	return result, nil
}

// appendSpelling adds text to list unless the list has it in some spelling.
func appendSpelling(list []script.Text, text script.Text) []script.Text {
	if slices.ContainsFunc(list, func(t script.Text) bool { return t.Canonical() == text.Canonical() }) {
		return list
	}
	return append(list, text)
}

// nearLemmas returns the lemmas that word is a form of, and those that it is without diacritics.
func nearLemmas(src *Source, word script.Text) ([]script.Text, error) {
	index, err := src.Index()
	if err != nil {
		return nil, err
	}
	analyses, err := index.Attested(corpus.Unsandhied, word)
	if err != nil {
		return nil, err
	}
	var near []script.Text
	for _, analysis := range analyses {
		near = append(near, analysis.Lemma)
	}
	folded, err := index.LemmasLike(word)
	return append(near, folded...), err
}

// each visits the occurrences from the skip-th on, until visit returns false or an error.
func (o *Occurrences) each(ctx context.Context, skip int, visit func(library.Occurrence) (bool, error)) error {
	more := true
	for i, src := range o.sources {
		if skip >= o.counts[i] {
			skip -= o.counts[i]
			continue
		}
		words, err := o.wordsIn(src)
		if err != nil {
			return err
		}
		shelf, err := src.Shelf()
		if err != nil {
			return err
		}
		err = shelf.Occurrences(words, skip, o.request.Context, func(found library.Occurrence) (_ bool, err error) {
			more, err = visit(found)
			return more, errors.Join(err, ctx.Err())
		})
		skip = 0
		if err != nil || !more {
			return err
		}
	}
	return nil
}
