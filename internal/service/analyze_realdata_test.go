//go:build realdata

package service

import (
	"io"
	"slices"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

func realLines(tb testing.TB, name string) *script.Lines {
	return script.NewLines(textio.NewScanner(name, realdata.Open(tb, name)), script.IAST, false, func(p textio.Problem) { tb.Error(p) })
}

func TestRealDataDictionaryDoesNotLowerAccuracy(t *testing.T) {
	gold, err := treebank.NewCoNLLUReader(realdata.Open(t, "dcs/dev-unseen.conllu.zst"), treebank.ReadOptions{}).All()
	if err != nil {
		t.Fatal(err)
	}
	sameLemma := func(a, b treebank.Word) bool {
		return script.Decode(a.Lemma, script.IAST).Canonical() == script.Decode(b.Lemma, script.IAST).Canonical()
	}
	rightLines := func(s *Service) (right int) {
		err := s.AnalyzeStream(t.Context(), realLines(t, "dcs/dev-unseen.txt"), AnalyzeOptions{Lines: true, CoNLLUOnly: true}, func(s *AnalyzedSentence, _ bool) error {
			if slices.EqualFunc(gold[s.Line-1].Words, s.CoNLLU(script.IAST).Words, sameLemma) {
				right++
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		return right
	}
	without, with := rightLines(Storeless()), rightLines(realService(t))
	t.Logf("of %d lines, %d have the right lemmas with the model alone, and %d with Monier-Williams", len(gold), without, with)
	if with < without {
		t.Error("the dictionary lowers accuracy")
	}
}

// BenchmarkAnalyzeStream takes dcs/dev.txt to CoNLL-U as the command does, with the starter sources.
func BenchmarkAnalyzeStream(b *testing.B) {
	s, lines := openTest(b), 0
	for b.Loop() {
		err := s.AnalyzeStream(b.Context(), realLines(b, "dcs/dev.txt"), AnalyzeOptions{Lines: true, CoNLLUOnly: true}, func(s *AnalyzedSentence, _ bool) error {
			lines++
			_, err := io.Discard.Write(s.CoNLLU(script.IAST).AppendCoNLLU(nil))
			return err
		})
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(lines)/b.Elapsed().Seconds(), "lines/s")
}
