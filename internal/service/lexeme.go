package service

import (
	"context"
	"iter"
	"sync"
	"sync/atomic"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/lexicon/overlay"
	"nirukta/internal/lexicon/wordlist"
	"nirukta/internal/reading/meaning"
	"nirukta/internal/reading/segment"
)

// BuiltinSource names the word list that stands in for a dictionary where none has a word.
const BuiltinSource = lookup.WordListName

func builtinDescription() Source {
	return Source{Name: BuiltinSource, Kinds: []Kind{Dictionary}, Starter: true, Licence: "CC BY 4.0",
		Title: wordlist.Title, Credit: wordlist.Credit}
}

// lexicon returns the dictionaries as edited. All reading of lexemes goes through here.
func (v *view) lexicon() (*lookup.Lexicon, error) {
	return cached(v.byEdits, "lexicon", func() (*lookup.Lexicon, error) {
		x := &lookup.Lexicon{
			ModelAnalyses: modelAnalyses, TrainingCount: meaning.BuiltinCount, WordList: wordList, InWordList: inWordList,
		}
		for _, src := range v.sourcesOf(Corpus) {
			x.Corpora = append(x.Corpora, lookup.Corpus{Index: src.index, MachineAnalysed: src.MachineAnalysed})
			if !src.Starter && !src.MachineAnalysed {
				x.CitedLexemes = (&view{state: v.state}).citedLexemes
			}
		}
		for _, src := range v.sourcesOf(Dictionary) {
			layer, err := v.amended(src)
			if err != nil {
				return nil, err
			}
			x.Dictionaries = append(x.Dictionaries, &lookup.Dictionary{
				Graph: graph.Open(layer.Space()), Name: src.Name, Starter: src.Starter, Layer: layer, ImportedForms: src.forms,
			})
		}
		return x, x.Arrange(v.edits)
	})
}

// amended returns a dictionary with the edits that this view sees.
func (v *view) amended(src *source) (*overlay.Layer, error) {
	return cached(v.byEdits, "amended\x00"+src.Name, func() (*overlay.Layer, error) {
		latest, _ := cached(&src.cache, "amended", func() (*atomic.Pointer[overlay.Layer], error) {
			p := new(atomic.Pointer[overlay.Layer])
			p.Store(overlay.NewLayer(src.data))
			return p, nil
		})
		start := latest.Load()
		layer, err := start.Advance(v.edits, src.Name)
		if err == nil && layer.Applied > start.Applied {
			latest.CompareAndSwap(start, layer)
		}
		return layer, err
	})
}

// forms returns the index of a dictionary's forms.
func (src *source) forms(ctx context.Context) (*forms.Index, error) {
	return cached(&src.cache, "forms", func() (*forms.Index, error) { return forms.Load(ctx, src.data) })
}

// ofModel holds what is made from the built-in model, and so is the same for every store.
var ofModel cache

// modelAnalyses returns the built-in model's readings of a form, likeliest first.
func modelAnalyses(form script.Text) (found []lookup.Analysis, err error) {
	model, err := builtinModel()
	if err != nil {
		return nil, err
	}
	for _, a := range model.Lookup(form) {
		found = lookup.AppendAnalysis(found, form, a.Lemma, a.Tag, a.Origin == segment.Attested)
	}
	return found, nil
}

var builtinModel = sync.OnceValues(segment.Builtin)

func wordList(ctx context.Context) (*lookup.Dictionary, error) {
	return cached(&ofModel, "word list", func() (*lookup.Dictionary, error) {
		model, err := builtinModel()
		if err != nil {
			return nil, err
		}
		g, err := wordlist.Build(ctx, modelLemmas(model))
		return &lookup.Dictionary{Graph: g, Name: BuiltinSource}, err
	})
}

func inWordList(lemma script.Text) bool {
	heads, _ := cached(&ofModel, "heads", func() (map[script.Text]bool, error) { // a model that fails has none
		model, err := builtinModel()
		if err != nil {
			return nil, err
		}
		return wordlist.Heads(modelLemmas(model)), nil
	})
	return heads[lemma.Canonical()]
}

func modelLemmas(model *segment.Model) iter.Seq[wordlist.Lemma] {
	return func(yield func(wordlist.Lemma) bool) {
		for l := range model.Lemmas() {
			if !yield(wordlist.Lemma{Text: l.Text, UPOS: l.UPOS, Count: l.Count}) {
				return
			}
		}
	}
}

// withLexicon returns what f makes of the dictionaries as they now stand.
func withLexicon[T any](s *Service, f func(x *lookup.Lexicon) (T, error)) (result T, err error) {
	v := s.view()
	defer v.close()
	x, err := v.lexicon()
	if err != nil {
		return result, err
	}
	return f(x)
}

// withEntry returns what f makes of the entry with an ID.
func withEntry[T any](ctx context.Context, s *Service, id lexicon.ID, f func(lookup.Located) (T, error)) (T, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (result T, err error) {
		l, err := x.Locate(ctx, id)
		if err != nil {
			return result, err
		}
		return f(l)
	})
}
