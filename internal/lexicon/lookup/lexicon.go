// Package lookup finds words in all the dictionaries at once, and ranks what it finds.
//
// A [Lexicon] is the dictionaries as they stand at one moment, with the corpora that count their
// words. It finds entries by head, inflected form, plain spelling or definition, and walks their
// ancestries. Every list of entries for one word comes in one order, that of its [Word]s, so the
// command line, GraphQL and the workbench agree.
//
// Nothing here is stored, though what is worked out to align an entry is kept with its [Dictionary].
// A look-up costs a few seeks in each dictionary; only a search for near
// misses reads all their spellings.
package lookup

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/lazy"
	"nirukta/internal/base/memo"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/overlay"
)

// A Lexicon is every dictionary of a store. It is safe for concurrent use.
type Lexicon struct {
	// Dictionaries are in the order of preference; see [Lexicon.Arrange].
	Dictionaries []*Dictionary
	Corpora      []Corpus
	// ModelAnalyses returns the segmenter's readings of a form, likeliest first.
	ModelAnalyses func(form script.Text) ([]Analysis, error)
	// TrainingCount returns how often the corpus that the models were trained on has a lexeme.
	TrainingCount func(lemmaID int) int
	// WordList returns the dictionary called [WordListName].
	WordList func(context.Context) (*Dictionary, error)
	// InWordList reports whether that has a lemma, at much less cost than making it.
	InWordList func(lemma script.Text) bool
	// CitedLexemes, if it is set, returns the LemmaIDs that a corpus gives an entry's word in the verses
	// that the entry cites.
	CitedLexemes func(Located) ([]int, error)

	named memo.Memo[namedKey, []lexicon.ID]
}

// WordListName names the list of the model's lemmas, which stands in for a dictionary where none has
// a word. It is not in the store.
const WordListName = "built-in"

// A Dictionary is one source of entries, with its users' edits.
type Dictionary struct {
	*graph.Graph
	Name    string
	Starter bool           // it is built into the program
	Layer   *overlay.Layer // nil for the word list
	// ImportedForms returns the index of the forms of the entries as they were imported.
	ImportedForms func(context.Context) (*forms.Index, error)

	merit, place int // its rank by default, and as users want it; the lower comes first
	style        lexicon.Style
	roots        lazy.Value[[]forms.Lexeme]
	hasLemmaIDs  lazy.Value[bool]
	wordings     memo.Memo[lexicon.Key, wording]
	cited        memo.Memo[lexicon.Key, []int]
	editedForms  lazy.Value[*forms.Index]
}

// A Corpus is a source of sentences.
type Corpus struct {
	Index           func() (*corpus.Index, error)
	MachineAnalysed bool // then it counts words, but attests no form
}

// A Lexeme names an entry of a dictionary and says briefly what it is. [Located.Whole] has the rest.
type Lexeme struct {
	ID      lexicon.ID   `json:"id"`
	Source  string       `json:"source"`
	Stem    script.Text  `json:"stem"`
	Homonym int          `json:"homonym,omitempty"` // 0 when it has no number
	Kind    lexicon.Kind `json:"kind"`
	IsRoot  bool         `json:"isRoot"`
	Gloss   string       `json:"gloss"`
	// LemmaID is the number that the entry itself gives; see [Lexicon.WordOf] for any other entry's.
	LemmaID int `json:"lemmaId,omitempty"`
}

// In returns the lexeme's name as people write it: √duh 2.
func (l Lexeme) In(scheme script.Scheme) string {
	return lexicon.Ref{Head: l.Stem, Homonym: l.Homonym, Root: l.IsRoot}.In(scheme)
}

// IsVerb reports whether the lexeme is a root or another verb.
func (l Lexeme) IsVerb() bool { return l.Kind.IsVerb() }

// Lexeme describes a node of the dictionary.
func (d *Dictionary) Lexeme(n *graph.Node) Lexeme {
	l := Lexeme{
		ID: lexicon.NewID(d.Name, n.Key), Source: d.Name, Stem: n.Head, Homonym: n.Homonym,
		Kind: n.Kind, IsRoot: n.Kind == lexicon.Root, LemmaID: n.LemmaID,
	}
	if n.LemmaID != 0 || !lexicon.IsScrap(n.Gloss) { // an earlier release stored scraps
		l.Gloss = n.Gloss
	}
	return l
}

// inEnglish is false of a dictionary that is known to explain its words in another language.
func (d *Dictionary) inEnglish() bool {
	return d.style == "" || slices.Contains(englishStyles, d.style)
}

// A Located is a node and the dictionary that has it.
type Located struct {
	In   *Dictionary
	Node *graph.Node
}

// Lexeme describes the node.
func (l Located) Lexeme() Lexeme { return l.In.Lexeme(l.Node) }

