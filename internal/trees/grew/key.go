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
	if c.Accept("(") {
		key = c.tupleKey(sc)
	} else {
		key = c.simpleKey(sc)
	}
	if c.Sees("[") {
		c.Fail(c.Pos(), "clustering by intervals is not supported")
	} else if !c.Done() {
		c.Expected("the end of the key")
	}
	return key
}

// tupleKey is (key, key, …), after its opening bracket.
func (c *compiler) tupleKey(sc *scope) func(*graph) string {
	var keys []func(*graph) string
	for more := true; more; more = c.Accept(",") {
		keys = append(keys, c.simpleKey(sc))
	}
	c.Expect(")")
	return func(g *graph) string {
		values := make([]string, len(keys))
		for i, key := range keys {
			values[i] = key(g)
		}
		return "(" + strings.Join(values, ",") + ")"
	}
}

func (c *compiler) simpleKey(sc *scope) (key func(*graph) string) {
	switch {
	case c.Sees("{"):
		key = c.whetherKey(sc, c.braces)
	case c.Sees("global.is_"):
		key = c.whetherKey(sc, func(clause func()) { clause() })
	case c.Token(globalAhead) != "":
		key = definedOr(c.metadata(c.name("the name of a comment").text))
	case c.Ahead(featureAhead) || c.Ahead(measureAhead):
		key = definedOr(c.value(sc, c.operand()))
	default:
		first := c.node(sc, c.name("a key such as X.lemma"))
		if arrow := c.OneOf("->", "<->"); arrow != "" {
			key = c.relationKey(first, c.node(sc, c.name("the name of a node")), arrow == "<->")
		} else {
			key = c.orderKey(sc, first)
		}
	}
	return key
}

// whetherKey is { clauses }, or one global property.
func (c *compiler) whetherKey(sc *scope, read func(clause func())) func(*graph) string {
	var it item
	if read(func() { c.clause(&it) }); c.Err() != nil {
		return nil
	}
	found := c.filter(sc, it, false)
	return func(g *graph) string { return [2]string{"No", "Yes"}[rank(found(g))] }
}

func definedOr(v value) func(*graph) string {
	return func(g *graph) string { return cmp.Or(v.text(g), undefined) }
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
