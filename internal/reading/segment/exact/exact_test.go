package exact

import (
	"math"
	"testing"
)

func TestCloseToPackageMath(t *testing.T) {
	for x := -600.0; x < 600; x += 0.173 {
		if got, want := Exp(x), math.Exp(x); math.Abs(got/want-1) > 1e-6 {
			t.Fatalf("Exp(%v) = %v, want %v", x, got, want)
		}
		if got := Log(math.Exp(x)); math.Abs(got-x) > 1e-6 {
			t.Fatalf("Log(exp %v) = %v", x, got)
		}
	}
	if Exp(-1e30) != 0 || Exp(0) != 1 || Log(1) != 0 || Log(0) > -700 {
		t.Error("wrong at an edge")
	}
}
