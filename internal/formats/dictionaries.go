package formats

import (
	"cmp"
	"context"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/iecor"
	"nirukta/internal/formats/importer"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/proofread"
)

func dictionaryFormat() importer.Format {
	detect := func(file ingest.File) bool { return dictfile.Detect(file.Head) }
	return importer.Format{Name: "dictionary", Detect: detect, Alone: true, Start: importer.EachFile(readDictionary)}
}

func readDictionary(ctx context.Context, b *importer.Build, file ingest.File) error {
	r := dictfile.NewReader(file.Name, file, b.From)
	if err := b.AddEntries(ctx, file.Name, graph.Options{Style: r.Front.Style}, r.Read); err != nil {
		return err
	}
	b.Info.Title, b.Info.Credit = r.Front.Title, cmp.Or(b.Info.Credit, r.Front.Credit)
	if r.Front.Style != lexicon.OwnStyle {
		return nil // the loose ends of a printed dictionary are not its importer's to mend
	}
	findings, err := proofread.Read(ctx, graph.Open(b.Data))
	for _, f := range findings {
		if f.Kind == proofread.Unbound {
			b.Warn(textio.Problem{File: file.Name, Line: r.LineOf(f.Number), Message: f.Message})
		}
	}
	return err
}

func cognatesFormat() importer.Format {
	start := func(b *importer.Build) importer.Reader {
		var r iecor.Reader
		return importer.Reader{
			Read:   func(ctx context.Context, file ingest.File) error { return r.Read(ctx, file.Name, file) },
			Finish: func(context.Context) error { return writeCognates(b, &r) },
		}
	}
	detect := func(file ingest.File) bool { return iecor.Detect(file.Head) }
	return importer.Format{Name: "iecor", Detect: detect, Start: start}
}

func writeCognates(b *importer.Build, r *iecor.Reader) error {
	sets, err := r.Sets(func(p textio.Problem) {
		b.Warn(p)
		b.SkipRecords(1)
	})
	if err != nil {
		return err
	}
	b.AddKind(importer.Cognates)
	b.Count("cognate sets", len(sets))
	b.Info.Credit, b.Info.Licence = "IE-CoR, by Heggarty, Anderson, Scarborough and others", "CC BY 4.0"
	return iecor.Write(b.Data, sets)
}
