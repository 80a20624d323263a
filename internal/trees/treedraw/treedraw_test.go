package treedraw

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// awkward has markup in its words, two dislocations that cross, and a covert copula.
const awkward = `[S [AP1 \<b>&"x\\ $1] [NP6 \#_^\{$ $2] [NP1s !1 v.rk.sa.h] [VP 0 [NP7 !2 tiire]]]`

func trees(t *testing.T) (*treebank.Node, *treebank.Sentence) {
	t.Helper()
	record, err := treebank.ParseGillon(awkward)
	if err != nil {
		t.Fatal(err)
	}
	s, err := record.Dependencies(treebank.ConvertOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return record.Tree, s
}

// groups parses a drawing, refuses whatever a strict Content-Security-Policy would, and lists each
// group of a class as its data- values and text.
func groups(t *testing.T, svg, class string) (found []string) {
	t.Helper()
	inside, inText := false, false
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil {
			t.Fatalf("%v in %s", err, svg)
		}
		switch e := token.(type) {
		case xml.StartElement:
			if !slices.Contains(strings.Fields("svg g path rect text title"), e.Name.Local) {
				t.Errorf("element %s", e.Name.Local)
			}
			inText = e.Name.Local == "text"
			for _, a := range e.Attr {
				switch name := a.Name.Local; {
				case name == "style" || name == "id" || strings.HasPrefix(name, "on"):
					t.Errorf("attribute %s", name)
				case name == "class" && slices.Contains(strings.Fields(a.Value), class):
					inside, found = true, append(found, "")
				case inside && strings.HasPrefix(name, "data-"):
					found[len(found)-1] += a.Value + " "
				}
			}
		case xml.CharData:
			if inside && inText {
				found[len(found)-1] += string(e)
			}
		case xml.EndElement:
			inside = inside && e.Name.Local != "g"
		}
	}
}

func TestSVG(t *testing.T) {
	tree, s := trees(t)
	other := s.Clone()
	other.Words[1].Head, other.Words[3].Relation = 5, "obl"
	faulty := s.Clone()
	faulty.Words[0].Head, faulty.Words[1].Head, faulty.Words[2].Head = 99, treebank.NoHead, 3
	for _, c := range []struct{ svg, class, want string }{
		{Dependency(s, Options{}), "word", `1 <b>&"x\|2 #_^{$|3 vṛkṣaḥ|4 tīre|5 (asti)`},
		{Dependency(s, Options{Highlight: []int{3}, Script: script.Devanagari}), "match", "3 वृक्षः"},
		{Dependency(faulty, Options{}), "arc", "4 5 NP7|5 0 root"},
		{Dependency(&treebank.Sentence{}, Options{}), "word", ""},
		{Constituency(tree, Options{}), "word", `1 <b>&"x\|2 #_^{$|3 vṛkṣaḥ|5 0|4 tīre`},
		{Constituency(tree, Options{}), "dislocation", "1 |2 "},
		{Constituency(tree, Options{Nodes: tree.Children[:1]}), "match", "AP1 AP1 $1"},
		{Pair(s, other, Options{Names: [2]string{"<a>", "b"}}), "differs", "4 5 a × NP7|2 4 a × NP6|4 5 b × obl|2 5 b × NP6"},
		{Pair(s, other, Options{HeadsOnly: true}), "differs", "2 4 a × NP6|2 5 b × NP6"},
		{Stack([]*Figure{DependencyFigure(s, Options{})}, []string{"<\x00>"}).SVG(true), "covert", "5 (asti)"},
	} {
		if got := strings.Join(groups(t, c.svg, c.class), "|"); got != c.want {
			t.Errorf("%s: got %s, want %s", c.class, got, c.want)
		}
	}
}

func TestLabelsHaveRoom(t *testing.T) {
	s := &treebank.Sentence{}
	for i := range 40 {
		s.Words = append(s.Words, treebank.Word{Form: "च", Head: (i*7 + 3) % 41, Relation: "kartṛsamānādhikaraṇam" + strconv.Itoa(i)})
	}
	arcs, _ := arcsOf(s, 40)
	middles, _ := placeWords(Options{}.widths(s, 40), arcs, 0)
	for _, a := range arcs {
		if left, right := a.labelEnds(); a.head >= 0 && middles[right]-middles[left] < textWidth(a.label, labelSize) {
			t.Errorf("no room for the label of %+v", a)
		}
		for _, b := range arcs {
			al, ar := a.ends()
			bl, br := b.ends()
			if a != b && al >= 0 && bl >= 0 && al < br && bl < ar && a.level == b.level {
				t.Errorf("%+v and %+v overlap", a, b)
			}
		}
	}
}

func TestDOTAndLaTeXEscapeWords(t *testing.T) {
	tree, s := trees(t)
	for _, c := range [][2]string{
		{DependencyDOT(s, "", Options{}), `w1 [label="1 <b>&amp;\"x\\"];`},
		{DependencyDOT(s, "", Options{}), `w3 -> w1 [label="AP1"];`},
		{ConstituencyDOT(tree, "", Options{}), "n7 -> n2 [style=dashed"},
		{DependencyLaTeX(s, "a\nb", Options{}), "% a b\n"},
		{DependencyLaTeX(s, "", Options{}), `{\#\_\textasciicircum{}\{\$}`},
		{ConstituencyLaTeX(tree, "", Options{}), `(w3.south) -- ++(0,-10pt) -| (w1.south)`},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("%s lacks %s", c[0], c[1])
		}
	}
}
