package grew

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/limit"
	"nirukta/internal/corpus"
)

// A compiler turns the clauses of one query into checks on one corpus.
type compiler struct {
	*parser // of the request or key at hand
	search  *Search
	query   Query
	err     error // from the corpus
}

// A scope is the names that an item can use, and the constraints that it has gathered.
type scope struct {
	constraints
	nodes []string
	edges map[string]link
	// required says that a sentence cannot match unless the item does.
	required bool
}

// Compile prepares a query. An error in it is a *textio.Problem with the line and column.
func Compile(c *Corpus, q Query) (*Search, error) {
	if err := limit.Check("clustering keys", len(q.Keys), MaxKeys, "keys"); err != nil {
		return nil, err
	}
	s := &Search{corpus: c}
	cc := &compiler{parser: newParser("pattern", q.Request), search: s, query: q}
	main, filters := cc.request()
	if err := cc.Err(); err != nil {
		return nil, err
	}
	sc := &scope{edges: map[string]link{}, required: true}
	cc.item(sc, main)
	for _, filter := range filters {
		found := cc.filter(sc, filter, !filter.negative)
		sc.checks = append(sc.checks, check{needs: sc.own, holds: func(g *graph) bool { return found(g) != filter.negative }, slow: len(filter.comparisons) > 0})
	}
	s.plan, s.Nodes, s.Warnings = sc.plan(), sc.nodes, cc.warnings
	for _, key := range q.Keys {
		if cc.Err() == nil {
			cc.parser = newParser("key", key)
			s.keys = append(s.keys, cc.key(sc))
			s.Warnings = append(s.Warnings, cc.warnings...)
		}
	}
	if err := cmp.Or(cc.err, cc.Err()); err != nil {
		return nil, err
	}
	return s, nil
}

// filter returns whether an item can be matched on top of the pattern's nodes.
func (c *compiler) filter(outer *scope, it item, required bool) func(*graph) bool {
	sc := &scope{constraints{outer: outer.own, shared: outer.shared}, slices.Clone(outer.nodes), maps.Clone(outer.edges), required}
	c.item(sc, it)
	p := sc.plan()
	return func(g *graph) bool { return p.match(g, func() bool { return true }) }
}

func (c *compiler) item(sc *scope, it item) {
	c.declareAll(sc, it)
	for _, edge := range it.edges {
		c.edgeClause(sc, edge)
	}
	for _, clause := range it.nodes {
		c.nodeClause(sc, clause)
	}
	for _, clause := range it.positions {
		c.position(sc, clause)
	}
	for _, clause := range it.comparisons {
		sc.checks = append(sc.checks, c.comparison(sc, clause))
	}
	for _, shape := range it.shapes {
		c.needsTree(sc)
		sc.checks = append(sc.checks, check{holds: func(g *graph) bool {
			return g.hasHeads() && shape.holds(g) != shape.negated
		}})
	}
}

// declareAll numbers the nodes in the order in which the item first names them.
func (c *compiler) declareAll(sc *scope, it item) {
	var names []name
	for _, clause := range it.nodes {
		names = append(names, clause.node)
	}
	for _, edge := range it.edges {
		names = append(names, edge.from, edge.to)
	}
	for _, clause := range it.positions {
		if clause.operator == "->>" {
			names = append(names, clause.left, clause.right)
		}
	}
	names = append(names, c.onlyOrdered(sc, it, names)...)
	slices.SortFunc(names, func(a, b name) int { return a.at - b.at })
	for _, n := range names {
		switch _, isEdge := sc.edges[n.text]; {
		case n.text == wildcard || slices.Contains(sc.nodes, n.text):
		case isEdge || n.text == metaOwner:
			c.Fail(n.at, "%s is taken, and cannot name a node", n.text)
		case len(sc.nodes) == MaxNodes:
			c.Fail(n.at, "over the limit on nodes in a request, which is %d", MaxNodes)
		default:
			if sc.own |= setOf(len(sc.nodes)); strings.HasSuffix(n.text, "$") {
				sc.shared |= setOf(len(sc.nodes))
			}
			sc.nodes = append(sc.nodes, n.text)
		}
	}
}

// onlyOrdered returns the nodes that nothing but an order names. Such a name may be mistyped, so
// each draws a warning.
func (c *compiler) onlyOrdered(sc *scope, it item, declared []name) (names []name) {
	known := map[string]bool{}
	for _, text := range slices.Concat(sc.nodes, slices.Collect(maps.Keys(sc.edges))) {
		known[text] = true
	}
	for _, n := range declared {
		known[n.text] = true
	}
	for _, edge := range it.edges {
		known[edge.id.text] = true
	}
	for _, clause := range it.positions {
		for _, n := range [...]name{clause.left, clause.right} {
			if !known[n.text] && n.text != wildcard && clause.operator != "><" && clause.operator != "<>" {
				known[n.text], names = true, append(names, n)
				c.warn(n.at, "%s is not declared, so it stands for any node", n.text)
			}
		}
	}
	return names
}

