//go:build realdata

package parser

import (
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/treebank"
)

func readTrees(t *testing.T, name string) []*treebank.Sentence {
	trees, err := treebank.NewCoNLLUReader(realdata.Open(t, name), treebank.ReadOptions{}).All()
	if err != nil {
		t.Fatal(err)
	}
	return trees
}

// formsOf returns a sentence with nothing but its forms and tokens.
func formsOf(gold *treebank.Sentence) *treebank.Sentence {
	s := gold.Clone()
	for i, w := range s.Words {
		s.Words[i] = treebank.Word{Form: w.Form, Head: treebank.NoHead}
	}
	return s
}

// An attachment score counts every word, punctuation too, and compares relations without subtypes, as UD's does.
type attachmentScore struct{ words, heads, arcs float64 }

func (a *attachmentScore) add(got, want treebank.Word) {
	relation := func(w treebank.Word) string { return strings.Split(w.Relation, ":")[0] }
	a.words++
	a.heads += float64(bit(got.Head == want.Head))
	a.arcs += float64(bit(got.Head == want.Head && relation(got) == relation(want)))
}

func (a attachmentScore) percentages() (uas, las float64) {
	return 100 * a.heads / a.words, 100 * a.arcs / a.words
}

func TestRealDataAttachment(t *testing.T) {
	c := newCompleter(t)
	for name, least := range map[string][2]float64{"sa_vedic-ud-dev": {78.4, 70.3}, "sa_ufal-ud-test": {65, 53}} {
		var all attachmentScore
		byConfidence := map[string]*attachmentScore{"below 0.5": {}, "0.5 to 0.9": {}, "from 0.9": {}}
		for _, gold := range readTrees(t, "treebanks/"+name+".conllu") {
			s := formsOf(gold)
			if _, err := c.Complete(t.Context(), s); err != nil {
				t.Fatal(err)
			}
			if err := s.Validate(); err != nil {
				t.Errorf("%s: %v", gold.ID(), err)
			}
			for i, w := range s.Words {
				all.add(w, gold.Words[i])
				switch confidence := w.Attribute(ConfidenceKey); {
				case confidence >= "0.90":
					byConfidence["from 0.9"].add(w, gold.Words[i])
				case confidence >= "0.50":
					byConfidence["0.5 to 0.9"].add(w, gold.Words[i])
				case confidence != "":
					byConfidence["below 0.5"].add(w, gold.Words[i])
				}
			}
		}
		uas, las := all.percentages()
		t.Logf("%s: UAS %.1f, LAS %.1f", name, uas, las)
		if uas < least[0] || las < least[1] {
			t.Errorf("%s is below %v", name, least)
		}
		for band, score := range byConfidence {
			right, _ := score.percentages()
			t.Logf("  confidence %s: %.0f%% of words, %.1f%% right", band, 100*score.words/all.words, right)
		}
	}
}
