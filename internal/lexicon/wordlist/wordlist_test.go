package wordlist

import (
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
)

func TestAncestriesAreInferredFromFormAndFrequency(t *testing.T) {
	lemma := func(text, upos string, count int) Lemma { return Lemma{script.Decode(text, script.IAST), upos, count} }
	g, err := Build(t.Context(), slices.Values([]Lemma{
		lemma("rājan", "NOUN", 900), lemma("putra", "NOUN", 800), lemma("anugam", "VERB", 500), lemma("kāray", "VERB", 300),
		lemma("tad", "PRON", 900), lemma("gamana", "NOUN", 90), lemma("rājaputra", "NOUN", 60), lemma("anugamana", "NOUN", 20),
		lemma("sva", "PRON", 9000), lemma("dharma", "NOUN", 9000), lemma("adharma", "NOUN", 900), lemma("svadharma", "NOUN", 200),
		lemma("dā", "VERB", 9000), lemma("dina", "NOUN", 900),
	}))
	if err != nil {
		t.Fatal(err)
	}
	for head, want := range map[string]string{
		"gamana": "√gam", "anugamana": "anugam anu √gam", "kāray": "√kṛ", "rājaputra": "rājan putra √rāj", "tad": "",
		"svadharma": "sva dharma √dhṛ", "dina": "",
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

func TestEveryRowOfTheTableIsBound(t *testing.T) {
	g, err := Build(t.Context(), slices.Values([]Lemma{}))
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range derivations() {
		keys, _ := g.Find(d.head)
		var got []lexicon.Ref
		for _, key := range keys {
			if n, _ := g.Node(key); n.Kind == d.kind {
				for _, edge := range n.Edges {
					got = append(got, lexicon.Ref{Head: edge.Parent.Head, Root: edge.Parent.Root})
				}
			}
		}
		if !slices.Equal(got, d.parents) {
			t.Errorf("%s comes from %v, want %v", d.head, got, d.parents)
		}
		for _, parent := range d.parents {
			if name := parent.Head.SLP1(); parent.Root && !slices.ContainsFunc(verb.Lookup(name), func(r *verb.Root) bool { return r.Name == name }) {
				t.Errorf("%s: the table of roots has no %s", d.head, parent)
			}
		}
	}
}
