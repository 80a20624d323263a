package publish

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"html"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// maxStarDictWord is the most bytes that StarDict allows in a head or a synonym.
const maxStarDictWord = 255

// StarDict writes a zip archive of the four files that GoldenDict, sdcv and phone readers open:
//
//	.dict  the entries in HTML, one after another
//	.idx   for each entry: its head, a zero byte, and its offset and size in .dict
//	.syn   for each other spelling and inflected form: the word, a zero byte, and its entry's place in .idx
//	.ifo   the title and the counts
//
// Numbers have four bytes, big-endian, and words are sorted as [compareWords] says. The words are
// held in memory until the end, at about ten bytes each more than their length.
func StarDict(ctx context.Context, w io.Writer, d Dictionary) error {
	s := &starDict{site: site{archive: zip.NewWriter(w)}, heads: map[lexicon.Key]string{}}
	face := htmlFace(d.Scheme, func(to lexicon.Key) string { return "bword://" + html.EscapeString(s.heads[to]) })
	s.setter = setter{Dictionary: d, face: face}
	err := d.Each(ctx, func(e *lexicon.Entry) error {
		s.heads[e.Key] = starDictWord(e.Head.In(d.Scheme))
		return nil
	})
	if err != nil {
		return err
	}
	name := fileName(d.Title)
	for _, file := range []struct {
		extension string
		write     func(context.Context) error
	}{{".dict", s.writeEntries}, {".idx", s.writeIndex}, {".syn", s.writeSynonyms}, {".ifo", s.writeInfo}} {
		if err := s.file(name+file.extension, func() error { return file.write(ctx) }); err != nil {
			return err
		}
	}
	return s.archive.Close()
}

type starDict struct {
	site
	heads     map[lexicon.Key]string
	articles  []article // in the source's order, and then in that of the index
	places    []uint32  // in the index, by the place in the source
	synonyms  synonyms
	indexSize int
}

type article struct {
	head                 string
	number, offset, size uint32
}

var (
	diacritic     = regexp.MustCompile(`\pM`)
	notInFileName = regexp.MustCompile(`[^a-z0-9]+`)
)

// fileName makes a short portable name of a title.
func fileName(title string) string {
	const longest = 40
	name := diacritic.ReplaceAllString(norm.NFD.String(strings.ToLower(title)), "")
	name = strings.TrimLeft(notInFileName.ReplaceAllString(name, "-"), "-")
	return cmp.Or(strings.Trim(name[:min(len(name), longest)], "-"), "dictionary")
}

// starDictWord cuts a word to what the format can hold.
func starDictWord(word string) string {
	word = strings.ToValidUTF8(word[:min(len(word), maxStarDictWord)], "")
	return strings.ReplaceAll(word, "\x00", " ")
}

func (s *starDict) writeEntries(ctx context.Context) error {
	file, offset := s.out, 0
	var text bytes.Buffer
	s.out = NewOutput(&text)
	defer func() { s.out = file }()
	return s.Each(ctx, func(e *lexicon.Entry) error {
		text.Reset()
		Walk(e, starDictPrinter{sitePrinter{s.setter}})
		if err := s.out.Flush(); err != nil {
			return err
		}
		number := uint32(len(s.articles))
		s.articles = append(s.articles, article{s.heads[e.Key], number, uint32(offset), uint32(text.Len())})
		for _, word := range searchWords(e, s.Scheme) {
			if word != s.heads[e.Key] && len(word) <= maxStarDictWord && !strings.Contains(word, "\x00") {
				s.synonyms.add(word, number)
			}
		}
		file.Put(text.String())
		offset += text.Len()
		return cmp.Or(file.err,
			limit.Check("a StarDict file", offset, math.MaxInt32, "bytes"),
			limit.Check("the inflected forms of a StarDict file", s.synonyms.size, math.MaxInt32, "bytes"))
	})
}

func (s *starDict) writeIndex(context.Context) error {
	slices.SortStableFunc(s.articles, func(a, b article) int { return compareWords([]byte(a.head), []byte(b.head)) })
	s.places = make([]uint32, len(s.articles))
	for place, a := range s.articles {
		s.places[a.number] = uint32(place)
		record := binary.BigEndian.AppendUint32(append([]byte(a.head), 0), a.offset)
		record = binary.BigEndian.AppendUint32(record, a.size)
		s.out.Put(string(record))
		s.indexSize += len(record)
	}
	return nil
}

