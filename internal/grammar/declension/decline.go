// Package declension declines nouns, adjectives, participles, pronouns and numerals.
//
// tables/stems.txt chooses a class from the shape of a stem, or by name for an irregular word, and
// tables/nouns.txt and pronouns.txt give each class its endings. So any stem can be declined,
// whether or not a dictionary has it. The code only joins stem and ending.
//
// Text is SLP1 without accents, and forms end as package sandhi expects. The forms are those of the
// classical language. Shape cannot tell everything: not whether an adjective in -a has its feminine
// in -ā or -ī, nor whether a stem in -vat is a participle. A [Stem] can state both. A paradigm
// costs a few microseconds.
package declension

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// Use says whether a stem is a noun or an adjective, which matters to a few classes.
type Use uint8

// The uses of a stem.
const (
	AnyUse Use = iota
	Noun
	Adjective
	member // nothing is known of the stem, which may as well end a compound
)

// A Stem is something to decline.
type Stem struct {
	// Text may have hyphens between the members of a compound. They let an irregular last member be
	// recognised (su-dhī), and decide how far retroflexion reaches.
	Text string
	// Gender is NoGender for all the genders that the stem can have.
	Gender morph.Gender
	Use    Use
	// Class is one of [Classes], or empty to choose by shape.
	Class string
	// Feminines are the feminine stems of an adjective, or empty to make them by rule.
	Feminines []string
}

// A Form is one variant in one cell of a paradigm.
type Form struct {
	Text     string
	Features morph.Features
	Rule     *sandhi.Rule // the special rule that made it, or nil
}

// Decline returns the forms of a stem by gender, case and number, and last the forms that it has
// inside a compound. No form occurs twice with the same features.
func Decline(s Stem) ([]Form, error) {
	w, err := s.word()
	if err != nil {
		return nil, err
	}
	genders := []morph.Gender{s.Gender}
	if s.Gender == morph.NoGender {
		genders = []morph.Gender{morph.Masc, morph.Fem, morph.Neut}
		if s.Use == AnyUse {
			s.Use = member
		}
	}
	forms := make([]Form, 0, 28*len(genders))
	var members []Form
	for _, g := range genders {
		ms := s.models(w, g)
		if len(ms) == 0 {
			continue
		}
		forms = s.appendGender(forms, ms, g)
		for _, m := range ms {
			if members == nil || s.Gender != morph.NoGender {
				members = s.appendCell(members, 0, m, m.class.member, morph.Member())
			}
		}
		if ms[0].class.noGender {
			break
		}
	}
	if len(forms) == 0 {
		return nil, s.noDeclension()
	}
	return append(forms, members...), nil
}

func (s Stem) word() (word, error) {
	w := newWord(strings.Trim(s.Text, "-"))
	for i := range len(w.text) {
		if !script.IsPhoneme(w.text[i]) {
			return w, fmt.Errorf("%q is not one Sanskrit stem", script.FromSLP1(s.Text))
		}
	}
	switch {
	case sandhi.Syllables(w.text) == 0:
		return w, errors.New("a stem needs a vowel")
	case s.Class != "" && classes()[s.Class] == nil:
		return w, fmt.Errorf("unknown declension %q: use one of %s", s.Class, strings.Join(Classes(), ", "))
	}
	return w, nil
}

func (s Stem) noDeclension() error {
	what := strings.TrimSpace(s.Gender.Name() + " stem")
	has := func(g morph.Gender) bool { return ClassOf(Stem{Text: s.Text, Gender: g}) != "" }
	if s.Class == "" && s.Gender != morph.NoGender && (has(morph.Masc) || has(morph.Fem) || has(morph.Neut)) {
		return fmt.Errorf("%s has no %s", script.FromSLP1(s.Text), s.Gender.Name())
	}
	if s.Class != "" {
		return fmt.Errorf("%s is not a %s of the declension %s", script.FromSLP1(s.Text), what, s.Class)
	}
	return fmt.Errorf("no %s ends as %s does: give the stem, such as deva or manas, and not a case form",
		what, script.FromSLP1(s.Text))
}

