package tregex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"nirukta/treebank"
)

// A node is a node of the tree with its place worked out.
type node struct {
	source   *treebank.Node
	label    string
	mark     bool // the $n of the phrase that is its parent
	parent   *node
	children []*node // without the mark
	heads    *headFinder
	index    int // among its parent's children
	// order and last are the numbers, in preorder, of the node and of the last node below it.
	order, last int
	// left and right count the words before its start and before its end. A trace is no word.
	left, right int
}

func flatten(root *treebank.Node) []*node {
	var nodes []*node
	words, heads := 0, &headFinder{root: root}
	var add func(source *treebank.Node, parent *node, index int) *node
	add = func(source *treebank.Node, parent *node, index int) *node {
		n := &node{source: source, label: Label(source), parent: parent, heads: heads, index: index, order: len(nodes), left: words}
		nodes = append(nodes, n)
		for i, child := range source.Children {
			n.children = append(n.children, add(child, n, i))
		}
		if source.Kind == treebank.Phrase && source.Link > 0 {
			nodes = append(nodes, &node{source: source, label: "$" + strconv.Itoa(source.Link), mark: true, parent: n, order: len(nodes), last: len(nodes)})
		} else if source.Kind != treebank.Phrase && source.Kind != treebank.Trace {
			words++
		}
		n.last, n.right = len(nodes)-1, words
		return n
	}
	add(root, nil, 0)
	return nodes
}

// Label returns what patterns match in a node: a phrase's label, a word in IAST, 0, __ or !n.
func Label(n *treebank.Node) string {
	switch n.Kind {
	case treebank.Phrase:
		return n.Label
	case treebank.Copula:
		return "0"
	case treebank.EmptyHead:
		return "__"
	case treebank.Trace:
		return "!" + strconv.Itoa(n.Link)
	}
	return n.Form
}

// A description is what a node's label must be. With neither literals nor regexp, it is __.
type description struct {
	negated, basic bool
	literals       []string
	words          []string // the literals that can be Sanskrit, in IAST
	regexp         *regexp.Regexp
}

// labelOf gives a compound with its brackets to a regular expression that looks for their <.
func (d description) labelOf(n *node) string {
	switch {
	case d.basic && n.source.Kind == treebank.Phrase && !n.mark:
		if digit := strings.IndexAny(n.label, "0123456789"); digit > 0 {
			return n.label[:digit]
		}
		return strings.TrimSuffix(n.label, "s")
	case n.source.Kind == treebank.Leaf && d.regexp != nil && strings.Contains(d.regexp.String(), "<"):
		return n.source.Written
	}
	return n.label
}

func (d description) fits(n *node) bool {
	fits := true
	switch label := d.labelOf(n); {
	case d.regexp != nil:
		fits = d.regexp.MatchString(label)
	case n.parent == nil && slices.Contains(d.literals, "_ROOT_"):
	case n.source.Kind == treebank.Leaf && d.literals != nil:
		fits = slices.Contains(d.words, label) || slices.Contains(d.literals, label) || slices.Contains(d.literals, n.source.Written)
	case d.literals != nil:
		fits = slices.Contains(d.literals, label)
	case n.mark:
		return false
	}
	return fits != d.negated && (!n.mark || !d.negated)
}
