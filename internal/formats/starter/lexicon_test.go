package starter

import "testing"

func BenchmarkLexicon(b *testing.B) {
	for b.Loop() {
		if _, err := buildLexicon(); err != nil {
			b.Fatal(err)
		}
	}
}
