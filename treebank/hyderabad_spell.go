package treebank

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
)

// spell puts a sentence into IAST. A word such as gacchati does not show its script, so the whole
// sentence decides, together with those before it.
func (h *hyderabadReader) spell(a *analysis) {
	for _, r := range a.rows {
		h.diacritics = h.diacritics || hasDiacritics(r.Form)
	}
	if h.scheme == script.Auto && h.shown == script.Auto {
		h.shown = schemeOfRelations(a.rows)
	}
	words := strings.Fields(a.text)
	for i, word := range words {
		words[i] = h.toIAST(word)
	}
	a.text = strings.Join(words, " ")
	for i := range a.rows {
		r := &a.rows[i]
		if !isForeignRelation(r.Relation) {
			r.Relation = eachCandidate(r.Relation, h.toIAST)
		}
		r.setForm(h.toIAST(r.Form))
	}
}

func hasDiacritics(word string) bool {
	return strings.ContainsAny(word, "āīūṛṝḷṃṁḥṅñṭḍṇśṣ")
}

// schemeOfRelations returns the romanisation in which most of the relations are known kārakas, or
// Auto if they do not tell the romanisations apart.
func schemeOfRelations(rows []row) script.Scheme {
	best, most, fewest := script.Auto, 0, len(rows)
	for _, scheme := range [...]script.Scheme{script.WX, script.SLP1, script.HK, script.Velthuis, script.ITRANS} {
		known := 0
		for _, r := range rows {
			if _, ok := rules().phrases[script.Decode(r.Relation, scheme).String()]; ok && isRoman(r.Relation) && !isForeignRelation(r.Relation) {
				known++
			}
		}
		if fewest = min(fewest, known); known > most {
			best, most = scheme, known
		}
	}
	if most == fewest {
		return script.Auto
	}
	return best
}

func (h *hyderabadReader) toIAST(word string) string {
	scheme := cmp.Or(h.scheme, h.shown, script.WX)
	switch {
	case !isRoman(word):
		scheme = unicodeScheme(word, scheme)
	case h.diacritics && h.scheme == script.Auto && !hasInnerCapital(word) && !strings.ContainsAny(word, "fqwxzFQWXZ"):
		scheme = script.IAST
	}
	return script.Decode(word, scheme).String()
}

// eachCandidate transliterates the relations of karma/karwA one by one, lest / be read as an accent.
func eachCandidate(relation string, spell func(string) string) string {
	candidates := strings.Split(relation, "/")
	for i := range candidates {
		candidates[i] = spell(candidates[i])
	}
	return strings.Join(candidates, "/")
}

// isForeignRelation reports whether a relation is a phrase label or one of Universal
// Dependencies, and so is not Sanskrit to be transliterated.
func isForeignRelation(relation string) bool {
	base, _, _ := strings.Cut(relation, ":")
	return isPhraseLabel(relation) || slices.Contains(rules().udRelations, base)
}
