package interlinear

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
)

// synonyms are other ways to write the abbreviations of [morph.Tag.Abbrev].
const synonyms = `nominative=nom accusative=acc instrumental=ins instr=ins inst=ins dative=dat ablative=abl
	genitive=gen locative=loc vocative=voc singular=sg sing=sg dual=du plural=pl plur=pl masculine=m masc=m
	feminine=f fem=f neuter=n neut=n active=act middle=mid passive=pass present=pres imperfect=impf
	imperative=impv imp=impv optative=opt perfect=perf aorist=aor future=fut causative=caus participle=part
	absolutive=abs infinitive=inf gdv=gerundive indeclinable=ind indecl=ind cpd=comp iic=comp in=
	1st=1 2nd=2 3rd=3`

var synonymOf = sync.OnceValue(func() map[string]string {
	table := map[string]string{}
	for pair := range strings.FieldsSeq(synonyms) {
		written, meant, _ := strings.Cut(pair, "=")
		table[written] = meant
	}
	return table
})

// bag returns the words of a description in one spelling and order.
func bag(description string) string {
	var words []string
	divides := func(r rune) bool { return strings.ContainsRune(" .,", r) }
	for word := range strings.FieldsFuncSeq(strings.ToLower(description), divides) {
		if meant, other := synonymOf()[word]; other {
			word = meant
		}
		if word != "" {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return strings.Join(words, " ")
}

// tagsByBag has the tag of every form, with and without what a corpus leaves out.
var tagsByBag = sync.OnceValue(func() map[string]morph.Tag {
	tags := map[string]morph.Tag{}
	add := func(t morph.Tag) {
		if _, known := tags[bag(t.Abbrev())]; !known {
			tags[bag(t.Abbrev())] = t
		}
	}
	all := everyForm()
	for _, f := range all {
		add(f.Tag())
	}
	for _, f := range all {
		add(f.DCS())
		if voiceless := f.Tag(); f.Kind() == morph.KindFinite {
			voiceless.Voice = ""
			add(voiceless)
		}
	}
	return tags
})

func everyForm() []morph.Features {
	nominals := []morph.Features{morph.Member()}
	verbals := []morph.Features{morph.Absolutive(), morph.Infinitive()}
	for number := morph.Sing; number <= morph.Plur; number++ {
		for c := morph.Nom; c <= morph.Voc; c++ {
			for gender := morph.NoGender; gender <= morph.Neut; gender++ {
				nominals = append(nominals, morph.Nominal(c, gender, number))
			}
		}
		for tense := morph.Present; tense <= morph.Subjunctive; tense++ {
			for voice := morph.Act; voice <= morph.Pass; voice++ {
				for person := morph.First; person <= morph.Third; person++ {
					verbals = append(verbals, morph.Finite(tense, voice, person, number))
				}
			}
		}
	}
	for p := morph.PresentActive; p <= morph.Gerundive; p++ {
		for _, nominal := range nominals {
			verbals = append(verbals, morph.ParticipleStem(p).Declined(nominal))
		}
	}
	all := append(nominals, morph.Indeclinable())
	for c := morph.Primary; c <= morph.Intensive; c++ {
		for _, f := range verbals {
			all = append(all, f.In(c))
		}
	}
	return all
}

// ParseTag reads a tag as a grammar abbreviates it, in any order, or as CoNLL-U writes it.
func ParseTag(typed string) (morph.Tag, error) {
	description := typed
	if strings.Contains(typed, "=") {
		tag := morph.ParseTag(typed)
		description = tag.Abbrev()
		strange := strings.Count(tag.String(), "=") != strings.Count(typed, "=")
		if strange || tagsByBag()[bag(description)] != tag {
			description = "?"
		}
	}
	tag, known := tagsByBag()[bag(description)]
	if !known {
		return tag, fmt.Errorf(`%q is not a whole tag: write it as in "loc. sg. n.", "3 pl. impf. mid.", `+
			`"%s", "abs.", "in comp." or "ind."`, typed, exampleParticiple.Abbrev())
	}
	return tag, nil
}

var exampleParticiple = morph.ParticipleStem(morph.PastPassive).
	Declined(morph.Nominal(morph.Nom, morph.Masc, morph.Sing))

// corpusTag returns a tag as the Digital Corpus of Sanskrit would give it.
func corpusTag(t morph.Tag) morph.Tag {
	whole := t
	if t.Person != "" && t.Voice == "" {
		whole.Voice = morph.Act.String()
	}
	if f, ok := whole.Features(); ok {
		return f.DCS()
	}
	return t
}
