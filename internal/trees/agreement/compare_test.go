package agreement

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

func TestScores(t *testing.T) {
	r := compare(t,
		bankOf("a", "1: bālaḥ/3/nsubj phalam/3/obj khādati/0/root", "2: gajaḥ/3/nsubj vane/3/obl:lmod carati/0/root", "3: nadyāḥ/2/nmod jalam/0/root"),
		bankOf("b", "1: bālaḥ/3/nsubj phalam/3/obj khādati/0/root", "2: gajaḥ/3/obj vane/3/obl carati/0/root", "3: nadyāḥ/0/root jalam/1/nmod"))
	if r.Sentences != 3 || r.Words != 8 || r.ExactSentences != 1 || r.SameHeads != 6 || r.SameArcs != 4 {
		t.Errorf("counts: %+v", r.Scores)
	}
	wantNear(t, "UAS", r.UAS, 6./8)
	wantNear(t, "LAS", r.LAS, 4./8)
	wantNear(t, "LAS without subtypes", r.UniversalLAS, 5./8)
	wantNear(t, "label accuracy", r.LabelAccuracy, 4./8)
	// By chance: nsubj 2×1, obj 1×2, root 3×3 and nmod 1×1, of 64.
	wantNear(t, "kappa", r.Kappa, (32.-14)/(64-14))
	// The 16 values are 3 nsubj, 3 obj, 6 root, 2 nmod, 1 obl and 1 obl:lmod; 8 of them disagree.
	wantNear(t, "alpha", r.Alpha, 1-15.*8/(256-60))
	obj := r.Relations[slices.IndexFunc(r.Relations, func(s RelationScore) bool { return s.Relation == "obj" })]
	if obj.InA != 1 || obj.InB != 2 || obj.LAS != 1 || obj.Precision != 0.5 {
		t.Errorf("obj: %+v", obj)
	}
	wantNear(t, "kappa of obj", obj.Kappa, (56.-44)/(64-44))
	if !slices.Contains(r.Confusion, Confusion{"nsubj", "obj", 1}) || r.Confusion[0] != (Confusion{"root", "root", 2}) {
		t.Errorf("confusion: %v", r.Confusion)
	}
}

// These are the four observers and twelve units, with gaps, of Krippendorff's worked example in
// "Computing Krippendorff's Alpha-Reliability", whose nominal alpha is 0.743.
func TestAlphaOfSeveralAnnotatorsWithGaps(t *testing.T) {
	var treebanks []Treebank
	for i, values := range []string{"123321412...", "1233224125.3", ".3332342251.", "12332441251."} {
		var sentences []string
		for unit, value := range values {
			if value != '.' {
				sentences = append(sentences, fmt.Sprintf("%d: gaccha/0/c%c", unit, value))
			}
		}
		treebanks = append(treebanks, bankOf(fmt.Sprint(i), sentences...))
	}
	r := compare(t, treebanks...)
	wantNear(t, "alpha", r.Alpha, 0.7434)
	if len(r.Pairs) != 6 || r.Pairs[0].Sentences != 9 || r.Pairs[0].SameArcs != 8 {
		t.Errorf("pairs: %+v", r.Pairs)
	}
	if matrix := r.matrixSheet().Rows; matrix[1][1] != "0.8889" || matrix[0][2] != "1.0000" {
		t.Errorf("matrix: %v", matrix)
	}
}

func TestPartialAnnotation(t *testing.T) {
	r := compare(t,
		bankOf("all", "1: agniḥ/2/nsubj jvalati/0/root", "2: vāyuḥ/2/nsubj vāti/0/root", "3: meghaḥ/2/nsubj varṣati/0/root", "4: nadī/2/nsubj vahati/0/root"),
		bankOf("half", "1: agniḥ/2/nsubj jvalati/0/root", "2: vāyuḥ vāti/0/root", "3: meghaḥ varṣati"))
	if r.Sentences != 2 || r.Words != 3 || r.LAS != 1 || r.ExactSentences != 1 || r.UnannotatedSentences != 1 || r.UnannotatedWords != 1 {
		t.Errorf("%+v, %d sentences and %d words left", r.Scores, r.UnannotatedSentences, r.UnannotatedWords)
	}
	if diff := cmp.Diff([]Coverage{{"all", "ud", 4, 2, 1}, {"half", "ud", 3, 2, 0}}, r.Treebanks); diff != "" {
		t.Error(diff)
	}
}

