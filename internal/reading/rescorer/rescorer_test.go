package rescorer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/train"
	"nirukta/treebank"
)

func builtinEncoder() (*encoder.Model, error) {
	m, err := parser.Builtin()
	if err != nil {
		return nil, err
	}
	return m.Encoder(), nil
}

func builtinAnalyzer(t testing.TB) *segment.Analyzer {
	t.Helper()
	m, err := segment.Builtin()
	if err != nil {
		t.Fatal(err)
	}
	return m.Analyzer().WithRescorer(Builtin(m, builtinEncoder))
}

// cuedCorpus has a line, phalam, whose case only the noun of the line before tells: gajaḥ makes it an accusative, and
// vṛkṣaḥ a nominative. The segmenter's features do not name that noun.
func cuedCorpus(t *testing.T) *train.Corpus {
	t.Helper()
	var text strings.Builder
	word := func(form, lemma, kase, gender string) {
		fmt.Fprintf(&text, "# text = %s\n1\t%[1]s\t%s\tNOUN\t_\tCase=%s|Gender=%s|Number=Sing\t_\t_\t_\t_\n\n",
			form, lemma, kase, gender)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for chapter := range 3 {
		fmt.Fprintf(&text, "## text: Test\n## chapter: T, %d\n", chapter)
		for range 32 {
			cue := [][2]string{{"gaja", "Acc"}, {"vṛkṣa", "Nom"}}[random.IntN(2)]
			word(cue[0]+"ḥ", cue[0], "Nom", "Masc")
			word("phalam", "phala", cue[1], "Neut")
		}
	}
	c, reader := train.NewCorpus(), treebank.NewCoNLLUReader(strings.NewReader(text.String()), treebank.ReadOptions{})
	for reader.Scan() {
		c.Add(reader.Value())
	}
	return c
}

func trainCued(t *testing.T, o TrainOptions) []byte {
	t.Helper()
	var err error
	if o.Encoder, err = builtinEncoder(); err != nil {
		t.Fatal(err)
	}
	f, err := Train(t.Context(), cuedCorpus(t), o)
	if err != nil {
		t.Fatal(err)
	}
	return f.Bytes()
}

func cuedSegmenter(t *testing.T) *segment.Model {
	t.Helper()
	learnt, forms, err := train.Train(t.Context(), cuedCorpus(t), train.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m, err := segment.Load(string(learnt) + string(forms))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func analyze(t *testing.T, a *segment.Analyzer, lines ...string) [][]segment.Token {
	t.Helper()
	var texts []script.Text
	for _, l := range lines {
		texts = append(texts, script.Decode(l, script.IAST))
	}
	all, err := a.AnalyzeAll(t.Context(), texts)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestItLearnsWhatOnlyAnotherLineTells(t *testing.T) {
	segmenter := cuedSegmenter(t)
	data := trainCued(t, TrainOptions{Epochs: 40, Options: train.Options{Credit: "made up"}})
	m, err := Load(string(data), nil, segmenter) // the file has its own encoder
	if err != nil {
		t.Fatal(err)
	}
	if m.Credit() != "made up" {
		t.Errorf("the credit is %q", m.Credit())
	}
	lines := strings.Fields("gajaḥ phalam vṛkṣaḥ phalam vṛkṣaḥ phalam gajaḥ phalam")
	all := analyze(t, segmenter.Analyzer().WithRescorer(m), lines...)
	for i, want := range []string{"Acc", "Nom", "Nom", "Acc"} {
		w := all[2*i+1][0].Words[0]
		if w.DCS.Case != want || w.Parts.Score("NOUN") <= w.Parts.Score("ADJ") {
			t.Errorf("after %s, phalam is %s with the parts of speech %v", lines[2*i], w.Tag.Abbrev(), w.Parts)
		}
	}
}

func TestTrainingGivesTheSameBytesOnAnyCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := trainCued(t, TrainOptions{Epochs: 2})
	runtime.GOMAXPROCS(5)
	if !bytes.Equal(one, trainCued(t, TrainOptions{Epochs: 2})) {
		t.Error("the rescorer depends on the number of cores")
	}
}

func TestTrainingFails(t *testing.T) {
	e, err := builtinEncoder()
	if err != nil {
		t.Fatal(err)
	}
	o := TrainOptions{Encoder: e}
	if _, err := Train(t.Context(), train.NewCorpus(), o); err == nil || !strings.Contains(err.Error(), "nothing to learn") {
		t.Errorf("an empty corpus gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o.Progress = func(stage string, _, _ int) {
		if strings.Contains(stage, "rescorer") {
			cancel()
		}
	}
	if _, err := Train(ctx, cuedCorpus(t), o); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

func TestWrongFilesAreRefused(t *testing.T) {
	e, err := builtinEncoder()
	if err != nil {
		t.Fatal(err)
	}
	segmenter := cuedSegmenter(t)
	for want, data := range map[string]string{
		"different corpora": builtinFile,
		"damaged":           builtinFile[:len(builtinFile)/2],
		"not a rescorer":    string(e.File().Bytes()),
		"not a model":       "phalam",
	} {
		if _, err := Load(data, e, segmenter); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestOddLinesHaveAReading(t *testing.T) {
	long := strings.Repeat("rājā vanaṃ gacchati ", 400) // of several stretches and passages
	all := analyze(t, builtinAnalyzer(t), "", "12 //", "qwxz", long, "aśvaḥ")
	if len(all[0]) != 0 || len(all[1]) != 2 || len(all[2][0].Words) == 0 || len(all[3]) != 1200 {
		t.Fatalf("got %d, %d, %d and %d tokens", len(all[0]), len(all[1]), len(all[2]), len(all[3]))
	}
	if w := all[4][0].Words; len(w) != 1 || w[0].Lemma.String() != "aśva" {
		t.Errorf("the last line is %+v", w)
	}
}
