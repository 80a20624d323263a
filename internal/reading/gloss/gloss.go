// Package gloss says in a few words what each word of a text means there.
//
// Package meaning chooses the lexeme. Its gloss is then the first of these that exists:
//
//  1. A sense of the entry that has its LemmaID: that of the core lexicon, or of the DCS's own
//     dictionary with the names of its senses. The sense is chosen in context (sense.go).
//  2. The opening of the entry that an imported dictionary has for its lemma and gender.
//  3. The gloss of a homonym, or one composed from its parts. Both are marked as composed.
//
// What a lexeme can mean is read from the dictionaries once, and kept as long as the [Glosser] is.
package gloss

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/base/lazy"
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
	// LemmaID and WordSem are kept if an annotator has given them.
	LemmaID int
	WordSem string
}

// A Meaning is what a word means in its place. Any part may be missing.
type Meaning struct {
	// LemmaID and WordSem are in the numbering of the Digital Corpus of Sanskrit.
	LemmaID int    `json:"lemmaId,omitempty"`
	WordSem string `json:"wordSem,omitempty"`
	Gloss   string `json:"gloss,omitempty"`
	// Composed marks a gloss that was put together from the word's parts, or taken from a homonym.
	Composed bool `json:"composed,omitempty"`
	// Lexeme is the entry that the gloss is from.
	Lexeme lexicon.ID `json:"lexeme,omitempty"`
	// Senses are all the glosses of that entry, the commonest first, if it has several. Callers share
	// them, and must not change them.
	Senses []string `json:"senses,omitempty"`
	// UPOS is the lexeme's part of speech, which the choice among homonyms settles.
	UPOS string `json:"-"`
}

// A Glosser glosses texts from one state of the dictionaries. It is safe for concurrent use.
type Glosser struct {
	Model   *meaning.Model
	Lexicon *lookup.Lexicon

	entries sync.Map // by entryKey, for lemmas that the model knows
	related sync.Map // by the terms of glosses
	parts   sync.Map // by partKey, for stems that the dictionaries have
}

// A Text is one text that is being glossed, sentence by sentence. It is not safe for concurrent use.
type Text struct {
	*Glosser
	reader *meaning.Reader
	words  []Word
	tokens []meaning.Token
}

// Text returns the start of a text.
func (g *Glosser) Text() *Text { return &Text{Glosser: g, reader: g.Model.Reader()} }

// Next moves on to a sentence, without its punctuation, and keeps words until it is called again.
func (t *Text) Next(words []Word) {
	t.words, t.tokens = words, t.tokens[:0]
	for _, w := range words {
		t.tokens = append(t.tokens, meaning.NewToken(w.Form, w.Lemma, w.Tag))
	}
	t.reader.Next(t.tokens)
}

// Meaning returns the meaning of a word of the sentence, counted from 0.
func (t *Text) Meaning(i int) (Meaning, error) {
	w := &t.words[i]
	if w.LemmaID != 0 {
		return t.explain(i, w, t.reader.ChooseSense(i, w.LemmaID))
	}
	return t.explain(i, w, t.reader.Choose(i))
}

// Instead returns the meaning that another reading would have in the place of word i.
func (t *Text) Instead(i int, w Word) (Meaning, error) {
	return t.explain(i, &w, t.reader.ChooseInstead(i, meaning.NewToken(w.Form, w.Lemma, w.Tag)))
}

// Alone returns the likeliest meaning of a word that has no context.
func (g *Glosser) Alone(w Word) (Meaning, error) {
	t := g.Text()
	t.Next([]Word{w})
	return t.Meaning(0)
}

func (t *Text) explain(i int, w *Word, choice meaning.Choice) (Meaning, error) {
	e, err := t.entry(lookup.Token{Lemma: w.Lemma, LemmaID: choice.LemmaID, UPOS: choice.UPOS, Tag: w.Tag})
	if err != nil {
		return Meaning{}, err
	}
	m := Meaning{LemmaID: e.lemmaID, WordSem: w.WordSem, Composed: e.composed, Lexeme: e.id, UPOS: choice.UPOS}
	if m.WordSem == "" {
		m.WordSem = choice.WordSem()
	}
	if len(e.senses) == 0 {
		return m, nil
	}
	shown := 0
	if len(e.senses) > 1 {
		m.Senses = e.glosses
		shown, err = t.choose(i, w, e, &choice)
	}
	if w.WordSem == "" {
		m.WordSem = e.wordSem(shown, &choice)
	}
	m.Gloss = e.glosses[shown]
	return m, err
}

// An entry is what a lexeme can mean.
type entry struct {
	lemmaID  int
	id       lexicon.ID
	core     bool // it is from the core lexicon, whose senses are numbered
	composed bool
	senses   []sense
	glosses  []string // beside senses
	isVerb   bool
	profiles lazy.Value[[]meaning.Embedding] // beside senses; see relatives.go
}

func (e *entry) add(gloss string, s sense) {
	if gloss != "" {
		s.condition = conditionOf(gloss)
		e.senses, e.glosses = append(e.senses, s), append(e.glosses, gloss)
	}
}

