package formats

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/document"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
)

// packedStarts begin the archives and compressed files that package ingest opens.
var packedStarts = []string{"PK\x03\x04", "\x1f\x8b", "\x28\xb5\x2f\xfd", "BZh91AY"}

// OpenText is for the commands that read a text and store nothing. For a plain text it returns a
// reader of all of it, having waited for no more than one read. For one with markup, or an archive,
// it returns the documents.
func OpenText(ctx context.Context, name string, r io.Reader, from script.Scheme) (io.Reader, []*document.Document,
	error) {
	buffered := bufio.NewReaderSize(r, 16<<10)
	_, _ = buffered.Peek(1) // a failure is met again by whoever reads on
	start, _ := buffered.Peek(buffered.Buffered())
	head, _ := io.ReadAll(textio.NewReader(bytes.NewReader(start)))
	file := ingest.File{Name: name, Start: start, Head: head}
	packed := slices.ContainsFunc(packedStarts, func(magic string) bool {
		return bytes.HasPrefix(start, []byte(magic))
	})
	if len(start) == 0 || !packed && document.Detect(file) == document.Plain && importer.Signature(start) == "" {
		return buffered, nil, nil
	}
	var docs []*document.Document
	in := importer.Input{Name: name, Reader: buffered}
	err := ingest.Walk(ctx, in.Opener(), name,
		ingest.Visitor{Skip: func(_, _ string) {}, File: func(file ingest.File) error {
			if what := importer.Identify(file); what != "" {
				return skipUnlessListed(file, fmt.Errorf("%s: it is %s", file.Name, what))
			}
			doc, err := document.Read(file.Name, file, document.Detect(file), from)
			if errors.Is(err, document.ErrNoSanskrit) {
				return skipUnlessListed(file, err)
			}
			docs = append(docs, doc)
			return err
		}})
	if err == nil && docs == nil {
		err = fmt.Errorf("%s: %w", name, document.ErrNoSanskrit)
	}
	return nil, docs, err
}

func skipUnlessListed(file ingest.File, err error) error {
	if file.Listed {
		return err
	}
	return nil
}
