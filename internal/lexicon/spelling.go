package lexicon

import (
	"strings"

	"nirukta/internal/grammar/script"
)

// Respellings returns the stems that other dictionaries' conventions would make of a head: aśva for
// the nominative aśvaḥ, hanumat for the strong stem hanumant, pitṛ for pitar. It only changes the
// end of the word, and never the number of consonants within it.
func Respellings(head script.Text) []script.Text {
	var stems []script.Text
	word := head.Plain().SLP1()
	for _, r := range [...]struct{ printed, stem string }{
		{"H", ""}, {"H", "s"}, {"H", "r"}, {"aM", "a"}, {"am", "a"}, {"M", "m"},
		{"ant", "at"}, {"aMt", "at"}, {"mat", "mant"}, {"vat", "vant"}, {"AMs", "as"}, {"aMs", "as"},
		{"aYc", "ac"}, {"AYc", "Ac"}, {"ar", "f"}, {"tf", "tar"},
	} {
		if rest, ok := strings.CutSuffix(word, r.printed); ok && rest != "" {
			stems = append(stems, script.FromSLP1(rest+r.stem))
		}
	}
	return stems
}

// Distance measures how unlike two spellings are, in half edits: a slip between like sounds (t for
// d or ṭ, a for ā) or in doubling a consonant costs 1, and any other change 2.
func Distance(a, b script.Text) int {
	from, to := a.Canonical().SLP1(), b.Canonical().SLP1()
	gap := func(s string, i int) int {
		if i > 0 && s[i] == s[i-1] {
			return 1
		}
		return 2
	}
	row := make([]int, len(to)+1)
	for j := range len(to) {
		row[j+1] = row[j] + gap(to, j)
	}
	for i := range len(from) {
		diagonal := row[0]
		row[0] += gap(from, i)
		for j := range len(to) {
			replaced := diagonal + slip(from[i], to[j])
			diagonal = row[j+1]
			row[j+1] = min(replaced, row[j+1]+gap(from, i), row[j]+gap(to, j))
		}
	}
	return row[len(to)]
}

func slip(a, b byte) int {
	if a == b {
		return 0
	}
	for _, like := range [...]string{"aA", "iI", "uU", "fFr", "eE", "oO", "kKgG", "cCjJ", "wWqQtTdD", "pPbBv", "NYRnmM", "Szs", "lL"} {
		if strings.IndexByte(like, a) >= 0 && strings.IndexByte(like, b) >= 0 {
			return 1
		}
	}
	return 2
}
