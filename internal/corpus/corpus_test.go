package corpus

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/google/go-cmp/cmp"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// sample is model-labelled. Two spaces stand for a tab.
var sample = strings.ReplaceAll(`# sent_id = 1
# text = aśvo 'gniṃ paśyati
1  aśvo  aśva  NOUN  _  Case=Nom|Number=Sing  3  nsubj  _  LemmaId=7|OccId=100|Unsandhied=aśvaḥ|UnsandhiedReconstructed=True
2  'gniṃ  agni  NOUN  n-s  Case=Acc,Nom  3  obj  3:obj  LemmaId=007|OccId=101|Unsandhied=agnim|Unsandhied=again
3  paśyati  paś  VERB  _  _  0  root  _  9|=1|N=99999999999999999999|Unsandhied=_||

# sent_id = 2
0.1  asti  as  _  _  _  _  _  0:root  _
1-2  राजाश्वं  _  _  _  _  _  _  _  SpaceAfter=No
1  राज  राजन्  NOUN  _  Case=Cpd  _  _  _  OccId=50
1.1  _  _  _  _  _  _  _  _  _
2  अश्वं  अश्व  NOUN  _  Case=Acc  _  _  _  _
3  aśvaṃ  aśva  NOUN  _  Case=Acc  _  _  _  Unsandhied=aśvam|UnsandhiedReconstructed=True

`, "  ", "\t")

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(text string) []*treebank.Sentence {
	sentences, _ := treebank.NewCoNLLUReader(strings.NewReader(text), treebank.ReadOptions{}).All()
	return sentences
}

func build(t *testing.T, sentences []*treebank.Sentence) (*Corpus, *kv.Memory) {
	space := &kv.Memory{}
	b := NewBuilder(space, script.Auto)
	for _, s := range sentences {
		if err := b.Add(s, s.Meta("record")); err != nil {
			t.Fatal(err)
		}
	}
	if err := b.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return must(Open(space)), space
}

func faults(t *testing.T, c *Corpus) (found []string) {
	if err := c.Check(t.Context(), func(*treebank.Sentence) {}, func(m string) { found = append(found, m) }); err != nil {
		found = append(found, err.Error())
	}
	return found
}

func iast(s string) script.Text { return script.Decode(s, script.IAST) }

func FuzzNothingIsLost(f *testing.F) {
	f.Add(sample)
	f.Add("") // no sentences
	f.Fuzz(func(t *testing.T, text string) {
		sentences := parse(text)
		c, _ := build(t, sentences)
		seen := 0
		err := c.Each(t.Context(), func(n int, s *treebank.Sentence, _ string) error {
			if seen++; s.String() != sentences[n].String() {
				t.Errorf("put in\n%s\ngot out\n%s", sentences[n], s)
			}
			return nil
		})
		if found := faults(t, c); err != nil || seen != len(sentences) || found != nil {
			t.Errorf("%d of %d sentences; %v; %v", seen, len(sentences), err, found)
		}
	})
}

func TestStoredBytes(t *testing.T) {
	_, space := build(t, parse("1\tā\tā\t_\t_\t_\t0\t_\t_\tA=5|Unsandhied=y\n2\tā\t_\t_\t_\t_\t1\t_\t_\tA=7\n"))
	for key, want := range map[string]string{
		"ci":                     "\x01\x02\x04iast\x01\x01\x01\x01\x00\x00\x01\x00\x00\x00\x01",
		"cs":                     "\x02",
		"cd\x00":                 "\x03\x00\x02\x01\x03āy",
		"cd\x09":                 "\x03\x00\x10\x03\x13A=\xff|Unsandhied=\xfeA=\xff",
		"cc\x01\x00\x00\x00\x00": "\x01\x02\x01",
		"cc\x07\x00\x00\x00\x00": "\x01\x01\x02",
		"cm\x00\x00\x00\x00":     "\x0a\x05",
		"cx\x02\x00\x00\x00\x00": "\x01A\x01\x01\x01\x00\x05\x02\x00\x00\x01\x01",
	} {
		if got, _ := space.Get([]byte(key)); string(got) != want {
			t.Errorf("%q holds %q, want %q", key, got, want)
		}
	}
}

