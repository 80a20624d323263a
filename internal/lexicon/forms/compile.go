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
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
)

// revision counts the changes of code, here or in the grammar, that change the stored forms. Changes
// to the grammar's tables are noticed without it.
const revision = 2

var edition = sync.OnceValue(func() []byte {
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
		lines = binary.LittleEndian.AppendUint32(lines, uint32(len(records)))
		records = append(append(records, record...), '\n')
	}
	results, err := inflectAll(ctx, lexemes)
	if err != nil {
		return nil, nil, err
	}
	stems, endings, tables := link(results)
	data = append(slices.Clone(edition()), 0, 0, 0, 0)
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

// gather empties the results into one list of stems, each with its lexeme and the place of its table
// in tables. Those are in the order of their first use, whichever core made them.
func gather(results []result) (stems keys, items []keyed, tables []endingTable) {
	var count, size int
	for _, r := range results {
		count, size = count+len(r.pieces), size+len(r.stems)
	}
	stems, items = make(keys, 0, size), make([]keyed, 0, count)
	numbers := map[endingTable]uint32{}
	renumbered := map[*factorer][]uint32{} // one more than the place in tables
	for i, r := range results {
		if renumbered[r.by] == nil {
			renumbered[r.by] = make([]uint32, len(r.by.tables))
		}
		known := renumbered[r.by]
		for _, p := range r.pieces {
			if known[p.table] == 0 {
				table := r.by.tables[p.table]
				if numbers[table] == 0 {
					tables = append(tables, table)
					numbers[table] = uint32(len(tables))
				}
				known[p.table] = numbers[table]
			}
			items = append(items, keyed{key: uint32(len(stems)) + p.stem, pair: pair{p.lexeme, known[p.table] - 1}})
		}
		stems, results[i] = append(stems, r.stems...), result{}
	}
	return stems, items, tables
}

// link numbers the tables and endings of the results, and lays out the sections of the index.
func link(results []result) (stems, endings trie, tables []byte) {
	texts, items, distinct := gather(results)
	endings = endingTrie(distinct)
	offsets := make([]uint32, len(distinct))
	for i, table := range distinct {
		var list []pair
		for ending, code := range table.all() {
			node, _ := endings.find(ending)
			list = append(list, pair{node, code})
		}
		slices.SortFunc(list, comparePairs)
		offsets[i], tables = uint32(len(tables)), appendPairs(tables, slices.Compact(list))
	}
	for i := range items {
		items[i].pair[1] = offsets[items[i].pair[1]]
	}
	return newTrie(texts, items, true), endings, tables
}

func endingTrie(tables []endingTable) trie {
	var texts keys
	var items []keyed
	seen := map[string]bool{}
	for _, table := range tables {
		for ending := range table.all() {
			if !seen[ending] {
				seen[ending], items = true, append(items, keyed{key: texts.add(ending)})
			}
		}
	}
	return newTrie(texts, items, false)
}
