package draft

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/treebank"
)

var phraseActions = map[Action]func(phraseEdit) error{
	"relabel":    phraseEdit.relabel,
	"wrap":       phraseEdit.wrap,
	"move":       phraseEdit.move,
	"dissolve":   phraseEdit.dissolve,
	"copula":     func(e phraseEdit) error { return e.addCovert(treebank.Copula) },
	"empty-head": func(e phraseEdit) error { return e.addCovert(treebank.EmptyHead) },
}

// A phraseEdit is a step on a node that the tree has.
type phraseEdit struct {
	record       *treebank.Record
	node, target *treebank.Node // the target may be nil
	label        string
}

// takeOnPhrases puts a changed copy in the place of the draft's brackets.
func (d *Draft) takeOnPhrases(action func(phraseEdit) error, step Step) error {
	if d.Record == nil {
		return errors.New("this tree has no brackets of its own; change its arcs")
	}
	record, err := treebank.ParseGillon(d.Record.String())
	if err != nil {
		return err
	}
	nodes := slices.Collect(record.Tree.All())
	if step.Item < 1 || step.Item > len(nodes) {
		return fmt.Errorf("there is no node %d: the tree has %d", step.Item, len(nodes))
	}
	e := phraseEdit{record: record, node: nodes[step.Item-1], label: strings.TrimSpace(step.Label)}
	if step.Target >= 1 && step.Target <= len(nodes) {
		e.target = nodes[step.Target-1]
	}
	if err := action(e); err != nil {
		return err
	}
	e.prune(record.Tree)
	if err := record.Validate(); err != nil {
		return err
	}
	// What the reader refuses, such as a tree with no word, must not become the text.
	record, err = treebank.ParseGillon(record.String())
	if err == nil && record.String() != d.Record.String() {
		d.Record = record
	}
	return err
}

// find returns the first node that passes a test, or nil.
func (e phraseEdit) find(test func(*treebank.Node) bool) *treebank.Node {
	for n := range e.record.Tree.All() {
		if test(n) {
			return n
		}
	}
	return nil
}

func (e phraseEdit) parentOf(child *treebank.Node) *treebank.Node {
	return e.find(func(n *treebank.Node) bool { return slices.Contains(n.Children, child) })
}

// linked returns the phrase or the trace that has a dislocation's number.
func (e phraseEdit) linked(kind treebank.Kind, link int) *treebank.Node {
	return e.find(func(n *treebank.Node) bool { return n.Kind == kind && n.Link == link })
}

// substitute puts nodes in the place of one that is not the whole tree.
func (e phraseEdit) substitute(old *treebank.Node, nodes ...*treebank.Node) {
	parent := e.parentOf(old)
	at := slices.Index(parent.Children, old)
	parent.Children = slices.Concat(parent.Children[:at], nodes, parent.Children[at+1:])
}

// prune removes the phrases under n that hold nothing, and the traces of those.
func (e phraseEdit) prune(n *treebank.Node) {
	for {
		empty := e.find(func(p *treebank.Node) bool { return p != n && p.Kind == treebank.Phrase && len(p.Children) == 0 })
		if empty == nil {
			return
		}
		e.unlink(empty)
		e.substitute(empty)
	}
}

// unlink ends the dislocation of a phrase, which then belongs where it stands.
func (e phraseEdit) unlink(phrase *treebank.Node) {
	if phrase.Link != 0 {
		e.substitute(e.linked(treebank.Trace, phrase.Link))
		phrase.Link = 0
	}
}

func (e phraseEdit) relabel() error {
	if e.node.Kind != treebank.Phrase {
		return errors.New("only a phrase has a label")
	}
	e.node.Label = e.label
	return nil
}

// wrap puts the node into a new phrase of its own.
func (e phraseEdit) wrap() error {
	phrase := &treebank.Node{Kind: treebank.Phrase, Label: e.label, Children: []*treebank.Node{e.node}}
	if e.node == e.record.Tree {
		e.record.Tree = phrase
	} else {
		e.substitute(e.node, phrase)
	}
	return nil
}

// dissolve gives a phrase's place to what it holds, ends the dislocation of a trace, and removes a
// covert word.
func (e phraseEdit) dissolve() error {
	switch n := e.node; {
	case n.Kind == treebank.Leaf:
		return errors.New("a word of the text cannot be removed")
	case n.Kind == treebank.Trace:
		e.unlink(e.linked(treebank.Phrase, n.Link))
	case n != e.record.Tree:
		e.unlink(n)
		e.substitute(n, n.Children...)
	case len(n.Children) == 1 && n.Children[0].Kind == treebank.Phrase:
		e.record.Tree = n.Children[0]
	default:
		return errors.New("the phrase that holds the whole tree cannot be removed")
	}
	return nil
}

// addCovert adds a covert word at the end of a phrase.
func (e phraseEdit) addCovert(kind treebank.Kind) error {
	if e.node.Kind != treebank.Phrase {
		return errors.New("choose the phrase that is to hold the covert word")
	}
	e.node.Children = append(e.node.Children, &treebank.Node{Kind: kind})
	return nil
}

func wordsUnder(n *treebank.Node) []*treebank.Node {
	return slices.DeleteFunc(slices.Collect(n.All()), func(n *treebank.Node) bool { return n.Kind != treebank.Leaf })
}

// move makes the node a part of the target, or of the phrase of a target that is a word. The words keep
// their order, so a phrase that does not adjoin the target stays where it is as a dislocation. A trace
// stands for its phrase.
func (e phraseEdit) move() error {
	if e.node.Kind == treebank.Trace {
		e.node = e.linked(treebank.Phrase, e.node.Link)
	}
	if e.target != nil && e.target.Kind != treebank.Phrase {
		e.target = e.parentOf(e.target)
	}
	switch {
	case e.target == nil:
		return errors.New("choose the phrase to move it into")
	case slices.Contains(slices.Collect(e.node.All()), e.target):
		return errors.New("a phrase cannot be moved into itself")
	}
	e.unlink(e.node)
	if e.parentOf(e.node) == e.target || e.moveInOrder() {
		return nil
	}
	if e.node.Kind != treebank.Phrase {
		return errors.New("the word does not adjoin that phrase; put it in a phrase of its own, and move that")
	}
	e.node.Link = 1
	for e.linked(treebank.Trace, e.node.Link) != nil {
		e.node.Link++
	}
	at := len(e.target.Children)
	if e.find(func(n *treebank.Node) bool { return n == e.node || n == e.target }) == e.node {
		at = 0
	}
	e.target.Children = slices.Insert(e.target.Children, at, &treebank.Node{Kind: treebank.Trace, Link: e.node.Link})
	return nil
}

// moveInOrder moves the node to the last place in the target at which the words keep their order, if
// there is one.
func (e phraseEdit) moveInOrder() bool {
	order, parent := wordsUnder(e.record.Tree), e.parentOf(e.node)
	oldSiblings, children := parent.Children, e.target.Children
	e.substitute(e.node)
	for at := len(children); at >= 0; at-- {
		e.target.Children = slices.Concat(children[:at], []*treebank.Node{e.node}, children[at:])
		if slices.Equal(wordsUnder(e.record.Tree), order) {
			return true
		}
	}
	parent.Children, e.target.Children = oldSiblings, children
	return false
}