func TestPairing(t *testing.T) {
	const fire, wind, rain = "agniḥ/2/nsubj jvalati/0/root", "vāyuḥ/2/nsubj vāti/0/root", "meghaḥ/3/nsubj grāme/3/obl varṣati/0/root"
	for _, c := range []struct {
		name string
		a, b []string
		want string
	}{
		{"ids in another order", []string{"1: " + fire, "2: " + wind}, []string{"2: " + wind, "1: " + fire}, "0-1 1-0"},
		{"the same ids for other sentences", []string{"1: " + fire, "2: " + wind}, []string{"1: " + wind, "2: " + rain}, "1-0"},
		{"no ids", []string{fire, wind, rain}, []string{rain, fire}, "0-1 2-0"},
		{"another script", []string{fire}, []string{wind, "अग्निः/2/nsubj ज्वलति/0/root"}, "0-1"},
		{"a slip in spelling", []string{rain}, []string{fire, "megho/3/nsubj grame/3/obl varṣati/0/root"}, "0-1"},
		{"prose order", []string{rain}, []string{"varṣati/0/root grāme/1/obl meghaḥ/1/nsubj"}, "0-0"},
		{"another subject", []string{rain}, []string{"parjanyaḥ/3/nsubj grāme/3/obl varṣati/0/root"}, ""},
		{"repeats keep their order", []string{fire, wind, fire}, []string{fire, fire}, "0-0 2-1"},
		{"a repeat after a gap", []string{wind, fire}, []string{fire, wind, fire}, "0-1 1-2"},
		{"a formula under another id", []string{"1: " + fire, "2: " + wind, "3: " + fire}, []string{"2: " + wind, "4: " + fire}, "1-0"},
		{"one id changed", []string{"1: " + fire, "2: " + wind}, []string{"1: " + fire, "x: " + wind}, "0-0 1-1"},
		{"a common id over other words", []string{"1: " + fire, "2: " + wind, "3: a/0"}, []string{"1: " + fire, "2: " + wind, "3: om/0"}, "0-0 1-1 2-2"},
	} {
		pairs, err := pairSentences(t.Context(), newBank(bankOf("a", c.a...)), newBank(bankOf("b", c.b...)))
		var got []string
		for _, p := range pairs {
			got = append(got, fmt.Sprintf("%d-%d", p.number[0], p.number[1]))
		}
		if strings.Join(got, " ") != c.want || err != nil {
			t.Errorf("%s: got %v, %v; want %s", c.name, got, err, c.want)
		}
	}
}

func TestAlignment(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"yadi api saḥ gataḥ", "yadyapi sa gataḥ", "[[0 0 1 2] [0 1 2]]"},
		{"tathā api kadā cit", "tathāpi kadācit", "[[0 0 1 1] [0 1]]"},
		{"vanaṃ caiva", "vanam ca eva", "[[0 1] [0 1 1]]"},
		{"rājapuruṣagṛham", "rāja puruṣa gṛham", "[[0] [0 0 0]]"},
		{"devaḥ gacchati", "devaḥ ca gacchati", "[[0 1] [0 -1 1]]"},
		{"gacchati atha vā tiṣṭhati", "tiṣṭhati gacchati athavā", "[[0 1 1 2] [2 0 1]]"},
		{"rāmaḥ vīraḥ (asti)", "rāmaḥ (bhavati) vīraḥ", "[[0 1 2] [0 2 1]]"},
		{"rāmaḥ vīraḥ (asti)", "rāmaḥ vīraḥ asti", "[[0 1 2] [0 1 2]]"},
		{"rāmaḥ gataḥ ।", "rāmaḥ gataḥ", "[[0 1 -1] [0 1]]"},
		{"a/4 i/3 (asti)/4 (asti)/0", "a/3 i/4 (asti)/0 (asti)/3", "[[0 1 2 3] [0 1 3 2]]"},
		{"a/4 i/3 (asti)/4 (asti)/0", "a/2 (syāt)/0 i/4 (bhavati)/2", "[[0 1 2 3] [0 3 1 2]]"},
	} {
		p := newPair([2]*bank{newBank(bankOf("a", c.a, "ā")), newBank(bankOf("b", c.b, "ā"))}, 0, 0)
		if got := fmt.Sprint(p.unit); got != c.want {
			t.Errorf("%s | %s: got %s, want %s", c.a, c.b, got, c.want)
		}
	}
}

