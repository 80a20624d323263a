// Package wordlist makes a dictionary without definitions from the lemmas of a corpus, so that their
// ancestries can be inferred. The roots and preverbs that the verbs imply become entries too.
//
// With no definitions to compare, only frequency chooses between derivations, and homonyms are one
// entry. A table settles the common words that the rules miss or get wrong. The graph is built in
// memory, in time linear in the list.
package wordlist

import (
	"context"
	"iter"
	"slices"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/etymology"
	"nirukta/internal/lexicon/graph"
)

// What the list is called, and whose lemmas it has.
const (
	Title  = "Common words, with inferred and model-labelled ancestries"
	Credit = "Lemmas of the Digital Corpus of Sanskrit, by Oliver Hellwig and colleagues"
)

// maxLemmas is how many lemmas the list takes. So many are linked in about a second.
const maxLemmas = 20000

// A Lemma is a word of a corpus. A verb is spelt as in the DCS: gam, anugam, kāray.
type Lemma struct {
	Text  script.Text
	UPOS  string
	Count int
}

// A list gathers the entries in the order in which they are first met.
type list struct {
	entries []*lexicon.Entry
	counts  []int
	places  map[identity]int
}

type identity struct {
	head script.Text
	kind lexicon.Kind
}

// entry returns the entry with a head and a kind, which it counts and, if need be, makes.
func (l *list) entry(head script.Text, kind lexicon.Kind, count int) *lexicon.Entry {
	id := identity{head.Canonical(), kind}
	if _, ok := l.places[id]; !ok {
		l.places[id] = len(l.entries)
		l.entries, l.counts = append(l.entries, &lexicon.Entry{Head: head, Kind: kind}), append(l.counts, 0)
	}
	l.counts[l.places[id]] += count
	return l.entries[l.places[id]]
}

// Build returns the graph of the first lemmas, which come commonest first.
func Build(ctx context.Context, lemmas iter.Seq[Lemma]) (*graph.Graph, error) {
	l := list{places: map[identity]int{}}
	for _, prefix := range etymology.Prefixes() {
		l.entry(prefix, lexicon.Affix, 0)
	}
	taken := 0
	for lemma := range lemmas {
		if taken == maxLemmas {
			break
		}
		taken++
		if lemma.UPOS == "VERB" {
			l.addVerb(lemma)
		} else if !l.has(lemma.Text, lexicon.Affix) {
			l.addWord(lemma)
		}
	}
	l.settle()
	var space kv.Memory
	builder := graph.NewBuilder(&space, graph.Options{Style: lexicon.OwnStyle, Infer: true})
	for i, e := range l.entries {
		if graph.Validate(e) == nil {
			if err := builder.AddCounted(e, l.counts[i]); err != nil {
				return nil, err
			}
		}
	}
	_, err := builder.Finish(ctx)
	return graph.Open(&space), err
}

// Heads returns the lemmas that [Build] would take, in their canonical spelling.
func Heads(lemmas iter.Seq[Lemma]) map[script.Text]bool {
	heads, taken := make(map[script.Text]bool, maxLemmas), 0
	for lemma := range lemmas {
		if taken == maxLemmas {
			break
		}
		heads[lemma.Text.Canonical()] = true
		taken++
	}
	return heads
}

func (l *list) addWord(lemma Lemma) {
	part := map[string]lexicon.Part{"NOUN": lexicon.Noun, "ADJ": lexicon.Adjective, "PRON": lexicon.Pronoun, "NUM": lexicon.Numeral}[lemma.UPOS]
	if part == "" {
		part = lexicon.Indeclinable
	}
	e := l.entry(lemma.Text, lexicon.Word, lemma.Count)
	e.Meanings = append(e.Meanings, lexicon.Meaning{Role: lexicon.Role{Part: part}})
}

func (l *list) addVerb(lemma Lemma) {
	readings := verb.Parse(lemma.Text.SLP1())
	if len(readings) == 0 || readings[0].Root.Denominative {
		l.entry(lemma.Text, lexicon.Verb, lemma.Count).Meanings = []lexicon.Meaning{{Role: lexicon.Role{
			Part: lexicon.Verbal, Classes: []lexicon.VerbClass{{Class: lexicon.DenominativeClass}}}}}
		return
	}
	v := readings[0]
	root := l.root(v.Root.Name, lemma.Count)
	if len(v.Preverbs) > 0 || v.Conjugation != morph.Primary {
		l.entry(lemma.Text, lexicon.Verb, lemma.Count)
	} else if lemma.Text != root.Head {
		root.Variants = append(root.Variants, lemma.Text)
	}
}

func (l *list) root(name string, count int) *lexicon.Entry {
	root := l.entry(script.FromSLP1(name), lexicon.Root, count)
	if root.Meanings == nil {
		root.Meanings = []lexicon.Meaning{{Role: lexicon.Role{Part: lexicon.Verbal}, Senses: glosses(name)}}
	}
	return root
}

// glosses returns what the table of roots says of all the roots of a name, as one sense.
func glosses(name string) []lexicon.Sense {
	var all []string
	for _, root := range verb.Lookup(name) {
		if root.Gloss != "" && root.Name == name && !slices.Contains(all, root.Gloss) {
			all = append(all, root.Gloss)
		}
	}
	if all == nil {
		return nil
	}
	return []lexicon.Sense{{Text: lexicon.Plain(strings.Join(all, " / "))}}
}
