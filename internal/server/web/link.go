package web

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
)

// A link is an address within the workbench. Its methods return changed copies.
type link struct {
	path  string
	query url.Values
}

// With sets parameters, given as names and values in turn. An empty value removes its parameter,
// and a []string gives it several. Sanskrit is written in IAST.
func (l link) With(pairs ...any) link {
	query := make(url.Values, len(l.query)+len(pairs)/2)
	maps.Copy(query, l.query)
	for i := 0; i+1 < len(pairs); i += 2 {
		name := fmt.Sprint(pairs[i])
		values, several := pairs[i+1].([]string)
		if !several {
			values = []string{fmt.Sprint(pairs[i+1])}
		}
		if query[name] = values; len(values) == 0 || !several && values[0] == "" {
			delete(query, name)
		}
	}
	return link{l.path, query}
}

// Add gives a parameter one more value.
func (l link) Add(name, value string) link {
	return l.With(name, append(slices.Clone(l.query[name]), value))
}

// At returns the same parameters at another path.
func (l link) At(path string) link { return link{path, l.query} }

// Path returns the address without its parameters.
func (l link) Path() string { return l.path }

// Fields returns the parameters, for a form to carry in hidden fields.
func (l link) Fields() url.Values { return l.query }

func (l link) String() string {
	if len(l.query) == 0 {
		return l.path
	}
	return l.path + "?" + l.query.Encode()
}
