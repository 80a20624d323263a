package service

import (
	"context"
	"errors"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A Lexeme names an entry of a dictionary and says briefly what it is. [Service.Entry] has the rest.
type Lexeme struct {
	ID      lexicon.ID   `json:"id"`
	Source  string       `json:"source"`
	Stem    script.Text  `json:"stem"`
	Homonym int          `json:"homonym,omitempty"` // 0 when it has no number
	Kind    lexicon.Kind `json:"kind"`
	IsRoot  bool         `json:"isRoot"`
	Gloss   string       `json:"gloss"`
}

// In returns the lexeme's name as people write it: √duh 2.
func (l Lexeme) In(scheme script.Scheme) string {
	return lexicon.Ref{Head: l.Stem, Homonym: l.Homonym, Root: l.IsRoot}.In(scheme)
}

// A dictionary is the graph of one source.
type dictionary struct {
	*graph.Graph
	name string
}

// graph returns the graph of a dictionary as edited. All reading of lexemes goes through here.
func (v *view) graph(src *source) (*graph.Graph, error) {
	layer, err := v.amended(src)
	if err != nil {
		return nil, err
	}
	return graph.Open(layer.Space()), nil
}

// dictionaries returns the one that is named, or all when name is empty.
func (v *view) dictionaries(name string) ([]dictionary, error) {
	sources := v.sourcesOf(Dictionary)
	if name != "" {
		src, err := v.source(name)
		if err != nil {
			return nil, err
		}
		if !src.Is(Dictionary) {
			return nil, notFound("the source %q is not a dictionary", name)
		}
		sources = []*source{src}
	}
	all := make([]dictionary, len(sources))
	for i, src := range sources {
		g, err := v.graph(src)
		if err != nil {
			return nil, err
		}
		all[i] = dictionary{g, src.Name}
	}
	return all, nil
}

func (d dictionary) lexeme(n *graph.Node) Lexeme {
	return Lexeme{lexicon.NewID(d.name, n.Key), d.name, n.Head, n.Homonym, n.Kind, n.Kind == lexicon.Root, n.Gloss}
}

// A located is a node and the dictionary that has it.
type located struct {
	dictionary
	node *graph.Node
}

func (l located) brief() Lexeme { return l.lexeme(l.node) }

func (d dictionary) nodes(keys []lexicon.Key) ([]located, error) {
	found := make([]located, len(keys))
	for i, key := range keys {
		n, err := d.Node(key)
		if err != nil {
			return nil, err
		}
		found[i] = located{d, n}
	}
	return found, nil
}

func briefs(all []located) []Lexeme {
	lexemes := make([]Lexeme, len(all))
	for i, l := range all {
		lexemes[i] = l.brief()
	}
	return lexemes
}

// locate finds the lexeme with an ID.
func (s *Service) locate(ctx context.Context, v *view, id lexicon.ID) (located, error) {
	name, key := id.Split()
	if name == "" {
		return located{}, notFound("%q is not the ID of a lexeme, which is a source, a colon and a key: mw:gamana", id)
	}
	all, err := s.dictionaries(ctx, v, name)
	if err != nil {
		return located{}, err
	}
	n, err := all[0].Node(key)
	if errors.Is(err, kv.ErrNotFound) {
		err = notFound("there is no lexeme %q", id)
	}
	return located{all[0], n}, err
}

// withLexeme returns what f makes of the lexeme with an ID.
func withLexeme[T any](ctx context.Context, s *Service, id lexicon.ID, f func(v *view, l located) (T, error)) (result T, err error) {
	v := s.view()
	defer v.close()
	l, err := s.locate(ctx, v, id)
	if err != nil {
		return result, err
	}
	return f(v, l)
}

// Lexeme returns the lexeme with an ID, or an error that matches [ErrNotFound].
func (s *Service) Lexeme(ctx context.Context, id lexicon.ID) (Lexeme, error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) (Lexeme, error) { return l.brief(), nil })
}

// Lexemes returns the lexemes whose head is word in any accepted spelling, in one dictionary or, if
// source is empty, in all. ASCII is read in every scheme that it fits, unless from names one. In a
// store with no dictionary but the starter lexicon, the built-in word list stands in where that fails.
func (s *Service) Lexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	found, err := s.storedLexemes(ctx, word, from, source)
	if err != nil || len(found) > 0 || source != "" {
		return found, err
	}
	v := s.view()
	defer v.close()
	if !v.bare() {
		return found, nil
	}
	return s.storedLexemes(ctx, word, from, BuiltinSource)
}

// storedLexemes is [Service.Lexemes] without the built-in word list, unless source names that.
func (s *Service) storedLexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	v := s.view()
	defer v.close()
	all, err := s.dictionaries(ctx, v, source)
	if err != nil {
		return nil, err
	}
	q, err := parseQuery(word, from)
	if err != nil {
		return nil, err
	}
	found, err := q.heads(all)
	return briefs(found), err
}

// MaxWordLength is the most bytes in a word that is looked up.
const MaxWordLength = 2000

// A wordQuery is a word as a user names it: √duh 2.
type wordQuery struct {
	typed    string
	readings []script.Reading
	homonym  int
	root     bool
}

func parseQuery(word string, from script.Scheme) (wordQuery, error) {
	if err := limit.Check("word length", len(word), MaxWordLength, "bytes"); err != nil {
		return wordQuery{}, err
	}
	var q wordQuery
	word, q.root = strings.CutPrefix(strings.TrimSpace(word), "√")
	if last := len(word) - 1; last > 0 && '1' <= word[last] && word[last] <= '9' {
		word, q.homonym = word[:last], int(word[last]-'0')
	}
	q.typed = strings.Trim(strings.ReplaceAll(word, "-", ""), " #")
	if q.typed != "" {
		q.readings = script.Readings(q.typed, from)
	}
	return q, nil
}

