package service

import (
	"bufio"
	"context"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats/exporter"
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
type ExportFormat exporter.Format

type exportFormat struct {
	ExportFormat
	accepts func(Source) bool
	write   func(ctx context.Context, s *Service, v *view, req ExportRequest, w io.Writer) error
}

// ExportFormats lists the formats in which the source can be written, the default first.
func ExportFormats(s Source) (list []ExportFormat) {
	for _, f := range exporter.Formats(s) {
		list = append(list, ExportFormat(f))
	}
	return list
}

// ExportFormatNames names the formats in which some kind of source can be written.
func ExportFormatNames() []string { return exporter.Names() }

// Export writes a source to w. It writes nothing if the source or the format is unknown.
func (s *Service) Export(ctx context.Context, req ExportRequest, w io.Writer) error {
	v := s.view()
	defer v.close()
	info, err := v.describe(req.Name)
	if err != nil {
		return err
	}
	req.Name = info.Name
	chosen, err := exporter.Choose(info, req.Format)
	if err != nil {
		return err
	}
	f := treeExport(chosen.Kind, chosen.Name, chosen.Extension)
	if chosen.Dictionary != nil {
		f = dictionaryExport(chosen.Name, chosen.Extension, chosen.Dictionary)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := f.write(ctx, s, v, req, buffered); err != nil {
		return err
	}
	return buffered.Flush()
}
