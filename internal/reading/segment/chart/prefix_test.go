package chart

import (
	"os"
	"slices"
	"testing"

	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
)

func builtinModel(t *testing.T) *model.Model {
	t.Helper()
	var data []byte
	for _, name := range []string{"../model.bin", "../forms.bin"} {
		part, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		data = append(data, part...)
	}
	m, err := model.Load(string(data))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func wordsOf(c *Chart, line string) []Word {
	c.Build(line)
	return slices.Clone(c.Words)
}

const testLine = "tacCrutvA nfpaputro 'nantaraM DarmmeRAgatya vanaM jagAma"

func TestEarlierLinesChangeNoWord(t *testing.T) {
	m := builtinModel(t)
	c := &Chart{Model: m, Counts: &m.Counts, Effort: Usual}
	want := wordsOf(c, testLine)
	for _, size := range []int{0, 2 * fewPrefixes, mostPrefixes} {
		c.Build("tato nfpatir DarmeRa vanAni gacCati")
		for id := int32(0); len(c.known.prefixes) < size; id++ {
			for _, letter := range []byte(grid.Alphabet) {
				c.known.child(id, letter)
			}
		}
		if !slices.Equal(wordsOf(c, testLine), want) {
			t.Errorf("the words are others after %d prefixes", size)
		}
	}
	if len(c.known.prefixes) > fewPrefixes {
		t.Errorf("a full tree has not started afresh, and has %d prefixes", len(c.known.prefixes))
	}
}

// A hider is a counter that has never seen one lemma.
type hider struct {
	*model.Counts
	hidden int32
}

func (h *hider) Lemma(id int32) counts.Level {
	if id == h.hidden {
		return 0
	}
	return h.Counts.Lemma(id)
}

func TestAnotherCounterIsAskedForEachLine(t *testing.T) {
	m := builtinModel(t)
	counter := &hider{&m.Counts, model.NoLemma}
	c := &Chart{Model: m, Counts: counter, Effort: Usual}
	isForest := func(w Word) bool { return w.Lemma >= 0 && m.LemmaName(w.Lemma) == "vana" }
	words := wordsOf(c, testLine)
	counter.hidden = words[slices.IndexFunc(words, isForest)].Lemma
	if slices.ContainsFunc(wordsOf(c, testLine), isForest) {
		t.Error("vana is found by the counts of the line before")
	}
}
