package graph

import (
	"cmp"
	"context"
	"slices"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Step is one edge of an ancestry, with the nodes at its ends.
type Step struct {
	Child, Parent *Node
	Edge          lexicon.Edge
	// Depth is 1 for an edge of the word itself, 2 for an edge of one of its parents, and so on.
	Depth int
	// First is false when an earlier step has already reached the parent.
	First bool
}

// Ancestry returns every edge above a node, nearest first. A negative maxDepth is no limit.
func (g *Graph) Ancestry(ctx context.Context, start *Node, maxDepth int) ([]Step, error) {
	var steps []Step
	seen := map[lexicon.Key]*Node{start.Key: start}
	for depth, level := 1, []*Node{start}; len(level) > 0 && depth-1 != maxDepth; depth++ {
		var next []*Node
		for _, child := range level {
			for _, edge := range child.Edges {
				if edge.Parent.Key == "" {
					continue
				}
				parent, known := seen[edge.Parent.Key]
				if !known {
					var err error
					if parent, err = g.Node(edge.Parent.Key); err != nil {
						return nil, err
					}
					seen[parent.Key], next = parent, append(next, parent)
				}
				steps = append(steps, Step{child, parent, edge, depth, !known})
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		level = next
	}
	return steps, nil
}

// A Descendant is an entry that comes from another.
type Descendant struct {
	Key, Parent lexicon.Key
	Depth       int
}

// Descendants returns the entries below the given ones, each once: nearest first, and the children
// of one parent in alphabetical order. A negative maxDepth is no limit.
func (g *Graph) Descendants(ctx context.Context, starts []lexicon.Key, maxDepth int) ([]Descendant, error) {
	var queue []Descendant
	seen := map[lexicon.Key]bool{}
	for _, key := range starts {
		seen[key], queue = true, append(queue, Descendant{Key: key})
	}
	for i := 0; i < len(queue) && queue[i].Depth != maxDepth; i++ {
		parent := queue[i]
		children, err := g.Children(parent.Key)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		// A key begins with its head in SLP1, so it sorts without the node being read.
		slices.SortFunc(children, func(a, b lexicon.Key) int {
			return script.Compare(script.FromSLP1(string(a)), script.FromSLP1(string(b)))
		})
		for _, child := range children {
			if !seen[child] {
				seen[child], queue = true, append(queue, Descendant{child, parent.Key, parent.Depth + 1})
			}
		}
	}
	return queue[len(starts):], nil
}

// CommonAncestor returns the nearest node from which both a and b come, or nil. It may be one of the
// two. A preverb or prefix that the words merely share does not count.
func (g *Graph) CommonAncestor(ctx context.Context, a, b *Node) (*Node, error) {
	above := func(n *Node) ([]Step, error) {
		steps, err := g.Ancestry(ctx, n, -1)
		steps = slices.DeleteFunc(steps, func(s Step) bool {
			return s.Edge.Relation == lexicon.Preverb || s.Edge.Relation == lexicon.Prefix
		})
		return append([]Step{{Parent: n}}, steps...), err
	}
	aSteps, aErr := above(a)
	bSteps, bErr := above(b)
	if err := cmp.Or(aErr, bErr); err != nil {
		return nil, err
	}
	depths := map[lexicon.Key]int{}
	for _, s := range slices.Backward(aSteps) {
		depths[s.Parent.Key] = s.Depth
	}
	var best *Node
	least := 0
	for _, s := range bSteps {
		if depth, ok := depths[s.Parent.Key]; ok && (best == nil || depth+s.Depth < least) {
			best, least = s.Parent, depth+s.Depth
		}
	}
	return best, nil
}
