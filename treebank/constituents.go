package treebank

import (
	"cmp"
	"slices"
	"strings"

	"nirukta/internal/grammar/script"
)

// Constituents converts a dependency tree to Gillon's notation, keeping the order of the words.
// Each word heads a phrase. The phrase of a non-projective arc is marked $n where it stands, and
// !n stands beside its head. So [Record.Dependencies] gives the same heads again, from the
// brackets and markers alone. It fails with a [*TreeError] when the heads make no tree.
//
// A relation that is a phrase label is kept. Otherwise the label comes from the relation, the part
// of speech and the case. Lemmas, other features and multiword tokens have no place in the result.
func (s *Sentence) Constituents() (*Record, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	b := newBracketer(s)
	if b.copulas == len(s.Words) || !b.placeCopulas() {
		b.placeInOrder()
	}
	record := &Record{ID: s.ID(), Source: s.Meta("source"), Gloss: s.Meta("text_en"), Comment: s.Meta("comment"), Line: s.Line}
	record.Tree = b.build(b.dependents[0][0]).node
	if _, err := record.Tree.checkShape(1, 0); err != nil {
		return nil, err
	}
	if b.marked {
		numberLinks(record.Tree)
	}
	return record, nil
}

// A bracketer builds phrases from the leaves up. A word's phrase takes in every finished phrase
// that touches it and descends from the word, so it has no gap. A phrase that its own head cannot
// reach waits for the nearest ancestor that can, and is the one that is marked as moved. Every
// phrase is taken in once, so the time is linear.
type bracketer struct {
	*ruleBook
	words      []Word
	dependents [][]int // by ID
	copulas    int     // the words after this ID are covert copulas, written 0
	position   []int   // by ID, from 1
	marked     bool    // some phrase has moved
	finished   int     // how many phrases have been built
	// The finished phrases that no other has taken in, by the position of either end.
	starting, ending []*block
	// The phrases and leaves, by ID.
	blocks []block
	leaves []Node
}

// A block is a finished phrase.
type block struct {
	node        *Node
	first, last int // positions
	number      int // in the order of building: a word's descendants are built just before it
	taken       bool
}

func newBracketer(s *Sentence) *bracketer {
	n := len(s.Words)
	b := &bracketer{
		ruleBook: rules(), words: s.Words, dependents: make([][]int, n+1), copulas: n,
		position: make([]int, n+1), starting: make([]*block, n+2), ending: make([]*block, n+2),
		blocks: make([]block, n+1), leaves: make([]Node, n+1),
	}
	counts, all := make([]int, n+1), make([]int, n)
	for i := range s.Words {
		counts[s.Words[i].Head]++
	}
	for id, count := range counts {
		b.dependents[id], all = all[:0:count], all[count:]
	}
	for i := range s.Words {
		b.dependents[s.Words[i].Head] = append(b.dependents[s.Words[i].Head], i+1)
	}
	for b.copulas > 0 && s.Words[b.copulas-1].Form == copulaForm && s.Words[b.copulas-1].Covert() {
		b.copulas--
	}
	return b
}

func (b *bracketer) placeInOrder() {
	for id := range b.position {
		b.position[id] = id
	}
}

// placeCopulas gives each covert copula, which has no place in the text, one before its last
// predicate. It fails if that would change the order of the copulas among themselves.
func (b *bracketer) placeCopulas() bool {
	const most = 20 // each costs a walk through the sentence
	if len(b.words)-b.copulas > most {
		return false
	}
	before := map[int][]int{}
	for id, previous := b.copulas+1, 0; id <= len(b.words); id++ {
		anchor := 0
		for _, d := range b.dependents[id] {
			if d <= b.copulas && (anchor == 0 || predicateRank(b.labelOf(d)) >= predicateRank(b.labelOf(anchor))) {
				anchor = d
			}
		}
		for anchor > 1 && b.descends(anchor-1, anchor, id) {
			anchor--
		}
		if anchor == 0 || anchor < previous {
			return false
		}
		before[anchor], previous = append(before[anchor], id), anchor
	}
	position := 0
	for id := 1; id <= b.copulas; id++ {
		for _, word := range append(before[id], id) {
			position++
			b.position[word] = position
		}
	}
	return true
}

func predicateRank(l label) int {
	switch {
	case l.subject || l.vibhakti == 8 || l.category == "S":
		return 0
	case l.vibhakti == 0:
		return 1
	case l.vibhakti > 1:
		return 2
	}
	return 3
}

// descends reports whether two words lie under the same dependent of head.
func (b *bracketer) descends(one, other, head int) bool {
	under := func(id int) int {
		for steps := 0; id != 0 && b.words[id-1].Head != head && steps < MaxDepth; steps++ {
			id = b.words[id-1].Head
		}
		return id
	}
	return under(one) == under(other)
}

func (b *bracketer) build(id int) *block {
	since := b.finished
	for _, d := range b.dependents[id] {
		b.build(d)
	}
	whole := &b.blocks[id]
	whole.first, whole.last = b.position[id], b.position[id]
	parts := make([]*Node, 0, len(b.dependents[id])+1)
	for next := b.ending[whole.first-1]; next != nil && next.number > since; next = b.ending[whole.first-1] {
		parts, whole.first, next.taken = append(parts, next.node), next.first, true
	}
	slices.Reverse(parts)
	from := len(parts)
	for next := b.starting[whole.last+1]; next != nil && next.number > since; next = b.starting[whole.last+1] {
		parts, whole.last, next.taken = append(parts, next.node), next.last, true
	}
	before, after := b.traces(id)
	parts = slices.Insert(parts, from, b.leaf(id))
	parts = slices.Insert(slices.Insert(parts, from+1, after...), from, before...)
	b.finished++
	whole.node, whole.number = b.phrase(id, parts, from, from+len(before)+1+len(after)), b.finished
	b.starting[whole.first], b.ending[whole.last] = whole, whole
	return whole
}

