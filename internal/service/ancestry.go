package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/ancestry"
	"nirukta/internal/lexicon/graph"
)

// AllDepths, given as a maximum depth, sets no limit.
const AllDepths = -1

// A Derivation says how a word is made from one of its parents, and on what ground.
type Derivation struct {
	Relation lexicon.Relation `json:"relation"`
	Affix    string           `json:"affix,omitempty"`
	Evidence lexicon.Evidence `json:"evidence"`
	Doubt    string           `json:"doubt,omitempty"`
	Note     string           `json:"note,omitempty"`
}

func derivationOf(e lexicon.Edge) Derivation {
	return Derivation{e.Relation, e.Affix, e.Evidence, e.Doubt, e.Note}
}

// An Ancestor is a lexeme above a word, and the edge by which it is reached.
type Ancestor struct {
	Lexeme Lexeme `json:"lexeme"`
	Of     Lexeme `json:"of"` // the lexeme that this one is a parent of
	Depth  int    `json:"depth"`
	Derivation
}

// An Ancestry is the whole derivation of a lexeme.
type Ancestry struct {
	Lexeme Lexeme `json:"lexeme"`
	// Edges holds every edge, nearest first, so an ancestor that is reached twice is there twice.
	Edges []Ancestor `json:"ancestors"`
	Roots []Lexeme   `json:"roots"`
}

// Ancestors returns the lexemes that a word is made from, nearest first and each once.
func (s *Service) Ancestors(ctx context.Context, id lexicon.ID, maxDepth int) ([]Ancestor, error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) ([]Ancestor, error) {
		steps, err := l.Ancestry(ctx, l.node, maxDepth)
		return l.ancestors(slices.DeleteFunc(steps, func(s graph.Step) bool { return !s.First })), err
	})
}

func (d dictionary) ancestors(steps []graph.Step) []Ancestor {
	ancestors := make([]Ancestor, len(steps))
	for i, s := range steps {
		ancestors[i] = Ancestor{d.lexeme(s.Parent), d.lexeme(s.Child), s.Depth, derivationOf(s.Edge)}
	}
	return ancestors
}

// Roots returns the verbal roots in which a word's ancestry ends. The root of a root is itself.
func (s *Service) Roots(ctx context.Context, id lexicon.ID) ([]Lexeme, error) {
	a, err := s.Ancestry(ctx, id, AllDepths)
	return a.Roots, err
}

// Ancestry returns the derivation of a lexeme with every edge, as it is drawn.
func (s *Service) Ancestry(ctx context.Context, id lexicon.ID, maxDepth int) (Ancestry, error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) (Ancestry, error) { return l.ancestry(ctx, maxDepth) })
}

func (l located) ancestry(ctx context.Context, maxDepth int) (Ancestry, error) {
	steps, err := l.Ancestry(ctx, l.node, maxDepth)
	a := Ancestry{Lexeme: l.brief(), Edges: l.ancestors(steps), Roots: []Lexeme{}}
	for i, s := range steps {
		if s.First && s.Parent.Kind == lexicon.Root {
			a.Roots = append(a.Roots, a.Edges[i].Lexeme)
		}
	}
	if a.Lexeme.IsRoot && len(a.Roots) == 0 {
		a.Roots = append(a.Roots, a.Lexeme)
	}
	return a, err
}

// A Descendant is a lexeme below a word, and the edge by which it is reached.
type Descendant struct {
	Lexeme Lexeme `json:"lexeme"`
	From   Lexeme `json:"from"` // the parent through which it is reached
	Depth  int    `json:"depth"`
	Derivation
}

// Descendants returns the lexemes that are made from a word, nearest first and each once.
func (s *Service) Descendants(ctx context.Context, id lexicon.ID, maxDepth int, page paging.Request) (paging.Page[Descendant], error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) (paging.Page[Descendant], error) {
		return l.descendants(ctx, []lexicon.Key{l.node.Key}, maxDepth, page)
	})
}

// Family returns all that descends from the roots of a word, or from the word if it has no root.
func (s *Service) Family(ctx context.Context, id lexicon.ID, page paging.Request) (paging.Page[Descendant], error) {
	return withLexeme(ctx, s, id, func(_ *view, l located) (paging.Page[Descendant], error) {
		a, err := l.ancestry(ctx, AllDepths)
		if err != nil {
			return paging.Page[Descendant]{}, err
		}
		if len(a.Roots) == 0 {
			a.Roots = []Lexeme{a.Lexeme}
		}
		starts := make([]lexicon.Key, len(a.Roots))
		for i, root := range a.Roots {
			_, starts[i] = root.ID.Split()
		}
		return l.descendants(ctx, starts, AllDepths, page)
	})
}

