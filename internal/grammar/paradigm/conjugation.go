package paradigm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// ConjugateOptions choose among the verbs of one name, and among their forms.
type ConjugateOptions struct {
	// Class is a present class from 1 to 10, or 11 for a denominative. It brings the endings of both
	// voices, with the one that the root lacks marked as rare. Zero means all the root's classes.
	Class int
	// Homonym picks one of the roots of a name by its number in the results. Zero means all.
	Homonym int
	// Preverbs go before any that the name has.
	Preverbs []string
	// Conjugations are wanted in the place of the one that the name stands for.
	Conjugations []morph.Conjugation
	// Usual leaves out what is rare. Vedic adds the subjunctive and other Vedic forms.
	Usual, Vedic bool
}

// A Conjugation is every form of one verb.
type Conjugation struct {
	Lemma       script.Text   `json:"lemma"`
	Preverbs    []script.Text `json:"preverbs"`
	Root        script.Text   `json:"root"`    // or the noun of a denominative
	Homonym     int           `json:"homonym"` // 0 for a root that has none
	Gloss       string        `json:"gloss"`
	Conjugation string        `json:"conjugation"` // primary, causative, desiderative or intensive
	Classes     []int         `json:"classes"`
	Union       string        `json:"union"` // seṭ, aniṭ or veṭ
	// Listed is false when the tables lack the root, or lack it in this class. The forms are then
	// those of a regular verb, and the language may not have them.
	Listed bool               `json:"listed"`
	Tables []ConjugationTable `json:"tables"`
}

// A ConjugationTable is one tense in one voice and formation, or the forms that have no person.
type ConjugationTable struct {
	Title  string `json:"title"`
	Finite bool   `json:"finite"` // nine cells: third, second and first person, each in three numbers
	// Rare marks what is Vedic or epic, and a voice that the verb has only with certain preverbs, as a
	// passive, or not at all.
	Rare  bool              `json:"rare"`
	Cells []ConjugationCell `json:"cells"`
}

// A ConjugationCell holds the variants that have the same features; a defective verb leaves some
// empty. A participle is given by its stem.
type ConjugationCell struct {
	Features    morph.Features `json:"features"`
	Description string         `json:"description"`
	Forms       []script.Text  `json:"forms"` // as they are spoken alone
	// Rules has an item for each of the forms that a special rule made.
	Rules []FormRules `json:"rules,omitempty"`
}

// FormRules are the special rules that made a form.
type FormRules struct {
	Form  script.Text   `json:"form"`
	Rules []sandhi.Rule `json:"rules"`
}

// maxGivenPreverbs is the limit on [ConjugateOptions.Preverbs].
const maxGivenPreverbs = 8

// Conjugate returns the conjugation of each verb that a name may stand for: a root, a derived stem
// or the noun of a denominative, with any preverbs.
func Conjugate(ctx context.Context, name string, from script.Scheme, opts ConjugateOptions) ([]Conjugation, error) {
	verbs, err := opts.verbs(name, from)
	if err != nil {
		return nil, err
	}
	var all []Conjugation
	for _, v := range verbs {
		wanted := opts.Conjugations
		if wanted == nil {
			wanted = []morph.Conjugation{v.Conjugation}
		}
		for _, v.Conjugation = range wanted {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if c := opts.conjugation(v); len(c.Tables) > 0 {
				all = append(all, c)
			}
		}
	}
	if all == nil {
		return nil, fmt.Errorf("%s has no forms of the kind asked for", name)
	}
	return all, nil
}

// verbs finds the verbs that the name and options mean.
func (o ConjugateOptions) verbs(name string, from script.Scheme) ([]verb.Verb, error) {
	if o.Class < 0 || o.Class > verb.Denominative {
		return nil, fmt.Errorf("there is no class %d: use 1 to 10, or 11 for a denominative", o.Class)
	}
	const bytesPerSound = 6
	length := len(name) + len(strings.Join(o.Preverbs, ""))
	if err := errors.Join(
		limit.Check("the length of a verb's name", length, verb.MaxName*bytesPerSound, "bytes"),
		limit.Check("preverbs", len(o.Preverbs), maxGivenPreverbs, "preverbs"),
	); err != nil {
		return nil, err
	}
	// Dictionaries number their homonyms differently, so such a number selects nothing.
	bare := strings.Trim(name, "0123456789#_.√¹²³⁴ \t\r\n\ufeff")
	verbs, err := resolveVerb(strings.Join(append(slices.Clone(o.Preverbs), bare), "-"), from, o.Class)
	if err != nil {
		return nil, err
	}
	if len(verbs) == 0 || bare == "" {
		return nil, fmt.Errorf("%q is not a root or a stem: give one word with a vowel, of at most %d sounds",
			name, verb.MaxName)
	}
	if o.Homonym != 0 {
		verbs = slices.DeleteFunc(verbs, func(v verb.Verb) bool { return max(v.Root.Homonym, 1) != o.Homonym })
		if len(verbs) == 0 {
			return nil, fmt.Errorf("%s has no homonym %d", name, o.Homonym)
		}
	}
	return verbs, nil
}

