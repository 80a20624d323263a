package parser

import (
	"math"
	"strings"
	"testing"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

func reading(form, lemma, upos, tag string, probability float64) segment.Alternative {
	features := morph.ParseTag(tag)
	return segment.Alternative{Form: script.FromSLP1(form), Analysis: segment.Analysis{
		Lemma: script.FromSLP1(lemma), UPOS: upos, Tag: features, DCS: features, Probability: probability,
	}}
}

func TestTwinsAreOnlyTagsThatTheFormHas(t *testing.T) {
	for _, test := range [][5]string{
		{"vanam", "vana", "NOUN", "Case=Nom|Gender=Neut|Number=Sing", "Acc.Neut"},
		{"gajam", "gaja", "NOUN", "Case=Acc|Gender=Masc|Number=Sing", ""},
		{"navam", "nava", "ADJ", "Case=Acc|Gender=Masc|Number=Sing", "Nom.Neut Acc.Neut"},
		{"anyam", "anya", "PRON", "Case=Acc|Gender=Masc|Number=Sing", ""},
		{"balinam", "balin", "ADJ", "Case=Acc|Gender=Masc|Number=Sing", ""},
		{"navena", "nava", "ADJ", "Case=Ins|Gender=Masc|Number=Sing", "Ins.Neut"},
		{"latAH", "latA", "NOUN", "Case=Nom|Gender=Fem|Number=Plur", "Acc.Fem"},
		{"nadyaH", "nadI", "NOUN", "Case=Nom|Gender=Fem|Number=Plur", ""},
		{"me", "mad", "PRON", "Case=Gen|Number=Sing", "Dat."},
	} {
		r := reading(test[0], test[1], test[2], test[3], 1)
		var got []string
		for _, tag := range twins(&r.Analysis, test[0], false) {
			got = append(got, tag.Case+"."+tag.Gender)
		}
		if strings.Join(got, " ") != test[4] {
			t.Errorf("%s: got %v, want %s", test[0], got, test[4])
		}
	}
}

func TestAWordBeforeASpaceIsWhole(t *testing.T) {
	member := reading("vIra", "vIra", "NOUN", "Case=Cpd", 0.8)
	whole := reading("vIra", "vIra", "NOUN", "Case=Voc|Gender=Masc|Number=Sing", 0.1)
	for text, want := range map[string]string{"vIra": "Voc", "vIra-": "Cpd"} {
		word := segment.Word{Form: member.Form, Analysis: member.Analysis, Alternatives: []segment.Alternative{whole}}
		tokens := []segment.Token{{Text: script.FromSLP1(text), SpaceAfter: true, Words: []segment.Word{word}}}
		closeTokens(tokens)
		w := tokens[0].Words[0]
		other := w.Alternatives[0].Probability
		if w.DCS.Case != want || w.Probability <= other || math.Abs(w.Probability+other-0.9) > 1e-9 {
			t.Errorf("%s: got %+v", text, w)
		}
	}
}
