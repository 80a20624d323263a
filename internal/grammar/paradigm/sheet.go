package paradigm

import (
	"cmp"
	"slices"

	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
)

// A Sheet is a paradigm in the making, which can be searched by form and by features.
type Sheet struct {
	Lemma  script.Text
	Verbal bool

	title        string
	nominativeOf []script.Text
	tables       []*sheetTable
	cells        map[morph.Features]*sheetCell
	places       []sheetPlace
	unplaced     []Cell
}

type sheetTable struct {
	title string
	cells []*sheetCell
}

type sheetCell struct {
	Cell
	features morph.Features
	rare     map[script.Text]bool // the variants that are shown only if a corpus has them
}

// A sheetPlace is the variant that a form counts for, and the features of that form.
type sheetPlace struct {
	text     string
	cell     *sheetCell
	variant  int
	features morph.Features
}

func newSheet(lemma, title string, verbal bool) *Sheet {
	return &Sheet{Lemma: script.FromSLP1(lemma), Verbal: verbal, title: title, cells: map[morph.Features]*sheetCell{}}
}

// Nominal returns the sheet of some declined forms.
func Nominal(lemma, title string, declined []declension.Form) *Sheet {
	s := newSheet(lemma, title, false)
	for _, form := range declined {
		shown := Form{Text: script.FromSLP1(sandhi.Pausal(form.Text))}
		if form.Rule != nil {
			shown.Rules = []sandhi.Rule{*form.Rule}
		}
		s.add(shown, form.Features, false, form)
	}
	return s
}

// Verbal returns the sheet of one conjugation. It shows a rare form only if a corpus has it.
func Verbal(v verb.Verb) *Sheet {
	title := v.Conjugation.Name() + " conjugation"
	if v.Root.Gloss != "" {
		title += ", “" + v.Root.Gloss + "”"
	}
	s, p := newSheet(v.Lemma(), title, true), v.Conjugate(verb.Options{Passives: true})
	rank := func(f morph.Features) int { return int(f.Kind())<<16 | int(f.TenseMood())<<8 | int(f.Voice()) }
	slices.SortStableFunc(p.Forms, func(a, b verb.Form) int { return cmp.Compare(rank(a.Features), rank(b.Features)) })
	for _, form := range p.Forms {
		shown := Form{Text: script.FromSLP1(sandhi.Pausal(form.Text)), Rules: form.Rules()}
		s.add(shown, form.Features, form.Rare(), declension.Form{Text: form.Text, Features: form.Features})
	}
	for _, part := range p.Participles {
		shown := Form{Text: script.FromSLP1(part.Stem), Rules: part.Rules()}
		declined := declension.Participle(part.Stem, part.Features, part.Weak, part.Feminines)
		s.add(shown, part.Features, part.Rare(), declined...)
	}
	return s
}

// IsEmpty reports whether the sheet has no forms.
func (s *Sheet) IsEmpty() bool { return len(s.tables) == 0 }

// LayOut returns the finished paradigm.
func (s *Sheet) LayOut() *Paradigm {
	p := &Paradigm{Lemma: s.Lemma, Title: s.title, Unplaced: slices.Clip(s.unplaced), NominativeOf: s.nominativeOf}
	for _, table := range s.tables {
		if laidOut := table.layOut(); len(laidOut.Rows) > 0 {
			p.Tables = append(p.Tables, laidOut)
		}
	}
	return p
}

// add puts a variant into its cell, with the forms that count for it.
func (s *Sheet) add(shown Form, features morph.Features, rare bool, counted ...declension.Form) {
	cell := s.cell(features)
	variant := slices.IndexFunc(cell.Forms, func(f Form) bool { return f.Text == shown.Text })
	if variant < 0 {
		variant, cell.Forms = len(cell.Forms), append(cell.Forms, shown)
		cell.rare[shown.Text] = true
	}
	cell.rare[shown.Text] = cell.rare[shown.Text] && rare
	for _, form := range counted {
		s.places = append(s.places, sheetPlace{form.Text, cell, variant, form.Features})
	}
}

func (s *Sheet) cell(f morph.Features) *sheetCell {
	if s.cells[f] == nil {
		s.cells[f] = &sheetCell{Cell{Features: f.String(), Description: f.Abbrev()}, f, map[script.Text]bool{}}
		title, _ := tableAndRow(f)
		i := slices.IndexFunc(s.tables, func(t *sheetTable) bool { return t.title == title })
		if i < 0 {
			i, s.tables = len(s.tables), append(s.tables, &sheetTable{title: title})
		}
		s.tables[i].cells = append(s.tables[i].cells, s.cells[f])
	}
	return s.cells[f]
}

func tableAndRow(f morph.Features) (table, row string) {
	switch {
	case f.Kind() == morph.KindFinite:
		return f.TenseMood().Name() + " " + f.Voice().Name(), f.Person().Name()
	case f.Kind() == morph.KindParticiple:
		return "participles", f.Participle().Name()
	case f.Kind() == morph.KindAbsolutive:
		return "indeclinable forms", "absolutive"
	case f.Kind() == morph.KindInfinitive:
		return "indeclinable forms", "infinitive"
	case f.Case() == morph.Cpd:
		return "stem", f.Case().Name()
	}
	return cmp.Or(f.Gender().Name(), "all genders"), f.Case().Name()
}

func (t *sheetTable) layOut() Table {
	out := Table{Title: t.title, Columns: []string{"form"}}
	if t.cells[0].features.Number() != 0 {
		out.Columns = []string{morph.Sing.Name(), morph.Dual.Name(), morph.Plur.Name()}
	}
	slices.SortStableFunc(t.cells, func(a, b *sheetCell) int {
		f, g := a.features, b.features
		return cmp.Or(cmp.Compare(f.Person(), g.Person()), cmp.Compare(f.Participle(), g.Participle()))
	})
	for _, cell := range t.cells {
		cell.Forms = slices.DeleteFunc(cell.Forms, func(f Form) bool { return cell.rare[f.Text] && f.Count == 0 })
		if len(cell.Forms) == 0 {
			continue
		}
		_, label := tableAndRow(cell.features)
		i := slices.IndexFunc(out.Rows, func(r Row) bool { return r.Label == label })
		if i < 0 {
			i, out.Rows = len(out.Rows), append(out.Rows, Row{label, make([]Cell, len(out.Columns))})
		}
		out.Rows[i].Cells[max(cell.features.Number(), morph.Sing)-morph.Sing] = cell.Cell
	}
	return out
}
