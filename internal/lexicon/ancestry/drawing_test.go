package ancestry

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"nirukta/internal/lexicon"
)

// diamond has a word that reaches one root by a short and a long way, and text that looks like markup.
func diamond() Drawing {
	return Drawing{
		Title: `<"title">`,
		Nodes: []Node{{Name: "gatāgata", Gloss: `</text><script> & "\`, Link: `/x?a="1"&b`}, {Name: "gata"}, {Name: "āgata"}, {Name: "āgam"}, {Name: "√gam", Root: true}},
		Edges: []Edge{
			{0, 1, "member", lexicon.Structure, ""}, {0, 2, "member", lexicon.Structure, ""}, {1, 4, "participle -ta", lexicon.Stated, "prob."},
			{2, 3, "participle -ta", lexicon.Inferred, ""}, {3, 4, "base", lexicon.Stated, ""},
		},
	}
}

func TestSVGIsWellFormedAndKeepsTextAsText(t *testing.T) {
	var out strings.Builder
	if err := diamond().WriteSVG(&out); err != nil {
		t.Fatal(err)
	}
	text, dashes := "", map[string]bool{}
	for d := xml.NewDecoder(strings.NewReader(out.String())); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			text += string(token) + "|"
		case xml.StartElement:
			for _, a := range token.Attr {
				if a.Name.Local == "stroke-dasharray" {
					dashes[a.Value] = true
				}
			}
		}
	}
	for _, want := range []string{`|</text><script> & "\|`, "|stated (prob.)|", "|inferred|"} {
		if !strings.Contains(text, want) {
			t.Errorf("the text lacks %s", want)
		}
	}
	if svg := out.String(); len(dashes) != 3 || strings.Contains(svg, " style=") || strings.Contains(svg, "<style") || strings.Contains(svg, "%!") {
		t.Errorf("%d kinds of line, or an inline style, in %s", len(dashes), svg)
	}
}

func TestNothingOverlaps(t *testing.T) {
	l := diamond().layOut()
	for _, row := range l.rows {
		for i, p := range row {
			if p.x-p.width/2 < 0 || p.x+p.width/2 > l.width || i > 0 && math.Abs(p.x-row[i-1].x) < (p.width+row[i-1].width)/2 {
				t.Errorf("place %d of row %d overlaps or is cut off", i, p.row)
			}
		}
	}
	if got := l.boxes[4].row; got != 6 {
		t.Errorf("the root is on row %d, and not below its lowest child", got)
	}
}

func TestDOT(t *testing.T) {
	var out strings.Builder
	if err := diamond().WriteDOT(&out); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`digraph "<\"title\">" {`, `<script> &amp; \"\\"`, `n2 -> n3 [label="participle -ta\ninferred", style=dotted];`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%s lacks %s", &out, want)
		}
	}
}
