package treebank

import "iter"

// A Record is one entry of a treebank in Gillon's notation. All but the tree can be empty.
type Record struct {
	ID      string // Example{…}
	Source  string
	Gloss   string
	Comment string
	Remarks []string // what follows each % outside braces
	Tree    *Node
	Line    int // where the record begins in its file, or 0
}

// A Kind tells the five sorts of [Node] apart.
type Kind uint8

// The kinds of node. Only a phrase has children.
const (
	Phrase    Kind = iota // [LABEL …]
	Leaf                  // a word, simple or compound
	Copula                // 0, the covert copula
	EmptyHead             // __
	Trace                 // !n, the place where the phrase marked $n belongs
)

// A Node is a phrase of a constituency tree, or one of the things that a phrase holds.
type Node struct {
	Kind     Kind
	Label    string  // of a phrase: S, VP, NP1s
	Children []*Node // in the order of the sentence
	// Link is the n of a trace !n, or of a phrase that has moved and is marked $n. Otherwise 0.
	Link int
	// Form is a leaf's word in IAST, with the members of a compound joined: rājaputraḥ.
	// A trace that belongs to one member of a compound, !1:raaja, has that member here.
	Form string
	// Written is a leaf as the notation has it: (raaja<putra.h). When empty, Form is written.
	Written string

	members []member // of a compound
	proper  bool     // written with a capital
}

// All visits n and every node below it, each phrase before its children.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.visit(yield) }
}

func (n *Node) visit(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.visit(yield) {
			return false
		}
	}
	return true
}
