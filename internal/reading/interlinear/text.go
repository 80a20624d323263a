// Package interlinear is a text as a reader has it: verses and lines as they are written, each written
// form with its words and their glosses, and readers' corrections laid over the analysis.
//
// A [Text] comes from a place in the library or from the analysis of what was pasted, and is the same
// thereafter. A [Reader] corrects and glosses it, offers the other readings of a form, and turns a
// reader's change into a correction. The corpus itself never changes, so concordances and searches
// do not see corrections; the exports here do.
//
// All of it is linear in the verses that are asked for. Other readings cost two lattices of one line.
package interlinear

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus/library"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/reading/correction"
	"nirukta/treebank"
)

// DoubtBelow is the confidence under which a word is marked as doubtful.
const DoubtBelow = 0.7

// A Text is some verses of a chapter, or of a pasted text.
type Text struct {
	// These are empty for a pasted text.
	Ref             string `json:"ref"`
	Work            string `json:"work"`
	Chapter         string `json:"chapter"` // a reference too
	Source          string `json:"source"`
	Credit          string `json:"credit"`
	Note            string `json:"note"` // how the text differs from what was asked for
	Previous        string `json:"previous"`
	Next            string `json:"next"`
	Whole           bool   `json:"whole"` // the reference is that of a chapter
	ModelLabelled   bool   `json:"modelLabelled"`
	MachineAnalysed bool   `json:"machineAnalysed"`

	Verses     []Verse     `json:"verses"`
	TotalCount int         `json:"totalCount"` // of verses, on all pages
	PageInfo   paging.Info `json:"pageInfo"`
}

// A Verse is a stanza, or a sentence of prose.
type Verse struct {
	Ref    string `json:"ref"`
	Number string `json:"number"` // empty where the text gives none
	Lines  []Line `json:"lines"`
}

// A Line is one sentence of the corpus, which in verse is usually half a stanza.
type Line struct {
	Sentence int         `json:"sentence"` // its number in the source or the pasted text, from 0
	Text     script.Text `json:"text"`
	Tokens   []Token     `json:"tokens"`
	// Kind and Asides are those of a [library.Line].
	Kind   string          `json:"kind"`
	Asides []library.Aside `json:"asides"`

	source *treebank.Sentence // as it was analysed, and never changed
	scheme script.Scheme      // of source
}

// A Token is a form as it is written between two spaces, or punctuation, which has no words.
type Token struct {
	// At is the sentence's number, a full stop, and the token's place in it from 1.
	At         string            `json:"at"`
	Text       script.Text       `json:"text"`
	Words      []Word            `json:"words"`
	Joined     bool              `json:"joined"` // no space follows it
	Correction *correction.Saved `json:"correction"`

	site        correction.Site
	first, last int // its words in the line's source, from 1
}

// A Word is a word or a member of a compound.
type Word struct {
	correction.Word
	// Doubt says why a reader should look at the word, and is empty if there is no reason.
	Doubt string `json:"doubt,omitempty"`

	ownGloss bool // a reader gave it
}

// Tag returns the word's features.
func (w Word) Tag() morph.Tag { return morph.ParseTag(w.Features) }

// Description abbreviates the word's features as a grammar does.
func (w Word) Description() string {
	if w.Features == "" && w.UPOS == unknownUPOS {
		return ""
	}
	return w.Tag().Abbrev()
}

// IsMember reports whether the word is a member of a compound, and not its last.
func (w Word) IsMember() bool { return w.Tag().Case == "Cpd" }

const unknownUPOS = "X"

// Doubtful reports whether any of the token's words is.
func (t *Token) Doubtful() bool {
	return slices.ContainsFunc(t.Words, func(w Word) bool { return w.Doubt != "" })
}

// Base returns the revision of the token's correction, or 0: what a change to it is based on.
func (t *Token) Base() int {
	if t.Correction == nil {
		return 0
	}
	return t.Correction.Revision
}

