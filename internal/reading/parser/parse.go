// Package parser gives a sentence its dependency tree, with a confidence on each arc.
//
// The words come from the segmenter, with their likely tags. A copy of the encoder's layers, trained further on
// trees, gives each a vector. network.go scores every possible arc from the vectors of its ends and from features of
// the pair (pair.go): distance, agreement, what stands between. spanning.go turns the scores into the probability of
// each arc over all trees with one root, projective or not, and picks the tree with the most arcs that can be expected
// to be right. A second layer names the arcs. Package syntax then adds what rules know better: passives, kārakas and
// the prose order.
//
// [Train] learns from any treebank and any set of relations. model.go describes the file.
//
// Time is linear in the number of words for the vectors, quadratic for the scores and cubic for the probabilities, so
// a sentence of more than [LongestPart] words is parsed in parts. Punctuation is attached by rule. The built-in model
// learnt from trees that are nearly all Vedic.
package parser

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"nirukta/internal/base/limit"
	"nirukta/internal/grammar/script"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment"
	"nirukta/internal/reading/syntax"
	"nirukta/treebank"
)

// LongestPart is the most words that are parsed together. A longer sentence is cut after finite verbs, and the roots
// of its later parts hang from that of the first.
const LongestPart = 120

// A Tree is the result for one sentence.
type Tree struct {
	// Arcs has an arc for each word and compound member, and for each token of punctuation: one for each word of
	// [segment.CoNLLU].
	Arcs []Arc

	universal syntax.Tree // nil if the model has relations of its own
}

// An Arc leads to a word from its head.
type Arc struct {
	Head     int // counted from 1, or 0 for the root
	Relation string
	// Confidence is the model's estimate that the head is right, and RelationConfidence that the relation is, given
	// the head. Where a rule has changed an arc, they are those of the arcs that the rule went by.
	Confidence, RelationConfidence float64
	Sutra                          string // Pāṇini's rules for a kāraka, with commas between
}

// CheckLabels reports whether the model can give a set of relations. The empty name means its own.
func (m *Model) CheckLabels(labels treebank.Labels) error {
	switch {
	case labels != "" && labels != treebank.UDLabels && labels != treebank.KarakaLabels:
		return fmt.Errorf("the parser has no labels %q: use ud or karaka", labels)
	case labels != "" && !m.universal:
		return errors.New("this model has only relations of its own: leave the choice of labels out")
	}
	return nil
}

// Parse returns the tree of a sentence. It may change a word's analysis to one of its alternatives that suits the tree
// better, so the tokens are to be written out only afterwards.
func (m *Model) Parse(ctx context.Context, tokens []segment.Token, labels treebank.Labels) (*Tree, error) {
	return m.parse(ctx, tokens, labels, nil)
}

// A sentence is tokens on their way to a tree.
type sentence struct {
	tree     syntax.Tree
	arcs     []Arc
	readings []*segment.Word // of the words that are no punctuation
	places   []int           // of those in the tree
	given    []int           // for each place, the head that the input has, from 1, or treebank.NoHead; may be nil
}

func (m *Model) parse(ctx context.Context, tokens []segment.Token, labels treebank.Labels, given []int) (*Tree, error) {
	if err := m.CheckLabels(labels); err != nil {
		return nil, err
	}
	s := &sentence{given: given}
	for i := range tokens {
		if len(tokens[i].Words) == 0 {
			s.tree = append(s.tree, syntax.Word{UPOS: "PUNCT", Relation: "punct"})
		}
		for j := range tokens[i].Words {
			s.readings, s.places = append(s.readings, &tokens[i].Words[j]), append(s.places, len(s.tree))
			s.tree = append(s.tree, syntax.Word{Prefix: j+1 < len(tokens[i].Words)})
		}
	}
	if err := limit.Check("a sentence to parse", len(s.tree), treebank.MaxWords, "words"); err != nil {
		return nil, err
	}
	s.arcs = make([]Arc, len(s.tree))
	root := syntax.Root
	for from := 0; from < len(s.readings); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		to := s.partEnd(from)
		root, from = m.parsePart(s, from, to, root), to
	}
	return m.finish(s, labels), nil
}

// partEnd returns where to cut the words that begin at from: before punctuation or after a finite verb, if one of
// those is in the second half of the longest part.
func (s *sentence) partEnd(from int) int {
	if len(s.readings)-from <= LongestPart {
		return len(s.readings)
	}
	best, bestRank := from+LongestPart, 0
	for to := best; to > from+LongestPart/2; to-- {
		tag := s.readings[to-1].DCS
		rank := bit(tag.Case != "Cpd") + bit(tag.Person != "") + 2*bit(s.places[to] > s.places[to-1]+1)
		if rank > bestRank {
			best, bestRank = to, rank
		}
	}
	return best
}

