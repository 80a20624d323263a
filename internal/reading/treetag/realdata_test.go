//go:build realdata

package treetag

import (
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/treebank"
)

// TestRealDataGenderAndNumber gives each declined word of UD Sanskrit-UFAL the case and head that
// its annotators gave it, as a constituency tree would, and checks the gender and number.
func TestRealDataGenderAndNumber(t *testing.T) {
	tagger := newTagger(t)
	var words, tagged, right int
	sentences := treebank.NewCoNLLUReader(realdata.Open(t, "treebanks/sa_ufal-ud-test.conllu"), treebank.ReadOptions{})
	for sentences.Scan() {
		gold := sentences.Value()
		s := gold.Clone()
		for i := range s.Words {
			w := &s.Words[i]
			w.Form, w.Lemma, w.Misc = w.Attribute("Translit"), "", ""
			if w.Feats = ""; gold.Words[i].Feature("Case") != "" {
				w.Feats = "Case=" + gold.Words[i].Feature("Case")
			}
		}
		tagger.Tag(t.Context(), s)
		for i, want := range gold.Words {
			if got := &s.Words[i]; want.Feature("Case") != "" && want.Feature("Gender") != "" && want.Feature("Number") != "" {
				if words++; got.Feature("Number") != "" {
					tagged++
				}
				if got.Feature("Gender") == want.Feature("Gender") && got.Feature("Number") == want.Feature("Number") {
					right++
				}
			}
		}
	}
	t.Logf("%d words, %d tagged, %d right", words, tagged, right)
	if sentences.Err() != nil || words == 0 || right*100 < words*83 {
		t.Errorf("%d of %d words right; error %v", right, words, sentences.Err())
	}
}
