package service

import (
	"context"
	"slices"

	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/wordlist"
)

// BuiltinSource names the word list that stands in for a dictionary where none has a word: the
// commonest lemmas of the built-in model, with inferred ancestries. It is not in the store.
const BuiltinSource = "built-in"

// builtinLemmas is how many lemmas the list has. It is made at first need, in about a second.
const builtinLemmas = 20000

func builtinDescription() Source {
	return Source{Name: BuiltinSource, Kinds: []Kind{Dictionary}, Starter: true, Licence: "CC BY 4.0",
		Title: "Common words, with inferred and model-labelled ancestries", Credit: "Lemmas of the Digital Corpus of Sanskrit, by Oliver Hellwig and colleagues"}
}

// bare reports whether the store has no dictionary but the starter lexicon.
func (v *view) bare() bool {
	return !slices.ContainsFunc(v.sourcesOf(Dictionary), func(src *source) bool { return !src.Starter })
}

func (s *Service) builtinDictionary(ctx context.Context) (dictionary, error) {
	g, err := cached(&s.cache, "built-in word list", func() (*graph.Graph, error) {
		model, err := s.model()
		if err != nil {
			return nil, err
		}
		return wordlist.Build(ctx, func(yield func(wordlist.Lemma) bool) {
			n := 0
			for l := range model.Lemmas() {
				if n++; n > builtinLemmas || !yield(wordlist.Lemma{Text: l.Text, UPOS: l.UPOS, Count: l.Count}) {
					return
				}
			}
		})
	})
	return dictionary{g, BuiltinSource}, err
}

// dictionaries is [view.dictionaries], for a name that may be that of the built-in word list.
func (s *Service) dictionaries(ctx context.Context, v *view, name string) ([]dictionary, error) {
	all, err := v.dictionaries(name)
	if err != nil && name == BuiltinSource {
		d, err := s.builtinDictionary(ctx)
		return []dictionary{d}, err
	}
	return all, err
}
