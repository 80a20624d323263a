package agreement

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"

	"nirukta/treebank"
)

// The least likeness at which two sentences are taken for the same, with and without the same id.
const (
	likeWithID    = 0.5
	likeWithoutID = 0.8
	likeInPlace   = 0.6 // without it, but between the same neighbours
)

// A pair is one sentence in two treebanks, with its words aligned.
type pair struct {
	banks  [2]*bank
	number [2]int // among each bank's trees
	byID   bool
	alignment
	top  [2][]int // by side and unit: the word that governs the unit's others
	size [2][]int // by side and unit: how many overt words it has
}

func (p *pair) tree(side int) Tree { return p.banks[side].Trees[p.number[side]] }

func (p *pair) words(side int) []treebank.Word { return p.tree(side).Sentence.Words }

func (p *pair) word(side, unit int) *treebank.Word { return &p.words(side)[p.top[side][unit]] }

func newPair(banks [2]*bank, x, y int) *pair {
	p := &pair{banks: banks, number: [2]int{x, y}}
	// Covert copulas all stand last, so their order says nothing.
	if words := p.words(0); (len(words) == 0 || !words[len(words)-1].Covert()) &&
		slices.EqualFunc(words, p.words(1), func(v, w treebank.Word) bool { return v.Form == w.Form }) {
		p.alignment = identity(len(p.words(0)))
		p.top = p.unit
		return p
	}
	tokens := [2][]token{banks[0].tokens(p.tree(0).Sentence), banks[1].tokens(p.tree(1).Sentence)}
	p.alignment = align(tokens[0], tokens[1])
	for side := range tokens {
		p.findTops(side, tokens[side])
	}
	return p
}

// findTops takes from each unit the first of its words that are nearest the root.
func (p *pair) findTops(side int, tokens []token) {
	depth := func(word int) (d int) {
		for ; word >= 0 && d < MaxAlignedWords; word = tokens[word].head {
			d++
		}
		return d
	}
	top, size := slices.Repeat([]int{none}, p.units), make([]int, p.units)
	for word, unit := range p.unit[side] {
		if unit == none {
			continue
		}
		if top[unit] == none || depth(word) < depth(top[unit]) {
			top[unit] = word
		}
		if !tokens[word].covert {
			size[unit]++
		}
	}
	p.top[side], p.size[side] = top, size
}

// joined reports whether one side has several overt words in the unit.
func (p *pair) joined(unit int) bool {
	return p.size[0] != nil && max(p.size[0][unit], p.size[1][unit]) > 1
}

// What the head of a unit can be, besides a unit.
const (
	unalignedHead = none
	rootHead      = -2
	noHead        = -3
)

func (p *pair) head(side, unit int) int {
	switch head := p.word(side, unit).Head; {
	case head == 0:
		return rootHead
	case head < 0 || head > len(p.unit[side]):
		return noHead
	default:
		return p.unit[side][head-1]
	}
}

func (p *pair) attached(unit int) bool { return p.head(0, unit) != noHead && p.head(1, unit) != noHead }

func (p *pair) sameHead(unit int) bool {
	head := p.head(0, unit)
	return head != unalignedHead && head == p.head(1, unit)
}

func (p *pair) hasTrees() bool { return p.tree(0).Sentence.HasHeads() && p.tree(1).Sentence.HasHeads() }

// A pairer pairs the sentences of two treebanks, each at most once.
type pairer struct {
	banks [2]*bank
	pairs [2][]*pair // by side and sentence
}

// pairSentences returns the pairs in the first treebank's order.
//
// Two treebanks may number unrelated sentences alike, so an id is believed at once only where the
// words bear it out. If most shared ids are borne out, the ids count as common to both: the rest
// then pair too, and sentences under different ids pair only when nothing else has their words.
func pairSentences(ctx context.Context, a, b *bank) ([]*pair, error) {
	pr := pairer{[2]*bank{a, b}, [2][]*pair{make([]*pair, len(a.Trees)), make([]*pair, len(b.Trees))}}
	doubtful, commonIDs := pr.byID(ctx)
	if slices.Contains(pr.pairs[0], nil) && slices.Contains(pr.pairs[1], nil) {
		pr.bySameWords(ctx, commonIDs)
		if commonIDs {
			pr.acceptAll(doubtful)
		}
		pr.byLikeWords(ctx, commonIDs)
		pr.byPlace(ctx, commonIDs)
	}
	return slices.DeleteFunc(pr.pairs[0], func(p *pair) bool { return p == nil }), ctx.Err()
}

func (pr *pairer) acceptAll(pairs []*pair) {
	for _, p := range pairs {
		if pr.pairs[0][p.number[0]] == nil && pr.pairs[1][p.number[1]] == nil {
			pr.pairs[0][p.number[0]], pr.pairs[1][p.number[1]] = p, p
		}
	}
}

func (pr *pairer) byID(ctx context.Context) (doubtful []*pair, commonIDs bool) {
	numbers := make(map[string][]int, len(pr.banks[1].Trees))
	for y, tree := range pr.banks[1].Trees {
		if id := tree.Sentence.ID(); id != "" {
			numbers[id] = append(numbers[id], y)
		}
	}
	var sure []*pair
	for x, tree := range pr.banks[0].Trees {
		id := tree.Sentence.ID()
		ys := numbers[id]
		if len(ys) == 0 || ctx.Err() != nil {
			continue
		}
		numbers[id] = ys[1:]
		p := newPair(pr.banks, x, ys[0])
		if p.byID = true; p.likeness >= likeWithID {
			sure = append(sure, p)
		} else {
			doubtful = append(doubtful, p)
		}
	}
	if len(sure) < len(doubtful) { // numbered differently: a likeness here and there is chance
		sure = slices.DeleteFunc(sure, func(p *pair) bool { return p.likeness < 1 })
	}
	pr.acceptAll(sure)
	return doubtful, len(sure) > len(doubtful)
}

