package agreement

import (
	"slices"
	"strings"

	"nirukta/treebank"
)

// MaxAlignedWords is the longest stretch of differing words in which joins and changes of order are
// looked for. A longer one is aligned by position if both sides have as many words, else not at all.
const MaxAlignedWords = 300

// maxJoin is the most words that one word of the other side can stand for.
const maxJoin = 16

// none is the unit of a word that the other side lacks.
const none = -1

// A token is a word as alignment sees it.
type token struct {
	key    string // empty for punctuation
	covert bool   // supplied by the annotator
	host   bool   // has a supplied word joined to it: gatā(asti)
	head   int    // the index of its head, or less than 0
}

func (b *bank) tokens(s *treebank.Sentence) []token {
	tokens := make([]token, len(s.Words))
	for i := range s.Words {
		w := &s.Words[i]
		tokens[i] = token{b.key(formOf(w)), w.Covert(), w.Attribute("Supplied") != "", none}
		if w.Head <= len(s.Words) {
			tokens[i].head = w.Head - 1
		}
	}
	return tokens
}

// An alignment groups the words of two sides into units, numbered in the first side's order.
type alignment struct {
	unit  [2][]int // by side and word
	units int
	// likeness is the share of the overt words that were aligned by their spelling.
	likeness float64
}

func identity(words int) alignment {
	unit := make([]int, words)
	for i := range unit {
		unit[i] = i
	}
	return alignment{[2][]int{unit, unit}, words, 1}
}

type aligner struct {
	alignment
	tokens [2][]token
}

// align goes from the surest evidence to the weakest.
func align(a, b []token) alignment {
	al := aligner{tokens: [2][]token{a, b}}
	al.unit = [2][]int{slices.Repeat([]int{none}, len(a)), slices.Repeat([]int{none}, len(b))}
	overt := func(t token) bool { return !t.covert && t.key != "" }
	xs, ys := al.free(0, overt), al.free(1, overt)
	al.inOrder(xs, ys)
	al.anyOrder(al.free(0, overt), al.free(1, overt))
	al.likeness = 1 - ratio(len(al.free(0, overt))+len(al.free(1, overt)), len(xs)+len(ys))
	al.supplied()
	al.byPosition(overt)
	al.byPosition(func(t token) bool { return !t.covert && t.key == "" })
	al.renumber()
	return al.alignment
}

// free lists the wanted words of a side that have no unit yet.
func (al *aligner) free(side int, wanted func(token) bool) (words []int) {
	for i, t := range al.tokens[side] {
		if al.unit[side][i] == none && wanted(t) {
			words = append(words, i)
		}
	}
	return words
}

func (al *aligner) link(xs, ys []int) {
	for side, words := range [2][]int{xs, ys} {
		for _, word := range words {
			al.unit[side][word] = al.units
		}
	}
	al.units++
}

// inOrder finds the cheapest alignment that keeps the order of the words.
func (al *aligner) inOrder(xs, ys []int) {
	same := func(x, y int) bool { return al.tokens[0][x].key == al.tokens[1][y].key }
	for len(xs) > 0 && len(ys) > 0 && same(xs[0], ys[0]) {
		al.link(xs[:1], ys[:1])
		xs, ys = xs[1:], ys[1:]
	}
	for i, j := len(xs)-1, len(ys)-1; i >= 0 && j >= 0 && same(xs[i], ys[j]); i, j = i-1, j-1 {
		al.link(xs[i:], ys[j:])
		xs, ys = xs[:i], ys[:j]
	}
	if max(len(xs), len(ys)) > MaxAlignedWords {
		return
	}
	steps := cheapestSteps(al.keys(0, xs), al.keys(1, ys))
	for i, j := 0, 0; i < len(xs) && j < len(ys); {
		s := steps[i][j]
		if s.a > 0 && s.b > 0 {
			al.link(xs[i:i+s.a], ys[j:j+s.b])
		}
		i, j = i+s.a, j+s.b
	}
}

func (al *aligner) keys(side int, words []int) []string {
	keys := make([]string, len(words))
	for i, word := range words {
		keys[i] = al.tokens[side][word].key
	}
	return keys
}

// A step takes a words from one side and b from the other. Its cost, in letters, includes the
// cheapest way from there to the end.
type step struct{ a, b, cost int }

func cheapestSteps(a, b []string) [][]step {
	steps := make([][]step, len(a)+1)
	for i := len(a); i >= 0; i-- {
		steps[i] = make([]step, len(b)+1)
		for j := len(b); j >= 0; j-- {
			best := &steps[i][j]
			try := func(m, n, cost int) {
				if cost += steps[i+m][j+n].cost; best.a+best.b == 0 || cost < best.cost {
					*best = step{m, n, cost}
				}
			}
			if i < len(a) && j < len(b) {
				if apart, ok := alike(a[i], b[j]); ok {
					try(1, 1, apart)
				}
				joins(a[i], b[j:], func(parts, cost int) { try(1, parts, cost) })
				joins(b[j], a[i:], func(parts, cost int) { try(parts, 1, cost) })
			}
			if i < len(a) {
				try(1, 0, len(a[i])+1)
			}
			if j < len(b) {
				try(0, 1, len(b[j])+1)
			}
		}
	}
	return steps
}

