package train

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"math/bits"
	"slices"
	"strings"

	"nirukta/internal/reading/meaning"
)

// How common a thing must be to have numbers of its own.
const (
	minContextCount = 8  // a lemma, for an embedding
	minLexemeCount  = 25 // a homonym, for a vector
	minLabelCount   = 4  // a sense, for a vector
	maxRows         = 1<<16 - 1
)

// An inventory is the corpus's lemmas, lexemes and labels in the order of the model.
type inventory struct {
	lemmas  []*lemma // commonest first
	labels  []*label
	rows    int // lemmas that have an embedding
	vectors int
}

func (c *Corpus) inventory() *inventory {
	v := &inventory{}
	v.lemmas = slices.SortedFunc(maps.Values(c.lemmas), func(a, b *lemma) int {
		return cmp.Or(b.count-a.count, cmp.Compare(a.key, b.key))
	})
	for _, l := range v.lemmas {
		if l.count >= minContextCount && v.rows < maxRows {
			v.rows++
			l.row = v.rows
		}
		slices.SortStableFunc(l.lexemes, func(a, b *lexeme) int { return b.count - a.count })
		for place, x := range l.lexemes {
			x.place = place
			v.arrange(x, len(l.lexemes) > 1)
		}
		l.lexemes = l.lexemes[:min(len(l.lexemes), meaning.MaxCandidates)]
	}
	v.labels = slices.SortedFunc(maps.Values(c.labels), func(a, b *label) int {
		return strings.Compare(a.name, b.name)
	})
	for number, l := range v.labels {
		l.number = number
		if l.contested >= minLabelCount {
			l.vector = v.newVector()
		}
	}
	return v
}

func (v *inventory) arrange(x *lexeme, hasHomonyms bool) {
	if hasHomonyms && x.count >= minLexemeCount {
		x.vector = v.newVector()
	}
	slices.SortStableFunc(x.senses, func(a, b sense) int { return b.count - a.count })
	x.senses = x.senses[:min(len(x.senses), meaning.MaxCandidates)]
	for _, s := range x.senses {
		if len(x.senses) > 1 {
			s.label.contested += s.count
		}
	}
}

// newVector returns the number of one more vector, or 0 when there is no room.
func (v *inventory) newVector() int {
	if v.vectors == maxRows {
		return 0
	}
	v.vectors++
	return v.vectors
}

func appendNumber(out []byte, n, size int) []byte {
	for i := range size {
		out = append(out, byte(n>>(8*i)))
	}
	return out
}

// write fills the sections that hold the inventory.
func (v *inventory) write(m *meaning.Model) error {
	slots := make([]int, 1<<bits.Len(uint(len(v.lemmas)*4/3+1)))
	var lemmas, senses, table, labels, names []byte
	for _, l := range v.lemmas {
		slot := l.key % uint64(len(slots))
		for slots[slot] != 0 {
			slot = (slot + 1) % uint64(len(slots))
		}
		slots[slot] = len(lemmas) + 1
		lemmas = appendNumber(appendNumber(lemmas, int(l.key>>32), 4), l.row, 2)
		lemmas = append(lemmas, byte(len(l.lexemes)))
		for _, x := range l.lexemes {
			lemmas, senses = appendLexeme(lemmas, senses, x)
		}
		m.Lexemes += len(l.lexemes)
	}
	if max(len(lemmas), len(senses)) >= 1<<24 {
		return errors.New("there are too many lexemes for one model: at most about 600,000 fit")
	}
	for _, offset := range slots {
		table = appendNumber(table, offset, 3)
	}
	for _, l := range v.labels {
		names = append(names, l.name...)
		labels = appendNumber(appendNumber(labels, l.vector, 2), len(names), 3)
	}
	m.Slots, m.Lemmas, m.Senses = string(table), string(lemmas), string(senses)
	m.Labels, m.Names = string(labels), string(names)
	return nil
}

func appendLexeme(lemmas, senses []byte, x *lexeme) (_, _ []byte) {
	part := slices.Index(x.parts[:], slices.Max(x.parts[:]))
	lemmas = append(appendNumber(lemmas, x.id, 3), byte(part))
	for _, count := range x.uses {
		lemmas = append(lemmas, meaning.Level(count))
	}
	lemmas = appendNumber(lemmas, x.vector, 2)
	if len(x.senses) == 0 {
		return appendNumber(lemmas, 0, 3), senses
	}
	lemmas = appendNumber(lemmas, len(senses)+1, 3)
	senses = append(senses, byte(len(x.senses)))
	for _, count := range x.inKind {
		senses = append(senses, meaning.Level(int(count)))
	}
	for _, s := range x.senses {
		senses = append(appendNumber(senses, s.label.number, 2), meaning.Level(s.count))
	}
	return lemmas, senses
}

// contexts returns the section of that name.
func (v *inventory) contexts(embeddings []embedding) string {
	// Each kind is taken to have this many more words, spread as in the whole corpus.
	const smoothing = 20000
	var sizes [meaning.KindCount]float64
	total := 1.0
	for _, l := range v.lemmas {
		total += float64(l.count)
		for k, count := range l.inKind {
			sizes[k] += float64(count)
		}
	}
	var out []byte
	for row, l := range v.lemmas[:v.rows] {
		for _, x := range embeddings[row] {
			out = append(out, quantise(x, meaning.EmbeddingScale))
		}
		overall := float64(l.count) / total
		for k, count := range l.inKind {
			// The tenth that is not the kind's own keeps one word from ruling it out.
			rate := 0.9*(float64(count)+smoothing*overall)/(sizes[k]+smoothing) + 0.1*overall
			out = append(out, quantise(float32(math.Log(rate/overall)), meaning.KindScale))
		}
	}
	return string(out)
}

func quantise(x, scale float32) byte {
	return byte(int8(min(max(math.Round(float64(x*scale)), -127), 127)))
}
