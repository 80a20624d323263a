package script

import (
	"io"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"
)

// WriteJSON writes v and a newline as encoding/json would, but with every [Text] in a scheme, and
// with nil slices and maps as empty ones. An empty indent gives one line.
func WriteJSON(w io.Writer, v any, scheme Scheme, indent string) error {
	options := []json.Options{
		jsonv1.DefaultOptionsV1(),
		json.FormatNilSliceAsNull(false),
		json.FormatNilMapAsNull(false),
		jsontext.EscapeForHTML(false),
		json.WithMarshalers(json.MarshalToFunc(func(e *jsontext.Encoder, t Text) error {
			return e.WriteToken(jsontext.String(t.In(scheme)))
		})),
	}
	if indent != "" {
		options = append(options, jsontext.WithIndent(indent))
	}
	return json.MarshalEncode(jsontext.NewEncoder(w, options...), v, options...)
}
