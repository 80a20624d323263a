// Package etymology links the entries of a dictionary to the entries that they are made from.
//
// For each entry the first of these that gives a parent wins:
//
//  1. What the source states (stated.go).
//  2. Its structure: the entry under which it stands, and the hyphens in its head (structure.go).
//  3. What a guide, the core lexicon, says of the same word (guide.go).
//  4. The grammar: a base that is an entry, and a rule that makes this very word of it (infer.go).
//
// Form alone seldom settles which homonym is meant, or whether a word that looks derived is so. The
// definitions do: two entries are close in sense when they share uncommon words (sense.go). A weak
// rule, such as a root with -a, is believed only when they are. In a word list without definitions,
// the frequency of the base has to serve.
//
// A prefix has no parents, nor has a root unless the source derives it from another. A link that
// would close a cycle is not made. The work is linear in the number of entries: all search is
// bounded by the constants below.
package etymology

import (
	"context"
	"math"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

const (
	// MaxNamesakes is the most entries of one spelling among which a parent is sought.
	MaxNamesakes = 64
	maxParts     = 8    // of a hyphenated head
	maxLength    = 80   // of a head that is analysed, in phonemes
	maxAncestors = 2000 // that are visited to rule out a cycle
)

const none = -1

// A Link is an edge whose parent is given by the order in which the entries were added, from 0.
// The edge's own Parent is empty.
type Link struct {
	Parent int
	Edge   lexicon.Edge
}

// A word is what the resolver keeps of an entry. Its Sanskrit is SLP1 without accents.
type word struct {
	id             int
	head           string
	parts          []string // the head cut at its hyphens, when it has any
	homonym, level int
	kind           lexicon.Kind
	above          int // the entry of a higher level under which it stands
	earlier        int // the last main entry before it
	family         int // the main entry under which it stands, or itself
	claims         []lexicon.Edge
	see            []lexicon.Ref
	classes        []int
	sense          sense
	weight         float64 // the logarithm of the entry's size, or of the word's frequency

	declined, indeclinable, prefix bool
	underived                      bool // it is a pronoun or a numeral, which come from no root
	final                          bool // it is used at the end of compounds
	proper                         bool // it is defined only as a name

	known *Known // what the guide says of it, or nil
	links []Link
	visit int // the last search for a cycle that came here
}

// A Resolver collects the entries of one dictionary, and then links them.
type Resolver struct {
	words     []*word
	heads     map[string][]*word // by canonical head
	stems     map[string][]*word // by the canonical spelling of a variant or of a role's stem
	latest    [4]int             // the last entry of each level, plus 1
	terms     vocabulary
	grammar   *grammar
	prefixes  map[string]*word
	primaries map[string][]primary
	guide     Guide
	searches  int
	defined   int // how many of the words have a definition
}

// NewResolver returns an empty resolver.
func NewResolver() *Resolver {
	return &Resolver{heads: map[string][]*word{}, stems: map[string][]*word{}, terms: newVocabulary()}
}

// Add takes the next entry, with its [lexicon.Entry.Terms] and its frequency in a corpus, or 0.
func (r *Resolver) Add(e *lexicon.Entry, terms []string, frequency int) {
	w := &word{id: len(r.words), head: e.Head.SLP1(), homonym: e.Homonym, level: e.Level, kind: e.Kind,
		claims: e.Etymology, see: e.See, sense: r.terms.add(terms, e.Head), weight: math.Log(float64(1 + e.Size() + frequency))}
	if printed := e.Printed.Plain().SLP1(); strings.Contains(printed, "-") {
		parts := strings.FieldsFunc(printed, func(r rune) bool { return r == '-' })
		if len(parts) > 1 && len(parts) <= maxParts && lettersOf(printed) == lettersOf(w.head) {
			w.parts = parts
		}
	}
	w.proper = len(terms) > 0
	for _, m := range e.Meanings {
		w.indeclinable = w.indeclinable || m.Role.Part == lexicon.Indeclinable && m.Role.Stem.IsZero()
		w.declined = w.declined || m.Role.Part == lexicon.Noun || m.Role.Part == lexicon.Adjective
		w.underived = w.underived || m.Role.Part == lexicon.Pronoun || m.Role.Part == lexicon.Numeral
		w.proper = w.proper && !slices.ContainsFunc(m.Senses, func(s lexicon.Sense) bool { return s.Name == "" })
		w.final = w.final || m.Role.Position == "ifc"
	}
	for _, c := range e.Classes() {
		w.classes = append(w.classes, c.Class)
	}
	if len(terms) > 0 {
		r.defined++
	}
	r.place(w)
	for i, spelling := range e.Spellings() {
		index, key := r.stems, spelling.Canonical().SLP1()
		if i == 0 {
			index = r.heads
		}
		if len(index[key]) < MaxNamesakes {
			index[key] = append(index[key], w)
		}
	}
	r.words = append(r.words, w)
}

// place finds the entries under which a word stands.
func (r *Resolver) place(w *word) {
	w.above, w.earlier, w.family = none, r.latest[0]-1, w.id
	if w.level < 1 || w.level > len(r.latest) {
		return
	}
	if w.above = slices.Max(append([]int{0}, r.latest[:w.level-1]...)) - 1; w.above != none {
		w.family = r.words[w.above].family
	}
	r.latest[w.level-1] = w.id + 1
}

// Resolve returns the links of each entry.
func (r *Resolver) Resolve(ctx context.Context) ([][]Link, error) {
	r.grammar = loadGrammar()
	r.terms.weigh(len(r.words))
	r.findPrefixes()
	if r.guide != nil {
		r.consult()
	}
	if err := r.derivePrimaries(ctx); err != nil {
		return nil, err
	}
	// Stronger evidence goes first, so that it is the weaker link that would close a cycle.
	for pass, method := range []func(*word) []Link{r.stated, r.structure, r.guided, r.pointed, r.infer} {
		for _, w := range r.words {
			if len(w.links) == 0 && (w.kind != lexicon.Root && !w.settled() || pass == 0) && w.kind != lexicon.Affix && !w.prefix && len(w.head) <= maxLength {
				w.links = slices.DeleteFunc(method(w), func(l Link) bool { return r.reaches(r.words[l.Parent], w) })
			}
			if w.id%1024 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
		}
	}
	links := make([][]Link, len(r.words))
	for i, w := range r.words {
		links[i] = w.links
	}
	return links, nil
}

// reaches reports whether target is from or one of its ancestors, or might be.
func (r *Resolver) reaches(from, target *word) bool {
	r.searches++
	stack := append(make([]*word, 0, 16), from)
	for visited := 0; len(stack) > 0; visited++ {
		w := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; w == target || visited > maxAncestors {
			return true
		}
		for _, l := range w.links {
			if parent := r.words[l.Parent]; parent.visit != r.searches {
				parent.visit, stack = r.searches, append(stack, parent)
			}
		}
	}
	return false
}

func link(parent *word, relation lexicon.Relation, evidence lexicon.Evidence) Link {
	return Link{parent.id, lexicon.Edge{Relation: relation, Evidence: evidence}}
}

// settled reports whether the word's edges were inferred before it was added, and only need binding.
// One such edge without a parent says that none is known.
func (w *word) settled() bool { return len(w.claims) > 0 && w.claims[0].Evidence == lexicon.Inferred }

func (w *word) verbal() bool { return w.kind == lexicon.Root || w.kind == lexicon.Verb }

// named returns the entries whose head is a spelling.
func (r *Resolver) named(spelling string) []*word { return r.heads[canonical(spelling)] }

// canonical returns a plain word in canonical spelling. Most have nothing that could change.
func canonical(s string) string {
	for i := range len(s) {
		if c := s[i]; c == 'M' || i > 0 && c|0x20 == s[i-1]|0x20 {
			return script.FromSLP1(s).Canonical().SLP1()
		}
	}
	return s
}

func iast(s string) string { return script.FromSLP1(s).String() }

func lettersOf(s string) string {
	return strings.Map(func(r rune) rune {
		if r < 128 && script.IsPhoneme(byte(r)) {
			return r
		}
		return -1
	}, s)
}
