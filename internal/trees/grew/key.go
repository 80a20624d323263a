package grew

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/corpus"
)

// The names that Grew gives to the clusters without a value.
const (
	undefined = "__undefined__"
	unrelated = "__none__"
)

// key reads and compiles a clustering key.
func (c *compiler) key(sc *scope) (key func(*graph) string) {
	switch {
	case c.Sees("{"):
		key = c.whetherKey(sc)
	case c.Ahead(featureAhead) || c.Ahead(distanceAhead):
		key = c.featureKey(sc)
	default:
		first := c.node(sc, c.name("a key such as X.lemma"))
		if arrow := c.OneOf("->", "<->"); arrow != "" {
			key = c.relationKey(first, c.node(sc, c.name("the name of a node")), arrow == "<->")
		} else {
			key = c.orderKey(sc, first)
		}
	}
	if c.Sees("[") {
		c.Fail(c.Pos(), "clustering by intervals is not supported")
	} else if !c.Done() {
		c.Expected("the end of the key")
	}
	return key
}

// whetherKey is { clauses }.
func (c *compiler) whetherKey(sc *scope) func(*graph) string {
	var it item
	if c.braces(func() { c.clause(&it) }); c.Err() != nil {
		return nil
	}
	found := c.filter(sc, it, false)
	return func(g *graph) string { return [2]string{"No", "Yes"}[rank(found(g))] }
}

// featureKey is X.feature, with further features to fall back on after slashes.
func (c *compiler) featureKey(sc *scope) func(*graph) string {
	var values []value
	for o := c.operand(); c.Err() == nil; o.feature = c.name("the name of a feature") {
		if values = append(values, c.value(sc, o)); o.other.text != "" || !c.Accept("/") {
			break
		}
	}
	return func(g *graph) string {
		for _, v := range values {
			if text := v.text(g); text != "" {
				return text
			}
		}
		return undefined
	}
}

// relationKey is X -> Y, or X <-> Y, which puts a minus before a relation from Y to X.
func (c *compiler) relationKey(from, to int, eitherWay bool) func(*graph) string {
	c.use(corpus.Head)
	label := c.columnFeature(corpus.Relation)
	return func(g *graph) string {
		switch x, y := g.bound[from], g.bound[to]; {
		case g.head(y) == x:
			return cmp.Or(label.at(g, y), undefined)
		case eitherWay && g.head(x) == y:
			return "-" + cmp.Or(label.at(g, x), undefined)
		}
		return unrelated
	}
}

// orderKey is X#Y#Z.
func (c *compiler) orderKey(sc *scope, first int) func(*graph) string {
	nodes := []int{first}
	for c.Accept("#") {
		nodes = append(nodes, c.node(sc, c.name("the name of a node")))
	}
	if len(nodes) == 1 {
		c.Expected("a feature (X.lemma), an order (X#Y) or an arrow (X -> Y)")
	}
	return func(g *graph) string {
		order := slices.Clone(nodes)
		slices.SortStableFunc(order, func(x, y int) int { return g.bound[x] - g.bound[y] })
		names := make([]string, len(order))
		for i, node := range order {
			names[i] = sc.nodes[node]
		}
		return strings.Join(names, " << ")
	}
}
