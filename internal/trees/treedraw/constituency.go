package treedraw

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/treebank"
)

const (
	rowHeight = 46
	laneDepth = 14 // between the arrows of two dislocations
)

// A placed node knows its room in the drawing.
type placed struct {
	*treebank.Node
	text               string
	children           []*placed
	left, width, x, id int
	height             int // rows between it and the words
}

// nodeText is what a drawing shows of a node.
func (o Options) nodeText(n *treebank.Node) string {
	switch {
	case n.Kind == treebank.Leaf:
		return o.spell(n.Form)
	case n.Kind == treebank.Trace:
		return "!" + strconv.Itoa(n.Link)
	case n.Kind != treebank.Phrase:
		return n.String()
	case n.Link != 0:
		return n.Label + " $" + strconv.Itoa(n.Link)
	}
	return n.Label
}

func (o Options) measure(n *treebank.Node) *placed {
	p := &placed{Node: n, text: o.nodeText(n)}
	for _, child := range n.Children {
		c := o.measure(child)
		p.children, p.width, p.height = append(p.children, c), p.width+c.width, max(p.height, c.height+1)
	}
	size := wordSize
	if n.Kind == treebank.Phrase {
		size = labelSize + 2
	}
	p.width = max(p.width, textWidth(p.text, size)+wordGap)
	if o.Items {
		p.width = max(p.width, textWidth(p.text, size)+wordGap+keySize+4)
	}
	return p
}

// place puts the node between left and left+width, and appends it and what is below it to all.
func (p *placed) place(left int, all []*placed) []*placed {
	p.left, p.x, all = left, left+p.width/2, append(all, p)
	spare := p.width
	for _, c := range p.children {
		spare -= c.width
	}
	left += spare / 2
	for _, c := range p.children {
		all, left = c.place(left, all), left+c.width
	}
	if len(p.children) > 0 {
		p.x = (p.children[0].x + p.children[len(p.children)-1].x) / 2
	}
	return all
}

// numberWords gives the IDs that conversion gives: in order, with the covert copulas last.
func numberWords(all []*placed) (words []string) {
	id := 0
	for _, copulas := range []bool{false, true} {
		for _, p := range all {
			if p.Kind != treebank.Phrase && p.Kind != treebank.Trace && (p.Kind == treebank.Copula) == copulas {
				id++
				p.id = id
			}
			if p.Kind == treebank.Leaf && !copulas {
				words = append(words, p.text)
			}
		}
	}
	return words
}

// Constituency draws a tree with its words on one line. A dashed arrow runs under the words from
// each trace to the phrase that has moved.
func Constituency(tree *treebank.Node, o Options) string {
	return ConstituencyFigure(tree, o).SVG(o.Standalone)
}

// ConstituencyFigure is [Constituency] for a [Stack].
func ConstituencyFigure(tree *treebank.Node, o Options) *Figure {
	root := o.measure(tree)
	all := root.place(margin, nil)
	f := &Figure{class: "constituency", title: "Constituency tree of " + strings.Join(numberWords(all), " "), width: root.width + 2*margin}
	baseline := func(p *placed) int { return margin + wordSize + (root.height-p.height)*rowHeight }
	for _, p := range all {
		y, match := baseline(p), slices.Contains(o.Nodes, p.Node)
		switch p.Kind {
		case treebank.Phrase:
			f.phrase(p, baseline, match)
		case treebank.Trace:
			if match {
				f.box(p.x, y, p.width-wordGap, wordSize)
			}
			f.text(p.x, y, wordSize-2, ` class="trace" font-style="italic"`, p.text)
		default:
			f.word(p.id, p.x, y, p.text, p.Written, p.Kind != treebank.Leaf, match || slices.Contains(o.Highlight, p.id))
		}
	}
	if o.Items {
		f.items(all, baseline)
	}
	f.height = f.dislocations(all, margin+wordSize+root.height*rowHeight+11) + margin
	return f
}

// phrase draws a label and its branches. A branch slants for one row, and then drops straight, so
// that it crosses no neighbour.
func (f *Figure) phrase(p *placed, baseline func(*placed) int, match bool) {
	class, y := "phrase", baseline(p)
	if match {
		class += " match"
	}
	f.add(`<g class="%s" data-label="%s">`, class, escape(p.Label))
	if match {
		f.box(p.x, y, textWidth(p.text, labelSize+2), labelSize+2)
	}
	f.text(p.x, y, labelSize+2, ` font-weight="600"`, p.text)
	f.add(`<path fill="none" stroke="currentColor" stroke-opacity=".7" d="`)
	for _, c := range p.children {
		f.add("M%d %dL%d %dV%d", p.x, y+7, c.x, y+rowHeight-wordSize-1, baseline(c)-wordSize-1)
	}
	f.add(`"/></g>`)
}

// dislocations draws the arrows below the line y, and returns how far down they reach.
func (f *Figure) dislocations(all []*placed, y int) (bottom int) {
	moved := map[int]*placed{}
	for _, p := range all {
		if p.Kind == treebank.Phrase && p.Link != 0 {
			moved[p.Link] = p
		}
	}
	bottom = y
	for _, trace := range all {
		phrase := moved[trace.Link]
		if trace.Kind != treebank.Trace || phrase == nil {
			continue
		}
		bottom = max(bottom, y+laneDepth/2) + laneDepth
		to := phrase.left + phrase.width/2
		f.add(`<g class="dislocation" data-link="%d" fill="none" stroke="%s" stroke-width="1.5">`, trace.Link, accent)
		f.add(`<path d="M%d %dv4h%dv-4"/>`, phrase.left+5, y-4, phrase.width-10)
		f.add(`<path d="M%d %dV%dH%dV%d" stroke-dasharray="5 3"/>`, trace.x, y-3, bottom, to, y+9)
		f.arrowhead(to, y+3, -1, accent)
		f.add("</g>")
	}
	return bottom
}
