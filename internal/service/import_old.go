package service

// This file keeps the callers of the import engine's former names compiling until they use package
// importer.

import (
	"context"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

type format struct {
	name   string
	detect func(file ingest.File) bool
	alone  bool
	start  func(b *build) formatReader
}

type formatReader struct {
	read   func(ctx context.Context, file ingest.File) error
	finish func(ctx context.Context) error
}

type build struct {
	from        script.Scheme
	request     ImportRequest
	warn        func(textio.Problem)
	skipRecords func(int)
	stage       func(string)
	addKind     func(Kind)
	count       func(string, int)
	addSentence func(string, *treebank.Sentence, string) error
}