func TestKinds(t *testing.T) {
	for _, c := range []struct{ a, b, want string }{
		{"kadā/3/advmod cit/1/fixed gataḥ/0/root", "kadācit/2/advmod gataḥ/0/root", "word count"},
		{"saḥ/3/nsubj eva/1/advmod gataḥ/0/root", "saḥ/2/nsubj gataḥ/0/root", "word count"},
		{"śrāntaḥ/2/amod naraḥ/3/nsubj śete/0/root", "śrāntaḥ/3/advcl naraḥ/3/nsubj śete/0/root", "adjective"},
		{"adya/2/advmod bhojanam/3/obj paca/0/root", "adya/3/advmod bhojanam/3/obj paca/0/root", "attachment"},
		{"mama/2/NP6 mitram/4/NP1s devadattaḥ/2/NP1 āyāti/0/root", "mama/3/NP6 mitram/3/NP1 devadattaḥ/4/NP1s āyāti/0/root", "apposition, apposition, apposition"},
		{"jalam/3/nsubj śītam/3/xcomp (asti)/0/root", "jalam/2/nsubj śītam/0/root", "ellipsis, ellipsis, ellipsis"},
		{"gauḥ/0/root aśvaḥ/1/conj ca/2/cc", "gauḥ/3/conj aśvaḥ/3/conj ca/0/root", "conjunction, conjunction, conjunction"},
		{"grāmam/2/obj yāti/0/root", "grāmam/2/obl yāti/0/root", "relation"},
		{"grāmam/2/karma yāti/0/root", "grāmam/2/?kartā;karma yāti/0/root", ""},
		{"yāti/0/root ।/1/punct", "yāti/0/root", ""},
	} {
		if got := kindsOf(compare(t, bankOf("a", "1: "+c.a), bankOf("b", "1: "+c.b))); got != c.want {
			t.Errorf("%s | %s: got %q, want %q", c.a, c.b, got, c.want)
		}
	}
}

func TestRenaming(t *testing.T) {
	r := compare(t,
		bankOf("a", "vane/3/obl:lmod grāme/3/obl:lmod vasati/0/root saḥ/3/nsubj", "phalam/2/obj atti/0/root saḥ/2/nsubj"),
		bankOf("b", "vane/3/obl:loc grāme/3/obl:loc vasati/0/root saḥ/3/nsubj", "phalam/2/iobj atti/0/root saḥ/2/nsubj"))
	if want := []Renaming{{Confusion{"obl:lmod", "obl:loc", 2}, "a", "b"}}; !slices.Equal(r.Renamings, want) {
		t.Errorf("renamings: %v", r.Renamings)
	}
	wantNear(t, "LAS", r.LAS, 4./7)
	wantNear(t, "LAS with renamings undone", r.RenamedLAS, 6./7)
	if got := kindsOf(r); got != "renaming, renaming, relation" {
		t.Errorf("kinds: %s", got)
	}
}

