package service

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/lexicon/publish"
)

func dictionaryExport(name, extension string, write func(context.Context, io.Writer, publish.Dictionary) error,
) exportFormat {
	return exportFormat{
		ExportFormat: ExportFormat{name, extension},
		accepts:      func(src Source) bool { return src.Is(Dictionary) },
		write: func(ctx context.Context, _ *Service, v *view, req ExportRequest, w io.Writer) error {
			d, err := v.storedDictionary(req.Name)
			if err != nil {
				return err
			}
			src, srcErr := v.source(d.Name)
			info, err := d.Info()
			if err != nil || srcErr != nil {
				return cmp.Or(err, srcErr)
			}
			front := publish.Front{Title: cmp.Or(src.Title, src.Name), Credit: src.Credit, Style: info.Style}
			if src.Licence != "" {
				front.Credit = strings.TrimPrefix(front.Credit+"; "+src.Licence, "; ")
			}
			entries := &graph.Binder{Graph: d.Graph}
			err = write(ctx, w, publish.Dictionary{Front: front, Entries: entries, Scheme: req.To})
			return errors.Join(err, entries.Err)
		},
	}
}

// storedDictionary returns the dictionary with a name, which cannot be the built-in word list.
func (v *view) storedDictionary(name string) (*lookup.Dictionary, error) {
	x, err := v.lexicon()
	if err != nil {
		return nil, err
	}
	d, err := x.StoredDictionary(name)
	return d, err
}