func (c *compiler) node(sc *scope, n name) int {
	node := slices.Index(sc.nodes, n.text)
	if node < 0 {
		c.Fail(n.at, "there is no node %s: declare it, as in %[1]s []", n.text)
	}
	return max(node, 0)
}

// narrow keeps as candidates only the given sentences.
func (c *compiler) narrow(sentences *roaring.Bitmap) {
	if s := c.search; s.candidates == nil {
		s.candidates = sentences
	} else {
		s.candidates = roaring.And(s.candidates, sentences)
	}
}

func (c *compiler) needsTree(sc *scope) {
	if c.use(corpus.Head); sc.required {
		trees, err := c.search.corpus.Trees()
		c.err = cmp.Or(c.err, err)
		c.narrow(trees)
	}
}

func (c *compiler) nodeClause(sc *scope, clause nodeClause) {
	node := c.node(sc, clause.node)
	if len(clause.alternatives) == 1 {
		for _, t := range clause.alternatives[0] {
			sc.checks = append(sc.checks, c.wordCheck(sc, node, t, true))
		}
		return
	}
	alternatives, slow := make([][]check, len(clause.alternatives)), false
	for i, tests := range clause.alternatives {
		for _, t := range tests {
			k := c.wordCheck(sc, node, t, false)
			alternatives[i], slow = append(alternatives[i], k), slow || k.slow
		}
	}
	sc.checks = append(sc.checks, check{setOf(node), func(g *graph) bool {
		return slices.ContainsFunc(alternatives, func(checks []check) bool {
			return !slices.ContainsFunc(checks, func(k check) bool { return !k.holds(g) })
		})
	}, slow})
}

func (c *compiler) edgeClause(sc *scope, edge edgeClause) {
	c.needsTree(sc)
	labelled := c.labelTest(edge.label)
	if edge.to.text == wildcard {
		from := c.node(sc, edge.from)
		sc.checks = append(sc.checks, check{needs: setOf(from), holds: func(g *graph) bool {
			for at := 1; at <= g.words; at++ {
				if g.head(at) == g.bound[from] && labelled(g, at) {
					return true
				}
			}
			g.spend(g.words)
			return false
		}})
		return
	}
	to := c.node(sc, edge.to)
	if len(edge.label) > 0 || edge.from.text == wildcard {
		sc.checks = append(sc.checks, check{needs: setOf(to), holds: func(g *graph) bool {
			return labelled(g, g.bound[to]) && g.head(g.bound[to]) >= 0
		}})
	}
	if edge.from.text == wildcard {
		return
	}
	l := link{governs, c.node(sc, edge.from), to}
	sc.links = append(sc.links, l)
	if id := edge.id.text; id != "" {
		if _, taken := sc.edges[id]; taken || id == metaOwner || slices.Contains(sc.nodes, id) {
			c.Fail(edge.id.at, "%s is taken, and cannot name this edge", id)
		}
		sc.edges[id] = l
	}
}

func (l link) span(g *graph) span {
	from, to := g.bound[l.from], g.bound[l.to]
	return span{min(from, to), max(from, to)}
}

func (c *compiler) position(sc *scope, clause positionClause) {
	left, right, operator := clause.left, clause.right, clause.operator
	if operator == ">" || operator == ">>" {
		left, right, operator = right, left, strings.Repeat("<", len(operator))
	}
	e, leftIsEdge := sc.edges[left.text]
	f, rightIsEdge := sc.edges[right.text]
	add := func(needs nodeSet, holds func(*graph) bool) {
		sc.checks = append(sc.checks, check{needs: needs, holds: holds})
	}
	switch {
	case leftIsEdge && rightIsEdge && edgePosition(operator) != nil:
		holds := edgePosition(operator)
		add(setOf(e.from, e.to, f.from, f.to), func(g *graph) bool { return holds(e.span(g), f.span(g)) })
	case !leftIsEdge && rightIsEdge && operator == "<<":
		node := c.node(sc, left)
		add(setOf(node, f.from, f.to), func(g *graph) bool { return f.span(g).left < g.bound[node] && g.bound[node] < f.span(g).right })
	case leftIsEdge || rightIsEdge || operator == "><" || operator == "<>":
		c.Fail(clause.left.at, "%s cannot stand between %s and %s: nodes take < << > >> ->>, and edges take >< << <>",
			clause.operator, clause.left.text, clause.right.text)
	case operator == "->>":
		c.needsTree(sc)
		above, below := c.node(sc, left), c.node(sc, right)
		add(setOf(above, below), func(g *graph) bool { return g.dominates(g.bound[above], g.bound[below]) })
	case operator == "<":
		sc.links = append(sc.links, link{adjoins, c.node(sc, left), c.node(sc, right)})
	default:
		sc.links = append(sc.links, link{precedes, c.node(sc, left), c.node(sc, right)})
	}
}

