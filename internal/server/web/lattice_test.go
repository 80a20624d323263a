package web

import (
	"strings"
	"testing"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/server"
	"nirukta/internal/service"
)

// Each segment must lie once under exactly its own phonemes, and the headings must spell the text.
func TestLatticeLayout(t *testing.T) {
	s := newSite(t, server.Options{})
	for _, text := range []string{maxim, "ihehi", "so 'pi", strings.Repeat("tathaivehāpi", 8)} {
		l, err := s.svc.Segment(t.Context(), text, script.IAST, service.Choices{})
		if err != nil {
			t.Fatal(err)
		}
		covered, start, spelt := map[*service.Segment]int{}, 0, ""
		for _, c := range layOutLattice(l, nil, script.Devanagari) {
			for _, row := range c.Rows {
				column := start
				for _, cell := range row {
					if cell.Segment != nil {
						if column != cell.Offset+covered[cell.Segment] || cell.Continued != (column > cell.Offset) {
							t.Errorf("%s: %s is at column %d", text, cell.ID, column)
						}
						covered[cell.Segment] += cell.Span
					}
					column += cell.Span
				}
			}
			for _, heading := range c.Letters {
				start, spelt = start+heading.Span, spelt+heading.Text.String()
			}
		}
		for _, segment := range l.Segments {
			if covered[segment] != segment.Length {
				t.Errorf("%s: %s has %d columns, want %d", text, segment.ID, covered[segment], segment.Length)
			}
		}
		if spelt != strings.ReplaceAll(text, " ", "") {
			t.Errorf("the headings of %s spell %s", text, spelt)
		}
	}
}

func TestLikelySegmentsAreFewer(t *testing.T) {
	s := newSite(t, server.Options{})
	likely, all := s.get("/read", "text", maxim, "view", "lattice").want(200), s.get("/read", "text", maxim, "segments", "all").want(200)
	const reading = `(?s)<ol id="reading".*?>(.*?)</ol>`
	if anyTag.ReplaceAllString(likely.find(reading), "") != anyTag.ReplaceAllString(all.find(reading), "") {
		t.Error("the best reading depends on which segments are shown")
	}
	if few, many := strings.Count(likely.Body.String(), "data-form"), strings.Count(all.Body.String(), "data-form"); few >= many {
		t.Errorf("%d likely segments of %d", few, many)
	}
}

func TestSelectingTheReadingLeavesOneSolution(t *testing.T) {
	s := newSite(t, server.Options{})
	for _, text := range []string{maxim, "ihehi", "tathaivehāpi"} {
		s.get(s.get("/read", "text", text, "segments", "all").find(`id="accept" href="(.*?)"`)).want(200, "1 solution ✓")
	}
}

func TestMarkFault(t *testing.T) {
	const text = "ā b\r\nṛṣi गति x\n"
	for problem, want := range map[textio.Problem]marked{
		{}:                    {text, "", ""},
		{Line: 1}:             {"", "ā b", "\r\nṛṣi गति x\n"},
		{Line: 2, Column: 5}:  {"ā b\r\nṛṣi ", "गति", " x\n"},
		{Line: 2, Column: 99}: {"ā b\r\nṛṣi गति ", "x", "\n"},
		{Line: 9, Column: 1}:  {text, "", ""},
	} {
		if got := markFault(text, problem); got != want {
			t.Errorf("%+v: got %q, want %q", problem, got, want)
		}
	}
}
