package wordlist

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/script"
)

func TestAncestriesAreInferredFromFormAndFrequency(t *testing.T) {
	lemma := func(text, upos string, count int) Lemma { return Lemma{script.Decode(text, script.IAST), upos, count} }
	g, err := Build(t.Context(), slices.Values([]Lemma{
		lemma("rājan", "NOUN", 900), lemma("putra", "NOUN", 800), lemma("anugam", "VERB", 500), lemma("kāray", "VERB", 300),
		lemma("tad", "PRON", 900), lemma("gamana", "NOUN", 90), lemma("rājaputra", "NOUN", 60), lemma("anugamana", "NOUN", 20),
	}))
	if err != nil {
		t.Fatal(err)
	}
	for head, want := range map[string]string{
		"gamana": "√gam", "anugamana": "anugam anu √gam", "kāray": "√kṛ", "rājaputra": "rājan putra", "tad": "",
	} {
		keys, err := g.Find(script.Decode(head, script.IAST))
		if err != nil || len(keys) != 1 {
			t.Fatalf("%s is %v, %v", head, keys, err)
		}
		n, _ := g.Node(keys[0])
		steps, _ := g.Ancestry(t.Context(), n, -1)
		var got []string
		for _, s := range steps {
			got = append(got, s.Parent.Ref().String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s comes from %q, want %q", head, got, want)
		}
	}
}
