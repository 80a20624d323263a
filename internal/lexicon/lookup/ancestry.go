package lookup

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
func (l Located) Ancestors(ctx context.Context, maxDepth int) ([]Ancestor, error) {
	steps, err := l.In.Ancestry(ctx, l.Node, maxDepth)
	return l.In.ancestors(slices.DeleteFunc(steps, func(s graph.Step) bool { return !s.First })), err
}

func (d *Dictionary) ancestors(steps []graph.Step) []Ancestor {
	ancestors := make([]Ancestor, len(steps))
	for i, s := range steps {
		ancestors[i] = Ancestor{d.Lexeme(s.Parent), d.Lexeme(s.Child), s.Depth, derivationOf(s.Edge)}
	}
	return ancestors
}

// Ancestry returns the derivation of a lexeme with every edge, as it is drawn. The root of a root
// is itself.
func (l Located) Ancestry(ctx context.Context, maxDepth int) (Ancestry, error) {
	steps, err := l.In.Ancestry(ctx, l.Node, maxDepth)
	a := Ancestry{Lexeme: l.Lexeme(), Edges: l.In.ancestors(steps), Roots: []Lexeme{}}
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
func (l Located) Descendants(ctx context.Context, maxDepth int, page paging.Request) (paging.Page[Descendant], error) {
	return l.In.descendants(ctx, []lexicon.Key{l.Node.Key}, maxDepth, page)
}

// Family returns all that descends from the roots of a word, or from the word if it has no root.
func (l Located) Family(ctx context.Context, page paging.Request) (paging.Page[Descendant], error) {
	a, err := l.Ancestry(ctx, AllDepths)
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
	return l.In.descendants(ctx, starts, AllDepths, page)
}

func (d *Dictionary) descendants(ctx context.Context, starts []lexicon.Key, maxDepth int, page paging.Request,
) (paging.Page[Descendant], error) {
	all, err := d.Descendants(ctx, starts, maxDepth)
	if err != nil {
		return paging.Page[Descendant]{}, err
	}
	return loadPage(all, page, func(found graph.Descendant) (Descendant, error) {
		pair, err := d.nodes([]lexicon.Key{found.Key, found.Parent})
		if err != nil {
			return Descendant{}, err
		}
		child := Descendant{Lexeme: pair[0].Lexeme(), From: pair[1].Lexeme(), Depth: found.Depth}
		for _, edge := range pair[0].Node.Edges {
			if edge.Parent.Key == found.Parent {
				child.Derivation = derivationOf(edge)
			}
		}
		return child, nil
	})
}

// loadPage returns one page of all, and spends the cost of load on that page alone.
func loadPage[S, T any](all []S, request paging.Request, load func(S) (T, error)) (paging.Page[T], error) {
	page, err := paging.Slice(all, request)
	loaded := paging.Page[T]{TotalCount: page.TotalCount, PageInfo: page.PageInfo}
	for _, item := range page.Nodes {
		one, err := load(item)
		if err != nil {
			return paging.Page[T]{}, err
		}
		loaded.Nodes = append(loaded.Nodes, one)
	}
	return loaded, err
}

// CommonAncestor returns the nearest lexeme from which two lexemes of one dictionary both come, or
// nil. It may be one of the two, and is never a mere preverb or prefix.
func (x *Lexicon) CommonAncestor(ctx context.Context, a, b lexicon.ID) (*Lexeme, error) {
	first, firstErr := x.Locate(ctx, a)
	second, secondErr := x.Locate(ctx, b)
	if err := cmp.Or(firstErr, secondErr); err != nil {
		return nil, err
	}
	if first.In != second.In {
		return nil, fmt.Errorf("%s and %s are in different dictionaries, and edges lie within one", a, b)
	}
	n, err := first.In.CommonAncestor(ctx, first.Node, second.Node)
	if n == nil {
		return nil, err
	}
	return new(first.In.Lexeme(n)), err
}

// A Kinship says where the ancestries of two lexemes meet.
type Kinship struct {
	A        Lexeme `json:"a"`
	B        Lexeme `json:"b"`
	Ancestor Lexeme `json:"ancestor"`
}

// Kinships returns the common ancestor of each pair of lexemes that two words name, if it has one.
func (x *Lexicon) Kinships(ctx context.Context, a, b string, from script.Scheme, source string) ([]Kinship, error) {
	first, firstErr := x.Identify(ctx, a, from, source)
	second, secondErr := x.Identify(ctx, b, from, source)
	if err := cmp.Or(firstErr, secondErr); err != nil {
		return nil, err
	}
	kinships := []Kinship{}
	for _, one := range first {
		for _, other := range second {
			if one.Source != other.Source {
				continue
			}
			ancestor, err := x.CommonAncestor(ctx, one.ID, other.ID)
			if err != nil {
				return nil, err
			}
			if ancestor != nil {
				kinships = append(kinships, Kinship{one, other, *ancestor})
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
		at := place(a.Lexeme)
		if slices.ContainsFunc(ancestries, func(b Ancestry) bool { return b.Lexeme.Source != a.Lexeme.Source }) {
			d.Nodes[at].Gloss = a.Lexeme.Source + ": " + a.Lexeme.Gloss
		}
		for _, e := range a.Edges {
			edge := ancestry.Edge{
				Child: place(e.Of), Parent: place(e.Lexeme), Label: e.Label(), Evidence: e.Evidence, Doubt: e.Doubt,
			}
			if !drawn[edge] {
				drawn[edge], d.Edges = true, append(d.Edges, edge)
			}
		}
	}
	return d
}
