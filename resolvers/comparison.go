package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
	"nirukta/resolvers/internal/model"
	"nirukta/treebank"
)

func (r queryResolver) Compare(ctx context.Context, a, b string, others []string, options *treebank.ConvertOptions) (*service.Comparison, error) {
	names := append([]string{a, b}, others...)
	return r.svc.Compare(ctx, service.CompareRequest{Treebanks: service.Stored(names...), Convert: options})
}

func (comparisonResolver) Differences(_ context.Context, c *service.Comparison, kind *string, first *int, after *string) (*model.DifferenceConnection, error) {
	return pointer(c.DifferencePage(agreement.Kind(value(kind)), page(first, after)))
}

func (differenceResolver) SVG(_ context.Context, d *agreement.Difference, scheme *script.Scheme) (string, error) {
	return d.SVG(value(scheme)), nil
}
