package service

import (
	"context"

	"nirukta/internal/corpus"
	"nirukta/internal/corpus/concordance"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/lexicon/overlay"
)

// This file has the names by which other subjects reach packages lookup and concordance.

// Names from packages lookup and concordance.
const (
	AllDepths     = lookup.AllDepths
	MaxWordLength = lookup.MaxWordLength
	MaxContext    = concordance.MaxContext
	MatchHead     = lookup.MatchHead
	MatchForm     = lookup.MatchForm
	MatchNear     = lookup.MatchNear
)

// DrawAncestries is [lookup.DrawAncestries].
var DrawAncestries = lookup.DrawAncestries

var lemmaSpellings, sameLemma, checkWordLength = corpus.LemmaSpellings, corpus.SameLemma, lookup.CheckFormLength

// An Analysis is one reading of an inflected form.
type Analysis struct {
	lookup.Analysis
	tag morph.Tag
}

func newAnalysis(form, lemma script.Text, tag morph.Tag) Analysis {
	return Analysis{lookup.NewAnalysis(form, lemma, tag), tag}
}

func tagged(found []lookup.Analysis, err error) (all []Analysis, _ error) {
	for _, a := range found {
		all = append(all, Analysis{a, a.Tag})
	}
	return all, err
}

func (s *Service) builtinAnalyses(form script.Text) ([]Analysis, error) {
	return tagged(modelAnalyses(form))
}

func (src *source) attestations(column corpus.Column, spellings []script.Text) ([]corpus.Attestation, error) {
	return lookup.Corpus{Index: src.index, MachineAnalysed: src.MachineAnalysed}.Attestations(column, spellings)
}

type dictionary struct {
	*lookup.Dictionary
	name string
}

func (d dictionary) lexeme(n *graph.Node) Lexeme { return d.Lexeme(n) }

type located struct {
	dictionary
	node *graph.Node
}

func (l located) brief() Lexeme { return l.lexeme(l.node) }

func (v *view) layerOf(d dictionary) (*overlay.Layer, error) { return d.Layer, nil }

func (v *view) dictionary(name string) (*source, dictionary, error) {
	d, err := v.storedDictionary(name)
	if err != nil {
		return nil, dictionary{}, err
	}
	src, err := v.source(name)
	return src, dictionary{d, d.Name}, err
}

func (v *view) dictionaries(name string) (all []dictionary, err error) {
	if name != "" {
		_, d, err := v.dictionary(name)
		return []dictionary{d}, err
	}
	x, err := v.lexicon()
	if err != nil {
		return nil, err
	}
	for _, d := range x.Dictionaries {
		all = append(all, dictionary{d, d.Name})
	}
	return all, nil
}

func (s *Service) locate(ctx context.Context, v *view, id lexicon.ID) (located, error) {
	x, err := v.lexicon()
	if err != nil {
		return located{}, err
	}
	l, err := x.Locate(ctx, id)
	if err != nil {
		return located{}, err
	}
	return located{dictionary{l.In, l.In.Name}, l.Node}, nil
}

func withLexeme[T any](ctx context.Context, s *Service, id lexicon.ID, f func(*view, located) (T, error)) (r T, err error) {
	v := s.view()
	defer v.close()
	l, err := s.locate(ctx, v, id)
	if err != nil {
		return r, err
	}
	return f(v, l)
}

func (s *Service) storedLexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.Stored(ctx, word, from, source) })
}

func (v *view) lexemesNamed(lemma script.Text, tag morph.Tag) ([]lexicon.ID, error) {
	x, err := v.lexicon()
	if err != nil {
		return nil, err
	}
	return x.Named(lemma, tag)
}

func (v *view) gloss(lemma script.Text, isVerb bool) (string, error) {
	x, err := v.lexicon()
	if err != nil {
		return "", err
	}
	var tag morph.Tag
	if isVerb {
		tag.VerbForm = "Inf"
	}
	lexeme, _, err := x.Explain(lookup.Token{Lemma: lemma, Tag: tag})
	return lexeme.Gloss, err
}

// Gloss returns a few words for a corpus's lemma, or "" if no dictionary has it.
func (s *Service) Gloss(_ context.Context, lemma script.Text, isVerb bool) (string, error) {
	v := s.view()
	defer v.close()
	return v.gloss(lemma, isVerb)
}

func (v *view) editedForms(ctx context.Context, src *source, _ *overlay.Layer) (*forms.Index, error) {
	d, err := v.storedDictionary(src.Name)
	if err != nil {
		return nil, err
	}
	return d.EditedForms(ctx)
}

// AddCitation is [Service.EditLexeme] with [edit.AddCitation].
func (s *Service) AddCitation(ctx context.Context, id lexicon.ID, sense int, label string, c LexemeChange,
) (LexemeRevision, error) {
	return s.EditLexeme(ctx, id, edit.AddCitation(sense, label), c)
}

// DeleteLexeme is [Service.EditLexeme] with [edit.Delete].
func (s *Service) DeleteLexeme(ctx context.Context, id lexicon.ID, c LexemeChange) (LexemeRevision, error) {
	return s.EditLexeme(ctx, id, edit.Delete(), c)
}

func lexiconError(err error) error { return err }
