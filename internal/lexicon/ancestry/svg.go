package ancestry

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"nirukta/internal/base/limit"
)

// MaxEdges is the most edges that are laid out as SVG.
const MaxEdges = 500

const (
	boxHeight = 44
	rowPitch  = 60 // from a row of boxes to the row of labels below it
	gap       = 16
	margin    = 10
)

// A place is a box, an edge's label, or a point through which a long edge passes. Boxes are on the
// even rows, and each label is on the odd row just above the box that its edge ends in.
type place struct {
	row      int
	x, width float64
	above    []*place
	below    []*place
}

func (p *place) y() float64 { return float64(margin + boxHeight/2 + p.row*rowPitch) }

type layout struct {
	boxes []*place
	paths [][]*place // for each edge, from child to parent
	rows  [][]*place
	width float64
}

func (d Drawing) layOut() layout {
	l := layout{boxes: make([]*place, len(d.Nodes))}
	for i, n := range d.Nodes {
		l.boxes[i] = &place{width: max(textWidth(n.Name, 16), textWidth(shorten(n.Gloss), 11)) + 20}
	}
	for range d.Edges { // a longest path has no more edges than there are
		for _, e := range d.Edges {
			l.boxes[e.Parent].row = max(l.boxes[e.Parent].row, l.boxes[e.Child].row+2)
		}
	}
	for _, e := range d.Edges {
		path, parent := []*place{l.boxes[e.Child]}, l.boxes[e.Parent]
		for row := path[0].row + 1; row < parent.row; row++ {
			path = append(path, &place{row: row})
		}
		path[len(path)-1].width = max(textWidth(e.Label, 11), textWidth(e.ground(), 11))
		path = append(path, parent)
		for i, p := range path[1:] {
			p.above, path[i].below = append(p.above, path[i]), append(path[i].below, p)
		}
		l.paths = append(l.paths, path)
	}
	seen := map[*place]bool{}
	for _, box := range l.boxes {
		l.file(box, seen)
	}
	l.spread()
	return l
}

// file puts places in their rows depth first, which keeps the members of a word in their order.
func (l *layout) file(p *place, seen map[*place]bool) {
	if seen[p] {
		return
	}
	for seen[p] = true; len(l.rows) <= p.row; {
		l.rows = append(l.rows, nil)
	}
	l.rows[p.row] = append(l.rows[p.row], p)
	for _, next := range p.below {
		l.file(next, seen)
	}
}

// spread draws each place towards its neighbours, a few times over, and keeps a row's places apart.
func (l *layout) spread() {
	for range 40 {
		for _, row := range l.rows {
			for _, p := range row {
				if near := slices.Concat(p.above, p.below); len(near) > 0 {
					p.x = 0
					for _, q := range near {
						p.x += q.x / float64(len(near))
					}
				}
			}
			separate(row)
		}
	}
	left, right := 0.0, 0.0
	for i, p := range slices.Concat(l.rows...) {
		if i == 0 {
			left, right = p.x, p.x
		}
		left, right = min(left, p.x-p.width/2), max(right, p.x+p.width/2)
	}
	for _, p := range slices.Concat(l.rows...) {
		p.x += margin - left
	}
	l.width = right - left + 2*margin
}

// separate moves overlapping places apart: to the mean of pushing all to the right and all to the left.
func separate(row []*place) {
	apart := func(i int) float64 { return (row[i-1].width+row[i].width)/2 + gap }
	rightward := make([]float64, len(row))
	for i, p := range row {
		if rightward[i] = p.x; i > 0 {
			rightward[i] = max(p.x, rightward[i-1]+apart(i))
		}
	}
	for i := len(row) - 1; i > 0; i-- {
		row[i-1].x = min(row[i-1].x, row[i].x-apart(i))
	}
	for i, p := range row {
		p.x = (p.x + rightward[i]) / 2
	}
}

// textWidth is a generous guess, since the font is the reader's.
func textWidth(text string, size float64) float64 {
	width := 0.0
	for _, r := range text {
		if unicode.Is(unicode.Devanagari, r) && !unicode.Is(unicode.Mn, r) {
			width += 0.75 * size
		} else if !unicode.Is(unicode.Mn, r) {
			width += 0.58 * size
		}
	}
	return width
}

