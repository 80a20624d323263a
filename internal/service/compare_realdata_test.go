//go:build realdata

package service

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/annotation"
	"nirukta/treebank"
)

const (
	vedicUDFile  = "treebanks/sa_vedic-ud-dev.conllu"
	vedicDCSFile = "treebanks/sa_vedic-dev-dcs-edition.conllu"
)

func realTreebanks(tb testing.TB, names ...string) (inputs []TreebankInput) {
	for _, name := range names {
		inputs = append(inputs, TreebankInput{File: new(fileInput(realdata.Path(tb, name)))})
	}
	return inputs
}

func loadVedic(tb testing.TB) (treebanks []agreement.Treebank) {
	for _, in := range realTreebanks(tb, vedicUDFile, vedicDCSFile) {
		loaded, err := annotation.Loader{}.Load(tb.Context(), in.input())
		if err != nil {
			tb.Fatal(err)
		}
		treebanks = append(treebanks, loaded)
	}
	return treebanks
}

func TestRealDataCompareVedic(t *testing.T) {
	c, err := CompareFiles(t.Context(), CompareRequest{Treebanks: realTreebanks(t, vedicUDFile, vedicDCSFile)})
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintf("%d %d %d %d %d %.0f %.4f", c.Sentences, c.Words, c.RespeltWords, c.SameHeads, c.SameArcs, c.UniversalLAS*float64(c.Words), c.Kappa)
	if want := "2978 23700 222 23696 22926 23693 0.9654"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if len(c.Renamings) != 5 || c.Renamings[0].Confusion != (agreement.Confusion{A: "acl:relcl", B: "acl:rel", Count: 259}) {
		t.Errorf("renamings: %v", c.Renamings)
	}
}

// The second file loses its ids and its order, goes into Devanagari, and has every fifth word that
// stands just before its head joined to it. The ids that it had say which pairs are right.
func TestRealDataPairByWords(t *testing.T) {
	treebanks := loadVedic(t)
	a, b := treebanks[0].Trees, treebanks[1].Trees
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(b), func(i, j int) { b[i], b[j] = b[j], b[i] })
	texts, joins := map[string]string{}, 0
	for _, tree := range a {
		texts[tree.Sentence.ID()] = tree.Sentence.Text()
	}
	var truth []string
	for _, tree := range b {
		s := tree.Sentence
		truth, s.Comments = append(truth, texts[s.ID()]), nil
		for i := 0; i < len(s.Words); i++ {
			if s.Words[i].Head == i+2 && random.IntN(5) == 0 {
				joinToNext(s, i)
				joins++
			}
			s.Words[i].Form = script.Convert(s.Words[i].Form, script.IAST, script.Devanagari)
		}
	}
	cases, err := agreement.Gather(t.Context(), treebanks...)
	if err != nil {
		t.Fatal(err)
	}
	right, wrong := 0, 0
	for _, c := range cases {
		if places := c.Places(); len(places) == 2 && truth[places[1].Number-1] == c.Text() {
			right++
		} else if len(places) == 2 {
			wrong++
		}
	}
	r, err := agreement.Compare(t.Context(), treebanks...)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%d pairs right and %d wrong of %d; %d of %d joins found, %d words unaligned, UAS %.4f", right, wrong, len(b), r.JoinedWords, joins, r.UnalignedWords, r.UAS)
	if right < 2970 || wrong > 3 || r.JoinedWords < joins*99/100 || r.UAS < 0.997 {
		t.Error("pairing or alignment has got worse")
	}
}

func joinToNext(s *treebank.Sentence, i int) {
	s.Words[i+1].Form = s.Words[i].Form + s.Words[i+1].Form
	s.Words = slices.Delete(s.Words, i, i+1)
	for j := range s.Words {
		if s.Words[j].Head > i+1 {
			s.Words[j].Head--
		}
	}
}

func TestRealDataSearch(t *testing.T) {
	for pattern, want := range map[string]int{
		`pattern { X [lemma="agni", Case=Nom|Voc] }`:               112,
		`pattern { V -[obj]-> O; V << O }`:                         168,
		`pattern { V [upos=VERB] } without { V -[1=nsubj]-> S }`:   3255,
		`pattern { X [form=re"\\(a\\|i\\)ti"] }`:                   777,
		`global { is_not_projective }`:                             626,
		`global { is_tree } pattern { R -[root]-> V; R [!lemma] }`: 2996,
	} {
		if r, err := SearchFiles(t.Context(), SearchRequest{SearchQuery: SearchQuery{Pattern: pattern}, In: realTreebanks(t, vedicUDFile)}); err != nil || r.Count != want {
			t.Errorf("%s: got %+v, %v; want %d", pattern, r, err, want)
		}
	}
	for pattern, want := range map[string]int{`pattern { X [lemma="agni"] }`: 18696, `pattern { X [] }`: 5484847 + 731016} {
		if r := mustSearch(t, realService(t), SearchRequest{SearchQuery: SearchQuery{Pattern: pattern}, In: Stored("train")}); r.Count != want {
			t.Errorf("%s in the corpus: got %d, want %d", pattern, r.Count, want)
		}
	}
}

func BenchmarkCompareVedic(b *testing.B) {
	b.Run("files", func(b *testing.B) {
		for b.Loop() {
			if _, err := CompareFiles(b.Context(), CompareRequest{Treebanks: realTreebanks(b, vedicUDFile, vedicDCSFile)}); err != nil {
				b.Fatal(err)
			}
		}
	})
	b.Run("read", func(b *testing.B) {
		treebanks := loadVedic(b)
		for b.Loop() {
			if _, err := agreement.Compare(b.Context(), treebanks...); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkSearchCorpus(b *testing.B) {
	s := realService(b)
	for _, c := range [][2]string{
		{"lemma", `X [lemma="agni", Case=Nom|Voc]`},
		{"commonest-lemma", `X [lemma="tad"]; Y [upos=VERB]; X << Y`},
		{"feature", `X [Case=Nom]`},
		{"regexp", `X [form=re".*tvā"]`},
		{"three-labelled", `V -[nsubj]-> S; V -[obj]-> O; S << O`},
		{"three-chain", `A -> B; B -> C`},
		{"three-siblings", `A -> B; A -> C; B.Case = C.Case`},
		{"three-loose", `A -> B; C []`},
		{"three-dominance", `A ->> B; A ->> C`},
		{"three-adjacent", `A [upos=ADJ]; B [upos=NOUN]; C [upos=VERB]; A < B; B < C`},
		{"misc", `X [IsMantra=True]`},
	} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				mustSearch(b, s, SearchRequest{SearchQuery: SearchQuery{Pattern: "pattern { " + c[1] + " }"}, In: Stored("train")})
			}
		})
	}
}
