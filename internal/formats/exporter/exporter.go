// Package exporter has the table of what a source can be written as. The writers themselves are in
// packages treeio, publish and dictfile.
package exporter

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/formats/importer"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/publish"
)

// A Format is a way to write a source.
type Format struct {
	Name      string `json:"name"`
	Extension string `json:"extension"` // with its dot; a format of many files is a ".zip"
}

// A Writer is a format for one kind of source.
type Writer struct {
	Format
	Kind importer.Kind
	// Dictionary writes a dictionary. It is nil for trees, which a treeio.Writer writes by Name.
	Dictionary func(context.Context, io.Writer, publish.Dictionary) error
}

// Two writers can share a name if they take different kinds. The first that takes a source is its default.
var writers = []Writer{
	{Format{"gillon", ".txt"}, importer.Constituency, nil},
	{Format{"conllu", ".conllu"}, importer.Corpus, nil},
	{Format{"gillon", ".txt"}, importer.Treebank, nil},
	{Format{"hyderabad", ".txt"}, importer.Treebank, nil},
	{Format{"penn", ".mrg"}, importer.Treebank, nil},
	{Format{"svg", ".svg"}, importer.Treebank, nil},
	{Format{"dot", ".dot"}, importer.Treebank, nil},
	{Format{"latex", ".tex"}, importer.Treebank, nil},
	{Format{"dictionary", ".txt"}, importer.Dictionary, dictfile.Write},
	{Format{"jsonl", ".jsonl"}, importer.Dictionary, publish.JSONLines},
	{Format{"tei", ".xml"}, importer.Dictionary, publish.TEI},
	{Format{"html", ".zip"}, importer.Dictionary, publish.Site},
	{Format{"latex", ".tex"}, importer.Dictionary, publish.LaTeX},
	{Format{"stardict", ".zip"}, importer.Dictionary, publish.StarDict},
}

// Formats lists the formats in which the source can be written, the default first.
func Formats(source importer.Source) []Format {
	var formats []Format
	for _, w := range writers {
		if source.Is(w.Kind) && !slices.Contains(formats, w.Format) {
			formats = append(formats, w.Format)
		}
	}
	return formats
}

// Names names the formats in which some kind of source can be written.
func Names() []string {
	var names []string
	for _, w := range writers {
		if !slices.Contains(names, w.Name) {
			names = append(names, w.Name)
		}
	}
	return names
}

// Choose returns the source's writer with a name, or its default if the name is empty.
func Choose(source importer.Source, name string) (Writer, error) {
	for _, w := range writers {
		if source.Is(w.Kind) && (name == "" || name == w.Name) {
			return w, nil
		}
	}
	var names []string
	for _, f := range Formats(source) {
		names = append(names, f.Name)
	}
	if len(names) == 0 {
		const advice = "`nirukta backup` copies the whole store"
		return Writer{}, fmt.Errorf("the source %q has no format to be written in; %s", source.Name, advice)
	}
	listed := strings.Join(names, ", ")
	return Writer{}, fmt.Errorf("the source %q cannot be written as %q; its formats are %s", source.Name, name, listed)
}
