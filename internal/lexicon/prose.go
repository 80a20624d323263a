package lexicon

import (
	"strings"

	"nirukta/internal/grammar/script"
)

// Prose is running text in which some stretches are marked.
type Prose []Span

// A Span is one stretch of prose. Its kind says what the other fields hold.
type Span struct {
	Kind     SpanKind    `json:"kind"`
	Text     string      `json:"text,omitempty"`
	Sanskrit script.Text `json:"sanskrit,omitzero"`
	Detail   string      `json:"detail,omitempty"`
	Ref      *Ref        `json:"ref,omitempty"`
}

// A SpanKind is the sort of thing that a span marks.
type SpanKind string

// The kinds of span.
const (
	TextSpan         SpanKind = "text"         // Text
	EmphasisSpan     SpanKind = "emphasis"     // Text, in italics
	SanskritSpan     SpanKind = "sanskrit"     // Sanskrit
	ReferenceSpan    SpanKind = "reference"    // Ref, shown as Sanskrit, or as Text for a proper name
	AbbreviationSpan SpanKind = "abbreviation" // Text, which Detail expands
	CitationSpan     SpanKind = "citation"     // Text, Detail and Sanskrit are a [Citation]'s Label, Context and Quote
)

// A Citation is a dictionary's reference to a text.
type Citation struct {
	// Label is the citation as printed: "RV. v, 64, 3", "iii, 2", "ib.", or Grassmann's "162,2. 4".
	Label string `json:"label"`
	// Context is what the source's markup says that a continued label leaves out: "RV. v,".
	Context string `json:"context,omitempty"`
	// Quote is the line or the form that the dictionary quotes from the place.
	Quote script.Text `json:"quote,omitzero"`
}

// A Style is a dictionary's manner of citing, which does not change with the name of its source.
type Style string

// The styles, named as the Cologne dictionaries are.
const (
	OwnStyle       Style = "own"
	MonierWilliams Style = "mw"
	Apte           Style = "ap90"
	Grassmann      Style = "gra"
	Lanman         Style = "lan"
	Cologne        Style = "cologne" // any other of them, in whatever language
)

// Plain returns prose that is one stretch of unmarked text.
func Plain(text string) Prose { return Prose{{Kind: TextSpan, Text: text}} }

// In returns what the reader sees of the span, with Sanskrit in the given scheme.
func (s Span) In(scheme script.Scheme) string {
	if s.Kind == SanskritSpan || s.Kind == ReferenceSpan && s.Text == "" {
		return s.Sanskrit.In(scheme)
	}
	return s.Text
}

// In returns the prose as plain text, with Sanskrit in the given scheme.
func (p Prose) In(scheme script.Scheme) string {
	var b strings.Builder
	for _, s := range p {
		b.WriteString(s.In(scheme))
	}
	return b.String()
}

// String returns the prose as plain text, with Sanskrit in IAST.
func (p Prose) String() string { return p.In(script.IAST) }
