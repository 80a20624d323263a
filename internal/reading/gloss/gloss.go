// Package gloss says in a few words what each word of a text means there.
//
// Package meaning chooses the lexeme. Its gloss is then the first of these that exists (entry.go):
//
//  1. A sense of the entry that has its LemmaID: that of the core lexicon, or of the DCS's own
//     dictionary with the names of its senses.
//  2. A sense of the entry that an imported dictionary has for its lemma and gender.
//  3. The gloss of a synonym or a homonym, or one composed from its parts. These are marked as composed.
//
// The sense is chosen in context, and where two are likely both are shown (sense.go). A rare word that
// the text shows to be a name is glossed as one (name.go).
//
// What a lexeme can mean is read from the dictionaries once, and kept as long as the [Glosser] is.
// After that a word takes a few microseconds.
package gloss

import (
	"nirukta/internal/base/lazy"
	"nirukta/internal/base/memo"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/compose"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
)

// A Word is a word of a sentence.
type Word struct {
	Form, Lemma script.Text // the form as it is spoken alone
	Tag         morph.Tag   // as the Digital Corpus of Sanskrit would give it
	// PartScore, if it is set, returns the logarithm of how likely a part of speech is for the word, up to a
	// constant. It counts in the choice among homonyms.
	PartScore func(upos string) float32
	// LemmaID and WordSem are kept if an annotator has given them.
	LemmaID int
	WordSem string
}

// A Meaning is what a word means in its place. Any part may be missing.
type Meaning struct {
	// LemmaID and WordSem are in the numbering of the Digital Corpus of Sanskrit.
	LemmaID int    `json:"lemmaId,omitempty"`
	WordSem string `json:"wordSem,omitempty"`
	// Gloss is one sense, or two that are both likely, with a semicolon between them.
	Gloss string `json:"gloss,omitempty"`
	// Composed marks a gloss that was put together from the word's parts, or taken from another word.
	Composed bool `json:"composed,omitempty"`
	// Lexeme is the entry that the gloss is from.
	Lexeme lexicon.ID `json:"lexeme,omitempty"`
	// Senses are all the glosses of that entry, the commonest first, if it has several. Callers share
	// them, and must not change them.
	Senses []string `json:"senses,omitempty"`
	// UPOS is the lexeme's part of speech, which the choice among homonyms settles.
	UPOS string `json:"-"`

	shown uint16 // a bit for each of Senses that Gloss has
}

// Others returns the senses that the gloss does not show.
func (m *Meaning) Others() (others []string) {
	for k, sense := range m.Senses {
		if m.shown&(1<<k) == 0 && sense != m.Gloss {
			others = append(others, sense)
		}
	}
	return others
}

// A Glosser glosses texts from one state of the dictionaries. It is safe for concurrent use.
type Glosser struct {
	Model   *meaning.Model
	Lexicon *lookup.Lexicon

	entries   memo.Memo[int, *entry] // by LemmaID
	spellings memo.Memo[spelling, *entry]
	related   memo.Memo[string, []*relative] // by the terms of glosses
	byNumber  memo.Memo[int, *relative]
	parts     memo.Memo[partKey, compose.Part]
	composed  memo.Memo[partKey, string]
	synonyms  lazy.Value[*meaning.Synonyms]
}

// maxKept is how many results of each sort a Glosser keeps. There is no end to words.
const maxKept = 1 << 17

// A Text is one text that is being glossed, sentence by sentence. It is not safe for concurrent use.
type Text struct {
	*Glosser
	reader *meaning.Reader
	names  map[uint64]mention // of the text so far, by lemma

	// Of the sentence at hand:
	words  []Word
	tokens []meaning.Token
	named  []naming
}

// Text returns the start of a text.
func (g *Glosser) Text() *Text { return &Text{Glosser: g, reader: g.Model.Reader()} }

// Next moves on to a sentence, without its punctuation, and keeps words until it is called again.
func (t *Text) Next(words []Word) {
	t.words, t.tokens = words, t.tokens[:0]
	for i := range words {
		w := &words[i]
		t.tokens = append(t.tokens, meaning.NewToken(w.Form, w.Lemma, w.Tag))
	}
	t.reader.Next(t.tokens)
	t.findNames()
}

// Meaning returns the meaning of a word of the sentence, counted from 0.
func (t *Text) Meaning(i int) (Meaning, error) {
	w := &t.words[i]
	var best option
	if w.LemmaID != 0 {
		best.choice = t.reader.ChooseSense(i, w.LemmaID)
	} else {
		best.choice = t.reader.ChooseWith(i, w.PartScore)
	}
	rival, err := t.weighHomonyms(i, &best)
	if err != nil {
		return Meaning{}, err
	}
	e := best.entry
	m := Meaning{LemmaID: e.lemmaID, WordSem: w.WordSem, Composed: e.composed, Lexeme: e.id, UPOS: best.choice.UPOS}
	if len(e.senses) > 1 {
		m.Senses = e.glosses
	}
	if len(e.senses) > 0 {
		m.Gloss, m.shown = best.gloss(rival)
	}
	if m.WordSem == "" {
		m.WordSem = e.wordSem(m.shown, &best.choice)
	}
	t.glossName(i, e, &m)
	return m, nil
}

// Instead returns the meaning that another reading would have in the place of word i.
func (t *Text) Instead(i int, w Word) (Meaning, error) {
	word, named := t.words[i], t.named[i]
	token := t.reader.Replace(i, meaning.NewToken(w.Form, w.Lemma, w.Tag))
	t.words[i] = w
	if w.Lemma != word.Lemma {
		t.named[i] = notNamed
	}
	m, err := t.Meaning(i)
	t.reader.Replace(i, token)
	t.words[i], t.named[i] = word, named
	return m, err
}

// Alone returns the likeliest meaning of a word that has no context.
func (g *Glosser) Alone(w Word) (Meaning, error) {
	t := g.Text()
	t.Next([]Word{w})
	return t.Meaning(0)
}
