package service

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"time"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/store"
)

// An Input is a file, folder or archive to import. It is the only way that an import reads anything.
type Input struct {
	// Name is a path that Files opens, or else what messages call Reader.
	Name   string
	Files  ingest.Opener
	Reader io.Reader // used when Files is nil
	Size   int64     // of Reader, if known
}

// An ImportRequest says what to import and how.
type ImportRequest struct {
	Inputs []Input
	// As is the name of the one source that all inputs make. Without it each input makes a source
	// named after it, and so does each dictionary found inside one.
	As string
	// Format is the name of the format of every file, when it is not to be detected.
	Format string
	From   script.Scheme // the script of the Sanskrit, where the format does not fix it
	// Title, Credit and Licence replace what the reader finds.
	Title, Credit, Licence string
	// Progress, if set, is called often, never by two goroutines at once.
	Progress func(Progress)
}

// Progress says how far an import has come.
type Progress struct {
	Stage  string `json:"stage"` // "reading", or a later step such as "indexing"
	File   string `json:"file"`
	Format string `json:"format"` // of the file that was begun last
	Done   int64  `json:"done"`   // bytes of the input that is being read
	Total  int64  `json:"total"`  // 0 when unknown
}

// MaxProblems is how many warnings, and how many skipped files, a summary lists.
const MaxProblems = 100

// An ImportSummary says what was read, and what was skipped and why.
type ImportSummary struct {
	Sources        []Source         `json:"sources"`
	Replaced       []string         `json:"replaced"` // the names that were in the store before
	Files          int              `json:"files"`
	SkippedFiles   []textio.Problem `json:"skippedFiles"`
	SkippedCount   int              `json:"skippedFileCount"`
	SkippedRecords int              `json:"skippedRecords"` // each has a warning
	Warnings       []textio.Problem `json:"warnings"`
	WarningCount   int              `json:"warningCount"`
	Seconds        float64          `json:"seconds"`
}

// ImportFormats names the formats that Import reads.
func ImportFormats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// Import reads the inputs into sources, each in place of any of the same name. It changes all or
// nothing. The summary is also returned with an error, and then tells what was found until then.
func (s *Service) Import(ctx context.Context, req ImportRequest) (ImportSummary, error) {
	begun := time.Now()
	run, err := s.newImport(req)
	if err != nil {
		return ImportSummary{}, err
	}
	err = s.store.Import(ctx, func(batch *store.Batch) error {
		if err := run.fill(ctx, batch); err != nil {
			return err
		}
		run.stage("saving")
		return run.checkNames()
	})
	if err != nil {
		run.summary.Sources, run.summary.Replaced = nil, nil
	}
	run.summary.Seconds = time.Since(begun).Seconds()
	return run.summary, err
}

// An importRun is one call of Import.
type importRun struct {
	service *Service
	request ImportRequest
	formats []format
	batch   *store.Batch
	// preset is what is known of the source beforehand.
	preset Source

	mu       sync.Mutex // for the fields below, which readers reach from any goroutine
	summary  ImportSummary
	progress Progress
}

func (s *Service) newImport(req ImportRequest) (*importRun, error) {
	run := &importRun{service: s, request: req, formats: formats()}
	if len(req.Inputs) == 0 {
		return nil, errors.New("there is nothing to import: name a file, a folder or an archive")
	}
	if req.Format != "" {
		run.formats = slices.DeleteFunc(run.formats, func(f format) bool { return f.name != req.Format })
		if len(run.formats) == 0 {
			return nil, fmt.Errorf("%q is not a format; the formats are %s", req.Format, strings.Join(ImportFormats(), ", "))
		}
	}
	var err error
	if req.As != "" {
		run.request.As, err = cleanName(req.As)
	}
	return run, err
}

func (r *importRun) fill(ctx context.Context, batch *store.Batch) error {
	r.batch = batch
	if r.request.As != "" {
		return r.importGroup(ctx, r.request.As, r.request.Inputs)
	}
	for _, in := range r.request.Inputs {
		if err := r.importGroup(ctx, nameFor(in.Name), []Input{in}); err != nil {
			return err
		}
	}
	return nil
}

// importGroup makes the source called name from inputs, and others from what must stand alone.
func (r *importRun) importGroup(ctx context.Context, name string, inputs []Input) error {
	shared := r.newBuild(name)
	defer shared.stop()
	for _, in := range inputs {
		before := r.summary.Files
		if err := r.importInput(ctx, shared, in); err != nil {
			return err
		}
		if r.summary.Files == before {
			return fmt.Errorf("%s: no file in it has a format that can be imported (%s)", in.Name, strings.Join(ImportFormats(), ", "))
		}
	}
	return shared.finish(ctx)
}

func (r *importRun) importInput(ctx context.Context, shared *build, in Input) error {
	var texts looseTexts
	defer texts.close()
	annotated, plain := false, textFormat()
	visitor := ingest.Visitor{Skip: r.skipFile, File: func(file ingest.File) error {
		f, err := r.formatOf(file)
		switch {
		case f == nil:
			return err
		case f.name == plain.name && !file.Listed && r.request.Format == "":
			return texts.hold(file)
		}
		annotated = annotated || !f.alone || r.request.As != ""
		return r.importFile(ctx, shared, *f, file)
	}}
	if r.request.Progress != nil {
		visitor.Progress = func(done, total int64) {
			r.report(func(p *Progress) { p.Stage, p.Done, p.Total = "reading", done, total })
		}
	}
	if err := ingest.Walk(ctx, in.opener(), in.Name, visitor); err != nil {
		return err
	}
	for _, text := range texts.files {
		if annotated {
			r.skipFile(text.name, "plain text beside annotated files; import it by its name, or with --input-format text")
			continue
		}
		r.report(func(p *Progress) { p.Done, p.Total = text.start, texts.size })
		if err := r.importFile(ctx, shared, plain, texts.open(text)); err != nil {
			return err
		}
	}
	return nil
}

