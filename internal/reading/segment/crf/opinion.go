package crf

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/model"
)

// A Hearing is a sentence that the second pass has scored and not yet decided, so that another model can be heard.
type Hearing struct {
	*Sentence
	Survey  Survey
	Letters []byte // of the line
	// Opinion is empty, or has a score to add for each node and then for each bigram. A reading's own score is first
	// multiplied by Trust.
	Opinion []float32
	Trust   float32
	Parts   []PartsOfSpeech // of each word; they come with the opinion

	scores []float32 // of the field's factors
}

// Hear scores a sentence by the second pass, and surveys it. It uses the memory that h has.
func (d *Decoder) Hear(h *Hearing, s *Sentence, around Surroundings) {
	d.scoreSecond(s, around)
	d.survey(&h.Survey, s)
	h.Sentence, h.Opinion, h.Trust = s, h.Opinion[:0], 1
	h.scores = span.Resize(h.scores, len(d.field.Factors))
	for i := range h.scores {
		h.scores[i] = d.field.Factors[i].Score
	}
}

// Decide gives a sentence that was heard its final probabilities and path. What the user's words and hyphens add to
// a score is not weighed against the opinion, which knows nothing of them.
func (d *Decoder) Decide(h *Hearing) {
	f := &d.field
	f.reset(&h.Graph)
	for i, score := range h.scores {
		f.Factors[i].Score = score * h.Trust
	}
	f.addBonuses(1 - h.Trust)
	for i, score := range h.Opinion {
		f.Factors[len(f.Words)+i].Score += score
	}
	f.Infer(false)
	h.Path = f.decode(h.Path)
}

// PartsOfSpeech has a score for each [model.UPOS]: the logarithm of its probability, plus the same number for all.
type PartsOfSpeech [len(model.UPOSNames)]float32

// Score returns that of a part of speech, by its name.
func (p *PartsOfSpeech) Score(upos string) float32 { return p[model.ParseUPOS(upos)] }

// PartsOnPath returns the parts of speech of the words that were chosen, without the boundaries.
func (h *Hearing) PartsOnPath() []PartsOfSpeech {
	parts := make([]PartsOfSpeech, len(h.Path)-2)
	for i := range parts {
		parts[i] = h.Parts[h.Path[i+1].Word]
	}
	return parts
}
