// Package train learns a model for package meaning from sentences that have LemmaId and WordSem.
//
// It counts the lexemes and their senses (inventory.go), learns an embedding for each common lemma
// from the words around it (embed.go), and fits the classifiers by AdaGrad (fit.go). Each word is
// learnt with its own count taken away. Training uses one core and fixed seeds, so the same input
// gives the same bytes on processors of one kind. It keeps 32 bytes a word in memory.
package train

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/meaning"
	"nirukta/treebank"
)

//go:embed kinds.txt
var kindTable string

// noKind is the kind of a work that the table lacks.
const noKind = meaning.KindCount

func kindOf(title string) meaning.Kind {
	title = strings.ToLower(title)
	for line := range strings.Lines(kindTable) {
		fields := strings.Fields(line)
		if len(fields) < 2 || fields[0] == "#" {
			continue
		}
		if !slices.ContainsFunc(fields[1:], func(part string) bool { return strings.Contains(title, part) }) {
			continue
		}
		for k := range meaning.KindCount {
			if k.String() == fields[0] {
				return k
			}
		}
		panic(fmt.Sprintf("kinds.txt: %q is not a kind of text", fields[0]))
	}
	return noKind
}

// A Corpus is the sentences to learn from. Its zero value is empty.
type Corpus struct {
	// FromDCS says that [Corpus.Read] has met the headers of the Digital Corpus of Sanskrit.
	FromDCS bool

	chapters []*chapter
	lemmas   map[uint64]*lemma
	labels   map[string]*label
	tags     map[string]morph.Tag
	about    meaning.About
}

// A chapter is sentences that are read one after another.
type chapter struct {
	kind      meaning.Kind
	sentences []sentence
}

type sentence struct {
	words   []meaning.Token
	answers []answer
}

// An answer is what the annotator gave a word. Either part may be nil.
type answer struct {
	lexeme *lexeme
	label  *label
}

type lemma struct {
	key     uint64
	count   int
	inKind  [meaning.KindCount]int32
	lexemes []*lexeme
	row     int // in the model's contexts, from 1
}

type lexeme struct {
	id, count int
	parts     [len(meaning.PartsOfSpeech)]int32
	uses      [meaning.UseCount]int
	inKind    [meaning.KindCount]int32 // labelled words
	senses    []sense
	place     int // among its lemma's
	vector    int
}

type sense struct {
	label *label
	count int
}

type label struct {
	name           string
	contested      int // words of lexemes that have other senses too
	number, vector int
}

// The limits that the model's format sets.
const (
	maxLemmaID = 1<<24 - 1
	maxLabels  = 1<<16 - 1
)

// Len returns the number of words that have a LemmaId.
func (c *Corpus) Len() int { return c.about.Words }

// Begin starts a chapter of the work with a title, which may be empty.
func (c *Corpus) Begin(title string) {
	if c.lemmas == nil {
		c.lemmas, c.labels, c.tags = map[uint64]*lemma{}, map[string]*label{}, map[string]morph.Tag{}
	}
	c.chapters = append(c.chapters, &chapter{kind: kindOf(title)})
}

// Add takes the next sentence of the chapter that was begun last.
func (c *Corpus) Add(s *treebank.Sentence) {
	ch := c.chapters[len(c.chapters)-1]
	next := sentence{make([]meaning.Token, 0, len(s.Words)), make([]answer, 0, len(s.Words))}
	for i := range s.Words {
		w := &s.Words[i]
		if w.Lemma == "" || w.UPOS == "PUNCT" {
			continue
		}
		tag, known := c.tags[w.Feats]
		if !known {
			tag = morph.ParseTag(strings.Clone(w.Feats))
			c.tags[strings.Clone(w.Feats)] = tag
		}
		token := meaning.TokenOf(w, tag)
		next.words, next.answers = append(next.words, token), append(next.answers, c.count(w, token, ch.kind))
	}
	ch.sentences = append(ch.sentences, next)
	c.about.Sentences++
}

func (c *Corpus) count(w *treebank.Word, token meaning.Token, kind meaning.Kind) (a answer) {
	id, err := strconv.Atoi(w.Attribute("LemmaId"))
	if err != nil || id < 1 || id > maxLemmaID {
		return a
	}
	l := c.lemmas[token.Lemma]
	if l == nil {
		l = &lemma{key: token.Lemma}
		c.lemmas[token.Lemma] = l
	}
	at := slices.IndexFunc(l.lexemes, func(x *lexeme) bool { return x.id == id })
	if at < 0 && len(l.lexemes) == 4*meaning.MaxCandidates {
		return a
	}
	if at < 0 {
		at, l.lexemes = len(l.lexemes), append(l.lexemes, &lexeme{id: id})
	}
	a.lexeme = l.lexemes[at]
	c.about.Words++
	l.count++
	a.lexeme.count++
	a.lexeme.uses[token.Use]++
	a.lexeme.parts[max(slices.Index(meaning.PartsOfSpeech[:], w.UPOS), 0)]++
	a.label = c.label(w.Attribute("WordSem"))
	if a.label != nil {
		c.about.Labelled++
		a.lexeme.addSense(a.label)
	}
	if kind != noKind {
		l.inKind[kind]++
		if a.label != nil {
			a.lexeme.inKind[kind]++
		}
	}
	return a
}

// label returns the label of a WordSem, or nil if that is none.
func (c *Corpus) label(wordSem string) *label {
	const longest = 40
	if wordSem == "" || len(wordSem) > longest || strings.Trim(wordSem, "0123456789,") != "" {
		return nil
	}
	if c.labels[wordSem] == nil && len(c.labels) < maxLabels {
		name := strings.Clone(wordSem)
		c.labels[name] = &label{name: name}
	}
	return c.labels[wordSem]
}

func (x *lexeme) senseOf(l *label) int {
	return slices.IndexFunc(x.senses, func(s sense) bool { return s.label == l })
}

func (x *lexeme) addSense(l *label) {
	at := x.senseOf(l)
	if at < 0 {
		at, x.senses = len(x.senses), append(x.senses, sense{label: l})
	}
	x.senses[at].count++
}
