package resolvers

import (
	"context"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

func (r queryResolver) Locate(ctx context.Context, line string, from *script.Scheme, first *int) ([]service.Location, error) {
	return r.svc.Locate(ctx, line, value(from), min(max(value(first), 0), paging.MaxSize))
}

func (r mutationResolver) FetchSource(ctx context.Context, name string) (*service.ImportSummary, error) {
	return pointer(r.svc.Fetch(ctx, service.FetchRequest{Name: name}))
}
