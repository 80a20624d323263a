//go:build realdata

package sandhi

import (
	"encoding/csv"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
)

// TestRealDataReferenceRules counts the external rules of the reference table whose result is the
// usual one here, or a variant.
func TestRealDataReferenceRules(t *testing.T) {
	records, err := csv.NewReader(realdata.Open(t, "grammar/sandhi-rules.csv")).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var agreed, all int
	for _, r := range records[1:] {
		if r[3] == "internal" {
			continue
		}
		front := "t"
		if Syllables(r[0]) == 0 {
			front = "tu"
		}
		left, want := Final(front+r[0]), front+strings.ReplaceAll(r[2], " ", "")
		usual, variants := wordJunctures(left, r[1], Never)
		all++
		found := false
		for _, j := range append(variants, usual) {
			found = found || j.apply(left, r[1]) == want
		}
		if found {
			agreed++
		} else {
			t.Logf("%s + %s: %s, and the table has %s", left, r[1], usual.apply(left, r[1]), want)
		}
	}
	if t.Logf("%d of %d", agreed, all); agreed < 570 {
		t.Error("too few rules agree")
	}
}
