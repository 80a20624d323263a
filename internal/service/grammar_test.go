package service

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

const grammarDictionary = `dictionary: Grammar
script: iast

ṭumbara
  m.
    - an invented noun

√pā 1
  verb 1P
    - drink

√pā 2
  verb 2P
    - protect
`

// grammarCorpus has one sentence for each word, given as text, lemma, features and MISC.
func grammarCorpus(words ...string) string {
	var out strings.Builder
	for _, word := range words {
		f := strings.Fields(word)
		fmt.Fprintf(&out, "# text = %s\n1\t%s\t%s\tX\t_\t%s\t_\t_\t_\t%s\n\n", f[0], f[0], f[1], f[2], f[3])
	}
	return out.String()
}

func openGrammar(t *testing.T) *Service {
	t.Helper()
	const third = "Mood=Ind|Number=Sing|Person=3|Tense="
	s := openEmpty(t)
	importText(t, s, "d.txt", grammarDictionary)
	importText(t, s, "c.conllu", grammarCorpus(
		"ṭumbarair ṭumbara Case=Ins|Gender=Masc|Number=Plur Unsandhied=ṭumbaraiḥ",
		"ṭumbarebhiḥ ṭumbara Case=Ins|Gender=Masc|Number=Plur _",
		"ṭumbara ṭumbara Case=Voc|Gender=Masc|Number=Sing Unsandhied=ṭumbaraiḥ|UnsandhiedReconstructed=True",
		"ṭumbareṣu ṭumbara Case=Dat|Gender=Masc|Number=Sing _",
		"ḍiṇḍirīm ḍiṇḍira Case=Acc|Gender=Fem|Number=Sing _",
		"pibati pā "+third+"Pres _", "pāti pā "+third+"Pres _", "papau pā "+third+"Past _", "papīra pā "+third+"Past _",
	))
	return s
}

func readingsOf(t *testing.T, s *Service, form string) []string {
	t.Helper()
	analyses, err := s.Analyses(t.Context(), form, script.Auto)
	if err != nil {
		t.Fatal(err)
	}
	var readings []string
	for _, a := range analyses {
		reading := fmt.Sprint(a.Lemma, " ", a.Description, " ", a.Lexemes, " ", a.Count)
		if a.AttestedOnly {
			reading += " attested only"
		}
		readings = append(readings, reading)
	}
	return readings
}

func TestAnalysesMergeDictionariesAndCorpora(t *testing.T) {
	s := openGrammar(t)
	for form, want := range map[string]string{
		"ṭumbarayoḥ":  "ṭumbara gen. du. m. [d:wumbara] 0; ṭumbara loc. du. m. [d:wumbara] 0",
		"टुम्बरैः":    "ṭumbara ins. pl. m. [d:wumbara] 1",
		"ṭumbarebhis": "ṭumbara ins. pl. m. [d:wumbara] 1 attested only",
		"ḍiṇḍirīm":    "ḍiṇḍira acc. sg. f. [] 1",
		"ṭumbarebhyā": "",
	} {
		if got := strings.Join(readingsOf(t, s, form), "; "); got != want {
			t.Errorf("%s: %s, want %s", form, got, want)
		}
	}
	if got := readingsOf(t, s, "pibati"); got[0] != "pā 3 sg. pres. act. [d:pA.1] 1" {
		t.Errorf("pibati: %v", got)
	}
}

func TestFormsFollowEdits(t *testing.T) {
	s := openGrammar(t)
	if _, err := s.SaveLexeme(t.Context(), "d:wumbara", "ṭumbara\n  n.\n    - now neuter\n", LexemeChange{Author: "a"}); err != nil {
		t.Fatal(err)
	}
	if got := readingsOf(t, s, "ṭumbarāṇi"); len(got) != 3 {
		t.Errorf("the new forms: %v", got)
	}
	if got := readingsOf(t, s, "ṭumbarān"); len(got) != 0 {
		t.Errorf("the old forms: %v", got)
	}
}

