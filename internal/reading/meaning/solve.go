package meaning

import "math"

// solve returns the probability of each candidate.
func (m *Model) solve(p *Problem) (scores [MaxCandidates]float32) {
	var sums [MaxCandidates]int32
	for _, row := range p.Rows {
		for c, weight := range []byte(m.Weights[row:][:p.Candidates]) {
			sums[c] += int32(int8(weight))
		}
	}
	for c := range p.Candidates {
		for _, feature := range p.Shared[c] {
			sums[c] += int32(int8(m.Weights[feature]))
		}
		scores[c] = p.Priors[c] + float32(sums[c])/WeightScale
		if p.Vectors[c] > 0 {
			scores[c] += dot(&p.Dense, m.Vectors[(p.Vectors[c]-1)*DenseWidth:][:DenseWidth]) / VectorScale
		}
	}
	Softmax(scores[:p.Candidates])
	return scores
}

func dot(dense *[DenseWidth]float32, vector string) float32 {
	var even, odd float32
	for i := 0; i < DenseWidth; i += 2 {
		even += dense[i] * float32(int8(vector[i]))
		odd += dense[i+1] * float32(int8(vector[i+1]))
	}
	return even + odd
}

// fillDense gives the embeddings of the neighbours, of the other words in reach, and of the text.
func (r *Reader) fillDense(i int) {
	dense := &r.problem.Dense
	clear(dense[:2*Width])
	for j := max(i-reach, 0); j <= min(i+reach, len(r.words)-1); j++ {
		if j == i {
			continue
		}
		addEmbedding(dense[Width:2*Width], r.contexts[j])
		if j == i-1 || j == i+1 {
			addEmbedding(dense[:Width], r.contexts[j])
		}
	}
	normalise(dense[:Width])
	normalise(dense[Width : 2*Width])
	copy(dense[2*Width:], r.topic[:])
}

func addEmbedding(sum []float32, context string) {
	if context == "" {
		return
	}
	for i := range sum[:Width] {
		sum[i] += float32(int8(context[i]))
	}
}

// normalise scales a sum of embeddings to a length of nearly 1, and less when the sum is slight.
func normalise(v []float32) {
	square := float32(EmbeddingScale * EmbeddingScale / 4)
	for _, x := range v {
		square += x * x
	}
	scale := float32(1 / math.Sqrt(float64(square)))
	for i := range v {
		v[i] *= scale
	}
}