// Holds reports whether the token stands for a word of its sentence as stored, counted from 1.
func (t *Token) Holds(word int) bool { return t.first <= word && word <= t.last }

// Division returns the token's words, with a hyphen after a member of a compound.
func (t *Token) Division() script.Text { return division(t.Words) }

func division(words []Word) script.Text {
	var b strings.Builder
	for i, w := range words {
		b.WriteString(w.Form.SLP1())
		switch {
		case i == len(words)-1:
		case w.IsMember():
			b.WriteByte('-')
		default:
			b.WriteByte(' ')
		}
	}
	return script.FromSLP1(b.String())
}

// Lines visits each line with its verse.
func (t *Text) Lines() iter.Seq2[*Verse, *Line] {
	return func(yield func(*Verse, *Line) bool) {
		for i := range t.Verses {
			for k := range t.Verses[i].Lines {
				if !yield(&t.Verses[i], &t.Verses[i].Lines[k]) {
					return
				}
			}
		}
	}
}

// A Position is a token, and what it stands in.
type Position struct {
	Verse *Verse
	Line  *Line
	*Token
}

// Find returns the token with words that [Token.At] names.
func (t *Text) Find(at string) (Position, error) {
	sentence, _, _ := strings.Cut(at, ".")
	for verse, line := range t.Lines() {
		if strconv.Itoa(line.Sentence) != sentence {
			continue
		}
		for i := range line.Tokens {
			if token := &line.Tokens[i]; token.At == at && len(token.Words) > 0 {
				return Position{verse, line, token}, nil
			}
		}
	}
	return Position{}, lexicon.NotFound("these verses have no word at %q", at)
}

// place gives each token its position and its site.
func (t *Text) place() {
	for _, verse := range t.Verses {
		for row, line := range verse.Lines {
			site := correction.Site{Line: line.Text, Work: t.Work, Ref: verse.Ref, Row: row}
			site.Numbered = verse.Number != "" && verse.Ref != ""
			seen := map[script.Text]int{}
			for i := range line.Tokens {
				token := &line.Tokens[i]
				form := token.Text.Canonical()
				site.Written, site.Occurrence = token.Text, seen[form]
				token.At, token.site = fmt.Sprintf("%d.%d", line.Sentence, i+1), site
				seen[form]++
			}
		}
	}
}

// StopsAfter returns the punctuation and numbers that follow a token up to the next word, as they are
// spaced. It is for a page that must not break its line before a daṇḍa. With -1 it returns those
// that begin the line.
func (l Line) StopsAfter(token int) script.Text {
	var stops strings.Builder
	for i := token + 1; i < len(l.Tokens) && len(l.Tokens[i].Words) == 0; i++ {
		if i > 0 && !l.Tokens[i-1].Joined {
			stops.WriteRune('\u00a0')
		}
		stops.WriteString(l.Tokens[i].Text.SLP1())
	}
	return script.FromSLP1(stops.String())
}

// AsidesBefore returns what the edition has above the line, less its page marks and front matter.
func (l Line) AsidesBefore() []library.Aside { return l.asides(true) }

// AsidesAfter is [Line.AsidesBefore] for what stands below the line.
func (l Line) AsidesAfter() []library.Aside { return l.asides(false) }

func (l Line) asides(before bool) []library.Aside {
	return slices.DeleteFunc(slices.Clone(l.Asides), func(a library.Aside) bool {
		return a.Before != before || a.Kind == "mark" || a.Kind == "matter" || a.Kind == "label"
	})
}

// HasNotes reports whether an editor has added anything to the text's lines.
func (t *Text) HasNotes() bool {
	for _, line := range t.Lines() {
		added := func(a library.Aside) bool { return !a.IsPartOfWork() }
		if slices.ContainsFunc(line.AsidesBefore(), added) || slices.ContainsFunc(line.AsidesAfter(), added) {
			return true
		}
	}
	return false
}
