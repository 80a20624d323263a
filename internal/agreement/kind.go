package agreement

import (
	"slices"
	"strings"

	"nirukta/internal/script"
	"nirukta/treebank"
)

// A Kind is a sort of mismatch. The first six are those of Goyal and Kulkarni's section 5.
type Kind string

// The kinds of mismatch.
const (
	WordCount   Kind = "word count"  // a word is joined, split or missing
	Adjective   Kind = "adjective"   // one side treats the word as an adjective
	Attachment  Kind = "attachment"  // another head, for none of the other reasons
	Apposition  Kind = "apposition"  // which of two nouns heads the other
	Ellipsis    Kind = "ellipsis"    // a supplied word or null head
	Conjunction Kind = "conjunction" // ca, vā and what they join
	Relation    Kind = "relation"    // the same head under another relation
	Renamed     Kind = "renaming"    // the same head under a relation that is renamed throughout
)

// Kinds lists every kind, in the order of reports.
func Kinds() []Kind {
	return []Kind{WordCount, Adjective, Attachment, Apposition, Ellipsis, Conjunction, Relation, Renamed}
}

// mismatches lists where a pair differs, in the first side's order and then the second's.
func (m *match) mismatches(p *pair) (found []Mismatch) {
	for side := range p.unit {
		for word, unit := range p.unit[side] {
			if unit == none {
				found = append(found, p.unalignedMismatch(side, word)...)
			} else if side == 0 && word == p.top[0][unit] {
				if kind := m.kind(p, unit); kind != "" {
					found = append(found, Mismatch{kind, p.arc(0, word), p.arc(1, p.top[1][unit])})
				}
			}
		}
	}
	return found
}

// unalignedMismatch has nothing to say of punctuation, which some formats cannot hold.
func (p *pair) unalignedMismatch(side, word int) []Mismatch {
	w, kind := &p.words(side)[word], WordCount
	if w.Covert() {
		kind = Ellipsis
	} else if p.banks[side].key(formOf(w)) == "" {
		return nil
	}
	var arcs [2]*Arc
	arcs[side] = p.arc(side, word)
	return []Mismatch{{kind, arcs[0], arcs[1]}}
}

// kind returns "" if the two sides agree on the unit.
func (m *match) kind(p *pair, unit int) Kind {
	if p.joined(unit) {
		return WordCount
	}
	a, b := p.relations(unit)
	sameHead := p.sameHead(unit)
	switch {
	case !p.attached(unit) || sameHead && (a == b || m.headsOnly):
		return ""
	case sameHead && m.renamed[a] == b:
		return Renamed
	}
	if kind := p.kindFromHeads(unit); !sameHead && kind != "" {
		return kind
	}
	if kind := p.kindFromCues(unit); kind != "" {
		return kind
	}
	if sameHead {
		return Relation
	}
	return Attachment
}

// kindFromHeads explains a different head by the words that were chosen.
func (p *pair) kindFromHeads(unit int) Kind {
	for side := range p.unit {
		head := p.head(side, unit)
		if head == rootHead {
			continue
		}
		switch governor := &p.words(side)[p.word(side, unit).Head-1]; {
		case governor.Covert() && (head == unalignedHead || formOf(governor) == "__"):
			return Ellipsis
		case head == unalignedHead:
			return WordCount
		case p.isCoordinator(side, governor):
			return Conjunction
		}
	}
	// Where the sides disagree on which of two words heads the other, that explains the heads of
	// both, and of what depends on whichever is on top.
	a, b := p.head(0, unit), p.head(1, unit)
	for _, ends := range [][2]int{{unit, a}, {b, unit}, {a, b}, {b, a}} {
		if x, y := ends[0], ends[1]; x >= 0 && y >= 0 && p.head(0, x) == y && p.head(1, y) == x {
			return p.kindOfReversal(x, y)
		}
	}
	return ""
}

func (p *pair) isCoordinator(side int, w *treebank.Word) bool {
	return cued("coordinator", p.banks[side].key(formOf(w)))
}

// kindOfReversal is for units x and y, where x depends on y in A and y on x in B.
func (p *pair) kindOfReversal(x, y int) Kind {
	v, w := p.word(0, x), p.word(1, y)
	cues := []string{v.Relation, w.Relation, v.UPOS, w.UPOS, p.word(1, x).UPOS, p.word(0, y).UPOS}
	switch {
	case v.Covert() || w.Covert():
		return Ellipsis
	case cued(string(Conjunction), cues...):
		return Conjunction
	case cued(string(Adjective), cues...):
		return Adjective
	case cued("verbal", cues...) || !sameCase(v, w):
		return Attachment
	case cued(string(Apposition), cues...) || cued("nominal", cues...) || cued("qualifier", cues...):
		return Apposition
	}
	return Attachment
}

func sameCase(v, w *treebank.Word) bool {
	a, b := v.Feature("Case"), w.Feature("Case")
	return a == b || a == "" || b == ""
}

// kindFromCues explains a mismatch by the word itself and its relations.
func (p *pair) kindFromCues(unit int) Kind {
	v, w := p.word(0, unit), p.word(1, unit)
	if v.Covert() || w.Covert() {
		return Ellipsis
	}
	if p.isCoordinator(0, v) {
		return Conjunction
	}
	cues := slices.Concat(candidates(v.Relation), candidates(w.Relation), []string{v.UPOS, w.UPOS})
	for _, kind := range []Kind{Ellipsis, Conjunction, Apposition, Adjective} {
		if cued(string(kind), cues...) {
			return kind
		}
	}
	if cued("qualifier", cues...) {
		return Adjective
	}
	return ""
}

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

// Overlay returns the two annotations over one row of words in IAST, for drawing, and the IDs of
// the words that differ. A unit is one word, and a word that one side lacks has no head there.
func (d *Difference) Overlay() (a, b *treebank.Sentence, differing []int) {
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
		if unit := p.unit[side][word]; unit != none && p.top[side][unit] != word || w.Head < 0 || w.Head > len(slot) {
			continue
		}
		projected := &s.Words[slot[word]-1]
		if projected.Head, projected.Relation = 0, w.Relation; w.Head > 0 {
			projected.Head = slot[w.Head-1]
		}
	}
	return s
}
