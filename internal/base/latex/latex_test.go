package latex

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"rājan":           "rājan",
		`\input{x} 5% $1`: `\textbackslash{}input\{x\} 5\% \$1`,
		"^^5c a_b & #~":   `\textasciicircum{}\textasciicircum{}5c a\_b \& \#\textasciitilde{}`,
		"[a]\n\nb":        "{[}a{]}  b",
		"√गम् and देव":    `\ensuremath{\surd}\devanagari{गम्} and \devanagari{देव}`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestEachIndianScriptHasItsFont(t *testing.T) {
	if got, want := Escape("రామ॥ राम a"), `\indic{Telugu}{రామ॥} \devanagari{राम} a`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
