package encoder

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/neural"
	"nirukta/treebank"
)

func TestClassesComeBackFromTheirTags(t *testing.T) {
	for c := range Class(Classes) {
		if got := ClassOf(c.Tag(), "PART"); got != c && (c < NoClass || c >= firstFinite) {
			t.Errorf("class %d came back as %d", c, got)
		}
	}
}

func TestRebuiltFormsDoNotGiveTheTagAway(t *testing.T) {
	for _, test := range [][3]string{
		{"me", "mama", "me"}, {"vipra", "vipraiḥ", "vipra"}, {"rāmo", "rāmaḥ", "rAmaH"}, {"ity", "iti", "iti"},
		{"tac", "tat", "tat"}, {"vanaṃ", "vanam", "vanam"}, {"'pi", "api", "api"}, {"devā", "devāḥ", "devAH"},
	} {
		w := treebank.Word{Form: test[0], Misc: "Unsandhied=" + test[1] + "|UnsandhiedReconstructed=True"}
		if got := (Speller{}).Word(&w).Form; got != test[2] {
			t.Errorf("%s for %s is taken as %s, want %s", test[0], test[1], got, test[2])
		}
	}
}

// The same neuter form is the object of one verb and the subject of the other, on whichever side the verb stands.
func TestPretrainingLearnsCaseFromTheVerb(t *testing.T) {
	corpus := NewCorpus()
	for range 2 {
		for noun := range strings.FieldsSeq("phala jala vana") {
			for _, clause := range [][2]string{{"patati", "Nom"}, {"paśyati", "Acc"}} {
				words := []treebank.Word{
					{Form: noun + "m", Lemma: noun, UPOS: "NOUN",
						Feats: "Case=" + clause[1] + "|Gender=Neut|Number=Sing"},
					{Form: clause[0], Lemma: clause[0], UPOS: "VERB",
						Feats: "Mood=Ind|Number=Sing|Person=3|Tense=Pres"},
				}
				corpus.Add(&treebank.Sentence{Words: words})
				corpus.Add(&treebank.Sentence{Words: []treebank.Word{words[1], words[0]}})
			}
		}
	}
	file, err := Pretrain(t.Context(), corpus, Options{Epochs: 40, Credit: "a test"})
	if err == nil {
		file, err = neural.ReadFile(string(file.Bytes()))
	}
	if err != nil {
		t.Fatal(err)
	}
	m, err := Load(file)
	if err != nil || m.Credit() != "a test" {
		t.Fatal(err)
	}
	for verb, want := range map[string]string{"patati": "Nom", "paSyati": "Acc"} {
		words, got := []Word{{Form: "Palam", Lemma: "Pala"}, {Form: verb, Lemma: verb}}, ""
		m.Classify([][]Token{m.Tokens(words)}, func(_, word int, p []float32) {
			if word == 0 {
				got = Class(slices.Index(p, slices.Max(p))).Tag().Case
			}
		})
		if got != want {
			t.Errorf("with %s the noun is %q, want %s", verb, got, want)
		}
	}
	if _, err := Pretrain(t.Context(), NewCorpus(), Options{Epochs: 1}); err == nil {
		t.Error("an empty corpus gave an encoder")
	}
}
