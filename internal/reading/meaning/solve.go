package meaning

import (
	"math"
	"unsafe"

	"nirukta/internal/base/prefetch"
	"nirukta/internal/base/vec"
)

// solve returns the probability of each candidate.
func (m *Model) solve(p *Problem) (scores [MaxCandidates]float32) {
	m.fetch(p)
	for first := 0; first < p.Candidates; first += 8 {
		for i, sum := range sumRows(m.Weights[first:], p.Rows) {
			scores[first+i] = float32(sum)
		}
	}
	clear(scores[p.Candidates:])
	for c := range p.Candidates {
		shared := 0
		for _, feature := range &p.Shared[c] {
			shared += int(int8(m.Weights[feature]))
		}
		scores[c] = p.Priors[c] + (scores[c]+float32(shared))/WeightScale
		if p.Vectors[c] > 0 {
			scores[c] += dot(&p.Dense, m.Vectors[(p.Vectors[c]-1)*DenseWidth:][:DenseWidth]) / VectorScale
		}
	}
	Softmax(scores[:p.Candidates])
	return scores
}

// fetch asks at once for all the weights of a problem, which lie far apart.
func (m *Model) fetch(p *Problem) {
	prefetch.Rows(m.Weights, 1, p.Rows)
	var vectors [MaxCandidates]uint32
	for c := range p.Candidates {
		prefetch.Rows(m.Weights, 1, p.Shared[c][:])
		vectors[c] = uint32(max(p.Vectors[c]-1, 0))
	}
	for offset := 0; offset < min(DenseWidth, len(m.Vectors)); offset += 64 {
		prefetch.Rows(m.Vectors[offset:], DenseWidth, vectors[:p.Candidates])
	}
}

// sumRows adds up the eight signed bytes at each of at most 256 places. It makes them unsigned, and adds
// the even ones and the odd ones as four numbers of 16 bits in a word.
func sumRows(weights string, rows []uint32) (sums [8]int) {
	const signs, evenBytes = 0x8080808080808080, 0x00ff00ff00ff00ff
	var even, odd uint64
	for _, row := range rows {
		w := weights[row:][:8]
		word := signs ^ (uint64(w[0]) | uint64(w[1])<<8 | uint64(w[2])<<16 | uint64(w[3])<<24 |
			uint64(w[4])<<32 | uint64(w[5])<<40 | uint64(w[6])<<48 | uint64(w[7])<<56)
		even += word & evenBytes
		odd += word >> 8 & evenBytes
	}
	for i := range 4 {
		sums[2*i] = int(uint16(even>>(16*i))) - 128*len(rows)
		sums[2*i+1] = int(uint16(odd>>(16*i))) - 128*len(rows)
	}
	return sums
}

// signed returns the bytes of a string as numbers, which must not be changed.
func signed(s string) []int8 {
	return unsafe.Slice((*int8)(unsafe.Pointer(unsafe.StringData(s))), len(s))
}

func dot(dense *[DenseWidth]float32, vector string) float32 {
	var floats [DenseWidth]float32
	vec.AddBytes(floats[:], signed(vector), 1)
	return vec.Dot(dense[:], floats[:])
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
	if context != "" {
		vec.AddBytes(sum[:Width], signed(context), 1)
	}
}

// normalise scales a sum of embeddings to a length of nearly 1, and less when the sum is slight.
func normalise(v []float32) {
	square := EmbeddingScale*EmbeddingScale/4 + vec.Dot(v, v)
	vec.Scale(v, float32(1/math.Sqrt(float64(square))))
}