func (d dictionary) descendants(ctx context.Context, starts []lexicon.Key, maxDepth int, page paging.Request) (paging.Page[Descendant], error) {
	all, err := d.Descendants(ctx, starts, maxDepth)
	if err != nil {
		return paging.Page[Descendant]{}, err
	}
	return loadPage(all, page, func(found graph.Descendant) (Descendant, error) {
		pair, err := d.nodes([]lexicon.Key{found.Key, found.Parent})
		if err != nil {
			return Descendant{}, err
		}
		child := Descendant{Lexeme: pair[0].brief(), From: pair[1].brief(), Depth: found.Depth}
		for _, edge := range pair[0].node.Edges {
			if edge.Parent.Key == found.Parent {
				child.Derivation = derivationOf(edge)
			}
		}
		return child, nil
	})
}

// loadPage returns one page of all, and spends the cost of load on that page alone.
func loadPage[S, T any](all []S, request paging.Request, load func(S) (T, error)) (paging.Page[T], error) {
	var failure error
	page, err := mapPage(all, request, func(item S) T {
		loaded, err := load(item)
		failure = cmp.Or(failure, err)
		return loaded
	})
	return page, cmp.Or(err, failure)
}

// CommonAncestor returns the nearest lexeme from which two lexemes of one dictionary both come, or
// nil. It may be one of the two, and is never a mere preverb or prefix.
func (s *Service) CommonAncestor(ctx context.Context, a, b lexicon.ID) (*Lexeme, error) {
	return withLexeme(ctx, s, a, func(v *view, first located) (*Lexeme, error) {
		second, err := s.locate(ctx, v, b)
		if err != nil {
			return nil, err
		}
		if first.name != second.name {
			return nil, fmt.Errorf("%s and %s are in different dictionaries, and edges lie within one", a, b)
		}
		n, err := first.CommonAncestor(ctx, first.node, second.node)
		if n == nil {
			return nil, err
		}
		return new(first.lexeme(n)), err
	})
}

// A Kinship says where the ancestries of two lexemes meet.
type Kinship struct {
	A        Lexeme `json:"a"`
	B        Lexeme `json:"b"`
	Ancestor Lexeme `json:"ancestor"`
}

// Kinships returns the common ancestor of each pair of lexemes that two words name, if it has one.
func (s *Service) Kinships(ctx context.Context, a, b string, from script.Scheme, source string) ([]Kinship, error) {
	first, firstErr := s.Identify(ctx, a, from, source)
	second, secondErr := s.Identify(ctx, b, from, source)
	if err := cmp.Or(firstErr, secondErr); err != nil {
		return nil, err
	}
	kinships := []Kinship{}
	for _, x := range first {
		for _, y := range second {
			if x.Source != y.Source {
				continue
			}
			ancestor, err := s.CommonAncestor(ctx, x.ID, y.ID)
			if err != nil {
				return nil, err
			}
			if ancestor != nil {
				kinships = append(kinships, Kinship{x, y, *ancestor})
			}
		}
	}
	return kinships, nil
}

// Label names the relation and the affix: "primary -ana".
func (d Derivation) Label() string { return strings.TrimSpace(string(d.Relation) + " " + d.Affix) }

// DrawAncestries returns one drawing of ancestries, which can write itself as SVG or DOT. A non-nil
// link gives the URL of each lexeme.
func DrawAncestries(ancestries []Ancestry, scheme script.Scheme, link func(Lexeme) string) ancestry.Drawing {
	var d ancestry.Drawing
	places, drawn := map[lexicon.ID]int{}, map[ancestry.Edge]bool{}
	place := func(l Lexeme) int {
		if _, ok := places[l.ID]; !ok {
			n := ancestry.Node{Name: l.In(scheme), Gloss: l.Gloss, Root: l.IsRoot}
			if link != nil {
				n.Link = link(l)
			}
			places[l.ID], d.Nodes = len(d.Nodes), append(d.Nodes, n)
		}
		return places[l.ID]
	}
	for _, a := range ancestries {
		d.Title = cmp.Or(d.Title, "The ancestry of "+a.Lexeme.In(scheme))
		if at := place(a.Lexeme); a.Lexeme.Source != ancestries[0].Lexeme.Source || a.Lexeme.Source != ancestries[len(ancestries)-1].Lexeme.Source {
			d.Nodes[at].Gloss = a.Lexeme.Source + ": " + a.Lexeme.Gloss
		}
		for _, e := range a.Edges {
			edge := ancestry.Edge{Child: place(e.Of), Parent: place(e.Lexeme), Label: e.Label(), Evidence: e.Evidence, Doubt: e.Doubt}
			if !drawn[edge] {
				drawn[edge], d.Edges = true, append(d.Edges, edge)
			}
		}
	}
	return d
}
