package model

import (
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/service"
	"nirukta/internal/trees/agreement"
)

// The connections. The generator needs a name for each.
type (
	AcceptedStemConnection = paging.Page[service.AcceptedStem]
	LexemeConnection       = paging.Page[service.Lexeme]
	ChapterConnection      = paging.Page[service.Chapter]
	CitationConnection     = paging.Page[service.Citation]
	ClusterConnection      = paging.Page[service.Cluster]
	DescendantConnection   = paging.Page[service.Descendant]
	DifferenceConnection   = paging.Page[agreement.Difference]
	EntryFindingConnection = paging.Page[service.EntryFinding]
	HitConnection          = paging.Page[service.Hit]
	PassageConnection      = paging.Page[*service.Passage]
	TreeConnection         = paging.Page[*service.Tree]
	WorkConnection         = paging.Page[service.Work]
)

// A Concordance is a connection that also says how its word was read.
type Concordance struct {
	service.ConcordanceReading
	paging.Page[library.Occurrence]
}

// An Analysis is a reading of a form by itself, or of a word in a text. Each leaves nil what only
// the other has.
type Analysis struct {
	Form, Lemma           script.Text
	Features, Description string
	AttestedOnly          bool
	LexemeIDs             []lexicon.ID
	Count                 *int
	Reading               *service.Reading
	Probability           *float64
	UPOS, Gloss, Origin   *string
}

// A Transliteration is a text that has been read.
type Transliteration struct {
	From    script.Scheme
	Text    script.Text
	Rivals  []script.Scheme
	Warning *string
}

// A Viewer is the sender of a request.
type Viewer struct {
	Name                 string
	CanAnnotate, CanEdit bool
}

// SearchOptions are the parts of a [service.SearchRequest] that a client may set.
type SearchOptions struct {
	In, Keys, Cluster []string
	Tregex, Once      bool
}

// A WordChoice says whom to follow for one word.
type WordChoice struct {
	Word     int
	Treebank string
}
