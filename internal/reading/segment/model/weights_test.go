package model

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAddRowsGivesTheBitsOfEachRowInTurn(t *testing.T) {
	random, values := rand.New(rand.NewPCG(1, 2)), make([]float32, kernelWidth*NetworkRows)
	for i := range values {
		values[i] = random.Float32() - 0.5
	}
	var w Weights
	w.SetRows(values)
	for _, rows := range [][]uint32{nil, {0}, {NetworkRows - 1, 7, 7, 20_000}} {
		got, want := slices.Clone(values[:kernelWidth]), slices.Clone(values[:kernelWidth])
		w.AddRows(got, rows)
		w.addEachRow(want, rows)
		if !slices.Equal(got, want) {
			t.Errorf("rows %v give %v, want %v", rows, got, want)
		}
	}
}
