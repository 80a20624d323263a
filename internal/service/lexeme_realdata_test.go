//go:build realdata

package service

import (
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/corpus"
	"nirukta/treebank"
)

// hiddenMeanings returns the sentences of dev without their MISC, and with it.
func hiddenMeanings(tb testing.TB) (bare, gold []*treebank.Sentence) {
	r := treebank.NewCoNLLUReader(realdata.Open(tb, "dcs/dev.conllu.zst"), treebank.ReadOptions{})
	for r.Scan() {
		s := r.Value().Clone()
		for i := range s.Words {
			s.Words[i].SetAttribute("LemmaId", "")
			s.Words[i].SetAttribute("WordSem", "")
		}
		bare, gold = append(bare, s), append(gold, r.Value().Clone())
	}
	if r.Err() != nil {
		tb.Fatal(r.Err())
	}
	return bare, gold
}

// TestRealDataMeaningsOfAnnotatedWords scores the choice by itself, given the annotators' lemmas and tags.
func TestRealDataMeaningsOfAnnotatedWords(t *testing.T) {
	v := openTest(t).view()
	defer v.close()
	g, err := v.glosser()
	if err != nil {
		t.Fatal(err)
	}
	right, total := map[string]float64{}, map[string]float64{}
	count := func(measure string, ok bool) {
		total[measure]++
		if ok {
			right[measure]++
		}
	}
	text := g.Text()
	bare, gold := hiddenMeanings(t)
	for n, s := range bare {
		meanings, err := text.Sentence(s)
		if err != nil {
			t.Fatal(err)
		}
		for i, m := range meanings {
			w := &gold[n].Words[i]
			count("glossed", m.Gloss != "")
			count("lexemes", m.LemmaID == corpus.LemmaID(w.Misc))
			if g.Model.Count(corpus.LemmaID(w.Misc)) > 0 {
				count("lexemes seen in training", m.LemmaID == corpus.LemmaID(w.Misc))
			}
			if want := w.Attribute("WordSem"); want != "" {
				count("senses", m.WordSem == want)
			}
		}
	}
	for measure, least := range map[string]float64{"glossed": 97, "lexemes": 97.5, "lexemes seen in training": 98, "senses": 76} {
		got := 100 * right[measure] / total[measure]
		t.Logf("%s: %.2f%% of %.0f", measure, got, total[measure])
		if got < least {
			t.Errorf("%s: %.2f%%, want at least %.1f%%", measure, got, least)
		}
	}
}

// BenchmarkGloss glosses the annotated words of dev, with what each lexeme can mean already read.
func BenchmarkGloss(b *testing.B) {
	v := realService(b).view()
	defer v.close()
	g, err := v.glosser()
	if err != nil {
		b.Fatal(err)
	}
	sentences, _ := hiddenMeanings(b)
	words := 0
	for b.Loop() {
		text := g.Text()
		for _, s := range sentences {
			if _, err := text.Sentence(s); err != nil {
				b.Fatal(err)
			}
			words += len(s.Words)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(words), "µs/word")
}
