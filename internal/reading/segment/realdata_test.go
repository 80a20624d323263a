//go:build realdata

package segment

import (
	"cmp"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
	"nirukta/treebank"
)

func readGold(tb testing.TB, name string) []*treebank.Sentence {
	tb.Helper()
	gold, err := treebank.NewCoNLLUReader(realdata.Open(tb, "dcs/"+name+".conllu.zst"), treebank.ReadOptions{}).All()
	if err != nil {
		tb.Fatal(err)
	}
	return gold
}

func readLines(tb testing.TB, name string) (lines []script.Text) {
	tb.Helper()
	text, err := os.ReadFile(realdata.Path(tb, "dcs/"+name+".txt"))
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		lines = append(lines, iast(strings.TrimSpace(line)))
	}
	return lines
}

var classNasal = regexp.MustCompile("ṅ([kg])|ñ([cj])|ṇ([ṭḍ])|n([td])|m([pb])|ṁ")

func spelling(lemma string) string { return classNasal.ReplaceAllString(lemma, "ṃ$1$2$3$4$5") }

func sameLemma(a, b treebank.Word) bool {
	return a.Lemma == b.Lemma || spelling(a.Lemma) == spelling(b.Lemma)
}

// tagRight reports whether a tag has every feature of the corpus's, and no case where that has none.
func tagRight(gold, got morph.Tag) bool {
	has := func(want, got string) bool { return want == "" || want == got }
	return gold.Case == got.Case && (gold.Case == "Cpd" || has(gold.Gender, got.Gender) && has(gold.Number, got.Number) &&
		has(gold.Person, got.Person) && has(gold.Tense, got.Tense) && has(gold.Mood, got.Mood) && has(gold.VerbForm, got.VerbForm))
}

type accuracy struct{ lemmaLines, fullLines, tagWords float64 }

// score measures as Hellwig (2015) does: lines whose lemmas are all right, lines whose tags are too,
// and right tags in the first kind of line. It also returns the mean confidence of those words.
func score(t *testing.T, a *Analyzer, lines []script.Text, gold []*treebank.Sentence) (got accuracy, confidence float64) {
	var lemmaLines, fullLines, words, tags float64
	if len(lines) != len(gold) {
		t.Fatalf("%d lines and %d sentences", len(lines), len(gold))
	}
	all, err := a.AnalyzeAll(t.Context(), lines)
	if err != nil {
		t.Fatal(err)
	}
	for i, tokens := range all {
		found := slices.DeleteFunc(CoNLLU(tokens, script.IAST).Words, func(w treebank.Word) bool { return w.UPOS == "PUNCT" })
		if !slices.EqualFunc(gold[i].Words, found, sameLemma) {
			continue
		}
		right := 0
		for k, w := range found {
			if tagRight(morph.ParseTag(gold[i].Words[k].Feats), morph.ParseTag(w.Feats)) {
				right++
			}
		}
		for _, token := range tokens {
			for _, w := range token.Words {
				confidence += w.Probability
			}
		}
		lemmaLines++
		if right == len(found) {
			fullLines++
		}
		words, tags = words+float64(len(found)), tags+float64(right)
	}
	n := float64(len(lines))
	return accuracy{100 * lemmaLines / n, 100 * fullLines / n, 100 * tags / words}, 100 * confidence / words
}

// CheckAccuracy holds an analyzer to the least lemma lines, full lines and tags of words on dev, on dev-unseen, and on
// that without its spaces. The rescorer's check uses it too, from outside the package.
func CheckAccuracy(t *testing.T, a *Analyzer, floors [3][3]float64) {
	for i, name := range []string{"dev", "dev-unseen", "dev-unseen"} {
		lines, unspaced, floor := readLines(t, name), i == 2, floors[i]
		for k := 0; k < len(lines) && unspaced; k++ {
			lines[k] = script.FromSLP1(strings.ReplaceAll(lines[k].SLP1(), " ", ""))
		}
		got, confidence := score(t, a, lines, readGold(t, name))
		t.Logf("%s, without spaces %v: %+.2f, mean confidence %.1f", name, unspaced, got, confidence)
		if got.lemmaLines < floor[0] || got.fullLines < floor[1] || got.tagWords < floor[2] {
			t.Errorf("%s, without spaces %v: %+v is under %v", name, unspaced, got, floor)
		}
	}
}

func TestRealDataAccuracy(t *testing.T) {
	CheckAccuracy(t, builtinModel(t).Analyzer(), [3][3]float64{{83.0, 68.6, 96.4}, {74.6, 58.5, 96.1}, {69.4, 51.5, 95.2}})
}

