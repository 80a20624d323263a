package sandhi

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"nirukta/internal/grammar/ruletable"
)

// A frequency is "always", "optional" or "never".
type frequency string

const (
	always   frequency = "always"
	optional frequency = "optional"
	never    frequency = "never"
)

// A Shape is the kind of a verbal form, as far as it matters to a preverb.
type Shape uint8

// The shapes. Those from Perfect on are reduplicated.
const (
	Simple Shape = iota
	Future       // and the conditional
	Perfect
	Desiderative
	ReduplicatedAorist
	Intensive
)

var shapeNames = []string{"simple", "future", "perfect", "desiderative", "aorist", "intensive"}

// An sRule is a row of the section [s] of preverbs.txt.
type sRule struct {
	roots           rootSet
	preverbs        []string // none: any in i or u
	change, augment frequency
	except          []Shape
	begins          []string // if not empty, how the form must begin, but for a reduplication
	keepsSecond     bool     // in the perfect only the reduplication has ṣ
	keepsN          bool
	sutra           string
}

// A rootSet holds roots, each perhaps with its class: su5.
type rootSet []string

// has reports whether the set has a root in a class, or in any when that is zero.
func (s rootSet) has(root string, class int) bool {
	return slices.ContainsFunc(s, func(item string) bool {
		number, ok := strings.CutPrefix(item, root)
		stated, err := strconv.Atoi(number)
		return ok && (number == "" || err == nil && (class == 0 || stated == class))
	})
}

type preverbFacts struct {
	preverbs                              []string
	keepsN, innerN, suffixKeepsN, afterNi rootSet
	s                                     []sRule
	rules                                 map[string]string // the descriptions of the sūtras
}

var preverbTable = sync.OnceValue(func() *preverbFacts {
	const name = "preverbs.txt"
	facts := &preverbFacts{
		keepsN: wordList(name, "keeps n"), innerN: wordList(name, "inner n"),
		suffixKeepsN: wordList(name, "suffix keeps n"), afterNi: wordList(name, "ni"), rules: map[string]string{},
	}
	for _, preverb := range wordList(name, "preverbs") {
		facts.preverbs = append(facts.preverbs, preverbFinal(preverb))
	}
	for _, row := range rows(name) {
		if row.Section == "sūtras" {
			facts.rules[row.Cell(0)] = row.Cell(1)
		}
		if row.Section != "s" {
			continue
		}
		r := sRule{roots: row.Words(0), change: frequency(row.Cell(2)), augment: frequency(row.Cell(3)), sutra: row.Cell(5)}
		facts.rules[r.sutra] = "the s of the root becomes ṣ after the preverb"
		for limit := range strings.FieldsSeq(row.Cell(4)) {
			switch shape := slices.Index(shapeNames, limit); {
			case shape >= 0:
				r.except = append(r.except, Shape(shape))
			case limit == "n":
				r.keepsN = true
			case limit == "second":
				r.keepsSecond = true
			case strings.HasSuffix(limit, "-"):
				r.begins = append(r.begins, ruletable.SLP1(strings.TrimSuffix(limit, "-")))
			default:
				row.Fail("unknown limit %q", limit)
			}
		}
		if row.Cell(1) != "any" {
			for _, preverb := range row.Words(1) {
				r.preverbs = append(r.preverbs, preverbFinal(preverb))
			}
		}
		facts.s = append(facts.s, r)
	}
	return facts
})

// PreverbRule describes one of the sūtras of a [Prefixed].
func PreverbRule(sutra string) Rule { return Rule{preverbTable().rules[sutra], sutra} }

// preverbFinal gives the spellings of a preverb one form: nis, nir and niz are all niH.
func preverbFinal(preverb string) string {
	if n := len(preverb); n > 1 && among("iu", preverb[n-2]) && among("rzS", preverb[n-1]) {
		return preverb[:n-1] + "H"
	}
	return Underlying(preverb)
}

// IsPreverb reports whether a word is one of the upasargas, or antar.
func IsPreverb(word string) bool { return slices.Contains(preverbTable().preverbs, preverbFinal(word)) }

func (f *preverbFacts) sRuleFor(preverb, root string, class int) *sRule {
	inIOrU := slices.Contains(f.preverbs, preverb) && preverb != "su" && hasAnySuffix(preverb, []string{"i", "u", "iH"})
	for i, r := range f.s {
		if r.roots.has(root, class) && (r.preverbs == nil && inIOrU || slices.Contains(r.preverbs, preverb)) {
			return &f.s[i]
		}
	}
	return nil
}
