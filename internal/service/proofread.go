package service

import (
	"context"
	"fmt"
	"slices"

	"nirukta/internal/base/paging"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/proofread"
)

// An EntryFinding is something in an entry for its editor to look at.
type EntryFinding struct {
	Kind    proofread.Kind `json:"kind"`
	Lexeme  lexicon.ID     `json:"lexeme"`
	Message string         `json:"message"`
}

// Proofread lists a dictionary's cycles, unbound references, stems without a gender and words that
// reach no root, in that order. An empty kind is all four.
func (s *Service) Proofread(ctx context.Context, source string, kind proofread.Kind, page paging.Request,
) (none paging.Page[EntryFinding], err error) {
	if kind != "" && !slices.Contains(proofread.Kinds(), kind) {
		return none, fmt.Errorf("%q is not a kind of finding: use one of %v", kind, proofread.Kinds())
	}
	v := s.view()
	defer v.close()
	findings, err := v.findings(ctx, source)
	if err != nil {
		return none, err
	}
	if kind != "" {
		findings = slices.DeleteFunc(slices.Clone(findings), func(f proofread.Finding) bool { return f.Kind != kind })
	}
	return mapPage(findings, page, func(f proofread.Finding) EntryFinding {
		return EntryFinding{f.Kind, lexicon.NewID(lexicon.SourceName(source), f.Entry.Key), f.Message}
	})
}

func (v *view) findings(ctx context.Context, source string) ([]proofread.Finding, error) {
	d, err := v.storedDictionary(source)
	if err != nil {
		return nil, err
	}
	read := func() ([]proofread.Finding, error) { return proofread.Read(ctx, d.Graph) }
	return cached(v.byEdits, "findings\x00"+d.Name, read)
}
