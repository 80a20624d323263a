package treebank

import (
	"errors"
	"fmt"
	"slices"
)

// Validate reports what would keep a record that was built or changed by a program from being
// written and converted. Records from a reader always pass.
func (r *Record) Validate() error {
	_, err := r.validate()
	return err
}

func (r *Record) validate() (moved map[int]*Node, err error) {
	if r.Tree == nil || r.Tree.Kind != Phrase {
		return nil, errors.New("the record has no tree")
	}
	if _, err := r.Tree.checkShape(1, 0); err != nil {
		return nil, err
	}
	moved, _, err = findLinks(r.Tree)
	return moved, err
}

// checkShape checks n and what is below it, and adds their number to the nodes already seen.
func (n *Node) checkShape(depth, seen int) (int, error) {
	switch {
	case n == nil || n.Kind > Trace || n.Link < 0 || n.Kind == Trace && n.Link == 0:
		return 0, errors.New("the tree holds a node that is nil, of no known kind, or wrongly numbered")
	case n.Kind != Phrase && len(n.Children) > 0:
		return 0, errors.New("only a phrase can have children")
	case n.Kind == Leaf && n.Form == "":
		return 0, errors.New("a leaf has no form")
	case n.Kind != Phrase:
		return seen + 1, checkSize(seen + 1)
	case !isLabel(n.Label):
		return 0, fmt.Errorf("%q is not a label, which has letters and digits and begins with a capital", n.Label)
	case len(n.Children) == 0:
		return 0, fmt.Errorf("[%s holds nothing", n.Label)
	}
	seen, err := seen+1, checkDepth(depth)
	for i := 0; i < len(n.Children) && err == nil; i++ {
		seen, err = n.Children[i].checkShape(depth+1, seen)
	}
	return seen, err
}

// findLinks returns the moved phrases by number, or else the marker that is at fault.
func findLinks(tree *Node) (moved map[int]*Node, at *Node, err error) {
	var markers []*Node
	for n := range tree.All() {
		if n.Link != 0 && (n.Kind == Phrase || n.Kind == Trace) {
			markers = append(markers, n)
		}
	}
	if markers == nil {
		return nil, nil, nil
	}
	moved, traces := map[int]*Node{}, map[int]*Node{}
	for _, n := range markers {
		same, sign := moved, '$'
		if n.Kind == Trace {
			same, sign = traces, '!'
		}
		if same[n.Link] != nil {
			return nil, n, fmt.Errorf("%c%d occurs twice; give each dislocation its own number", sign, n.Link)
		}
		same[n.Link] = n
	}
	for _, n := range markers {
		switch {
		case traces[n.Link] == nil:
			return nil, n, fmt.Errorf("$%d has no !%[1]d to show where [%s belongs", n.Link, n.Label)
		case moved[n.Link] == nil:
			return nil, n, fmt.Errorf("!%d has no $%[1]d to show which phrase belongs here", n.Link)
		case n == tree:
			return nil, n, fmt.Errorf("$%d marks the whole tree as moved", n.Link)
		}
	}
	at, err = checkPlaces(tree, moved, markers)
	return moved, at, err
}

// checkPlaces makes sure that putting every moved phrase back gives one tree.
func checkPlaces(tree *Node, moved map[int]*Node, markers []*Node) (*Node, error) {
	reached := map[int]bool{}
	for waiting := []*Node{tree}; len(waiting) > 0; {
		phrase := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for _, child := range phrase.Children {
			switch {
			case child.Kind == Trace && child.Form != "" && !phrase.hasMember(child.Form):
				return child, fmt.Errorf("no compound in [%s has the member %s", phrase.Label, child.Form)
			case child.Kind == Trace:
				reached[child.Link] = true
				waiting = append(waiting, moved[child.Link])
			case child.Kind == Phrase && child.Link == 0:
				waiting = append(waiting, child)
			}
		}
	}
	for _, n := range markers {
		if !reached[n.Link] {
			return n, fmt.Errorf("the phrase marked $%d is said to belong inside itself: a cycle of dislocations", n.Link)
		}
	}
	return nil, nil
}

func (n *Node) hasMember(form string) bool {
	return slices.ContainsFunc(n.Children, func(child *Node) bool { return child.memberIndex(form) >= 0 })
}

func (n *Node) memberIndex(form string) int {
	return slices.IndexFunc(n.members, func(m member) bool { return m.form == form })
}
