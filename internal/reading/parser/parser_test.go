package parser

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/rescorer"
	"nirukta/internal/reading/segment"
	"nirukta/treebank"
)

func newCompleter(t testing.TB) *Completer {
	t.Helper()
	lexicon, err := segment.Builtin()
	if err != nil {
		t.Fatal(err)
	}
	m, err := Builtin()
	if err != nil {
		t.Fatal(err)
	}
	heard := rescorer.Builtin(lexicon, func() (*encoder.Model, error) { return m.Encoder(), nil })
	return &Completer{Parser: m, Lexicon: lexicon, Analyzer: lexicon.Analyzer().WithRescorer(heard)}
}

func (c *Completer) tokens(t testing.TB, text string) []segment.Token {
	t.Helper()
	tokens, err := c.Analyzer.Analyze(t.Context(), script.Decode(text, script.IAST))
	if err != nil {
		t.Fatal(err)
	}
	encoder.WeighObjects(tokens)
	return tokens
}

func (c *Completer) parseText(t testing.TB, text string, labels treebank.Labels) (*Tree, *treebank.Sentence) {
	t.Helper()
	tokens := c.tokens(t, text)
	tree, err := c.Parser.Parse(t.Context(), tokens, labels)
	if err != nil {
		t.Fatal(err)
	}
	s := segment.CoNLLU(tokens, script.IAST)
	tree.Fill(s)
	if err := s.Validate(); err != nil {
		t.Fatalf("%.60s: %v", text, err)
	}
	return tree, s
}

func arcsOf(s *treebank.Sentence) string {
	var arcs []string
	for _, w := range s.Words {
		arcs = append(arcs, fmt.Sprintf("%d:%s", w.Head, w.Relation))
	}
	return strings.Join(arcs, " ")
}

func bare(forms string) *treebank.Sentence {
	s := &treebank.Sentence{}
	for form := range strings.FieldsSeq(forms) {
		s.Words = append(s.Words, treebank.Word{Form: form, Head: treebank.NoHead})
	}
	return s
}

func TestPlainSentences(t *testing.T) {
	c := newCompleter(t)
	for _, test := range [][3]string{
		{"bālaḥ phalaṃ khādati |", "ud", "3:nsubj 3:obj 0:root 3:punct"},
		{"rāmeṇa rāvaṇo hanyate", "ud", "3:obl:agent 3:nsubj:pass 0:root"},
		{"rāmeṇa rāvaṇo hanyate", "karaka", "3:kartā 3:karma 0:root"},
		{"nṛpo brāhmaṇāya gāṃ dadāti", "karaka", "4:kartā 4:sampradānam 4:karma 0:root"},
		{"vṛkṣāt parṇāni patanti", "karaka", "3:apādānam 3:kartā 0:root"},
		{"satyam eva jayate", "ud", "3:nsubj 1:discourse 0:root"},
		{"satyam eva jayate", "karaka", "3:kartā 1:sambandhaḥ 0:root"},
		{"tat tvam asi", "ud", "2:nsubj 0:root 2:cop"},
		{"tat tvam asi", "karaka", "3:kartṛsamānādhikaraṇam 3:kartā 0:root"},
		{"mātā putram annaṃ bhojayati", "karaka", "4:kartā 4:prayojyakartā 4:karma 0:root"},
		{"||", "ud", "0:root"},
	} {
		if _, s := c.parseText(t, test[0], treebank.Labels(test[1])); arcsOf(s) != test[2] {
			t.Errorf("%s in %s: got %s, want %s", test[0], test[1], arcsOf(s), test[2])
		}
	}
	if tree, _ := c.parseText(t, "dadāti gāṃ nṛpo brāhmaṇāya",
		""); tree.Prose().String() != "nṛpaḥ brāhmaṇāya gām dadāti" {
		t.Errorf("the prose order is %s", tree.Prose())
	}
}

func TestTheSentenceDecidesTheCase(t *testing.T) {
	c := newCompleter(t)
	for text, want := range map[string]string{"tat tvam asi": "Nom", "satyam eva jayate": "Nom",
		"satyaṃ vadati": "Acc"} {
		if got := c.tokens(t, text)[0].Words[0].Tag.Case; got != want {
			t.Errorf("%s: the first word is %s, want %s", text, got, want)
		}
	}
	if _, s := c.parseText(t, "tat tvam asi", ""); s.Words[0].Feature("Case") != "Nom" {
		t.Errorf("after parsing, tat is %s", s.Words[0].Feats)
	}
}

