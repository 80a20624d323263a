// Package paradigm lays out the forms of a word in tables, for people to read.
//
// [Conjugate] gives all the tables of a verb as someone names it. A [Sheet] is the paradigm of one stem
// or conjugation, to which the attestations of a corpus can be added before it is laid out. [Decline]
// makes the sheet of a stem as someone types it. What the package must know of dictionaries and corpora
// its callers pass in. The cost is linear in the forms and the attestations.
package paradigm

import (
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// A Paradigm is the forms of one stem, or of one conjugation of a verb, laid out in tables.
type Paradigm struct {
	Lemma  script.Text `json:"lemma"`
	Title  string      `json:"title"` // noun, adjective, causative
	Tables []Table     `json:"tables"`
	// Unplaced holds the forms that only a corpus has, and whose tags fit no one cell.
	Unplaced []Cell `json:"unplaced"`
	// NominativeOf names the stems that were probably meant, when [Decline] was given no known stem
	// but their nominative: rājan for rājā. The paradigm is that of the first.
	NominativeOf []script.Text `json:"nominativeOf,omitempty"`
}

// A Table is one gender, or one tense in one voice, or the forms that stand outside those.
type Table struct {
	Title   string   `json:"title"`
	Columns []string `json:"columns"`
	Rows    []Row    `json:"rows"`
}

// A Row is a case or a person. It has one cell for each column.
type Row struct {
	Label string `json:"label"`
	Cells []Cell `json:"cells"`
}

// A Cell holds the variants that have the same features. A cell may be empty.
type Cell struct {
	Features    string `json:"features"`
	Description string `json:"description"`
	Forms       []Form `json:"forms"`
	// Count is how often the loaded corpora have the lemma with these features, in any form.
	Count int `json:"count"`
}

// A Form is one variant. For a participle it is the stem, counted in all its cases.
type Form struct {
	Text         script.Text   `json:"text"` // as it is spoken alone
	Count        int           `json:"count"`
	AttestedOnly bool          `json:"attestedOnly"`
	Rules        []sandhi.Rule `json:"rules,omitempty"` // the special ones that made it
}
