package importer

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"time"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
)

// A Format is a kind of file that can be imported.
type Format struct {
	Name string
	// Detect looks at the file's name and beginning, and reads nothing.
	Detect func(file ingest.File) bool
	// Alone says that a file is a whole source, and shares it with no other file.
	Alone bool
	// Unannotated says that a file is skipped in a folder that also has annotated sentences. The
	// reader of such a format calls [Build.Begin] once it knows that a file has something to add.
	Unannotated bool
	// Start is called once for each source that has a file of the format.
	Start func(b *Build) Reader
}

// A Reader takes the files of one format and one source, in order.
type Reader struct {
	Read   func(ctx context.Context, file ingest.File) error
	Finish func(ctx context.Context) error // may be nil
}

// EachFile returns the Start of a format whose files are read each by itself.
func EachFile(read func(ctx context.Context, b *Build, file ingest.File) error) func(*Build) Reader {
	return func(b *Build) Reader {
		return Reader{Read: func(ctx context.Context, file ingest.File) error { return read(ctx, b, file) }}
	}
}

// A Build is one source being written. A reader calls [Build.AddSentence] or [Build.AddEntries], or
// writes to Data itself; it fills in Info, and reports faults with [Run.Warn].
type Build struct {
	*Run
	Info Source
	Data kv.ReadWriter
	// From is the script of the sentences that are added. It is the request's, unless a reader that
	// converts them sets another before the first.
	From script.Scheme

	readers   map[string]Reader // by the name of the format
	format    Format            // of the file that is being read
	file      string
	names     map[string]bool // that UniqueName has given
	first     string          // the name of the first file
	alone     bool
	sentences *sentenceBuild // nil until the first sentence
}

func (r *Run) newBuild(name string) *Build {
	b := &Build{Run: r, Info: r.Preset, From: r.Request.From, readers: map[string]Reader{}, names: map[string]bool{}}
	b.Info.Name = name
	return b
}

// AddKind notes that the source has content of a kind.
func (b *Build) AddKind(kind Kind) {
	if !b.Info.Is(kind) {
		b.Info.Kinds = append(b.Info.Kinds, kind)
	}
}

// Count adds n to the source's count of something, named in the plural.
func (b *Build) Count(name string, n int) {
	i := slices.IndexFunc(b.Info.Counts, func(c Count) bool { return c.Name == name })
	if i < 0 {
		i, b.Info.Counts = len(b.Info.Counts), append(b.Info.Counts, Count{Name: name})
	}
	b.Info.Counts[i].Count += n
}

// UniqueName returns the first of two names that the source has not used, or else the second with
// a number after it.
func (b *Build) UniqueName(first, second string) string {
	name := first
	for n := 0; b.names[name]; n++ {
		name = second
		if n > 0 {
			name += " copy" + strconv.Itoa(n+1)
		}
	}
	b.names[name] = true
	return name
}

// Begin starts the source, if the file that is being read is its first, and notes the file's format.
func (b *Build) Begin() (err error) {
	switch {
	case b.Data == nil:
		if b.Info.Name, err = CleanName(b.Info.Name, b.Reserved); err != nil {
			return fmt.Errorf("%s: %w; give one with --as", b.file, err)
		}
		if b.Data, err = b.batch.Source(b.Info.Name); err != nil {
			return fmt.Errorf("%s: %w; import them one at a time, with --as", b.file, err)
		}
		b.first, b.alone = b.file, b.format.Alone
	case b.alone || b.format.Alone:
		return fmt.Errorf("%s and %s cannot be one source, since a dictionary is a source by itself; leave out --as",
			b.first, b.file)
	}
	if !slices.Contains(b.Info.Formats, b.format.Name) {
		b.Info.Formats = append(b.Info.Formats, b.format.Name)
	}
	return nil
}

func (b *Build) read(ctx context.Context, f Format, file ingest.File) error {
	b.format, b.file = f, file.Name
	if !f.Unannotated {
		if err := b.Begin(); err != nil {
			return err
		}
	}
	if _, started := b.readers[f.Name]; !started {
		b.readers[f.Name] = f.Start(b)
	}
	return b.readers[f.Name].Read(ctx, file)
}

func (b *Build) finish(ctx context.Context) error {
	if b.Data == nil {
		return nil
	}
	for _, name := range b.Info.Formats {
		if reader := b.readers[name]; reader.Finish != nil {
			if err := reader.Finish(ctx); err != nil {
				return err
			}
		}
	}
	if err := b.finishSentences(ctx); err != nil {
		return err
	}
	info := &b.Info
	if info.isEmpty() {
		return b.nothingRead()
	}
	info.Title = cmp.Or(b.Request.Title, info.Title)
	info.Credit = cmp.Or(b.Request.Credit, info.Credit)
	info.Licence = cmp.Or(b.Request.Licence, info.Licence)
	info.Imported = time.Now().UTC().Truncate(time.Second)
	if b.Request.Amend != nil {
		b.Request.Amend(info)
	}
	encoded, err := json.Marshal(info)
	b.batch.Describe(info.Name, encoded)
	b.Summary.Sources = append(b.Summary.Sources, *info)
	return err
}

// nothingRead refuses an empty source, which would otherwise replace a good one of its name.
func (b *Build) nothingRead() error {
	if len(b.Summary.Warnings) > 0 {
		return fmt.Errorf("nothing in %s could be read; the first fault is %w", b.first, b.Summary.Warnings[0])
	}
	return fmt.Errorf("%s holds no entries and no sentences", b.first)
}
