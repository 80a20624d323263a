package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
)

func (r queryResolver) Parse(ctx context.Context, text string, from, to *script.Scheme, format *string,
	req service.ParseRequest,
) (*service.Conversion, error) {
	req.From, req.To, req.Format = value(from), value(to), value(format)
	return r.svc.ParseText(ctx, text, req)
}
