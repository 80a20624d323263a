package parser

import (
	"math"
	"math/rand/v2"
	"testing"
)

// isTree reports whether heads, in which the root is its own head, have one root and no cycle.
func isTree(heads []int) bool {
	roots := 0
	for d, h := range heads {
		roots += bit(d == h)
		for range heads {
			h = heads[h]
		}
		if heads[h] != h {
			return false
		}
	}
	return roots == 1
}

func eachTree(heads []int, from int, visit func()) {
	if from == len(heads) {
		if isTree(heads) {
			visit()
		}
		return
	}
	for heads[from] = range heads {
		eachTree(heads, from+1, visit)
	}
}

func sumOf(scores table, heads []int) (sum float64) {
	for d, h := range heads {
		sum += scores.row(d)[h]
	}
	return sum
}

func TestDecodingAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 150 {
		n := 1 + trial%5
		scores, want := newTable(n), newTable(n)
		for i := range scores.cells {
			scores.cells[i] = 2 * random.NormFloat64()
		}
		heads, best, total := make([]int, n), math.Inf(-1), 0.0
		eachTree(heads, 0, func() {
			sum := sumOf(scores, heads)
			best, total = max(best, sum), total+math.Exp(sum)
			for d, h := range heads {
				want.row(d)[h] += math.Exp(sum)
			}
		})
		if got := bestTree(scores); !isTree(got) || math.Abs(sumOf(scores, got)-best) > 1e-9 {
			t.Fatalf("the best tree of %v is not %v", scores, got)
		}
		for i, got := range marginals(scores).cells {
			if math.Abs(got-want.cells[i]/total) > 1e-5 {
				t.Fatalf("arc %d of %v has the probability %v, want %v", i, scores, got, want.cells[i]/total)
			}
		}
	}
}

func TestCertainArcsThatMakeNoTreeStillGiveOne(t *testing.T) {
	scores := newTable(60)
	for d := range scores.n {
		scores.row(d)[d^1] = 500 // thirty cycles
	}
	probabilities := marginals(scores)
	for d := range scores.n {
		sum := 0.0
		for _, p := range probabilities.row(d) {
			sum += p
		}
		if math.Abs(sum-1) > 1e-3 {
			t.Fatalf("the heads of word %d have the probability %v", d, sum)
		}
	}
	if heads := bestTree(probabilities); !isTree(heads) {
		t.Errorf("%v is no tree", heads)
	}
}

func TestProbabilitiesIgnoreTheLevelOfTheRootsScores(t *testing.T) {
	scores := table{3, []float64{0, 1, 2, 2, 1, 0, 0, 3, 1}}
	want := marginals(scores)
	for _, shift := range []float64{500, -1000} {
		for d := range scores.n {
			scores.row(d)[d] += shift
		}
		for i, got := range marginals(scores).cells {
			if math.Abs(got-want.cells[i]) > 1e-9 {
				t.Fatalf("arc %d went from %v to %v", i, want.cells[i], got)
			}
		}
	}
}
