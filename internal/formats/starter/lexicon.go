package starter

import (
	"context"
	"errors"
	"io/fs"
	"runtime"
	"sync"
	"time"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/packed"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/citation"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
)

// LexiconName is what the core lexicon is called in the store.
const LexiconName = "starter-lexicon"

// LexiconCredit is the credit of the core lexicon.
const LexiconCredit = Credit + "; its words and their numbers follow the Digital Corpus of Sanskrit, " +
	"by Oliver Hellwig and colleagues (CC BY 4.0)"

// A CoreLexicon is the files of the folder lexicon as one dictionary, with its index of citations.
// It has no index of forms, since the segmenter's model has the forms of these words, and making
// them again would take seconds.
type CoreLexicon struct {
	Table   packed.Table
	Summary graph.Summary
}

// Lexicon returns the core lexicon. The first call takes a few tenths of a second.
var Lexicon = sync.OnceValues(buildLexicon)

const expectedEntries = 24_000

func buildLexicon() (*CoreLexicon, error) {
	var w packed.Writer
	builder := graph.NewBuilder(&w, graph.Options{Style: lexicon.OwnStyle, Expected: expectedEntries})
	citations := citation.NewIndex(lexicon.OwnStyle)
	err := readLexicon(func(e *lexicon.Entry) error {
		err := builder.Add(e) // which gives the entry its key
		citations.Add(e)
		return err
	})
	if err != nil {
		return nil, err
	}
	summary, err := builder.Finish(context.Background())
	if err := errors.Join(err, citations.Write(&w)); err != nil {
		return nil, err
	}
	return &CoreLexicon{w.Table(), summary}, nil
}

// LexiconGraph returns the core lexicon as it is built into the program, without any edits.
func LexiconGraph() (*graph.Graph, error) {
	l, err := Lexicon()
	if err != nil {
		return nil, err
	}
	return graph.Open(l.Table), nil
}

// StoreLexicon writes the core lexicon into a source's space, which [packed.Open] then reads, and
// returns the description of the source.
func StoreLexicon(w kv.Writer, src Source) (importer.Source, error) {
	l, err := Lexicon()
	if err != nil {
		return importer.Source{}, err
	}
	counts := []importer.Count{
		{Name: "citations", Count: l.Summary.Citations},
		{Name: "etymology edges", Count: l.Summary.Edges[lexicon.Stated]},
		{Name: "lexemes that reach a root", Count: l.Summary.Rooted[lexicon.Stated]},
	}
	return importer.Source{
		Name: src.Name, Title: src.Title, Kinds: []importer.Kind{importer.Dictionary}, Formats: []string{"dictionary"},
		Lexemes: l.Summary.Entries, Counts: counts, Credit: LexiconCredit, Starter: true, ModelLabelled: true,
		Imported: time.Now().UTC().Truncate(time.Second),
	}, w.Put([]byte(packed.Key), l.Table)
}

// readLexicon visits the entries in order. It reads a few files ahead on other cores, and no more, so
// that the collector has few entries to trace.
func readLexicon(visit func(*lexicon.Entry) error) error {
	type result struct {
		entries []*lexicon.Entry
		err     error
	}
	names, _ := fs.Glob(files, "lexicon/*.txt") // the pattern is sound, and the files are embedded
	results, started := make([]chan result, len(names)), 0
	for i := range names {
		for ; started < min(i+runtime.GOMAXPROCS(0), len(names)); started++ {
			name, done := names[started], make(chan result, 1)
			results[started] = done
			go func() {
				entries, err := readFile(name)
				done <- result{entries, err}
			}()
		}
		read := <-results[i]
		for k := 0; k < len(read.entries) && read.err == nil; k++ {
			read.err = visit(read.entries[k])
		}
		if read.err != nil {
			return read.err
		}
	}
	return nil
}

func readFile(name string) (entries []*lexicon.Entry, err error) {
	file, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	err = dictfile.NewReader(name, file, script.IAST).Read(context.Background(), func(e *lexicon.Entry) error {
		entries = append(entries, e)
		return nil
	})
	return entries, errors.Join(err, file.Close())
}
