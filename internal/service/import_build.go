package service

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
)

// A format is a kind of file that can be imported.
type format struct {
	name string
	// detect looks at the file's Name, Head and Listed, and reads nothing.
	detect func(file ingest.File) bool
	// alone says that a file is a whole source, and shares it with no other file.
	alone bool
	// start is called once for each source that has a file of the format.
	start func(b *build) formatReader
}

// A formatReader takes the files of one format and one source, in order.
type formatReader struct {
	read   func(ctx context.Context, file ingest.File) error
	finish func(ctx context.Context) error // may be nil
}

// A build is one source being written. Readers write to data, fill in info, and use the run's warn,
// skipRecords and stage. While the starter sources are built, the service has no store to view.
type build struct {
	*importRun
	info Source
	data kv.ReadWriter // nil until the first file
	from script.Scheme

	readers   []formatReader // beside info.Formats
	first     string         // the name of the first file
	alone     bool
	sentences *sentenceBuild // nil until the first sentence
}

func (r *importRun) newBuild(name string) *build {
	b := &build{importRun: r, info: r.preset, from: r.request.From}
	b.info.Name = name
	return b
}

// addKind notes that the source has content of a kind.
func (b *build) addKind(kind Kind) {
	if !b.info.Is(kind) {
		b.info.Kinds = append(b.info.Kinds, kind)
	}
}

// count adds n to the source's count of something, named in the plural.
func (b *build) count(name string, n int) {
	i := slices.IndexFunc(b.info.Counts, func(c Count) bool { return c.Name == name })
	if i < 0 {
		i, b.info.Counts = len(b.info.Counts), append(b.info.Counts, Count{Name: name})
	}
	b.info.Counts[i].Count += n
}

func (b *build) read(ctx context.Context, f format, file ingest.File) (err error) {
	switch {
	case b.data == nil:
		if b.info.Name, err = cleanName(b.info.Name); err != nil {
			return fmt.Errorf("%s: %w; give one with --as", file.Name, err)
		}
		if b.data, err = b.batch.Source(b.info.Name); err != nil {
			return fmt.Errorf("%s: %w; import them one at a time, with --as", file.Name, err)
		}
		b.first, b.alone = file.Name, f.alone
	case b.alone || f.alone:
		return fmt.Errorf("%s and %s cannot be one source, since a dictionary is a source by itself; leave out --as", b.first, file.Name)
	}
	i := slices.Index(b.info.Formats, f.name)
	if i < 0 {
		i, b.info.Formats = len(b.readers), append(b.info.Formats, f.name)
		b.readers = append(b.readers, f.start(b))
	}
	return b.readers[i].read(ctx, file)
}

func (b *build) finish(ctx context.Context) error {
	if b.data == nil {
		return nil
	}
	for _, reader := range b.readers {
		if reader.finish != nil {
			if err := reader.finish(ctx); err != nil {
				return err
			}
		}
	}
	if err := b.finishSentences(ctx); err != nil {
		return err
	}
	info := &b.info
	if info.Lexemes == 0 && info.Sentences == 0 && !slices.ContainsFunc(info.Counts, func(c Count) bool { return c.Count > 0 }) {
		return b.nothingRead()
	}
	info.Title = cmp.Or(b.request.Title, info.Title)
	info.Credit = cmp.Or(b.request.Credit, info.Credit)
	info.Licence = cmp.Or(b.request.Licence, info.Licence)
	info.Imported = time.Now().UTC().Truncate(time.Second)
	encoded, err := json.Marshal(info)
	b.batch.Describe(info.Name, encoded)
	b.summary.Sources = append(b.summary.Sources, *info)
	return err
}

// nothingRead refuses an empty source, which would otherwise replace a good one of its name.
func (b *build) nothingRead() error {
	if len(b.summary.Warnings) > 0 {
		return fmt.Errorf("nothing in %s could be read; the first fault is %w", b.first, b.summary.Warnings[0])
	}
	return fmt.Errorf("%s holds no entries and no sentences", b.first)
}