func (s *starDict) writeSynonyms(ctx context.Context) error {
	var record []byte
	return s.synonyms.drain(ctx, func(word []byte, number uint32) {
		record = binary.BigEndian.AppendUint32(append(append(record[:0], word...), 0), s.places[number])
		s.out.Put(string(record))
	})
}

func (s *starDict) writeInfo(context.Context) error {
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	s.out.Put("StarDict's dict ifo file\nversion=2.4.2\n",
		fmt.Sprintf("wordcount=%d\nsynwordcount=%d\nidxfilesize=%d\n", len(s.articles), s.synonyms.count, s.indexSize),
		"bookname=", cmp.Or(oneLine(s.Title), "dictionary"), "\n",
		"description=", html.EscapeString(oneLine(s.Credit)), "\nsametypesequence=h\n")
	return nil
}

// starDictPrinter writes an entry as a site does, but for its head, which is no link.
type starDictPrinter struct{ sitePrinter }

func (p starDictPrinter) Open(e *lexicon.Entry) {
	ref := e.Ref()
	ref.Head = shownHead(e)
	p.out.Put("<p><b>", p.head(ref), "</b></p>\n")
}

func (p starDictPrinter) Close(*lexicon.Entry) {}

// compareWords is StarDict's order: by bytes without regard to ASCII case, and then by bytes.
func compareWords(a, b []byte) int {
	small := func(c byte) byte {
		if 'A' <= c && c <= 'Z' {
			return c + 'a' - 'A'
		}
		return c
	}
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] && small(a[i]) != small(b[i]) {
			return cmp.Compare(small(a[i]), small(b[i]))
		}
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), bytes.Compare(a, b))
}

// synonyms holds millions of words without a pointer to each. A record is the word's length in one
// byte, the word, and the number of its entry in four.
type synonyms struct {
	chunks      [][]byte
	records     []uint32 // where each begins
	count, size int
}

const synonymChunk = 1 << 20

func (s *synonyms) add(word string, number uint32) {
	length := 1 + len(word) + 4
	if len(s.chunks) == 0 || len(s.chunks[len(s.chunks)-1])+length > synonymChunk {
		s.chunks = append(s.chunks, make([]byte, 0, synonymChunk))
	}
	last := len(s.chunks) - 1
	s.size = last*synonymChunk + len(s.chunks[last])
	s.records, s.count = append(s.records, uint32(s.size)), s.count+1
	s.chunks[last] = binary.BigEndian.AppendUint32(append(append(s.chunks[last], byte(len(word))), word...), number)
}

func (s *synonyms) at(record uint32) (word []byte, number uint32) {
	data := s.chunks[record/synonymChunk][record%synonymChunk:]
	end := 1 + int(data[0])
	return data[1:end], binary.BigEndian.Uint32(data[end:])
}

// drain visits the words in order, and lets go of them.
func (s *synonyms) drain(ctx context.Context, visit func(word []byte, number uint32)) error {
	slices.SortFunc(s.records, func(a, b uint32) int {
		first, _ := s.at(a)
		second, _ := s.at(b)
		return cmp.Or(compareWords(first, second), cmp.Compare(a, b))
	})
	for _, record := range s.records {
		visit(s.at(record))
	}
	s.chunks, s.records = nil, nil
	return ctx.Err()
}

// searchWords returns, each once, what a reader may type to find an entry: its spellings in IAST,
// Devanagari and the scheme, and its inflected forms in the scheme.
func searchWords(e *lexicon.Entry, scheme script.Scheme) []string {
	var words []string
	for _, spelling := range append(e.Spellings(), shownHead(e)) {
		spelling = script.FromSLP1(strings.ReplaceAll(spelling.Plain().SLP1(), "-", ""))
		words = append(words, spelling.In(scheme), spelling.In(script.IAST), spelling.In(script.Devanagari))
	}
	for _, form := range inflectedForms(e) {
		words = append(words, script.FromSLP1(form).In(scheme))
	}
	slices.Sort(words)
	return slices.DeleteFunc(slices.Compact(words), func(word string) bool { return word == "" })
}
