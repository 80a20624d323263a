// Package citation reads a dictionary's citations, and checks them against the corpus.
//
// A label is read in its dictionary's style (label.go) with the table of works (works.txt). The
// place is looked up in the library when it is asked for, so it does not matter whether dictionary
// or corpus came first. The word is then looked for in the verse, and failing that around it
// (match.go). Where the editions differ, the difference is learnt from the neighbouring citations
// (edition.go), and a quoted line is searched for by its letters (quote.go).
// An index leads back from verses to entries (index.go).
//
// Homonyms are told apart where the corpus numbers its lexemes (lexeme.go).
//
// Checking a citation reads its verse, and up to six more or the chapter if the word is not there.
// The first search for a quotation in a work reads all of its text, and keeps a byte a letter.
package citation

import (
	"context"
	"errors"
	"slices"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A Citation is one label of an entry, and what it means.
type Citation struct {
	Entry lexicon.Ref
	Index int // among the entry's citations, from 0
	Label string
	Quote script.Text

	reference
	target *target
	twins  []*target // the other heads under which the dictionary prints this same citation
}

// Work returns the title of the cited work, or else what the label calls it.
func (c *Citation) Work() string {
	if c.work == nil {
		return c.name
	}
	return c.work.title
}

// entry reads the citations of the next entry.
func (r *reader) entry(e *lexicon.Entry) []Citation {
	if r.style != lexicon.MonierWilliams {
		*r = reader{style: r.style} // only he writes "ib." for a work that another entry names
	}
	printed := e.Citations()
	if len(printed) == 0 {
		return nil
	}
	citations, head := make([]Citation, len(printed)), targetOf(e, r.style)
	for i, c := range printed {
		citations[i] = Citation{Entry: e.Ref(), Index: i, Label: c.Label, Quote: c.Quote, reference: r.read(c),
			target: head}
	}
	end := len(citations) // those of the idioms come last
	for _, idiom := range slices.Backward(e.Idioms) {
		var phrase *target
		for _, span := range idiom.Text {
			if span.Kind != lexicon.CitationSpan {
				continue
			}
			if end--; phrase == nil {
				phrase = idiomTarget(idiom)
			}
			citations[end].target = phrase
		}
	}
	return citations
}

// maxTwins is how many of an entry's cross-references are tried as its twins.
const maxTwins = 16

// findTwins notes the entries that share their text with e. Cologne's Monier-Williams repeats an
// article on "A or B" under both heads, each with a reference to the other, and a citation in it may
// be of either word.
func findTwins(g *graph.Graph, style lexicon.Style, e *lexicon.Entry, citations []Citation) error {
	if style != lexicon.MonierWilliams || len(citations) == 0 {
		return nil
	}
	for _, ref := range e.See[:min(len(e.See), maxTwins)] {
		keys, err := g.Find(ref.Head)
		if err != nil {
			return err
		}
		for _, key := range keys[:min(len(keys), maxTwins)] {
			other, err := g.Entry(key)
			if err != nil {
				return err
			}
			if other.Head == e.Head ||
				!slices.ContainsFunc(other.See, func(back lexicon.Ref) bool { return back.Head == e.Head }) {
				continue
			}
			twin, shared := targetOf(other, style), other.Citations()
			for i := range min(len(citations), len(shared)) {
				if shared[i].Label == citations[i].Label {
					citations[i].twins = append(citations[i].twins, twin)
				}
			}
		}
	}
	return nil
}

// maxLookBack is how many entries are searched for the work that an "ib." stands for.
const maxLookBack = 500

// Of returns the citations of an entry of g, in the order of [lexicon.Entry.Citations].
func Of(g *graph.Graph, key lexicon.Key) ([]Citation, error) {
	info, err := g.Info()
	if err != nil {
		return nil, err
	}
	e, err := g.Entry(key)
	if err != nil {
		return nil, err
	}
	r := reader{style: info.Style}
	if own := e.Citations(); r.style == lexicon.MonierWilliams && len(own) > 0 && r.leans(own[0]) {
		before, err := r.lookBack(g, e.Key)
		if err != nil {
			return nil, err
		}
		for _, c := range before {
			r.read(c)
		}
	}
	citations := r.entry(e)
	return citations, findTwins(g, r.style, e, citations)
}

// lookBack returns the citations before an entry, back to one that names its work.
func (r *reader) lookBack(g *graph.Graph, key lexicon.Key) (before []lexicon.Citation, err error) {
	node, err := g.Node(key)
	if err != nil {
		return nil, err
	}
	for number := node.Number - 1; number >= max(0, node.Number-maxLookBack); number-- {
		earlier, err := g.NodeAt(number)
		if errors.Is(err, kv.ErrNotFound) {
			continue // it has been deleted
		} else if err != nil {
			return nil, err
		}
		e, err := g.Entry(earlier.Key)
		if err != nil {
			return nil, err
		}
		citations := e.Citations()
		before = append(citations, before...)
		if slices.ContainsFunc(citations, func(c lexicon.Citation) bool { return !r.leans(c) }) {
			break
		}
	}
	return before, nil
}

// each visits every citation of a dictionary.
func each(ctx context.Context, g *graph.Graph, visit func(*Citation) error) error {
	info, err := g.Info()
	if err != nil {
		return err
	}
	r := reader{style: info.Style}
	return g.EachWithoutEdges(ctx, func(e *lexicon.Entry) error {
		citations := r.entry(e)
		if err := findTwins(g, r.style, e, citations); err != nil {
			return err
		}
		for i := range citations {
			if err := visit(&citations[i]); err != nil {
				return err
			}
		}
		return nil
	})
}
