package treebank

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var everyOption = []ConvertOptions{
	{}, {Labels: UDLabels}, {Labels: UDLabels, OpenCompounds: true}, {Labels: KarakaLabels, OpenCompounds: true, Explain: true},
	{Apposition: LastHead, Vocative: FirstHead, Coordination: ConjunctionHead}, {Apposition: FirstHead, Coordination: LastHead},
}

// arcsOf writes each word as head:relation.
func arcsOf(s *Sentence) string {
	return column(s, func(w *Word) string { return strconv.Itoa(w.Head) + ":" + w.Relation })
}

func TestConversion(t *testing.T) {
	const (
		pair       = "[S [NP1s [NP1 gaja.h] [NP1 a\"sva.h] [CNJ ca]] [VP carata.h]]"
		nestedPair = "[S [NP1s gaja.h [NP1 a\"sva.h [CNJ ca]]] [VP carata.h]]"
		king       = "[S [VOC mitra [VOC Soma]] [NP1s [AP1 vaama.h] n.rpa.h [NP1 Nala.h]] [VP jayati]]"
		household  = "[S [NP6 mama $1] [NP1s !1:guru (guru<g.rham)] [VP 0 [AP1 navam]]]"
	)
	ud, karaka := ConvertOptions{Labels: UDLabels}, ConvertOptions{Labels: KarakaLabels}
	for _, c := range []struct {
		tree    string
		options ConvertOptions
		want    string
	}{
		{"[S [VP 0 [AP1 navam]] [NP1s g.rham]]", ConvertOptions{}, "3:AP1 3:NP1s 0:root"},
		{"[S [NP6 mama $1] [VP asti] [NP1s !1 g.rham]]", ConvertOptions{}, "3:NP6 0:root 2:NP1s"},
		{"[S [NP1 gaja.h $1] [VP carati] [NP1s !1]]", ConvertOptions{}, "2:NP1s 0:root"},
		{"[S [NP1s [AP1 budhaa.h] __] [VP vadanti]]", ConvertOptions{}, "2:AP1 3:NP1s 0:root"},
		{"[S [NP1s sa.h] [VP asti gata.h]]", ConvertOptions{}, "2:NP1s 0:root 2:VP"},
		{"[S [VP [VP asti] [VP gata.h]]]", ConvertOptions{}, "0:root 1:VP"},
		{"[S [VP gata.h [AUX asmi]]]", ConvertOptions{}, "2:VP 0:root"},
		{"[S [S [CNJ yadi] [VP icchasi]] [S [VP gaccha]]]", ConvertOptions{}, "2:CNJ 3:S 0:root"},
		{"[S [CNJ yadi] [S [VP icchasi]] [S [VP gaccha]]]", ConvertOptions{}, "3:CNJ 3:S 0:root"},
		{"[S [S [VP icchasi]] cet [S [VP gaccha]]]", ud, "3:advcl 1:mark 0:root"},
		{"[S [S [NP1s ya.h] [VP dhaavati]] [S [NP1s sa.h] [VP jayati]]]", ConvertOptions{}, "2:NP1s 4:S 4:NP1s 0:root"},
		{"[S [S [VP gaccha] iti] [S [VP vadati]]]", ConvertOptions{}, "3:S 1:S 0:root"},
		{"[S [S [VP asti]] [PRT iti] [S [VP vadati]]]", ConvertOptions{}, "3:S 3:PRT 0:root"},
		{"[S [S [VP vadati]] [S [VP gaccha]] [PRT iti]]", ud, "0:root 1:ccomp 2:mark"},
		{"[S [VP asti iti vadati]]", ConvertOptions{}, "3:VP 3:VP 0:root"},
		{"[S [VP [CNJ [S [VP gaccha]] iti] vadati]]", ud, "3:ccomp 1:mark 0:root"},
		{"[S [FOO7x tatra] [VP vasa]]", ConvertOptions{}, "2:FOO7x 0:root"},

		{"[S [NP1s sa.h] [VP gata.h] [VP asti]]", ConvertOptions{}, "3:NP1s 3:VP 0:root"},
		{"[S [VP gatvaa] [VP khaadati]]", ConvertOptions{}, "2:VP 0:root"},
		{"[S [VP [VP khaadati] [VP gatvaa]]]", ConvertOptions{}, "0:root 1:VP"},
		{"[S [S [VP aagatya]] [S [VP khaadati]]]", ud, "2:advcl 0:root"},
		{"[S [S [VP pa\"sya]] [S [VP dhaavati]]]", ud, "0:root 1:parataxis"},
		{"[S [VP aicchan gantum]]", ud, "0:root 1:xcomp"},
		{"[S [VP aaste pa.than]]", ud, "0:root 1:advcl"},
		{"[S [VP maa vasa tatra ||]]", ud, "2:advmod 0:root 2:advmod 2:punct"},
		{"[S [VP na __]]", ConvertOptions{}, "2:VP 0:root"},
		{"[S [NP1s so 'pi] [VP [NP3 mayaa saha] eti]]", ud, "5:nsubj 1:discourse 5:obl 3:case 0:root"},
		{"[S [VP [NP2 graamam] [PRT prati] eti]]", ud, "3:obl 1:case 0:root"},
		{"[S yadi [S [VP icchasi]] tarhi [S [VP gaccha]]]", ud, "2:mark 4:advcl 4:advmod 0:root"},
		{"[S [CNJ yat] [S [VP eti]] [S [NP1s tat] [VP 0 [AP1 satyam]]]]", ud, "2:mark 4:advcl 4:nsubj 0:root"},
		{"[S [S [NP7s suurye] [VP udite]] [VP eti]]", karaka, "2:?kartā/karma 3:bhāvalakṣaṇam 0:root"},
		{"[S [S [VP eti]] [CNJ ca] [S [VP hasati]]]", ud, "0:root 3:cc 1:conj"},
		{"[S [S [VP eti]] [S [NP1s saa ca] [VP hasati]]]", ud, "0:root 4:nsubj 4:cc 1:conj"},
		{"[S [VP [NP2 dadhi] [NP2 madhu] [CNJ ca] atti]]", ud, "4:obj 1:conj 2:cc 0:root"},
		{"[S [VP [NP2 \"si.syam] [NP2 dharmam] vadati]]", ud, "3:iobj 3:obj 0:root"},
		{"[S [NP6 mama$1] [VP0 [AP1 navam]] [NP1s g.rham!1]]", ConvertOptions{}, "3:NP6 4:AP1 4:NP1s 0:root"},
		{"[S [VP [S' [S [VP gaccha]] iti] vadati]]", ConvertOptions{}, "3:S' 1:S' 0:root"},

		{pair, ConvertOptions{}, "4:NP1s 1:NP1 1:CNJ 0:root"},
		{pair, ConvertOptions{Coordination: LastHead}, "2:NP1 4:NP1s 2:CNJ 0:root"},
		{pair, ConvertOptions{Coordination: ConjunctionHead}, "3:NP1 3:NP1 4:NP1s 0:root"},
		{pair, ud, "4:nsubj 1:conj 2:cc 0:root"},
		{nestedPair, ud, "4:nsubj 1:conj 2:cc 0:root"},
		{nestedPair, ConvertOptions{Coordination: ConjunctionHead}, "3:NP1s 3:NP1 4:NP1s 0:root"},
		{"[NP1 [NP1 gaja.h] [NP1 a\"sva.h] ca]", ConvertOptions{}, "3:NP1 3:NP1 0:root"},
		{"[NP2 [NP2 dadhi] [CNJ atha [PRT vaa]] [NP2 madhu]]", ud, "0:root 4:cc 4:cc 1:conj"},
		{king, ConvertOptions{}, "6:VOC 1:VOC 4:AP1 6:NP1s 4:NP1 0:root"},
		{king, ConvertOptions{Apposition: LastHead}, "6:VOC 1:VOC 4:AP1 5:NP1 6:NP1s 0:root"},
		{king, ConvertOptions{Vocative: LastHead}, "2:VOC 6:VOC 4:AP1 6:NP1s 4:NP1 0:root"},
		{household, ConvertOptions{}, "2:NP6 4:NP1s 4:AP1 0:root"},
		{household, ConvertOptions{OpenCompounds: true}, "2:NP6 3:CPD 5:NP1s 5:AP1 0:root"},

		{household, ud, "2:nmod 3:nsubj 0:root"},
		{"[S [NP1s sa.h] [VP [NP1 kavi.h] aasiit]]", ud, "2:nsubj 0:root 2:cop"},
		{"[S [NP1s sa.h] [VP gata.h asti]]", ud, "2:nsubj 0:root 2:aux"},
		{"[S [NP1s sa.h] [VP [NP2 jalam] __]]", ud, "0:root 1:orphan"},
		{"[S [VP [PP [NP3 mayaa] saha] ehi]]", ud, "3:obl 1:case 0:root"},

		{"[S [NP1s sa.h] [VP [NP7 vane] [NP3 \"sare.na] [NP2 m.rgam] hanti]]", karaka, "5:kartā 5:adhikaraṇam 5:?kartā/karaṇam/hetuḥ 5:karma 0:root"},
		{"[S [NP1s m.rga.h] [VP [NP5 vanaat] niiyate]]", karaka, "3:?kartā/karma 3:?apādānam/hetuḥ 0:root"},
		{"[S [NP1s gaja.h] [VP [AP1 baliiyaan] asti]]", karaka, "3:kartā 3:kartṛsamānādhikaraṇam 0:root"},
		{"[S [VP [NP3 mayaa] [PRT saha] ehi]]", karaka, "3:sahārthaḥ 3:sahārthadyotakaḥ 0:root"},
		{"[S [VP [PP [NP3 mayaa] saha] ehi]]", karaka, "2:upapadasambandhaḥ 3:sahārthaḥ 0:root"},
		{"[S [NP1s m.rga.h] [VP 0 [AP1 hata.h]]]", karaka, "3:?kartā/karma 3:kartṛsamānādhikaraṇam 0:root"},
	} {
		if got := arcsOf(dependencies(t, parse(t, c.tree), c.options)); got != c.want {
			t.Errorf("%s with %+v\n got %s\nwant %s", c.tree, c.options, got, c.want)
		}
	}
}

