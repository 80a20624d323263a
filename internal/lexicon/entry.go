// Package lexicon describes the entries of a dictionary, whichever format they were read from.
//
// The structure follows Gérard Huet's Sanskrit lexical database: an [Entry] has a head at some level
// of a hierarchy, variants and an etymology; its meanings each stand under a grammatical [Role];
// each meaning is a list of senses; and a sense is [Prose], in which references, abbreviations and
// citations are marked. Entries are plain data, with nothing derived or hidden, so any format that
// writes every field loses nothing.
package lexicon

import (
	"iter"
	"slices"

	"nirukta/internal/grammar/script"
)

// An Entry is one lexeme: a word with all its meanings, apart from its homonyms.
type Entry struct {
	// Key names the entry within its source. Readers leave it empty, and the graph gives it.
	Key Key `json:"key"`
	// Head is the stem or root, without accents or hyphens.
	Head script.Text `json:"head"`
	// Printed is the head as the source prints it (rāja-putrá, agniḥ), when that differs from Head.
	Printed script.Text `json:"printed,omitzero"`
	// Homonym is the source's number for the head, or 0.
	Homonym int  `json:"homonym,omitempty"`
	Kind    Kind `json:"kind"`
	// LemmaID is the number that the Digital Corpus of Sanskrit gives the lexeme, or 0. It is the
	// lexeme's identity in analysed text, corpora and trees.
	LemmaID int `json:"lemmaId,omitempty"`
	// Level is 1 for a main entry and up to 4 for the entries under it, or 0 in a flat dictionary.
	Level int `json:"level,omitempty"`
	// Variants are other spellings and stems under which the entry is found.
	Variants []script.Text `json:"variants,omitempty"`
	// See lists the entries to which the reader is sent.
	See []Ref `json:"see,omitempty"`
	// Etymology holds the edges to the entry's parents, in the order in which they make the word.
	Etymology []Edge `json:"etymology,omitempty"`
	// Note is what the source says of the word's origin, when it says so apart from the senses.
	Note     Prose     `json:"note,omitempty"`
	Meanings []Meaning `json:"meanings,omitempty"`
	// Preverbs lists what a root is used with; several preverbs are joined by hyphens (upa-ni).
	Preverbs []script.Text `json:"preverbs,omitempty"`
	Idioms   []Idiom       `json:"idioms,omitempty"`
	Cognates []Cognate     `json:"cognates,omitempty"`
	// Record and Page locate the entry in the source's own numbering and in its printed book.
	Record string `json:"record,omitempty"`
	Page   string `json:"page,omitempty"`
}

// A Kind is the sort of thing that an entry describes.
type Kind string

// The kinds of entry.
const (
	Word           Kind = "word"            // a noun, adjective, pronoun, numeral or particle
	Root           Kind = "root"            // a verbal root (dhātu)
	Verb           Kind = "verb"            // a root with preverbs, or a derived verb such as a denominative
	Affix          Kind = "affix"           // a prefix or suffix, such as the privative a-
	CrossReference Kind = "cross-reference" // a spelling or form that only points to another entry
)

// Kinds lists every kind of entry.
func Kinds() []Kind { return []Kind{Word, Root, Verb, Affix, CrossReference} }

// A Meaning is a list of senses under one grammatical role.
type Meaning struct {
	Role   Role    `json:"role"`
	Senses []Sense `json:"senses,omitempty"`
}

// A Role says how a word is inflected and used. The zero Role says nothing.
type Role struct {
	Part Part `json:"part,omitempty"`
	// Stem is the stem of this role when it is not the head: kumārī under kumāra, or an adverbial case.
	Stem    script.Text `json:"stem,omitzero"`
	Genders []Gender    `json:"genders,omitempty"`
	// Feminine is the whole feminine stem of an adjective, when the source gives it.
	Feminine script.Text `json:"feminine,omitzero"`
	Classes  []VerbClass `json:"classes,omitempty"`
	// Position is "iic" or "ifc" for use at the start or end of a compound, or "enclitic".
	Position string `json:"position,omitempty"`
}

