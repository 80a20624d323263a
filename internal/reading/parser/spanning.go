package parser

import "math"

// A table has a number for each possible arc of a sentence of n words. Words count from 0, and the row of a
// dependent has its own place for the arc from the root.
type table struct {
	n     int
	cells []float64
}

func newTable(n int) table { return table{n, make([]float64, n*n)} }

func (t table) row(dependent int) []float64 { return t.cells[dependent*t.n:][:t.n] }

// leastWeight is added to the weight of every arc, as a share of the dependent's best. It keeps the Laplacian
// invertible when the likely arcs make no tree.
const leastWeight = 1e-10

// marginals returns the probability of each arc, when a tree with one root has a probability in proportion to the
// exponential of the sum of its scores. It uses the matrix-tree theorem (Koo, Globerson, Carreras and Collins 2007),
// and takes cubic time.
func marginals(scores table) table {
	n := scores.n
	weights, laplacian := newTable(n), newTable(n) // the Laplacian is transposed: a row for each dependent
	// Every tree has one arc for each dependent, and one from the root. So a constant can be taken from each row, and
	// another from the root's arcs, which brings the best of each to 0 wherever training has let them drift.
	bestRoot := math.Inf(-1)
	for d := range n {
		w, best := weights.row(d), math.Inf(-1)
		for h, score := range scores.row(d) {
			if h != d || n == 1 {
				best = max(best, score)
			}
		}
		for h, score := range scores.row(d) {
			w[h] = score - best
		}
		bestRoot = max(bestRoot, w[d])
	}
	for d := range n {
		w, l := weights.row(d), laplacian.row(d)
		w[d] -= bestRoot
		for h := range w {
			w[h] = math.Exp(w[h]) + leastWeight
			if h != d {
				l[h] = -w[h]
				l[d] += w[h]
			}
		}
		l[0] = w[d]
	}
	inverse := invert(laplacian)
	for d := range n {
		w := weights.row(d)
		for h := range w {
			slope := 0.0
			switch {
			case h == d:
				slope = inverse.row(0)[d]
			case d == 0:
				slope = -inverse.row(h)[d]
			case h == 0:
				slope = inverse.row(d)[d]
			default:
				slope = inverse.row(d)[d] - inverse.row(h)[d]
			}
			if w[h] *= slope; !(w[h] > 0) {
				w[h] = 0
			}
			w[h] = min(w[h], 1)
		}
	}
	return weights
}

// invert destroys a, by Gauss-Jordan elimination with partial pivoting.
func invert(a table) table {
	inverse := newTable(a.n)
	for i := range a.n {
		inverse.row(i)[i] = 1
	}
	for col := range a.n {
		pivot := col
		for i := col + 1; i < a.n; i++ {
			if math.Abs(a.row(i)[col]) > math.Abs(a.row(pivot)[col]) {
				pivot = i
			}
		}
		scale := 1 / a.row(pivot)[col]
		for _, m := range [...]table{a, inverse} {
			top, other := m.row(col), m.row(pivot)
			for j := range top {
				top[j], other[j] = other[j], top[j]
				top[j] *= scale
			}
		}
		for i := range a.n {
			if factor := a.row(i)[col]; i != col && factor != 0 {
				subtract(a.row(i)[col:], a.row(col)[col:], factor)
				subtract(inverse.row(i), inverse.row(col), factor)
			}
		}
	}
	return inverse
}

func subtract(dst, a []float64, factor float64) {
	for i, x := range a[:len(dst)] {
		dst[i] -= factor * x
	}
}

// bestTree returns the heads of the tree with one root whose scores have the greatest sum. The root is its own head.
func bestTree(scores table) []int {
	// The root becomes node n. Its arcs cost more than all others can gain, so only one is taken.
	n, penalty := scores.n, 1.0
	for _, score := range scores.cells {
		penalty = max(penalty, 2*float64(n)*math.Abs(score)+1)
	}
	graph := newTable(n + 1)
	for d := range n {
		copy(graph.row(d), scores.row(d))
		graph.row(d)[d], graph.row(d)[n] = math.Inf(-1), scores.row(d)[d]-penalty
	}
	heads := chuLiuEdmonds(graph)[:n]
	for d, h := range heads {
		if h == n {
			heads[d] = d
		}
	}
	return heads
}

// chuLiuEdmonds returns the best arborescence under the last node. Each node takes its best head. If that makes
// cycles, each becomes one node, entered at the cost of the arc that the entry breaks, and the smaller graph is
// solved in turn.
func chuLiuEdmonds(graph table) []int {
	root, heads := graph.n-1, make([]int, graph.n)
	for d := range root {
		row := graph.row(d)
		heads[d] = root
		for h, score := range row {
			if score > row[heads[d]] {
				heads[d] = h
			}
		}
	}
	heads[root] = root
	group, groups := contractCycles(heads)
	if groups == graph.n {
		return heads
	}
	smaller, origins := newTable(groups), make([][2]int, groups*groups)
	for i := range smaller.cells {
		smaller.cells[i] = math.Inf(-1)
	}
	for d := range root {
		row := graph.row(d)
		for h, score := range row {
			cell := group[d]*groups + group[h]
			if gain := score - row[heads[d]]; group[d] != group[h] && gain > smaller.cells[cell] {
				smaller.cells[cell], origins[cell] = gain, [2]int{d, h}
			}
		}
	}
	for d, h := range chuLiuEdmonds(smaller)[:groups-1] {
		arc := origins[d*groups+h]
		heads[arc[0]] = arc[1]
	}
	return heads
}

// contractCycles numbers the nodes so that those of one cycle share a number, and the last node has the last.
func contractCycles(heads []int) (group []int, groups int) {
	root := len(heads) - 1
	group, climb := make([]int, len(heads)), make([]int, len(heads)) // both count from 1 at first
	for start := range root {
		node := start
		for ; node != root && climb[node] == 0; node = heads[node] {
			climb[node] = start + 1
		}
		if node != root && climb[node] == start+1 {
			for groups++; group[node] == 0; node = heads[node] {
				group[node] = groups
			}
		}
	}
	for node := range group {
		if group[node] == 0 {
			groups++
			group[node] = groups
		}
		group[node]--
	}
	return group, groups
}