type entryKey struct {
	lemmaID int
	gender  string // by which a dictionary's entry is divided
}

func (g *Glosser) entry(t lookup.Token) (*entry, error) {
	key := entryKey{t.LemmaID, t.Tag.Gender}
	if known, ok := g.entries.Load(key); ok {
		return known.(*entry), nil
	}
	e, err := g.numbered(t.LemmaID)
	for _, d := range g.Lexicon.Dictionaries {
		if err == nil && !e.core && !d.Starter {
			err = e.addNames(d, g.Model.WordSems(t.LemmaID))
		}
	}
	if err == nil && len(e.senses) == 0 {
		e, err = g.unnumbered(t)
	}
	if err == nil && g.Model.Count(t.LemmaID) > 0 { // there is no end to other words
		g.entries.Store(key, e)
	}
	return e, err
}

// numbered returns the senses of the best entry that has a LemmaID.
func (g *Glosser) numbered(lemmaID int) (*entry, error) {
	e := &entry{lemmaID: lemmaID}
	l, found, err := g.Lexicon.Numbered(lemmaID)
	if found == nil {
		return e, err
	}
	e.id = l.Lexeme().ID
	senses := found.Meanings[0].Senses
	for _, s := range senses[:min(len(senses), maxSenses)] {
		e.add(s.Brief(), senseOf(s))
	}
	e.core, e.isVerb = l.In.Starter, found.Kind.IsVerb()
	return e, nil
}

// addNames links the senses that annotators gave a lexeme to those of a dictionary that does not
// number them, by the names that the dictionary has for the numbers.
func (e *entry) addNames(d *lookup.Dictionary, wordSems []string) error {
	for _, wordSem := range wordSems {
		number, _ := strconv.Atoi(firstNumber(wordSem)) // the model has only numbers
		name, err := d.SenseName(number)
		if err != nil {
			return err
		}
		if name != "" && e.place(wordSem) < 0 {
			e.addName(name, firstNumber(wordSem))
		}
	}
	return nil
}

// unnumbered explains a word by its spelling, or else by its parts.
func (g *Glosser) unnumbered(t lookup.Token) (*entry, error) {
	e := &entry{lemmaID: t.LemmaID}
	lexeme, other, err := g.Lexicon.Explain(t)
	if err != nil {
		return nil, err
	}
	if lexeme.Gloss != "" {
		e.composed = other
		e.add(lexeme.Gloss, sense{})
		if !other {
			e.id, e.lemmaID = lexeme.ID, max(t.LemmaID, lexeme.LemmaID)
		}
		return e, nil
	}
	known := func(stem string, isVerb bool) (compose.Part, bool) {
		part, partErr := g.part(script.FromSLP1(stem), isVerb)
		err = errors.Join(err, partErr)
		return part, part.Gloss != ""
	}
	gloss := compose.Gloss(t.Lemma.Plain().SLP1(), t.Tag.IsVerbal(), known)
	e.composed = gloss != ""
	e.add(gloss, sense{})
	return e, err
}

type partKey struct {
	stem   script.Text
	isVerb bool
}

// part returns the first words of the gloss of the commonest lexeme with a stem, if it has a LemmaID.
func (g *Glosser) part(stem script.Text, isVerb bool) (compose.Part, error) {
	key := partKey{stem, isVerb}
	if known, ok := g.parts.Load(key); ok {
		return known.(compose.Part), nil
	}
	var part compose.Part
	for _, id := range g.Model.LemmaIDs(stem, isVerb) {
		_, e, err := g.Lexicon.Numbered(id)
		if err != nil {
			return part, err
		}
		if e != nil && e.Kind != lexicon.Affix {
			part = compose.Part{Gloss: firstWords(e.Gloss()), Count: g.Model.Count(id)}
			part.IsNoun = e.Meanings[0].Role.Part == lexicon.Noun
			break
		}
	}
	if part.Gloss == "" && !isVerb {
		return g.participle(stem)
	}
	if part.Gloss != "" {
		g.parts.Store(key, part)
	}
	return part, nil
}

// participle is [Glosser.part] for a past participle, which the corpus files under its verb.
func (g *Glosser) participle(stem script.Text) (compose.Part, error) {
	s := stem.SLP1()
	if len(s) < 4 || s[len(s)-1] != 'a' || !strings.ContainsRune("twnRDQ", rune(s[len(s)-2])) {
		return compose.Part{}, nil
	}
	analyses, err := g.Lexicon.ModelAnalyses(stem)
	at := slices.IndexFunc(analyses, func(a lookup.Analysis) bool { return a.Tag.VerbForm == "Part" })
	if at < 0 {
		return compose.Part{}, err
	}
	part, err := g.part(analyses[at].Lemma, true)
	if part.Gloss != "" {
		part.Gloss, part.Count = part.Gloss+" (past part.)", part.Count/4
	}
	return part, err
}

// firstWords cuts a gloss at its first comma or bracket.
func firstWords(gloss string) string {
	if at := strings.IndexAny(gloss, ",(;"); at > 0 {
		gloss = gloss[:at]
	}
	return strings.Trim(gloss, " -")
}