// models is the function of that name, with what the stem states taking the place of the rules.
func (s Stem) models(w word, g morph.Gender) []model {
	c := classes()[s.Class]
	switch {
	case g == morph.Fem && len(s.Feminines) > 0:
		return s.statedFeminines(w)
	case c == nil:
		return models(w, g, s.Use)
	case c.strip != "*" && c.stem == "" && !strings.HasSuffix(w.text, c.strip):
		return nil
	case g == morph.Fem && c.hasFeminineStem():
		return models(w, g, Adjective)
	}
	return []model{{word: w, class: c}}
}

// hasFeminineStem reports whether the words of a class make their feminine from another stem.
func (c *class) hasFeminineStem() bool {
	return slices.Contains([]string{"a", "in", "at", "at-weak", "vat", "mahat", "yas"}, c.name) ||
		strings.HasSuffix(c.strip, "vas") || strings.HasSuffix(c.strip, "Yc")
}

func (s Stem) statedFeminines(w word) []model {
	var ms []model
	for _, text := range s.Feminines {
		f := newWord(text)
		if f.text == "" {
			continue
		}
		if f.member == 0 && w.member < len(f.text) {
			f.member = w.member
		}
		byRule := models(w, morph.Fem, s.Use)
		switch {
		case s.Class == "" && len(byRule) > 0 && byRule[0].class.strip == "a" && f.text == w.text[:len(w.text)-1]+"A":
			ms = append(ms, byRule[0]) // sarvā is pronominal as sarva is
		case f.text != w.text && strings.HasSuffix(f.text, "I"):
			ms = append(ms, model{word: f, class: classes()["ī"]})
		default:
			ms = append(ms, models(f, morph.Fem, Noun)...)
		}
	}
	return ms
}

func (s Stem) appendGender(forms []Form, ms []model, g morph.Gender) []Form {
	marked := g
	if ms[0].class.noGender {
		marked = morph.NoGender
	}
	for k := morph.Nom; k <= morph.Voc; k++ {
		for n := morph.Sing; n <= morph.Plur; n++ {
			start := len(forms)
			for _, m := range ms {
				forms = s.appendCell(forms, start, m, m.class.endings(g, k, n), morph.Nominal(k, marked, n))
			}
		}
	}
	return forms
}

// appendCell adds the forms for some endings, but for those already in forms[start:].
func (s Stem) appendCell(forms []Form, start int, m model, endings []ending, features morph.Features) []Form {
	for _, e := range endings {
		for _, text := range s.inflect(m, e) {
			if text == "" {
				continue
			}
			if m.class.particle != "" {
				text = sandhi.Compound(text, m.class.particle)
			}
			if !slices.ContainsFunc(forms[start:], func(f Form) bool { return f.Text == text && f.Features == features }) {
				forms = append(forms, Form{text, features, cmp.Or(e.rule, m.class.gradeRules[e.mark], m.rule)})
			}
		}
	}
	return forms
}

// variants holds one form, or two.
type variants [2]string

// inflect joins a stem and an ending.
func (s Stem) inflect(m model, e ending) variants {
	c := m.class
	base := strings.TrimSuffix(m.text, c.strip)
	if c.stem != "" {
		base = strings.TrimSuffix(c.stem, c.strip)
	} else if c.strip == "*" {
		base = ""
	}
	switch e.mark {
	case '+':
		return variants{sandhi.Final(m.text)}
	case '^':
		return variants{withNasal(base) + e.text}
	case 'F':
		var v variants
		copy(v[:], s.feminines(m.word))
		return v
	case 'M':
		if e.text == "" {
			return variants{sandhi.Final(base + c.middle)}
		}
		v := variants{sandhi.Internal(base+c.middle, e.text)}
		if e.text == "su" { // 8.3.28-30, 8.3.36
			copy(v[1:], sandhi.InternalVariants(base+c.middle, e.text))
		}
		return v
	case 'S':
		return m.attach(base, c.strong+e.text, c.keepN)
	case 'W':
		if len(s.Feminines) > 0 && strings.HasSuffix(c.strip, "vas") && strings.HasSuffix(s.Feminines[0], "uzI") {
			return variants{strings.TrimSuffix(s.Feminines[0], "I") + e.text}
		}
		return m.attach(base, c.weak+e.text, c.keepN)
	}
	return m.attach(base, e.text, c.keepN)
}

