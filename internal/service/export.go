package service

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
)

// An ExportRequest names a source and how to write it.
type ExportRequest struct {
	Name   string
	Format string        // empty for the source's default
	To     script.Scheme // for the formats that people read
	// Respell puts CoNLL-U into that script too. Otherwise it comes out as it was imported.
	Respell bool
	Warn    func(textio.Problem) // told of what a format cannot hold; may be nil
}

// An ExportFormat is a way to write a source.
type ExportFormat struct {
	Name      string `json:"name"`
	Extension string `json:"extension"` // with its dot; a format of many files is a ".zip"
}

type exportFormat struct {
	ExportFormat
	accepts func(Source) bool
	write   func(ctx context.Context, s *Service, v *view, req ExportRequest, w io.Writer) error
}

// ExportFormats lists the formats in which the source can be written, the default first.
func ExportFormats(s Source) []ExportFormat {
	var list []ExportFormat
	for _, f := range exportFormats() {
		if f.accepts(s) && !slices.Contains(list, f.ExportFormat) {
			list = append(list, f.ExportFormat)
		}
	}
	return list
}

// Export writes a source to w. It writes nothing if the source or the format is unknown.
func (s *Service) Export(ctx context.Context, req ExportRequest, w io.Writer) error {
	v := s.view()
	defer v.close()
	info, err := v.describe(req.Name)
	if err != nil {
		return err
	}
	req.Name = info.Name
	var names []string
	for _, f := range exportFormats() {
		if !f.accepts(info) {
			continue
		}
		if names = append(names, f.Name); req.Format == "" || req.Format == f.Name {
			buffered := bufio.NewWriterSize(w, 64<<10)
			if err := f.write(ctx, s, v, req, buffered); err != nil {
				return err
			}
			return buffered.Flush()
		}
	}
	if len(names) == 0 {
		return fmt.Errorf("the source %q has no format to be written in; `nirukta backup` copies the whole store", info.Name)
	}
	return fmt.Errorf("the source %q cannot be written as %q; its formats are %s", info.Name, req.Format, strings.Join(names, ", "))
}

// ExportFormatNames names the formats in which some kind of source can be written.
func ExportFormatNames() []string {
	var names []string
	for _, f := range exportFormats() {
		if !slices.Contains(names, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}
