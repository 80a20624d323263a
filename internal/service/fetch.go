package service

import (
	"context"
	"os"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats/fetch"
	"nirukta/internal/service/access"
)

// A FetchRequest names a public source to download and import.
type FetchRequest struct {
	Name string // one of [Fetchable], or gretil:NAME
	// Progress, if set, is told of the download as the stage "downloading", and then of the import.
	Progress func(Progress)
}

// Fetchable lists the public sources.
func Fetchable() []fetch.Source { return fetch.Sources() }

// Download puts a public source's files under a store's directory, without opening the store.
func Download(ctx context.Context, dir, name string, options fetch.Options) (fetch.Download, error) {
	if _, err := access.Editor(ctx, ""); err != nil {
		return fetch.Download{}, err
	}
	src, err := fetch.Find(name)
	if err != nil {
		return fetch.Download{}, notFound("%v", err)
	}
	return src.Get(ctx, dir, options)
}

// Fetch downloads a public source and imports it, in place of any source of its name. The request
// cannot choose an address: a mirror is set in the program's environment.
func (s *Service) Fetch(ctx context.Context, req FetchRequest) (ImportSummary, error) {
	if s.readOnly {
		return ImportSummary{}, ErrReadOnly
	}
	dir, err := os.MkdirTemp("", "nirukta-fetch-*")
	if err != nil {
		return ImportSummary{}, err
	}
	defer os.RemoveAll(dir)
	var warnings []textio.Problem
	options := fetch.Options{Retries: fetch.DefaultRetries}
	options.Warn = func(message string) { warnings = append(warnings, textio.Problem{Message: message}) }
	if req.Progress != nil {
		options.Progress = func(file string, done, total int64) {
			req.Progress(Progress{Stage: "downloading", File: file, Done: done, Total: total})
		}
	}
	got, err := Download(ctx, dir, req.Name, options)
	if err != nil {
		return ImportSummary{}, err
	}
	request := ImportRequest{As: got.Name, Format: got.Format, Progress: req.Progress}
	request.Title, request.Credit, request.Licence = got.Title, got.Credit, got.Licence
	for _, path := range got.Paths {
		request.Inputs = append(request.Inputs, Input{Name: path, Files: got})
	}
	summary, err := s.Import(ctx, request)
	summary.Warnings, summary.WarningCount = append(warnings, summary.Warnings...), summary.WarningCount+len(warnings)
	return summary, err
}
