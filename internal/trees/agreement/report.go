package agreement

import (
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// MaxTreebanks is the most treebanks in one comparison or adjudication.
const MaxTreebanks = 12

// A Treebank is one annotation of some sentences.
type Treebank struct {
	Name  string
	Trees []Tree
	// LeftOut counts sentences of the treebank that are not among Trees.
	LeftOut int
}

// A Tree is one annotated sentence.
type Tree struct {
	Sentence *treebank.Sentence
	Record   *treebank.Record // the constituency tree that Sentence was converted from, or nil
}

// Scores are the overall figures of a comparison. A share of nothing is 0.
type Scores struct {
	Sentences int `json:"sentences"` // paired, with heads on both sides
	Words     int `json:"words"`     // aligned, with a head on both sides
	// ExactSentences have the same words, heads and, unless HeadsOnly, relations.
	ExactSentences int     `json:"exactSentences"`
	ExactMatch     float64 `json:"exactMatch"`
	UAS            float64 `json:"uas"`
	LAS            float64 `json:"las"`
	UniversalLAS   float64 `json:"universalLas"` // with relations cut at the colon
	RenamedLAS     float64 `json:"renamedLas"`   // with renamings undone
	LabelAccuracy  float64 `json:"labelAccuracy"`
	Kappa          float64 `json:"kappa"`     // Cohen's, over relations
	Alpha          float64 `json:"alpha"`     // Krippendorff's, nominal, over relations
	HeadKappa      float64 `json:"headKappa"` // over the signed distance to the head
	HeadAlpha      float64 `json:"headAlpha"`
	SameHeads      int     `json:"sameHeads"`
	SameArcs       int     `json:"sameArcs"` // the same head and relation
	// HeadsOnly says that the label sets differ. Every score of relations is then 0.
	HeadsOnly bool `json:"headsOnly"`
}

// A Report is the whole result of a comparison. For three or more treebanks its figures pool all
// pairs of them, and Pairs has each pair's own.
type Report struct {
	Scores
	Treebanks []Coverage `json:"treebanks"`
	Notes     []string   `json:"notes"` // what a reader must know to read the figures rightly

	PairedByID    int `json:"pairedById"`
	PairedByWords int `json:"pairedByWords"`
	// UnannotatedSentences were paired, but lack heads on one side or both.
	UnannotatedSentences int `json:"unannotatedSentences"`
	// UnannotatedWords stand in compared sentences, and lack a head on one side or both.
	UnannotatedWords int `json:"unannotatedWords"`
	UnalignedWords   int `json:"unalignedWords"` // that only one side has
	JoinedWords      int `json:"joinedWords"`    // one word on one side, several on the other
	RespeltWords     int `json:"respeltWords"`   // aligned one to one, and spelt differently

	Relations   []RelationScore `json:"relations"` // commonest first
	Features    []FeatureScore  `json:"features"`
	Confusion   []Confusion     `json:"confusion"` // every cell that is not empty, largest first
	Renamings   []Renaming      `json:"renamings"`
	Kinds       []KindCount     `json:"kinds"`
	Brackets    *BracketScore   `json:"brackets"` // nil unless both sides have constituency trees
	Pairs       []PairScores    `json:"pairs"`
	Differences []Difference    `json:"differences"`
}

// Coverage says how much of one treebank took part.
type Coverage struct {
	Name      string `json:"name"`
	Labels    string `json:"labels"` // the label set: ud, phrase, karaka, other or none
	Sentences int    `json:"sentences"`
	Compared  int    `json:"compared"` // with a tree of at least one other treebank
	Unpaired  int    `json:"unpaired"` // found in no other treebank
}

// PairScores are one cell of the matrix of treebanks.
type PairScores struct {
	A string `json:"a"`
	B string `json:"b"`
	Scores
}

// A RelationScore is the agreement on one relation. Precision takes A as the standard and counts an
// arc when head and relation agree. Kappa and Alpha set this relation against all others.
type RelationScore struct {
	Relation      string  `json:"relation"`
	InA           int     `json:"inA"`
	InB           int     `json:"inB"`
	UAS           float64 `json:"uas"` // of the words that have the relation in A
	LAS           float64 `json:"las"` // likewise; this is the recall
	LabelAccuracy float64 `json:"labelAccuracy"`
	Precision     float64 `json:"precision"`
	F1            float64 `json:"f1"`
	Kappa         float64 `json:"kappa"`
	Alpha         float64 `json:"alpha"`
}

// A FeatureScore is the agreement on lemma, upos or one feature, over the words that both sides
// tagged and to which at least one gave it.
type FeatureScore struct {
	Feature  string  `json:"feature"`
	Words    int     `json:"words"`
	Accuracy float64 `json:"accuracy"`
	Kappa    float64 `json:"kappa"`
	Alpha    float64 `json:"alpha"`
}

// A Confusion counts the words that have one relation in A and one, perhaps the same, in B.
type Confusion struct {
	A     string `json:"a"`
	B     string `json:"b"`
	Count int    `json:"count"`
}

// A Renaming is a relation that one treebank calls A throughout and another calls B.
type Renaming struct {
	Confusion
	TreebankA string `json:"treebankA"`
	TreebankB string `json:"treebankB"`
}

// A KindCount says how often one kind of mismatch occurs.
type KindCount struct {
	Kind      Kind `json:"kind"`
	Words     int  `json:"words"`
	Sentences int  `json:"sentences"`
}

// A BracketScore is the PARSEVAL agreement of constituency trees, with A as the standard.
type BracketScore struct {
	Sentences      int     `json:"sentences"`
	ExactSentences int     `json:"exactSentences"`
	InA            int     `json:"inA"`
	InB            int     `json:"inB"`
	Matched        int     `json:"matched"` // the same label over the same words
	Precision      float64 `json:"precision"`
	Recall         float64 `json:"recall"`
	F1             float64 `json:"f1"`
	UnlabelledF1   float64 `json:"unlabelledF1"`
}

// A Difference is a sentence on which two treebanks disagree.
type Difference struct {
	A          Place       `json:"a"`
	B          Place       `json:"b"`
	Text       script.Text `json:"text"`
	Mismatches []Mismatch  `json:"mismatches"`

	pair      *pair
	headsOnly bool
}

// A Place is a sentence of a treebank.
type Place struct {
	Treebank string `json:"treebank"`
	ID       string `json:"id"`     // its sent_id, if it has one
	Number   int    `json:"number"` // from 1, among the treebank's Trees
}

// A Mismatch is one word on which two annotations disagree. A side that lacks the word is nil.
type Mismatch struct {
	Kind Kind `json:"kind"`
	A    *Arc `json:"a"`
	B    *Arc `json:"b"`
}

// An Arc is a word as one side has it. Words that the other side joins make one arc, which has the
// index of the one that governs the rest.
type Arc struct {
	Index    int         `json:"index"`
	Form     script.Text `json:"form"`
	Head     *int        `json:"head"` // 0 for the root, nil for none
	HeadForm script.Text `json:"headForm"`
	Relation string      `json:"relation"`
}
