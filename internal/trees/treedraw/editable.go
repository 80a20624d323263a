package treedraw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/treebank"
)

// itemKeys name the words or the nodes of a drawing that is being edited, in order.
const itemKeys = "123456789abcdefghijklmnopqrstuvwxyz"

// Sizes of a drawing that is being edited, in pixels.
const (
	leastColumn   = 78 // a label that is longer than its arc is cut
	mostColumn    = 96
	leastHeight   = 16
	mostArcLevels = 9  // that keep their full height; more are pressed together
	longSentence  = 25 // words, beyond which there is more room for arcs
	keySize       = 16
)

// keyOf returns the key of an item, from 1, or "" for one beyond the keys.
func keyOf(item int) string {
	if item > len(itemKeys) {
		return ""
	}
	return itemKeys[item-1 : item]
}

// key draws a key's cap, with its middle at x and y.
func (f *Figure) key(x, y int, key string) {
	if key == "" {
		return
	}
	f.add(`<g class="key"><rect x="%d" y="%d" width="%d" height="%[3]d" rx="3" fill="none" stroke="currentColor"/>`,
		x-keySize/2, y-keySize/2, keySize)
	f.text(x, y+4, labelSize-1, "", key)
	f.add("</g>")
}

// area draws the part of an item that can be pointed at.
func (f *Figure) area(x, top, width, height int) {
	f.add(`<rect class="area" x="%d" y="%d" width="%d" height="%d" rx="5" fill="none" pointer-events="all"/>`,
		x-width/2, top, width, height)
}

// shorten cuts a text to a width.
func shorten(text string, size, width int) string {
	if textWidth(text, size) <= width {
		return text
	}
	letters := []rune(text)
	letters = letters[:min(len(letters), width)]
	for len(letters) > 1 && textWidth(string(letters)+"…", size) > width {
		letters = letters[:len(letters)-1]
	}
	return string(letters) + "…"
}

// Marks single out arcs, by the IDs of their dependents.
type Marks struct {
	Doubtful, Faulty []int
	// Labels are those that an arc may get. Every column leaves room for three in four of them.
	Labels []string
}

// Editable draws a sentence for an editor. Where the words stand, and how large the drawing is, does not
// depend on the arcs, so nothing moves while arcs are drawn.
//
// Each word is a g.item[data-item] with a .key, whose data-shortcut chooses it; item 0 is the root. An
// arc may be .unsure, which is dashed and has a question mark, or .faulty, which has an exclamation mark.
func Editable(s *treebank.Sentence, o Options, marks Marks) string {
	o = o.of(s)
	arcs, top := arcsOf(s, len(s.Words))
	room := min(max(len(s.Words), 4), mostArcLevels) * levelHeight
	if len(s.Words) > longSentence {
		room += room / 3
	}
	y := margin + labelSize + room

	const rootWidth = 44
	column := columnFor(marks.Labels)
	middles, widths, end := make([]int, len(s.Words)), make([]int, len(s.Words)), margin+rootWidth
	for i := range s.Words {
		w := &s.Words[i]
		widths[i] = max(column, textWidth(o.shown(w), wordSize)+6, min(textWidth(grammar(w), labelSize-1), 2*leastColumn))
		middles[i] = end + widths[i]/2
		end += widths[i] + 4
	}
	f := &Figure{class: "dependency", title: "Dependency tree of " + o.spell(s.Text()), width: end + margin,
		height: y + 100}
	for _, a := range arcs {
		height := max(min(a.level*levelHeight, a.level*room/top), leastHeight)
		if a.head < 0 {
			height = min((top+1)*levelHeight, room)
		}
		f.editableArc(a, middles, y, y-height, marks)
	}
	f.add(`<g class="item root" data-item="0" data-shortcut="0"><title>The root</title>`)
	f.area(margin+rootWidth/2-4, y+1, rootWidth, 96)
	f.text(margin+rootWidth/2-4, y+22, labelSize, ` fill-opacity=".75"`, "root")
	f.key(margin+rootWidth/2-4, y+84, "0")
	f.add("</g>")
	for i, x := range middles {
		f.editableWord(&s.Words[i], i+1, x, y, widths[i], o)
	}
	return f.SVG(false)
}

func columnFor(labels []string) int {
	widths := []int{leastColumn}
	for _, label := range labels {
		widths = append(widths, textWidth(label, labelSize))
	}
	slices.Sort(widths)
	return min(max(widths[len(widths)*3/4], leastColumn), mostColumn)
}