// joins reports each number of the first words that together spell whole, allowing for sandhi at
// the joints. A join must fit better than it would without its first or its last word.
func joins(whole string, words []string, found func(parts, cost int)) {
	length := len(words[0])
	for parts := 2; parts <= min(len(words), maxJoin); parts++ {
		length += len(words[parts-1])
		allowed := parts - 1 + len(whole)/6
		if length > len(whole)+allowed {
			return
		}
		if length < len(whole)-allowed {
			continue
		}
		joined := strings.Join(words[:parts], "")
		apart := distance(whole, joined)
		if apart <= allowed && apart < distance(whole, joined[len(words[0]):]) &&
			apart < distance(whole, joined[:length-len(words[parts-1])]) {
			found(parts, apart+1)
		}
	}
}

// anyOrder links words that are spelt alike, wherever they stand: an annotator may have put a
// verse into prose order. Then it links a word to the neighbours that it joins.
func (al *aligner) anyOrder(xs, ys []int) {
	al.bestFirst(xs, ys, func(x, y int) int {
		if apart, ok := alike(al.tokens[0][x].key, al.tokens[1][y].key); ok {
			return maxKey - apart
		}
		return 0
	})
	if max(len(xs), len(ys)) > MaxAlignedWords {
		return
	}
	words := [2][]int{xs, ys}
	for side := range words {
		others := words[1-side]
		keys := al.keys(1-side, others)
		for i, whole := range words[side] {
			for j := range others {
				joins(al.tokens[side][whole].key, keys[j:], func(parts, _ int) {
					var group [2][]int
					group[side], group[1-side] = words[side][i:i+1], others[j:j+parts]
					if others[j+parts-1]-others[j] == parts-1 && al.allFree(0, group[0]) && al.allFree(1, group[1]) {
						al.link(group[0], group[1])
					}
				})
			}
		}
	}
}

func (al *aligner) allFree(side int, words []int) bool {
	return !slices.ContainsFunc(words, func(word int) bool { return al.unit[side][word] != none })
}

// bestFirst links free words one to one, the highest scores first and none that scores 0.
func (al *aligner) bestFirst(xs, ys []int, score func(x, y int) int) {
	if max(len(xs), len(ys)) > MaxAlignedWords {
		return
	}
	type candidate struct{ x, y, score int }
	var candidates []candidate
	for _, x := range xs {
		for _, y := range ys {
			if s := score(x, y); s > 0 {
				candidates = append(candidates, candidate{x, y, s})
			}
		}
	}
	slices.SortStableFunc(candidates, func(c, d candidate) int { return d.score - c.score })
	for _, c := range candidates {
		if al.unit[0][c.x] == none && al.unit[1][c.y] == none {
			al.link([]int{c.x}, []int{c.y})
		}
	}
}

// supplied aligns the words that the text lacks. Their place and spelling are the annotator's
// choice, so they are known by what depends on them, even if one side has not marked its word.
func (al *aligner) supplied() {
	al.joinHosts(0)
	al.joinHosts(1)
	heads := make([]int, al.units)
	for x, unit := range al.unit[0] {
		if unit != none {
			heads[unit] = al.tokens[0][x].head
		}
	}
	shared := map[[2]int]int{}
	for y, unit := range al.unit[1] {
		if unit != none {
			shared[[2]int{heads[unit], al.tokens[1][y].head}]++
		}
	}
	all := func(token) bool { return true }
	al.bestFirst(al.free(0, all), al.free(1, all), func(x, y int) int {
		a, b := al.tokens[0][x], al.tokens[1][y]
		_, same := alike(a.key, b.key)
		if a.covert && b.covert || a.covert != b.covert && (same && a.key != "" || shared[[2]int{x, y}] > 0) {
			return 1 + shared[[2]int{x, y}]
		}
		return 0
	})
}

// joinHosts puts a covert word into the unit of its head or dependent, where the other side has
// the two as one word.
func (al *aligner) joinHosts(side int) {
	tokens, unit := al.tokens[side], al.unit[side]
	hosts := map[int]bool{}
	for i, t := range al.tokens[1-side] {
		if t.host && al.unit[1-side][i] != none {
			hosts[al.unit[1-side][i]] = true
		}
	}
	for i, t := range tokens {
		if t.head < 0 {
			continue
		}
		for _, ends := range [][2]int{{i, t.head}, {t.head, i}} {
			if overt, covert := ends[0], ends[1]; hosts[unit[overt]] && tokens[covert].covert && unit[covert] == none {
				unit[covert] = unit[overt]
				delete(hosts, unit[overt])
			}
		}
	}
}

// byPosition links the wanted words that are left, where both sides have as many of them after
// the same unit.
func (al *aligner) byPosition(wanted func(token) bool) {
	after := [2]map[int][]int{{}, {}}
	for side, tokens := range al.tokens {
		last := none
		for i, t := range tokens {
			if unit := al.unit[side][i]; unit != none && !t.covert {
				last = unit
			} else if unit == none && wanted(t) {
				after[side][last] = append(after[side][last], i)
			}
		}
	}
	for last, xs := range after[0] {
		if ys := after[1][last]; len(xs) == len(ys) {
			for i := range xs {
				al.link(xs[i:i+1], ys[i:i+1])
			}
		}
	}
}

func (al *aligner) renumber() {
	number := slices.Repeat([]int{none}, al.units)
	next := 0
	for _, units := range al.unit {
		for i, unit := range units {
			if unit == none {
				continue
			}
			if number[unit] == none {
				number[unit], next = next, next+1
			}
			units[i] = number[unit]
		}
	}
}
