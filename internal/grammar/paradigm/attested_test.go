package paradigm

import (
	"fmt"
	"strings"
	"testing"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
)

func TestSlipsOfTheCorpusAreNotShownAsAttested(t *testing.T) {
	evidence := Evidence{Spoken: func(form string) string { return form }, OfHomonym: func(string, morph.Tag) bool { return false }}
	for _, at := range []struct {
		form, kase, number string
		count              int
	}{
		{"rAjan", "Voc", "Sing", 9}, {"rAjYaH", "Voc", "Sing", 3}, {"rAw", "Voc", "Sing", 3}, // of another cell and stem
		{"rAjasu", "Loc", "Plur", 9}, {"rAjsu", "Loc", "Plur", 1}, // once beside many
		{"rAjYi", "Loc", "Sing", 9}, {"rAjan", "Loc", "Sing", 1}, // Vedic
		{"rAjanEH", "Ins", "Plur", 1}, // nothing speaks against it
	} {
		tag := morph.Tag{Case: at.kase, Number: at.number, Gender: "Masc"}
		evidence.Attestations = append(evidence.Attestations, Attestation{script.FromSLP1(at.form), tag, at.count, at.count})
	}
	declined, err := declension.Decline(declension.Stem{Text: "rAjan", Gender: morph.Masc})
	if err != nil {
		t.Fatal(err)
	}
	sheet := Nominal("rAjan", "", declined)
	sheet.Count(evidence)
	var shown []string
	for _, row := range sheet.LayOut().Tables[0].Rows {
		for _, cell := range row.Cells {
			for _, f := range cell.Forms {
				if f.AttestedOnly {
					shown = append(shown, fmt.Sprint(f.Text, " ", cell.Description))
				}
			}
		}
	}
	if got, want := strings.Join(shown, "; "), "rājanaiḥ ins. pl. m.; rājan loc. sg. m."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