// admits reports whether a node agrees with the query's root sign and number.
func (q wordQuery) admits(n *graph.Node) bool {
	return (q.homonym == 0 || q.homonym == n.Homonym) && (!q.root || n.Kind == lexicon.Root)
}

// heads returns the lexemes that any reading of the query names, each once.
func (q wordQuery) heads(all []dictionary) ([]located, error) {
	var found []located
	for _, reading := range q.readings {
		for _, d := range all {
			named, err := d.named(reading.Text)
			if err != nil {
				return nil, err
			}
			for _, l := range named {
				if q.admits(l.node) && !slices.ContainsFunc(found, l.is) {
					found = append(found, l)
				}
			}
		}
	}
	return found, nil
}

func (l located) verbal() bool { return l.node.Kind == lexicon.Root || l.node.Kind == lexicon.Verb }

func (l located) is(other located) bool { return l.name == other.name && l.node.Key == other.node.Key }

// named returns the entries with a spelling or, if there are none, with another dictionary's way of
// writing it.
func (d dictionary) named(spelling script.Text) ([]located, error) {
	keys, err := d.Find(spelling)
	if err != nil {
		return nil, err
	}
	if len(keys) > 0 {
		return d.nodes(keys)
	}
	for _, other := range lexicon.Respellings(spelling) {
		more, err := d.Find(other)
		if err != nil {
			return nil, err
		}
		keys = append(keys, more...)
	}
	found, err := d.nodes(keys)
	return slices.DeleteFunc(found, func(l located) bool { return l.node.Kind == lexicon.Verb }), err
}

// An Entry is all that a dictionary says of a lexeme. Each [lexicon.Ref] in it that leads anywhere
// has its Key, which makes an ID with Source. A reference in prose that leads nowhere is plain text.
type Entry struct {
	ID     lexicon.ID `json:"id"`
	Source string     `json:"source"`
	*lexicon.Entry
}

// Entry returns the whole entry of a lexeme.
func (s *Service) Entry(ctx context.Context, id lexicon.ID) (Entry, error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) (Entry, error) {
		e, err := l.Entry(l.node.Key)
		if err != nil {
			return Entry{}, err
		}
		if err := l.link(ctx, e); err != nil {
			return Entry{}, err
		}
		if e.Kind == lexicon.Root && e.Preverbs == nil {
			e.Preverbs, err = l.preverbs()
		}
		return Entry{l.brief().ID, l.name, e}, err
	})
}

// link binds the references of an entry.
func (d dictionary) link(ctx context.Context, e *lexicon.Entry) error {
	var failure error
	bind := func(ref *lexicon.Ref) bool {
		n, err := d.Bind(*ref)
		if failure = errors.Join(failure, err); n != nil && n.Key != e.Key {
			ref.Key = n.Key
		}
		return ref.Key != ""
	}
	for i := range e.See {
		bind(&e.See[i])
	}
	for span := range e.Spans() {
		if span.Ref == nil || ctx.Err() != nil || bind(span.Ref) {
			continue
		}
		if span.Kind, span.Ref = lexicon.SanskritSpan, nil; span.Text != "" {
			span.Kind = lexicon.TextSpan
		}
	}
	return errors.Join(failure, ctx.Err())
}

// preverbs returns those of the verbs that are made from a root, for a source that lists them apart.
func (l located) preverbs() ([]script.Text, error) {
	keys, err := l.Children(l.node.Key)
	if err != nil {
		return nil, err
	}
	children, err := l.nodes(keys)
	var preverbs []script.Text
	for _, child := range children {
		var names []string
		for _, edge := range child.node.Edges {
			if edge.Relation == lexicon.Preverb && child.node.Kind == lexicon.Verb {
				names = append(names, edge.Parent.Head.SLP1())
			}
		}
		if names != nil {
			preverbs = append(preverbs, script.FromSLP1(strings.Join(names, "-")))
		}
	}
	slices.SortFunc(preverbs, script.Compare)
	return slices.Compact(preverbs), err
}

// gloss returns a few words for a corpus's lemma, or "". The starter lexicon's glosses are written
// to be short, so they come first; among homonyms the largest entry of the right sort wins.
func (v *view) gloss(lemma script.Text, verb bool) (string, error) {
	all, err := v.dictionaries("")
	if err != nil {
		return "", err
	}
	slices.SortStableFunc(all, func(a, b dictionary) int { return v.glossRank(a) - v.glossRank(b) })
	spellings := []script.Text{lemma}
	if verb { // the corpus writes kathay for kathaya and for the root kath
		spellings = append(spellings, script.FromSLP1(lemma.SLP1()+"a"), script.FromSLP1(strings.TrimSuffix(lemma.SLP1(), "ay")))
	}
	for _, d := range all {
		for _, spelling := range spellings {
			named, err := d.named(spelling)
			if err != nil {
				return "", err
			}
			var best *graph.Node
			for _, l := range named {
				n := l.node
				if l.verbal() == verb && n.Kind != lexicon.CrossReference &&
					n.Gloss != "" && (best == nil || n.Size > best.Size && (n.Head == best.Head || best.Head != spelling)) {
					best = n
				}
			}
			if best != nil {
				return best.Gloss, nil
			}
		}
	}
	return "", nil
}

// glossRank puts the starter lexicon first, then the larger dictionaries, and Grassmann's German last.
func (v *view) glossRank(d dictionary) int {
	src, err := v.source(d.name)
	if err != nil || src.Starter {
		return -1 << 30
	}
	if info, err := d.Info(); err == nil && info.Style == lexicon.Grassmann {
		return 0
	}
	return -src.Lexemes
}