// grammar describes a word's features in brief.
func grammar(w *treebank.Word) string {
	if w.Feats == "" {
		return ""
	}
	return morph.ParseTag(w.Feats).Abbrev()
}

func (f *Figure) editableWord(w *treebank.Word, id, x, y, width int, o Options) {
	class, style := "item word", ""
	if w.Covert() {
		class, style = class+" covert", ` font-style="italic"`
	}
	if w.Head == treebank.NoHead {
		class += " loose"
	}
	f.add(`<g class="%s" data-word="%d" data-item="%[2]d" data-shortcut="%s">`, class, id, keyOf(id))
	notes := strings.Fields(fmt.Sprint(id, " ", o.spell(w.Lemma), " ", w.UPOS, " ", w.Feats))
	f.add("<title>%s</title>", escape(strings.TrimSuffix(strings.Join(notes, " · ")+" · "+w.Attribute("Gloss"), " · ")))
	f.area(x, y+1, width, 96)
	f.text(x, y+22, wordSize, ` class="form"`+style, o.shown(w))
	f.text(x, y+41, labelSize, ` class="lemma" fill-opacity=".8"`, shorten(o.spell(w.Lemma), labelSize, width))
	f.text(x, y+55, labelSize-2, ` class="tag" fill-opacity=".75"`, shorten(w.UPOS, labelSize-2, width))
	f.text(x, y+69, labelSize-1, ` class="tag" fill-opacity=".75"`, shorten(grammar(w), labelSize-1, width))
	f.key(x, y+84, keyOf(id))
	f.add("</g>")
}

// editableArc draws an arc from the line y up to the line level. Its label stands between the dependent
// and its neighbour, where no arc can strike it through, or if it is too long for that reaches further.
func (f *Figure) editableArc(a arc, middles []int, y, level int, marks Marks) {
	class, stroke, label := "arc", ` stroke-opacity=".7"`, a.label
	switch {
	case slices.Contains(marks.Faulty, a.word+1):
		class, label = "arc faulty", "! "+cmp.Or(label, "no label")
	case slices.Contains(marks.Doubtful, a.word+1):
		class, stroke, label = "arc unsure", ` stroke-width="1.75" stroke-dasharray="5 3"`, label+" ?"
	}
	to := middles[a.word]
	middle, room, path := to, 2*leastColumn, fmt.Sprintf("M%d %dV%d", to, level, y-6)
	if a.head >= 0 {
		towards := cmp.Compare(a.word, a.head)
		from, neighbour := middles[a.head]+towards*arcShift, middles[a.word-towards]
		room = towards*(to-from) + 2*arcShift
		reach := max(towards*(to-neighbour)-arcShift, min(textWidth(label, labelSize), towards*(to-from)))
		middle = to - towards*reach/2
		dx := 8 * towards
		path = fmt.Sprintf("M%d %dV%dq0 -8 %d -8H%dq%d 0 %d 8V%d", from, y, level+8, dx, to-dx, dx, dx, y-6)
	}
	f.add(`<g class="%s" data-word="%d" data-head="%d"><title>%s</title>`, class, a.word+1, a.head+1, escape(a.label))
	f.add(`<path d="%s" fill="none" stroke="currentColor"%s/>`, path, stroke)
	f.arrowhead(to, y, 1, "currentColor")
	label = shorten(label, labelSize, room)
	f.area(middle, level-leastHeight, max(textWidth(label, labelSize), 24), leastHeight+2)
	f.text(middle, level-5, labelSize, "", label)
	f.add("</g>")
}

// items lays over a constituency tree a g.item[data-item] for each node, numbered from 1 in the order
// of the notation, with its key.
func (f *Figure) items(all []*placed, baseline func(*placed) int) {
	for i, p := range all {
		class, size := "item", wordSize
		if p.Kind == treebank.Phrase {
			class, size = "item of-phrase", labelSize+2
		}
		width, y := textWidth(p.text, size), baseline(p)
		f.add(`<g class="%s" data-item="%d" data-shortcut="%s" data-label="%s" data-name="%s">`,
			class, i+1, keyOf(i+1), escape(p.Label), escape(p.text))
		f.area(p.x+keySize/2+1, y-wordSize-1, width+keySize+14, wordSize+8)
		f.key(p.x+width/2+keySize/2+4, y-5, keyOf(i+1))
		f.add("</g>")
	}
}
