package forms

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/trie"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
)

// revision counts the changes of code, here or in the grammar, that change the stored forms. Changes
// to the grammar's tables are noticed without it.
const revision = 3

// Edition returns a hash of the grammar's tables and of the revision of its code.
var Edition = sync.OnceValue(func() []byte {
	hash := sha256.New()
	_, _ = hash.Write([]byte{revision})
	for _, tables := range []fs.FS{sandhi.Tables(), declension.Tables(), verb.Tables()} {
		names, _ := fs.Glob(tables, "tables/*") // the pattern is good, and the files are embedded
		for _, name := range names {
			text, _ := fs.ReadFile(tables, name)
			ruletable.WriteContent(hash, string(text))
		}
	}
	return hash.Sum(nil)
})

// Compile makes the forms of lexemes, on every core, and writes their index under keys that begin
// with f. The same lexemes give the same bytes. A lexeme that the grammar cannot inflect has no forms.
func Compile(ctx context.Context, w kv.Writer, lexemes []Lexeme) error {
	records, data, err := encode(ctx, lexemes)
	if err != nil {
		return err
	}
	if err := w.Put([]byte(lexemesKey), records); err != nil {
		return err
	}
	return w.Put([]byte(formsKey), data)
}

// Build is [Compile] for an index that is not stored.
func Build(ctx context.Context, lexemes []Lexeme) (*Index, error) {
	records, data, err := encode(ctx, lexemes)
	if err != nil {
		return nil, err
	}
	return open(records, data)
}

func encode(ctx context.Context, lexemes []Lexeme) (records, data []byte, err error) {
	records = []byte{lexemesFormat}
	var lines []byte
	for _, l := range lexemes {
		record := l.record()
		if strings.Count(record, "\t") != 5 || strings.Contains(record, "\n") || l.Kind == 0 {
			return nil, nil, fmt.Errorf("the lexeme %q has no kind, or holds a tab or a newline", l.Lemma)
		}
		lines = binary.BigEndian.AppendUint32(lines, uint32(len(records)))
		records = append(append(records, record...), '\n')
	}
	results, err := inflectAll(ctx, lexemes)
	if err != nil {
		return nil, nil, err
	}
	stems, endings, tables, err := link(results)
	if err != nil {
		return nil, nil, err
	}
	data = append(slices.Clone(Edition()), 0, 0, 0, 0)
	for _, section := range [][]byte{lines, stems, endings} {
		data = binary.LittleEndian.AppendUint32(data, uint32(len(section)))
	}
	data = slices.Concat(data, lines, stems, endings, tables)
	binary.LittleEndian.PutUint32(data[editionSize:], checksum(records, data[editionSize+4:]))
	return records, data, nil
}

// A job inflects some lexemes.
type job func(*factorer)

// A result is the pieces of a job, and the factorer that has their tables.
type result struct {
	batch
	by *factorer
}

// inflectAll returns the result of each job.
func inflectAll(ctx context.Context, lexemes []Lexeme) ([]result, error) {
	jobs, err := verbJobs(ctx, lexemes)
	if err != nil {
		return nil, err
	}
	const size = 1000
	for first := 0; first < len(lexemes); first += size {
		jobs = append(jobs, func(f *factorer) {
			for i := first; i < min(first+size, len(lexemes)); i++ {
				f.addNominal(uint32(i), lexemes[i])
			}
		})
	}
	results := make([]result, len(jobs))
	var next atomic.Int64
	var workers errgroup.Group
	for range min(runtime.GOMAXPROCS(0), len(jobs)) {
		workers.Go(func() error {
			f := newFactorer()
			for i := int(next.Add(1)) - 1; i < len(jobs) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				jobs[i](f)
				results[i] = result{f.take(), f}
			}
			return ctx.Err()
		})
	}
	return results, workers.Wait()
}

// A linker lays out the tables, and numbers their endings, in the order of their first use,
// whichever core made them.
type linker struct {
	stems, endings trie.Builder
	tables         []byte
	offsets        map[endingTable]uint32
	numbers        map[string]uint32 // of the endings
}

// link empties the results into the sections of the index.
func link(results []result) (stems, endings, tables []byte, err error) {
	l := linker{offsets: map[endingTable]uint32{}, numbers: map[string]uint32{}}
	var count, size int
	for _, r := range results {
		count, size = count+len(r.pieces), size+len(r.stems)
	}
	l.stems.Grow(count, size+count*pairSize)
	offsets := map[*factorer][]uint32{} // one more than the offset of each of a factorer's tables
	for i, r := range results {
		if offsets[r.by] == nil {
			offsets[r.by] = make([]uint32, len(r.by.tables))
		}
		known := offsets[r.by]
		for _, p := range r.pieces {
			if known[p.table] == 0 {
				known[p.table] = 1 + l.offsetOf(r.by.tables[p.table])
			}
			var use [pairSize]byte
			binary.BigEndian.PutUint64(use[:], uint64(p.lexeme)<<32|uint64(known[p.table]-1))
			l.stems.Add(r.stems.at(p.stem), use[:])
		}
		results[i] = result{}
	}
	if stems, err = l.stems.Append(make([]byte, 0, 2*pairSize*count)); err != nil {
		return nil, nil, nil, err
	}
	endings, err = l.endings.Append(nil)
	return stems, endings, l.tables, err
}

func (l *linker) offsetOf(table endingTable) uint32 {
	offset, ok := l.offsets[table]
	if ok {
		return offset
	}
	var pairs []uint64
	for ending, code := range table.all() {
		number, ok := l.numbers[ending]
		if !ok {
			number = uint32(len(l.numbers))
			l.numbers[ending] = number
			l.endings.Add(ending, binary.BigEndian.AppendUint32(nil, number))
		}
		pairs = append(pairs, uint64(number)<<32|uint64(code))
	}
	slices.Sort(pairs)
	pairs, offset = slices.Compact(pairs), uint32(len(l.tables))
	l.offsets[table], l.tables = offset, binary.BigEndian.AppendUint32(l.tables, uint32(len(pairs)))
	for _, pair := range pairs {
		l.tables = binary.BigEndian.AppendUint64(l.tables, pair)
	}
	return offset
}
