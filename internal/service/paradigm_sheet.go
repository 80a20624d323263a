package service

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/declension"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/internal/grammar/verb"
	"nirukta/internal/lexicon/forms"
)

// A sheet is a paradigm in the making, which can be searched by form and by features.
type sheet struct {
	verbal   bool
	tables   []*sheetTable
	cells    map[morph.Features]*sheetCell
	places   map[string][]sheetPlace // by forms.Spoken
	unplaced []ParadigmCell
}

type sheetTable struct {
	title string
	cells []*sheetCell
}

type sheetCell struct {
	ParadigmCell
	features morph.Features
	rare     map[script.Text]bool // the variants that are shown only if a corpus has them
}

// A sheetPlace is the variant that a form counts for, and the features of that form.
type sheetPlace struct {
	cell     *sheetCell
	variant  int
	features morph.Features
}

func newSheet(verbal bool) *sheet {
	return &sheet{verbal: verbal, cells: map[morph.Features]*sheetCell{}, places: map[string][]sheetPlace{}}
}

func nominalSheet(declined []declension.Form) *sheet {
	s := newSheet(false)
	for _, form := range declined {
		s.add(sandhi.Pausal(form.Text), form.Features, false, form)
	}
	return s
}

func verbalSheet(p verb.Paradigm) *sheet {
	s := newSheet(true)
	rank := func(f morph.Features) int { return int(f.Kind())<<16 | int(f.TenseMood())<<8 | int(f.Voice()) }
	slices.SortStableFunc(p.Forms, func(a, b verb.Form) int { return cmp.Compare(rank(a.Features), rank(b.Features)) })
	for _, form := range p.Forms {
		s.add(sandhi.Pausal(form.Text), form.Features, form.Rare(), declension.Form{Text: form.Text, Features: form.Features})
	}
	for _, part := range p.Participles {
		s.add(part.Stem, part.Features, part.Rare(), declension.Participle(part.Stem, part.Features, part.Weak, part.Feminines)...)
	}
	return s
}

// add puts a variant into its cell, with the forms that count for it.
func (s *sheet) add(text string, features morph.Features, rare bool, counted ...declension.Form) {
	cell, shown := s.cell(features), script.FromSLP1(text)
	variant := slices.IndexFunc(cell.Forms, func(f ParadigmForm) bool { return f.Text == shown })
	if variant < 0 {
		variant, cell.Forms = len(cell.Forms), append(cell.Forms, ParadigmForm{Text: shown})
		cell.rare[shown] = true
	}
	cell.rare[shown] = cell.rare[shown] && rare
	for _, form := range counted {
		key := forms.Spoken(form.Text)
		s.places[key] = append(s.places[key], sheetPlace{cell, variant, form.Features})
	}
}

func (s *sheet) cell(f morph.Features) *sheetCell {
	if s.cells[f] == nil {
		s.cells[f] = &sheetCell{ParadigmCell{Features: f.String(), Description: f.Abbrev()}, f, map[script.Text]bool{}}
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

func (t *sheetTable) layOut() ParadigmTable {
	out := ParadigmTable{Title: t.title, Columns: []string{"form"}}
	if t.cells[0].features.Number() != 0 {
		out.Columns = []string{morph.Sing.Name(), morph.Dual.Name(), morph.Plur.Name()}
	}
	slices.SortStableFunc(t.cells, func(a, b *sheetCell) int {
		f, g := a.features, b.features
		return cmp.Or(cmp.Compare(f.Person(), g.Person()), cmp.Compare(f.Participle(), g.Participle()))
	})
	for _, cell := range t.cells {
		cell.Forms = slices.DeleteFunc(cell.Forms, func(f ParadigmForm) bool { return cell.rare[f.Text] && f.Count == 0 })
		if len(cell.Forms) == 0 {
			continue
		}
		_, label := tableAndRow(cell.features)
		i := slices.IndexFunc(out.Rows, func(r ParadigmRow) bool { return r.Label == label })
		if i < 0 {
			i, out.Rows = len(out.Rows), append(out.Rows, ParadigmRow{label, make([]ParadigmCell, len(out.Columns))})
		}
		out.Rows[i].Cells[max(cell.features.Number(), morph.Sing)-morph.Sing] = cell.ParadigmCell
	}
	return out
}

// count adds what each corpus has of a lemma.
func (s *sheet) count(ctx context.Context, v *view, lemma script.Text) error {
	byRule := sync.OnceValue(func() forms.Set { return forms.ByRule(lemma.SLP1(), s.verbal) })
	for _, src := range v.sourcesOf(Corpus) {
		attestations, err := src.attestations(corpus.Lemma, lemmaSpellings(lemma))
		if err != nil {
			return err
		}
		for _, at := range attestations {
			tag := morph.ParseTag(at.Feats)
			if s.verbal != tag.IsVerbal() || s.countMade(at, tag) {
				continue
			}
			// A form that the rules make of the lemma, and not in this paradigm, is a homonym's.
			if _, made := byRule().Find(at.Form.SLP1(), tag); !made {
				s.countUnmade(at, tag)
			}
		}
	}
	return ctx.Err()
}

// countMade counts a form that the paradigm has, and reports whether it does.
func (s *sheet) countMade(at corpus.Attestation, tag morph.Tag) bool {
	for _, place := range s.places[forms.Spoken(at.Form.SLP1())] {
		if tag.Matches(place.features) {
			place.cell.Count += at.Count
			place.cell.Forms[place.variant].Count += at.Count
			return true
		}
	}
	return false
}

// countUnmade counts a form that no rule makes. It is shown only if some text really has it.
func (s *sheet) countUnmade(at corpus.Attestation, tag morph.Tag) {
	var fitting []*ParadigmCell
	for f, cell := range s.cells {
		if tag.Matches(f) {
			fitting = append(fitting, &cell.ParadigmCell)
		}
	}
	if len(fitting) != 1 {
		if !s.verbal || at.Sure == 0 { // a nominal that fits no cell has another gender
			return
		}
		i := slices.IndexFunc(s.unplaced, func(c ParadigmCell) bool { return c.Features == tag.String() })
		if i < 0 {
			i, s.unplaced = len(s.unplaced), append(s.unplaced, ParadigmCell{Features: tag.String(), Description: tag.Abbrev()})
		}
		fitting = []*ParadigmCell{&s.unplaced[i]}
	}
	cell, text := fitting[0], script.FromSLP1(sandhi.Pausal(at.Form.Plain().SLP1()))
	cell.Count += at.Count
	if i := slices.IndexFunc(cell.Forms, func(f ParadigmForm) bool { return f.Text == text }); i >= 0 {
		cell.Forms[i].Count += at.Sure
	} else if at.Sure > 0 {
		cell.Forms = append(cell.Forms, ParadigmForm{text, at.Sure, true})
	}
}
