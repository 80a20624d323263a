package service

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/proofread"
	"nirukta/internal/lexicon/publish"
)

func dictionaryFormat() format {
	return format{
		name:   "dictionary",
		detect: func(file ingest.File) bool { return dictfile.Detect(file.Head) },
		alone:  true,
		start:  func(b *build) formatReader { return formatReader{read: b.readDictionary} },
	}
}

func (b *build) readDictionary(ctx context.Context, file ingest.File) error {
	r := dictfile.NewReader(file.Name, file, b.from)
	if err := b.importLexicon(ctx, file.Name, graph.Options{Style: r.Front.Style}, r.Read); err != nil {
		return err
	}
	b.info.Title, b.info.Credit = r.Front.Title, cmp.Or(b.info.Credit, r.Front.Credit)
	if r.Front.Style != lexicon.OwnStyle {
		return nil // the loose ends of a printed dictionary are not its importer's to mend
	}
	findings, err := proofread.Read(ctx, graph.Open(b.data))
	for _, f := range findings {
		if f.Kind == proofread.Unbound {
			b.warn(textio.Problem{File: file.Name, Line: r.LineOf(f.Number), Message: f.Message})
		}
	}
	return err
}

func dictionaryExport(name, extension string, write func(context.Context, io.Writer, publish.Dictionary) error) exportFormat {
	return exportFormat{
		ExportFormat: ExportFormat{name, extension},
		accepts:      func(src Source) bool { return src.Is(Dictionary) },
		write: func(ctx context.Context, _ *Service, v *view, req ExportRequest, w io.Writer) error {
			src, d, err := v.dictionary(req.Name)
			if err != nil {
				return err
			}
			info, err := d.Info()
			if err != nil {
				return err
			}
			front := publish.Front{Title: cmp.Or(src.Title, src.Name), Credit: src.Credit, Style: info.Style}
			if src.Licence != "" {
				front.Credit = strings.TrimPrefix(front.Credit+"; "+src.Licence, "; ")
			}
			entries := &binder{Graph: d.Graph}
			err = write(ctx, w, publish.Dictionary{Front: front, Entries: entries, Scheme: req.To})
			return errors.Join(err, entries.err)
		},
	}
}

// dictionary returns the one dictionary with a name, and its source.
func (v *view) dictionary(name string) (*source, dictionary, error) {
	if name == "" {
		return nil, dictionary{}, errors.New("name a dictionary; `nirukta sources` lists them")
	}
	all, err := v.dictionaries(name)
	if err != nil {
		return nil, dictionary{}, err
	}
	src, err := v.source(name)
	return src, all[0], err
}

// A binder binds references for a printer, and keeps the first failure to read the store.
type binder struct {
	*graph.Graph
	known map[lexicon.Ref]lexicon.Key
	err   error
}

func (b *binder) Bind(ref lexicon.Ref) (lexicon.Key, bool) {
	key, ok := b.known[ref]
	if !ok {
		n, err := b.Graph.Bind(ref)
		if b.err = cmp.Or(b.err, err); n != nil {
			key = n.Key
		}
		if b.known == nil {
			b.known = map[lexicon.Ref]lexicon.Key{}
		}
		b.known[ref] = key
	}
	return key, key != ""
}
