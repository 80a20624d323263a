package tregex

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// "Of the village, today, the old headman's son is happy", with the genitive moved to the front.
const sample = `[S [NP6 graamasya $1 ] [ADV adya ] [NP1s [NP6 !1 [AP6 v.rddhasya ] mukhyasya ] (raaja<putra.h) ] [VP 0 [AP1 sukhii ] ] ]`

func sampleTree(tb testing.TB) *treebank.Node {
	record, err := treebank.ParseGillon(sample)
	if err != nil {
		tb.Fatal(err)
	}
	return record.Tree
}

func find(t *testing.T, text string, once bool) string {
	t.Helper()
	p, err := Parse(text, script.Auto)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	var found []string
	err = p.Find(t.Context(), sampleTree(t), once, func(m Match) {
		label := Label(m.Node)
		for _, n := range m.Named {
			if n != nil {
				label += "=" + Label(n)
			}
		}
		found = append(found, label)
	})
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(found, " ")
}

func TestMatches(t *testing.T) {
	for text, want := range map[string]string{
		"NP6": "NP6 NP6", "ADV|VP": "ADV VP", "/^AP/": "AP6 AP1", "@NP": "NP6 NP1s NP6", "@AP|VP": "AP6 VP AP1",
		"S < !@NP": "S S", "अद्य": "adya", "grAmasya": "grāmasya", `"v.rddhasya"`: "vṛddhasya", "rājaputraḥ": "rājaputraḥ", "/</": "rājaputraḥ",

		"__ < AP6": "NP6", "__ << AP6": "S NP1s NP6", "__ > VP": "0 AP1", "__ >> VP": "0 AP1 sukhī", "VP <<< __=x": "VP=0 VP=sukhī",
		"__ $ ADV": "NP6 NP1s VP", "__ $+ ADV": "NP6", "__ $- ADV": "NP1s", "__ $++ VP": "NP6 ADV NP1s", "__ $-- ADV": "NP1s VP",
		"__ $.. NP1s": "NP6 ADV", "__ $, NP1s": "VP", "__ .. ADV": "NP6 grāmasya", "__ ,, NP1s": "VP 0 AP1 sukhī",
		"__ . adya": "NP6 grāmasya", "__ , adya": "NP1s NP6 !1 AP6 vṛddhasya",
		"S <, __=x": "S=NP6", "S <- __=x": "S=VP", "S <` __=x": "S=VP", "S <2 __=x": "S=ADV", "S <-2 __=x": "S=NP1s", "S <9 __": "",
		"__ >, VP": "0", "__ >- VP": "AP1", "__ >3 S": "NP1s", "__ >-1 S": "VP", "S <<<2 __=x": "S=adya", "S <<<-1 __=x": "S=sukhī",
		"NP6 <: __=x": "NP6=grāmasya", "__ >: ADV": "adya", "__ <<: sukhī": "AP1", "S <<, __=x": "S=NP6 S=grāmasya", "__ >>- S": "VP AP1 sukhī",
		"__ <+(@NP) AP6": "S NP1s NP6", "__ <+(NP6) AP6": "NP1s NP6", "AP6 >+(!NP1s) __=x": "AP6=NP1s AP6=NP6", "adya .+(AP6) mukhyasya": "adya",
		"@NP == NP1s": "NP1s", "__ <= VP": "S VP", "ADV : VP": "ADV", "ADV : INJ": "",

		"S < VP < ADV": "S", "S < (VP < ADV)": "", "S < VP & < ADV": "S", "@NP !< AP6": "NP6 NP1s", "__ < adya | < sukhī": "ADV AP1",
		"__ [< adya | < sukhī] & > S": "ADV", "__ < adya | < sukhī & > VP": "ADV AP1", "@NP ![< AP6 | < NP6]": "NP6", "ADV < adya | VP < AP1": "ADV VP",
		"NP6 ?< AP6=x": "NP6 NP6=AP6", "S < (__=x < adya) <2 =x": "S=ADV", "NP6=x .. ~x": "NP6=NP6", "VP < 0": "VP",

		"S <# __=x": "S=VP", "S <<# __=x": "S=VP S=0", "__ ># NP6": "grāmasya mukhyasya", "__ >># NP1s": "rājaputraḥ", "_ROOT_ < VP": "S",
		"__ <... { 0 ; AP1 < sukhī }": "VP", "VP <... { 0 }": "", "AP6 < v.rddhasya": "AP6", "ADV.NP1s": "ADV",

		"__ < $1": "NP6", "__ <$1": "NP6", "__ < !1 < AP6": "NP6", `__ < /^\$/`: "NP6", "__ >$ (__ > __=x)": "NP6=NP1s", "__ <$ (__ <: __=x)": "NP6=grāmasya",
		`__ < /^\$(\d+)/#1%n .. (__ < /^!(\d+)/#1%n < AP6)`: "NP6", `/^NP(.)/#1%c < /^AP(.)/#1%c`: "NP6", `/^NP(.)/#1%c < /^NP(.)/#1%c`: "",
	} {
		if got := find(t, text, false); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
	if each, once := find(t, "S < @NP", false), find(t, "S < @NP", true); each != "S S" || once != "S" {
		t.Errorf("each way gives %q, and once %q", each, once)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                        "1:1: expected a label",
		"NP <":                    "1:5: expected a label",
		"NP VP":                   `1:4: expected a relation such as < or $, but found "VP"`,
		"NP >>: N >>> V":          "1:12: expected a label",
		"NP\n <... { A ; B":       "2:14: expected }",
		"NP < (N < x":             "1:12: expected )",
		"rāma < /(/":              "1:8: error parsing regexp",
		"NP < /a":                 "1:6: this / is never closed",
		"NP !< N=x":               "1:8: a node under a negation",
		"NP < =x":                 "1:7: no node before this is named x",
		"VP <0":                   "1:4: children are counted from 1",
		"/a/#1%x":                 "1:4: #1 must follow",
		strings.Repeat("(", 5000): "1:102: over the limit on nesting",
	} {
		var problem *textio.Problem
		if _, err := Parse(text, script.Auto); !errors.As(err, &problem) || !strings.HasPrefix(err.Error(), "pattern:"+want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func TestEndlessSearchStops(t *testing.T) {
	p, err := Parse("S"+strings.Repeat(" << __", 30), script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := p.Find(ctx, sampleTree(t), false, func(Match) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{`@NP=x !<< (/a(.)/#1%v $+ ~x) [<2 A|B | ?>$ __] : S <+(!VP) "a" || $1 ,, !1`, "S <<<-1 0"} {
		f.Add(seed)
	}
	tree := sampleTree(f)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Parse(text, script.Auto)
		if err != nil {
			return
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		defer cancel()
		_ = p.Find(ctx, tree, false, func(m Match) {
			if m.Node == nil || len(m.Named) != len(p.Names()) {
				t.Fatalf("%q gives %+v", text, m)
			}
		})
	})
}
