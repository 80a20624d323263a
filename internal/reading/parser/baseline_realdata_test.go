//go:build realdata

package parser

import (
	"hash/fnv"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"nirukta/ingest"
	"nirukta/internal/base/realdata"
	"nirukta/internal/reading/encoder"
	"nirukta/treebank"
)

// A baseline is the plain parser that the network is measured against: an averaged perceptron over hashed features of
// single arcs, after McDonald, Pereira, Ribarov and Hajič (2005), with the same tagger, pair features and decoder.
type baseline struct {
	weights, sums []float32
	updates       float32
	labels        int
}

const baselineBits = 22

// atoms are the hashes of a word's lemma, class, case and kind.
type atoms [4]uint64

func atomsOf(words []encoder.Word) []atoms {
	all := make([]atoms, len(words)+2) // with an empty word at each end
	for i, w := range words {
		tag := classTags[w.Class()]
		for k, text := range []string{w.Lemma, tag.String(), tag.Case + tag.Person + w.Kind, w.Kind} {
			h := fnv.New64()
			_, _ = h.Write([]byte(text))
			all[i+1][k] = h.Sum64()
		}
	}
	return all
}

func baselineFeatures(l *layout, all []atoms, d, h int, features []uint64) []uint64 {
	const lemma, class, role, kind = 0, 1, 2, 3
	pair, dependent, head := l.features(d, h), all[d+1], all[h+1]
	if d == h {
		head = atoms{}
	}
	distance, agreement, barrier, compound := uint64(pair[0]), uint64(pair[1]), uint64(pair[2]), uint64(pair[3])
	roles := dependent[role]*31 + head[role]
	features = features[:0]
	for i, parts := range [...][3]uint64{
		{head[lemma]}, {head[role]}, {dependent[role]}, {dependent[lemma], head[lemma]}, {dependent[lemma], head[role]},
		{dependent[role], head[lemma]}, {dependent[class], head[class]}, {roles}, {roles, agreement}, {roles, barrier},
		{dependent[kind], head[kind], agreement}, {roles, compound}, {dependent[lemma], barrier},
		{roles, all[d][role]}, {roles, all[d+2][role]}, {roles, all[h][role]}, {roles, all[h+2][role]},
		{roles, all[d+2][lemma]}, {roles, all[h+2][lemma]}, {roles, all[d+2][role], all[h][role]},
	} {
		x := ((uint64(i)*0x9e3779b97f4a7c15+parts[0])*0xff51afd7ed558ccd+parts[1])*0xc4ceb9fe1a85ec53 + parts[2]
		features = append(features, x, x*31+distance)
	}
	return features
}

// slot returns the weight of a feature for the head, if choice is 0, or else for the label before choice.
func slot(feature uint64, choice int) uint64 {
	first := feature * 0x9e3779b97f4a7c15 >> (64 - baselineBits)
	return (first + uint64(choice)) % (1 << baselineBits)
}

func (b *baseline) score(features []uint64, choice int) (sum float64) {
	for _, f := range features {
		sum += float64(b.weights[slot(f, choice)])
	}
	return sum
}

func (b *baseline) update(features []uint64, choice int, step float32) {
	for _, f := range features {
		b.weights[slot(f, choice)] += step
		b.sums[slot(f, choice)] += step * b.updates
	}
}

// parse returns heads and labels. Given the right ones, it learns from its mistakes.
func (b *baseline) parse(words []encoder.Word, gold *example) (heads, labels []int) {
	l, all, scores := newLayout(words), atomsOf(words), newTable(len(words))
	var buffer []uint64
	features := func(d, h int) []uint64 {
		buffer = baselineFeatures(l, all, d, h, buffer)
		return buffer
	}
	for d := range words {
		for h := range words {
			scores.row(d)[h] = b.score(features(d, h), 0)
		}
	}
	heads, labelScores := bestTree(scores), make([]float64, b.labels)
	for d, h := range heads {
		if gold != nil && h != gold.heads[d] {
			b.update(features(d, h), 0, -1)
			h = gold.heads[d]
			b.update(features(d, h), 0, 1)
		}
		arc := features(d, h)
		for label := range labelScores {
			labelScores[label] = b.score(arc, label+1)
		}
		labels = append(labels, slices.Index(labelScores, slices.Max(labelScores)))
		if gold != nil && gold.labels[d] != noLabel && gold.labels[d] != labels[d] {
			b.update(arc, labels[d]+1, -1)
			b.update(arc, gold.labels[d]+1, 1)
		}
	}
	b.updates++
	return heads, labels
}

func trainingTrees(t *testing.T) *Treebank {
	list, err := os.ReadFile(realdata.Path(t, "treebanks/vedic-held-out-ids.txt"))
	if err != nil {
		t.Fatal(err)
	}
	heldOut, trees := map[string]bool{}, NewTreebank()
	for id := range strings.FieldsSeq(string(list)) {
		heldOut[id] = true
	}
	read := func(file ingest.File) error {
		sentences := treebank.NewCoNLLUReader(file, treebank.ReadOptions{})
		for sentences.Scan() {
			if s := sentences.Value(); s.HasHeads() && !heldOut[s.ID()] {
				_ = trees.Add(s) // a tree that is too long is left out
			}
		}
		return sentences.Err()
	}
	visitor := ingest.Visitor{File: read, Skip: func(string, string) {}}
	if err := ingest.Walk(t.Context(), os.DirFS(realdata.Path(t, "dcs")), "train.tar.zst", visitor); err != nil {
		t.Fatal(err)
	}
	return trees
}

func TestRealDataBaseline(t *testing.T) {
	trees, random := trainingTrees(t), rand.New(rand.NewPCG(1, 1))
	b := &baseline{weights: make([]float32, 1<<baselineBits), sums: make([]float32, 1<<baselineBits),
		labels: len(trees.labels)}
	for range 3 {
		for _, i := range random.Perm(trees.Len()) {
			b.parse(trees.examples[i].words, trees.examples[i])
		}
	}
	for i, sum := range b.sums {
		b.weights[i] -= sum / b.updates
	}
	c, score := newCompleter(t), attachmentScore{}
	for _, gold := range readTrees(t, "treebanks/sa_vedic-ud-dev.conllu") {
		s, words := formsOf(gold), []encoder.Word(nil)
		if err := c.Tag(t.Context(), s); err != nil {
			t.Fatal(err)
		}
		for i := range s.Words {
			words = append(words, trees.speller.Word(&s.Words[i]))
		}
		heads, labels := b.parse(words, nil)
		for d, h := range heads {
			got := treebank.Word{Head: h + 1, Relation: trees.labels[labels[d]]}
			if h == d {
				got = treebank.Word{Relation: rootLabel}
			}
			score.add(got, gold.Words[d])
		}
	}
	uas, las := score.percentages()
	t.Logf("%d trees: UAS %.1f, LAS %.1f", trees.Len(), uas, las)
	if uas < 65 {
		t.Error("the baseline is too weak to be a fair one")
	}
}
