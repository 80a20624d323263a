package importer

import (
	"errors"
	"fmt"
	"path"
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
	MachineParsed   bool `json:"machineParsed"`   // some of its trees are this program's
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

func (s Source) isEmpty() bool {
	counted := slices.ContainsFunc(s.Counts, func(c Count) bool { return c.Count > 0 })
	return s.Lexemes == 0 && s.Sentences == 0 && !counted
}

const maxNameLength = 100

// CleanName checks a name that a user gave to a source, and returns it as it is stored. The
// reserved name is that of the built-in word list.
func CleanName(name, reserved string) (string, error) {
	name = norm.NFC.String(strings.TrimSpace(name))
	switch {
	case strings.Trim(name, "./") == "":
		return "", errors.New("a source needs a name")
	case name == reserved:
		return "", fmt.Errorf("the name %q belongs to the built-in word list", name)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return "", fmt.Errorf("the name %q has a character that cannot be shown; choose another", name)
	}
	return name, limit.Check("the length of a source's name", utf8.RuneCountInString(name), maxNameLength, "characters")
}

// NameFor names a source after a path: data/mw.txt.zst gives mw.
func NameFor(file string) string {
	name := path.Base(strings.ReplaceAll(file, `\`, "/"))
	for {
		ext := path.Ext(name)
		if len(ext) < 2 || len(ext) == len(name) || strings.ContainsAny(ext[1:2], "0123456789 ") {
			return name
		}
		name = strings.TrimSuffix(name, ext)
		if !slices.Contains([]string{".gz", ".zst", ".bz2", ".zip"}, strings.ToLower(ext)) {
			return name
		}
	}
}