// attach adds letters to the front part of the word, and assimilates an n among them.
//
// An r or ṣ in an earlier member of a compound must make it retroflex when the last member has one
// syllable or a velar, and otherwise may (Pāṇini 8.4.11-13). The n of ghn stays (8.4.22).
func (w word) attach(base, letters string, keepN bool) variants {
	text := base + letters
	n := strings.IndexByte(letters, 'n')
	switch {
	case n == 0 && (strings.HasSuffix(base, "j") || strings.HasSuffix(base, "c")):
		return variants{base + "Y" + letters[1:]}
	case n < 0 || keepN || strings.HasPrefix(letters, "Gn"):
		return variants{text}
	}
	retroflex := sandhi.RetroflexN(text, len(base))
	if retroflex == text || w.member == 0 || w.member > len(base) || sandhi.Retroflexes(text[w.member:len(base)+n]) ||
		sandhi.Syllables(w.last()) == 1 || strings.ContainsAny(w.last(), "kKgG") {
		return variants{retroflex}
	}
	return variants{retroflex, text}
}

// withNasal puts the nasal of its class before the last consonant, unless one is there.
func withNasal(stem string) string {
	last := len(stem) - 1
	if last > 0 && strings.IndexByte("NYRnmM", stem[last-1]) >= 0 {
		return stem
	}
	nasal := "M"
	if i := strings.IndexByte("kKgGcCjJwWqQtTdDpPbB", stem[last]); i >= 0 {
		nasal = "NYRnm"[i/4 : i/4+1]
	}
	if strings.HasSuffix(stem, "kz") {
		last, nasal = last-1, "N"
	}
	return stem[:last] + nasal + stem[last:]
}

func (s Stem) feminines(w word) []string {
	var stems []string
	for _, m := range (Stem{Feminines: s.Feminines, Use: Adjective}).models(w, morph.Fem) {
		text := m.text
		if m.class.strip == "a" {
			text = strings.TrimSuffix(text, "a") + "A"
		}
		if !slices.Contains(stems, text) {
			stems = append(stems, text)
		}
	}
	return stems
}

// ClassOf returns the name of the first declension that a stem follows in its gender, or in the
// masculine when it has none. It is empty if the stem cannot be declined.
func ClassOf(s Stem) string {
	if w, err := s.word(); err == nil {
		if ms := s.models(w, max(s.Gender, morph.Masc)); len(ms) > 0 {
			return ms[0].class.name
		}
	}
	return ""
}

// ParticipleStem returns how a participle or gerundive is declined. Stems in -at and -vas need
// their feminines; weak says that a stem in -at has no nasal in the strong cases (dadat).
func ParticipleStem(stem string, p morph.Participle, weak bool, feminines []string) Stem {
	s := Stem{Text: stem, Use: Adjective, Feminines: feminines}
	switch {
	case strings.HasSuffix(stem, "a"):
		s.Class, s.Feminines = "a", []string{stem[:len(stem)-1] + "A"}
	case p == morph.PastActive:
		s.Class, s.Feminines = "vat", []string{stem + "I"}
	case p == morph.PerfectActive:
		s.Class = "vas"
	case weak:
		s.Class = "at-weak"
	default:
		s.Class = "at"
	}
	return s
}

// Participle declines a [ParticipleStem] in all genders. The features are those of the bare stem,
// and each form has them with its case, gender and number.
func Participle(stem string, features morph.Features, weak bool, feminines []string) []Form {
	forms, _ := Decline(ParticipleStem(stem, features.Participle(), weak, feminines)) // no forms for an impossible stem
	for i := range forms {
		forms[i].Features = features.Declined(forms[i].Features)
	}
	return forms
}
