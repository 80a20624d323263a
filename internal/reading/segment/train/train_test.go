package train

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/segment/model"
	"nirukta/treebank"
)

// smallCorpus is a few made-up sentences, repeated in three chapters. Its unsandhied forms are wrong
// in the ways that those of a real corpus are.
func smallCorpus(t *testing.T) *Corpus {
	t.Helper()
	const nom, acc, verb = "Case=Nom|Gender=Masc|Number=Sing", "Case=Acc|Gender=Masc|Number=Sing", "Mood=Ind|Number=Sing|Person=3|Tense=Pres"
	sentences := [][]string{
		{"gajo vṛkṣaṃ paśyati", "gajaḥ gaja NOUN " + nom, "vṛkṣam vṛkṣa NOUN " + acc, "paśyati paś VERB " + verb},
		{"gaja bālo dhāvati", "gajaiḥ gaja NOUN Case=Voc|Gender=Masc|Number=Sing", "bālaḥ bāla NOUN " + nom, "dhāvati dhāv VERB " + verb},
		{"bālagajaś ca dhāvati", "bāla bāla NOUN Case=Cpd", "gajaḥ gaja NOUN " + nom, "ca ca CONJ _", "dhāvati dhāv VERB " + verb},
		{"vrikṣo dhāvati", "vṛkṣaḥ vṛkṣa NOUN " + nom, "dhāvati dhāv VERB " + verb},
		{"nṛpo dhāvati", "dhāvati dhāv VERB " + verb},
	}
	var text strings.Builder
	for chapter := range 3 {
		fmt.Fprintf(&text, "## text: Test\n## chapter: T, %d\n", chapter)
		for i := range 10 * len(sentences) {
			s := sentences[i%len(sentences)]
			fmt.Fprintf(&text, "# text = %s\n", s[0])
			for k, word := range s[1:] {
				f := strings.Fields(word)
				fmt.Fprintf(&text, "%d\t%s\t%s\t%s\t_\t%s\t_\t_\t_\tUnsandhied=%[2]s\n", k+1, f[0], f[1], f[2], f[3])
			}
			text.WriteString("\n")
		}
	}
	c, reader := NewCorpus(), treebank.NewCoNLLUReader(strings.NewReader(text.String()), treebank.ReadOptions{})
	for reader.Scan() {
		c.Add(reader.Value())
	}
	return c
}

func trainSmall(t *testing.T, cores int) []byte {
	t.Helper()
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	learnt, generated, err := Train(t.Context(), smallCorpus(t), Options{Credit: "made up"})
	if err != nil {
		t.Fatal(err)
	}
	return append(learnt, generated...)
}

func TestTrain(t *testing.T) {
	data := trainSmall(t, 1)
	if !bytes.Equal(data, trainSmall(t, 5)) {
		t.Error("the model depends on the number of cores")
	}
	m, err := segment.Load(string(data))
	if err != nil {
		t.Fatal(err)
	}
	if a := m.About; a.Credit != "made up" || a.Sentences != 150 || a.Words != 390 || a.Aligned != 120 {
		t.Errorf("the model says of itself %+v", a)
	}
	checkSmallModel(t, m)

	flipped := bytes.Clone(data)
	flipped[len(data)/2] ^= 1
	for _, bad := range [][]byte{nil, data[:16], data[:len(data)-1], flipped} {
		if _, err := segment.Load(string(bad)); err == nil {
			t.Errorf("a damaged model of %d bytes was loaded", len(bad))
		}
	}
}

func TestTrainFails(t *testing.T) {
	if _, _, err := Train(t.Context(), NewCorpus(), Options{}); err == nil || !strings.Contains(err.Error(), "nothing to learn") {
		t.Errorf("an empty corpus gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Train(ctx, smallCorpus(t), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

func checkSmallModel(t *testing.T, m *segment.Model) {
	t.Helper()
	tokens, err := m.Analyzer().Analyze(t.Context(), script.Decode("gajābālāṃśca paśyanti", script.IAST))
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, w := range slices.Concat(tokens[0].Words, tokens[1].Words) {
		got += w.Lemma.String() + " " + w.Tag.Abbrev() + "; "
	}
	if !strings.HasSuffix(got, "bāla acc. pl. m.; ca ind.; paś 3 pl. pres. act.; ") {
		t.Errorf("forms that the corpus lacks give %s", got)
	}
	for form, want := range map[string]string{"gajaiḥ": "ins. pl. m. generated", "vrikṣaḥ": "nom. sg. m. attested"} {
		found := m.Lookup(script.Decode(form, script.IAST))
		if len(found) != 1 || found[0].Tag.Abbrev()+" "+string(found[0].Origin) != want {
			t.Errorf("%s is %+v, want %q", form, found, want)
		}
	}
}

// TestFormsNeedOnlyTheLearntPart makes the forms again without the corpus.
func TestFormsNeedOnlyTheLearntPart(t *testing.T) {
	m, want, err := model.LoadLearnt(string(trainSmall(t, 2)))
	if err != nil {
		t.Fatal(err)
	}
	if err := MakeForms(t.Context(), m); err != nil {
		t.Fatal(err)
	}
	if got, err := m.EncodeForms(); err != nil || string(got) != want {
		t.Errorf("the forms have %d bytes, and those of training %d: %v", len(got), len(want), err)
	}
}

func TestOtherFeaturesAndFormsAreRefused(t *testing.T) {
	m, generated, err := model.LoadLearnt(string(trainSmall(t, 2)))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		change func()
		want   string
	}{
		{func() { m.Words++ }, "made for other weights"},
		{func() { m.FeatureSet++ }, fmt.Sprintf("feature set %d", model.FeatureSet+1)},
	} {
		c.change()
		learnt, err := m.EncodeLearnt()
		if err != nil {
			t.Fatal(err)
		}
		if _, err := segment.Load(string(learnt) + generated); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}
