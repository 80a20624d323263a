//go:build realdata

package verb_test

import (
	"bufio"
	"cmp"
	"flag"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

var corpusFile = flag.String("corpus", "", "a CoNLL-U file of the DCS to check in the place of dev")

// An attestation is a verb form as the corpus has it.
type attestation struct{ form, feats string }

// attestedVerbs counts, by lemma, the verb forms that stand as words in their line's text. The
// corpus's other unsandhied forms were often made by a program.
func attestedVerbs(t *testing.T, r io.Reader) map[string]map[attestation]int {
	verbs := map[string]map[attestation]int{}
	mend := strings.NewReplacer("\uffb1", "ḷ", "\uffde", "ṝ")
	var text string
	lines := bufio.NewScanner(r)
	for lines.Scan() {
		if rest, ok := strings.CutPrefix(lines.Text(), "# text = "); ok {
			text = " " + rest + " "
		}
		f := strings.Split(lines.Text(), "\t")
		if len(f) < 10 || f[3] != "VERB" {
			continue
		}
		_, form, _ := strings.Cut(f[9], "Unsandhied=")
		if form, _, _ = strings.Cut(form, "|"); form == "" || !strings.Contains(text, " "+form+" ") {
			continue
		}
		lemma, form := mend.Replace(f[2]), mend.Replace(form)
		if verbs[lemma] == nil {
			verbs[lemma] = map[attestation]int{}
		}
		verbs[lemma][attestation{form, f[5]}]++
	}
	if err := lines.Err(); err != nil {
		t.Fatal(err)
	}
	return verbs
}

// spelling hides the differences that are only of orthography.
func spelling(form string) string {
	return strings.ReplaceAll(script.FromSLP1(sandhi.Pausal(form)).Canonical().SLP1(), "cC", "C")
}

// madeForms returns the features of each form of a lemma, declined participles included.
func madeForms(lemma string) map[string][]morph.Features {
	made := map[string][]morph.Features{}
	for _, v := range verb.Guess(ruletable.SLP1(lemma)) {
		p := v.Conjugate(verb.Options{Vedic: true})
		for _, f := range p.Forms {
			made[spelling(f.Text)] = append(made[spelling(f.Text)], f.Features)
		}
		for _, part := range p.Participles {
			for _, f := range declension.Participle(part.Stem, part.Features, part.Weak, part.Feminines) {
				made[spelling(f.Text)] = append(made[spelling(f.Text)], f.Features)
			}
		}
	}
	return made
}

func TestRealDataCorpusVerbs(t *testing.T) {
	r := realdata.Open(t, "dcs/dev.conllu.zst")
	if *corpusFile != "" {
		file, err := os.Open(*corpusFile)
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		r = file
	}
	var words, spelt, tagged int
	misses := map[[3]string]int{}
	for lemma, forms := range attestedVerbs(t, r) {
		made := madeForms(lemma)
		for a, count := range forms {
			readings := made[spelling(ruletable.SLP1(a.form))]
			words += count
			if readings == nil {
				misses[[3]string{lemma, a.form, a.feats}] = count
				continue
			}
			spelt += count
			if slices.ContainsFunc(readings, morph.ParseTag(a.feats).Matches) {
				tagged += count
			}
		}
	}
	if *showMisses && *corpusFile != "" {
		for _, miss := range slices.SortedFunc(maps.Keys(misses), func(a, b [3]string) int { return cmp.Compare(misses[b], misses[a]) }) {
			t.Log("miss", misses[miss], miss[0], miss[1], miss[2])
		}
	}
	made, matched := 100*float64(spelt)/float64(words), 100*float64(tagged)/float64(words)
	t.Logf("%d verb words: %.1f%% made from their lemma, %.1f%% with the corpus's features", words, made, matched)
	if made < 97.5 || matched < 96.2 {
		t.Error("want 97.5 and 96.2")
	}
}
