package library

import (
	"strings"

	"nirukta/internal/grammar/script"
)

// Even spells a word without the differences that sandhi inside it, or an editor's habit, can make:
// n for ṇ and the like, s for ṣ, v for b, ḍ for either ḷ. It takes and gives SLP1.
func Even(slp1 string) string {
	canonical := script.FromSLP1(slp1).Canonical().SLP1()
	out := make([]byte, 0, len(canonical))
	for i := range len(canonical) {
		c := canonical[i]
		if at := strings.IndexByte("RMNY~zLxb", c); at >= 0 {
			c = "nnnnnsqqv"[at]
		}
		if script.IsPhoneme(c) && (c != 'c' || !strings.HasPrefix(canonical[i+1:], "C")) {
			out = append(out, c)
		}
	}
	return string(out)
}

// Letters returns a text's letters, evened out, with one sibilant for visarga too and one nasal:
// at the end of a word printers write these in several ways.
func Letters(t script.Text) string {
	return strings.Map(func(r rune) rune {
		switch r {
		case 'H', 'S':
			return 's'
		case 'm':
			return 'n'
		}
		return r
	}, Even(t.SLP1()))
}

// RunLength is how many letters together [Likeness] compares.
const RunLength = 4

// Likeness is the share of a quotation's runs of letters that a text has. It allows for a variant
// reading or a misprint, and costs the product of their lengths.
func Likeness(quotation, text string) float64 {
	runs, found := len(quotation)-RunLength+1, 0
	for i := range runs {
		if strings.Contains(text, quotation[i:i+RunLength]) {
			found++
		}
	}
	return float64(found) / float64(max(runs, 1))
}
