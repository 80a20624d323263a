package conversion

import (
	"strconv"
	"strings"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/syntax"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A Tree is one sentence as both kinds of tree.
type Tree struct {
	ID     string      `json:"id"`
	Line   int         `json:"line"`
	Text   script.Text `json:"text"`
	Gloss  string      `json:"gloss"`
	Words  []Word      `json:"words"`
	CoNLLU string      `json:"conllu"`
	Gillon string      `json:"gillon"` // empty when the heads make no tree
	// Order is the indexes of the words in prose order, and Anvaya is their text.
	Order         []int       `json:"order"`
	Anvaya        script.Text `json:"anvaya"`
	MachineParsed bool        `json:"machineParsed"`

	sentence *treebank.Sentence
	record   *treebank.Record
}

// A Word is a word and the arc that leads to it.
type Word struct {
	Index    int         `json:"index"`
	Form     script.Text `json:"form"`
	Head     *int        `json:"head"` // 0 for the root; nil when unattached
	Relation string      `json:"relation"`
	// Confidence is the parser's estimate that the head is right, or nil if the arc is not the parser's.
	Confidence *float64 `json:"confidence,omitempty"`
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
	Lexemes []lookup.Lexeme `json:"lexemes,omitempty"`
}

// A linker gives words their lexemes, and remembers those that it has found.
type linker struct {
	lexicon *lookup.Lexicon
	found   map[lookup.Token][]lookup.Lexeme
}

// mostLinks bounds what a linker remembers.
const mostLinks = 100_000

func (c Converter) newLinker() *linker { return &linker{c.Lexicon, map[lookup.Token][]lookup.Lexeme{}} }

func (l *linker) link(t *Tree) (err error) {
	if len(l.found) > mostLinks {
		clear(l.found)
	}
	for i := 0; i < len(t.Words) && l.lexicon != nil && err == nil; i++ {
		w := &t.Words[i]
		token := lookup.Token{
			Lemma: w.Lemma, LemmaID: corpus.LemmaID(t.sentence.Words[i].Misc),
			UPOS: w.UPOS, Tag: morph.ParseTag(w.Features),
		}
		if _, known := l.found[token]; !known && !w.Lemma.IsZero() && len(w.Lemma.SLP1()) <= lookup.MaxWordLength {
			l.found[token], err = l.lexicon.EntriesOf(token)
		}
		w.Lexemes = l.found[token]
	}
	return err
}

// Anvaya returns the prose order of a sentence in IAST or Devanagari: the IDs of its words without punctuation, and
// their text with sandhi undone. Both are empty unless the heads make a tree.
func Anvaya(s *treebank.Sentence) (ids []int, prose script.Text) {
	if s.Validate() != nil {
		return nil, prose
	}
	tree := syntax.FromSentence(s)
	order := tree.Anvaya()
	for _, i := range order {
		ids = append(ids, i+1)
	}
	return ids, script.Decode(tree.Prose(order), script.IAST)
}

// NewTree describes a tree, with its CoNLL-U and brackets in a script. Its words have no lexemes.
func NewTree(t treeio.Tree, to script.Scheme) *Tree {
	s := t.Sentence
	c := &Tree{
		ID: s.ID(), Line: s.Line, Text: treedraw.Form(s.Text()), Gloss: s.Meta("text_en"),
		CoNLLU: treeio.InScript(s, to).String(), sentence: s,
		MachineParsed: s.Meta(parser.MarkKey) == parser.MarkValue,
	}
	c.Order, c.Anvaya = Anvaya(s)
	if record, _, err := t.Brackets(); err == nil {
		if to == script.Auto || record.Transliterate(to.String()) == nil {
			c.record, c.Gillon = record, record.String()
		}
	}
	for i := range s.Words {
		c.Words = append(c.Words, newWord(i+1, &s.Words[i]))
	}
	return c
}

func newWord(index int, w *treebank.Word) Word {
	list := func(text string, separator rune) []string {
		return strings.FieldsFunc(text, func(r rune) bool { return r == separator })
	}
	c := Word{
		Index: index, Form: treedraw.Form(w.Form), Relation: w.Relation,
		Lemma: treedraw.Form(w.Lemma), UPOS: w.UPOS, Features: w.Feats, Covert: w.Covert(),
		Rule: w.Attribute("Rule"), Sutras: list(w.Attribute("Sutra"), ','),
	}
	if w.Head != treebank.NoHead {
		c.Head = &w.Head
	}
	if p, err := strconv.ParseFloat(w.Attribute(parser.ConfidenceKey), 64); err == nil && 0 <= p && p <= 1 {
		c.Confidence = &p
	}
	c.Candidates = list(w.Attribute("Candidates"), '/')
	if candidates, undecided := strings.CutPrefix(w.Relation, "?"); undecided {
		c.Candidates = list(candidates, '/')
	}
	return c
}

// Sentence returns the dependency tree, which must not be changed.
func (c *Tree) Sentence() *treebank.Sentence { return c.sentence }

// Record returns the constituency tree, or nil if the heads make no tree.
func (c *Tree) Record() *treebank.Record { return c.record }

// DependencySVG draws the dependency tree, to stand inside a page.
func (c *Tree) DependencySVG(to script.Scheme) string {
	return treedraw.Dependency(c.sentence, treedraw.Options{Script: to})
}

// ConstituencySVG draws the constituency tree, or returns "" when there is none.
func (c *Tree) ConstituencySVG(to script.Scheme) string {
	if c.record == nil {
		return ""
	}
	return treedraw.Constituency(c.record.Tree, treedraw.Options{Script: to})
}
