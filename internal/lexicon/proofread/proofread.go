// Package proofread lists what a dictionary's editor should look at. These are the invariants that
// Huet kept in his dictionary: every reference is bound, every stem has a gender, and every word is
// followed down to a root.
//
// It reads each entry once, looks each reference up, and keeps the edges in memory.
package proofread

import (
	"context"
	"fmt"
	"slices"

	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A Kind is a sort of finding.
type Kind string

// The kinds of finding.
const (
	Cycle    Kind = "cycle"
	Unbound  Kind = "unbound"
	NoGender Kind = "no-gender"
	NoRoot   Kind = "no-root"
)

// Kinds lists the kinds of finding, the gravest first.
func Kinds() []Kind { return []Kind{Cycle, Unbound, NoGender, NoRoot} }

// A Finding is something amiss in one entry.
type Finding struct {
	Kind    Kind
	Entry   lexicon.Ref
	Number  int // of the entry, in the source's order from 0
	Message string
}

// Read returns the findings in the order of [Kinds], and within a kind in the source's order.
func Read(ctx context.Context, g *graph.Graph) ([]Finding, error) {
	r := reading{g: g, children: map[lexicon.Key][]lexicon.Key{}}
	if err := g.Each(ctx, func(e *lexicon.Entry) error { return r.entry(ctx, e) }); err != nil {
		return nil, err
	}
	r.findRootless()
	slices.SortStableFunc(r.found, func(a, b Finding) int { return slices.Index(Kinds(), a.Kind) - slices.Index(Kinds(), b.Kind) })
	return r.found, nil
}

type reading struct {
	g        *graph.Graph
	read     int
	found    []Finding
	roots    []lexicon.Key
	words    []word // that should reach a root
	children map[lexicon.Key][]lexicon.Key
}

type word struct {
	lexicon.Ref
	number  int
	derived bool
}

func (r *reading) add(kind Kind, entry word, format string, args ...any) {
	r.found = append(r.found, Finding{kind, entry.Ref, entry.number, entry.String() + " " + fmt.Sprintf(format, args...)})
}

func (r *reading) entry(ctx context.Context, e *lexicon.Entry) error {
	w := word{e.Ref(), r.read, len(e.Etymology) > 0}
	r.read++
	if e.Kind == lexicon.Root {
		r.roots = append(r.roots, e.Key)
	} else if len(e.Etymology) > 0 || shouldDerive(e) {
		r.words = append(r.words, w)
	}
	if lacksGender(e) {
		r.add(NoGender, w, "has no gender, so it cannot be declined")
	}
	for _, edge := range e.Etymology {
		if parent := edge.Parent.Key; parent != "" {
			r.children[parent] = append(r.children[parent], e.Key)
		} else if err := r.looseEdge(ctx, w, edge.Parent); err != nil {
			return err
		}
	}
	refs := slices.Clone(e.See)
	for span := range e.Spans() {
		if span.Ref != nil {
			refs = append(refs, *span.Ref)
		}
	}
	for _, ref := range refs {
		if target, err := r.g.Bind(ref); err != nil {
			return err
		} else if target == nil {
			r.add(Unbound, w, "refers to %s, which has no entry", ref)
		}
	}
	return nil
}

// looseEdge says why an edge leads nowhere.
func (r *reading) looseEdge(ctx context.Context, w word, ref lexicon.Ref) error {
	parent, err := r.g.Bind(ref)
	if err != nil {
		return err
	}
	if parent == nil {
		r.add(Unbound, w, "is derived from %s, which has no entry", ref)
		return nil
	}
	steps, err := r.g.Ancestry(ctx, parent, -1)
	switch {
	case parent.Key == w.Key:
		r.add(Cycle, w, "is derived from itself")
	case slices.ContainsFunc(steps, func(s graph.Step) bool { return s.Parent.Key == w.Key }):
		r.add(Cycle, w, "is derived from %s, which is derived from it", ref)
	default:
		r.add(Unbound, w, "is derived from %s, which was added later: save the entry again to link them", ref)
	}
	return err
}

// shouldDerive leaves out the classes of word that nobody derives from roots.
func shouldDerive(e *lexicon.Entry) bool {
	if e.Kind == lexicon.Affix || e.Kind == lexicon.CrossReference {
		return false
	}
	return len(e.Meanings) == 0 || slices.ContainsFunc(e.Meanings, func(m lexicon.Meaning) bool {
		return !slices.Contains([]lexicon.Part{lexicon.Indeclinable, lexicon.Pronoun, lexicon.Numeral}, m.Role.Part)
	})
}

// lacksGender finds a noun without one, and a word that does not say what it is.
func lacksGender(e *lexicon.Entry) bool {
	told := false
	for _, m := range e.Meanings {
		if m.Role.Part == lexicon.Noun && len(m.Role.Genders) == 0 {
			return true
		}
		told = told || m.Role.Part != ""
	}
	return e.Kind == lexicon.Word && !told
}

func (r *reading) findRootless() {
	rooted := map[lexicon.Key]bool{}
	for queue := r.roots; len(queue) > 0; queue = queue[1:] {
		if key := queue[0]; !rooted[key] {
			rooted[key], queue = true, append(queue, r.children[key]...)
		}
	}
	for _, w := range r.words {
		if !rooted[w.Key] && w.derived {
			r.add(NoRoot, w, "has a derivation that ends before a root")
		} else if !rooted[w.Key] {
			r.add(NoRoot, w, "has no derivation")
		}
	}
}
