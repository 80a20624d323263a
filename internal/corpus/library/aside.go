package library

import (
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// An Aside is something that an edition has beside a line, and that is not analysed. It is stored as
// a comment, "# note = …", above or below the sentence's "# text" as it stands before or after it.
type Aside struct {
	// Kind is heading, colophon, speaker, stage or prakrit, which have Sanskrit; or label, note,
	// apparatus, translation, mark or matter, which have Written.
	Kind     string      `json:"kind"`
	Sanskrit script.Text `json:"sanskrit"`
	Written  string      `json:"written"`
	Before   bool        `json:"before"`
}

// asideKinds says of each kind whether it is in a Sanskrit script.
var asideKinds = map[string]bool{
	"heading": true, "colophon": true, "speaker": true, "stage": true, "prakrit": true,
	"label": false, "note": false, "apparatus": false, "translation": false, "mark": false, "matter": false,
}

// In returns the aside's text, with Sanskrit in a scheme.
func (a Aside) In(scheme script.Scheme) string { return a.Sanskrit.In(scheme) + a.Written }

// IsPartOfWork reports whether the aside is read with the text, and is not an editor's addition.
func (a Aside) IsPartOfWork() bool { return asideKinds[a.Kind] }

func asidesOf(s *treebank.Sentence, decode func(string) script.Text) (asides []Aside) {
	before := true
	for _, comment := range s.Comments {
		kind, text, _ := strings.Cut(strings.TrimPrefix(comment, "# "), " = ")
		switch sanskrit, isAside := asideKinds[kind]; {
		case kind == "text":
			before = false
		case sanskrit:
			asides = append(asides, Aside{Kind: kind, Sanskrit: decode(text), Before: before})
		case isAside:
			asides = append(asides, Aside{Kind: kind, Written: text, Before: before})
		}
	}
	return asides
}
