package pipeline

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"sync"
	"testing"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/parser"
	"nirukta/internal/reading/segment"
)

var loadBuiltin = sync.OnceValues(segment.Builtin)

func newReader(t *testing.T) *Reader {
	t.Helper()
	m, err := loadBuiltin()
	if err != nil {
		t.Fatal(err)
	}
	return &Reader{Analyzer: m.Analyzer().WithRescorer(BuiltinRescorer(m))}
}

func linesOf(r io.Reader) *script.Lines {
	return script.NewLines(textio.NewScanner("the text", r), script.IAST, false, func(textio.Problem) {})
}

func readAll(t *testing.T, r *Reader, text string, options Options) (all []*Sentence, err error) {
	options.Lines = true
	err = r.Stream(t.Context(), linesOf(strings.NewReader(text)), options, func(s *Sentence, _ bool) error {
		all = append(all, s)
		return nil
	})
	return all, err
}

func TestBatchesDoNotChangeTheReading(t *testing.T) {
	samples := []string{"sūtaḥ", "pāradaṃ gandhakaṃ mardayet", "tat phalam", "rathe tiṣṭhati", "agnim īḍe", "tasya", "12"}
	var lines []string
	var texts []script.Text
	for i := range 2*batchSize + 30 {
		lines = append(lines, samples[i*i/11%len(samples)])
		texts = append(texts, script.Decode(lines[i], script.IAST))
	}
	r := newReader(t)
	want, err := r.Analyzer.AnalyzeAll(t.Context(), texts)
	if err != nil {
		t.Fatal(err)
	}
	got, err := readAll(t, r, strings.Join(lines, "\n"), Options{})
	if err != nil || len(got) != len(want) {
		t.Fatalf("got %d sentences of %d: %v", len(got), len(want), err)
	}
	for i, s := range got {
		encoder.WeighObjects(want[i])
		if s.Line != i+1 || !reflect.DeepEqual(s.tokens, want[i]) {
			t.Fatalf("sentence %d, of line %d, is %+v, want %+v", i+1, s.Line, s.tokens, want[i])
		}
	}
}

func TestAPanicInAWorkerIsAnError(t *testing.T) {
	broken := &Reader{} // without an analyzer
	got, err := readAll(t, broken, strings.Repeat("aśvaḥ\n", 3*batchSize), Options{})
	_, isPanic := errors.AsType[*PanicError](err)
	if !isPanic || !strings.Contains(err.Error(), "line 1: internal error in analysis: ") || len(got) != 0 {
		t.Errorf("got %d sentences and %v", len(got), err)
	}
	lines := linesOf(strings.NewReader("nṛpaḥ"))
	err = newReader(t).Stream(t.Context(), lines, Options{}, func(*Sentence, bool) error { panic("full") })
	if _, isPanic := errors.AsType[*PanicError](err); !isPanic {
		t.Errorf("a panic in emit gives %v", err)
	}
}

func TestArcsOfJoinedWords(t *testing.T) {
	// The words of CoNLL-U are tasya, a comma, vācāla, tayā and hasati.
	s := &Sentence{
		Tokens: []Token{{Words: []Word{{Number: 1}}}, {}, {Words: []Word{{Number: 2}}}, {Words: []Word{{Number: 3}}}},
		tree: &parser.Tree{Arcs: []parser.Arc{
			{Head: 3, Relation: "nmod"}, {Head: 1, Relation: "punct"}, {Head: 4, Relation: "compound"},
			{Head: 5, Relation: "obl"}, {Relation: "root"},
		}},
	}
	s.addArcs([]int{1, 0, 2, 2, 3})
	got := fmt.Sprint(*s.Tokens[0].Words[0].Arc, *s.Tokens[2].Words[0].Arc, *s.Tokens[3].Words[0].Arc)
	if want := "{2 nmod 0} {3 obl 0} {0 root 0}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestALineThatIsTooLongEndsTheStreamThere(t *testing.T) {
	got, err := readAll(t, newReader(t), "nṛpaḥ\n"+strings.Repeat("a", segment.MaxLength+1)+"\ngajaḥ", Options{})
	if _, tooLong := errors.AsType[*limit.Error](err); !tooLong || !strings.HasPrefix(err.Error(), "line 2: ") || len(got) != 1 {
		t.Errorf("got %d sentences and %v", len(got), err)
	}
}

// TestAnAnswerComesBeforeTheNextLine would hang if a sentence waited for those after it.
func TestAnAnswerComesBeforeTheNextLine(t *testing.T) {
	from, to := io.Pipe()
	answers := make(chan string)
	go func() {
		for _, line := range []string{"nṛpo gacchati", "gajo dhāvati"} {
			_, _ = io.WriteString(to, line+"\n") // a failure leaves an answer missing
			if got := <-answers; got != line {
				t.Errorf("the answer to %s is for %s", line, got)
			}
		}
		_ = to.Close()
	}()
	options := Options{Lines: true, Input: &WatchedReader{Reader: from}}
	err := newReader(t).Stream(t.Context(), linesOf(options.Input), options, func(s *Sentence, more bool) error {
		if more {
			t.Errorf("more is promised after %s", s.Text)
		}
		answers <- s.Text.String()
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

func TestSuffixesAreNoWords(t *testing.T) {
	for text, want := range map[string]string{
		"sukhasya kṣaṇabhaṅguratvāt": "sukha; kṣaṇa; bhaṅguratva abl. sg. n. bhaṅgura+tva",
		"tasya vācālatayā":           "tad; vācālatā ins. sg. f. vācāla+tā",
	} {
		all, err := readAll(t, newReader(t), text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, token := range all[0].Tokens {
			for _, w := range token.Words {
				got = append(got, w.Lemma.String())
				if len(w.Members) == 2 && strings.HasPrefix(w.Members[1].Lemma.String(), "t") {
					got[len(got)-1] += fmt.Sprintf(" %s %s+%s", w.Description, w.Members[0].Lemma, w.Members[1].Lemma)
				}
			}
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s gives %q, want %s", text, got, want)
		}
	}
	for stem, want := range map[string]string{"tejaH": "tejastva", "jyotiH": "jyotizwva", "mahat": "mahattva"} {
		if got := beforeSuffix(stem, "tva"); got != want {
			t.Errorf("%s and tva give %s, want %s", stem, got, want)
		}
	}
}
