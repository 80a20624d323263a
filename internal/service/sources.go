package service

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/limit"
)

// A Kind is a sort of content. One source can have several.
type Kind string

// The kinds of source.
const (
	Dictionary   Kind = "dictionary"
	Cognates     Kind = "cognates"
	Corpus       Kind = "corpus"       // any sentences
	Treebank     Kind = "treebank"     // some of them have dependency trees
	Constituency Kind = "constituency" // some of them have constituency trees
)

// A Source describes a dictionary, corpus or treebank. It is stored as JSON with the import.
type Source struct {
	Name    string   `json:"name"`
	Kinds   []Kind   `json:"kinds"`
	Formats []string `json:"formats"` // that it was read from

	Lexemes   int     `json:"lexemes"`
	Sentences int     `json:"sentences"`
	Words     int     `json:"words"`
	Trees     int     `json:"trees"`
	Works     int     `json:"works"`
	Counts    []Count `json:"counts"` // whatever else its reader counted

	Title   string `json:"title"`
	Credit  string `json:"credit"`
	Licence string `json:"licence"`

	Starter         bool `json:"starter"`         // built into the program
	ModelLabelled   bool `json:"modelLabelled"`   // its labels were written by a language model
	MachineAnalysed bool `json:"machineAnalysed"` // segmented and tagged by this program
	Editable        bool `json:"editable"`        // made by edits, not by an import

	Imported time.Time `json:"imported"`
}

// A Count is how many there are of something, named in the plural: "citations".
type Count struct {
	Name  string `json:"name"`
	Count int    `json:"count"`
}

// Is reports whether the source has content of a kind.
func (s Source) Is(kind Kind) bool { return slices.Contains(s.Kinds, kind) }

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
// are kept, and apply again if it is imported again.
func (s *Service) Remove(ctx context.Context, name string) (Source, error) {
	v := s.view()
	info, err := v.describe(name)
	_, kind, notEdited := v.editedSource(name)
	_, notImported := v.source(name)
	v.close() // first, so that the space can be given back at once
	switch {
	case err != nil:
		return info, err
	case notImported == nil:
		return info, s.store.Remove(info.Name)
	case notEdited != nil:
		return info, notEdited
	}
	return info, kind.remove(ctx, s, info.Name)
}

const maxNameLength = 100

// cleanName checks a name that a user gave to a source, and returns it as it is stored.
func cleanName(name string) (string, error) {
	name = norm.NFC.String(strings.TrimSpace(name))
	switch {
	case strings.Trim(name, "./") == "":
		return "", errors.New("a source needs a name")
	case name == BuiltinSource:
		return "", fmt.Errorf("the name %q belongs to the built-in word list", name)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return "", fmt.Errorf("the name %q has a character that cannot be shown; choose another", name)
	}
	return name, limit.Check("the length of a source's name", utf8.RuneCountInString(name), maxNameLength, "characters")
}
