// Package model holds what the segmenter knows: lemmas and their forms, counts, and weights.
//
// A model has two parts. The learnt part comes from a corpus. The forms come from the learnt part and
// the grammar, so a correction to the grammar calls for new forms and no new training. format.go gives
// the bytes of both. Loading expands the lexicon, in some 20 ms; counts and weights are read where they lie.
package model

import (
	"nirukta/internal/base/trie"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/segment/counts"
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
	Rules      *grid.RuleSet
	LogWords   float64
	EndingTree *EndingNode
	ByFeatures map[uint32]uint16 // a tag for each code of morph.Features that has one
	// For each work: the logarithms of its share of the corpus, and of the lift in it of a lemma that it lacks.
	LogShares, LogAbsent Profile
	// LogGains has what is added to the second for a lemma that a work has, by the level of the lemma in
	// the corpus and then in the work.
	LogGains [counts.MaxLevel + 1][256]float32

	tags    []tagIndex
	spreads *spreads
	learnt  uint32 // the checksum of that part
}

// FeatureSet is the version of the features that this program trains. It reads the earlier ones too.
// Set 2 added the templates of the document, and new compounds.
const FeatureSet = 2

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
	m.indexWorks()
	m.spreads = new(spreads)
	m.tags = make([]tagIndex, len(m.Tags))
	m.ByFeatures = make(map[uint32]uint16, len(m.Tags))
	for i, t := range m.Tags {
		m.tags[i].class = &m.Classes[t.Class]
		_, seen := m.ByFeatures[t.Features]
		if !seen && (t.Features != 0 || m.Classes[t.Class].Tag == "") {
			m.ByFeatures[t.Features] = uint16(i)
		}
	}
	m.indexEndings()
	m.Rules, m.LogWords = grid.NewRuleSet(m.Tails), exact.Log(float64(m.Words+1))
}
