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
	never           []string // how it must not begin
	keepsSecond     bool     // in the perfect only the reduplication has ṣ
	keepsN          bool
	sutra           string
}

// An nRule is a row of the section [n].
type nRule struct {
	roots    rootSet
	preverbs []string // none: any
	sounds   []string
	change   frequency
	sutra    string
}

// covers returns the rule's sounds from their n onwards, if that is the n at a place of the form.
func (r nRule) covers(form string, n int) string {
	for _, sounds := range r.sounds {
		at := strings.IndexByte(sounds, 'n')
		if at <= n && strings.HasPrefix(form[n-at:], sounds) {
			return sounds[at:]
		}
	}
	return ""
}

// An insertion is a row of the section [inserted s].
type insertion struct{ starts, become []string }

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
	preverbs                      []string
	keepsN, suffixKeepsN, afterNi rootSet
	s                             []sRule
	n                             []nRule
	insertions                    map[string]*insertion // by root
	showing                       map[string]string     // the roots, by how their words begin
	rules                         map[string]string     // the descriptions of the sūtras
}

var preverbTable = sync.OnceValue(func() *preverbFacts {
	const name = "preverbs.txt"
	facts := &preverbFacts{
		keepsN: wordList(name, "keeps n"), insertions: map[string]*insertion{}, showing: map[string]string{},
		suffixKeepsN: wordList(name, "suffix keeps n"), afterNi: wordList(name, "ni"), rules: map[string]string{},
	}
	for _, preverb := range wordList(name, "preverbs") {
		facts.preverbs = append(facts.preverbs, preverbFinal(preverb))
	}
	for _, row := range rows(name) {
		switch row.Section {
		case "sūtras":
			facts.rules[row.Cell(0)] = row.Cell(1)
		case "s":
			facts.s = append(facts.s, readSRule(row))
			facts.rules[row.Cell(5)] = "the s of the root becomes ṣ after the preverb"
		case "n":
			facts.n = append(facts.n, nRule{row.Words(0), readPreverbs(row), row.Words(2), frequency(row.Cell(3)), row.Cell(4)})
		case "inserted s":
			facts.insertions[row.Sanskrit(0)] = &insertion{row.Words(1), row.Words(2)}
		case "showing":
			facts.showing[row.Sanskrit(0)] = row.Sanskrit(1)
		}
	}
	return facts
})

// readPreverbs reads the second cell of a row, in which "any" gives none.
func readPreverbs(row ruletable.Row) []string {
	var preverbs []string
	for _, preverb := range row.Words(1) {
		if preverb != "any" {
			preverbs = append(preverbs, preverbFinal(preverb))
		}
	}
	return preverbs
}

func readSRule(row ruletable.Row) sRule {
	r := sRule{
		roots: row.Words(0), preverbs: readPreverbs(row),
		change: frequency(row.Cell(2)), augment: frequency(row.Cell(3)), sutra: row.Cell(5),
	}
	for limit := range strings.FieldsSeq(row.Cell(4)) {
		start, isStart := strings.CutSuffix(ruletable.SLP1(limit), "-")
		switch shape := slices.Index(shapeNames, limit); {
		case shape >= 0:
			r.except = append(r.except, Shape(shape))
		case limit == "n":
			r.keepsN = true
		case limit == "second":
			r.keepsSecond = true
		case isStart && strings.HasPrefix(start, "not-"):
			r.never = append(r.never, strings.TrimPrefix(start, "not-"))
		case isStart:
			r.begins = append(r.begins, start)
		default:
			row.Fail("unknown limit %q", limit)
		}
	}
	return r
}

func (f *preverbFacts) nRulesFor(preverb, root string, class int) []nRule {
	var rules []nRule
	for _, r := range f.n {
		if r.roots.has(root, class) && (r.preverbs == nil || slices.Contains(r.preverbs, preverb)) {
			rules = append(rules, r)
		}
	}
	return rules
}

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
