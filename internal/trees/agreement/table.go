package agreement

import (
	"cmp"
	"slices"
)

// A table counts words by the category that each of two annotators gave them.
// Its zero value is empty. Its entries keep the order in which they were first met, so sums over
// them round the same way every time.
type table[K cmp.Ordered] struct {
	index   map[[2]K]int
	entries []entry[K]
}

type entry[K cmp.Ordered] struct {
	a, b K
	cell
}

// A cell also weighs its words for Krippendorff's alpha: a word that m annotators judged stands in
// m-1 pairs for each of them, and weighs 1/(m-1) in each.
type cell struct {
	words  int
	weight float64
}

func (c cell) plus(d cell) cell { return cell{c.words + d.words, c.weight + d.weight} }

func (c cell) minus(d cell) cell { return cell{c.words - d.words, c.weight - d.weight} }

func (t *table[K]) add(a, b K, c cell) {
	if i, ok := t.index[[2]K{a, b}]; ok {
		t.entries[i].cell = t.entries[i].plus(c)
		return
	}
	if t.index == nil {
		t.index = map[[2]K]int{}
	}
	t.index[[2]K{a, b}], t.entries = len(t.entries), append(t.entries, entry[K]{a, b, c})
}

// confusion lists the entries of a table of relations, the largest first.
func confusion(t *table[string]) []Confusion {
	all := make([]Confusion, len(t.entries))
	for i, e := range t.entries {
		all[i] = Confusion{e.a, e.b, e.words}
	}
	slices.SortFunc(all, func(x, y Confusion) int { return cmp.Or(y.Count-x.Count, cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B)) })
	return all
}

// A margin is how often each side chose one category, and how often both did.
type margin struct{ a, b, both cell }

// margins are all that the coefficients need of a table.
type margins[K cmp.Ordered] struct {
	total, agreed cell
	categories    []K
	of            map[K]*margin
}

func (t *table[K]) margins() margins[K] {
	m := margins[K]{of: make(map[K]*margin, len(t.entries))}
	marginOf := func(category K) *margin {
		if m.of[category] == nil {
			m.of[category], m.categories = &margin{}, append(m.categories, category)
		}
		return m.of[category]
	}
	for _, e := range t.entries {
		row, column := marginOf(e.a), marginOf(e.b)
		m.total, row.a, column.b = m.total.plus(e.cell), row.a.plus(e.cell), column.b.plus(e.cell)
		if e.a == e.b {
			row.both, m.agreed = e.cell, m.agreed.plus(e.cell)
		}
	}
	return m
}

// at returns the margin of a category, which is zero if neither side chose it.
func (m margins[K]) at(category K) margin { return *cmp.Or(m.of[category], &margin{}) }

// against merges all categories but one.
func (m margins[K]) against(category K) margins[int] {
	one := m.at(category)
	neither := m.total.minus(one.a).minus(one.b).plus(one.both)
	rest := margin{m.total.minus(one.a), m.total.minus(one.b), neither}
	return margins[int]{m.total, one.both.plus(neither), []int{0, 1}, map[int]*margin{0: &rest, 1: &one}}
}

func (m margins[K]) accuracy() float64 { return ratio(m.agreed.words, m.total.words) }

// coefficients returns Cohen's kappa and Krippendorff's nominal alpha. Both are 1 where there is
// no disagreement, even over a single category, for which they are strictly undefined.
func (m margins[K]) coefficients() (kappa, alpha float64) {
	if m.agreed.words == m.total.words {
		return m.accuracy(), m.accuracy()
	}
	var products, squares float64
	for _, category := range m.categories {
		c := m.of[category]
		products += float64(c.a.words) * float64(c.b.words)
		squares += (c.a.weight + c.b.weight) * (c.a.weight + c.b.weight)
	}
	words, values := float64(m.total.words), 2*m.total.weight
	chance := products / (words * words)
	disagreement := 2 * (m.total.weight - m.agreed.weight)
	return (m.accuracy() - chance) / (1 - chance), 1 - (values-1)*disagreement/(values*values-squares)
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}