func TestFeatures(t *testing.T) {
	r := compare(t,
		bankOf("a", "1: phalam///NOUN/Case=Nom|Gender=Neut patati///VERB/Person=3 vane///NOUN/Case=Loc"),
		bankOf("b", "1: phalam///NOUN/Case=Acc patati///VERB/Person=3 vane///ADV"))
	var got []string
	for _, f := range r.Features {
		got = append(got, fmt.Sprintf("%s %d %.2f", f.Feature, f.Words, f.Accuracy))
	}
	if want := []string{"upos 3 0.67", "Case 2 0.00", "Person 1 1.00"}; !slices.Equal(got, want) || len(r.Notes) != 1 {
		t.Errorf("features %q, notes %q", got, r.Notes)
	}
}

func TestBrackets(t *testing.T) {
	r := compare(t,
		gillonBank(t, "a", "[S [NP1s [NP6 nadyaa.h ] jalam ] [VP 0 [AP1 madhuram ] ] ]"),
		gillonBank(t, "b", "[S [NP5 nadyaa.h ] [NP1s jalam ] [VP [AP1 madhuram ] 0 ] ]"))
	want := &BracketScore{Sentences: 1, InA: 5, InB: 5, Matched: 3, Precision: .6, Recall: .6, F1: .6, UnlabelledF1: .8}
	if diff := cmp.Diff(want, r.Brackets); diff != "" {
		t.Error(diff)
	}
}

func TestGillonAgainstIrregularHyderabad(t *testing.T) {
	const text = `SENT: siwA vanaM gawA(aswi)
ANALYSIS:
1 siwA(i) karwA 3
2 vanaM ?karma/aXikaraNam 3
3 gawA(aswi)

SENT: yaxyapi sA SrAnwA (Bavawi) waWApi hasawi
ANALYSIS:
9 hasawi
1 yaxyapi sambanXaH 12
2 sA(sIwA-1) karwA 12
4 SrAnwA karwqsamAnAXikaraNam 12
12 (Bavawi) sambanXaH 9
7 waWApi sambanXaH 9

SENT: kaxAciw meGaH varRawi aWavA garjawi
ANALYSIS:
1 kaxAciw aXikaraNam 3
2 meGaH karwA 3
3 varRawi
4 aWavA sambanXaH 5
5 garjawi
`
	sentences, err := treebank.NewHyderabadReader(strings.NewReader(text), treebank.ReadOptions{}).All()
	if err != nil {
		t.Fatal(err)
	}
	karaka := Treebank{Name: "karaka"}
	for _, s := range sentences {
		karaka.Trees = append(karaka.Trees, Tree{Sentence: s})
	}
	r := compare(t, gillonBank(t, "gillon",
		"Example{1}\n[S [ADV kadaa [PRT cit ] ] [NP1s megha.h ] [VP var.sati [VP [CNJ atha [PRT vaa ] ] garjati ] ] ]",
		"Example{2}\n[S [NP1s Siitaa ] [VP 0 [AP1 [NP2 vanam ] gataa ] ] ]",
		"Example{3}\n[S [S [CNJ yadi [PRT api ] ] [NP1s saa ] [VP 0 [AP1 \"sraantaa ] ] ] [CNJ tathaa [PRT api ] ] [VP hasati ] ]",
	), karaka)
	if !r.HeadsOnly || r.Sentences != 3 || r.Words != 14 || r.SameHeads != 13 || r.ExactSentences != 1 || r.JoinedWords != 4 || r.UnalignedWords != 0 {
		t.Errorf("%+v, %d joined, %d unaligned: %s", r.Scores, r.JoinedWords, r.UnalignedWords, kindsOf(r))
	}
	if r.LAS != 0 || len(r.Relations) != 0 || len(r.Notes) != 1 || !strings.Contains(r.Notes[0], "(phrase and karaka)") {
		t.Errorf("LAS %v, relations %v, notes %q", r.LAS, r.Relations, r.Notes)
	}
}

// randomTreebank has few words, so that sentences and words are often alike, and any heads at all.
func randomTreebank(random *rand.Rand, name string) Treebank {
	forms := strings.Fields("ca eva caiva yadi api yadyapi vanam vanaṃ (asti) (__) । _")
	var sentences []string
	for id := range 1 + random.IntN(4) {
		text, words := fmt.Sprintf("%d:", id), 1+random.IntN(6)
		for range words {
			text += fmt.Sprintf(" %s/%d/%s", forms[random.IntN(len(forms))], random.IntN(words+3)-1, []string{"obj", "conj", "?", "?obj;cc", ""}[random.IntN(5)])
		}
		sentences = append(sentences, text)
	}
	return bankOf(name, sentences...)
}

