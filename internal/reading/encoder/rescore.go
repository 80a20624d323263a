package encoder

import (
	"math"

	"nirukta/internal/reading/segment"
)

// The settings of rescoring, tuned on the DCS's development set.
const (
	// leastDoubt is the probability that a word's other classes must have together for it to be looked at again.
	leastDoubt = 0.08
	// A class's new weight is its probability to the first power, times the encoder's to the second.
	segmenterPower, encoderPower = 0.7, 0.5
)

// classOfReading returns the class of one of the segmenter's readings.
func classOfReading(a *segment.Analysis) Class { return ClassOf(a.DCS, a.UPOS) }

// FromReading returns a word of the segmenter, with the classes of those of its readings that have its form.
func FromReading(w *segment.Word) Word {
	word := NewWord(w.Form, w.Lemma, w.DCS, w.UPOS)
	if word.Class() == Member { // the corpus mostly writes a member as its lemma
		word.Form = word.Lemma
	}
	if len(w.Alternatives) == 0 || word.Class() == NoClass {
		return word
	}
	beliefs, sum := []Belief{{word.Class(), float32(w.Probability) + 1e-6}}, float32(w.Probability)+1e-6
next:
	for i := range w.Alternatives {
		a := &w.Alternatives[i]
		c, p := classOfReading(&a.Analysis), float32(a.Probability)
		if a.Form != w.Form || c == NoClass {
			continue
		}
		sum += p
		for j := range beliefs {
			if beliefs[j].Class == c {
				beliefs[j].Probability += p
				continue next
			}
		}
		beliefs = append(beliefs, Belief{c, p})
	}
	for j := range beliefs {
		beliefs[j].Probability /= sum
	}
	word.Classes = beliefs
	return word
}

// Readings returns the words of some tokens.
func Readings(tokens []segment.Token) (words []*segment.Word) {
	for i := range tokens {
		for j := range tokens[i].Words {
			words = append(words, &tokens[i].Words[j])
		}
	}
	return words
}

// longestRescored bounds the memory of rescoring: a longer sentence is read in parts.
const longestRescored = 200

// Rescore weighs again, in the light of the whole sentence, the readings of the words whose case, gender, number or
// person the segmenter was unsure of. It never changes the division into words, and costs next to nothing for a
// sentence without such a word. Several sentences at once are faster than each alone, and give the same results.
func (m *Model) Rescore(sentences ...[]segment.Token) {
	var readings [][]*segment.Word
	var shown [][]Token
	for _, tokens := range sentences {
		for all := Readings(tokens); len(all) > 0; all = all[min(len(all), longestRescored):] {
			part := all[:min(len(all), longestRescored)]
			if tokens := m.hideDoubts(part); tokens != nil {
				readings, shown = append(readings, part), append(shown, tokens)
			}
		}
	}
	if len(shown) == 0 {
		return
	}
	m.Classify(shown, func(i, j int, probabilities []float32) {
		WeighAccusatives(probabilities, ObjectWeight(readings[i]))
		Reweigh(readings[i][j], probabilities, segmenterPower, encoderPower)
	})
}

// hideDoubts returns the tokens of some words, without the tags that are in doubt, or nil if none is.
func (m *Model) hideDoubts(readings []*segment.Word) []Token {
	doubtful := func(w *Word) bool { return len(w.Classes) > 1 && float64(1-w.Classes[0].Probability) >= leastDoubt }
	words, wanted := make([]Word, len(readings)), false
	for i, r := range readings {
		if len(r.Alternatives) > 0 {
			words[i] = FromReading(r)
			wanted = wanted || doubtful(&words[i])
		}
	}
	if !wanted {
		return nil
	}
	for i, r := range readings {
		if len(r.Alternatives) == 0 {
			words[i] = FromReading(r)
		}
		if w := &words[i]; doubtful(w) {
			w.Kind, w.Classes = "", nil
		} else {
			w.Classes = Certain(w.Class())
		}
	}
	return m.Tokens(words)
}

// Reweigh gives each class of a word a weight: its present probability to the power own, times that in probabilities
// to the power other. Readings of one class keep their proportions.
func Reweigh(w *segment.Word, probabilities []float32, own, other float64) {
	beliefs := FromReading(w).Classes
	if len(beliefs) < 2 {
		return
	}
	w.Reweigh(func(a *segment.Analysis) float64 {
		c := classOfReading(a)
		for _, b := range beliefs {
			if b.Class == c {
				return math.Pow(float64(b.Probability)+1e-9, own-1) * math.Pow(float64(probabilities[c])+1e-4, other)
			}
		}
		return 1e-2
	})
}
