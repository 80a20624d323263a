package lookup

import (
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// MaxWordLength is the most bytes in a word that is looked up.
const MaxWordLength = 2000

// A wordQuery is a word as a user names it: √duh 2.
type wordQuery struct {
	typed    string
	readings []script.Reading
	homonym  int
	root     bool
}

func parseQuery(word string, from script.Scheme) (wordQuery, error) {
	if err := limit.Check("word length", len(word), MaxWordLength, "bytes"); err != nil {
		return wordQuery{}, err
	}
	var q wordQuery
	word, q.root = strings.CutPrefix(strings.TrimSpace(word), "√")
	if last := len(word) - 1; last > 0 && '1' <= word[last] && word[last] <= '9' {
		word, q.homonym = word[:last], int(word[last]-'0')
	}
	q.typed = strings.Trim(strings.ReplaceAll(word, "-", ""), " #")
	if q.typed != "" {
		q.readings = script.Readings(q.typed, from)
	}
	return q, nil
}

// admits reports whether a node agrees with the query's root sign and number.
func (q wordQuery) admits(n *graph.Node) bool {
	return (q.homonym == 0 || q.homonym == n.Homonym) && (!q.root || n.Kind == lexicon.Root)
}

// heads returns the lexemes that any reading of the query names, each once.
func (q wordQuery) heads(all []*Dictionary) ([]Located, error) {
	var found []Located
	for _, reading := range q.readings {
		for _, d := range all {
			named, err := d.named(reading.Text)
			if err != nil {
				return nil, err
			}
			for _, l := range named {
				if q.admits(l.Node) && !slices.ContainsFunc(found, l.is) {
					found = append(found, l)
				}
			}
		}
	}
	return found, nil
}

// named returns the entries with a spelling or, if there are none, with another dictionary's way of
// writing it.
func (d *Dictionary) named(spelling script.Text) ([]Located, error) {
	keys, err := d.Find(spelling)
	if err != nil {
		return nil, err
	}
	if len(keys) > 0 {
		return d.nodes(keys)
	}
	for _, other := range lexicon.Respellings(spelling) {
		more, err := d.Find(other)
		if err != nil {
			return nil, err
		}
		keys = append(keys, more...)
	}
	found, err := d.nodes(keys)
	return slices.DeleteFunc(found, func(l Located) bool { return l.Node.Kind == lexicon.Verb }), err
}
