package cologne

import (
	"context"

	"nirukta/ingest"
	"nirukta/internal/formats/importer"
	"nirukta/internal/formats/starter"
	"nirukta/internal/lexicon/graph"
)

// Format returns the format as import knows it.
func Format() importer.Format {
	detect := func(file ingest.File) bool { return Detect(file.Head) }
	return importer.Format{Name: "cologne", Detect: detect, Alone: true, Start: importer.EachFile(readFile)}
}

func readFile(ctx context.Context, b *importer.Build, file ingest.File) error {
	r, err := NewReader(file.Name, file, b.Warn)
	if err != nil {
		return err
	}
	b.Count("records", 0) // so that it is listed first
	options := graph.Options{Style: r.Style(), Infer: r.Derives(), Guide: starter.LexiconGraph}
	if err := b.AddEntries(ctx, file.Name, options, r.Each); err != nil {
		return err
	}
	counts := r.Counts()
	b.Count("records", counts.Records)
	b.SkipRecords(counts.Skipped)
	if counts.EmptyCitations > 0 {
		b.Count("citations", counts.EmptyCitations)
		b.Count("empty citations", counts.EmptyCitations)
	}
	if counts.UnknownMarks > 0 {
		b.Count("marks not understood", counts.UnknownMarks)
	}
	b.Info.Credit = "Cologne Digital Sanskrit Dictionaries"
	return nil
}
