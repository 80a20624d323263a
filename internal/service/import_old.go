package service

// This file keeps the callers of the import engine's former names compiling until they use package
// importer.

import (
	"context"
	"encoding/json"

	"nirukta/ingest"
	"nirukta/internal/base/kv"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/formats/importer"
	"nirukta/internal/grammar/script"
	"nirukta/store"
	"nirukta/treebank"
)

const dcsCredit, dcsLicence = formats.DCSCredit, formats.DCSLicence

// An Input is a file, folder or archive to import.
type Input importer.Input

func (in Input) opener() ingest.Opener { return importer.Input(in).Opener() }

// Opener returns what opens the input under its name.
func (in Input) Opener() ingest.Opener { return in.opener() }

// An ImportRequest is an [importer.Request].
type ImportRequest struct {
	Inputs                             []Input
	As, Format, Title, Credit, Licence string
	From                               script.Scheme
	DryRun                             bool
	Progress                           func(Progress)
}

func (r ImportRequest) lower() importer.Request {
	req := importer.Request{As: r.As, Format: r.Format, From: r.From, Title: r.Title, Credit: r.Credit,
		Licence: r.Licence, DryRun: r.DryRun, Progress: r.Progress}
	for _, in := range r.Inputs {
		req.Inputs = append(req.Inputs, importer.Input(in))
	}
	return req
}

// An ImportSummary is an [importer.Summary].
type ImportSummary struct {
	Sources  []Source `json:"sources"`
	Replaced []string `json:"replaced"`
	importer.Findings
}

func raiseSummary(s importer.Summary) ImportSummary {
	return ImportSummary{recode[[]Source](s.Sources), s.Replaced, s.Findings}
}

func recode[T any](from any) (to T) {
	data, _ := json.Marshal(from)
	_ = json.Unmarshal(data, &to)
	return to
}

func nameFor(file string) string { return importer.NameFor(file) }

type importRun struct {
	run     *importer.Run
	preset  Source
	summary ImportSummary
}

func (s *Service) newImport(req ImportRequest) (*importRun, error) {
	run, err := s.importer().Start(req.lower())
	return &importRun{run: run}, err
}

func (r *importRun) fill(ctx context.Context, batch *store.Batch) error {
	r.run.Preset = recode[importer.Source](r.preset)
	err := r.run.Fill(ctx, batch)
	r.summary = raiseSummary(r.run.Summary)
	return err
}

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
	info        Source
	data        kv.ReadWriter
	from        script.Scheme
	request     ImportRequest
	warn        func(textio.Problem)
	skipRecords func(int)
	stage       func(string)
	addKind     func(Kind)
	count       func(string, int)
	addSentence func(string, *treebank.Sentence, string) error
}

var looksLikeSanskrit = formats.LooksLikeSanskrit

func conlluFormat() format { return format{detect: formats.IsCoNLLU} }
