package agreement

import (
	"cmp"
	"strings"
	"unicode"

	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// maxKey is the most bytes of a word that alignment looks at.
const maxKey = 256

// A bank is a treebank with what is needed to read its words.
type bank struct {
	Treebank
	scheme script.Scheme     // of the words that are not in an Indian script
	keys   map[string]string // form to key, filled as needed
	labels labelSet
}

func newBank(t Treebank) *bank {
	var sample strings.Builder
	for _, tree := range t.Trees {
		for i := range tree.Sentence.Words {
			if form := tree.Sentence.Words[i].Form; sample.Len() < script.SampleSize && !script.HasBrahmic(form) {
				sample.WriteString(form + " ")
			}
		}
	}
	return &bank{t, script.Likeliest(sample.String()), map[string]string{}, labelsOf(t.Trees)}
}

func (b *bank) schemeOf(form string) script.Scheme {
	if script.HasBrahmic(form) {
		return script.Devanagari
	}
	return b.scheme
}

func (b *bank) read(form string) script.Text { return script.Decode(form, b.schemeOf(form)) }

// key returns the letters of a form without what annotators spell differently: script, accents,
// vowel length, ṃ against m, hyphens.
func (b *bank) key(form string) string {
	key, ok := b.keys[form]
	if !ok {
		key = strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) {
				return unicode.ToLower(r)
			}
			return -1
		}, b.read(form).Canonical().Fold())
		key = key[:min(len(key), maxKey)]
		b.keys[form] = key
	}
	return key
}

// formOf stands in for the FORM that the DCS leaves out of some compound members.
func formOf(w *treebank.Word) string {
	if w.Form != "" {
		return w.Form
	}
	return cmp.Or(strings.Trim(w.Attribute("Unsandhied"), "_"), w.Lemma)
}

// distance is the number of letters to insert, delete or change to make a into b.
func distance(a, b string) int {
	if a == b {
		return 0
	}
	row := make([]int, 0, 32)
	for j := range len(b) + 1 {
		row = append(row, j)
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// alike reports whether two keys can be spellings of one word, and how far apart they are.
func alike(a, b string) (apart int, ok bool) {
	allowed := max(len(a), len(b)) / 3
	if max(len(a)-len(b), len(b)-len(a)) > allowed {
		return 0, false
	}
	apart = distance(a, b)
	return apart, apart <= allowed
}
