package parser

import (
	"math/rand/v2"
	"slices"
	"strings"

	"nirukta/internal/reading/encoder"
)

// Nearly all the trees are prose with the verb last, and users parse verse. So training now and then puts a tree's
// words in another order that Sanskrit allows.

// movable lists the relations whose phrase may stand on either side of its head, and in any order. Others, such as
// particles, conjuncts and compound members, keep their places beside the head.
var movable = []string{"nsubj", "obj", "iobj", "obl", "nmod", "amod", "det", "nummod", "xcomp", "vocative", "acl"}

// reordered returns the example with the phrases under some heads shuffled, and perhaps a word torn from its phrase.
func (e *example) reordered(random *rand.Rand, labels []string) *example {
	moves := func(word int) bool {
		if e.labels[word] == noLabel || !e.words[word].Class().IsNominal() {
			return false
		}
		relation, _, _ := strings.Cut(labels[e.labels[word]], ":")
		return slices.Contains(movable, relation)
	}
	dependents, root := make([][]int, len(e.words)), 0
	for d, h := range e.heads {
		dependents[h] = append(dependents[h], d) // the root among its own
		if d == h {
			root = d
		} else if e.words[d].Class() == encoder.NoClass {
			return e
		}
	}
	var arrange func(head int) []int
	arrange = func(head int) []int {
		parts := slices.Clone(dependents[head])
		if head != root {
			parts = append(parts, head)
			slices.Sort(parts)
		}
		// Phrases are shuffled within the run of movable ones around the head and the small words that cling to it.
		at := slices.Index(parts, head)
		from, to := at, at+1
		for from > 0 && e.words[parts[from-1]].Class() == encoder.Member {
			from--
		}
		for to < len(parts) && e.words[parts[to]].Class() == encoder.Indeclinable && len(dependents[parts[to]]) == 0 {
			to++
		}
		phrases := [][]int{parts[from:to]}
		for ; from > 0 && moves(parts[from-1]); from-- {
			phrases = slices.Insert(phrases, 0, parts[from-1:from])
		}
		for ; to < len(parts) && moves(parts[to]); to++ {
			phrases = append(phrases, parts[to:to+1])
		}
		if e.words[head].Class() != encoder.Member && random.IntN(3) > 0 {
			random.Shuffle(len(phrases), func(i, j int) { phrases[i], phrases[j] = phrases[j], phrases[i] })
		}
		var order []int
		for _, part := range slices.Concat(parts[:from], slices.Concat(phrases...), parts[to:]) {
			if part == head {
				order = append(order, head)
			} else {
				order = append(order, arrange(part)...)
			}
		}
		return order
	}
	order := arrange(root)
	// Hyperbaton: a lone word changes places with the next whole word.
	inCompound := func(at int) bool { return at >= 0 && e.words[order[at]].Class() == encoder.Member }
	for at := 0; at+1 < len(order); at++ {
		pair := moves(order[at]) && e.words[order[at+1]].Class() != encoder.Indeclinable
		if pair && !inCompound(at-1) && !inCompound(at+1) && random.IntN(6) == 0 {
			order[at], order[at+1] = order[at+1], order[at]
		}
	}
	if !e.keepsCompounds(order) {
		return e
	}
	return e.inOrder(order)
}

func (e *example) keepsCompounds(order []int) bool {
	for at, word := range order {
		if e.words[word].Class() == encoder.Member && (at+1 == len(order) || order[at+1] != word+1) {
			return false
		}
	}
	return true
}

func (e *example) inOrder(order []int) *example {
	place, moved := make([]int, len(order)), &example{}
	for at, word := range order {
		place[word] = at
	}
	for _, word := range order {
		moved.words, moved.guessed = append(moved.words, e.words[word]), append(moved.guessed, e.guessed[word])
		moved.heads, moved.labels = append(moved.heads, place[e.heads[word]]), append(moved.labels, e.labels[word])
	}
	return moved
}