func TestWordsAreFoundInAnyScript(t *testing.T) {
	c, _ := build(t, parse(sample))
	for name, test := range map[string]struct {
		got  *roaring.Bitmap
		want []uint32
	}{
		"lemma":          {must(c.Find(Lemma, iast("aśva"))), []uint32{0, 4, 5}},
		"one spelling":   {must(c.Words(Lemma, 1)), []uint32{0, 5}},
		"written form":   {must(c.Find(Form, iast("aśvo"))), []uint32{0}},
		"final anusvāra": {must(c.Find(Unsandhied, iast("aśvam"))), []uint32{4, 5}},
		"absent":         {must(c.Find(Lemma, iast("gaja"))), nil},
		"either value":   {must(c.Feature("Case=Nom")), []uint32{0, 1}},
		"relation":       {must(c.Labelled(Relation, "obj")), []uint32{1}},
		"trees":          {must(c.Trees()), []uint32{0}},
	} {
		if got := test.got.ToArray(); !slices.Equal(got, test.want) {
			t.Errorf("%s: %v, want %v", name, got, test.want)
		}
	}
	if got := must(c.LemmasLike(iast("rajan"))); !slices.Equal(got, []script.Text{iast("rājan")}) {
		t.Errorf("LemmasLike = %v", got)
	}
	slp1, _ := build(t, parse("1\tkfzRaH\tkfzRa\t_\t_\t_\t_\t_\t_\t_\n2\tBavati\tBU\t_\t_\t_\t_\t_\t_\t_\n"))
	if n := must(slp1.Count(Lemma, iast("kṛṣṇa"))); n != 1 {
		t.Errorf("a corpus in SLP1 has kṛṣṇa %d times", n)
	}
}

func TestAttestedFormsSayWhichAreSure(t *testing.T) {
	c, _ := build(t, parse(sample+sample))
	got := fmt.Sprint(must(c.Attested(Lemma, iast("aśva"))), must(c.Attested(Unsandhied, iast("agnim"))))
	want := "[{aśvaḥ aśva NOUN Case=Nom|Number=Sing 2 0} {aśvam aśva NOUN Case=Acc 2 2} {aśvaṃ aśva NOUN Case=Acc 2 2}] [{agnim agni NOUN Case=Acc,Nom 2 2}]"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

// generated is several blocks of sentences, with common and rare lemmas.
func generated() []*treebank.Sentence {
	random := rand.New(rand.NewPCG(1, 2))
	sentences := make([]*treebank.Sentence, 3*BlockSize+7)
	for n := range sentences {
		s := &treebank.Sentence{Comments: []string{fmt.Sprint("# sent_id = s", n)}}
		if n%100 == 0 {
			s.SetMeta("record", "[S a]")
		}
		for range 1 + random.IntN(9) {
			lemma := fmt.Sprint("a", random.IntN(1+random.IntN(3)*400))
			s.Words = append(s.Words, treebank.Word{Form: lemma + "m", Lemma: lemma, Head: treebank.NoHead, Misc: fmt.Sprint("N=", random.IntN(999))})
		}
		sentences[n] = s
	}
	return sentences
}

func TestIndexesAgreeWithAPlainSearch(t *testing.T) {
	sentences := generated()
	c, _ := build(t, sentences)
	words, inSentences := map[string][]uint32{}, map[string][]uint32{}
	r := c.Reader()
	for n, s := range slices.Backward(sentences) {
		for i, w := range slices.Backward(s.Words) {
			words[w.Lemma] = append([]uint32{c.Start(n) + uint32(i)}, words[w.Lemma]...)
			inSentences[w.Lemma] = slices.Compact(append([]uint32{uint32(n)}, inSentences[w.Lemma]...))
		}
		if diff := cmp.Diff(s, must(r.Sentence(n))); diff != "" || must(r.Record(n)) != s.Meta("record") {
			t.Fatalf("sentence %d: %s", n, diff)
		}
		if got, ok, err := c.ByID(s.ID()); got != n || !ok || err != nil {
			t.Fatalf("ByID(%s) = %d, %v, %v", s.ID(), got, ok, err)
		}
	}
	for lemma, want := range words {
		got := must(c.Find(Lemma, iast(lemma)))
		if !slices.Equal(got.ToArray(), want) || !slices.Equal(c.SentencesOf(got).ToArray(), inSentences[lemma]) {
			t.Fatalf("%s is at %v in %v, want %v in %v", lemma, got, c.SentencesOf(got), want, inSentences[lemma])
		}
	}
	if _, ok, _ := c.ByID("absent"); ok || len(words["a0"]) <= maxGaps {
		t.Error("an absent id was found, or no lemma has a bitmap of its own")
	}
}

func TestCheckNoticesTheLossOfAnyKey(t *testing.T) {
	_, space := build(t, parse(strings.Repeat(sample, 130)))
	stored := map[string][]byte{}
	_ = space.Scan(nil, nil, func(key, value []byte) (bool, error) {
		stored[string(key)] = value
		return true, nil
	})
	stored["cz"] = nil // one too many
	for key, value := range stored {
		if _ = space.Delete([]byte(key)); value == nil {
			_ = space.Put([]byte(key), []byte("stray"))
		}
		if c, err := Open(space); err == nil && faults(t, c) == nil {
			t.Errorf("the change to %q was not noticed", key)
		}
		if _ = space.Delete([]byte(key)); value != nil {
			_ = space.Put([]byte(key), value)
		}
	}
}
