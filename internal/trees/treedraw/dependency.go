package treedraw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"nirukta/treebank"
)

const (
	levelHeight = 24
	arcShift    = 7 // an arc leaves its head this far from the middle, where the head's own arc arrives
)

// An arc joins two words, by index from 0. A root has the head -1.
type arc struct {
	word, head int
	label      string
	level      int
	crossed    bool // a higher arc passes through it
	differs    bool
}

func (a arc) ends() (left, right int) { return min(a.word, a.head), max(a.word, a.head) }

// labelEnds returns the words between which the label stands: where no arc strikes it through.
func (a arc) labelEnds() (left, right int) {
	if a.crossed {
		a.head = a.word + cmp.Compare(a.head, a.word)
	}
	return a.ends()
}

// arcsOf lists the arcs, each on the lowest level that clears the shorter ones under it, and
// returns the highest level, on which the roots stand. It leaves out a head that is out of range.
func arcsOf(s *treebank.Sentence, count int) (arcs []arc, top int) {
	for i, w := range s.Words[:count] {
		if w.Head >= 0 && w.Head <= count && w.Head != i+1 {
			arcs = append(arcs, arc{word: i, head: w.Head - 1, label: w.Relation})
		}
	}
	length := func(a arc) int { return max(a.word-a.head, a.head-a.word) }
	slices.SortStableFunc(arcs, func(a, b arc) int { return length(a) - length(b) })
	height := make([]int, count) // over the gap after each word
	for i := range arcs {
		if a := &arcs[i]; a.head >= 0 {
			left, right := a.ends()
			a.level = slices.Max(height[left:right]) + 1
			for gap := left; gap < right; gap++ {
				height[gap] = a.level
			}
			top = max(top, a.level)
		}
	}
	if len(arcs) == 0 {
		return nil, 0
	}
	for i := range arcs {
		arcs[i].level = cmp.Or(arcs[i].level, top+1)
	}
	markCrossings(arcs, count)
	return arcs, top + 1
}

func markCrossings(arcs []arc, count int) {
	tallest := make([]int, count) // of the arcs that end at each word
	for _, a := range arcs {
		tallest[a.word] = max(tallest[a.word], a.level)
		if a.head >= 0 {
			tallest[a.head] = max(tallest[a.head], a.level)
		}
	}
	for i, a := range arcs {
		if left, right := a.ends(); left >= 0 {
			arcs[i].crossed = slices.ContainsFunc(tallest[left+1:right], func(level int) bool { return level > a.level })
		}
	}
}

// placeWords returns the middle of each word, leaving room for every label between its arc's ends.
func placeWords(widths []int, arcs []arc, start int) (middles []int, end int) {
	ending := make([][]arc, len(widths))
	for _, a := range arcs {
		if a.head < 0 {
			widths[a.word] = max(widths[a.word], textWidth(a.label, labelSize))
		} else {
			_, right := a.labelEnds()
			ending[right] = append(ending[right], a)
		}
	}
	middles, end = make([]int, len(widths)), start
	for i, width := range widths {
		middles[i] = end + width/2
		for _, a := range ending[i] {
			left, _ := a.labelEnds()
			middles[i] = max(middles[i], middles[left]+textWidth(a.label, labelSize)+arcShift+wordGap)
		}
		end = middles[i] + width/2 + wordGap
	}
	return middles, end - wordGap + margin
}

// arcs draws from the line y, upwards when direction is 1 and downwards when it is -1.
func (f *Figure) arcs(arcs []arc, middles []int, y, direction int, side string) {
	for _, a := range arcs {
		class, colour, stroke, weight := "arc", "currentColor", ` stroke-opacity=".7"`, ""
		if a.differs {
			class, colour, stroke, weight = "arc differs", accent, ` stroke-width="2.5" stroke-dasharray="7 3"`, ` font-weight="bold"`
		}
		f.add(`<g class="%s" data-word="%d" data-head="%d"%s>`, class, a.word+1, a.head+1, side)
		to, level := middles[a.word], y-direction*a.level*levelHeight
		middle, path := to, fmt.Sprintf("M%d %dV%d", to, level, y-6*direction)
		if a.head >= 0 {
			towards := cmp.Compare(a.word, a.head)
			from := middles[a.head] + towards*arcShift
			left, right := a.labelEnds()
			middle = (middles[left] + middles[right] + towards*arcShift) / 2
			dx, dy := 8*towards, 8*direction
			path = fmt.Sprintf("M%d %dV%dq0 %d %d %dH%dq%d 0 %d %dV%d", from, y, level+dy, -dy, dx, -dy, to-dx, dx, dx, dy, y-6*direction)
		}
		f.add(`<path d="%s" fill="none" stroke="%s"%s/>`, path, colour, stroke)
		f.arrowhead(to, y, direction, colour)
		baseline := level - 5
		if direction < 0 {
			baseline = level + labelSize + 2
		}
		f.text(middle, baseline, labelSize, weight, a.label)
		f.add("</g>")
	}
}

