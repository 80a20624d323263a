//go:build realdata

package service

import (
	"bufio"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

// TestRealDataGuesser scores the nouns of a test set whose lemma the training corpus lacks, without
// a dictionary and with Monier-Williams.
func TestRealDataGuesser(t *testing.T) {
	full := realService(t)
	v := full.view()
	defer v.close()
	train, err := v.source("train")
	if err != nil {
		t.Fatal(err)
	}
	for name, floors := range map[string][2]float64{"dev": {98.3, 98.3}, "dev-unseen": {98.9, 98.9}} {
		var nouns [][2]string
		for lines := bufio.NewScanner(realdata.Open(t, "dcs/"+name+".conllu.zst")); lines.Scan(); {
			cells := strings.Split(lines.Text(), "\t")
			if len(cells) < 10 || cells[3] != "NOUN" || morph.ParseTag(cells[5]).Case == "" {
				continue
			}
			seen, err := lookup.Corpus{Index: train.index}.AttestedForms(script.Decode(cells[2], script.IAST))
			if err != nil {
				t.Fatal(err)
			}
			_, form, _ := strings.Cut(cells[9], "Unsandhied=")
			if form, _, _ = strings.Cut(form, "|"); len(seen) == 0 && form != "" && form != "_" {
				nouns = append(nouns, [2]string{form, cells[2]})
			}
		}
		for i, s := range []*Service{openEmpty(t), full} {
			var first, five float64
			for _, noun := range nouns {
				guesses, _ := s.Guess(t.Context(), noun[0], script.IAST) // a refused form is a miss
				lemma := script.Decode(noun[1], script.IAST)
				switch rank := slices.IndexFunc(guesses, func(g StemGuess) bool { return corpus.SameLemma(g.Stem, lemma) }); {
				case rank == 0:
					first++
					five++
				case rank > 0 && rank < 5:
					five++
				case name == "dev" && i == 0:
					t.Logf("missed %s of %s", noun[0], noun[1])
				}
			}
			n := float64(len(nouns)) / 100
			t.Logf("%s, %d dictionaries: %d nouns, first %.1f%%, first five %.1f%%", name, i, len(nouns), first/n, five/n)
			if !(five/n >= floors[i]) {
				t.Errorf("under %.1f%%", floors[i])
			}
		}
	}
}

func TestRealDataFormsLeadToTheRightEntry(t *testing.T) {
	s := realService(t)
	for form, want := range map[string][2]string{"pibati": {"mw:pA.1", "mw:pA.3"}, "abhiṣiñcati": {"mw:aBizic", "mw:sic"}} {
		analyses, err := s.Analyses(t.Context(), form, script.IAST)
		if err != nil || len(analyses) == 0 {
			t.Fatalf("%s: %v, %v", form, analyses, err)
		}
		has := func(id string) bool {
			return slices.ContainsFunc(analyses[0].Lexemes, func(l lexicon.ID) bool { return string(l) == id })
		}
		if !has(want[0]) || has(want[1]) || analyses[0].Count == 0 {
			t.Errorf("%s: %+v", form, analyses[0])
		}
	}
}
