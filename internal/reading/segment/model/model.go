// Package model holds what the segmenter knows: lemmas and their forms, counts, and weights.
//
// A model has two parts. The learnt part comes from a corpus. The forms come from the learnt part and
// the grammar, so a correction to the grammar calls for new forms and no new training. format.go gives
// the bytes of both. Only the headers are decoded, in about 10 ms; the rest is read where it lies.
package model

import (
	"nirukta/internal/base/trie"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/exact"
	"nirukta/internal/reading/segment/grid"
)

// A Model does not change once it is loaded, and is safe for concurrent use.
type Model struct {
	Header
	Lemmas, Names string
	Spelling      string
	Counts        Counts
	First, Second Weights // of the two passes
	Attested      string  // what training saw of each lemma, from which the forms are made
	Stems         trie.Node
	Paradigms     string

	// The rest is derived by [Model.Index].
	Rules          *grid.RuleSet
	LogWords       float64
	Shares, Absent Profile                       // of each work: its share of the corpus, and the lift of a lemma that it lacks
	EndingsBy      [len(grid.Alphabet)][]*Ending // by the first letter of their body, or 0 for none
	ByFeatures     map[uint32]uint16             // a tag for each code of morph.Features that has one

	learnt uint32 // the checksum of that part
}

// FeatureSet is the version of the features that this program trains. It reads the earlier ones too.
const FeatureSet = 1

// A Header is the small tables of a model.
type Header struct {
	About
	FeatureSet int         `json:"featureSet"`
	Tails      []grid.Tail `json:"tails"`
	Classes    []Class     `json:"classes"`
	Tags       []Tag       `json:"tags"`
	Endings    []Ending    `json:"endings"`
	Works      []int       `json:"works"` // the number of words in each
}

// About says what a model was made from.
type About struct {
	Credit    string `json:"credit"`
	Sentences int    `json:"sentences"`
	Words     int    `json:"words"`
	// Aligned is how many of the sentences agree with their text and are fully tagged. The rest
	// give only counts of lemmas.
	Aligned int `json:"aligned"`
	// Grammar is a digest of the grammar that made the model's forms.
	Grammar string `json:"grammar"`
}

// Index derives from the header what reading needs.
func (m *Model) Index() {
	var groups []morph.Tag
	for i := range m.Classes {
		m.Classes[i].Describe(i, &groups)
	}
	weighClasses(m.Classes)
	for i, size := range m.Works {
		m.Shares[i] = float32(size) / float32(m.Words)
		m.Absent[i] = PriorWords / (float32(size) + PriorWords)
	}
	m.ByFeatures = make(map[uint32]uint16, len(m.Tags))
	for i, t := range m.Tags {
		_, seen := m.ByFeatures[t.Features]
		if !seen && (t.Features != 0 || m.Classes[t.Class].Tag == "") {
			m.ByFeatures[t.Features] = uint16(i)
		}
	}
	clear(m.EndingsBy[:])
	for i := range m.Endings {
		e := &m.Endings[i]
		e.Cells = Cells(e.StoredCells)
		first := grid.LetterRank[grid.ByteAt(e.Body, 0)]
		m.EndingsBy[first] = append(m.EndingsBy[first], e)
	}
	m.Rules, m.LogWords = grid.NewRuleSet(m.Tails), exact.Log(float64(m.Words+1))
}