func (o Options) shown(w *treebank.Word) string {
	form := o.spell(cmp.Or(w.Form, w.Lemma, "_"))
	if w.Covert() {
		return "(" + form + ")"
	}
	return form
}

func (f *Figure) words(s *treebank.Sentence, middles []int, y int, o Options) {
	for i, x := range middles {
		w := &s.Words[i]
		notes := strings.Join(strings.Fields(fmt.Sprint(i+1, " ", o.spell(w.Lemma), " ", w.UPOS, " ", w.Feats, " ", w.Attribute("Rule"))), " · ")
		f.word(i+1, x, y, o.shown(w), notes, w.Covert(), slices.Contains(o.Highlight, i+1))
	}
}

func (o Options) widths(s *treebank.Sentence, count int) []int {
	widths := make([]int, count)
	for i := range widths {
		widths[i] = max(textWidth(o.shown(&s.Words[i]), wordSize), 2*arcShift+6)
	}
	return widths
}

// Dependency draws a sentence with its arcs above it. The heads need not make a tree.
func Dependency(s *treebank.Sentence, o Options) string {
	return DependencyFigure(s, o).SVG(o.Standalone)
}

// DependencyFigure is [Dependency] for a [Stack].
func DependencyFigure(s *treebank.Sentence, o Options) *Figure {
	o = o.of(s)
	arcs, top := arcsOf(s, len(s.Words))
	widths := o.widths(s, len(s.Words))
	for i := range widths {
		widths[i] = max(widths[i], textWidth(s.Words[i].UPOS, labelSize-2))
	}
	middles, end := placeWords(widths, arcs, margin)
	y := margin + labelSize + top*levelHeight
	f := &Figure{class: "dependency", title: "Dependency tree of " + o.spell(s.Text()), width: end, height: y + 44 + margin}
	f.arcs(arcs, middles, y, 1, "")
	f.words(s, middles, y+22, o)
	for i, x := range middles {
		if tag := s.Words[i].UPOS; tag != "" {
			f.text(x, y+44, labelSize-2, ` class="tag" fill-opacity=".75"`, tag)
		}
	}
	return f
}

// Pair draws two annotations of the same words, a's arcs above them and b's below. An arc on
// which they differ is thick and dashed, and its label is bold and begins with ×. The words are
// a's, and any that one sentence has beyond the other's last are left out.
func Pair(a, b *treebank.Sentence, o Options) string {
	count := min(len(a.Words), len(b.Words))
	above, top := arcsOf(a, count)
	below, bottom := arcsOf(b, count)
	for _, arcs := range [][]arc{above, below} {
		for i := range arcs {
			x, y := &a.Words[arcs[i].word], &b.Words[arcs[i].word]
			if x.Head != y.Head || x.Relation != y.Relation && !o.HeadsOnly {
				arcs[i].differs, arcs[i].label = true, "× "+arcs[i].label
			}
		}
	}
	middles, end := placeWords(o.widths(a, count), slices.Concat(above, below), margin)
	y := 2*margin + 2*labelSize + top*levelHeight
	f := &Figure{
		class: "pair", title: "Two annotations of " + o.spell(a.Text()),
		width:  max(end, textWidth(o.Names[0], labelSize+1)+2*margin, textWidth(o.Names[1], labelSize+1)+2*margin),
		height: y + 33 + bottom*levelHeight + 2*labelSize + 2*margin,
	}
	const name = ` class="name" text-anchor="start" font-weight="bold"`
	f.text(margin, margin+labelSize/2, labelSize, name, o.Names[0])
	f.arcs(above, middles, y, 1, ` data-side="a"`)
	f.words(a, middles, y+22, o)
	f.arcs(below, middles, y+33, -1, ` data-side="b"`)
	f.text(margin, f.height-margin/2, labelSize, name, o.Names[1])
	return f.SVG(o.Standalone)
}