// resolveVerb reads a name in the first scheme that makes it a known verb, or else in the likeliest.
func resolveVerb(name string, from script.Scheme, class int) ([]verb.Verb, error) {
	text, err := script.Parse(name, from)
	for _, reading := range script.Readings(name, from) {
		if verbs := verb.Resolve(reading.Text.SLP1(), class); len(verbs) > 0 && verbs[0].Root.Listed {
			return verbs, nil
		}
	}
	if err != nil {
		return nil, err
	}
	return verb.Resolve(text.SLP1(), class), nil
}

func (o ConjugateOptions) conjugation(v verb.Verb) Conjugation {
	c := Conjugation{
		Lemma: script.FromSLP1(v.Lemma()), Preverbs: []script.Text{}, Root: script.FromSLP1(v.Root.Name),
		Homonym: v.Root.Homonym, Gloss: v.Root.Gloss, Conjugation: v.Conjugation.Name(),
		Classes: v.Root.Classes(), Union: v.Union(), Listed: v.Root.Listed,
	}
	for _, preverb := range v.Preverbs {
		c.Preverbs = append(c.Preverbs, script.FromSLP1(preverb))
	}
	p := v.Conjugate(verb.Options{
		BothVoices: o.Class != 0 && v.Conjugation != morph.Intensive, Vedic: o.Vedic, Suppletion: true, Passives: true,
	})
	for _, participle := range p.Participles {
		p.Forms = append(p.Forms, verb.Form{Text: participle.Stem, Features: participle.Features, Origin: participle.Origin})
	}
	if o.Usual {
		p.Forms = slices.DeleteFunc(p.Forms, func(f verb.Form) bool { return f.Rare() })
	}
	c.Tables = conjugationTables(p.Forms)
	return c
}

// A tableKey is what the forms of one table share. It is zero but for rare in a table without persons.
type tableKey struct {
	rare      bool
	tense     morph.TenseMood
	voice     morph.Voice
	class     uint8
	formation verb.Formation
}

func tableKeyOf(f verb.Form) tableKey {
	key := tableKey{rare: f.Rare(), tense: f.Features.TenseMood()}
	if key.tense != 0 {
		key.voice, key.class = f.Features.Voice(), f.Class
	}
	if key.tense != 0 && key.voice != morph.Pass {
		key.formation = f.Formation
	}
	return key
}

// conjugationTables groups forms in the order of their making, the usual ones first.
func conjugationTables(forms []verb.Form) []ConjugationTable {
	var tables []ConjugationTable
	places := map[tableKey]int{}
	for _, f := range forms {
		key := tableKeyOf(f)
		if _, ok := places[key]; !ok {
			places[key], tables = len(tables), append(tables, key.newTable(f.Features.Conjugation()))
		}
		tables[places[key]].add(f)
	}
	rank := func(t ConjugationTable) (n int) {
		if t.Rare {
			n += 2
		}
		if !t.Finite {
			n++
			slices.SortFunc(t.Cells, func(a, b ConjugationCell) int { return cmp.Compare(a.Features.Code(), b.Features.Code()) })
		}
		return n
	}
	slices.SortStableFunc(tables, func(a, b ConjugationTable) int { return rank(a) - rank(b) })
	return tables
}

func (k tableKey) newTable(c morph.Conjugation) ConjugationTable {
	if k.tense == 0 {
		return ConjugationTable{Title: "participles and other forms", Rare: k.rare}
	}
	t := ConjugationTable{Title: k.tense.Name() + " " + k.voice.Name(), Finite: true, Rare: k.rare}
	switch {
	case k.formation != 0:
		t.Title += ", " + k.formation.String()
	case k.class != 0 && k.class != verb.Denominative:
		t.Title += fmt.Sprintf(", class %d", k.class)
	}
	for person := morph.Third; person >= morph.First; person-- {
		for number := morph.Sing; number <= morph.Plur; number++ {
			t.cell(morph.Finite(k.tense, k.voice, person, number).In(c))
		}
	}
	return t
}

// cell returns the cell that has some features, and makes it if need be.
func (t *ConjugationTable) cell(f morph.Features) *ConjugationCell {
	i := slices.IndexFunc(t.Cells, func(c ConjugationCell) bool { return c.Features == f })
	if i < 0 {
		i = len(t.Cells)
		t.Cells = append(t.Cells, ConjugationCell{Features: f, Description: f.Abbrev(), Forms: []script.Text{}})
	}
	return &t.Cells[i]
}

func (t *ConjugationTable) add(f verb.Form) {
	if t.Finite {
		f.Text = sandhi.Pausal(f.Text)
	}
	cell, text := t.cell(f.Features), script.FromSLP1(f.Text)
	if slices.Contains(cell.Forms, text) {
		return
	}
	cell.Forms = append(cell.Forms, text)
	if rules := f.Rules(); rules != nil {
		cell.Rules = append(cell.Rules, FormRules{text, rules})
	}
}
