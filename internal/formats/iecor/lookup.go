package iecor

import (
	"nirukta/internal/base/kv"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

// AppendCognates adds to found the sets of a source that are those of an entry.
func AppendCognates(found []lookup.CognateSet, source string, data kv.Reader, l lookup.Located,
) ([]lookup.CognateSet, error) {
	e, err := l.Entry()
	if err != nil {
		return nil, err
	}
	sets, err := Find(data, e.Head)
	for _, set := range sets {
		fits, err := l.Means(e, set.Word, set.Meaning, set.Verb)
		if err != nil {
			return nil, err
		}
		if !fits {
			continue
		}
		next := lookup.CognateSet{Source: source, Meaning: set.Meaning, Doubtful: set.Doubtful}
		next.Cognates = append([]lexicon.Cognate{}, set.Cognates...)
		if set.Root.Form != "" {
			next.Root = &set.Root
		}
		found = append(found, next)
	}
	return found, err
}
