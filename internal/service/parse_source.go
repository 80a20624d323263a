package service

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"nirukta/internal/trees/conversion"
)

// ParseSource gives trees to the sentences of an imported source that have none, and imports the result under a name,
// by default in the source's place. Like any import it changes all or nothing.
func (s *Service) ParseSource(ctx context.Context, name, as string, req ParseRequest) (ImportSummary, error) {
	return withParser(ctx, s, func(p conversion.Parser, v *view) (ImportSummary, error) {
		src, err := v.source(name)
		switch {
		case err != nil:
			return ImportSummary{}, err
		case src.Trees == src.Sentences:
			return ImportSummary{}, fmt.Errorf("%q has no sentence without a tree", src.Name)
		case cmp.Or(as, src.Name) == src.Name && (src.Starter || src.Is(Dictionary) || src.Is(Constituency)):
			return ImportSummary{}, fmt.Errorf("%q cannot be replaced: name a new source with --as", src.Name)
		}
		c, err := src.corpus()
		if err != nil {
			return ImportSummary{}, err
		}
		parsed, w := io.Pipe()
		done := make(chan struct{})
		go func() {
			defer close(done)
			w.CloseWithError(p.ParseCorpus(ctx, req, c, w))
		}()
		defer func() { <-done }() // the view must outlive the parser
		defer parsed.Close()
		return s.Import(ctx, ImportRequest{
			Inputs: []Input{{Name: src.Name, Reader: parsed}}, As: cmp.Or(as, src.Name),
			Format: "conllu", From: c.Scheme(),
			Title: src.Title, Credit: src.Credit, Licence: src.Licence,
			Amend: func(made *Source) {
				made.ModelLabelled, made.MachineAnalysed = src.ModelLabelled, src.MachineAnalysed
			},
		})
	})
}
