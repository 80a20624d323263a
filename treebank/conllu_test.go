package treebank

import (
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
)

// tabbed writes CoNLL-U with one space for each tab, and fills short lines with "_".
func tabbed(text string) string {
	var out strings.Builder
	for line := range strings.Lines(strings.TrimPrefix(text, "\n")) {
		if fields := strings.Fields(line); len(fields) > 0 && line[0] != '#' {
			line = strings.Join(fields, "\t") + strings.Repeat("\t_", max(10-len(fields), 0)) + "\n"
		}
		out.WriteString(line)
	}
	return out.String()
}

var standard = tabbed(`
# newdoc id = d
#tight=comment
# sent_id = s1
0.1 saḥ
1 aśvaḥ aśva NOUN _ Case=Nom|Number=Sing 3 nsubj 3:nsubj Gloss=horse
2 vane _ _ _ _ 3 obl
3 carati _ _ _ _ 0 root
3.1 eva
4-5 gauśca _ _ _ _ _ _ _ SpaceAfter=No
4 gauḥ _ _ _ _ 3 conj
4.1 carati _ _ _ _ _ _ 3:conj
5 ca _ _ _ _ 4 cc

1 _ _ SYM

`)

func TestCoNLLUComesOutByteForByte(t *testing.T) {
	wide := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(standard)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	for name, text := range map[string]string{
		"clean": standard, "UTF-16": string(wide), "no last line": strings.TrimSpace(standard),
		"BOM and CRLF": "\uFEFF" + strings.ReplaceAll(standard, "\n", "\r\n"), "NFD": strings.ReplaceAll(standard, "ḥ", "h\u0323"),
	} {
		sentences, problems := readAll(t, NewCoNLLUReader, text)
		var out []byte
		for _, s := range sentences {
			out = s.AppendCoNLLU(out)
		}
		if diff := cmp.Diff(standard, string(out)); diff != "" || problems != nil {
			t.Errorf("%s: problems %v, difference %s", name, problems, diff)
		}
	}
}

func TestSentenceAccessors(t *testing.T) {
	sentences, _ := readAll(t, NewCoNLLUReader, standard)
	s := sentences[0].Clone()
	s.SetMeta("tight", "two\nlines")
	w := &s.Words[0]
	w.SetAttribute("Gloss", "")
	w.SetAttribute("A", "b")
	got := []string{s.ID(), s.Text(), s.Meta("tight"), sentences[0].Meta("tight"), s.Meta("sent"), w.Feature("Number"), w.Feature("Num"), w.Misc}
	if diff := cmp.Diff([]string{"s1", "aśvaḥ vane carati gauśca", "two lines", "comment", "", "Sing", "", "A=b"}, got); diff != "" {
		t.Error(diff)
	}
}

func TestCoNLLUFaults(t *testing.T) {
	for _, c := range []struct {
		text, problem string
		kept          bool
	}{
		{"1-1 a\n1 a", "1: the range 1-1 covers one word", true},
		{"1 a\n2-3 b\n2 b", "2: the range 2-3 (b) is reversed, overlaps", true},
		{"1 a _ _ _ _ 0\n2 b _ _ _ _ 3\n3 c _ _ _ _ 2", "2: word 2 (b) is in a cycle of heads: 2 → 3 → 2", true},
		{"1-99999999999 ab\n1 a\n2 b", "1: the range 1-2147483647 (ab) is reversed, overlaps", true},
		{"1-2 dhāvati\n1 gaja\n2 indraḥ", "1: the range 1-2 (dhāvati) does not fit its words", true},
		{"1 a _ _ _ _ 1", "1: word 1 (a) is in a cycle of heads: 1 → 1", true},
		{"1 a _ _ _ _ 0\n2 b _ _ _ _ 9", "2: word 2 (b) has the head 9, but the last word is 2", true},
		{"1 a _ _ _ _ 0\n2 b _ _ _ _ 0", "2: word 2 (b) is a second root", true},
		{"1 a _ _ _ _ 0\n2 b", "2: word 2 (b) has no head", true},
		{"1 a\n3 b", `2: the ID is "3" where 2 should come; the sentence is skipped`, false},
		{"1 a _ _ _ _ x", `1: HEAD is "x"`, false},
		{"1 a _ _ _ _ _ _ _ _ extra", "1: expected 10 columns divided by tabs, found 11", false},
		{"1 a\n3.1 b", "2: the empty node 3.1 stands after word 1", false},
		{"# sent_id = x", "1: no word follows", false},
		{strings.Repeat("# c\n", MaxWords+1) + "1 a", "1: over the limit on the length of a sentence", false},
	} {
		sentences, problems := readAll(t, NewCoNLLUReader, tabbed(c.text+"\n\n1 last\n"))
		if len(problems) != 1 || !strings.Contains(problems[0], c.problem) {
			t.Errorf("%.40q: problems %q, want %q", c.text, problems, c.problem)
		}
		if (len(sentences) == 2) != c.kept || formsOf(sentences[len(sentences)-1]) != "last" {
			t.Errorf("%.40q: read %v", c.text, sentences)
		}
	}
}

func TestCorpusDialect(t *testing.T) {
	text := "## text: Work\n\n## chapter: W, 1\n# sent_id = 1\n1\tbroken\n\n" +
		"# sent_id = 2\n1\tca\tca\tCONJ\t_\t\t_\t_\t_\tLemmaId=1\n# sent_id = 3\n" + tabbed("1 iti\n")
	sentences, problems := readAll(t, NewCoNLLUReader, text)
	want := "## text: Work\n## chapter: W, 1\n# sent_id = 2\n" + tabbed("1 ca ca CONJ _ _ _ _ _ LemmaId=1\n\n")
	if len(sentences) != 2 || len(problems) != 2 || sentences[0].String() != want || sentences[0].HasHeads() {
		t.Errorf("read %v with problems %q", sentences, problems)
	}
}

func TestDetect(t *testing.T) {
	for text, want := range map[string]Format{
		standard: CoNLLU, "## text: Work\n": CoNLLU, "% note\nExample{1}\n": Gillon, "\uFEFF[S [VP gaccha]]": Gillon,
		"# text = a\nSENT: gacCa\n": Hyderabad, "rāmaḥ gacchati": "", "[1] a footnote": "", "<L>1<pc>1\n[Page0001-a+ 45]": "",
	} {
		if got := Detect([]byte(text)); got != want {
			t.Errorf("Detect(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzCoNLLU(f *testing.F) {
	f.Add(standard)
	f.Fuzz(func(t *testing.T, text string) {
		sentences, _ := readAll(t, NewCoNLLUReader, text)
		for _, s := range sentences {
			again, _ := readAll(t, NewCoNLLUReader, s.String())
			if len(again) != 1 || again[0].String() != s.String() {
				t.Fatalf("%q was read again as %q", s, again)
			}
			if r, err := s.Constituents(); err == nil {
				if back := dependencies(t, parse(t, r.String()), ConvertOptions{}); headsOf(back) != headsOf(s) {
					t.Fatalf("%s came back as %s", s, back)
				}
			}
		}
	})
}
