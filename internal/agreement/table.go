package agreement

import (
	"cmp"
	"maps"
	"slices"
)

// A table counts words by the category that each of two annotators gave them.
type table[K cmp.Ordered] map[[2]K]cell

// A cell also weighs its words for Krippendorff's alpha: a word that m annotators judged stands in
// m-1 pairs for each of them, and weighs 1/(m-1) in each.
type cell struct {
	words  int
	weight float64
}

func (c cell) plus(d cell) cell { return cell{c.words + d.words, c.weight + d.weight} }

func (c cell) minus(d cell) cell { return cell{c.words - d.words, c.weight - d.weight} }

func (t table[K]) add(a, b K, c cell) { t[[2]K{a, b}] = t[[2]K{a, b}].plus(c) }

// sortedCells lists the cells that are not empty. Sums are taken in this order, so that their
// rounding is the same every time.
func (t table[K]) sortedCells() [][2]K {
	return slices.SortedFunc(maps.Keys(t), func(x, y [2]K) int {
		return cmp.Or(t[y].words-t[x].words, cmp.Compare(x[0], y[0]), cmp.Compare(x[1], y[1]))
	})
}

// A margin is how often each side chose one category, and how often both did.
type margin struct{ a, b, both cell }

// margins are all that the coefficients need of a table.
type margins[K cmp.Ordered] struct {
	total, agreed cell
	of            map[K]margin
}

func (t table[K]) margins() margins[K] {
	m := margins[K]{of: map[K]margin{}}
	for _, at := range t.sortedCells() {
		c := t[at]
		m.total = m.total.plus(c)
		row := m.of[at[0]]
		row.a = row.a.plus(c)
		if at[0] == at[1] {
			row.both, m.agreed = c, m.agreed.plus(c)
		}
		m.of[at[0]] = row
		column := m.of[at[1]]
		column.b = column.b.plus(c)
		m.of[at[1]] = column
	}
	return m
}

// against merges all categories but one.
func (m margins[K]) against(category K) margins[int] {
	one := m.of[category]
	neither := m.total.minus(one.a).minus(one.b).plus(one.both)
	rest := margin{m.total.minus(one.a), m.total.minus(one.b), neither}
	return margins[int]{m.total, one.both.plus(neither), map[int]margin{0: rest, 1: one}}
}

func (m margins[K]) accuracy() float64 { return ratio(m.agreed.words, m.total.words) }

// coefficients returns Cohen's kappa and Krippendorff's nominal alpha. Both are 1 where there is
// no disagreement, even over a single category, for which they are strictly undefined.
func (m margins[K]) coefficients() (kappa, alpha float64) {
	if m.agreed.words == m.total.words {
		return m.accuracy(), m.accuracy()
	}
	var products, squares float64
	for _, category := range slices.Sorted(maps.Keys(m.of)) {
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
