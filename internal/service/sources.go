package service

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/formats/importer"
	"nirukta/internal/service/access"
)

// What a source is. Package importer describes these.
type (
	Kind   = importer.Kind
	Source = importer.Source
	Count  = importer.Count
)

// The kinds of source.
const (
	Dictionary   = importer.Dictionary
	Cognates     = importer.Cognates
	Corpus       = importer.Corpus
	Treebank     = importer.Treebank
	Constituency = importer.Constituency
)

// An editedKind is a sort of source that lives in the edits space.
type editedKind struct {
	list   func(v *view) ([]Source, error)
	remove func(ctx context.Context, s *Service, name string) error
}

// Sources lists every source by name.
func (s *Service) Sources(context.Context) ([]Source, error) {
	v := s.view()
	defer v.close()
	return v.allSources()
}

// Source describes the source called name.
func (s *Service) Source(_ context.Context, name string) (Source, error) {
	v := s.view()
	defer v.close()
	src, err := v.describe(name)
	if err != nil && name == BuiltinSource {
		return builtinDescription(), nil
	}
	return src, err
}

func (v *view) allSources() ([]Source, error) {
	all := make([]Source, 0, len(v.sources))
	for _, src := range v.sources {
		all = append(all, src.Source)
	}
	for _, kind := range editedKinds() {
		edited, err := kind.list(v)
		if err != nil {
			return nil, err
		}
		all = append(all, edited...)
	}
	slices.SortStableFunc(all, func(a, b Source) int { return strings.Compare(a.Name, b.Name) })
	return all, nil
}

// describe finds a source, imported or made by edits.
func (v *view) describe(name string) (Source, error) {
	src, missing := v.source(name)
	if missing == nil {
		return src.Source, nil
	}
	edited, _, err := v.editedSource(name)
	if errors.Is(err, ErrNotFound) {
		return Source{}, missing
	}
	return edited, err
}

func (v *view) editedSource(name string) (Source, editedKind, error) {
	name = norm.NFC.String(name)
	for _, kind := range editedKinds() {
		edited, err := kind.list(v)
		if err != nil {
			return Source{}, kind, err
		}
		if i := slices.IndexFunc(edited, func(s Source) bool { return s.Name == name }); i >= 0 {
			return edited[i], kind, nil
		}
	}
	return Source{}, editedKind{}, ErrNotFound
}

// Remove takes a source out of the store and returns what it was. Edits made to an imported source
// are kept, and apply again if it is imported again. An editor removes an import, and an annotator
// their own treebank.
func (s *Service) Remove(ctx context.Context, name string) (Source, error) {
	v := s.view()
	info, err := v.describe(name)
	_, kind, notEdited := v.editedSource(name)
	v.close() // first, so that the space can be given back at once
	if notEdited == nil {
		return info, kind.remove(ctx, s, info.Name)
	}
	if _, denied := access.Editor(ctx, ""); denied != nil || err != nil {
		return info, cmp.Or(denied, err)
	}
	return info, s.store.Remove(info.Name)
}

// cleanName checks a name that a user gave to a source, and returns it as it is stored.
func cleanName(name string) (string, error) { return importer.CleanName(name, BuiltinSource) }
