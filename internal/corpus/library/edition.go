package library

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/treebank"
)

const editionsKey = "le"

// An Edition is one imported text: a file that holds a work, or a commentary on it.
type Edition struct {
	// Name is that of its file. It can stand for the title in a reference, to ask for this edition.
	Name    string `json:"name"`
	Author  string `json:"author"`
	Credit  string `json:"credit"`
	Licence string `json:"licence"`
	// Counted says that the text has no numbers, and its verses were counted at import.
	Counted bool `json:"counted"`
}

// Headers returns the comments that describe the edition, to go before its first sentence.
func (e Edition) Headers() (comments []string) {
	numbering := ""
	if e.Counted {
		numbering = "counted"
	}
	for _, field := range [][2]string{
		{"edition", e.Name}, {"author", e.Author}, {"credit", e.Credit}, {"licence", e.Licence}, {"numbering",
			numbering},
	} {
		if field[1] != "" {
			comments = append(comments, "## "+field[0]+": "+strings.Join(strings.Fields(field[1]), " "))
		}
	}
	return comments
}

// editionOf reads what [Edition.Headers] wrote, and returns nil if s has none.
func editionOf(s *treebank.Sentence) *Edition {
	field := func(name string) string { return strings.Clone(Header(s, name)) }
	if field("edition") == "" {
		return nil
	}
	return &Edition{field("edition"), field("author"), field("credit"), field("licence"),
		field("numbering") == "counted"}
}

// readEditions returns a source's editions by the abbreviation that their chapters' labels begin with.
func readEditions(r kv.Reader) (editions map[string]*Edition, err error) {
	record, err := r.Get([]byte(editionsKey))
	if errors.Is(err, kv.ErrNotFound) {
		return nil, nil
	}
	if err == nil {
		err = json.Unmarshal(record, &editions)
	}
	if err != nil {
		return nil, fmt.Errorf("its editions: %w", err)
	}
	return editions, nil
}
