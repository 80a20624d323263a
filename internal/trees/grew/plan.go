package grew

import (
	"math/bits"
	"slices"
)

// A nodeSet has a bit for each node of a request.
type nodeSet uint64

func setOf(nodes ...int) (set nodeSet) {
	for _, node := range nodes {
		set |= 1 << node
	}
	return set
}

func (s nodeSet) has(node int) bool { return s&(1<<node) != 0 }

// A check is a constraint, which can be judged once the nodes that it needs are bound.
type check struct {
	needs nodeSet
	holds func(*graph) bool
	slow  bool // it decodes the whole sentence, or searches it
}

// A link is a constraint between two nodes that also says where to look for one, given the other.
type link struct {
	kind     linkKind
	from, to int
}

type linkKind int

const (
	governs linkKind = iota
	adjoins          // from stands just before to
	precedes
)

// constraints are an item with its names resolved.
type constraints struct {
	outer, own nodeSet // bound before the item, and by it
	shared     nodeSet // named with a $, and so free to fall on another node's word
	rare       nodeSet // given a lemma or form
	links      []link
	checks     []check
}

// A plan binds nodes one at a time.
type plan struct {
	before []func(*graph) bool
	steps  []step
}

// A step tries one node at each position that its links to earlier nodes leave.
type step struct {
	node     int
	links    []link
	distinct []int // earlier nodes whose words it cannot take
	checks   []func(*graph) bool
}

func (c *constraints) plan() plan {
	slices.SortStableFunc(c.checks, func(a, b check) int { return rank(a.slow) - rank(b.slow) })
	bound, all := c.outer, c.outer|c.own
	var pending []check
	for _, l := range c.links {
		if setOf(l.from, l.to)&^bound == 0 || l.from == l.to {
			pending = append(pending, check{needs: setOf(l.from, l.to), holds: l.holds})
		}
	}
	pending = append(pending, c.checks...)
	ready := func() (checks []func(*graph) bool) {
		pending = slices.DeleteFunc(pending, func(k check) bool {
			now := k.needs&^bound == 0 && (!k.slow || bound == all || bits.OnesCount64(uint64(k.needs)) == 1)
			if now {
				checks = append(checks, k.holds)
			}
			return now
		})
		return checks
	}
	p := plan{before: ready()}
	for bound != all {
		s := step{node: c.next(bound)}
		s.links = c.linksOf(s.node, bound)
		for other := range MaxNodes {
			if bound.has(other) && !c.shared.has(other) && !c.shared.has(s.node) {
				s.distinct = append(s.distinct, other)
			}
		}
		bound |= setOf(s.node)
		s.checks = ready()
		p.steps = append(p.steps, s)
	}
	return p
}

func rank(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (c *constraints) linksOf(node int, bound nodeSet) (links []link) {
	for _, l := range c.links {
		if l.from == node && bound.has(l.to) || l.to == node && bound.has(l.from) {
			links = append(links, l)
		}
	}
	return links
}

// next picks the node that is likely to have the fewest positions: one that a bound node fixes, then
// a dependent, then a rare word, then any with tests. Dependents go before heads, which they fix.
func (c *constraints) next(bound nodeSet) int {
	best, bestScore := 0, -1
	for node := range MaxNodes {
		if !c.own.has(node) || bound.has(node) {
			continue
		}
		score := 4 * rank(c.rare.has(node))
		score += 2 * rank(slices.ContainsFunc(c.checks, func(k check) bool { return k.needs == setOf(node) }))
		score += rank(!slices.ContainsFunc(c.links, func(l link) bool { return l.kind == governs && l.from == node }))
		for _, l := range c.linksOf(node, bound) {
			if l.kind == adjoins || l.kind == governs && l.from == node {
				score |= 16
			} else if l.kind == governs {
				score |= 8
			}
		}
		if score > bestScore {
			best, bestScore = node, score
		}
	}
	return best
}

func (l link) holds(g *graph) bool {
	from, to := g.bound[l.from], g.bound[l.to]
	switch l.kind {
	case governs:
		return g.head(to) == from
	case adjoins:
		return from+1 == to
	}
	return from < to
}

// match calls found for each way to bind the plan's nodes, and stops with true when found returns
// true or the search must end.
func (p *plan) match(g *graph, found func() bool) bool {
	for _, holds := range p.before {
		if !holds(g) {
			return g.err != nil
		}
	}
	if len(p.steps) == 0 {
		return found()
	}
	return bind(g, p.steps, found)
}

func bind(g *graph, steps []step, found func() bool) bool {
	s := &steps[0]
	first, last, head := s.positions(g)
	if g.spend(max(last-first, 0) + 1) {
		return true
	}
positions:
	for at := first; at <= last; at++ {
		if head >= 0 && g.head(at) != head {
			continue
		}
		for _, other := range s.distinct {
			if g.bound[other] == at {
				continue positions
			}
		}
		g.bound[s.node] = at
		for _, holds := range s.checks {
			if !holds(g) {
				continue positions
			}
		}
		if len(steps) == 1 && found() || len(steps) > 1 && bind(g, steps[1:], found) {
			return true
		}
	}
	return false
}

// positions returns the range that the links leave to the node, and the head that it must have
// there, or -1.
func (s *step) positions(g *graph) (first, last, head int) {
	first, last, head = 0, g.words, -1
	for _, l := range s.links {
		if l.to == s.node {
			switch from := g.bound[l.from]; {
			case l.kind == precedes:
				first = max(first, from+1)
			case l.kind == adjoins:
				first, last = max(first, from+1), min(last, from+1)
			case head >= 0 && head != from:
				last = -1
			default:
				head = from
			}
			continue
		}
		switch to := g.bound[l.to]; l.kind {
		case precedes:
			last = min(last, to-1)
		case adjoins:
			first, last = max(first, to-1), min(last, to-1)
		case governs:
			first, last = max(first, g.head(to)), min(last, g.head(to))
		}
	}
	return first, last, head
}
