package tregex

import (
	"slices"

	"nirukta/treebank"
)

// isHead says that B is the child that heads A by the rules of conversion. It is a trace where the
// head has moved away.
func isHead(a, b *node) bool { return isParent(a, b) && !b.mark && a.heads.of(a.source) == b.source }

// A headFinder reads the heads of a tree's phrases off its dependency tree, when first asked.
type headFinder struct {
	root  *treebank.Node
	head  map[*treebank.Node]*treebank.Node
	words []treebank.Word
	ids   map[*treebank.Node]int // of the words
	moved map[int]*treebank.Node
}

func (f *headFinder) of(phrase *treebank.Node) *treebank.Node {
	if f.head == nil {
		f.head = map[*treebank.Node]*treebank.Node{}
		if s, err := (&treebank.Record{Tree: f.root}).Dependencies(treebank.ConvertOptions{}); err == nil {
			f.number(s.Words)
			f.headWord(f.root)
		}
	}
	return f.head[phrase]
}

// number gives the leaves the IDs that conversion gives them: in order, with covert copulas last.
func (f *headFinder) number(words []treebank.Word) {
	f.words, f.ids, f.moved = words, map[*treebank.Node]int{}, map[int]*treebank.Node{}
	var copulas []*treebank.Node
	for n := range f.root.All() {
		switch n.Kind {
		case treebank.Leaf, treebank.EmptyHead:
			f.ids[n] = len(f.ids) + 1
		case treebank.Copula:
			copulas = append(copulas, n)
		case treebank.Phrase:
			f.moved[n.Link] = n
		case treebank.Trace:
		}
	}
	for _, n := range copulas {
		f.ids[n] = len(f.ids) + 1
	}
}

// headWord returns the ID of the word that heads n, or 0 if all that n held has moved away.
func (f *headFinder) headWord(n *treebank.Node) int {
	if n.Kind == treebank.Trace {
		n = f.moved[n.Link]
	} else if n.Kind != treebank.Phrase {
		return f.ids[n]
	}
	ids, isPart := make([]int, len(n.Children)), map[int]bool{}
	for i, child := range n.Children {
		if child.Kind != treebank.Phrase || child.Link == 0 {
			ids[i] = f.headWord(child)
			isPart[ids[i]] = ids[i] > 0
		}
	}
	i := slices.IndexFunc(ids, func(id int) bool { return id > 0 && !isPart[f.words[id-1].Head] })
	if i < 0 {
		return 0
	}
	f.head[n] = n.Children[i]
	return ids[i]
}
