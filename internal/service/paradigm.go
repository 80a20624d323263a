package service

import (
	"context"
	"slices"
	"strings"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/forms"
)

// A Paradigm is the forms of one stem, or of one conjugation of a verb, laid out in tables.
type Paradigm struct {
	Lemma  script.Text     `json:"lemma"`
	Title  string          `json:"title"` // noun, adjective, causative
	Tables []ParadigmTable `json:"tables"`
	// Unplaced holds the forms that only a corpus has, and whose tags fit no one cell.
	Unplaced []ParadigmCell `json:"unplaced"`
	// NominativeOf names the stems that were probably meant, when [Service.Decline] was given no known
	// stem but their nominative: rājan for rājā.
	NominativeOf []script.Text `json:"nominativeOf,omitempty"`
}

// A ParadigmTable is one gender, or one tense in one voice, or the forms that stand outside those.
type ParadigmTable struct {
	Title   string        `json:"title"`
	Columns []string      `json:"columns"`
	Rows    []ParadigmRow `json:"rows"`
}

// A ParadigmRow is a case or a person. It has one cell for each column.
type ParadigmRow struct {
	Label string         `json:"label"`
	Cells []ParadigmCell `json:"cells"`
}

// A ParadigmCell holds the variants that have the same features. A cell may be empty.
type ParadigmCell struct {
	Features    string         `json:"features"`
	Description string         `json:"description"`
	Forms       []ParadigmForm `json:"forms"`
	// Count is how often the loaded corpora have the lemma with these features, in any form.
	Count int `json:"count"`
}

// A ParadigmForm is one variant. For a participle it is the stem, counted in all its cases.
type ParadigmForm struct {
	Text         script.Text `json:"text"` // as it is spoken alone
	Count        int         `json:"count"`
	AttestedOnly bool        `json:"attestedOnly"`
}

// DeclineOptions say what the shape of a stem cannot.
type DeclineOptions struct {
	// Gender is m, f or n. Without it a stem in ā or ī is feminine, and any other has all genders.
	Gender string
	// Adjective says that the stem is one. That is assumed of a stem that is given all genders.
	Adjective bool
	// Feminine is the feminine stem of an adjective, when the rules would give another.
	Feminine string
	// Class names a declension, in place of the one that the stem's shape suggests.
	Class string
}

// Decline returns the paradigm of any stem, with the counts of the loaded corpora. Hyphens in the
// stem mark the members of a compound.
func (s *Service) Decline(ctx context.Context, stem string, from script.Scheme, opts DeclineOptions) (*Paradigm, error) {
	if from == script.Auto {
		from = script.Likeliest(strings.TrimSpace(stem + " " + opts.Feminine))
	}
	text, err := parseWord(stem, from)
	if err != nil {
		return nil, err
	}
	request, err := opts.stem(text.SLP1(), from)
	if err != nil {
		return nil, err
	}
	declined, err := declension.Decline(request)
	if err != nil {
		return nil, err
	}
	v := s.view()
	defer v.close()
	lemma := strings.ReplaceAll(text.SLP1(), "-", "")
	p, err := v.paradigm(ctx, lemma, "declension "+declension.ClassOf(request), nominalSheet(declined))
	if err != nil {
		return nil, err
	}
	p.NominativeOf, err = s.nominativeOf(p.Lemma, request.Gender)
	return p, err
}

// nominativeOf returns the model's stems that have a word as a nominative of a gender, or of any if it
// is NoGender. It returns none if the model knows the word as a stem, or as a feminine one.
func (s *Service) nominativeOf(word script.Text, gender morph.Gender) (stems []script.Text, err error) {
	analyses, err := s.builtinAnalyses(word)
	for _, a := range analyses {
		feminine := a.tag.Gender == morph.Fem.String()
		switch {
		case sameLemma(a.Lemma, word) && (gender == morph.NoGender || a.tag.Gender == "" || a.tag.Gender == gender.String()):
			return nil, nil
		case a.tag.Case != morph.Nom.String() || a.tag.Number != morph.Sing.String() || a.tag.IsVerbal() || a.AttestedOnly:
		case feminine && gender == morph.Fem && !strings.HasSuffix(a.Lemma.SLP1(), "f"):
			return nil, nil
		case sandhi.Pausal(a.Lemma.SLP1()) == word.SLP1(): // tat is read as tad
		case (gender == morph.NoGender || a.tag.Gender == gender.String()) && !slices.Contains(stems, a.Lemma):
			stems = append(stems, a.Lemma)
		}
	}
	return stems, err
}

