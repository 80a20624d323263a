package script

import (
	_ "embed"
	"strings"
	"sync"
)

// pairsTable says how surprising each phoneme is after each other one. TestRealDataPairs makes it.
//
//go:embed pairs.txt
var pairsTable string

// costDigits are the digits of the table: the cost in bits, in base 36.
const costDigits = "0123456789abcdefghijklmnopqrstuvwxyz"

// pairCosts is indexed by the ranks of two phonemes, with 0 for the edge of a word.
var pairCosts = sync.OnceValue(func() (costs *[len(alphabet) + 1][len(alphabet) + 1]byte) {
	costs = new([len(alphabet) + 1][len(alphabet) + 1]byte)
	for line := range strings.Lines(pairsTable) {
		if line[0] == '#' {
			continue
		}
		for next, digit := range strings.TrimSpace(line[1:]) {
			costs[rank[line[0]]][next] = byte(strings.IndexRune(costDigits, digit))
		}
	}
	return costs
})

// soundCost returns how surprising an inner spelling is as Sanskrit, in bits.
func soundCost(text []byte) (cost int) {
	costs := pairCosts()
	var previous byte
	for i, c := range text {
		if isAccent(c) && IsVowel(previous) {
			cost += unusualCost
			continue
		}
		if IsPhoneme(c) || IsPhoneme(previous) {
			cost += int(costs[rank[previous]][rank[c]])
		}
		if IsPhoneme(c) && i > 0 && !IsPhoneme(previous) && !mayPrecedeWord(previous) {
			cost += signInWordCost
		}
		previous = c
	}
	if IsPhoneme(previous) {
		cost += int(costs[rank[previous]][0])
	}
	return cost
}

// mayPrecedeWord reports whether the sign that ends in byte c is at home right before a letter.
// The dots, quotes and tildes of Velthuis and ITRANS are not, when read in another scheme.
func mayPrecedeWord(c byte) bool {
	const fullwidthTildeEnd = 0x9E
	return strings.IndexByte(`."|^_\}`, c) < 0 && c != fullwidthTildeEnd
}