// formatOf returns the format of a file, or nil for one that is skipped.
func (r *importRun) formatOf(file ingest.File) (*format, error) {
	if what := companion(file.Name); what != "" && !file.Listed {
		r.skipFile(file.Name, what)
		return nil, nil
	}
	i := slices.IndexFunc(r.formats, func(f format) bool { return f.detect(file) || r.request.Format != "" && file.Listed })
	switch {
	case i >= 0:
		return &r.formats[i], nil
	case file.Listed:
		return nil, unknownFormat(file)
	}
	r.skipFile(file.Name, "not in a format that can be imported")
	return nil, nil
}

func (r *importRun) importFile(ctx context.Context, shared *build, f format, file ingest.File) error {
	r.report(func(p *Progress) { p.Stage, p.File, p.Format = "reading", file.Name, f.name })
	r.summary.Files++
	if !f.alone || file.Listed || r.request.As != "" {
		return shared.read(ctx, f, file)
	}
	own := r.newBuild(nameFor(file.Name))
	defer own.stop()
	if err := own.read(ctx, f, file); err != nil {
		return err
	}
	return own.finish(ctx)
}

// companion says what a file is that is published beside the data and only looks like it, or "".
func companion(name string) string {
	switch {
	case strings.HasSuffix(name, ".conllu_parsed"):
		return "the parser's twin of a .conllu chapter"
	case strings.HasSuffix(name, "-meta2.txt"):
		return "the description of a dictionary's markup"
	}
	return ""
}

// unknownFormat says why a file is not text, if it is not, and otherwise what formats there are.
func unknownFormat(file ingest.File) error {
	lines := textio.NewScanner(file.Name, io.LimitReader(file, 1<<20))
	for lines.Scan() && lines.Line() < 100 {
	}
	if err := lines.Err(); err != nil {
		return err
	}
	return fmt.Errorf("%s: the format is not recognised; if it is one of %s, name it with --input-format to see what is wrong",
		file.Name, strings.Join(ImportFormats(), ", "))
}

// checkNames notes the sources that will be replaced, and refuses to hide one made by edits.
func (r *importRun) checkNames() error {
	v := r.service.view()
	defer v.close()
	for _, src := range r.summary.Sources {
		old, err := v.describe(src.Name)
		switch {
		case errors.Is(err, ErrNotFound):
		case err != nil:
			return err
		case old.Editable:
			return fmt.Errorf("%q holds users' own edits, which an import never replaces; choose another name with --as", src.Name)
		default:
			r.summary.Replaced = append(r.summary.Replaced, src.Name)
		}
	}
	return nil
}

func (r *importRun) report(change func(*Progress)) {
	if r.request.Progress == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.progress)
	r.request.Progress(r.progress)
}

// stage reports a step that follows the reading.
func (r *importRun) stage(name string) { r.report(func(p *Progress) { p.Stage, p.File = name, "" }) }

// warn notes a fault that reading went on after.
func (r *importRun) warn(p textio.Problem) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.summary.WarningCount++; len(r.summary.Warnings) < MaxProblems {
		r.summary.Warnings = append(r.summary.Warnings, p)
	}
}

// skipRecords counts records that were lost, after a warning for each.
func (r *importRun) skipRecords(n int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.summary.SkippedRecords += n
}

func (r *importRun) skipFile(name, why string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.summary.SkippedCount++; len(r.summary.SkippedFiles) < MaxProblems {
		r.summary.SkippedFiles = append(r.summary.SkippedFiles, textio.Problem{File: name, Message: why})
	}
}

// nameFor names a source after a path: data/mw.txt.zst gives mw.
func nameFor(file string) string {
	name := path.Base(strings.ReplaceAll(file, `\`, "/"))
	for {
		ext := path.Ext(name)
		if len(ext) < 2 || len(ext) == len(name) || strings.ContainsAny(ext[1:2], "0123456789 ") {
			return name
		}
		name = strings.TrimSuffix(name, ext)
		if !slices.Contains([]string{".gz", ".zst", ".bz2", ".zip"}, strings.ToLower(ext)) {
			return name
		}
	}
}

func (in Input) opener() ingest.Opener {
	if in.Files != nil {
		return in.Files
	}
	return streamFile{in.Reader, in.Size}
}

// A streamFile presents a reader as a pipe that opens under any name.
type streamFile struct {
	io.Reader
	size int64
}

func (f streamFile) Open(string) (fs.File, error) { return f, nil }
func (f streamFile) Stat() (fs.FileInfo, error)   { return f, nil }
func (streamFile) Close() error                   { return nil }
func (streamFile) Name() string                   { return "" }
func (f streamFile) Size() int64                  { return f.size }
func (streamFile) Mode() fs.FileMode              { return fs.ModeNamedPipe }
func (streamFile) ModTime() time.Time             { return time.Time{} }
func (streamFile) IsDir() bool                    { return false }
func (streamFile) Sys() any                       { return nil }