func TestAnyAnnotationsCanBeComparedDrawnAndMerged(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		a, b, c := randomTreebank(random, "a"), randomTreebank(random, "b"), randomTreebank(random, "c")
		r := compare(t, a, b, c)
		if !(0 <= r.LAS && r.SameArcs <= r.SameHeads && r.UAS <= 1 && r.Kappa <= 1 && r.Alpha <= 1 && r.HeadAlpha <= 1) {
			t.Fatalf("seed %d: %+v", seed, r.Scores)
		}
		if err := r.WriteHTML(new(strings.Builder), script.IAST); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if self := compare(t, a, a); len(self.Differences) > 0 || self.SameArcs != self.Words {
			t.Fatalf("seed %d: a treebank differs from itself: %s", seed, kindsOf(self))
		}
		cases, _ := Gather(t.Context(), a, b, c)
		for _, c := range cases {
			if tree, err := c.Decide(Choice{}); err == nil && tree.Sentence.Validate() != nil || err != nil && !errors.Is(err, ErrNoTree) {
				t.Fatalf("seed %d: %v, %v", seed, tree.Sentence, err)
			}
		}
	}
}

func TestReportsKeepTextAsText(t *testing.T) {
	r := compare(t, bankOf("<i>a", "<b>: vanam/2/=SUM(1) yāti/0/root saḥ/2/nsubj"), bankOf("b", "<b>: vanam/2/<script> yāti/0/root saḥ/2/nsubj"))
	var page, table strings.Builder
	if err := errors.Join(r.WriteHTML(&page, script.Devanagari), r.WriteCSV(&table, "differences", script.IAST)); err != nil {
		t.Fatal(err)
	}
	for _, markup := range []string{"<i>", "<b>", "<script", "src=", "<link"} {
		if strings.Contains(page.String(), markup) {
			t.Errorf("the page has %s", markup)
		}
	}
	if !strings.Contains(page.String(), "differs") || !strings.Contains(page.String(), "वनम्") {
		t.Error("the page does not draw the differing arc in Devanagari")
	}
	rows, err := csv.NewReader(strings.NewReader(table.String())).ReadAll()
	want := []string{"relation", "<i>a", "<b>", "1", "vanam", "2", "yāti", "'=SUM(1)", "b", "<b>", "1", "vanam", "2", "yāti", "<script>"}
	if err != nil || len(rows) != 2 || !slices.Equal(rows[1], want) {
		t.Errorf("CSV: %q, %v", rows, err)
	}
}

func TestCompareStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compare(ctx, bankOf("a", "om/0"), bankOf("b", "om/0")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestASentenceBetweenTheSameNeighboursPairs(t *testing.T) {
	const first, last = "ehi/0/root", "jalam/2/obj piba/0/root"
	a := bankOf("a", first, "gajah/3/nsubj vane/3/obl carati/0/root", last)
	for middle, want := range map[string]int{"gajah/3/nsubj aranye/3/obl carati/0/root": 3, "simhah/3/nsubj aranye/3/obl carati/0/root": 2} {
		if got := compare(t, a, bankOf("b", first, middle, last)).Sentences; got != want {
			t.Errorf("%s: %d sentences paired, want %d", middle, got, want)
		}
	}
}

func TestAnUnmarkedSuppliedVerbStandsForTheCopula(t *testing.T) {
	r := compare(t, gillonBank(t, "a", "[S [NP1s jalam] [VP 0 [AP1 svaadu]]]"), bankOf("b", "jalam/3/NP1s svādu/3/AP1 bhavati/0/root"))
	if r.Words != 3 || r.UAS != 1 {
		t.Errorf("%d words, UAS %v", r.Words, r.UAS)
	}
}
