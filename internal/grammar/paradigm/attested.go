package paradigm

import (
	_ "embed" // for older.txt
	"slices"
	"strings"
	"sync"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/ruletable"
	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
)

// An Attestation is a form of a lemma as a corpus has it.
type Attestation struct {
	Form  script.Text
	Tag   morph.Tag
	Count int
	Sure  int // without the words whose form a program reconstructed
}

// Evidence is what the corpora have of a lemma.
type Evidence struct {
	Attestations []Attestation
	// Spoken returns the one spelling that a form shares with the ways in which corpora write it.
	Spoken func(form string) string
	// OfHomonym reports whether the rules make a form of some word of that name.
	OfHomonym func(form string, tag morph.Tag) bool
}

// Count adds the counts of the corpora to a sheet, and the forms that only they have.
func (s *Sheet) Count(e Evidence) {
	places := map[string][]sheetPlace{}
	for _, place := range s.places {
		key := e.Spoken(place.text)
		places[key] = append(places[key], place)
	}
	var unmade []Attestation
	for _, at := range e.Attestations {
		if s.Verbal != at.Tag.IsVerbal() {
			continue
		}
		own := places[e.Spoken(at.Form.SLP1())]
		i := slices.IndexFunc(own, func(p sheetPlace) bool { return at.Tag.Matches(p.features) })
		switch {
		case i >= 0:
			own[i].cell.Count += at.Count
			own[i].cell.Forms[own[i].variant].Count += at.Count
		case !e.OfHomonym(at.Form.SLP1(), at.Tag):
			unmade = append(unmade, at)
		}
	}
	for _, at := range unmade {
		s.countUnmade(at, places[e.Spoken(at.Form.SLP1())] != nil)
	}
}

// countUnmade counts a form that no rule makes with its tag. It is shown only if some text really has it.
func (s *Sheet) countUnmade(at Attestation, madeElsewhere bool) {
	var fitting []*Cell
	for f, cell := range s.cells {
		if at.Tag.Matches(f) {
			fitting = append(fitting, &cell.Cell)
		}
	}
	switch {
	case len(fitting) == 1 && s.isSlip(at, fitting[0], madeElsewhere):
		at.Sure = 0
	case len(fitting) == 1:
	case !s.Verbal || at.Sure == 0: // a nominal that fits no cell has another gender
		return
	default:
		i := slices.IndexFunc(s.unplaced, func(c Cell) bool { return c.Features == at.Tag.String() })
		if i < 0 {
			i, s.unplaced = len(s.unplaced), append(s.unplaced, Cell{Features: at.Tag.String(), Description: at.Tag.Abbrev()})
		}
		fitting = []*Cell{&s.unplaced[i]}
	}
	cell, text := fitting[0], script.FromSLP1(sandhi.Pausal(at.Form.Plain().SLP1()))
	cell.Count += at.Count
	if i := slices.IndexFunc(cell.Forms, func(f Form) bool { return f.Text == text }); i >= 0 {
		cell.Forms[i].Count += at.Sure
	} else if at.Sure > 0 {
		cell.Forms = append(cell.Forms, Form{Text: text, Count: at.Sure, AttestedOnly: true})
	}
}

// isSlip reports whether a form that no rule makes in a cell is more likely a mistake of the corpus than
// a form of the language: it belongs to another cell, or to another stem, or stands once beside many
// that are regular.
func (s *Sheet) isSlip(at Attestation, cell *Cell, madeElsewhere bool) bool {
	const many = 5
	form, lemma := at.Form.Plain().SLP1(), s.Lemma.SLP1()
	if HasOlderEnding(form, at.Tag) {
		return false
	}
	regular, shared := 0, false
	front := form[:min(len(form), max(len(lemma)-2, 0))]
	for _, f := range cell.Forms {
		if !f.AttestedOnly {
			regular += f.Count
			shared = shared || strings.HasPrefix(f.Text.SLP1(), front)
		}
	}
	otherStem := !s.Verbal && !shared && !strings.HasPrefix(lemma, front)
	return madeElsewhere || regular >= many && (at.Sure == 1 || otherStem)
}

//go:embed older.txt
var olderText string

var olderEndings = sync.OnceValue(func() []ruletable.Row { return ruletable.Read("older.txt", olderText) })

// HasOlderEnding reports whether a declined form has one of the Vedic or epic endings of its tag.
func HasOlderEnding(form string, tag morph.Tag) bool {
	form = sandhi.Pausal(form)
	return slices.ContainsFunc(olderEndings(), func(row ruletable.Row) bool {
		return slices.Contains(strings.Fields(row.Cell(0)), tag.Case) && row.Cell(1) == tag.Number &&
			slices.ContainsFunc(row.Words(2), func(ending string) bool { return strings.HasSuffix(form, ending) })
	})
}
