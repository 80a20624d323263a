package gloss

import (
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/segment"
)

// WordIn describes one of the segmenter's readings of a form.
func WordIn(form script.Text, a *segment.Analysis) Word {
	return Word{Form: form, Lemma: a.Lemma, Tag: a.DCS}
}

// Tokens moves on to a sentence as the segmenter has read it, and returns the meanings of all the
// words of its tokens, in order. Letters that nothing accounts for have no meaning.
func (t *Text) Tokens(tokens []segment.Token) ([]Meaning, error) {
	var words []Word
	var unknown []bool
	for _, token := range tokens {
		for i := range token.Words {
			w := &token.Words[i]
			words, unknown = append(words, WordIn(w.Form, &w.Analysis)), append(unknown, w.Origin == segment.Unknown)
		}
	}
	t.Next(words)
	meanings := make([]Meaning, len(words))
	for i := range words {
		if unknown[i] {
			continue
		}
		var err error
		meanings[i], err = t.Meaning(i)
		if err != nil {
			return nil, err
		}
	}
	return meanings, nil
}
