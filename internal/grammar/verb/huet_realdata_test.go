//go:build realdata

package verb_test

import (
	"flag"
	"hash/fnv"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
)

var (
	showMisses = flag.Bool("misses", false, "list what the engine misses, in the parts that may be studied")
	ownVoices  = flag.Bool("own-voices", false, "give a present only the voices of the root's row")
)

// heldOut picks the third of the roots whose errors nobody looks at.
func heldOut(root string) bool {
	h := fnv.New32a()
	_, _ = io.WriteString(h, root)
	return h.Sum32()%3 == 0
}

// A tally counts cells and forms. A cell is made when the engine has one of its variants, and a form
// is right when the table has it in that cell.
type tally struct{ cells, made, forms, right int }

func (t tally) recall() float64    { return 100 * float64(t.made) / float64(t.cells) }
func (t tally) precision() float64 { return 100 * float64(t.right) / float64(t.forms) }

var huetTenses = map[string]struct {
	tense morph.TenseMood
	group string
}{
	"present": {morph.Present, "present system"}, "imperfect": {morph.Imperfect, "present system"},
	"imperative": {morph.Imperative, "present system"}, "optative": {morph.Optative, "present system"},
	"future": {morph.Future, "futures"}, "periphrastic-future": {morph.PeriphrasticFuture, "futures"},
	"conditional": {morph.Conditional, "futures"}, "perfect": {morph.Perfect, "perfect"},
	"aorist": {morph.Aorist, "aorist"}, "benedictive": {morph.Benedictive, "benedictive"},
}

// engineCells returns the nine cells that the command "conjugate ROOT" gives for a row of the table,
// with --class for the present system, which brings both voices.
func engineCells(cache map[string][]verb.Form, fields []string) (cells [9][]string) {
	tense := huetTenses[fields[2]].tense
	class, _ := strconv.Atoi(fields[1])
	if tense == morph.Aorist {
		class = 0
	}
	key := fields[0] + strconv.Itoa(class)
	if cache[key] == nil {
		for _, v := range verb.Resolve(ruletable.SLP1(fields[0]), class) {
			cache[key] = append(cache[key], v.Conjugate(verb.Options{Suppletion: true, BothVoices: class != 0 && !*ownVoices}).Forms...)
		}
	}
	for _, form := range cache[key] {
		if f := form.Features; f.TenseMood() == tense && f.Voice().Name() == fields[3] {
			i := 3*(3-int(f.Person())) + int(f.Number()) - 1
			if text := sandhi.Pausal(form.Text); !slices.Contains(cells[i], text) {
				cells[i] = append(cells[i], text)
			}
		}
	}
	return cells
}

func TestRealDataHuetConjugations(t *testing.T) {
	data, err := io.ReadAll(realdata.Open(t, "grammar/conjugations.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	// Rows that differ only in the number of the aorist are variants of the same cells.
	var order [][]string
	wanted := map[string]*[9][]string{}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		if fields[2] == "aorist" {
			fields[1] = "-"
		}
		key := strings.Join(fields[:4], " ")
		if wanted[key] == nil {
			wanted[key], order = new([9][]string), append(order, fields)
		}
		for i, cell := range fields[4:] {
			if cell != "?" {
				wanted[key][i] = append(wanted[key][i], strings.Fields(ruletable.SLP1(strings.ReplaceAll(cell, "/", " ")))...)
			}
		}
	}

	type part struct {
		group   string
		heldOut bool
	}
	tallies := map[part]tally{}
	cache := map[string][]verb.Form{}
	for _, fields := range order {
		p, key := part{huetTenses[fields[2]].group, heldOut(fields[0])}, strings.Join(fields[:4], " ")
		n, got := tallies[p], engineCells(cache, fields)
		var missed []int
		for i, want := range wanted[key] {
			if want == nil {
				continue
			}
			right := len(slices.DeleteFunc(slices.Clone(got[i]), func(form string) bool { return !slices.Contains(want, form) }))
			n = tally{n.cells + 1, n.made + min(right, 1), n.forms + len(got[i]), n.right + right}
			if right == 0 {
				missed = append(missed, i)
			}
		}
		tallies[p] = n
		if *showMisses && !p.heldOut && missed != nil {
			t.Logf("miss %s: %d cells, want %v, got %v", key, len(missed), wanted[key][missed[0]], got[missed[0]])
		}
	}

	for _, floor := range []struct {
		group             string
		recall, precision float64
	}{{"present system", 95, 81}, {"futures", 93.5, 76}, {"perfect", 86.5, 57}, {"aorist", 79.5, 59}, {"benedictive", 86.5, 80}} {
		for _, out := range []bool{false, true} {
			n := tallies[part{floor.group, out}]
			t.Logf("%-14s held out %-5t %6d cells  recall %.1f  precision %.1f", floor.group, out, n.cells, n.recall(), n.precision())
			if n.recall() < floor.recall || n.precision() < floor.precision {
				t.Errorf("%s: want recall %.1f and precision %.1f", floor.group, floor.recall, floor.precision)
			}
		}
	}
}
