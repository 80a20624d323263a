package agreement

import (
	"slices"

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
