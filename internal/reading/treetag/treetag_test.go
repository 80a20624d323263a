package treetag

import (
	"testing"

	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

func newTagger(t testing.TB) *Tagger {
	t.Helper()
	model, err := segment.Builtin()
	if err != nil {
		t.Fatal(err)
	}
	return New(model)
}

func TestTheTreeChoosesTheReading(t *testing.T) {
	tagger := newTagger(t)
	for _, c := range []struct {
		tree string
		word int
		want string
	}{
		{"[NP7 phale]", 0, "phala Case=Loc|Gender=Neut|Number=Sing"},
		{"[NP1 phale]", 0, "phala Case=Nom|Gender=Neut|Number=Dual"},
		{"[VP gacchati]", 0, "gam Number=Sing|Person=3"},
		{"[NP2 [AP2 navam] phalam]", 0, "nava Case=Acc|Gender=Neut|Number=Sing"},
		{"[NP2 [AP2 navam] gajam]", 0, "nava Case=Acc|Gender=Masc|Number=Sing"},
		{"[NP3 (raaja<putre.na)]", 0, "rājaputra Case=Ins|Gender=Masc|Number=Sing"},
		{"[S [NP1s gaja.h] [VP 0]]", 1, "as "},
		{"[NP4 gajasya]", 0, " Case=Dat"},
	} {
		record, err := treebank.ParseGillon(c.tree)
		if err != nil {
			t.Fatal(err)
		}
		s, err := record.Dependencies(treebank.ConvertOptions{})
		if err != nil {
			t.Fatal(err)
		}
		tagger.Tag(t.Context(), s)
		if got := s.Words[c.word].Lemma + " " + s.Words[c.word].Feats; got != c.want {
			t.Errorf("%s: got %s, want %s", c.tree, got, c.want)
		}
	}
}
