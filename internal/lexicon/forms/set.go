package forms

import (
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// Spoken returns the one spelling that a form shares with the ways in which corpora write it.
func Spoken(form string) string {
	if lacksVisarga(form) {
		return form + "H"
	}
	return sandhi.Pausal(withDoubledCh(canonical(form)))
}

// withDoubledCh writes cch for ch after a vowel, as the grammar does and many editions do not.
func withDoubledCh(form string) string {
	for i := len(form) - 1; i > 0; i-- {
		if form[i] == 'C' && script.IsVowel(form[i-1]) {
			form = form[:i] + "c" + form[i:]
		}
	}
	return form
}

// lacksVisarga reports whether a form is saḥ or eṣaḥ as they stand before consonants.
func lacksVisarga(form string) bool { return form == "sa" || form == "eza" }

// A Set holds the features of forms under their [Spoken] spelling.
type Set map[string][]morph.Features

// ByRule returns all that the grammar makes of a corpus's lemma, whichever word it may name.
func ByRule(lemma string, verbal bool) Set {
	var all []declension.Form
	if verbal {
		for _, v := range verb.Guess(lemma) {
			all = append(all, allForms(v.Conjugate(verb.Options{BothVoices: true, Suppletion: true}))...)
		}
	} else {
		adjective := Lexeme{Lemma: lemma, Kind: Adjective}
		if n := len(lemma) - 1; n > 0 && lemma[n] == 'a' {
			adjective.Feminines = []string{lemma[:n] + "A", lemma[:n] + "I"}
		}
		all = append(adjective.Decline(), Lexeme{Lemma: lemma, Kind: Noun}.Decline()...)
	}
	set := Set{}
	for _, form := range all {
		key := Spoken(form.Text)
		set[key] = append(set[key], form.Features)
	}
	return set
}

// Find returns the first features of a form to which a corpus could have given a tag.
func (s Set) Find(form string, tag morph.Tag) (morph.Features, bool) {
	for _, f := range s[Spoken(form)] {
		if tag.Matches(f) {
			return f, true
		}
	}
	return morph.Features{}, false
}

// allForms returns the forms of a verb with its participles declined.
func allForms(p verb.Paradigm) []declension.Form {
	var all []declension.Form
	for _, f := range p.Forms {
		all = append(all, declension.Form{Text: f.Text, Features: f.Features})
	}
	for _, part := range p.Participles {
		all = append(all, declension.Participle(part.Stem, part.Features, part.Weak, part.Feminines)...)
	}
	return all
}