// edgePosition returns what an operator asks of two edges, or nil. Two edges that only share an end
// are disjoint, unless one covers the other.
func edgePosition(operator string) func(a, b span) bool {
	switch operator {
	case "><":
		return crosses
	case "<<":
		return func(a, b span) bool { return a != b && b.left <= a.left && a.right <= b.right }
	case "<>":
		return func(a, b span) bool { return a.right <= b.left || b.right <= a.left }
	}
	return nil
}

func (c *compiler) comparison(sc *scope, clause comparison) check {
	if node := slices.Index(sc.nodes, clause.left.owner.text); clause.right == nil && node >= 0 && !clause.left.measure {
		return c.wordCheck(sc, node, featureTest{clause.left.feature, clause.test}, true)
	}
	left := c.value(sc, clause.left)
	if clause.right == nil {
		accepts := c.acceptor(clause.test, false)
		return check{left.needs, func(g *graph) bool { return accepts(left.text(g)) }, left.slow}
	}
	right := c.value(sc, *clause.right)
	k := check{needs: left.needs | right.needs, slow: left.slow || right.slow}
	// The operator holds the signs of the orders that it allows; <> is "less or greater".
	allows := [3]bool{strings.Contains(clause.operator, "<"), strings.Contains(clause.operator, "="), strings.Contains(clause.operator, ">")}
	switch {
	case left.number != nil && right.number != nil:
		k.holds = func(g *graph) bool { return allows[1+cmp.Compare(left.number(g), right.number(g))] }
	case allows[0] == allows[2]:
		k.holds = func(g *graph) bool {
			a, b := left.text(g), right.text(g)
			return a != "" && b != "" && (a == b) == allows[1]
		}
	default:
		k.holds = func(g *graph) bool {
			a, errA := strconv.ParseFloat(left.text(g), 64)
			b, errB := strconv.ParseFloat(right.text(g), 64)
			return errA == nil && errB == nil && allows[1+cmp.Compare(a, b)]
		}
	}
	return k
}

// A value is an operand, resolved. Its text is empty where it is not defined.
type value struct {
	needs  nodeSet
	slow   bool
	text   func(*graph) string
	number func(*graph) int // nil unless it is always a number
}

func numeric(needs nodeSet, number func(*graph) int) value {
	return value{needs: needs, number: number, text: func(g *graph) string { return strconv.Itoa(number(g)) }}
}

func distance(measure string, from, to int) value {
	return numeric(setOf(from, to), func(g *graph) int {
		delta := g.bound[to] - g.bound[from]
		if measure == "length" {
			return max(delta, -delta)
		}
		return delta
	})
}

func (c *compiler) value(sc *scope, o operand) value {
	edge, isEdge := sc.edges[o.owner.text]
	name := o.feature.text
	switch {
	case o.owner.text == "":
		return numeric(0, func(*graph) int { return o.number })
	case o.other.text != "":
		return distance(name, c.node(sc, o.owner), c.node(sc, o.other))
	case o.measure:
		return c.subtreeMeasure(name).of(c.node(sc, o.owner))
	case o.owner.text == metaOwner:
		return c.metadata(name)
	case isEdge && (name == "length" || name == "delta"):
		return distance(name, edge.from, edge.to)
	case isEdge && strings.Contains(name, "/"):
		return firstDefined(o.feature, c.edgeFeature).of(edge.to)
	case isEdge:
		return c.edgeFeature(o.feature).of(edge.to)
	}
	return c.wordFeature(o.feature).of(c.node(sc, o.owner))
}

func (c *compiler) metadata(key string) value {
	if first, rest, ok := strings.Cut(key, "/"); ok {
		a, b := c.metadata(first), c.metadata(rest)
		return value{slow: a.slow || b.slow, text: func(g *graph) string { return cmp.Or(a.text(g), b.text(g)) }}
	}
	shelf := c.query.Shelf
	if shelf == nil || key != "work" && key != "chapter" {
		return value{slow: true, text: func(g *graph) string { return g.comments().Meta(key) }}
	}
	return value{text: func(g *graph) string {
		switch chapter := shelf.ChapterOf(g.number); {
		case chapter == nil:
			return ""
		case key == "work":
			return chapter.Work
		default:
			return chapter.Label
		}
	}}
}