// Every order of some words, however absurd, must give a tree in both sets of labels, and a prose order of them all.
func TestAnyWordsGiveATree(t *testing.T) {
	c, random := newCompleter(t), rand.New(rand.NewPCG(1, 1))
	words := strings.Fields(`rāmaḥ sītā ca vane gate asti iti na api saha tena rājaputraḥ gatvā kṛtam , | yaḥ sundaram
		adharmeṇa bhavati sūrye vā xqz phalāni eva`)
	for trial := range 80 {
		var text []string
		for range 1 + random.IntN(14) + 300*bit(trial == 0) {
			text = append(text, words[random.IntN(len(words))])
		}
		labels := [...]treebank.Labels{treebank.UDLabels, treebank.KarakaLabels}[trial%2]
		tree, s := c.parseText(t, strings.Join(text, " "), labels)
		var want []int
		for i, w := range s.Words {
			if w.UPOS != "PUNCT" {
				want = append(want, i)
			}
			if a := tree.Arcs[i]; !(0 <= a.Confidence && a.Confidence <= 1) || (a.Head == 0) != (a.Relation == "root") {
				t.Errorf("%v: word %d has the arc %+v", text, i+1, a)
			}
		}
		if got := slices.Sorted(slices.Values(tree.Anvaya())); !slices.Equal(got, want) {
			t.Errorf("%v: the prose order is %v", text, tree.Anvaya())
		}
	}
}

func TestCompleteKeepsWhatIsGiven(t *testing.T) {
	c, s := newCompleter(t), bare("बालः फलम् खादति ।")
	s.Words[0].Head, s.Words[1].Lemma, s.Words[1].Relation = 2, "कदली", "mine"
	flaw, err := c.Complete(t.Context(), s)
	if flaw != nil || err != nil {
		t.Fatal(flaw, err)
	}
	if w := s.Words; w[0].Head != 2 || w[0].Lemma != "बाल" || w[1].Lemma != "कदली" || w[1].Relation != "mine" ||
		w[3].UPOS != "PUNCT" || w[0].Attribute(ConfidenceKey) != "" || w[1].Attribute(ConfidenceKey) == "" {
		t.Errorf("got\n%s", s)
	}
	whole := s.String()
	if _, err := c.Complete(t.Context(), s); err != nil || s.String() != whole {
		t.Errorf("a second parse gave %v and\n%s", err, s)
	}

	s = bare("bālaḥ phalam khādati")
	s.Words[0].Head, s.Words[1].Head = 2, 1
	if flaw, err := c.Complete(t.Context(), s); flaw == nil || err != nil || s.Words[0].Head != 2 ||
		s.Words[1].Head != 1 {
		t.Errorf("a cycle gave %v, %v and\n%s", flaw, err, s)
	}
}

func TestWordsWithoutAFormOrInTheirStemForm(t *testing.T) {
	c, s := newCompleter(t), bare("vāc vai _ devatā")
	if _, err := c.Complete(t.Context(), s); err != nil {
		t.Fatal(err)
	}
	if w := s.Words; w[0].Lemma != "vāc" || w[0].Feature("Case") != "Nom" || w[2].Relation == "punct" {
		t.Errorf("got\n%s", s)
	}
}

func TestKarakasDoNotMoveGivenHeads(t *testing.T) {
	c, s := newCompleter(t), bare("rāmaḥ lakṣmaṇaḥ ca gacchataḥ")
	c.Labels, s.Words[1].Head = treebank.KarakaLabels, 1
	flaw, err := c.Complete(t.Context(), s)
	if want := "4:kartā 1:samuccitam 2:samuccayadyotakaḥ 0:root"; flaw != nil || err != nil || arcsOf(s) != want {
		t.Errorf("got %s, want %s (%v, %v)", arcsOf(s), want, flaw, err)
	}
}