func TestArcsNameTheirRules(t *testing.T) {
	s := dependencies(t, parse(t, "[S [AP2 navam $1] [NP1s sa.h] [VP [NP2 !1 g.rham] karoti]]"), ConvertOptions{Labels: KarakaLabels, Explain: true})
	want := "Rule=dislocation Rule=verb-phrase|Sutra=2.3.46,3.4.69 Rule=head-word|Sutra=2.3.2 Rule=root"
	if got := column(s, func(w *Word) string { return w.Misc }); got != want {
		t.Errorf("got %s", got)
	}
}

func TestUnknownOptions(t *testing.T) {
	for _, options := range []ConvertOptions{{Labels: "penn"}, {Apposition: ConjunctionHead}, {Vocative: "x"}, {Coordination: "x"}} {
		if _, err := parse(t, "[S ehi]").Dependencies(options); err == nil {
			t.Errorf("no error for %+v", options)
		}
	}
}

func TestStarterTrees(t *testing.T) {
	data, err := os.ReadFile("../internal/formats/starter/trees.gillon")
	records, problems := readAll(t, NewGillonReader, string(data))
	if err != nil || problems != nil || len(records) < 40 {
		t.Fatalf("%d trees, problems %v, error %v", len(records), problems, err)
	}
	for _, r := range records {
		for _, options := range everyOption {
			s := dependencies(t, r, options)
			if checkRoundTrip(t, s); options.Labels == UDLabels {
				checkUD(t, s)
			}
		}
	}
}

func seeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	for seed := range 2000 {
		rapid.Custom(func(rt *rapid.T) bool { property(rt); return true }).Example(seed)
	}
}

var (
	trickyForms  = strings.Fields(`asti asti bhavati iti ca vā yadi cet tarhi yaḥ na eva saha gajaḥ gatvā tatra 0 __ ] $1 ! "a Parse shaa`)
	trickyLabels = strings.Fields("S S VP VP NP1s NP1 NP2 NP7 AP1 VOC CNJ PRT ADV AUX V PP Ss")
)

// randomSentence draws any tree, with the words and labels on which the head rules turn.
func randomSentence(t *rapid.T) *Sentence {
	order := make([]int, rapid.IntRange(1, 12).Draw(t, "words"))
	for i := range order {
		order[i] = i
	}
	order = rapid.Permutation(order).Draw(t, "order")
	s := &Sentence{Words: make([]Word, len(order))}
	for n, i := range order {
		w := &s.Words[i]
		w.Form = rapid.SampledFrom(trickyForms).Draw(t, "form")
		w.Relation = rapid.SampledFrom(slices.Concat(trickyLabels, rules().udRelations)).Draw(t, "relation")
		w.UPOS = rapid.SampledFrom([]string{"", "VERB", "AUX", "NOUN", "PART"}).Draw(t, "upos")
		w.Misc = rapid.SampledFrom([]string{"", "Covert=Yes"}).Draw(t, "misc")
		if n > 0 {
			w.Head = order[rapid.IntRange(0, n-1).Draw(t, "head")] + 1
		}
	}
	return s
}

