package meaning

import "math"

// An Embedding places a lemma among the others by the company that it keeps.
type Embedding [Width]float32

// Add adds a multiple of another embedding.
func (e *Embedding) Add(other *Embedding, times float32) {
	for i, x := range other {
		e[i] += times * x
	}
}

// Dot returns the product of two embeddings, which is their cosine if both have length 1.
func (e *Embedding) Dot(other *Embedding) (sum float32) {
	for i, x := range other {
		sum += e[i] * x
	}
	return sum
}

// Normalise gives the embedding length 1, unless it is zero.
func (e *Embedding) Normalise() {
	length := float32(math.Sqrt(float64(e.Dot(e))))
	for i := 0; i < Width && length > 0; i++ {
		e[i] /= length
	}
}

// EmbeddingOf returns the embedding of a lexeme's lemma, with length 1. There is none for a rare
// lemma, or for a lexeme whose homonyms make up most of the lemma's words.
func (m *Model) EmbeddingOf(lemmaID int) (e Embedding, ok bool) {
	record, place := m.find(lemmaID)
	context := m.context(record)
	if context == "" || place > 0 {
		return e, false
	}
	addEmbedding(e[:], context)
	e.Normalise()
	return e, true
}

// Context returns the embedding of what surrounds a word of the sentence at hand: mostly the words
// near it, and a little the text. Its length is 1 or less.
func (r *Reader) Context(i int) (e Embedding) {
	r.fillDense(i)
	for k := range e {
		dense := &r.problem.Dense
		e[k] = 0.3*dense[k] + 0.5*dense[Width+k] + 0.2*dense[2*Width+k]
	}
	return e
}