// traces marks as moved the dependents that no phrase has taken in so far, and returns their traces.
func (b *bracketer) traces(id int) (before, after []*Node) {
	for _, d := range b.dependents[id] {
		moved := &b.blocks[d]
		if moved.taken {
			continue
		}
		moved.node.Link, b.marked = d, true
		if trace := (&Node{Kind: Trace, Link: d}); moved.first < b.blocks[id].first {
			before = append(before, trace)
		} else {
			after = append(after, trace)
		}
	}
	return before, after
}

func (b *bracketer) leaf(id int) *Node {
	w, leaf := &b.words[id-1], &b.leaves[id]
	switch {
	case id > b.copulas:
		leaf.Kind = Copula
		return leaf
	case w.Form == emptyHeadForm && w.Covert():
		leaf.Kind = EmptyHead
		return leaf
	}
	leaf.Kind, leaf.Form = Leaf, cmp.Or(w.spoken(), "_")
	if leaf.Written = writeWord(leaf.Form); script.HasBrahmic(leaf.Form) {
		leaf.Form = script.Decode(leaf.Form, script.Devanagari).String()
	}
	return leaf
}

// phrase wraps a word, with its traces, and its dependents. The head rules must find the word
// again: so it is the only bare word of its phrase, and a clause has exactly one VP.
// The word and its traces are parts[start:end].
func (b *bracketer) phrase(id int, parts []*Node, start, end int) *Node {
	l, w := b.labelOf(id), &b.words[id-1]
	if l.category == "VP" && !isPhraseLabel(w.Relation) && slices.ContainsFunc(parts, isSubjectPhrase) {
		l = parseLabel("S")
	}
	connective := l.verbal() && b.classOf(b.leaves[id].Form).has(isConnective)
	if l.category != "S" {
		if connective {
			l = parseLabel("CNJ")
		}
		return &Node{Label: l.text, Children: parts}
	}
	// The subject, and all that lies beyond it, stays outside the VP.
	left, right := parts[:start], parts[end:]
	from, to := 0, len(right)
	for i, n := range left {
		if isSubjectPhrase(n) || i == from && isOutsideVP(n) {
			from = i + 1
		}
	}
	if i := slices.IndexFunc(right, isSubjectPhrase); i >= 0 {
		to = i
	}
	predicate := &Node{Label: "VP", Children: parts[from : end+to : end+to]}
	if inner := b.labelByClass(w); connective || inner.text != "" && !inner.verbal() && id <= b.copulas {
		if predicate.Label = inner.text; connective {
			predicate.Label = "CNJ"
		}
		predicate = &Node{Label: "VP", Children: []*Node{predicate}}
	}
	return &Node{Label: l.text, Children: slices.Concat(asClauses(left[:from]), []*Node{predicate}, asClauses(right[to:]))}
}

func isSubjectPhrase(n *Node) bool { return parseLabel(n.Label).subject }
func isOutsideVP(n *Node) bool {
	return n.Link != 0 || n.Label == "VOC" || n.Label == "INJ" || n.Label == "S"
}

// asClauses wraps in S each VP that is to stand beside a clause's own VP.
func asClauses(nodes []*Node) []*Node {
	for i, n := range nodes {
		if parseLabel(n.Label).category == "VP" {
			nodes[i], n.Link = &Node{Label: "S", Link: n.Link, Children: []*Node{n}}, 0
		}
	}
	return nodes
}

func (b *bracketer) labelOf(id int) label {
	w := &b.words[id-1]
	relation, _, _ := strings.Cut(strings.TrimPrefix(w.Relation, "?"), ":")
	relation, _, _ = strings.Cut(relation, "/")
	switch rule, known := b.phrases[relation]; {
	case w.Head == 0:
		return parseLabel("S")
	case isPhraseLabel(w.Relation):
		if l := parseLabel(w.Relation); l.category != "AUX" {
			return l
		}
		return parseLabel("V")
	case known && (rule[0].text != "S" || w.UPOS == "" || w.UPOS == "VERB" || len(b.dependents[id]) > 0):
		return rule.labelFor(w)
	}
	return cmp.Or(b.labelByClass(w), parseLabel("XP"))
}

func (b *bracketer) labelByClass(w *Word) label { return b.phrases[w.UPOS].labelFor(w) }

func (r *phraseRule) labelFor(w *Word) label {
	if r == nil {
		return label{}
	}
	name := w.Feature("Case")
	for vibhakti, feature := range caseFeatures {
		if name != "" && strings.TrimPrefix(feature, "Case=") == name {
			return r[vibhakti]
		}
	}
	return r[0]
}

// numberLinks renumbers the markers from 1, in the order in which they first appear.
func numberLinks(tree *Node) {
	numbers := map[int]int{}
	for n := range tree.All() {
		if n.Link != 0 {
			numbers[n.Link] = cmp.Or(numbers[n.Link], len(numbers)+1)
			n.Link = numbers[n.Link]
		}
	}
}
