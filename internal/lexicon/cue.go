package lexicon

import "nirukta/internal/grammar/script"

// A Cue says where in a text a word has some sense: in the plural, at the end of a compound, near
// sūrya. It holds if the word's grammar fits and one of Words is in its place.
type Cue struct {
	// Only says that the word has the sense nowhere but where one of its cues holds.
	Only bool `json:"only,omitempty"`
	// Grammar are labels of [CueLabels]. One of each category that is named must fit.
	Grammar []string      `json:"grammar,omitempty"`
	Place   CuePlace      `json:"place,omitempty"` // empty when there are no Words
	Words   []script.Text `json:"words,omitempty"`
}

// A CuePlace says where the words of a cue stand.
type CuePlace string

// The places. Another word is named by its lemma or by its form.
const (
	AsForm CuePlace = "form"   // the word itself has this form, or this stem if it ends in a hyphen
	After  CuePlace = "after"  // the word follows it at once
	Before CuePlace = "before" // it follows the word at once
	With   CuePlace = "with"   // it stands near the word
)

// CuePlaces lists every place.
func CuePlaces() []CuePlace { return []CuePlace{AsForm, After, Before, With} }

// CueLabels lists the labels of a cue's grammar, by category.
var CueLabels = [...][]string{
	{"m.", "f.", "n."},
	{"sg.", "du.", "pl."},
	{"nom.", "acc.", "ins.", "dat.", "abl.", "gen.", "loc.", "voc."},
	{"iic", "ifc", "alone"},
	{"active", "middle", "passive"},
	{"finite", "imperative", "participle", "gerundive", "absolutive", "infinitive"},
	{"first"},
}
