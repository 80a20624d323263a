package service

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// gillonFormat stores each record with its dependency tree, so that both can be searched.
func gillonFormat() format {
	return treeFormat(treebank.Gillon, treebank.NewGillonReader, func(b *build, file string, record *treebank.Record) error {
		s, err := record.Dependencies(treebank.ConvertOptions{})
		if err != nil {
			return err
		}
		return b.addSentence(file, s, record.String())
	})
}

func hyderabadFormat() format {
	return treeFormat(treebank.Hyderabad, treebank.NewHyderabadReader, func(b *build, file string, s *treebank.Sentence) error {
		return b.addSentence(file, s, "")
	})
}

func treeFormat[T any](name treebank.Format, open func(io.Reader, treebank.ReadOptions) *treebank.Reader[T],
	add func(b *build, file string, tree *T) error,
) format {
	start := func(b *build) formatReader {
		b.from = script.Auto // these readers give IAST, whatever the script of the file
		return formatReader{read: func(ctx context.Context, file ingest.File) error {
			trees := open(file, treeio.Options(file.Name, b.request.From, b.warn))
			for trees.Scan() {
				if err := cmp.Or(ctx.Err(), add(b, file.Name, trees.Value())); err != nil {
					return err
				}
			}
			b.skipRecords(trees.Skipped())
			return trees.Err()
		}}
	}
	return format{name: string(name), start: start, detect: func(file ingest.File) bool { return treebank.Detect(file.Head) == name }}
}

// treeExport writes the trees of the sources of a kind. A drawing shows the kind of tree that the
// source was made of.
func treeExport(kind Kind, name, extension string) exportFormat {
	write := func(ctx context.Context, _ *Service, v *view, req ExportRequest, w io.Writer) error {
		src, err := v.sentenceSource(ctx, req.Name)
		if err != nil {
			return err
		}
		c, err := src.corpus()
		if err != nil {
			return err
		}
		if name == "conllu" && !req.Respell {
			req.To = script.Auto
		}
		out := treeio.Writer{Out: w, Format: name, To: req.To, Constituents: src.Is(Constituency), Warn: func(p textio.Problem) {
			if p.File, p.Line = src.Name, 0; req.Warn != nil {
				req.Warn(p)
			}
		}}
		err = c.Each(ctx, func(_ int, s *treebank.Sentence, record string) error {
			t, err := exportedTree(s, record, c.Scheme(), &out)
			if err != nil {
				return err
			}
			return out.Write(t)
		})
		if out.Treeless > 0 && out.Written > 0 {
			out.Warn(textio.Problem{Message: fmt.Sprintf("left out for having no heads: %d of %d sentences", out.Treeless, c.Len())})
		}
		if err != nil {
			return err
		}
		return out.Close()
	}
	return exportFormat{ExportFormat{name, extension}, func(s Source) bool { return s.Is(kind) }, write}
}

// exportedTree prepares a stored sentence for a writer. CoNLL-U stays as it was imported unless a
// script is asked for.
func exportedTree(s *treebank.Sentence, record string, scheme script.Scheme, out *treeio.Writer) (t treeio.Tree, err error) {
	if t.Sentence = s; out.Format != "conllu" || out.To != script.Auto {
		t.Sentence = treeio.FromScript(s, scheme)
	}
	if record == "" || out.Format == "conllu" {
		return t, nil
	}
	if t.Record, err = treebank.ParseGillon(record); err == nil && out.Format == "hyderabad" {
		t.Sentence, err = t.Record.Dependencies(treebank.ConvertOptions{Labels: treebank.KarakaLabels})
	}
	return t, err
}
