package meaning

import "math"

// A Kind is a kind of text.
type Kind uint8

// The kinds of text. Their numbers are part of the model's format.
const (
	Veda Kind = iota
	Brahmana
	Upanishad
	Ritual
	Law
	Epic
	Purana
	Poetry
	Story
	Medicine
	Botany
	Alchemy
	Tantra
	Philosophy
	Buddhism
	Grammar
	Poetics
	Astronomy
	Treatise
	KindCount
)

var kindNames = [KindCount]string{
	"veda", "brāhmaṇa", "upaniṣad", "ritual", "law", "epic", "purāṇa", "poetry", "story", "medicine", "botany",
	"alchemy", "tantra", "philosophy", "buddhism", "grammar", "poetics", "astronomy", "treatise",
}

func (k Kind) String() string { return kindNames[k] }

// Kinds is the probability of each kind of text.
type Kinds [KindCount]float32

// Likeliest returns the kind with the highest probability.
func (p *Kinds) Likeliest() Kind {
	best := Epic
	for k := range KindCount {
		if p[k] > p[best] {
			best = k
		}
	}
	return best
}

const (
	// KindScale is the steps of a stored log-likelihood ratio in one nat.
	KindScale = 16
	// kindMemory is how much of the evidence for a kind is left after one more word.
	kindMemory = 0.985
	// kindWeight discounts that evidence, since the words of a text are not independent.
	kindWeight = 0.45
)

// kindPrior is how likely a text is to be of each kind before any of it is read. It is not the
// corpus's share: a line that people look up is more often a poem than a recipe.
var kindPrior = Kinds{
	Veda: 5, Brahmana: 3, Upanishad: 4, Ritual: 2, Law: 5, Epic: 20, Purana: 10, Poetry: 20, Story: 10, Medicine: 3,
	Botany: 0.5, Alchemy: 1, Tantra: 3, Philosophy: 7, Buddhism: 3, Grammar: 1, Poetics: 1.5, Astronomy: 0.5,
	Treatise: 2,
}

// kindsOf turns the summed evidence of some words into probabilities.
func kindsOf(evidence *[KindCount]float32) (p Kinds) {
	for k := range p {
		p[k] = evidence[k]*(kindWeight/KindScale) + float32(math.Log(float64(kindPrior[k])))
	}
	Softmax(p[:])
	return p
}

// Softmax turns scores into probabilities, in place.
func Softmax(scores []float32) {
	most := scores[0]
	for _, s := range scores {
		most = max(most, s)
	}
	var sum float32
	for i, s := range scores {
		scores[i] = 0
		if s-most > -20 {
			scores[i] = float32(math.Exp(float64(s - most)))
		}
		sum += scores[i]
	}
	for i := range scores {
		scores[i] /= sum
	}
}
