//go:build realdata

package verb_test

import (
	"crypto/sha256"
	"flag"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"nirukta/internal/base/realdata"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
)

var studiedOnly = flag.Bool("studied", false, "leave out the roots and stems that are set aside")

// setAside picks a third of the roots and stems.
func setAside(base string) bool { return sha256.Sum256([]byte(base))[0]%3 == 0 }

var classNasal = regexp.MustCompile("N[kKgG]|Y[cCjJ]|R[wWqQ]|n[tTdD]|m[pPbB]")

// citedSpelling hides the voicing of a final stop, and the spelling of a nasal before a stop.
func citedSpelling(form string) string {
	last := len(form) - 1
	form = form[:last] + strings.NewReplacer("g", "k", "q", "w", "d", "t", "b", "p").Replace(form[last:])
	return classNasal.ReplaceAllStringFunc(form, func(pair string) string { return "M" + pair[1:] })
}

// paninianForms returns what the commands conjugate and decline make for a row of the table.
func paninianForms(fields []string) []verb.Form {
	var forms []verb.Form
	if fields[0] == "noun" {
		gender, _ := morph.ParseGender(fields[2])
		declined, _ := declension.Decline(declension.Stem{Text: fields[1], Gender: gender}) // then the cell is missed
		for _, f := range declined {
			forms = append(forms, verb.Form{Text: f.Text, Features: f.Features})
		}
		return forms
	}
	class, _ := strconv.Atoi(fields[2])
	name := strings.TrimLeft(strings.ReplaceAll(fields[4], ",", "-")+"-"+fields[1], "-")
	for _, v := range verb.Resolve(name, class) {
		for v.Conjugation.Name() != fields[3] {
			v.Conjugation = (v.Conjugation + 1) % (morph.Intensive + 1)
		}
		options := verb.Options{BothVoices: v.Conjugation != morph.Intensive, Suppletion: true, Passives: true}
		forms = append(forms, v.Conjugate(options).Forms...)
	}
	return forms
}

// A cell is exact when every cited form is made and every other is rare, and strictly so when no cited
// form is rare either.
func TestRealDataPaninianForms(t *testing.T) {
	data, err := io.ReadAll(realdata.Open(t, "grammar/paninian.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	type part struct {
		kind  string
		aside bool
	}
	type count struct{ cells, exact, strict float64 }
	counts := map[part]count{}
	cache := map[string][]verb.Form{}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		fields := strings.Split(line, "\t")
		p, key := part{fields[0], setAside(fields[1])}, strings.Join(fields[:5], " ")
		if p.aside && *studiedOnly {
			continue
		}
		if cache[key] == nil {
			cache[key] = paninianForms(fields)
		}
		usual := map[string]bool{} // of each form in the cell
		wanted := morph.ParseTag(fields[5])
		for _, f := range cache[key] {
			if tag := f.Features.In(morph.Primary).Tag(); f.Features.Number().String() == wanted.Number && hasAll(tag.String(), fields[5]) {
				text := citedSpelling(sandhi.Pausal(f.Text))
				usual[text] = usual[text] || !f.Rare()
			}
		}
		adds := maps.Clone(usual)
		var lacks []string
		strict := true
		for _, cited := range strings.Split(fields[6], "/") {
			isUsual, made := usual[citedSpelling(cited)]
			if !made && cited != "-" {
				lacks = append(lacks, cited)
			}
			strict = strict && (isUsual || cited == "-")
			delete(adds, citedSpelling(cited))
		}
		maps.DeleteFunc(adds, func(_ string, isUsual bool) bool { return !isUsual })
		n := counts[p]
		n.cells++
		switch {
		case len(lacks)+len(adds) > 0 && *showMisses:
			t.Log(key, fields[7], fields[6], "lacks", lacks, "adds", slices.Sorted(maps.Keys(adds)))
		case len(lacks)+len(adds) > 0:
		case strict:
			n.exact, n.strict = n.exact+1, n.strict+1
		default:
			n.exact++
		}
		counts[p] = n
	}
	for p, n := range counts {
		exact, floor := 100*n.exact/n.cells, map[string]float64{"verb": 99, "noun": 98.5}[p.kind]
		t.Logf("%s, set aside %-5t %4.0f cells  exact %.1f  strictly %.1f", p.kind, p.aside, n.cells, exact, 100*n.strict/n.cells)
		if exact < floor {
			t.Errorf("%s: want %.1f", p.kind, floor)
		}
	}
}

func hasAll(features, wanted string) bool {
	have := strings.Split(features, "|")
	return !slices.ContainsFunc(strings.Split(wanted, "|"), func(f string) bool { return !slices.Contains(have, f) })
}
