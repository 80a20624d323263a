//go:build realdata

package declension

import (
	"bufio"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

func spoken(form string) string { return sandhi.Pausal(script.FromSLP1(form).Canonical().SLP1()) }

func makes(stem Stem, form string, fits func(morph.Features) bool) bool {
	forms, _ := Decline(stem)
	return slices.ContainsFunc(forms, func(f Form) bool { return spoken(f.Text) == spoken(form) && fits(f.Features) })
}

// TestRealDataAttestedNouns counts each NOUN whose Unsandhied form stands as a word in its line.
func TestRealDataAttestedNouns(t *testing.T) {
	for name, floor := range map[string]float64{"dev": 98.4, "dev-unseen": 99.5} {
		var words []string
		var made, all int
		for lines := bufio.NewScanner(realdata.Open(t, "dcs/"+name+".conllu.zst")); lines.Scan(); {
			if text, ok := strings.CutPrefix(lines.Text(), "# text = "); ok {
				words = strings.Fields(text)
			}
			cells := strings.Split(lines.Text(), "\t")
			if len(cells) < 10 || cells[3] != "NOUN" {
				continue
			}
			_, form, _ := strings.Cut(cells[9], "Unsandhied=")
			form, _, _ = strings.Cut(form, "|")
			tag := morph.ParseTag(cells[5])
			gender, err := morph.ParseGender(tag.Gender)
			if err != nil || !slices.Contains(words, form) {
				continue
			}
			if all++; makes(Stem{Text: ruletable.SLP1(cells[2]), Gender: gender}, ruletable.SLP1(form), tag.Matches) {
				made++
			} else if name == "dev" {
				t.Logf("missed %s of %s, %s", form, cells[2], tag.Abbrev())
			}
		}
		share := 100 * float64(made) / float64(all)
		if t.Logf("%s: %d of %d, %.2f%%", name, made, all, share); !(share >= floor) {
			t.Errorf("%s: %.2f%% is under %.1f%%", name, share, floor)
		}
	}
}

// TestRealDataReferenceTables compares both ways with the tables of pronouns and irregular words.
func TestRealDataReferenceTables(t *testing.T) {
	type cell struct {
		stem   string
		gender morph.Gender
		k      morph.Case
		number morph.Number
	}
	for name, floors := range map[string][2]float64{
		"pronouns": {99.3, 99.3}, "sarvanamas": {90.3, 87}, "nouns-irregular": {92.2, 91.8}, "adjectives-irregular": {95.6, 95},
	} {
		records, err := csv.NewReader(realdata.Open(t, "grammar/"+name+"-inflected.csv")).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		reference := map[cell][]string{}
		for _, r := range records[1:] {
			gender, _ := morph.ParseGender(r[3])
			c := cell{r[0], gender, morph.Case(r[4][0] - '0'), morph.Number(strings.Index("sdp", r[5]) + 1)}
			reference[c] = append(reference[c], spoken(r[2]))
		}
		var theirs, ours, shared float64
		for c, want := range reference {
			forms, _ := Decline(Stem{Text: c.stem, Gender: c.gender})
			var got []string
			for _, f := range forms {
				if f.Features.Case() == c.k && f.Features.Number() == c.number {
					got = append(got, spoken(f.Text))
				}
			}
			slices.Sort(got)
			slices.Sort(want)
			got, want = slices.Compact(got), slices.Compact(want)
			if !slices.Equal(got, want) {
				t.Logf("%s %v %v %v: %v, and the table has %v", c.stem, c.gender, c.k, c.number, got, want)
			}
			theirs, ours = theirs+float64(len(want)), ours+float64(len(got))
			shared += float64(len(slices.DeleteFunc(got, func(s string) bool { return !slices.Contains(want, s) })))
		}
		recall, precision := 100*shared/theirs, 100*shared/ours
		t.Logf("%s: %.0f forms, recall %.1f%%, precision %.1f%%", name, theirs, recall, precision)
		if !(recall >= floors[0] && precision >= floors[1]) {
			t.Errorf("%s is under %v", name, floors)
		}
	}
}
