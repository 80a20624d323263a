package service

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/textio"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

func analyzedWords(t *testing.T, s *Service, text string) (words []AnalyzedWord) {
	t.Helper()
	sentences, err := s.Analyze(t.Context(), text, script.Auto, AnalyzeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, sentence := range sentences {
		for _, token := range sentence.Tokens {
			words = append(words, token.Words...)
		}
	}
	return words
}

func TestAnalyzeGlosses(t *testing.T) {
	for _, s := range []*Service{openTest(t), Storeless()} {
		words := analyzedWords(t, s, "अश्वो गच्छति।")
		if len(words) != 2 || words[1].Lemma.String() != "gam" || words[1].Features != "Mood=Ind|Number=Sing|Person=3|Tense=Pres|Voice=Act" {
			t.Fatalf("got %+v", words)
		}
		if glossed := strings.Contains(words[1].Gloss, "go"); glossed != (s.store != nil) {
			t.Errorf("with a store %v, the gloss is %q", s.store != nil, words[1].Gloss)
		}
	}
	if _, err := Storeless().Analyze(t.Context(), strings.Repeat("a", MaxAnalyzeBytes+1), script.IAST, AnalyzeOptions{}); !errors.As(err, new(*limit.Error)) {
		t.Errorf("too long a text gives %v", err)
	}
}

func TestAnalyzeStreamKeepsOrderAndStops(t *testing.T) {
	var text strings.Builder
	for i := range 300 {
		fmt.Fprintf(&text, "%s%d\n\n", strings.Repeat("gajo dhāvati ", i%7), i)
	}
	enough, seen := errors.New("enough"), 0
	lines := script.NewLines(textio.NewScanner("text", strings.NewReader(text.String())), script.IAST, false, nil)
	err := Storeless().AnalyzeStream(t.Context(), lines, AnalyzeOptions{Lines: true}, func(s *AnalyzedSentence, _ bool) error {
		if last := s.Tokens[len(s.Tokens)-1].Text.String(); last != fmt.Sprint(seen) || s.Line != 2*seen+1 {
			t.Errorf("sentence %d is %s, at line %d", seen, s.Text, s.Line)
		}
		if seen++; seen == 200 {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) || seen != 200 {
		t.Errorf("got %v after %d sentences", err, seen)
	}
}

func TestAcceptedStems(t *testing.T) {
	s := openEmpty(t)
	lemmaOfFirst := func(text string) string {
		w := analyzedWords(t, s, text)[0]
		return fmt.Sprint(w.Lemma, " ", w.Origin)
	}
	before := lemmaOfFirst("dūravāṇyā vadati")
	for _, accepted := range [][2]string{{"dūra-vāṇī", "f"}, {"dūravāṇī", "f"}, {"gūgalay", "verb"}, {"ṭhakaṭhak", "ind"}} {
		if _, err := s.AcceptStem(t.Context(), accepted[0], script.IAST, StemKind(accepted[1])); err != nil {
			t.Fatal(err)
		}
	}
	for text, want := range map[string]string{"dūravāṇyā vadati": "dūravāṇī user", "dūravāṇīṣu": "dūravāṇī user", "gūgalayiṣyāmi": "gūgalay user", "ṭhakaṭhag iti": "ṭhakaṭhak user"} {
		if got := lemmaOfFirst(text); got != want {
			t.Errorf("%s begins with %s, want %s", text, got, want)
		}
	}
	if stems, err := s.Stems(t.Context()); err != nil || fmt.Sprint(stems) != "[{gūgalay verb} {ṭhakaṭhak ind} {dūravāṇī f}]" {
		t.Errorf("got %v, %v", stems, err)
	}
	if _, err := s.ForgetStem(t.Context(), "dūravāṇī", script.IAST); err != nil || lemmaOfFirst("dūravāṇyā vadati") != before {
		t.Errorf("after forgetting: %v, %s; want %s", err, lemmaOfFirst("dūravāṇyā vadati"), before)
	}
	if _, err := s.ForgetStem(t.Context(), "dūravāṇī", script.IAST); !errors.Is(err, ErrNotFound) {
		t.Errorf("forgetting twice gives %v", err)
	}
	for _, bad := range [][2]string{{"", "m"}, {"deva datta", "m"}, {"deva", "x"}, {"krt", "m"}, {"fax", "m"}} {
		if _, err := s.AcceptStem(t.Context(), bad[0], script.IAST, StemKind(bad[1])); err == nil {
			t.Errorf("%q was accepted", bad)
		}
	}
}

func TestSegment(t *testing.T) {
	s := openTest(t)
	found, err := s.Segment(t.Context(), "mArjArodugDaMpibati", script.SLP1, Choices{})
	if err != nil {
		t.Fatal(err)
	}
	solutions, err := found.Solutions(2)
	if err != nil || len(solutions) != 2 || len(solutions[0].Segments) != 3 || len(found.Phonemes) != 19 {
		t.Fatalf("got %v, %v", solutions, err)
	}
	milk := solutions[0].Segments[1]
	if milk.Form.String() != "dugdham" || milk.Offset != 7 || milk.Category != segment.Noun || !slices.Contains(found.Segments, milk) {
		t.Errorf("the second segment is %+v", milk)
	}
	narrowed, err := s.Segment(t.Context(), "mArjArodugDaMpibati", script.SLP1, Choices{Discard: []string{solutions[0].Segments[2].ID}})
	if err != nil || narrowed.Count.Sign() <= 0 || narrowed.Count.Cmp(found.Count) >= 0 {
		t.Errorf("discarding leaves %v of %v: %v", narrowed.Count, found.Count, err)
	}
	for _, first := range []int{-1, MaxSolutions + 1} {
		if _, err := found.Solutions(first); err == nil {
			t.Errorf("%d solutions were listed", first)
		}
	}
	anointing := analyzedWords(t, s, "abhiṣiñcati")[0]
	if got := fmt.Sprint(anointing.Lemma, anointing.Parts()); got != "abhiṣic [abhi sic]" {
		t.Errorf("got %s", got)
	}
}

func TestImportTextNumbersVerses(t *testing.T) {
	s := openEmpty(t)
	for name, text := range map[string]string{
		"closed.txt":  "gajo dhāvati |\naśvas tiṣṭhati ||2-07||\nnṛpo hasati || 2.8 ||\n",
		"opened.txt":  "1. gajo dhāvati | aśvas tiṣṭhati |\n\n2. nṛpo hasati |\n",
		"restart.txt": "gajo dhāvati ||1||\naśvas tiṣṭhati ||2||\nnṛpo hasati ||1||\n",
	} {
		if summary := importText(t, s, name, text); !summary.Sources[0].MachineAnalysed {
			t.Errorf("%s is not marked as machine-analysed", name)
		}
	}
	for ref, want := range map[string]string{
		"closed 2.7": "gaja dhāv aśva sthā", "closed 2.8": "nṛpa has", "opened 1.1": "gaja dhāv aśva sthā", "opened 1.2": "nṛpa has",
		"restart 1.2": "aśva sthā", "restart 2.1": "nṛpa has",
	} {
		passage, err := s.Passage(t.Context(), ref)
		if err != nil {
			t.Errorf("%s: %v", ref, err)
			continue
		}
		var lemmas []string
		for _, line := range passage.Lines {
			for _, w := range line.Words {
				if w.UPOS != "PUNCT" {
					lemmas = append(lemmas, w.Lemma.String())
				}
			}
		}
		if got := strings.Join(lemmas, " "); got != want {
			t.Errorf("%s has %s, want %s", ref, got, want)
		}
	}
}
