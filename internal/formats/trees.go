package formats

import (
	"cmp"
	"context"
	"io"
	"regexp"

	"nirukta/ingest"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// gillonFormat stores each record with its dependency tree, so that both can be searched.
func gillonFormat() importer.Format {
	add := func(b *importer.Build, file string, record *treebank.Record) error {
		s, err := record.Dependencies(treebank.ConvertOptions{})
		if err != nil {
			return err
		}
		return b.AddSentence(file, s, record.String())
	}
	return treeFormat(treebank.Gillon, treebank.NewGillonReader, add)
}

func hyderabadFormat() importer.Format {
	add := func(b *importer.Build, file string, s *treebank.Sentence) error { return b.AddSentence(file, s, "") }
	return treeFormat(treebank.Hyderabad, treebank.NewHyderabadReader, add)
}

func treeFormat[T any](name treebank.Format, open func(io.Reader, treebank.ReadOptions) *treebank.Reader[T],
	add func(b *importer.Build, file string, tree *T) error,
) importer.Format {
	read := func(ctx context.Context, b *importer.Build, file ingest.File) error {
		b.From = script.Auto // these readers give IAST, whatever the script of the file
		trees := open(file, treeio.Options(file.Name, b.Request.From, b.Warn))
		for trees.Scan() {
			if err := cmp.Or(ctx.Err(), add(b, file.Name, trees.Value())); err != nil {
				return err
			}
		}
		b.SkipRecords(trees.Skipped())
		return trees.Err()
	}
	detect := func(file ingest.File) bool {
		return treebank.Detect(file.Head) == name && (name != treebank.Gillon || isBracketed(file.Head))
	}
	return importer.Format{Name: string(name), Detect: detect, Start: importer.EachFile(read)}
}

// gillonRecord is a field that only Gillon's files have.
var gillonRecord = regexp.MustCompile(`(?m)^\s*((Example|Source) ?\{|Parse\s*(\[|$))`)

// isBracketed tells trees from a text with a remark such as [NOTE by the typist]: in trees, brackets
// hold most of the file, or brackets lie inside each other.
func isBracketed(head []byte) bool {
	depth, inside := 0, 0
	for _, c := range head {
		switch {
		case c == '[' && depth > 0:
			return true
		case c == '[':
			depth++
		case c == ']':
			depth = 0
		}
		inside += depth
	}
	return 2*inside > len(head) || gillonRecord.Match(head)
}