func cellsOf(t *testing.T, s *Service, id lexicon.ID) map[string]string {
	t.Helper()
	paradigms, err := s.Paradigms(t.Context(), id)
	if err != nil {
		t.Fatal(err)
	}
	cells := map[string]string{}
	for _, p := range paradigms {
		all := slices.Clone(p.Unplaced)
		for _, table := range p.Tables {
			for _, row := range table.Rows {
				all = append(all, row.Cells...)
			}
		}
		for _, cell := range all {
			var forms []string
			for _, f := range cell.Forms {
				forms = append(forms, fmt.Sprintf("{%s %d %t}", f.Text, f.Count, f.AttestedOnly))
			}
			cells[cell.Description] = fmt.Sprint(cell.Count, forms)
		}
	}
	return cells
}

func TestParadigmsCountWhatTheCorpusHas(t *testing.T) {
	s := openGrammar(t)
	for id, want := range map[lexicon.ID]map[string]string{
		"d:wumbara": {
			"ins. pl. m.": "2 [{ṭumbaraiḥ 1 false} {ṭumbarebhiḥ 1 true}]",
			"voc. sg. m.": "1 [{ṭumbara 0 false}]",   // the wrong reconstruction is not shown
			"dat. sg. m.": "1 [{ṭumbarāya 0 false}]", // nor is a form of another cell
			"nom. sg. m.": "0 [{ṭumbaraḥ 0 false}]",
		},
		"d:pA.1": {
			"3 sg. pres. act.":       "1 [{pibati 1 false}]", // pāti is the homonym's
			"3 sg. perf. act.":       "1 [{papau 1 false}]",
			"3 sg. past":             "1 [{papīra 1 true}]",
			"3 sg. caus. pres. act.": "0 [{pāyayati 0 false}]",
			"past pass. part.":       "0 [{pīta 0 false}]",
		},
	} {
		cells := cellsOf(t, s, id)
		for description := range want {
			if cells[description] != want[description] {
				t.Errorf("%s %s: %s, want %s", id, description, cells[description], want[description])
			}
		}
	}
	if _, err := s.Paradigms(t.Context(), "d:nothing"); !errors.Is(err, ErrNotFound) {
		t.Errorf("got %v", err)
	}
}

func TestAnEmptyStoreAnalysesCommonForms(t *testing.T) {
	s := openEmpty(t)
	for form, want := range map[string]string{
		"devayoḥ": "deva loc. du. m.", "pibati": "pā 3 sg. pres. act.", "abhiṣiñcati": "abhiṣic 3 sg. pres. act.",
		"cakāra": "kṛ 3 sg. perf. act.", "akārṣīt": "kṛ 3 sg. aor. act.", "kartāsmi": "kṛ 1 sg. periphr. fut. act.",
		"ekasmin": "eka loc. sg. m.", "dhiyaḥ": "dhī nom. pl. f.",
	} {
		if got := readingsOf(t, s, form); !slices.Contains(got, want+" [] 0") {
			t.Errorf("%s: %v lacks %s", form, got, want)
		}
	}
}

func TestGuessPutsKnownStemsFirst(t *testing.T) {
	s := openEmpty(t)
	first := func() string {
		guesses, err := s.Guess(t.Context(), "ṭumbarāḥ", script.Auto)
		if err != nil {
			t.Fatal(err)
		}
		return fmt.Sprint(guesses[0].Stem, guesses[0].Lexemes)
	}
	if got := first(); got != "ṭumbara []" {
		t.Errorf("without a dictionary: %s", got)
	}
	importText(t, s, "d.txt", "dictionary: D\nscript: iast\n\nṭumbaras\n  m.\n    - an invented noun\n")
	if got := first(); got != "ṭumbaras [d:wumbaras]" {
		t.Errorf("with one: %s", got)
	}
}
