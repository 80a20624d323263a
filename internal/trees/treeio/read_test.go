package treeio

import (
	"strconv"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/unicode/norm"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// convert returns a file's trees in a format, and then the warnings.
func convert(tb testing.TB, text, format string) (string, error) {
	var out, warnings strings.Builder
	warn := func(p textio.Problem) { warnings.WriteString(p.Error() + "\n") }
	r, err := NewReader("s7.txt", strings.NewReader(text), script.Auto, warn)
	if err != nil {
		return "", err
	}
	w := Writer{Out: &out, Format: format}
	err = r.Each(tb.Context(), treebank.ConvertOptions{}, w.Write)
	return out.String() + warnings.String(), err
}

const pennTrees = "(S (NP6-1 (N muneḥ)) (NP1s (N putraḥ) (-NONE- *ICH*-1)) (VP (V paṭhati)))\n" +
	"(S (NP1s (-NONE- *?*)) (VP (AP1 (A dīrghaḥ)) (-NONE- 0)))\n"

const table = "index\tword\tmorph_in_context\tkaaraka_sambandha\n\t\t\t\n" +
	"1.1\t(अहम्)\tअस्मद्{सर्वनाम;1;एक}\tकर्ता,3.1\n" +
	"2.1\tकूप-\tकूप\tषष्ठी-तत्पुरुषः,2.2\n" +
	"2.2\tजलम्\tजल{नपुं;2;एक}\t\"कर्म,3.1;हेतुः,1.1\"\n" +
	"3.1\tआनयामि\tआङ्_णी1{कर्तरि;लट्;उ;एक;परस्मैपदी}\tअभिहित_कर्ता,1.1;सकर्मक\n4.1\t.\t-\t-\n"

func TestPennBracketsAreReadAsTheyAreWritten(t *testing.T) {
	if got, err := convert(t, pennTrees, "penn"); got != pennTrees || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestPennBracketsOfOthers(t *testing.T) {
	got, err := convert(t, "# by hand\n( (S\n  (NP-SBJ-2 (NN बालः))\n  (VP (VB हसति) (NP (-NONE- *T*-9)))))\n"+
		"(S (NP nadī) (VP vahati)\n(S (NP nadī) (VP vahati)) )\n(())\n(S (np (N a)))\n(S (NP", "penn")
	want := `(S (NP (N bālaḥ)) (VP (V hasati) (NP (-NONE- *?*))))
(S (NP (N nadī)) (VP (V vahati)))
s7.txt:2: function tags, as in NP-SBJ-2, have no place in a label and are left out
s7.txt:5: the tree lacks a closing bracket; the sentence is skipped
s7.txt:6: ")" stands outside any tree; the rest of the line is skipped
s7.txt:7: a bracket holds nothing; the sentence is skipped
s7.txt:8: "np" is not a label, which has letters and digits and begins with a capital; the sentence is skipped
s7.txt:9: the file ends inside the tree; the sentence is skipped
`
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	if got, _ := convert(t, "(S (NP (NN bālaḥ)) (VP (VB hasati)))", "conllu"); !strings.Contains(got, "\tNN\t") {
		t.Errorf("the tags are lost:\n%s", got)
	}
	deep := "(S " + strings.Repeat("(NP ", 2*treebank.MaxDepth) + "a" + strings.Repeat(")", 2*treebank.MaxDepth+1) + "\n"
	if got, _ := convert(t, deep+pennTrees, "penn"); !strings.HasPrefix(got, pennTrees+"s7.txt:1: over the limit") {
		t.Errorf("a tree that is too deep gives %s", got)
	}
}

func TestEReaderTables(t *testing.T) {
	for text, want := range map[string]string{
		table: `# sent_id = s7
# text = kūpa-jalam ānayāmi
1	aham	asmad	PRON	sarvanāma;1;eka	Case=Nom|Number=Sing	4	kartā	_	Covert=Yes|Index=1.1
2-3	kūpa-jalam	_	_	_	_	_	_	_	_
2	kūpa	kūpa	_	_	Case=Cpd	3	ṣaṣṭhītatpuruṣaḥ	_	Index=2.1
3	jalam	jala	NOUN	napuṃ;2;eka	Case=Acc|Gender=Neut|Number=Sing	4	karma	_	Index=2.2|Relations=1:hetuḥ
4	ānayāmi	ānī	VERB	kartari;laṭ;u;eka;parasmaipadī	Mood=Ind|Number=Sing|Person=1|Tense=Pres|Voice=Act	0	root	_	Index=3.1|Relations=1:abhihitakartā

`,
		"index\tword\tmorph_in_context\tkaaraka_sambandha\n1\tkUpa-jalam\t-\tkarma,9\n2\tpIwam\tpIwa{napuM;1;eka(pA1;kwa)}\t-\n": `# sent_id = s7
# text = kūpa-jalam pītam
1	kūpa-jalam	_	_	_	_	_	karma	_	MissingHead=9|Index=1|Members=kūpa-jalam
2	pītam	pīta	NOUN	napuṃ;1;eka(pā1;kta)	Case=Nom|Gender=Neut|Number=Sing	0	root	_	Index=2

s7.txt:2: the head 9 is the index of no other row; the word is left unattached
`,
	} {
		got, err := convert(t, text, "conllu")
		if diff := cmp.Diff(want, got); diff != "" || err != nil {
			t.Errorf("%v (-want +got):\n%s", err, diff)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{pennTrees, table} {
		want, _ := convert(t, text, "conllu")
		wide := []byte{0xFF, 0xFE}
		for _, unit := range utf16.Encode([]rune(text)) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		for _, saved := range []string{"\uFEFF" + text, string(wide), strings.ReplaceAll(text, "\n", "\r\n"), norm.NFD.String(text)} {
			if got, err := convert(t, saved, "conllu"); got != want || err != nil {
				t.Errorf("%q gives %s, %v", saved, got, err)
			}
		}
	}
}

// fuzzFormat checks that whatever is read can be stored, and read again.
func fuzzFormat(f *testing.F, format treebank.Format, seed string) {
	f.Add(seed)
	f.Fuzz(func(t *testing.T, text string) {
		r, err := NewReaderOf(format, "f", strings.NewReader(text), script.Auto, nil)
		if err != nil {
			t.Fatal(err)
		}
		_ = r.Each(t.Context(), treebank.ConvertOptions{}, func(tree Tree) error { // bad text may be refused
			again, err := treebank.NewCoNLLUReader(strings.NewReader(tree.Sentence.String()), treebank.ReadOptions{}).All()
			if err != nil || len(again) != 1 || len(again[0].Words) != len(tree.Sentence.Words) {
				t.Errorf("%q cannot be read again: %v", tree.Sentence, err)
			}
			if tree.Record != nil {
				if _, err := treebank.ParseGillon(tree.Record.String()); err != nil {
					t.Errorf("%q cannot be read again: %v", tree.Record, err)
				}
			}
			return nil
		})
	})
}

func FuzzPenn(f *testing.F)    { fuzzFormat(f, Penn, pennTrees) }
func FuzzEReader(f *testing.F) { fuzzFormat(f, EReader, table) }

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	want, _ := convert(t, "index\tword\tmorph_in_context\tkaaraka_sambandha\n1.1\tPalam\t-\tkarwA,2.1\n2.1\tpawawi\n", "conllu")
	saved := "Title\nWord;Index;Note;Morph in context;Kaaraka sambandha\nPalam;1,1;\"two\nlines\";-;karwA,2.1\npawawi;2,1\n"
	if got, err := convert(t, saved, "conllu"); got != want || err != nil || !strings.Contains(got, "\t2\tkartā") {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestWordsOfAnotherLanguageStayAsWritten(t *testing.T) {
	s := &treebank.Sentence{Words: []treebank.Word{{Form: "Anna"}}}
	if got := InScript(FromScript(s, script.Other), script.Devanagari).Words[0].Form; got != "Anna" {
		t.Errorf("got %s", got)
	}
}

func BenchmarkPenn(b *testing.B) {
	for _, copies := range []int{2_000, 20_000} {
		text := strings.Repeat(pennTrees, copies)
		b.Run(strconv.Itoa(copies), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				if _, err := convert(b, text, "conllu"); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
