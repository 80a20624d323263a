package starter

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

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
var Lexicon = sync.OnceValues(func() (*CoreLexicon, error) {
	entries, err := readLexicon()
	if err != nil {
		return nil, err
	}
	var w packed.Writer
	builder := graph.NewBuilder(&w, graph.Options{Style: lexicon.OwnStyle})
	citations := citation.NewIndex(lexicon.OwnStyle)
	for _, part := range entries {
		for _, e := range part {
			if err := builder.Add(e); err != nil {
				return nil, err
			}
			citations.Add(e)
		}
	}
	summary, err := builder.Finish(context.Background())
	if err := errors.Join(err, citations.Write(&w)); err != nil {
		return nil, err
	}
	return &CoreLexicon{w.Table(), summary}, nil
})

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

// readLexicon reads the files on every core, and returns the entries of each.
func readLexicon() (entries [][]*lexicon.Entry, err error) {
	names, _ := fs.Glob(files, "lexicon/*.txt") // the pattern is sound, and the files are embedded
	entries = make([][]*lexicon.Entry, len(names))
	var group errgroup.Group
	for i, name := range names {
		group.Go(func() error {
			text, _ := files.ReadFile(name)
			r := dictfile.NewReader(name, bytes.NewReader(text), script.IAST)
			return r.Read(context.Background(), func(e *lexicon.Entry) error {
				entries[i] = append(entries[i], e)
				return nil
			})
		})
	}
	err = group.Wait()
	return entries, err
}
