package publish

import (
	"context"
	"io"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// JSONLines writes each entry as one line of JSON, with every field of [lexicon.Entry]. Its shape is
// the entry's own, so it needs no Printer.
func JSONLines(ctx context.Context, w io.Writer, d Dictionary) error {
	return d.Each(ctx, func(e *lexicon.Entry) error { return script.WriteJSON(w, e, d.Scheme, "") })
}