// parsePart attaches some words, under the root of earlier parts if there is one, and returns the root.
func (m *Model) parsePart(s *sentence, from, to, root int) int {
	readings, places := s.readings[from:to], s.places[from:to]
	words := make([]encoder.Word, len(readings))
	for i, r := range readings {
		words[i] = encoder.FromReading(r)
	}
	arcs := m.predict([][]encoder.Word{words}, func(_ int, scores table) { s.favourGiven(places, scores) })[0]
	labels, earlierRoot := m.chooseLabels(arcs), root
	m.suitTags(readings, arcs, labels)
	for i, a := range arcs {
		r, w := readings[i], &s.tree[places[i]]
		joined := w.Prefix
		*w = syntax.Word{
			Form: r.Form.String(), Lemma: r.Lemma.String(), UPOS: r.UPOS, Tag: r.Tag,
			Head: places[a.head], Relation: m.labels[labels[i]],
		}
		w.MarkPrefix(joined)
		arc := Arc{Confidence: a.confidence, RelationConfidence: float64(a.labels[labels[i]])}
		switch {
		case a.head != i:
		case earlierRoot == syntax.Root:
			w.Head, w.Relation, root, arc.RelationConfidence = syntax.Root, rootLabel, places[i], 1
		default:
			w.Head, arc = earlierRoot, Arc{}
			if m.universal {
				w.Relation = "parataxis"
			}
		}
		s.arcs[places[i]] = arc
	}
	return root
}

// favourGiven makes the heads that the input has all but certain.
func (s *sentence) favourGiven(places []int, scores table) {
	const bonus = 200
	for d := 0; s.given != nil && d < len(places); d++ {
		head := s.given[places[d]]
		if h, found := slices.BinarySearch(places, head-1); found && h != d {
			scores.row(d)[h] += bonus
		} else if head == 0 {
			scores.row(d)[d] += bonus
		}
	}
}

// chooseLabels gives each arc its likeliest label. In Universal Dependencies a head has one subject and one object,
// so the less likely of two takes its next label.
func (m *Model) chooseLabels(arcs []arc) []int {
	labels, order := make([]int, len(arcs)), make([]int, len(arcs))
	for i := range arcs {
		labels[i], order[i] = arcs[i].bestLabel(), i
	}
	if !m.universal {
		return labels
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(arcs[b].labels[labels[b]], arcs[a].labels[labels[a]])
	})
	taken := make([]uniqueRoles, len(arcs))
	for _, d := range order {
		a, best := &arcs[d], -1
		for label, p := range a.labels {
			if taken[a.head]&m.roles[label] == 0 && (best < 0 || p > a.labels[best]) {
				best = label
			}
		}
		if best >= 0 && a.head != d {
			labels[d] = best
			taken[a.head] |= m.roles[best]
		}
	}
	return labels
}

// finish attaches the punctuation, and applies the rules.
func (m *Model) finish(s *sentence, labels treebank.Labels) *Tree {
	t := &Tree{Arcs: s.arcs}
	s.tree.AttachPunctuation()
	if m.universal {
		parsed := s.tree
		t.universal = s.keepingGiven(syntax.Tree.MarkVoice, func(syntax.Tree) {})
		s.tree = t.universal
		if labels == treebank.KarakaLabels {
			s.tree = s.keepingGiven(syntax.Tree.Karakas, syntax.Tree.NameKarakas)
		}
		t.Arcs = slices.Clone(s.arcs)
		for i, w := range s.tree {
			if old := parsed[i].Head; old != w.Head && old != syntax.Root { // the new arc rests on the old head's too
				t.Arcs[i].Confidence = min(s.arcs[i].Confidence, s.arcs[old].Confidence)
			}
		}
	}
	for i, w := range s.tree {
		a := &t.Arcs[i]
		a.Head, a.Relation, a.Sutra = w.Head+1, w.Relation, w.Sutra
		if w.UPOS == "PUNCT" {
			a.Confidence, a.RelationConfidence = 1, 1
		}
	}
	return t
}

// keepingGiven returns a copy of the tree after some rules, or after milder ones if those would move a given head.
func (s *sentence) keepingGiven(rules, milder func(syntax.Tree)) syntax.Tree {
	tree := slices.Clone(s.tree)
	rules(tree)
	for i, head := range s.given {
		if head != treebank.NoHead && tree[i].Head != s.tree[i].Head {
			copy(tree, s.tree)
			milder(tree)
			break
		}
	}
	return tree
}

// Anvaya returns the words in prose order, each by its place in Arcs, without punctuation. It is nil for a model with
// relations of its own.
func (t *Tree) Anvaya() []int {
	return t.universal.Anvaya()
}

// Prose returns the sentence in prose order, with sandhi undone and a hyphen after each compound member.
func (t *Tree) Prose() script.Text { return script.Decode(t.universal.Prose(t.Anvaya()), script.IAST) }

// Fill gives the sentence that [segment.CoNLLU] made of the same tokens its heads and relations, with HeadConfidence in
// MISC. It marks the sentence as machine-parsed.
func (t *Tree) Fill(s *treebank.Sentence) {
	for i, a := range t.Arcs {
		a.fill(&s.Words[i])
	}
	s.SetMeta(MarkKey, MarkValue)
}

// The comment that marks a sentence as parsed by a model.
const MarkKey, MarkValue = "parsed_by", "machine"

// ConfidenceKey is the attribute in MISC that has the confidence of an arc.
const ConfidenceKey = "HeadConfidence"

func (a Arc) fill(w *treebank.Word) {
	w.Head, w.Relation = a.Head, a.Relation
	if w.UPOS != "PUNCT" {
		w.SetAttribute(ConfidenceKey, strconv.FormatFloat(a.Confidence, 'f', 2, 64))
	}
}
