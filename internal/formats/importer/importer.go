// Package importer turns files, folders and archives into sources.
//
// A [Run] walks its inputs, gives each file to the first [Format] that detects it, and hands the
// format a [Build]: the source being written, with the means to add sentences or entries, to count
// and to warn. Package formats has the table of formats. It publishes
// nothing either: it fills a [Batch], which the store publishes whole or not at all.
//
// Files are streamed one at a time. Sentences are indexed on a second goroutine.
package importer

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/document"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// A Request says what to import and how.
type Request struct {
	Inputs []Input
	// As is the name of the one source that all inputs make. Without it each input makes a source
	// named after it, and so does each dictionary found inside one.
	As string
	// Format is the name of the format of every file, when it is not to be detected.
	Format string
	From   script.Scheme // the script of the Sanskrit, where the format does not fix it
	// Title, Credit and Licence replace what the reader finds.
	Title, Credit, Licence string
	// Amend, if set, may change the description of each source before it is stored.
	Amend func(*Source)
	// DryRun reads the inputs and stores nothing. Texts are not analysed.
	DryRun bool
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

// A Summary says what was read, and what was skipped and why.
type Summary struct {
	Sources  []Source `json:"sources"`
	Replaced []string `json:"replaced"` // the names that were in the store before
	Findings
}

// Findings are what a run met on its way.
type Findings struct {
	Files          int              `json:"files"`
	SkippedFiles   []textio.Problem `json:"skippedFiles"`
	SkippedCount   int              `json:"skippedFileCount"`
	SkippedRecords int              `json:"skippedRecords"` // each has a warning
	Warnings       []textio.Problem `json:"warnings"`
	WarningCount   int              `json:"warningCount"`
	Seconds        float64          `json:"seconds"`
	// Texts says of each running text what numbering was found, and what was set aside.
	Texts []document.Report `json:"texts"`
}

// A Batch is where sources are written until they are published together.
type Batch interface {
	Source(name string) (kv.ReadWriter, error)
	Describe(name string, info []byte)
}

// An Analyzer divides and tags sentences, and emits one analysis for each, in order.
type Analyzer func(ctx context.Context, sentences []script.Text, emit func(*treebank.Sentence) error) error

// An Importer is what all runs share.
type Importer struct {
	Formats  []Format
	Analyze  Analyzer
	Reserved string // a name that no source may have
}

// FormatNames lists the names of formats.
func FormatNames(formats []Format) []string {
	var names []string
	for _, f := range formats {
		names = append(names, f.Name)
	}
	return names
}

// A Run is one import.
type Run struct {
	Importer
	Request Request
	// Preset is what is known of each source beforehand.
	Preset Source
	// Summary is whole once Fill has returned, and after a failure tells what was found until then.
	Summary Summary

	candidates []Format // those that the request allows
	batch      Batch
	mu         sync.Mutex // for Summary and progress, which readers reach from any goroutine
	progress   Progress
}

// comesWith names the format that is still read in a folder when a request asks for another: the
// DCS's dictionary lies beside its chapters.
var comesWith = map[string]string{"conllu": "dcs-lookup"}

// Start checks a request, and returns the run that will carry it out.
func (im Importer) Start(req Request) (*Run, error) {
	run := &Run{Importer: im, Request: req, candidates: slices.Clone(im.Formats)}
	if len(req.Inputs) == 0 {
		return nil, errors.New("there is nothing to import: name a file, a folder or an archive")
	}
	if req.Format != "" {
		run.candidates = slices.DeleteFunc(run.candidates, func(f Format) bool {
			return f.Name != req.Format && f.Name != comesWith[req.Format]
		})
		if !slices.Contains(FormatNames(im.Formats), req.Format) {
			return nil, fmt.Errorf("%q is not a format; the formats are %s", req.Format, run.formatList())
		}
	}
	var err error
	if req.As != "" {
		run.Request.As, err = CleanName(req.As, im.Reserved)
	}
	return run, err
}

func (r *Run) formatList() string { return strings.Join(FormatNames(r.Formats), ", ") }

// Fill reads the inputs into batch.
func (r *Run) Fill(ctx context.Context, batch Batch) error {
	r.batch = batch
	if r.Request.As != "" {
		return r.importGroup(ctx, r.Request.As, r.Request.Inputs)
	}
	for _, in := range r.Request.Inputs {
		err := r.importGroup(ctx, NameFor(in.Name), []Input{in})
		if err != nil {
			return err
		}
	}
	return nil
}

// importGroup makes the source called name from inputs, and others from what must stand alone.
func (r *Run) importGroup(ctx context.Context, name string, inputs []Input) error {
	shared := r.newBuild(name)
	defer shared.stop()
	for _, in := range inputs {
		before := r.Summary.Files
		if err := r.importInput(ctx, shared, in); err != nil {
			return err
		}
		if r.Summary.Files == before {
			return fmt.Errorf("%s: no file in it has a format that can be imported (%s)", in.Name, r.formatList())
		}
	}
	return shared.finish(ctx)
}

func (r *Run) importInput(ctx context.Context, shared *Build, in Input) error {
	var texts looseTexts
	defer texts.close()
	annotated := false
	visitor := ingest.Visitor{Skip: r.SkipFile, File: func(file ingest.File) error {
		f, err := r.formatOf(file)
		switch {
		case f == nil:
			return err
		case f.Unannotated && !file.Listed && r.Request.Format == "":
			return texts.hold(file, *f)
		}
		annotated = annotated || !f.Alone || r.Request.As != ""
		return r.importFile(ctx, shared, *f, file)
	}}
	if r.Request.Progress != nil {
		visitor.Progress = func(done, total int64) {
			r.report(func(p *Progress) { p.Stage, p.Done, p.Total = "reading", done, total })
		}
	}
	if err := ingest.Walk(ctx, in.Opener(), in.Name, visitor); err != nil {
		return err
	}
	for _, text := range texts.files {
		if annotated {
			r.SkipFile(text.file.Name,
				"plain text beside annotated files; import it by its name, or with --input-format "+
					text.format.Name)
			continue
		}
		r.report(func(p *Progress) { p.Done, p.Total = text.start, texts.size })
		if err := r.importFile(ctx, shared, text.format, texts.open(text)); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) importFile(ctx context.Context, shared *Build, f Format, file ingest.File) error {
	r.report(func(p *Progress) { p.Stage, p.File, p.Format = "reading", file.Name, f.Name })
	r.Summary.Files++
	if !f.Alone || file.Listed || r.Request.As != "" {
		err := shared.read(ctx, f, file)
		if _, ok := errors.AsType[declined](err); ok && !file.Listed {
			r.Summary.Files--
			r.SkipFile(file.Name, strings.TrimPrefix(err.Error(), file.Name+": "))
			return nil
		}
		return err
	}
	own := r.newBuild(NameFor(file.Name))
	defer own.stop()
	if err := own.read(ctx, f, file); err != nil {
		return err
	}
	return own.finish(ctx)
}

func (r *Run) report(change func(*Progress)) {
	if r.Request.Progress == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.progress)
	r.Request.Progress(r.progress)
}

// Stage reports a step that follows the reading.
func (r *Run) Stage(name string) { r.report(func(p *Progress) { p.Stage, p.File = name, "" }) }

// Warn notes a fault that reading went on after.
func (r *Run) Warn(p textio.Problem) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Summary.WarningCount++
	if len(r.Summary.Warnings) < MaxProblems {
		r.Summary.Warnings = append(r.Summary.Warnings, p)
	}
}

// SkipRecords counts records that were lost, after a warning for each.
func (r *Run) SkipRecords(n int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Summary.SkippedRecords += n
}

// SkipFile notes a file that was passed over.
func (r *Run) SkipFile(name, why string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.Summary.SkippedCount++
	if len(r.Summary.SkippedFiles) < MaxProblems {
		r.Summary.SkippedFiles = append(r.Summary.SkippedFiles, textio.Problem{File: name, Message: why})
	}
}

// Scratch is the batch of a dry run: it keeps its sources in memory, and publishes nothing.
type Scratch struct{}

// Source returns an empty space.
func (Scratch) Source(string) (kv.ReadWriter, error) { return &kv.Memory{}, nil }

// Describe forgets the description.
func (Scratch) Describe(string, []byte) {}
