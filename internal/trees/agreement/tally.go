package agreement

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
)

// A tally adds up the pairs of two treebanks, or of several.
type tally struct {
	Report   // the counts so far
	judges   *judges
	heads    table[int]
	labels   table[string]
	arcs     table[string] // the part of labels that has the same head
	features featureTally
	brackets bracketTally
	renamed  int // words whose only difference is a renaming
}

func (t *tally) add(m *match, p *pair, mismatches []Mismatch) {
	if p.byID {
		t.PairedByID++
	} else {
		t.PairedByWords++
	}
	for unit := range p.units {
		if !p.joined(unit) {
			t.features.add(p, unit, t.judges.cell(p, unit, tagLayer))
		}
	}
	if !p.hasTrees() {
		t.UnannotatedSentences++
		return
	}
	t.Sentences++
	t.brackets.add(p)
	words := t.Words
	for unit := range p.units {
		t.addUnit(m, p, unit)
	}
	if len(mismatches) == 0 && t.Words-words == p.units {
		t.ExactSentences++
	}
	for _, mismatch := range mismatches {
		if mismatch.A == nil || mismatch.B == nil {
			t.UnalignedWords++
		}
	}
}

func (t *tally) addUnit(m *match, p *pair, unit int) {
	if !p.attached(unit) {
		t.UnannotatedWords++
		return
	}
	t.Words++
	if v, w := p.word(0, unit), p.word(1, unit); p.joined(unit) {
		t.JoinedWords++
	} else if v.Form != w.Form && !v.Covert() && !w.Covert() && p.banks[0].read(v.Form) != p.banks[1].read(w.Form) {
		t.RespeltWords++
	}
	c, sameHead := t.judges.cell(p, unit, arcLayer), p.sameHead(unit)
	t.heads.add(p.reach(0, unit), p.reach(1, unit), c)
	if m.headsOnly {
		return
	}
	a, b := p.relations(unit)
	if t.labels.add(a, b, c); sameHead {
		t.arcs.add(a, b, c)
		if a != b && m.renamed[a] == b {
			t.renamed++
		}
	}
}

// reach is a head as a category: the signed distance to it in units, or 0 for the root. A head that
// the other side lacks has a category that the other side never has.
func (p *pair) reach(side, unit int) int {
	switch head := p.head(side, unit); head {
	case rootHead:
		return 0
	case unalignedHead:
		return math.MaxInt - side
	default:
		return head - unit
	}
}

func (t *tally) scores() Scores {
	s, heads, labels := t.Scores, t.heads.margins(), t.labels.margins()
	universalArcs := 0
	for _, c := range t.arcs.entries {
		if c.a == c.b {
			s.SameArcs += c.words
		}
		if universal(c.a) == universal(c.b) {
			universalArcs += c.words
		}
	}
	labelled := labels.total.words
	s.HeadsOnly = labelled == 0 && s.Words > 0
	s.ExactMatch = ratio(s.ExactSentences, s.Sentences)
	s.SameHeads, s.UAS = heads.agreed.words, heads.accuracy()
	s.LAS, s.UniversalLAS, s.RenamedLAS = ratio(s.SameArcs, labelled), ratio(universalArcs, labelled), ratio(s.SameArcs+t.renamed, labelled)
	s.LabelAccuracy = labels.accuracy()
	s.Kappa, s.Alpha = labels.coefficients()
	s.HeadKappa, s.HeadAlpha = heads.coefficients()
	return s
}

func (t *tally) relationScores() []RelationScore {
	labels, arcs := t.labels.margins(), t.arcs.margins()
	var scores []RelationScore
	for relation, m := range labels.of {
		same := arcs.at(relation)
		s := RelationScore{
			Relation: relation, InA: m.a.words, InB: m.b.words,
			UAS: ratio(same.a.words, m.a.words), LAS: ratio(same.both.words, m.a.words),
			LabelAccuracy: ratio(m.both.words, m.a.words),
			Precision:     ratio(same.both.words, m.b.words), F1: ratio(2*same.both.words, m.a.words+m.b.words),
		}
		s.Kappa, s.Alpha = labels.against(relation).coefficients()
		scores = append(scores, s)
	}
	slices.SortFunc(scores, func(s, r RelationScore) int {
		return cmp.Or(r.InA+r.InB-s.InA-s.InB, cmp.Compare(s.Relation, r.Relation))
	})
	return scores
}

// A featureTally counts whole FEATS columns, which repeat, and splits them only at the end.
type featureTally struct{ lemma, upos, feats table[string] }

func (t *featureTally) add(p *pair, unit int, c cell) {
	v, w := p.word(0, unit), p.word(1, unit)
	if a, b := v.Lemma, w.Lemma; a != "" && b != "" {
		if a != b && p.banks[0].read(a).Canonical() == p.banks[1].read(b).Canonical() {
			b = a
		}
		t.lemma.add(a, b, c)
	}
	if v.UPOS != "" && w.UPOS != "" {
		t.upos.add(v.UPOS, w.UPOS, c)
	}
	if (v.UPOS != "" || v.Feats != "") && (w.UPOS != "" || w.Feats != "") {
		t.feats.add(v.Feats, w.Feats, c)
	}
}

func (t *featureTally) scores() []FeatureScore {
	var scores []FeatureScore
	score := func(name string, values *table[string]) {
		m := values.margins()
		if none := m.at(""); max(none.a.words, none.b.words) < m.total.words { // both sides use it
			s := FeatureScore{Feature: name, Words: m.total.words, Accuracy: m.accuracy()}
			s.Kappa, s.Alpha = m.coefficients()
			scores = append(scores, s)
		}
	}
	score("lemma", &t.lemma)
	score("upos", &t.upos)
	byName := t.split()
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		score(name, byName[name])
	}
	return scores
}

func (t *featureTally) split() map[string]*table[string] {
	byName := map[string]*table[string]{}
	for _, e := range t.feats.entries {
		values := map[string][2]string{}
		for side, feats := range [2]string{e.a, e.b} {
			for feature := range strings.SplitSeq(feats, "|") {
				if name, value, ok := strings.Cut(feature, "="); ok {
					both := values[name]
					both[side] = value
					values[name] = both
				}
			}
		}
		for name, both := range values {
			if byName[name] == nil {
				byName[name] = &table[string]{}
			}
			byName[name].add(both[0], both[1], e.cell)
		}
	}
	return byName
}

// The layers of annotation, which an annotator may have done one without the other.
const (
	tagLayer = iota
	arcLayer
)

// judges counts, for each word of each treebank, the other treebanks that judged it too.
// A nil *judges is right for two treebanks.
type judges struct{ others map[judged]int }

type judged struct {
	bank                  *bank
	sentence, word, layer int
}

func (p *pair) judged(side, unit, layer int) judged {
	return judged{p.banks[side], p.number[side], p.top[side][unit], layer}
}

func countJudges(matches []*match) *judges {
	j := &judges{map[judged]int{}}
	for _, m := range matches {
		for _, p := range m.pairs {
			for unit := range p.units {
				for side := range p.banks {
					if j.others[p.judged(side, unit, tagLayer)]++; p.attached(unit) {
						j.others[p.judged(side, unit, arcLayer)]++
					}
				}
			}
		}
	}
	return j
}

// cell returns what one unit of a pair adds to a table.
func (j *judges) cell(p *pair, unit, layer int) cell {
	if j == nil {
		return cell{1, 1}
	}
	return cell{1, 2 / float64(j.others[p.judged(0, unit, layer)]+j.others[p.judged(1, unit, layer)])}
}
