package script

import (
	"io"
	"sync"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	jsonv1 "github.com/go-json-experiment/json/v1"
)

// WriteJSON writes v and a newline as encoding/json would, but with every [Text] in a scheme, and
// with nil slices and maps as empty ones. An empty indent gives one line.
func WriteJSON(w io.Writer, v any, scheme Scheme, indent string) error {
	options := jsonOptions[scheme]()
	if indent != "" {
		options = json.JoinOptions(options, jsontext.WithIndent(indent))
	}
	if err := json.MarshalWrite(w, v, options); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

// jsonOptions are kept for each scheme, since they remember what they have learnt of each type.
var jsonOptions = func() (all [Other + 1]func() json.Options) {
	for scheme := range Other + 1 {
		all[scheme] = sync.OnceValue(func() json.Options { return newJSONOptions(scheme) })
	}
	return all
}()

func newJSONOptions(scheme Scheme) json.Options {
	return json.JoinOptions(
		jsonv1.DefaultOptionsV1(),
		json.FormatNilSliceAsNull(false),
		json.FormatNilMapAsNull(false),
		jsontext.EscapeForHTML(false),
		json.WithMarshalers(json.MarshalToFunc(func(e *jsontext.Encoder, t Text) error {
			return e.WriteToken(jsontext.String(t.In(scheme)))
		})),
	)
}
