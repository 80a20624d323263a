// Package treedraw draws syntax trees as SVG, DOT and LaTeX.
//
// An SVG drawing has no script, style or id, so any number of them can stand in one page under a
// strict Content-Security-Policy. It is drawn in currentColor and so follows a light or dark page.
// Nothing is told by colour alone. A page can find its parts by these marks:
//
//	svg.tree                            with .dependency, .constituency or .pair
//	g.word[data-word]                   a word by its ID; .match if highlighted, .covert if supplied
//	g.arc[data-word][data-head]         the arc into a word; in a pair, data-side is a or b, and
//	                                    .differs marks a disagreement
//	g.phrase[data-label]                a phrase; .match if highlighted
//	g.dislocation[data-link]            the arrow from a trace to its moved phrase
//	g.item[data-item][data-shortcut]    what an editor can choose; see [Editable]
//
// No font is measured: widths are estimated from the letters, with room to spare. Laying out arcs
// takes time proportional to their total length, and everything else is linear.
package treedraw

import (
	"fmt"
	"html"
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// Options say how to draw.
type Options struct {
	Script    script.Scheme    // of the words; Auto leaves them as they are
	Highlight []int            // IDs of words
	Nodes     []*treebank.Node // nodes of a constituency tree to highlight
	Names     [2]string        // of the two annotations in a pair
	HeadsOnly bool             // in a pair, arcs that differ only in their labels agree
	Items     bool             // in a constituency tree, each node can be pointed at and shows its key
	// Standalone gives the drawing its own ink and paper, for a file that is opened by itself.
	Standalone bool
}

// Form reads the form of a word in a treebank, which is in an Indian script or IAST.
func Form(form string) script.Text {
	if script.HasBrahmic(form) {
		return script.Decode(form, script.Devanagari)
	}
	return script.Decode(form, script.IAST)
}

func isDevanagari(r rune) bool { return r >= 0x900 && r < 0x980 }

// isWideLetter reports the letters of the other Indian scripts, which are wider than Devanagari's.
func isWideLetter(r rune) bool { return r >= 0x980 && r < 0xD80 || r >= 0x11180 && r < 0x11380 }

// of returns the options for a sentence: one that is marked as not Sanskrit is drawn as it is written.
func (o Options) of(s *treebank.Sentence) Options {
	if s.Meta("script") == script.Other.String() {
		o.Script = script.Auto
	}
	return o
}

func (o Options) spell(form string) string {
	if o.Script == script.Auto {
		return form
	}
	return Form(form).In(o.Script)
}

// Sizes, in pixels.
const (
	margin    = 12
	wordSize  = 17
	labelSize = 12
	wordGap   = 18
)

// accent has a contrast of more than 3 to 1 with both white and near-black.
const accent = "#d9480f"

const fonts = "'Noto Sans','Noto Sans Devanagari','Nirmala UI','Kohinoor Devanagari',system-ui,sans-serif"

// A Figure is a drawing that has not yet been given its place.
type Figure struct {
	body          strings.Builder
	class, title  string
	width, height int
}

func (f *Figure) add(format string, args ...any) { fmt.Fprintf(&f.body, format, args...) }

// text writes centred text.
func (f *Figure) text(x, y, size int, attributes, text string) {
	f.add(`<text x="%d" y="%d" font-size="%d"%s>%s</text>`, x, y, size, attributes, escape(text))
}

// arrowhead draws a point at x, y that faces down when direction is 1 and up when it is -1.
func (f *Figure) arrowhead(x, y, direction int, colour string) {
	f.add(`<path d="M%d %dl-4 %dh8z" fill="%s"/>`, x, y, -8*direction, colour)
}

// box outlines a highlighted text.
func (f *Figure) box(x, baseline, width, size int) {
	f.add(`<rect x="%d" y="%d" width="%d" height="%d" rx="4" fill="%s" fill-opacity=".16" stroke="%[5]s" stroke-width="1.5"/>`,
		x-width/2-5, baseline-size-1, width+10, size+9, accent)
}

// word draws a word of the sentence. Notes go in its tooltip.
func (f *Figure) word(id, x, y int, form, notes string, covert, match bool) {
	class, attributes := "word", ""
	if covert {
		class, attributes = class+" covert", ` font-style="italic"`
	}
	if match {
		class, attributes = class+" match", attributes+` font-weight="bold"`
	}
	f.add(`<g class="%s" data-word="%d">`, class, id)
	if notes != "" {
		f.add("<title>%s</title>", escape(notes))
	}
	if match {
		f.box(x, y, textWidth(form, wordSize), wordSize)
	}
	f.text(x, y, wordSize, attributes, form)
	f.add("</g>")
}

// SVG returns the figure as an svg element.
func (f *Figure) SVG(standalone bool) string {
	ink, paper := "", ""
	if standalone {
		ink, paper = ` color="#1a1a1a"`, `<rect width="100%" height="100%" fill="#fff"/>`
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="tree %s" role="img" aria-label="%s" width="%d" height="%d" `+
		`viewBox="0 0 %[3]d %[4]d" font-family="%s" text-anchor="middle" fill="currentColor"%s>%s%s</svg>`,
		f.class, escape(f.title), f.width, f.height, fonts, ink, paper, f.body.String())
}

// Stack puts figures one under another, each below its caption.
func Stack(figures []*Figure, captions []string) *Figure {
	all := &Figure{class: "stack", title: "Trees", width: 2 * margin}
	for i, f := range figures {
		if captions[i] != "" {
			all.height += 2 * margin
			all.text(margin, all.height, labelSize, ` text-anchor="start" class="caption"`, captions[i])
			all.width = max(all.width, textWidth(captions[i], labelSize)+2*margin)
		}
		all.add("\n"+`<g class="%s" transform="translate(0 %d)">%s</g>`, f.class, all.height, f.body.String())
		all.width, all.height = max(all.width, f.width), all.height+f.height
	}
	if len(figures) == 1 {
		all.title = figures[0].title
	}
	return all
}

// printable drops the characters that XML, DOT and TeX cannot hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

func escape(text string) string { return html.EscapeString(printable(text)) }

// textWidth estimates the width of text, a little on the wide side.
func textWidth(text string, size int) int {
	hundredths := 0
	for _, r := range text {
		switch {
		case r == '्': // the consonant before it joins the next
			hundredths -= 22
		case unicode.Is(unicode.Mn, r):
		case unicode.Is(unicode.Mc, r), strings.ContainsRune("iīlḷjftṭrṛṝI.,:;'/|()[] ।", r):
			hundredths += 37
		case strings.ContainsRune("mṃṁwMWआओऔ", r), r >= 0x2E80 && r < 0xFF00, isWideLetter(r):
			hundredths += 100
		case isDevanagari(r), unicode.IsUpper(r):
			hundredths += 74
		default:
			hundredths += 62
		}
	}
	return max(hundredths, 0) * size / 100
}
