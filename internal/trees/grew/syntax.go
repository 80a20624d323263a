package grew

import "regexp"

// A name is an identifier and its offset in the request.
type name struct {
	text string
	at   int
}

// An item is the list of clauses after pattern, with or without.
type item struct {
	negative    bool
	nodes       []nodeClause
	edges       []edgeClause
	positions   []positionClause
	comparisons []comparison
	shapes      []shapeTest
}

// A nodeClause is X [a, b]|[c]: the word passes every test of some alternative.
type nodeClause struct {
	node         name
	alternatives [][]featureTest
}

// An edgeClause is e: X -[label]-> Y. The id may be empty, and one end may be the wildcard.
type edgeClause struct {
	id, from, to name
	label        []featureTest
}

const wildcard = "*"

// A positionClause places two nodes or edges: X < Y, X ->> Y, e1 >< e2.
type positionClause struct {
	left, right name
	operator    string
}

// A comparison is X.Case = Y.Case or length(X,Y) > 3, when right is set, and otherwise
// X.Case = Nom|Voc.
type comparison struct {
	left     operand
	operator string
	right    *operand
	test     valueTest
}

// An operand is X.feature, e.feature, meta.key, a measure such as height(owner) or length(owner,other),
// or, without an owner, a number.
type operand struct {
	owner, other name
	feature      name
	measure      bool
	number       int
}

// metaOwner is the owner of a sentence's comments.
const metaOwner = "meta"

type featureTest struct {
	feature name
	valueTest
}

// A valueTest is what a feature's value must be. Its zero value asks only that there be one.
type valueTest struct {
	absent   bool
	negated  bool // defined, and none of the values
	literals []string
	regexp   *regexp.Regexp
}

// A shapeTest is is_tree, is_not_projective or the like.
type shapeTest struct {
	holds   func(*graph) bool
	negated bool
}
