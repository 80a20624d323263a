package service

import (
	"context"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A ConvertedTree is one sentence as both kinds of tree.
type ConvertedTree struct {
	ID     string          `json:"id"`
	Line   int             `json:"line"`
	Text   script.Text     `json:"text"`
	Gloss  string          `json:"gloss"`
	Words  []ConvertedWord `json:"words"`
	CoNLLU string          `json:"conllu"`
	Gillon string          `json:"gillon"` // empty when the heads make no tree

	sentence *treebank.Sentence
	record   *treebank.Record
}

// A ConvertedWord is a word and the arc that leads to it.
type ConvertedWord struct {
	Index    int         `json:"index"`
	Form     script.Text `json:"form"`
	Head     *int        `json:"head"` // 0 for the root; nil when unattached
	Relation string      `json:"relation"`
	// Candidates are the kārakas that the case allows, when it allows several.
	Candidates []string    `json:"candidates,omitempty"`
	Lemma      script.Text `json:"lemma"`
	UPOS       string      `json:"upos"`
	Features   string      `json:"features"`
	Covert     bool        `json:"covert"`
	// Rule is the head rule that made the arc, and Sutras are Pāṇini's rules for its kāraka. Both
	// need the option Explain.
	Rule   string   `json:"rule,omitempty"`
	Sutras []string `json:"sutras,omitempty"`
	// Lexemes are the entries of the lemma in the dictionaries that are loaded.
	Lexemes []Lexeme `json:"lexemes,omitempty"`
}

// A treeDescriber makes ConvertedTrees, and remembers the lexemes that it has found.
type treeDescriber struct {
	service *Service
	to      script.Scheme
	lexemes map[script.Text][]Lexeme
}

func (s *Service) newTreeDescriber(to script.Scheme) *treeDescriber {
	return &treeDescriber{s, to, map[script.Text][]Lexeme{}}
}

func (d *treeDescriber) describe(ctx context.Context, t treeio.Tree) (*ConvertedTree, error) {
	c := newConvertedTree(t, d.to)
	for i := range c.Words {
		if err := d.link(ctx, &c.Words[i]); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// link gives a verb its roots and derived verbs, and any other word the entries that are no verbs.
// A participle can be tagged as an adjective and have a root for its lemma; it keeps what there is.
func (d *treeDescriber) link(ctx context.Context, w *ConvertedWord) (err error) {
	all, known := d.lexemes[w.Lemma]
	if lemma := w.Lemma.String(); !known && lemma != "" && len(lemma) <= MaxWordLength {
		if all, err = d.service.storedLexemes(ctx, lemma, script.IAST, ""); err != nil {
			return err
		}
		d.lexemes[w.Lemma] = all
	}
	verb := w.UPOS == "VERB" || w.UPOS == "AUX"
	w.Lexemes = slices.DeleteFunc(slices.Clone(all), func(l Lexeme) bool {
		return verb != (l.Kind == lexicon.Root || l.Kind == lexicon.Verb)
	})
	if len(w.Lexemes) == 0 && w.UPOS == "ADJ" {
		w.Lexemes = all
	}
	return nil
}

func newConvertedTree(t treeio.Tree, to script.Scheme) *ConvertedTree {
	s := t.Sentence
	c := &ConvertedTree{
		ID: s.ID(), Line: s.Line, Text: treedraw.Form(s.Text()), Gloss: s.Meta("text_en"),
		CoNLLU: treeio.InScript(s, to).String(), sentence: s,
	}
	if record, _, err := t.Brackets(); err == nil {
		if to == script.Auto || record.Transliterate(to.String()) == nil {
			c.record, c.Gillon = record, record.String()
		}
	}
	for i := range s.Words {
		c.Words = append(c.Words, newConvertedWord(i+1, &s.Words[i]))
	}
	return c
}

func newConvertedWord(index int, w *treebank.Word) ConvertedWord {
	list := func(text string, separator rune) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return r == separator })
	}
	c := ConvertedWord{
		Index: index, Form: treedraw.Form(w.Form), Relation: w.Relation,
		Lemma: treedraw.Form(w.Lemma), UPOS: w.UPOS, Features: w.Feats, Covert: w.Covert(),
		Rule: w.Attribute("Rule"), Sutras: list(w.Attribute("Sutra"), ','),
	}
	if w.Head != treebank.NoHead {
		c.Head = &w.Head
	}
	if candidates, undecided := strings.CutPrefix(w.Relation, "?"); undecided {
		c.Candidates = list(candidates, '/')
	}
	return c
}

// DependencySVG draws the dependency tree, to stand inside a page.
func (c *ConvertedTree) DependencySVG(to script.Scheme) string {
	return treedraw.Dependency(c.sentence, treedraw.Options{Script: to})
}

// ConstituencySVG draws the constituency tree, or returns "" when there is none.
func (c *ConvertedTree) ConstituencySVG(to script.Scheme) string {
	if c.record == nil {
		return ""
	}
	return treedraw.Constituency(c.record.Tree, treedraw.Options{Script: to})
}
