package service

import (
	"context"
	"slices"

	"nirukta/ingest"
	"nirukta/internal/base/textio"
	"nirukta/internal/formats/iecor"
	"nirukta/internal/lexicon"
)

// A CognateSet is what one source relates to a lexeme in other languages.
type CognateSet struct {
	Source string `json:"source"`
	// Meaning is the sense in which the words are compared, when the source says.
	Meaning string `json:"meaning,omitempty"`
	// Root is the reconstructed root, when the source gives one.
	Root     *lexicon.Cognate  `json:"root,omitempty"`
	Doubtful bool              `json:"doubtful,omitempty"`
	Cognates []lexicon.Cognate `json:"cognates"`
}

// Cognates returns the cognates that a lexeme's own entry gives, and then those of IE-CoR.
func (s *Service) Cognates(ctx context.Context, id lexicon.ID) ([]CognateSet, error) {
	return withLexeme(ctx, s, id, func(v *view, l located) ([]CognateSet, error) {
		e, err := l.Entry(l.node.Key)
		if err != nil {
			return nil, err
		}
		found := []CognateSet{}
		if len(e.Cognates) > 0 {
			found = append(found, CognateSet{Source: l.name, Cognates: e.Cognates})
		}
		for _, src := range v.sourcesOf(Cognates) {
			sets, err := iecor.Find(src.data, e.Head)
			if err != nil {
				return nil, err
			}
			for _, set := range sets {
				if fits, err := l.means(e, set); err != nil {
					return nil, err
				} else if fits {
					found = append(found, cognateSet(src.Name, set))
				}
			}
		}
		return found, nil
	})
}

func cognateSet(source string, set iecor.Set) CognateSet {
	found := CognateSet{Source: source, Meaning: set.Meaning, Doubtful: set.Doubtful, Cognates: append([]lexicon.Cognate{}, set.Cognates...)}
	if set.Root.Form != "" {
		found.Root = &set.Root
	}
	return found
}

// means reports whether an entry is the word of a cognate set: it is a verb if that is, and where it
// has homonyms, its definition has the set's meaning.
func (l located) means(e *lexicon.Entry, set iecor.Set) (bool, error) {
	sameSort := func(kind lexicon.Kind) bool {
		return kind == lexicon.Root && set.Verb || kind == lexicon.Word && !set.Verb
	}
	if !sameSort(e.Kind) {
		return false, nil
	}
	terms := e.Terms()
	if slices.ContainsFunc(lexicon.Terms(set.Meaning), func(term string) bool { return slices.Contains(terms, term) }) {
		return true, nil
	}
	namesakes, err := l.named(e.Head)
	return e.Head.Canonical() == set.Word.Canonical() && !slices.ContainsFunc(namesakes, func(other located) bool {
		return !other.is(l) && sameSort(other.node.Kind)
	}), err
}

func cognatesFormat() format {
	start := func(b *build) formatReader {
		var r iecor.Reader
		return formatReader{
			read:   func(ctx context.Context, file ingest.File) error { return r.Read(ctx, file.Name, file) },
			finish: func(context.Context) error { return b.writeCognates(&r) },
		}
	}
	return format{name: "iecor", detect: func(file ingest.File) bool { return iecor.Detect(file.Head) }, start: start}
}

func (b *build) writeCognates(r *iecor.Reader) error {
	sets, err := r.Sets(func(p textio.Problem) {
		b.warn(p)
		b.skipRecords(1)
	})
	if err != nil {
		return err
	}
	b.addKind(Cognates)
	b.count("cognate sets", len(sets))
	b.info.Credit, b.info.Licence = "IE-CoR, by Heggarty, Anderson, Scarborough and others", "CC BY 4.0"
	return iecor.Write(b.data, sets)
}

func checkCognates(_ context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Cognates) {
		if err := iecor.Check(src.data); err != nil {
			c.faults(src.Name)(err.Error())
		}
	}
	return nil
}
