// Package parser gives a sentence its dependency tree, with a confidence on each arc.
//
// The words come from the segmenter, with their likely tags. A copy of the encoder's layers, trained further on
// trees, gives each a vector. network.go scores every possible arc from the vectors of its ends and from features of
// the pair (pair.go): distance, agreement, what stands between. spanning.go turns the scores into the probability of
// each arc over all trees with one root, projective or not, and picks the tree with the most arcs that can be expected
// to be right. A second layer names the arcs.
//
// If the relations are those of Universal Dependencies, the likely tags and arcs go as evidence to the grammar of
// package syntax (evidence.go). Its reading settles the tags, gives the kārakas and the prose order, and weighs on the
// choice of the model's own tree (advice.go).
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
	"nirukta/internal/base/neural"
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
	closeTokens(tokens)
	return m.parse(ctx, tokens, labels, nil)
}

// A sentence is tokens on their way to a tree.
type sentence struct {
	readings []*segment.Word // of the words that are no punctuation
	joined   []bool          // whether each of those is in one token with the next
	places   []int           // of those in the tree
	given    []int           // for each place, the head that the input has, from 1, or treebank.NoHead; may be nil
	// parsed has the model's own relations, and construed the heads of the tradition.
	parsed, construed draft
}

func (m *Model) parse(ctx context.Context, tokens []segment.Token, labels treebank.Labels, given []int) (*Tree, error) {
	if err := m.CheckLabels(labels); err != nil {
		return nil, err
	}
	s, n := &sentence{given: given}, 0
	for i := range tokens {
		words := tokens[i].Words
		for j := range words {
			s.readings, s.places = append(s.readings, &words[j]), append(s.places, n+j)
			s.joined = append(s.joined, j+1 < len(words))
		}
		n += max(1, len(words))
	}
	if err := limit.Check("a sentence to parse", n, treebank.MaxWords, "words"); err != nil {
		return nil, err
	}
	s.parsed, s.construed = newDraft(n), newDraft(n)
	for from := 0; from < len(s.readings); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		to := s.partEnd(from)
		m.parsePart(s, from, to)
		from = to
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

// temperature divides the scores of arcs, which training leaves too sure. It was chosen on the development set of
// UD Sanskrit-Vedic.
const temperature = 1.5

// parsePart attaches some words, under the roots of earlier parts if there are any.
func (m *Model) parsePart(s *sentence, from, to int) {
	tape := m.tapes.Get().(*neural.Tape)
	defer m.tapes.Put(tape)
	readings, places := s.readings[from:to], s.places[from:to]
	p, scores := m.score(tape, s, from, to)
	probabilities := marginals(scores)
	p.weighTags(readings)
	var advice syntax.Tree
	advised := probabilities // the confidences stay the network's own
	if m.universal {
		guesses := m.guesses(p, probabilities)
		c := s.construe(from, to, guesses)
		arcs := make([]Arc, len(readings))
		for i := range arcs {
			arcs[i] = Arc{Confidence: c.Confidence[i], RelationConfidence: c.Confidence[i]}
		}
		s.construed.add(c.Tree, arcs, places, true)
		advice = c.UniversalHeads()
		heed(scores, advice, guesses)
		advised = marginals(scores)
	}
	heads := bestTree(advised)
	found := make([]arc, len(heads))
	for d, labels := range p.labelProbabilities(heads) {
		found[d] = arc{head: heads[d], confidence: probabilities.row(d)[heads[d]], labels: labels}
		if m.universal {
			m.weighLabels(labels, advice, d, heads[d])
		}
	}
	tree, arcs := make(syntax.Tree, len(heads)), make([]Arc, len(heads))
	for i, label := range m.chooseLabels(found) {
		r, a := readings[i], &found[i]
		tree[i] = wordOf(r.Form.String(), &r.Analysis, s.joined[from+i])
		tree[i].Head, tree[i].Relation = a.head, m.labels[label]
		arcs[i] = Arc{Confidence: a.confidence, RelationConfidence: float64(a.labels[label])}
		if a.head == i {
			tree[i].Head, tree[i].Relation, arcs[i].RelationConfidence = syntax.Root, rootLabel, 1
		}
	}
	s.parsed.add(tree, arcs, places, m.universal)
}

// score runs the network over some words, and scores their arcs.
func (m *Model) score(tape *neural.Tape, s *sentence, from, to int) (*pass, table) {
	words := make([]encoder.Word, to-from)
	for i, r := range s.readings[from:to] {
		words[i] = encoder.FromReading(r)
	}
	tape.Reset()
	p := m.run(tape, [][]encoder.Word{words}, noise{})
	scores := p.arcScores(0)
	for i := range scores.cells {
		scores.cells[i] /= temperature
	}
	s.favourGiven(s.places[from:to], scores)
	return p, scores
}

// A draft is a tree of all the words and the punctuation, with the confidences of its arcs.
type draft struct {
	tree syntax.Tree
	arcs []Arc
	root int
}

func newDraft(n int) draft {
	return draft{slices.Repeat(syntax.Tree{{UPOS: "PUNCT", Relation: "punct"}}, n), make([]Arc, n), syntax.Root}
}

// add puts the tree of a part at some places. The root of a later part hangs from that of the first.
func (d *draft) add(part syntax.Tree, arcs []Arc, places []int, universal bool) {
	for i, w := range part {
		d.arcs[places[i]] = arcs[i]
		switch {
		case w.Head != syntax.Root:
			w.Head = places[w.Head]
		case d.root == syntax.Root:
			d.root = places[i]
		default:
			w.Head, d.arcs[places[i]] = d.root, Arc{}
			if universal {
				w.Relation = "parataxis"
			}
		}
		d.tree[places[i]] = w
	}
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

// finish attaches the punctuation, and applies the rules. No rule may move a head that was given.
func (m *Model) finish(s *sentence, labels treebank.Labels) *Tree {
	result := s.parsed
	result.tree.AttachPunctuation()
	t := &Tree{}
	if m.universal {
		voiced := slices.Clone(result.tree)
		voiced.MarkVoice()
		if s.keepsGiven(voiced, result.tree) {
			result.follow(voiced)
		}
		t.universal = result.tree
		s.construed.tree.AttachPunctuation()
		if s.keepsGiven(s.construed.tree, result.tree) {
			t.universal = s.construed.tree
			if labels == treebank.KarakaLabels {
				result = s.construed
			}
		}
	}
	if labels == treebank.KarakaLabels {
		result.tree = slices.Clone(result.tree)
		result.tree.NameKarakas()
	}
	t.Arcs = result.arcs
	for i, w := range result.tree {
		a := &t.Arcs[i]
		a.Head, a.Relation, a.Sutra = w.Head+1, w.Relation, w.Sutra
		if w.UPOS == "PUNCT" {
			a.Confidence, a.RelationConfidence = 1, 1
		}
	}
	return t
}

// follow takes a tree that rules have changed. An arc that they moved rests on that of the old head too.
func (d *draft) follow(changed syntax.Tree) {
	arcs := slices.Clone(d.arcs)
	for i, w := range changed {
		if old := d.tree[i].Head; old != w.Head && old != syntax.Root {
			arcs[i].Confidence = min(d.arcs[i].Confidence, d.arcs[old].Confidence)
		}
	}
	d.tree, d.arcs = changed, arcs
}

// keepsGiven reports whether two trees are alike in the heads that the input has.
func (s *sentence) keepsGiven(a, b syntax.Tree) bool {
	for i, head := range s.given {
		if head != treebank.NoHead && a[i].Head != b[i].Head {
			return false
		}
	}
	return true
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
