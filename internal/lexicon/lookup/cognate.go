package lookup

import (
	"slices"

	"nirukta/internal/grammar/script"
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

// Cognates returns the cognates that the entry itself gives, as one set or none.
func (l Located) Cognates() ([]CognateSet, error) {
	e, err := l.Entry()
	if err != nil || len(e.Cognates) == 0 {
		return []CognateSet{}, err
	}
	return []CognateSet{{Source: l.In.Name, Cognates: e.Cognates}}, nil
}

// Means reports whether an entry is the word that a list of cognates compares in some meaning: it is
// a root if that is a verb, and where it has homonyms, its definition has the meaning.
func (l Located) Means(e *lexicon.Entry, word script.Text, meaning string, isVerb bool) (bool, error) {
	sameSort := func(kind lexicon.Kind) bool {
		return kind == lexicon.Root && isVerb || kind == lexicon.Word && !isVerb
	}
	if !sameSort(e.Kind) {
		return false, nil
	}
	terms := e.Terms()
	if slices.ContainsFunc(lexicon.Terms(meaning), func(term string) bool { return slices.Contains(terms, term) }) {
		return true, nil
	}
	namesakes, err := l.In.named(e.Head)
	rival := func(other Located) bool { return !other.is(l) && sameSort(other.Node.Kind) }
	return e.Head.Canonical() == word.Canonical() && !slices.ContainsFunc(namesakes, rival), err
}
