package agreement

import (
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

func (p *pair) arc(side, word int) *Arc {
	w := &p.words(side)[word]
	arc := &Arc{Index: word + 1, Form: p.form(side, word), Relation: w.Relation}
	if w.Head >= 0 && w.Head <= len(p.unit[side]) {
		arc.Head = new(w.Head)
		if w.Head > 0 {
			arc.HeadForm = p.form(side, w.Head-1)
		}
	}
	return arc
}

// form returns a word, or all the words of its unit if the other side joins them.
func (p *pair) form(side, word int) script.Text {
	words, unit := p.words(side), p.unit[side][word]
	if unit == none || !p.joined(unit) {
		return p.banks[side].read(formOf(&words[word]))
	}
	var forms []string
	for i := max(0, word-maxJoin); i < min(len(words), word+maxJoin); i++ {
		if p.unit[side][i] == unit {
			forms = append(forms, formOf(&words[i]))
		}
	}
	return p.banks[side].read(strings.Join(forms, " "))
}

// Has reports whether any of the sentence's mismatches is of that kind.
func (d *Difference) Has(kind Kind) bool {
	return slices.ContainsFunc(d.Mismatches, func(m Mismatch) bool { return m.Kind == kind })
}

// overlay returns the two annotations over one row of words in IAST, for drawing, and the IDs of
// the words that differ. A unit is one word, and a word that one side lacks has no head there.
func (d *Difference) overlay() (a, b *treebank.Sentence, differing []int) {
	p := d.pair
	var row []treebank.Word
	slot := [2][]int{make([]int, len(p.unit[0])), make([]int, len(p.unit[1]))} // a word's ID in row
	unitSlot := make([]int, p.units)
	for side := range p.unit {
		for word, unit := range p.unit[side] {
			if unit != none && unitSlot[unit] > 0 {
				slot[side][word] = unitSlot[unit]
				continue
			}
			row = append(row, treebank.Word{Form: p.form(side, word).String(), Head: treebank.NoHead})
			if p.words(side)[word].Covert() {
				row[len(row)-1].SetAttribute("Covert", "Yes")
			}
			if slot[side][word] = len(row); unit != none {
				unitSlot[unit] = len(row)
			}
		}
	}
	for _, m := range d.Mismatches {
		if m.A != nil {
			differing = append(differing, slot[0][m.A.Index-1])
		} else {
			differing = append(differing, slot[1][m.B.Index-1])
		}
	}
	return p.project(0, row, slot[0]), p.project(1, row, slot[1]), differing
}

func (p *pair) project(side int, row []treebank.Word, slot []int) *treebank.Sentence {
	s := &treebank.Sentence{Words: slices.Clone(row)}
	for word, w := range p.words(side) {
		unit := p.unit[side][word]
		if unit != none && p.top[side][unit] != word || w.Head < 0 || w.Head > len(slot) {
			continue
		}
		projected := &s.Words[slot[word]-1]
		if projected.Head, projected.Relation = 0, w.Relation; w.Head > 0 {
			projected.Head = slot[w.Head-1]
		}
		if unit != none { // so that a doubtful relation which agrees is not drawn as differing
			if a, b := p.relations(unit); a == b && a != "_" {
				projected.Relation = a
			}
		}
	}
	return s
}
