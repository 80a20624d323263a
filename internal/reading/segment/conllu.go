package segment

import (
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/grammar/sandhi"
	"nirukta/internal/grammar/script"
	"nirukta/treebank"
)

// CoNLLU returns the words of a sentence in the conventions of the Digital Corpus of Sanskrit: a
// range for each token of several words, its lemmas and features, and Unsandhied in MISC. MISC also
// has Confidence, the lemmas of any Members, and Guessed=Yes or Unknown=Yes. The sentence has no
// comments yet.
func CoNLLU(tokens []Token, to script.Scheme) *treebank.Sentence {
	words, ranges := 0, 0
	for i := range tokens {
		words += max(1, len(tokens[i].Words))
		if len(tokens[i].Words) > 1 {
			ranges++
		}
	}
	s := &treebank.Sentence{Words: make([]treebank.Word, 0, words)}
	s.Ranges = slices.Grow(s.Ranges, ranges)
	for _, t := range tokens {
		written := treebank.Word{Form: t.Text.In(to), Head: treebank.NoHead}
		first := len(s.Words)
		for i := range t.Words {
			s.Words = append(s.Words, t.Words[i].conllu(to))
		}
		whole := &written
		switch len(t.Words) {
		case 0:
			written.Lemma, written.UPOS = written.Form, "PUNCT"
			s.Words = append(s.Words, written)
			whole = &s.Words[first]
		case 1:
			whole = &s.Words[first]
			whole.Form = written.Form
		default:
			s.Ranges = append(s.Ranges, treebank.Range{First: first + 1, Last: len(s.Words), Word: written})
			whole = &s.Ranges[len(s.Ranges)-1].Word
		}
		if !t.SpaceAfter {
			whole.SetAttribute("SpaceAfter", "No")
		}
	}
	return s
}

func confidence(p float64) string {
	if p > 0.996 && p <= 1 { // as most are
		return "1.00"
	}
	return strconv.FormatFloat(p, 'f', 2, 64)
}

func (w *Word) conllu(to script.Scheme) treebank.Word {
	form := w.Form
	// The corpus writes a bare stem as its lemma: tad, and not tat.
	lemma, bare := w.Lemma.SLP1(), w.Tag.Number == "" && w.Origin != Unknown
	if bare && !strings.HasSuffix(lemma, "s") && sandhi.Pausal(lemma) == form.SLP1() {
		form = w.Lemma
	}
	text := form.In(to)
	misc := "Unsandhied=" + text + "|Confidence=" + confidence(w.Probability)
	if len(w.Members) > 0 {
		misc += "|Members=" + w.Members[0].Lemma.In(to) + "+" + w.Members[1].Lemma.In(to)
	}
	switch w.Origin {
	case Guessed:
		misc += "|Guessed=Yes"
	case Unknown:
		misc += "|Unknown=Yes"
	}
	return treebank.Word{
		Form: text, Lemma: w.Lemma.In(to), UPOS: w.UPOS, Feats: w.DCS.String(), Head: treebank.NoHead, Misc: misc,
	}
}
