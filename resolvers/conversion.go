package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/treebank"
)

func (r queryResolver) Convert(ctx context.Context, tree string, from *script.Scheme, options treebank.ConvertOptions) (*service.ConvertedTree, error) {
	return r.svc.ConvertTree(ctx, tree, service.ConvertRequest{ConvertOptions: options, From: value(from)})
}

func (r queryResolver) ConvertText(ctx context.Context, text string, from, to *script.Scheme, format *string, options treebank.ConvertOptions) (*service.Conversion, error) {
	return r.svc.ConvertText(ctx, text, service.ConvertRequest{
		ConvertOptions: options, From: value(from), To: value(to), Format: value(format),
	})
}

func (dependencyTreeResolver) SVG(_ context.Context, t *service.ConvertedTree, scheme *script.Scheme) (string, error) {
	return t.DependencySVG(value(scheme)), nil
}

func (dependencyTreeResolver) ConstituencySVG(_ context.Context, t *service.ConvertedTree, scheme *script.Scheme) (string, error) {
	return t.ConstituencySVG(value(scheme)), nil
}
