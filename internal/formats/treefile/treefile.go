// Package treefile imports the trees that package treeio reads from Penn brackets and from the
// tables of Saṃsādhanī's e-readers.
package treefile

import (
	"context"
	"path"

	"nirukta/ingest"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// Penn returns the format of the Penn Treebank's brackets.
func Penn() importer.Format { return format(treeio.Penn) }

// EReader returns the format of the e-readers' tables, of which a folder makes one treebank.
func EReader() importer.Format { return format(treeio.EReader) }

func format(name treebank.Format) importer.Format {
	start := func(b *importer.Build) importer.Reader {
		r := reader{Build: b, format: name, ids: map[string]bool{}}
		return importer.Reader{Read: r.read}
	}
	detect := func(file ingest.File) bool { return treeio.Detect(file.Head) == name }
	return importer.Format{Name: string(name), Detect: detect, Start: start}
}

type reader struct {
	*importer.Build
	format treebank.Format
	ids    map[string]bool // of the sentences so far
}

func (r reader) read(ctx context.Context, file ingest.File) error {
	r.From = script.Auto // the readers give IAST, whatever the script of the file
	trees, err := treeio.NewReaderOf(r.format, file.Name, file, r.Request.From, r.Warn)
	if err != nil {
		return err
	}
	err = trees.Each(ctx, treebank.ConvertOptions{}, func(t treeio.Tree) error {
		if t.Record != nil {
			return r.AddSentence(file.Name, t.Sentence, t.Record.String())
		}
		t.Sentence.SetMeta("sent_id", r.freeID(file.Name))
		return r.AddSentence(file.Name, t.Sentence, "")
	})
	r.SkipRecords(trees.Skipped)
	return err
}

// freeID returns the shortest name of a file that no earlier sentence has as its id.
func (r reader) freeID(file string) string {
	for _, id := range []string{treeio.SentenceID(file), path.Base(file)} {
		if !r.ids[id] {
			r.ids[id] = true
			return id
		}
	}
	return file
}