// spelling returns the keys of a sentence's overt words, with a separator between them.
func (b *bank) spelling(number int, separator string) string {
	var keys []string
	for _, t := range b.tokens(b.Trees[number].Sentence) {
		if !t.covert {
			keys = append(keys, t.key)
		}
	}
	return strings.Join(keys, separator)
}

const madePrefix = "auto-"

// MadeID returns an id for a sentence that has none. Two such ids that differ do not tell their
// sentences apart, since a text can be spelt in many ways.
func MadeID(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%s%x", madePrefix, sum[:5])
}

func (pr *pairer) bothHaveIDs(x, y int) bool {
	given := func(t Tree) bool { return t.Sentence.ID() != "" && !strings.HasPrefix(t.Sentence.ID(), madePrefix) }
	return given(pr.banks[0].Trees[x]) && given(pr.banks[1].Trees[y])
}

// bySameWords pairs sentences with the same letters. Of repeated ones it takes the next in order.
func (pr *pairer) bySameWords(ctx context.Context, commonIDs bool) {
	free, uses := map[string][]int{}, map[string]int{}
	spellings := make([]string, len(pr.pairs[0]))
	for side, pairs := range pr.pairs {
		for n := 0; n < len(pairs) && ctx.Err() == nil; n++ {
			spelling := pr.banks[side].spelling(n, "")
			if uses[spelling]++; side == 0 {
				spellings[n] = spelling
			} else if pairs[n] == nil && spelling != "" {
				free[spelling] = append(free[spelling], n)
			}
		}
	}
	last := 0
	for x, spelling := range spellings {
		if ys := free[spelling]; pr.pairs[0][x] == nil && len(ys) > 0 && ctx.Err() == nil {
			next, _ := slices.BinarySearch(ys, last)
			next %= len(ys)
			if !commonIDs || uses[spelling] == 2 || !pr.bothHaveIDs(x, ys[next]) {
				pr.acceptAll([]*pair{newPair(pr.banks, x, ys[next])})
				free[spelling] = slices.Delete(ys, next, next+1)
			}
		}
		if p := pr.pairs[0][x]; p != nil {
			last = p.number[1]
		}
	}
}

// byLikeWords aligns each sentence that is left with the few that share most of its rarer runs of
// three letters, and accepts the likest pairs first.
func (pr *pairer) byLikeWords(ctx context.Context, commonIDs bool) {
	index := map[string][]int{}
	for y, p := range pr.pairs[1] {
		if p == nil && ctx.Err() == nil {
			for _, gram := range trigrams(pr.banks[1].spelling(y, " ")) {
				index[gram] = append(index[gram], y)
			}
		}
	}
	var candidates []*pair
	for x, p := range pr.pairs[0] {
		if p != nil || ctx.Err() != nil {
			continue
		}
		for _, y := range nearest(index, trigrams(pr.banks[0].spelling(x, " "))) {
			if commonIDs && pr.bothHaveIDs(x, y) {
				continue
			}
			if p := newPair(pr.banks, x, y); p.likeness >= likeWithoutID {
				candidates = append(candidates, p)
			}
		}
	}
	slices.SortStableFunc(candidates, func(p, q *pair) int { return cmp.Compare(q.likeness, p.likeness) })
	pr.acceptAll(candidates)
}

// byPlace pairs a sentence that is left with the one that stands between the same two neighbours.
// In a short sentence one different word is more than byLikeWords allows.
func (pr *pairer) byPlace(ctx context.Context, commonIDs bool) {
	as, bs := pr.pairs[0], pr.pairs[1]
	partner := func(x int) int { // the ends of the treebanks are each other's partners
		switch {
		case x < 0:
			return -1
		case x == len(as):
			return len(bs)
		case as[x] == nil:
			return math.MinInt
		}
		return as[x].number[1]
	}
	for x := 0; x < len(as) && len(as) > 1 && ctx.Err() == nil; x++ {
		y := partner(x-1) + 1
		if as[x] != nil || partner(x+1) != y+1 || bs[y] != nil || commonIDs && pr.bothHaveIDs(x, y) {
			continue
		}
		if p := newPair(pr.banks, x, y); p.likeness >= likeInPlace {
			pr.acceptAll([]*pair{p})
		}
	}
}

func trigrams(text string) (grams []string) {
	text = " " + text + " "
	for i := range len(text) - 2 {
		grams = append(grams, text[i:i+3])
	}
	slices.Sort(grams)
	return slices.Compact(grams)
}

// nearest returns the sentences that have most of the rarest grams, within a fixed effort.
func nearest(index map[string][]int, grams []string) []int {
	const effort, most = 1000, 4
	slices.SortStableFunc(grams, func(g, h string) int { return len(index[g]) - len(index[h]) })
	shared := map[int]int{}
	var found []int
	left := effort
	for _, gram := range grams {
		numbers := index[gram][:min(left, len(index[gram]))]
		left -= len(numbers)
		for _, number := range numbers {
			if shared[number]++; shared[number] == 1 {
				found = append(found, number)
			}
		}
	}
	slices.SortFunc(found, func(x, y int) int { return cmp.Or(shared[y]-shared[x], x-y) })
	return found[:min(most, len(found))]
}