// WriteSVG writes the drawing as one svg element.
func (d Drawing) WriteSVG(w io.Writer) error {
	if err := limit.Check("the size of a drawing", max(len(d.Edges), len(d.Nodes)), MaxEdges, "edges"); err != nil {
		return err
	}
	l := d.layOut()
	height := 2*margin + boxHeight + max(len(l.rows)-1, 0)*rowPitch
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" class="ancestry" role="group" aria-label="%s" width="%.0f" height="%d" viewBox="0 0 %.0[2]f %[3]d"`+
		` font-family="sans-serif" text-anchor="middle" fill="currentColor">`+"\n", escape(d.Title), l.width, height)
	for i, e := range d.Edges {
		d.writeEdge(&b, e, l.paths[i])
	}
	for i, n := range d.Nodes {
		writeNode(&b, n, l.boxes[i])
	}
	_, err := io.WriteString(w, b.String()+"</svg>\n")
	return err
}

func (d Drawing) writeEdge(b *strings.Builder, e Edge, path []*place) {
	const labelHalf = 15
	label, end := path[len(path)-2], path[len(path)-1]
	x, y := path[0].x, path[0].y()+boxHeight/2
	curve := fmt.Sprintf("M%.1f %.1f", x, y)
	to := func(toX, toY float64) {
		curve += fmt.Sprintf("C%.1f %.1f %.1f %.1[2]f %.1[3]f %.1[4]f", x, (y+toY)/2, toX, toY)
		x, y = toX, toY
	}
	for _, p := range path[1 : len(path)-2] {
		to(p.x, p.y()-boxHeight/2)
		to(p.x, p.y()+boxHeight/2)
	}
	to(label.x, label.y()-labelHalf)
	y += 2 * labelHalf // the line stops for its label
	curve += fmt.Sprintf("M%.1f %.1f", x, y)
	to(min(max(label.x, end.x-end.width/2+10), end.x+end.width/2-10), end.y()-boxHeight/2-6)
	_, dashes := e.line()
	fmt.Fprintf(b, `<g class="edge %s"><title>%s</title>`, escape(strings.ToLower(string(e.Evidence))),
		escape(d.Nodes[e.Child].Name+" from "+d.Nodes[e.Parent].Name+": "+e.Label+", "+e.ground()))
	fmt.Fprintf(b, `<path d="%s" fill="none" stroke="currentColor" stroke-width="1.5" stroke-linecap="round" stroke-dasharray="%s"/>`, curve, dashes)
	fmt.Fprintf(b, `<path d="M%.1f %.1fh8l-4 6z"/>`, x-4, y)
	fmt.Fprintf(b, `<text x="%.1f" y="%.1f" font-size="11">%s</text>`, label.x, label.y()-2, escape(e.Label))
	fmt.Fprintf(b, `<text class="evidence" x="%.1f" y="%.1f" font-size="11" font-style="italic">%s</text></g>`+"\n", label.x, label.y()+11, escape(e.ground()))
}

func writeNode(b *strings.Builder, n Node, p *place) {
	class, stroke, baseline := "node", 1.0, p.y()-2
	if n.Root {
		class, stroke = "node root", 2.5
	}
	if n.Gloss == "" {
		baseline += 7
	}
	body := fmt.Sprintf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%d" rx="6" fill="none" pointer-events="all" stroke="currentColor" stroke-width="%g"/>`+
		`<text class="name" lang="sa" x="%.1f" y="%.1f" font-size="16">%s</text><text class="gloss" x="%.1[6]f" y="%.1[9]f" font-size="11">%s</text>`,
		p.x-p.width/2, p.y()-boxHeight/2, p.width, boxHeight, stroke, p.x, baseline, escape(n.Name), p.y()+14, escape(shorten(n.Gloss)))
	if n.Link != "" {
		body = `<a href="` + escape(n.Link) + `">` + body + "</a>"
	}
	fmt.Fprintf(b, "<g class=%q>%s</g>\n", class, body)
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}
