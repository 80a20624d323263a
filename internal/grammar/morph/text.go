package morph

import (
	"fmt"
	"slices"
	"strings"
)

// String returns the features in the Universal Dependencies style, in alphabetical order:
// Case=Loc|Gender=Masc|Number=Dual. An indeclinable gives the empty string.
func (f Features) String() string { return f.Tag().String() }

// MarshalText returns [Features.String].
func (f Features) MarshalText() ([]byte, error) { return []byte(f.String()), nil }

// UnmarshalText is [Parse].
func (f *Features) UnmarshalText(text []byte) (err error) {
	*f, err = Parse(string(text))
	return err
}

// Parse is the inverse of [Features.String], and takes the features in any order.
func Parse(s string) (Features, error) {
	tag := ParseTag(s)
	f, ok := tag.Features()
	if !ok || s != "_" && len(tag.String()) != len(s) {
		return Features{}, fmt.Errorf("%q is not the full set of features of any form", s)
	}
	return f, nil
}

// Abbrev describes the form as a grammar does: "loc. du. m.", "3 sg. caus. pres. act.".
func (f Features) Abbrev() string {
	conjugation := conjugationLabels[f.Conjugation()].short
	number := numberLabels[f.Number()].short
	declension := words(caseLabels[f.Case()].short, number, genderLabels[f.Gender()].short)
	switch f.Kind() {
	case KindNominal:
		return declension
	case KindFinite:
		return words(f.Person().String(), number, conjugation, tenseMoods[f.TenseMood()].short, voiceLabels[f.Voice()].short)
	case KindParticiple:
		return words(conjugation, participles[f.Participle()].short, declension)
	case KindAbsolutive:
		return words(conjugation, "abs.")
	case KindInfinitive:
		return words(conjugation, "inf.")
	}
	return "ind."
}

// words joins the parts that are not empty.
func words(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), " ")
}

// ParseGender reads a gender as people write it: m, m., masc, Masc, masculine.
func ParseGender(s string) (Gender, error) {
	name := strings.ToLower(strings.TrimSuffix(s, "."))
	for g := Masc; g <= Neut; g++ {
		if name != "" && strings.HasPrefix(g.Name(), name) {
			return g, nil
		}
	}
	return NoGender, fmt.Errorf("unknown gender %q: use m, f or n", s)
}
