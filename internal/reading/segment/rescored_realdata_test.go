//go:build realdata

package segment_test

import (
	"testing"

	"nirukta/internal/reading/pipeline"
	"nirukta/internal/reading/segment"
)

func TestRealDataAccuracyWithTheRescorer(t *testing.T) {
	m, err := segment.Builtin()
	if err != nil {
		t.Fatal(err)
	}
	a := m.Analyzer().WithRescorer(pipeline.BuiltinRescorer(m))
	segment.CheckAccuracy(t, a, [3][3]float64{{84.1, 72.1, 97.1}, {76.3, 64.3, 97.2}, {71, 57, 96}})
}
