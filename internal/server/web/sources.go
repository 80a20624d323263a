package web

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/formats/fetch"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

type sourcesPage struct {
	Sources []service.Source
	Public  []fetch.Source
	Formats []string
	Summary *service.ImportSummary
	Order   []string // of the dictionaries
}

// Loaded reports whether there is a source of a name.
func (p sourcesPage) Loaded(name string) bool {
	return slices.ContainsFunc(p.Sources, func(s service.Source) bool { return s.Name == name })
}

func (w *workbench) sources(r *request) (page, error) { return w.sourcesWith(r, nil) }

func (w *workbench) sourcesWith(r *request, summary *service.ImportSummary) (page, error) {
	sources, err := w.svc.Sources(r.ctx)
	order, orderErr := w.svc.DictionaryOrder(r.ctx)
	data := sourcesPage{sources, service.Fetchable(), service.ImportFormats(), summary, order}
	return page{"sources", "Sources", data}, cmp.Or(err, orderErr)
}

// upload returns the file of a form as a stream, and the fields that come before it. The file is
// only ever a reader: its name is for messages, and nothing is opened by it.
func (r *request) upload() (service.Input, url.Values, error) {
	const mostFields, longestField = 16, 4096
	fields := url.Values{}
	parts, err := r.http.MultipartReader()
	if err != nil {
		return service.Input{}, nil, fmt.Errorf("the form holds no file: %w", err)
	}
	for range mostFields {
		part, err := parts.NextPart()
		if err == io.EOF { //nolint:errorlint // a wrapped EOF is a form that was cut off
			break
		} else if err != nil {
			return service.Input{}, nil, fmt.Errorf("the upload cannot be read: %w", err)
		}
		if part.FileName() != "" {
			return service.Input{Name: part.FileName(), Reader: part, Size: max(r.http.ContentLength, 0)}, fields, nil
		}
		value, err := io.ReadAll(io.LimitReader(part, longestField))
		if err != nil {
			return service.Input{}, nil, fmt.Errorf("the upload cannot be read: %w", err)
		}
		fields.Set(part.FormName(), strings.TrimSpace(string(value)))
	}
	return service.Input{}, nil, errors.New("choose a file to upload")
}

// imports holds the progress of each running import, by a key that its browser made up. A browser
// reads no answer until it has sent the whole file, so it asks in requests of their own.
type imports struct{ sync.Map }

// importFile imports the form's file, or with the parameter "fetch" downloads the public source of
// that name. The two share a route because it is the one whose requests may take long.
func (w *workbench) importFile(r *request) (page, error) {
	job, name := r.Param("job"), r.Param("fetch")
	r.Here = r.Here.With("job", "", "fetch", "")
	defer w.imports.Delete(job)
	progress := func(p service.Progress) { w.imports.Store(job, p) }
	if name != "" {
		summary, err := w.svc.Fetch(r.ctx, service.FetchRequest{Name: name, Progress: progress})
		return w.imported(r, summary, err)
	}
	file, fields, err := r.upload()
	if err != nil {
		return page{}, err
	}
	from, err := script.ParseScheme(fields.Get("from"))
	if err != nil {
		return page{}, err
	}
	summary, err := w.svc.Import(r.ctx, service.ImportRequest{
		Inputs: []service.Input{file}, As: fields.Get("as"), Format: fields.Get("format"), From: from, Progress: progress,
	})
	return w.imported(r, summary, err)
}

func (w *workbench) imported(r *request, summary service.ImportSummary, err error) (page, error) {
	if err != nil {
		summary.Sources = nil
	}
	_, _ = io.Copy(io.Discard, r.http.Body) // so that the browser gets to read why it failed
	p, listErr := w.sourcesWith(r, &summary)
	return p, cmp.Or(err, listErr)
}

func (w *workbench) importProgress(r *request) (page, error) {
	progress, _ := w.imports.Load(r.Param("job"))
	if !r.IsEditor() {
		progress = nil
	}
	return r.json(progress)
}

func (w *workbench) export(r *request) (page, error) {
	source, err := w.svc.Source(r.ctx, r.Param("name"))
	if err != nil {
		return page{}, err
	}
	req, name := service.ExportRequest{Name: source.Name, Format: r.Param("format"), To: r.look.scheme}, source.Name
	formats := service.ExportFormats(source)
	if i := slices.IndexFunc(formats, func(f service.ExportFormat) bool { return f.Name == req.Format || req.Format == "" }); i >= 0 {
		name += formats[i].Extension
	}
	return r.download(name, func(out io.Writer) error { return w.svc.Export(r.ctx, req, out) })
}

func (w *workbench) removeSource(r *request) (page, error) {
	if _, err := w.svc.Remove(r.ctx, r.Field("name")); err != nil {
		return page{}, err
	}
	return r.redirect(r.Here)
}

func console(*request) (page, error) { return page{"console", "GraphQL console", nil}, nil }
