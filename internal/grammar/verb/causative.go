package verb

import (
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
)

// causativeStems returns the stems in -aya, which in the tenth class are those of the present.
func (d *dhatu) causativeStems() []derivedStem {
	var stems []derivedStem
	if !d.derived && !d.is("san") {
		stems = d.ayaStems()
		for _, s := range d.asDerived(d.listed("causĀ"), voices{rare, usual}) {
			s.side = morph.Mid
			stems = append(stems, s)
		}
	}
	for _, own := range d.ownStems() {
		own.nominal = own.nominal || !own.causal()
		own.text, own.class, own.voices = own.base()+"aya", 0, bothVoices
		stems = append(stems, own)
	}
	return stems
}

// ayaStems adds -aya to the long root, or -paya to a root in ā (P 7.3.36).
func (d *dhatu) ayaStems() []derivedStem {
	var bases []stem
	switch {
	case d.nominal:
		bases = plainStems(doubleCh(d.name))
	case d.is("long"):
		bases = d.long()
	default:
		bases = mapStems(d.graded(), func(graded string) string {
			if endsIn(graded, "A") {
				return graded + "p"
			}
			return beforeVowel(lengthened(graded))
		})
	}
	var regular []stem
	short := map[string]bool{}
	for _, base := range bases {
		for _, vowel := range d.listed("mit", stem{text: "A"}) {
			s := base.noted(vowel.note)
			if vowel.text == "a" {
				s.text = shortened(s.text)
				short[s.text+"aya"] = true
			}
			regular = appendStems(regular, s.as(s.text+"aya"))
		}
	}
	stems := d.asDerived(d.listed("caus", regular...), d.voicesIn("caus", bothVoices))
	for i := range stems {
		stems[i].short = short[stems[i].text]
	}
	return stems
}

// shortened shortens a vowel that stands before one final consonant.
func shortened(base string) string {
	if !penultimate(base, vowels) {
		return base
	}
	return swapLast(chop(base), "AIUeEoO", "aiuiiuu") + base[len(base)-1:]
}

// aoristStems returns the stems of the reduplicated aorist of a stem in -aya (P 3.1.48).
func (s derivedStem) aoristStems() []stem {
	d, base := s.from, s.base()
	if s.nominal {
		return d.listed("aor3", stem{text: d.reduplicatedAorist(base, true)})
	}
	var bases []stem
	long, staysLong := d.marked("long-caṅ")
	either, isOptional := d.marked("either-caṅ")
	switch {
	case isOptional:
		bases = []stem{{shortened(base), either}, {base, either}}
	case staysLong:
		bases = []stem{{base, long}}
	case penultimate(d.name, "fx"):
		bases = []stem{stem{text: d.name}.by("7.4.7"), {text: base}}
	default:
		bases = plainStems(shortened(base))
	}
	return d.listed("aor3", mapStems(bases, func(base string) string { return d.reduplicatedAorist(base, false) })...)
}

// reduplicatedAorist makes the stem whose rhythm is heavy-light: before a light syllable the
// reduplication is that of a desiderative, and is lengthened (P 7.4.93-94).
func (d *dhatu) reduplicatedAorist(base string, nominal bool) string {
	switch {
	case startsIn(base, vowels) && nominal && d.taught != "":
		return reduplicatedInside(base, "a") + "a"
	case startsIn(base, vowels):
		return reduplicatedInside(base, "i") + "a"
	}
	vowel := echoVowel(base)
	if !nominal && penultimate(base, shortVowels) && sandhi.Syllables(base) == 1 {
		vowel = d.desireVowel(base)
		if consonants, _ := onset(base); len(consonants) == 1 && consonants != "C" {
			vowel = strings.ToUpper(vowel)
		}
	}
	return d.reduplicate(base, vowel) + "a"
}
