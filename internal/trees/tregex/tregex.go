// Package tregex searches constituency trees with the pattern language of Stanford's Tregex.
//
// A tree is searched as Gillon's notation writes it. Its leaves are the words, the covert copula 0,
// the empty head __ and the traces !n. The mark $n of a moved phrase is a leaf too, but one that
// only dominance reaches and only a label or regular expression matches, so that it changes the
// answer to no pattern that does not ask for it. Two relations are added: A >$ B, A has moved out
// of B, and its converse <$.
//
// Matching backtracks, so a pattern with k nodes can cost n^k on a tree of n. It stops when its
// context ends.
package tregex

import (
	"context"
	"maps"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/pattern"
	"nirukta/treebank"
)

// A Pattern is safe for concurrent use.
type Pattern struct {
	root                    expression
	names, variables, hints []string
}

// A Match is one way in which a pattern fits a tree. The node of a mark $n is its phrase.
type Match struct {
	Node  *treebank.Node   // what the pattern's first node matched
	Named []*treebank.Node // by [Pattern.Names]; nil where an optional part is absent
}

// Parse reads a pattern whose Sanskrit words are in the given script. An error in it is a
// *textio.Problem with the line and column.
func Parse(text string, from script.Scheme) (*Pattern, error) {
	p := parser{Scanner: pattern.NewScanner("pattern", text, ""), from: from}
	root := p.pattern()
	if err := p.Err(); err != nil {
		return nil, err
	}
	return &Pattern{root, p.names, p.variables, p.hints}, nil
}

// Names returns the names that the pattern gives to nodes.
func (p *Pattern) Names() []string { return slices.Clone(p.names) }

// Hints returns what may explain a search that finds nothing.
func (p *Pattern) Hints() []string { return slices.Clone(p.hints) }

// Find visits the matches in a tree, from the top and from the left. As in Tregex, a node is
// reported once for each way in which the pattern fits there, unless once is set.
func (p *Pattern) Find(ctx context.Context, root *treebank.Node, once bool, visit func(Match)) error {
	m := matcher{ctx: ctx, nodes: flatten(root), named: make([]*node, len(p.names)), variables: map[int]string{}}
	for _, n := range m.nodes {
		p.root(&m, n, func() bool {
			match := Match{n.source, make([]*treebank.Node, len(m.named))}
			for i, named := range m.named {
				if named != nil {
					match.Named[i] = named.source
				}
			}
			visit(match)
			return once
		})
		if m.cancelled {
			break
		}
	}
	return ctx.Err()
}

type matcher struct {
	ctx       context.Context
	nodes     []*node // each before its children
	named     []*node
	variables map[int]string
	steps     int
	cancelled bool
}

func (m *matcher) tired() bool {
	if m.steps++; m.steps%4096 == 0 && m.ctx.Err() != nil {
		m.cancelled = true
	}
	return m.cancelled
}

// An expression calls next once for each way in which it holds at a node, with the names bound,
// until next returns true. It returns whether the search is over, and leaves no name bound.
type expression func(m *matcher, at *node, next func() bool) bool

func both(first, second expression) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		return first(m, at, func() bool { return second(m, at, next) })
	}
}

func either(first, second expression) expression {
	return func(m *matcher, at *node, next func() bool) bool { return first(m, at, next) || second(m, at, next) }
}

func negation(e expression) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		if e(m, at, func() bool { return true }) {
			return m.cancelled
		}
		return next()
	}
}

func optional(e expression) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		found := false
		return e(m, at, func() bool { found = true; return next() }) || !found && next()
	}
}

// related holds where target holds at a node in the given relation.
func related(r relation, target expression) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		for _, other := range m.nodes {
			if m.tired() || r(at, other) && target(m, other, next) {
				return true
			}
		}
		return false
	}
}

func satisfying(test func(*matcher, *node) bool) expression {
	return func(m *matcher, at *node, next func() bool) bool { return test(m, at) && next() }
}

// naming binds a name to the node, or requires the node that it is bound to already.
func naming(name int) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		if m.named[name] != nil {
			return m.named[name] == at && next()
		}
		m.named[name] = at
		defer func() { m.named[name] = nil }()
		return next()
	}
}

// capturing binds variables to groups of a regular expression, or requires their bound values.
func capturing(d description, groups map[int]int) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		captured, before := d.regexp.FindStringSubmatch(d.labelOf(at)), m.variables
		if captured == nil {
			return false
		}
		m.variables = maps.Clone(before)
		defer func() { m.variables = before }()
		for variable, group := range groups {
			if bound, ok := before[variable]; ok && bound != captured[group] {
				return false
			}
			m.variables[variable] = captured[group]
		}
		return next()
	}
}
