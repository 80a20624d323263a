package main

import (
	"context"
	"io"
	"strings"

	"nirukta/internal/base/textio"
	"nirukta/internal/formats"
	"nirukta/internal/formats/document"
	"nirukta/internal/grammar/script"
)

// sanskritLines returns the Sanskrit of a text in any format that import reads. With keepLines, each
// line of a plain text stays, even if it is English.
func (a *app) sanskritLines(ctx context.Context, name string, r io.Reader, keepLines bool) (*script.Lines, error) {
	plain, docs, err := formats.OpenText(ctx, name, r, a.from)
	if err != nil {
		return nil, err
	}
	if plain == nil {
		var text strings.Builder
		for _, doc := range docs {
			text.WriteString(doc.Sanskrit())
		}
		return script.NewLines(textio.NewScanner(name, strings.NewReader(text.String())), script.IAST, false,
			a.warn), nil
	}
	scheme, plain := a.peekScheme(plain)
	filter := document.NewFilter(name, plain, scheme)
	filter.KeepLines = keepLines
	a.warnOnce(filter, "such lines are not analysed")
	return script.NewLines(textio.NewScanner(name, filter), scheme, a.from == script.Auto, a.warn), nil
}

// warnOnce names the first line that a filter takes out, and says what becomes of those.
func (a *app) warnOnce(filter *document.Filter, consequence string) {
	filter.Left = func(first textio.Problem) {
		a.warnf("%v; %s", first, consequence)
		filter.Left = nil
	}
}
