package segment

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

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
	data, err := Train(t.Context(), smallCorpus(t), Options{Credit: "made up"})
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestTrain(t *testing.T) {
	data := trainSmall(t, 1)
	if !bytes.Equal(data, trainSmall(t, 5)) {
		t.Error("the model depends on the number of cores")
	}
	m, err := Load(string(data))
	if err != nil {
		t.Fatal(err)
	}
	if want := (About{"made up", 150, 390, 120, GrammarDigest()}); m.About != want {
		t.Errorf("got %+v, want %+v", m.About, want)
	}
	got := joined(bestWords(t, m.Analyzer(), "gajābālāṃśca paśyanti"), func(w Word) string { return w.Lemma.String() + " " + w.Tag.Abbrev() + ";" })
	if !strings.HasSuffix(got, "bāla acc. pl. m.; ca ind.; paś 3 pl. pres. act.;") {
		t.Errorf("forms that the corpus lacks give %s", got)
	}
	for form, want := range map[string]string{"gajaiḥ": "ins. pl. m. generated", "vrikṣaḥ": "nom. sg. m. attested"} {
		if got := joined(m.Lookup(iast(form)), func(a Analysis) string { return a.Tag.Abbrev() + " " + string(a.Origin) }); got != want {
			t.Errorf("%s is %q, want %q", form, got, want)
		}
	}

	flipped := bytes.Clone(data)
	flipped[len(data)/2] ^= 1
	for _, bad := range [][]byte{nil, []byte(magic), data[:len(data)-1], flipped} {
		if _, err := Load(string(bad)); err == nil {
			t.Errorf("a damaged model of %d bytes was loaded", len(bad))
		}
	}
}

func TestTrainFails(t *testing.T) {
	if _, err := Train(t.Context(), NewCorpus(), Options{}); err == nil || !strings.Contains(err.Error(), "nothing to learn") {
		t.Errorf("an empty corpus gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, smallCorpus(t), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
}

func TestBuiltinModel(t *testing.T) {
	m := builtinModel(t)
	if len(builtin) >= 25_000_000 || !strings.Contains(m.Credit, "Digital Corpus of Sanskrit") {
		t.Errorf("the model has %d bytes, and credits %q", len(builtin), m.Credit)
	}
}