// A Part is a part of speech.
type Part string

// The parts of speech.
const (
	Noun         Part = "noun"
	Adjective    Part = "adjective"
	Pronoun      Part = "pronoun"
	Numeral      Part = "numeral"
	Indeclinable Part = "indeclinable"
	Verbal       Part = "verb"
)

// Parts lists every part of speech.
func Parts() []Part { return []Part{Noun, Adjective, Pronoun, Numeral, Indeclinable, Verbal} }

// A Gender is written as dictionaries abbreviate it.
type Gender string

// The genders.
const (
	Masculine Gender = "m"
	Feminine  Gender = "f"
	Neuter    Gender = "n"
)

// A VerbClass is a present class (gaṇa) with the voices used in it. With neither voice, none is stated.
type VerbClass struct {
	Class  int  `json:"class"` // 1 to 10, or DenominativeClass
	Active bool `json:"active,omitempty"`
	Middle bool `json:"middle,omitempty"`
}

// DenominativeClass is the class of verbs made from nouns.
const DenominativeClass = 11

// A Sense is one definition.
type Sense struct {
	// Field is the field of knowledge to which the sense belongs: myth., phil., gram.
	Field string `json:"field,omitempty"`
	// Name is the proper name that the sense defines, as it is printed: Kumāra.
	Name string `json:"name,omitempty"`
	Text Prose  `json:"text"`
	// WordSem lists the senses of the Digital Corpus of Sanskrit that this one covers, by number.
	WordSem []int `json:"wordSem,omitempty"`
	// Cues say where in a text the word has this sense.
	Cues []Cue `json:"cues,omitempty"`
}

// An Idiom is a phrase or compound that is explained within another word's entry.
type Idiom struct {
	Phrase script.Text `json:"phrase"`
	Text   Prose       `json:"text"`
}

// A Cognate is a related word in another language, or a reconstructed root.
type Cognate struct {
	Language string `json:"language"`
	Form     string `json:"form"`
	Gloss    string `json:"gloss,omitempty"`
}

// A Stem is something to decline: a stem, and the role under which the entry gives it.
type Stem struct {
	Text script.Text
	Role Role
}

// Stems returns each stem for which the entry gives a part of speech other than the verb.
func (e *Entry) Stems() []Stem {
	var stems []Stem
	for _, m := range e.Meanings {
		if m.Role.Part == "" || m.Role.Part == Verbal {
			continue
		}
		stem := Stem{e.Head, m.Role}
		if !m.Role.Stem.IsZero() {
			stem.Text = m.Role.Stem
		}
		stems = append(stems, stem)
	}
	return stems
}

// Classes returns the present classes of a root or verb, each once.
func (e *Entry) Classes() []VerbClass {
	var classes []VerbClass
	for _, m := range e.Meanings {
		for _, c := range m.Role.Classes {
			if !slices.Contains(classes, c) {
				classes = append(classes, c)
			}
		}
	}
	return classes
}

// Spans visits all the prose of the entry in order: the note, the senses, then the idioms.
func (e *Entry) Spans() iter.Seq[*Span] {
	return func(yield func(*Span) bool) {
		visit := func(p Prose) bool {
			for i := range p {
				if !yield(&p[i]) {
					return false
				}
			}
			return true
		}
		if !visit(e.Note) {
			return
		}
		for _, m := range e.Meanings {
			for _, s := range m.Senses {
				if !visit(s.Text) {
					return
				}
			}
		}
		for _, idiom := range e.Idioms {
			if !visit(idiom.Text) {
				return
			}
		}
	}
}

// Citations returns the entry's citations in the order of [Entry.Spans].
func (e *Entry) Citations() []Citation {
	var citations []Citation
	for s := range e.Spans() {
		if s.Kind == CitationSpan {
			citations = append(citations, Citation{Label: s.Text, Context: s.Detail, Quote: s.Sanskrit})
		}
	}
	return citations
}