// rightPath returns the solution of a lattice that has the most of some lemmas in order, and how
// many it has. It is exact if that solution has those lemmas and no other segment.
func rightPath(l *Lattice, lemmas []string) (path []*Segment, found int, exact bool) {
	type place struct {
		state int32
		need  model.Need
		word  int
	}
	type outcome struct {
		found, extra int
		likelihood   float64 // chooses between segments that have the same lemma
		path         []*Segment
	}
	has := make([][]string, len(l.Segments))
	for i, s := range l.Segments {
		for _, a := range s.Analyses {
			has[i] = append(has[i], grid.Fold(a.Lemma.SLP1()))
		}
	}
	known := map[place]outcome{}
	var from func(place) outcome
	from = func(p place) outcome {
		best, ok := known[p]
		if ok || int(p.state) == len(l.piecesAt)-1 {
			return best
		}
		best.found = -1
		for m := range l.moves(p.state, p.need) {
			piece := l.pieces[m.piece]
			try := func(word, found int) {
				o := from(place{l.arcs[m.arc].To, piece.need, word})
				o.found, o.extra, o.likelihood = o.found+found, o.extra+1-found, o.likelihood+l.Segments[piece.segment].Probability
				if cmp.Or(o.found-best.found, best.extra-o.extra, cmp.Compare(o.likelihood, best.likelihood)) > 0 {
					best = outcome{o.found, o.extra, o.likelihood, append([]*Segment{&l.Segments[piece.segment]}, o.path...)}
				}
			}
			try(p.word, 0)
			if skip := slices.IndexFunc(lemmas[p.word:], func(lemma string) bool { return slices.Contains(has[piece.segment], lemma) }); skip >= 0 {
				try(p.word+skip+1, 1)
			}
		}
		known[p] = best
		return best
	}
	best := from(place{l.first, model.Anything, 0})
	return best.path, best.found, best.found == len(lemmas) && best.extra == 0
}

// selections counts the clicks of an annotator who knows the right solution. One who trusts the
// ranking stops when it comes first, and selects the first right segment that the best solution
// lacks. One who does not selects the longest critical right segment, until one solution is left.
func selections(t *testing.T, a *Analyzer, text script.Text, l *Lattice, right []*Segment, trusting bool) int {
	var choices Choices
	for {
		best, next := firstSolutions(l, 1)[0].Segments, (*Segment)(nil)
		for _, s := range right {
			same := func(o *Segment) bool { return o.ID == s.ID }
			critical := slices.ContainsFunc(l.Segments, func(o Segment) bool { return same(&o) && o.Critical })
			if trusting && next == nil && !slices.ContainsFunc(best, same) || !trusting && critical && (next == nil || s.Length > next.Length) {
				next = s
			}
		}
		if next == nil {
			return len(choices.Select)
		}
		choices.Select = append(choices.Select, next.ID)
		var err error
		if l, err = a.Lattice(t.Context(), text, choices); err != nil || len(l.Ignored) > 0 {
			t.Errorf("%s with %v: %v", text, choices, err)
			return 0
		}
	}
}

// TestRealDataLattice measures every fourth line of dev, and the selections on a fifth of those.
func TestRealDataLattice(t *testing.T) {
	const step = 4
	a, lines, gold := builtinModel(t).Analyzer(), readLines(t, "dev"), readGold(t, "dev")
	var words, offered, segments, sampled, trusting, thorough float64
	for i := range len(lines) / step {
		text := lines[step*i]
		l, err := a.Lattice(t.Context(), text, Choices{})
		if err != nil {
			t.Fatal(err)
		}
		var lemmas []string
		for _, w := range gold[step*i].Words {
			lemmas = append(lemmas, grid.Fold(iast(w.Lemma).SLP1()))
		}
		path, found, exact := rightPath(l, lemmas)
		words, offered, segments = words+float64(len(lemmas)), offered+float64(found), segments+float64(len(l.Segments))
		if exact && i%5 == 0 {
			sampled++
			trusting += float64(selections(t, a, text, l, path, true))
			thorough += float64(selections(t, a, text, l, path, false))
		}
	}
	recall := 100 * offered / words
	t.Logf("the right lemma is offered for %.2f%% of %v words, among %.1f segments a line",
		recall, words, segments/float64(len(lines)/step))
	t.Logf("in %v lines, %.2f selections until the right solution is first, and %.2f until it is alone",
		sampled, trusting/sampled, thorough/sampled)
	if recall < 99.3 {
		t.Errorf("the lattice offers %.2f%%", recall)
	}
}

func BenchmarkAnalyzeDev(b *testing.B) {
	a, lines := builtinModel(b).Analyzer(), readLines(b, "dev")
	var next atomic.Int64
	b.ResetTimer()
	b.RunParallel(func(pb *testing.PB) {
		for pb.Next() {
			if _, err := a.Analyze(b.Context(), lines[int(next.Add(1))%len(lines)]); err != nil {
				b.Error(err)
			}
		}
	})
	b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "lines/s")
}
