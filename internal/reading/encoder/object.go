package encoder

import "nirukta/internal/reading/segment"

// Two rules add what the corpus teaches badly.
const (
	// objectOfCopula weighs an accusative in a sentence that has only "to be" for a verb. The corpus is read by the
	// line, so both models have met many accusatives whose verb they could not see.
	objectOfCopula = 0.03
	// objectOfMiddle weighs one beside a middle verb that has no subject. On the DCS's dev set it neither helps nor harms.
	objectOfMiddle = 0.5
)

// WeighObjects weighs again the words of a sentence that may be accusatives, by [ObjectWeight].
func WeighObjects(tokens []segment.Token) {
	words := Readings(tokens)
	weight := float64(ObjectWeight(words))
	if weight == 1 {
		return
	}
	for _, w := range words {
		w.Reweigh(func(a *segment.Analysis) float64 {
			if a.DCS.Case == "Acc" {
				return weight
			}
			return 1
		})
	}
}

// ObjectWeight returns what the verbs among some words make of the chance that a word which could be their subject is
// an object: "to be" has none, and a verb in the middle voice that has no subject yet is apt to take the word for it.
func ObjectWeight(words []*segment.Word) float32 {
	var copula, other, middle, subject bool
	for _, w := range words {
		copula = copula || w.DCS.Person != "" && w.Lemma.SLP1() == "as"
		other = other || w.DCS.IsVerbal() && w.Lemma.SLP1() != "as"
		middle = middle || w.Tag.Person == "3" && w.Tag.Voice == "Mid"
		subject = subject || w.DCS.Case == "Nom" && w.Probability >= 1-leastDoubt
	}
	switch {
	case copula && !other:
		return objectOfCopula
	case middle && !subject:
		return objectOfMiddle
	}
	return 1
}

// WeighAccusatives multiplies the probabilities of the classes of the accusative.
func WeighAccusatives(probabilities []float32, weight float32) {
	for c := range probabilities {
		if Class(c).Tag().Case == "Acc" {
			probabilities[c] *= weight
		}
	}
}
