package rescorer

import (
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A line is a sentence as the network takes it.
type line struct {
	*crf.Survey
	spelt []encoder.Spelt // of each word
	// upos is only for training: see train.Surveyed.
	upos []model.UPOS
}

// places returns the length of the reading of some lines.
func places(lines []line) (n int) {
	for _, l := range lines {
		n += l.Places
	}
	return n
}

// A class is what the network knows of one of the segmenter's.
type class struct {
	inputs  encoder.TagRows
	coarse  int32 // its encoder.Class
	outputs []int32
}

// describeClasses returns the classes of a segmenter.
func describeClasses(e *encoder.Model, classes []model.Class) []class {
	described := make([]class, len(classes))
	for i := range classes {
		k, tag := &classes[i], morph.ParseTag(classes[i].Tag)
		coarse := encoder.ClassOf(tag, "ADV") // a class without features is an indeclinable's
		described[i] = class{
			inputs: e.TagRows(coarse, encoder.Kind(tag, "")),
			coarse: int32(coarse),
			outputs: []int32{
				classOutputs + int32(coarse), caseOutputs + int32(k.Case), groupOutputs + int32(k.Group),
				genderOutputs + 4*int32(k.Gender) + int32(k.Number),
			},
		}
	}
	return described
}

// The least levels of the counts of a lemma and of a form whose embeddings are used. In training the counts lack the
// sentence's own chapter or work, and a word must not be known by an embedding that it has only from there.
const leastLemma, leastForm = 7, 11

// A speller looks up the words of sentences. It is not safe for concurrent use.
type speller struct {
	encoder *encoder.Model
	known   map[uint64]encoder.Spelt // by the key of a word of the segmenter's lexicon
}

// mostRemembered bounds the words that a speller knows.
const mostRemembered = 1 << 16

// spell appends the spellings of a sentence's words.
func (s *speller) spell(spelt []encoder.Spelt, m *model.Model, g *crf.Graph, letters []byte) []encoder.Spelt {
	if s.known == nil || len(s.known) > mostRemembered {
		s.known = map[uint64]encoder.Spelt{}
	}
	for i := range g.Words {
		w := &g.Words[i]
		made, known := s.known[w.Key]
		if !known && w.Phase != model.Boundary && w.Origin != chart.FromNowhere {
			made = s.lookUp(m, &w.Candidate, letters)
			if w.Key != 0 {
				s.known[w.Key] = made
			}
		}
		if w.LemmaCount < leastLemma {
			made.Lemma = 0
		}
		if w.Count < leastForm {
			made.Form = 0
		}
		spelt = append(spelt, made)
	}
	return spelt
}

func (s *speller) lookUp(m *model.Model, w *chart.Candidate, letters []byte) encoder.Spelt {
	lemma := encoder.Spelling(script.FromSLP1(w.Name))
	if w.Phase == model.Member { // the corpus mostly writes a member as its lemma
		return s.encoder.Spell(lemma, lemma)
	}
	return s.encoder.Spell(encoder.Spelling(script.FromSLP1(w.Form(letters, m.Tails))), lemma)
}
