package model

import (
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// The parts of an entry carry the name of their source, which a reference needs to become an id.

// A Meaning is the senses under one role.
type Meaning struct {
	Role   lexicon.Role
	Senses []Sense
}

// A Sense is one definition.
type Sense struct {
	Field, Name string
	Definition  Prose
	WordSem     []int
}

// An Idiom is a phrase that an entry explains.
type Idiom struct {
	Phrase     script.Text
	Definition Prose
}

// Prose is marked text of a source.
type Prose struct {
	Source string
	lexicon.Prose
}

// Text returns the prose without its marks.
func (p Prose) Text(scheme script.Scheme) string { return p.In(scheme) }

// Spans returns the stretches of the prose.
func (p Prose) Spans() []Span {
	spans := make([]Span, len(p.Prose))
	for i, span := range p.Prose {
		spans[i] = Span{Kind: span.Kind, Detail: span.Detail, span: span}
		if span.Ref != nil {
			spans[i].Reference = &Reference{p.Source, *span.Ref}
		}
	}
	return spans
}

// A Span is one stretch of prose.
type Span struct {
	Kind      lexicon.SpanKind
	Detail    string
	Reference *Reference
	span      lexicon.Span
}

// Text returns what the reader sees.
func (s Span) Text(scheme script.Scheme) string { return s.span.In(scheme) }

// A Reference is one entry's mention of another in the same source.
type Reference struct {
	Source string
	lexicon.Ref
}
