package tregex

import (
	"slices"

	"nirukta/treebank"
)

// A relation says whether A stands so to B.
type relation func(a, b *node) bool

// relationOf returns the relation that a symbol stands for, or nil. A symbol that begins with > or
// has a comma for a full stop is the converse of another.
func relationOf(symbol string) relation {
	switch symbol {
	case "<":
		return isParent
	case "<<":
		return dominates
	case "<<<":
		return func(a, b *node) bool { return dominates(a, b) && b.source.Kind != treebank.Phrase }
	case "<,":
		return nthChild(1)
	case "<-", "<`":
		return nthChild(-1)
	case "<:":
		return onlyChild
	case "<<,":
		return descending(nthChild(1))
	case "<<-", "<<`":
		return descending(nthChild(-1))
	case "<<:":
		return descending(onlyChild)
	case "<#":
		return isHead
	case "<<#":
		return descending(isHead)
	case "<$":
		return isOrigin
	case "<=":
		return func(a, b *node) bool { return a == b || isParent(a, b) }
	case "==":
		return func(a, b *node) bool { return a == b }
	case "..":
		return precedes
	case ".":
		return adjoins
	case "$", "$$":
		return sisters
	case "$++", "$..":
		return func(a, b *node) bool { return sisters(a, b) && a.index < b.index }
	case "$+", "$.":
		return func(a, b *node) bool { return sisters(a, b) && a.index+1 == b.index }
	}
	return converseOf(symbol)
}

func converseOf(symbol string) relation {
	forward, ok := map[string]string{
		">": "<", ">>": "<<", ">,": "<,", ">-": "<-", ">`": "<`", ">:": "<:", ">>,": "<<,", ">>-": "<<-",
		">>`": "<<`", ">>:": "<<:", ">$": "<$", ">#": "<#", ">>#": "<<#",
		",,": "..", ",": ".", "$--": "$++", "$,,": "$..", "$-": "$+", "$,": "$.",
	}[symbol]
	if !ok {
		return nil
	}
	return converse(relationOf(forward))
}

func converse(r relation) relation { return func(a, b *node) bool { return r(b, a) } }

func isParent(a, b *node) bool { return b.parent == a }

func dominates(a, b *node) bool { return a.order < b.order && b.order <= a.last }

func onlyChild(a, b *node) bool { return len(a.children) == 1 && a.children[0] == b }

func sisters(a, b *node) bool { return a != b && a.parent == b.parent && !a.mark && !b.mark }

func precedes(a, b *node) bool { return a.last < b.order && !a.mark && !b.mark }

func adjoins(a, b *node) bool { return precedes(a, b) && a.right == b.left }

// isOrigin says that B has moved, and that A holds its trace.
func isOrigin(a, b *node) bool {
	return b.source.Kind == treebank.Phrase && b.source.Link > 0 && !b.mark && slices.ContainsFunc(a.children, func(child *node) bool {
		return child.source.Kind == treebank.Trace && child.source.Link == b.source.Link
	})
}

// nth counts from 1, or from the end when n is negative. It returns nil past the end.
func nth(nodes []*node, n int) *node {
	if n < 0 {
		n += len(nodes) + 1
	}
	if n < 1 || n > len(nodes) {
		return nil
	}
	return nodes[n-1]
}

func nthChild(n int) relation { return func(a, b *node) bool { return nth(a.children, n) == b } }

func nthLeaf(n int) relation {
	return func(a, b *node) bool {
		return dominates(a, b) && b.source.Kind != treebank.Phrase && nth(a.appendLeaves(nil), n) == b
	}
}

func (n *node) appendLeaves(leaves []*node) []*node {
	if n.source.Kind != treebank.Phrase {
		return append(leaves, n)
	}
	for _, child := range n.children {
		leaves = child.appendLeaves(leaves)
	}
	return leaves
}

// descending says that B is reached from A by one or more steps to a child.
func descending(step relation) relation {
	return func(a, b *node) bool {
		for ; b.parent != nil && step(b.parent, b); b = b.parent {
			if b.parent == a {
				return true
			}
		}
		return false
	}
}

// chained holds where target holds at a node that is reached by one or more steps, through nodes
// that all fit a description.
func chained(step relation, through description, target expression) expression {
	return func(m *matcher, at *node, next func() bool) bool {
		reached := make([]bool, len(m.nodes))
		for queue := []*node{at}; len(queue) > 0; queue = queue[1:] {
			for _, other := range m.nodes {
				if m.tired() {
					return true
				}
				if !reached[other.order] && step(queue[0], other) {
					if reached[other.order] = true; through.fits(other) {
						queue = append(queue, other)
					}
				}
			}
		}
		return related(func(_, b *node) bool { return reached[b.order] }, target)(m, at, next)
	}
}