func TestAnyTreeGoesToBracketsAndBack(t *testing.T) {
	seeded(t, func(rt *rapid.T) { checkRoundTrip(t, randomSentence(rt)) })
}

func randomBrackets(t *rapid.T, depth int) string {
	text := "[" + rapid.SampledFrom(trickyLabels).Draw(t, "label")
	for range rapid.IntRange(1, 4).Draw(t, "parts") {
		if depth < 3 && rapid.Bool().Draw(t, "nested") {
			text += " " + randomBrackets(t, depth+1)
		} else {
			text += " " + rapid.SampledFrom(append(trickyForms[:18:18], "(Raama<duuta.h)")).Draw(t, "word")
		}
	}
	return text + " ]"
}

func TestAnyBracketsMakeATree(t *testing.T) {
	seeded(t, func(rt *rapid.T) {
		r := parse(t, "[S [NP1s sa.h] "+randomBrackets(rt, 1)+"]")
		defer func() {
			if t.Failed() {
				t.Log(r)
			}
		}()
		for _, options := range everyOption {
			if s := dependencies(t, r, options); options.Labels == UDLabels {
				checkUD(t, s)
			}
		}
	})
}

func TestWayBack(t *testing.T) {
	sentences, _ := readAll(t, NewCoNLLUReader, tabbed(`
1 navam _ ADJ _ Case=Acc 4 amod
2 saḥ _ PRON _ Case=Nom 3 nsubj
3 karoti _ VERB _ _ 0 root
4 gṛham _ NOUN _ Case=Acc 3 obj

1 gṛham _ NOUN _ Case=Nom 2 nsubj
2 navam _ ADJ _ Case=Nom 0 root

1 gṛham _ _ _ _ 3 kartā
2 navam _ _ _ _ 3 kartṛsamānādhikaraṇam
3 asti _ _ _ _ 0 root _ Covert=Yes
`))
	for i, want := range []string{
		"[S [AP2 navam $1 ] [NP1s saḥ ] [VP karoti [NP2 !1 gṛham ] ] ]",
		"[S [NP1s gṛham ] [VP [AP1 navam ] ] ]",
		"[S [NP1s gṛham ] [VP 0 [NP1 navam ] ] ]",
	} {
		if r, err := sentences[i].Constituents(); err != nil || r.Tree.String() != want {
			t.Errorf("got %v, error %v; want %s", r, err, want)
		}
	}
}

func BenchmarkConvert(b *testing.B) {
	data, _ := os.ReadFile("../internal/formats/starter/trees.gillon")
	records, _ := readAll(b, NewGillonReader, string(data))
	for _, labels := range []Labels{PhraseLabels, UDLabels, KarakaLabels} {
		b.Run(string(labels), func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				_, _ = records[i%len(records)].Dependencies(ConvertOptions{Labels: labels})
			}
		})
	}
}