// Entry returns the entry as it is stored.
func (l Located) Entry() (*lexicon.Entry, error) { return l.In.EntryOf(l.Node) }

func (l Located) isVerb() bool { return l.Node.Kind.IsVerb() }

func (l Located) is(other Located) bool {
	return l.In.Name == other.In.Name && l.Node.Key == other.Node.Key
}

func (d *Dictionary) nodes(keys []lexicon.Key) ([]Located, error) {
	found := make([]Located, len(keys))
	for i, key := range keys {
		n, err := d.Node(key)
		if err != nil {
			return nil, err
		}
		found[i] = Located{d, n}
	}
	return found, nil
}

// Dictionary returns the dictionary with a name, which may be that of the word list.
func (x *Lexicon) Dictionary(ctx context.Context, name string) (*Dictionary, error) {
	d, err := x.StoredDictionary(name)
	if err != nil && name == WordListName {
		return x.WordList(ctx)
	}
	return d, err
}

// StoredDictionary is [Lexicon.Dictionary] without the word list.
func (x *Lexicon) StoredDictionary(name string) (*Dictionary, error) {
	if name == "" {
		return nil, errors.New("name a dictionary; `nirukta sources` lists them")
	}
	for _, d := range x.Dictionaries {
		if d.Name == lexicon.SourceName(name) {
			return d, nil
		}
	}
	return nil, lexicon.NotFound("%q is not a dictionary of this store; `nirukta sources` lists them", name)
}

// among returns the dictionary that is named, or all when name is empty.
func (x *Lexicon) among(ctx context.Context, name string) ([]*Dictionary, error) {
	if name == "" {
		return slices.Clip(x.Dictionaries), nil
	}
	d, err := x.Dictionary(ctx, name)
	return []*Dictionary{d}, err
}

// bare reports whether no dictionary has been imported.
func (x *Lexicon) bare() bool {
	return !slices.ContainsFunc(x.Dictionaries, func(d *Dictionary) bool { return !d.Starter })
}

// mayAdd reports whether the word list is worth making for some words. The core lexicon has nearly all
// of its words, so where that is loaded they must be known to be in it.
func (x *Lexicon) mayAdd(words ...script.Text) bool {
	hasCore := slices.ContainsFunc(x.Dictionaries, func(d *Dictionary) bool { return d.Starter })
	return !hasCore || slices.ContainsFunc(words, x.InWordList)
}

// Locate finds the lexeme with an ID.
func (x *Lexicon) Locate(ctx context.Context, id lexicon.ID) (Located, error) {
	name, key, err := id.Parse()
	if err != nil {
		return Located{}, err
	}
	d, err := x.Dictionary(ctx, name)
	if err != nil {
		return Located{}, err
	}
	n, err := d.Node(key)
	if errors.Is(err, kv.ErrNotFound) {
		err = lexicon.NotFound("there is no lexeme %q", id)
	}
	return Located{d, n}, err
}

// Lexemes returns the entries whose head is word in any accepted spelling, in one dictionary or, if
// source is empty, in all. ASCII is read in every scheme that it fits, unless from names one. If no
// dictionary has been imported, the word list stands in where that fails.
func (x *Lexicon) Lexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	found, err := x.Stored(ctx, word, from, source)
	if err != nil || len(found) > 0 || source != "" || !x.bare() {
		return found, err
	}
	q, _ := parseQuery(word, from) // it has been parsed before
	if !slices.ContainsFunc(q.readings, func(r script.Reading) bool { return x.mayAdd(r.Text) }) {
		return found, nil
	}
	return x.Stored(ctx, word, from, WordListName)
}

// Stored is [Lexicon.Lexemes] without the word list, unless source names that.
func (x *Lexicon) Stored(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	f, err := x.newFinder(ctx, word, from, source)
	if err != nil {
		return nil, err
	}
	found, err := f.query.heads(f.all)
	if err != nil {
		return nil, fmt.Errorf("looking up %q: %w", word, err)
	}
	return x.rank(found)
}

// rank returns entries head by head, each head's in the order of their words.
func (x *Lexicon) rank(found []Located) ([]Lexeme, error) {
	lexemes := []Lexeme{}
	for len(found) > 0 {
		head := found[0].Node.Head
		namesake := func(l Located) bool { return sameStem(l.Node.Head, head) }
		namesakes := slices.DeleteFunc(slices.Clone(found), func(l Located) bool { return !namesake(l) })
		words, err := x.words(head, namesakes)
		if err != nil {
			return nil, err
		}
		lexemes, found = append(lexemes, lexemesOfWords(words)...), slices.DeleteFunc(found, namesake)
	}
	return lexemes, nil
}