func (o DeclineOptions) stem(text string, from script.Scheme) (stem declension.Stem, err error) {
	stem = declension.Stem{Text: text, Class: o.Class}
	switch {
	case o.Gender != "":
		if stem.Gender, err = morph.ParseGender(o.Gender); err != nil {
			return stem, err
		}
	case !o.Adjective && (strings.HasSuffix(text, "A") || strings.HasSuffix(text, "I")):
		stem.Gender = morph.Fem
	}
	if o.Adjective || stem.Gender == morph.NoGender {
		stem.Use = declension.Adjective
	}
	if o.Feminine != "" {
		var feminine script.Text
		feminine, err = parseWord(o.Feminine, from)
		stem.Feminines = []string{feminine.SLP1()}
	}
	return stem, err
}

var kindTitles = map[forms.Kind]string{forms.Noun: "noun", forms.Adjective: "adjective", forms.Pronoun: "pronoun or numeral"}

// Paradigms returns a paradigm for each stem of a lexeme, or for each conjugation of a verb, with
// the counts of the loaded corpora. An indeclinable has none. Corpora do not number homonyms, so a
// form that two of them share is counted for both.
func (s *Service) Paradigms(ctx context.Context, id lexicon.ID) ([]Paradigm, error) {
	v := s.view()
	defer v.close()
	l, err := s.locate(ctx, v, id)
	if err != nil {
		return nil, err
	}
	entry, err := l.Entry(l.node.Key)
	if err != nil {
		return nil, err
	}
	var paradigms []Paradigm
	add := func(lemma, title string, sheet *sheet) error {
		if len(sheet.tables) == 0 {
			return nil
		}
		p, err := v.paradigm(ctx, lemma, title, sheet)
		if err == nil {
			paradigms = append(paradigms, *p)
		}
		return err
	}
	for _, lexeme := range forms.LexemesOf(entry) {
		if entry.Kind == lexicon.Root && lexeme.Kind == forms.Verb {
			continue // the root with one of the preverbs that it lists
		}
		if err := add(lexeme.Lemma, kindTitles[lexeme.Kind], nominalSheet(lexeme.Decline())); err != nil {
			return nil, err
		}
		for _, vb := range lexeme.Verbs() {
			for _, vb.Conjugation = range forms.Conjugations(vb) {
				if err := add(vb.Lemma(), verbTitle(vb), verbalSheet(vb.Conjugate(verb.Options{}))); err != nil {
					return nil, err
				}
			}
		}
	}
	return paradigms, nil
}

func verbTitle(vb verb.Verb) string {
	title := vb.Conjugation.Name() + " conjugation"
	if vb.Root.Gloss != "" {
		title += ", “" + vb.Root.Gloss + "”"
	}
	return title
}

// paradigm counts the forms of a sheet in the loaded corpora, and lays it out.
func (v *view) paradigm(ctx context.Context, lemma, title string, sheet *sheet) (*Paradigm, error) {
	p := &Paradigm{Lemma: script.FromSLP1(lemma), Title: title}
	if err := sheet.count(ctx, v, p.Lemma); err != nil {
		return nil, err
	}
	for _, table := range sheet.tables {
		if laidOut := table.layOut(); len(laidOut.Rows) > 0 {
			p.Tables = append(p.Tables, laidOut)
		}
	}
	p.Unplaced = slices.Clip(sheet.unplaced)
	return p, nil
}
