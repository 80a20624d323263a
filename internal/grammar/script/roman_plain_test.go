package script

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestShortCutsOfTheRomanSchemes(t *testing.T) {
	const signs = alphabet + accents + "aaiuh '|.-_~:\"{}1"
	random := rand.New(rand.NewPCG(1, 2))
	for _, scheme := range []Scheme{IAST, ISO, SLP1, HK, ITRANS, Velthuis, WX} {
		r, plain := romans[scheme](), 0
		for range 20_000 {
			text := make([]byte, 1+random.IntN(4))
			for i := range text {
				text[i] = signs[random.IntN(len(signs))]
			}
			want := r.writeAny(string(text))
			got, ok := r.writePlain(string(text))
			if ok && got != want {
				t.Fatalf("%s writes %q letter by letter as %q, want %q", scheme, text, got, want)
			} else if ok {
				plain++
			}
			written := decompose(want)
			tokens := r.tokens[written[0]]
			i := slices.IndexFunc(tokens, func(t token) bool { return begins(written, t.spelling) })
			if found := r.match(written); (found == nil) != (i < 0) || found != nil && *found != tokens[i] {
				t.Fatalf("%s reads the start of %q as %v", scheme, written, found)
			}
		}
		if plain < 10_000 {
			t.Errorf("%s writes only %d texts letter by letter", scheme, plain)
		}
	}
}
