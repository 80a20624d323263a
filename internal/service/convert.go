package service

import (
	"context"
	"io"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/trees/conversion"
	"nirukta/internal/trees/treeio"
)

// The requests and results of conversion.
type (
	ConvertRequest = conversion.Request
	ConvertSummary = conversion.Summary
	Conversion     = conversion.Result
	ConvertedTree  = conversion.Tree
	ConvertedWord  = conversion.Word
)

func withConverter[T any](s *Service, f func(conversion.Converter) (T, error)) (T, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (T, error) {
		return f(conversion.Converter{Model: s.model, Lexicon: x})
	})
}

// Convert is [conversion.Converter.Convert].
func (s *Service) Convert(ctx context.Context, req ConvertRequest, f conversion.File) (ConvertSummary, error) {
	return withConverter(s, func(c conversion.Converter) (ConvertSummary, error) { return c.Convert(ctx, req, f) })
}

// ConvertText is [conversion.Converter.ConvertText].
func (s *Service) ConvertText(ctx context.Context, text string, req ConvertRequest) (*Conversion, error) {
	return withConverter(s, func(c conversion.Converter) (*Conversion, error) { return c.ConvertText(ctx, text, req) })
}

// ConvertTree is [conversion.Converter.ConvertTree].
func (s *Service) ConvertTree(ctx context.Context, text string, req ConvertRequest) (*ConvertedTree, error) {
	return withConverter(s, func(c conversion.Converter) (*ConvertedTree, error) {
		return c.ConvertTree(ctx, text, req)
	})
}

// treeExport writes the trees of the sources of a kind. A drawing shows the kind of tree that the
// source was made of.
func treeExport(kind Kind, name, extension string) exportFormat {
	write := func(ctx context.Context, s *Service, v *view, req ExportRequest, w io.Writer) error {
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
		warn := func(p textio.Problem) {
			if p.File, p.Line = src.Name, 0; req.Warn != nil {
				req.Warn(p)
			}
		}
		out := &treeio.Writer{Out: w, Format: name, To: req.To, Constituents: src.Is(Constituency), Warn: warn}
		return conversion.Converter{Model: s.model}.Export(ctx, c, out)
	}
	return exportFormat{ExportFormat{name, extension}, func(s Source) bool { return s.Is(kind) }, write}
}
