package publish

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

// inflectedForms returns an entry's forms in SLP1, each once, as they stand before a pause, and with
// anusvāra for a final m too.
func inflectedForms(e *lexicon.Entry) []string {
	var all []string
	for _, l := range forms.LexemesOf(e) {
		for _, form := range l.Decline() {
			all = append(all, form.Text)
		}
		for _, v := range l.Verbs() {
			all = appendVerbForms(all, v)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	for i, form := range all {
		all[i] = sandhi.Pausal(form)
		if rest, ok := strings.CutSuffix(form, "m"); ok {
			all = append(all, rest+"M")
		}
	}
	return all
}

// appendVerbForms adds a verb's finite forms and participles. To keep the file within what a phone
// can index, only the participles of the simple verb are declined, and only a root without preverbs
// has its desiderative and intensive.
func appendVerbForms(all []string, v verb.Verb) []string {
	for i, conjugation := range forms.Conjugations(v) {
		if i > 0 && len(v.Preverbs) > 0 && conjugation != morph.Causative {
			continue
		}
		v.Conjugation = conjugation
		paradigm := v.Conjugate(verb.Options{})
		for _, form := range paradigm.Forms {
			all = append(all, form.Text)
		}
		for _, p := range paradigm.Participles {
			if i > 0 {
				all = append(all, p.Stem)
				continue
			}
			for _, form := range declension.Participle(p.Stem, p.Features, p.Weak, p.Feminines) {
				all = append(all, form.Text)
			}
		}
	}
	return all
}
