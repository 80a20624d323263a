package vec

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// eachSet runs a test with every instruction set that the processor has, the portable one first.
func eachSet(run func()) {
	best := available
	defer func() { available = best }()
	for available = portable; available <= best; available++ {
		run()
	}
}

func random(seed uint64, rows, cols int) Matrix {
	source := rand.New(rand.NewPCG(seed, 1))
	m := NewMatrix(rows, cols+8)
	for i := range m.Data {
		m.Data[i] = float32(source.NormFloat64())
	}
	return m.Columns(0, cols)
}

func TestLoopsGiveTheSameBitsEverywhere(t *testing.T) {
	for name, loop := range map[string]func(dst, a, b []float32){
		"AddScaled":       func(dst, a, _ []float32) { AddScaled(dst, a, 0.3) },
		"Scale":           func(dst, _, _ []float32) { Scale(dst, 0.3) },
		"Mul":             Mul,
		"AddProduct":      AddProduct,
		"Exp":             func(dst, _, _ []float32) { Scale(dst, 60); Exp(dst, 1) },
		"Sigmoid":         func(dst, _, _ []float32) { Sigmoid(dst) },
		"Tanh":            func(dst, a, _ []float32) { Tanh(dst, a) },
		"Rectify":         func(dst, _, _ []float32) { Rectify(dst) },
		"SigmoidGradient": func(dst, a, _ []float32) { SigmoidGradient(dst, a) },
		"TanhGradient":    func(dst, a, _ []float32) { TanhGradient(dst, a) },
		"RectifyGradient": func(dst, a, _ []float32) { RectifyGradient(dst, a) },
		"Largest":         func(dst, a, _ []float32) { dst[0] = Largest(a) },
		"Softmax":         func(dst, _, _ []float32) { Softmax(dst) },
		"AddBytes": func(dst, a, _ []float32) {
			bytes := make([]int8, len(a))
			AddBytes(dst, bytes, Quantize(bytes, a))
		},
		"Adam": func(dst, a, b []float32) {
			square := make([]float32, len(dst))
			Adam(dst, a, b, square, 0.5, 0.9, 0.99, 0.01, 0.999)
			Adam(dst, a, b, square, 0.5, 0.9, 0.99, 0.01, 0.999)
		},
	} {
		for _, n := range []int{1, 8, 37, 200} {
			var want []float32
			eachSet(func() {
				m := random(1, 3, n)
				loop(m.Row(0), m.Row(1), m.Row(2))
				if available == portable {
					want = m.Data
				}
				if !slices.Equal(m.Data, want) {
					t.Errorf("%s of %d elements differs with instruction set %d", name, n, available)
				}
			})
		}
	}
}

func TestExpAndDotAreRight(t *testing.T) {
	eachSet(func() {
		m := random(2, 2, 203)
		got, dot := slices.Clone(m.Row(0)), 0.0
		Exp(got, 2)
		for i, x := range m.Row(0) {
			dot += float64(x * m.Row(1)[i])
			if want := math.Exp(float64(x) + 2); math.Abs(float64(got[i])/want-1) > 2e-5 {
				t.Fatalf("exp(%v + 2) = %v, want %v", x, got[i], want)
			}
		}
		if got := Dot(m.Row(0), m.Row(1)); math.Abs(float64(got)-dot) > 1e-4 {
			t.Errorf("Dot = %v, want %v", got, dot)
		}
	})
}

func transpose(m Matrix) Matrix {
	t := NewMatrix(m.Cols, m.Rows)
	for i := range m.Rows {
		for j, x := range m.Row(i) {
			t.Row(j)[i] = x
		}
	}
	return t
}

// checkProduct compares c with random(3, …) + a × b, and checks that nothing beside c was written.
func checkProduct(t *testing.T, what string, c, a, b Matrix, tolerance float64) {
	t.Helper()
	want := random(3, c.Rows, c.Cols)
	for i := range a.Rows {
		for k, x := range a.Row(i) {
			for j, y := range b.Row(k) {
				want.Row(i)[j] += x * y
			}
		}
	}
	for i, x := range c.Data {
		if !(math.Abs(float64(x-want.Data[i])) <= tolerance) {
			t.Fatalf("%s, set %d, %d rows: element %d is %v, want %v", what, available, c.Rows, i, x, want.Data[i])
		}
	}
}

func TestProducts(t *testing.T) {
	eachSet(func() {
		for rough, tolerance := range map[bool]float64{false: 1e-4, true: 0.1} {
			for rows := 1; rows <= 13; rows++ {
				f, scratch := Factor{Rough: rough}, &Matrix{}
				a, b, c := random(1, rows, 24), random(2, 24, 128), random(3, rows, 128)
				f.Set(b)
				f.AddProduct(c, a, scratch)
				checkProduct(t, "a × b", c, a, b, tolerance)

				c = random(3, rows, 128)
				f.SetTransposed(new(transpose(b)), scratch)
				f.AddProduct(c, a, scratch)
				checkProduct(t, "a × bᵀ", c, a, b, tolerance)

				b, c = random(2, rows, 64), random(3, 24, 64)
				f.Set(b)
				f.AddTransposedProduct(c, a, scratch)
				checkProduct(t, "aᵀ × b", c, transpose(a), b, tolerance)
			}
		}
	})
}

func quantize(b Matrix) *Quantized {
	columns, unit := make([]int8, b.Rows*b.Cols), make([]float32, b.Cols)
	b = transpose(b)
	for j := range unit {
		unit[j] = Quantize(columns[j*b.Cols:], b.Row(j))
	}
	return NewQuantized(columns, unit)
}

func TestQuantizedProductsGiveTheSameBitsEverywhere(t *testing.T) {
	for _, rows := range []int{1, 2, 3, 4, 5, 6, 7, 53} {
		var want []float32
		eachSet(func() {
			a, b, c := random(1, rows, MaxQuantizedRows), random(2, MaxQuantizedRows, 128), random(3, rows, 128)
			quantize(b).AddProduct(c, a, &Matrix{})
			checkProduct(t, "bytes", c, a, b, 1.2)
			if available == portable {
				want = c.Data
			}
			if !slices.Equal(c.Data, want) {
				t.Errorf("%d rows differ with instruction set %d", rows, available)
			}
		})
	}
}

func BenchmarkProduct(b *testing.B) {
	left, right, sums, scratch := random(1, 96, 384), random(2, 384, 768), random(3, 96, 768), &Matrix{}
	eachSet(func() {
		f := Factor{Rough: true}
		f.Set(right)
		for i, add := range []func(c, a Matrix, scratch *Matrix){f.AddProduct, quantize(right).AddProduct} {
			b.Run(fmt.Sprintf("set%d/%s", available, [...]string{"floats", "bytes"}[i]), func(b *testing.B) {
				for b.Loop() {
					add(sums, left, scratch)
				}
				b.ReportMetric(2*96*384*768*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "GFLOPS")
			})
		}
	})
}
