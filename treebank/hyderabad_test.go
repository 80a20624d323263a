package treebank

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const irregular = `SENT: sA(i) vanaM gawA(aswi)
ANALYSIS:
7 gawA(aswi)
1 sA(i) karwA 7
3 vanaM ?karma/karwA 7

SENT: (saH) wAM(sIwA-1) paSyawi hasawi
ANALYSIS:
9 (saH) karwA 2
1 wAM (sIwA-1) karma 2
2 paSyawi
3 hasawi samucciwam
SENT: awra vasa
ANALYSIS:
1	awra	aXikaraNam	5
2	vasa

SENT: lost
ANALYSIS:
one two

SENT: एहि
ANALYSIS:
1 एहि
`

func TestHyderabadIrregularities(t *testing.T) {
	sentences, problems := readAll(t, NewHyderabadReader, irregular)
	var got []string
	for _, s := range sentences {
		got = append(got, formsOf(s), arcsOf(s), column(s, func(w *Word) string { return "{" + w.Misc + "}" }))
	}
	want := []string{
		"sā vanaṃ gatā", "3:kartā 3:?karma/kartā 0:root", "{Coref=i} {Index=3} {Supplied=asti|Index=7}",
		"saḥ tāṃ paśyati hasati", "3:kartā 3:karma 0:root 0:samuccitam", "{Covert=Yes|Index=9} {Coref=sītā-1|Index=1} {Index=2} {Index=3}",
		"atra vasa", "-1:adhikaraṇam 0:root", "{MissingHead=5} {}",
		"ehi", "0:root", "{}",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if len(problems) != 2 || !strings.Contains(problems[0], "15: atra has the head 5") || !strings.Contains(problems[1], "20: expected a row") {
		t.Errorf("problems %q", problems)
	}
}

func TestHyderabadIsWrittenAsItWasRead(t *testing.T) {
	const text = `SENT: (saH) wAM(sIwA-1) (na)paSyawi gawA(aswi)(i) ca
ANALYSIS:
1 (saH) NP1s 3
2 wAM(sIwA-1) ?karma/karwA 3
3 (na)paSyawi
4 gawA(aswi)(i) det 3
5 ca _

`
	sentences, _ := readAll(t, NewHyderabadReader, text)
	if diff := cmp.Diff(text, string(sentences[0].AppendHyderabad(nil))); diff != "" {
		t.Error(diff)
	}
}

func TestHyderabadInOtherRomanisations(t *testing.T) {
	for _, rows := range []string{
		"1 bAlaH karwA 2\n2 gacCawi\n\nsent: vaxawi\n1 vaxawi", "1 bālaḥ kartā 2\n2 gacchati\n\n1 vadati", "1 bālaḥ karwA 2\n2 gacchati\n\n1 vadati",
		"1 bAlaH kartA 2\n2 gacCati\n\n1 vadati", "1 baala.h kartaa 2\n2 gacchati\n\n1 vadati", "1 बालः karwA 2\n2 गच्छति\n\n1 वदति",
	} {
		sentences, problems := readAll(t, NewHyderabadReader, "ANALYSIS:\n"+rows)
		if len(sentences) != 2 || problems != nil {
			t.Fatalf("%q: read %v with problems %q", rows, sentences, problems)
		}
		if got := formsOf(sentences[0]) + " " + relationsOf(sentences[0]) + " " + formsOf(sentences[1]); got != "bālaḥ gacchati kartā root vadati" {
			t.Errorf("%q: got %s", rows, got)
		}
	}
}

func TestHyderabadCycle(t *testing.T) {
	sentences, problems := readAll(t, NewHyderabadReader, "SENT: a i\nANALYSIS:\n1 a karma 2\n2 i karma 1\n")
	if len(sentences) != 1 || len(problems) != 1 || !strings.Contains(problems[0], "3: word 1 (a) is in a cycle") {
		t.Errorf("read %v with problems %q", sentences, problems)
	}
}

func FuzzHyderabad(f *testing.F) {
	f.Add(irregular)
	f.Fuzz(func(t *testing.T, text string) {
		sentences, _ := readAll(t, NewHyderabadReader, text)
		for _, s := range sentences {
			written := string(s.AppendHyderabad(nil))
			if again, _ := readAll(t, NewHyderabadReader, written); len(again) != 1 || len(again[0].Words) != len(s.Words) {
				t.Fatalf("%q was read again as %q", written, again)
			}
		}
	})
}
