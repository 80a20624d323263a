package interlinear

import (
	"slices"

	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/correction"
	"nirukta/internal/reading/gloss"
)

// GlossWith has the reader take its glosses and senses from a glosser, for one text.
func (r *Reader) GlossWith(g *gloss.Glosser) {
	text := g.Text()
	r.Gloss = func(sentence []*correction.Word) error { return glossSentence(text, sentence) }
	r.Senses = func(w correction.Word) (senses []correction.Word, err error) {
		options, err := g.Options(w.Lemma, corpusTag(morph.ParseTag(w.Features)), w.LemmaID)
		for _, option := range options {
			w.LemmaID, w.WordSem, w.Gloss = option.LemmaID, option.WordSem, option.Gloss
			if !slices.ContainsFunc(senses, func(s correction.Word) bool { return s.Gloss == w.Gloss }) {
				senses = append(senses, w)
			}
		}
		return senses, err
	}
}

func glossSentence(text *gloss.Text, sentence []*correction.Word) error {
	words := make([]gloss.Word, len(sentence))
	for i, w := range sentence {
		words[i] = gloss.Word{Form: w.Form, Lemma: w.Lemma, LemmaID: w.LemmaID, WordSem: w.WordSem}
		words[i].Tag = corpusTag(morph.ParseTag(w.Features))
	}
	text.Next(words)
	for i, w := range sentence {
		if w.Gloss != "" || w.Lemma.IsZero() || w.UPOS == unknownUPOS {
			continue
		}
		meaning, err := text.Meaning(i)
		if err != nil {
			return err
		}
		w.LemmaID, w.WordSem, w.Gloss = meaning.LemmaID, meaning.WordSem, meaning.Gloss
	}
	return nil
}
