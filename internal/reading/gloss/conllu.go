package gloss

import (
	"strconv"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
	"nirukta/treebank"
)

// miscSafe keeps a gloss within its item of MISC and its column.
var miscSafe = strings.NewReplacer("|", "/", "\t", " ", "\n", " ", "\r", " ")

// Misc returns the meaning as items of MISC, each after a bar: LemmaId, WordSem, Gloss and
// Composed=Yes, as far as it has them.
func (m *Meaning) Misc() string {
	b := make([]byte, 0, 128)
	if m.LemmaID != 0 {
		b = strconv.AppendInt(append(b, "|LemmaId="...), int64(m.LemmaID), 10)
	}
	if m.WordSem != "" {
		b = append(append(b, "|WordSem="...), m.WordSem...)
	}
	if m.Gloss != "" {
		b = append(append(b, "|Gloss="...), miscSafe.Replace(m.Gloss)...)
	}
	if m.Composed {
		b = append(b, "|Composed=Yes"...)
	}
	return string(b)
}

// WordOf describes a word of CoNLL-U, in IAST or Devanagari.
func WordOf(w *treebank.Word) Word {
	form := w.Attribute("Unsandhied")
	if form == "" || form == "_" {
		form = w.Form
	}
	return Word{
		Form: meaning.Decode(form), Lemma: meaning.Decode(w.Lemma), Tag: morph.ParseTag(w.Feats),
		LemmaID: corpus.LemmaID(w.Misc), WordSem: w.Attribute("WordSem"),
	}
}

// Sentence moves on to a sentence of CoNLL-U, and returns the meaning of each of its words. What their
// MISC gives as LemmaId, WordSem and Gloss stands. Punctuation has no meaning.
func (t *Text) Sentence(s *treebank.Sentence) ([]Meaning, error) {
	var words []Word
	var places []int
	for i := range s.Words {
		if w := &s.Words[i]; w.Lemma != "" && w.UPOS != "PUNCT" {
			words, places = append(words, WordOf(w)), append(places, i)
		}
	}
	t.Next(words)
	meanings := make([]Meaning, len(s.Words))
	for i, place := range places {
		m, err := t.Meaning(i)
		if err != nil {
			return nil, err
		}
		if given := s.Words[place].Attribute("Gloss"); given != "" {
			m.Gloss, m.Composed = given, s.Words[place].Attribute("Composed") == "Yes"
		}
		meanings[place] = m
	}
	return meanings, nil
}

// An Option is one thing that a word can mean.
type Option struct {
	LemmaID int    `json:"lemmaId,omitempty"`
	WordSem string `json:"wordSem,omitempty"` // the commonest label that the sense covers, if any
	Gloss   string `json:"gloss"`
	// Grammar is the gender, part of speech or class of the homonym.
	Grammar string     `json:"grammar"`
	Lexeme  lexicon.ID `json:"lexeme"`
}

// Options returns the senses of a lemma for someone to choose from: first those of the lexeme with
// lemmaID, which may be 0, and then those of its homonyms.
func (g *Glosser) Options(lemma script.Text, tag morph.Tag, lemmaID int) ([]Option, error) {
	words, err := g.Lexicon.WordsOf(lookup.Token{Lemma: lemma, Tag: tag})
	if err != nil {
		return nil, err
	}
	own, others := []Option{}, []Option{}
	for _, w := range words {
		options, err := g.options(w)
		if err != nil {
			return nil, err
		}
		if w.LemmaID == lemmaID {
			own = append(own, options...)
		} else {
			others = append(others, options...)
		}
	}
	return append(own, others...), nil
}

func (g *Glosser) options(w *lookup.Word) (options []Option, err error) {
	e, err := g.numbered(w.LemmaID)
	if err != nil {
		return nil, err
	}
	if len(e.senses) == 0 && len(w.Senses) > 0 {
		e = &entry{id: w.Lexemes[0].ID}
		e.add(w.Senses[0], lexicon.Sense{})
	}
	for i, s := range e.senses {
		option := Option{LemmaID: w.LemmaID, Gloss: e.glosses[i], Grammar: w.Grammar, Lexeme: e.id}
		if len(s.wordSems) > 0 {
			option.WordSem = strconv.Itoa(s.wordSems[0])
		}
		options = append(options, option)
	}
	return options, nil
}
