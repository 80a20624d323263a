package train

import (
	"context"
	"math"
	"math/rand/v2"

	"nirukta/internal/reading/meaning"
)

type embedding [meaning.Width]float32

// The settings of skip-gram with negative sampling (Mikolov and others, 2013).
const (
	embedEpochs = 3
	embedRate   = 0.04
	window      = 10   // the farthest word that is context, across the ends of sentences
	pairs       = 4    // contexts drawn for each word
	negatives   = 3    // for each context
	commonShare = 2e-4 // a commoner lemma is passed over at times
)

// embed returns an embedding for each lemma that has a row.
func (c *Corpus) embed(ctx context.Context, v *inventory, progress func(done, total int)) ([]embedding, error) {
	random := rand.New(rand.NewPCG(1, 2))
	in, out := make([]embedding, v.rows), make([]embedding, v.rows)
	keep := make([]float64, v.rows)
	var noise []uint16
	for row, l := range v.lemmas[:v.rows] {
		for i := range in[row] {
			in[row][i] = (random.Float32() - 0.5) / meaning.Width
		}
		keep[row] = math.Sqrt(commonShare * float64(c.about.Words) / float64(l.count))
		for range int(math.Pow(float64(l.count), 0.75)) {
			noise = append(noise, uint16(row))
		}
	}
	var text []int
	total := embedEpochs * len(c.chapters)
	for epoch := range embedEpochs {
		for n, at := range random.Perm(len(c.chapters)) {
			done := epoch*len(c.chapters) + n
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			progress(done, total)
			text = c.sample(text[:0], c.chapters[at], keep, random)
			rate := embedRate * (1.01 - float32(done)/float32(total))
			for i, row := range text {
				for range pairs {
					j := i + (1+random.IntN(1+random.IntN(window)))*(2*random.IntN(2)-1)
					if j < 0 || j >= len(text) {
						continue
					}
					var change embedding
					pull(&in[row], &out[text[j]], &change, 1, rate)
					for range negatives {
						pull(&in[row], &out[noise[random.IntN(len(noise))]], &change, 0, rate)
					}
					for k, x := range change {
						in[row][k] += x
					}
				}
			}
		}
	}
	standardise(in, keep)
	return in, nil
}

// sample appends the rows of a chapter's lemmas, each with its chance of being kept.
func (c *Corpus) sample(rows []int, ch *chapter, keep []float64, random *rand.Rand) []int {
	for _, s := range ch.sentences {
		for _, w := range s.words {
			if l := c.lemmas[w.Lemma]; l != nil && l.row > 0 && random.Float64() < keep[l.row-1] {
				rows = append(rows, l.row-1)
			}
		}
	}
	return rows
}

// pull takes one step of logistic regression towards a target of 1 or 0.
func pull(word, context, change *embedding, target, rate float32) {
	var product float32
	for i, x := range word {
		product += x * context[i]
	}
	step := rate * (target - 1/(1+float32(math.Exp(float64(-product)))))
	for i, x := range word {
		change[i] += step * context[i]
		context[i] += step * x
	}
}

// standardise centres the embeddings and gives them length 1, or less for the commonest lemmas,
// which say little about a text.
func standardise(all []embedding, keep []float64) {
	var mean embedding
	for _, e := range all {
		for i, x := range e {
			mean[i] += x / float32(len(all))
		}
	}
	for row := range all {
		e, square := &all[row], 1e-9
		for i := range e {
			e[i] -= mean[i]
			square += float64(e[i] * e[i])
		}
		for i := range e {
			e[i] *= float32(math.Sqrt(min(keep[row], 1) / square))
		}
	}
}
