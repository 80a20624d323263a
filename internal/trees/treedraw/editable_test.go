package treedraw

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"nirukta/treebank"
)

func TestAnEditableDrawingStandsStill(t *testing.T) {
	places := regexp.MustCompile(`viewBox="[^"]*"|<text x="\d+" y="\d+" font-size="17"`)
	for _, size := range []int{1, 7, 60} {
		s := &treebank.Sentence{Words: slices.Repeat([]treebank.Word{{Form: "ca", Head: treebank.NoHead}}, size)}
		blank := places.FindAllString(Editable(s, Options{}, Marks{}), -1)
		for i := range s.Words {
			s.Words[i].Head, s.Words[i].Relation = min(i, 1), strings.Repeat("long", 20)
		}
		drawn := Editable(s, Options{}, Marks{Doubtful: []int{1}})
		if got := places.FindAllString(drawn, -1); len(got) != size+1 || !slices.Equal(got, blank) {
			t.Errorf("%d words moved from %v to %v", size, blank, got)
		}
		if strings.Count(drawn, `class="arc unsure"`) != 1 {
			t.Errorf("%d words: the doubtful arc is not marked", size)
		}
	}
}