func TestTrainingLearnsOtherHeadsAndLabels(t *testing.T) {
	c, trees := newCompleter(t), NewTreebank()
	for _, text := range []string{"bālaḥ phalam khādati", "gajaḥ jalam pibati", "kanyā gītam gāyati",
		"naraḥ aśvam paśyati"} {
		s := bare(text)
		for i, relation := range []string{"root", "thing", "deed"} { // the subject is the root
			s.Words[i].Head, s.Words[i].Relation = [...]int{0, 3, 1}[i], relation
		}
		if err := errors.Join(c.Tag(t.Context(), s), trees.Add(s)); err != nil {
			t.Fatal(err)
		}
	}
	options := TrainOptions{Encoder: c.Parser.Encoder(), Start: c.Parser, Epochs: 25}
	file, err := Train(t.Context(), trees, options)
	if err != nil {
		t.Fatal(err)
	}
	if c.Parser, err = Load(string(file.Bytes())); err != nil {
		t.Fatal(err)
	}
	if _, s := c.parseText(t, "siṃhaḥ mṛgam hanti", ""); arcsOf(s) != "0:root 3:thing 1:deed" {
		t.Errorf("got %s", arcsOf(s))
	}
	if c.Parser.CheckLabels(treebank.KarakaLabels) == nil {
		t.Error("a model with its own labels offers kārakas")
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(cancelled, trees, options); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled training gave %v", err)
	}
	file.SetText(versionSection, "0")
	if _, err := Load(string(file.Bytes())); err == nil || !strings.Contains(err.Error(), "train it again") {
		t.Errorf("another version gave %v", err)
	}
}

func TestSuppliedWordsAreLeftOutOfTrees(t *testing.T) {
	s, trees := bare("jalam śītalam asti |"), NewTreebank()
	for i, head := range []int{3, 3, 0, 3} {
		s.Words[i].Head, s.Words[i].Relation = head, "r"
	}
	s.Words[2].Misc, s.Words[3].UPOS = "Covert=Yes", "PUNCT"
	if err := trees.Add(s); err != nil || !slices.Equal(trees.examples[0].heads, []int{1, 1}) {
		t.Errorf("got %v and %+v", err, trees.examples[0])
	}
}

func TestReorderingKeepsTheTree(t *testing.T) {
	e, labels := &example{heads: []int{1, 5, 3, 5, 3, 5}, labels: []int{0, 1, 0, 1, 2, noLabel}},
		[]string{"nmod", "obj", "cc"}
	for i, class := range []encoder.Class{encoder.Member, 16, 76, 28, encoder.Indeclinable, 13} {
		e.words = append(e.words, encoder.Word{Form: fmt.Sprint(i), Classes: encoder.Certain(class)})
	}
	e.guessed = e.words
	orders, random := map[string]bool{}, rand.New(rand.NewPCG(1, 1))
	for range 100 {
		moved, order := e.reordered(random, labels), ""
		for d, w := range moved.words {
			order += w.Form
			if old := int(w.Form[0] - '0'); moved.words[moved.heads[d]].Form != fmt.Sprint(e.heads[old]) {
				t.Fatalf("word %d lost its head in %+v", old, moved)
			}
		}
		if orders[order] = true; len(order) != 6 || !strings.Contains(order, "01") {
			t.Fatalf("the order %s loses a word or opens the compound", order)
		}
	}
	if len(orders) < 8 {
		t.Errorf("only the orders %v", orders)
	}
}

func TestVersesAreJoined(t *testing.T) {
	const half = "rāmo vanaṃ gataḥ pūrvaṃ sītayā saha dhārmikaḥ"
	for text, want := range map[string]int{
		"H | H ||": 1, "H / H // 1.2 //": 1, "H | H | H || 3 ||": 1, "H | H || H | H ||": 2, "H | H | H | H |": 2,
		"rāma uvāca | H | H ||": 2, "H || H ||": 2, "H | sa gataḥ |": 2, "H |": 1, "H . H .": 2,
	} {
		var splitter segment.Splitter
		var joiner VerseJoiner
		var got []segment.Sentence
		line := script.Decode(strings.ReplaceAll(text, "H", half), script.IAST)
		for _, s := range append(splitter.Add(line, 1), splitter.End()...) {
			got = append(got, joiner.Add(s)...)
		}
		if got = append(got, joiner.End()...); len(got) != want {
			t.Errorf("%s gives %d sentences, want %d", text, len(got), want)
		}
	}
}

func benchmarkParse(b *testing.B, repeats int) {
	c := newCompleter(b)
	tokens := c.tokens(b, strings.Repeat("nṛpo grāme vṛddhāya brāhmaṇāya śvetāṃ gāṃ dadāti ", repeats))
	for b.Loop() {
		if _, err := c.Parser.Parse(b.Context(), tokens, treebank.KarakaLabels); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkParseLine(b *testing.B)          { benchmarkParse(b, 1) }
func BenchmarkParseThousandWords(b *testing.B) { benchmarkParse(b, 143) }
