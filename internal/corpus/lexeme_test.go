package corpus

import (
	"fmt"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// numberedCorpus has kara as the common lexeme 1 and the rare 2, gaja as 3, and aśva with no number.
func numberedCorpus(t *testing.T) (*kv.Memory, map[int]*roaring.Bitmap) {
	space, want := &kv.Memory{}, map[int]*roaring.Bitmap{1: roaring.New(), 2: roaring.New(), 3: roaring.New(), 4: roaring.New()}
	b := NewBuilder(space, script.IAST)
	for n := range 2 * BlockSize {
		id, form := 1, "karaḥ"
		if n%100 == 7 {
			id, form = 2, "karaiḥ"
		}
		want[id].AddInt(3 * n)
		want[3].AddInt(3*n + 1)
		s := &treebank.Sentence{Words: []treebank.Word{
			{Form: form, Lemma: "kara", Head: treebank.NoHead, Misc: fmt.Sprintf("LemmaId=%d|OccId=%d", id, n+1)},
			{Form: "gajaḥ", Lemma: "gaja", Head: treebank.NoHead, Misc: "OccId=1|LemmaId=3"},
			{Form: "aśvaḥ", Lemma: "aśva", Head: treebank.NoHead},
		}}
		if err := b.Add(s, ""); err != nil {
			t.Fatal(err)
		}
	}
	if err := b.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return space, want
}

func TestWordsAreFoundByLexeme(t *testing.T) {
	space, want := numberedCorpus(t)
	x, err := OpenIndex(space)
	if err != nil {
		t.Fatal(err)
	}
	for id, form := range map[int]string{1: "karaḥ", 2: "karaiḥ", 3: "gajaḥ", 4: ""} {
		if words, err := x.FindLexeme(id); err != nil || !words.Equals(want[id]) {
			t.Errorf("lexeme %d has the words %v, %v", id, words, err)
		}
		count := int(want[id].GetCardinality())
		if got, err := x.CountLexeme(id); err != nil || got != count {
			t.Errorf("lexeme %d is counted %d times, %v", id, got, err)
		}
		forms, indexed, err := x.AttestedLexeme(id)
		if err != nil || !indexed || len(forms) != min(count, 1) ||
			count > 0 && (forms[0].Form.String() != form || forms[0].Count != count) {
			t.Errorf("lexeme %d has the forms %v, %v", id, forms, err)
		}
	}
}

func TestLexemesOfAnEarlierImportAreRead(t *testing.T) {
	space, want := numberedCorpus(t)
	_ = space.Delete([]byte(lexemesKey))
	x, err := OpenIndex(space)
	if err != nil {
		t.Fatal(err)
	}
	if numbering, err := x.Numbering(); numbering != Unindexed {
		t.Errorf("the numbering is %d, %v", numbering, err)
	}
	if kept, err := x.KeepLexeme(roaring.Or(want[1], want[2]), 2); err != nil || !kept.Equals(want[2]) {
		t.Errorf("kept %v, %v", kept, err)
	}
}
