package gloss

import (
	"strings"
	"testing"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/dictfile"
	"nirukta/internal/lexicon/graph"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/meaning"
	"nirukta/internal/reading/meaning/train"
	"nirukta/treebank"
)

const core = `
gaja
  lemma-id: 1
  m.
    - elephant
      word-sem: 10
    - alch. | a firing pit
      word-sem: 11
    - a team (in the dual)
mad
  lemma-id: 2
  pron.
    - I
    - we
kara
  lemma-id: 7
  m.
    - hand
    - maker
      only: ifc
    - taxes
      only: pl. after rājan
    - Kara, a king
    - ray
      when: with sūrya
danta
  lemma-id: 3
  m.
    - tooth \| tusk
`

const imported = `
ṭaṅka
  m.
    - a chisel [L.]
  n.
    - a weight
ṭaṅkaka
  n.
    - id. [W.]
`

// annotated has gaja labelled as a pit, but only in a work on alchemy.
var annotated = map[string]string{
	"Rasārṇava": "gaja:1:11 gaja:1:11 gandhaka:4: mad:2:",
	"Rāmāyaṇa":  "gaja:1: danta:3: rāma:5: gajadanta:6: mad:2: kara:7:",
}

func sentenceOf(words, feats string) *treebank.Sentence {
	s := &treebank.Sentence{}
	for word := range strings.FieldsSeq(words) {
		fields := strings.Split(word+"::", ":")
		w := treebank.Word{Form: fields[0], Lemma: fields[0], UPOS: "NOUN", Feats: feats}
		if stem, ok := strings.CutSuffix(w.Form, "-"); ok {
			w.Form, w.Lemma, w.Feats = stem, stem, "Case=Cpd"
		}
		w.SetAttribute("LemmaId", fields[1])
		w.SetAttribute("WordSem", fields[2])
		s.Words = append(s.Words, w)
	}
	return s
}

func dictionaryOf(t testing.TB, name, text string) *lookup.Dictionary {
	var space kv.Memory
	b := graph.NewBuilder(&space, graph.Options{Style: lexicon.OwnStyle})
	if err := dictfile.NewReader(name, strings.NewReader(text), script.IAST).Read(t.Context(), b.Add); err != nil {
		t.Fatal(err)
	}
	if _, err := b.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return &lookup.Dictionary{Graph: graph.Open(&space), Name: name, Starter: name == "core"}
}

func newGlosser(t testing.TB) *Glosser {
	var c train.Corpus
	for _, work := range []string{"Rasārṇava", "Rāmāyaṇa"} {
		c.Begin(work)
		for range 2000 {
			c.Add(sentenceOf(annotated[work], "Case=Nom|Gender=Masc|Number=Sing"))
		}
	}
	model, err := train.Train(t.Context(), &c, train.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return &Glosser{Model: model, Lexicon: &lookup.Lexicon{
		Dictionaries:  []*lookup.Dictionary{dictionaryOf(t, "core", core), dictionaryOf(t, "other", imported)},
		TrainingCount: model.Count,
		ModelAnalyses: func(script.Text) ([]lookup.Analysis, error) { return nil, nil },
	}}
}

func TestMeaningOfTheLastWord(t *testing.T) {
	g := newGlosser(t)
	const masculine, neuter = "Case=Nom|Gender=Masc|Number=Sing", "Case=Nom|Gender=Neut|Number=Sing"
	for _, c := range []struct{ words, feats, want string }{
		{strings.Repeat("gandhaka ", 40) + "gaja", masculine, "|LemmaId=1|WordSem=11|Gloss=a firing pit; elephant"},
		{strings.Repeat("rāma ", 40) + "gaja", masculine, "|LemmaId=1|Gloss=elephant"},
		{"gandhaka gaja:1:10", masculine, "|LemmaId=1|WordSem=10|Gloss=elephant"},
		{"rāma gaja", "Case=Nom|Gender=Masc|Number=Dual", "|LemmaId=1|WordSem=11|Gloss=a team (in the dual)"},
		{"mad", "Case=Nom|Number=Sing", "|LemmaId=2|Gloss=I"},
		{"mad", "Case=Nom|Number=Dual", "|LemmaId=2|Gloss=we"},
		{"danta", masculine, "|LemmaId=3|Gloss=tooth / tusk"},
		{"gajadanta", masculine, "|LemmaId=6|Gloss=elephant + tooth / tusk|Composed=Yes"},
		{"ṭaṅka", masculine, "|Gloss=a chisel"},
		{"ṭaṅka", neuter, "|Gloss=a weight"},
		{"ṭaṅkaka", neuter, "|Gloss=a weight"},
		{"ḍitha", masculine, ""},
		{"rāma kara", masculine, "|LemmaId=7|Gloss=hand"},
		{"rāma- kara", masculine, "|LemmaId=7|Gloss=maker"},
		{"sūrya rāma kara", masculine, "|LemmaId=7|Gloss=ray; hand"},
		{"rājan kara", masculine, "|LemmaId=7|Gloss=hand"},
		{"rājan kara", "Case=Nom|Gender=Masc|Number=Plur", "|LemmaId=7|Gloss=taxes"},
		{strings.Repeat("rāma ", 40) + "ḍittha nāma ḍittha", masculine, "|Gloss=Ḍittha, a name|Composed=Yes"},
		{strings.Repeat("rāma ", 40) + "ḍittha ḍittha ḍittha", masculine, "|Gloss=perhaps a name, Ḍittha|Composed=Yes"},
		{strings.Repeat("gandhaka ", 40) + "ḍittha ḍittha ḍittha", masculine, ""},
		{"ḍitthasena", masculine, "|Gloss=Ḍitthasena, a name|Composed=Yes"},
	} {
		meanings, err := g.Text().Sentence(sentenceOf(c.words, c.feats))
		if err != nil {
			t.Fatal(err)
		}
		if got := meanings[len(meanings)-1].Misc(); got != c.want {
			t.Errorf("%.30s as %s: got %q, want %q", c.words, c.feats, got, c.want)
		}
	}
	options, err := g.Options(script.FromSLP1("gaja"), morph.ParseTag(masculine), 1)
	if err != nil || len(options) != 3 || options[1] != (Option{1, "11", "a firing pit", "m.", "core:gaja"}) {
		t.Errorf("the options are %v, %v", options, err)
	}
}

func TestBuiltinModelLoads(t *testing.T) {
	m, err := meaning.Builtin()
	if err != nil || !strings.Contains(m.Credit, "Hellwig") || len(m.LemmaIDs(script.FromSLP1("pA"), true)) < 2 {
		t.Fatalf("the built-in model: %v", err)
	}
}
