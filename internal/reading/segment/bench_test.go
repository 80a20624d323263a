package segment

import (
	"fmt"
	"strings"
	"testing"

	"nirukta/internal/grammar/script"
)

func BenchmarkColdStart(b *testing.B) {
	for b.Loop() {
		m, err := Builtin()
		if err != nil {
			b.Fatal(err)
		}
		bestWords(b, m.Analyzer(), satyam)
	}
}

func BenchmarkLatticeUrvashi(b *testing.B) {
	builtinModel(b)
	for b.Loop() {
		firstSolutions(latticeOf(b, urvashi, Choices{}), 1)
	}
}

// BenchmarkLength shows how time grows with ten times the length.
func BenchmarkLength(b *testing.B) {
	a := builtinModel(b).Analyzer()
	for _, unit := range [][2]string{{"prose", urvashi + " "}, {"vowels", strings.Repeat("ā", 240)}} {
		for _, times := range []int{1, 10} {
			text := script.Decode(strings.Repeat(unit[1], times), script.IAST)
			b.Run(fmt.Sprintf("analyze/%s/%d", unit[0], times), func(b *testing.B) {
				for b.Loop() {
					if _, err := a.Analyze(b.Context(), text); err != nil {
						b.Fatal(err)
					}
				}
			})
			b.Run(fmt.Sprintf("lattice/%s/%d", unit[0], times), func(b *testing.B) {
				for b.Loop() {
					if _, err := a.Lattice(b.Context(), text, Choices{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
