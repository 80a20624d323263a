package segment

// mix returns a well-mixed key for a kind of thing and up to three of its values. The model's
// counts and weights are filed under these keys, so a change here calls for training anew.
func mix(kind, a, b, c uint64) uint64 {
	x := kind*0x9e3779b97f4a7c15 + a*0xc2b2ae3d27d4eb4f + b*0x165667b19e3779f9 + c*0xd6e8feb86659fd93
	x = (x ^ x>>32) * 0xbf58476d1ce4e5b9
	return x ^ x>>29
}

// extend returns the hash of a string that is one letter longer.
func extend(hash uint64, letter byte) uint64 { return (hash + uint64(letter) + 1) * 0x100000001b3 }

func hashString(s string) (hash uint64) {
	for i := range len(s) {
		hash = extend(hash, s[i])
	}
	return hash
}

// pack joins small values into one.
func pack(a, b, c, d uint8) uint64 { return uint64(a) | uint64(b)<<8 | uint64(c)<<16 | uint64(d)<<24 }

func flag(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// The things that the model counts. The word of a key is a lemma with one of its forms, in one phase.
const (
	countLemma = iota + 1
	countGroup
	countWord
	countEntry
	countPair
	countLast
	countEntryPair
	countName
)

// The lemmas that stand for the two ends of a line.
const (
	noLemma   = -1
	edgeLemma = -2
)

func lemmaKey(lemma int32) uint64 { return mix(countLemma, uint64(lemma), 0, 0) }

// nameKey is for telling whether the model has a lemma of some name.
func nameKey(name string) uint64 { return mix(countName, hashString(fold(name)), 0, 0) }

func groupKey(lemma int32, group uint8) uint64 {
	return mix(countGroup, uint64(lemma), uint64(group), 0)
}

func wordKey(lemma int32, form uint64, p phase) uint64 {
	return mix(countWord, uint64(lemma), form, uint64(p))
}

func entryKey(word uint64, class uint16) uint64 { return mix(countEntry, word, uint64(class), 0) }

// pairKey is for two lemmas in a row, in one compound or not.
func pairKey(first, second int32, bound bool) uint64 {
	return mix(countPair, uint64(first), uint64(second), uint64(flag(bound)))
}

// lastKey is for a lemma that follows a compound member, in one group of tags or in anyGroup.
func lastKey(lemma int32, group uint8) uint64 {
	return mix(countLast, uint64(lemma), uint64(group), 0)
}

const anyGroup = 255

func entryPairKey(first, second uint64) uint64 { return mix(countEntryPair, first, second, 0) }

// leastEntryPair is the lowest count of two tagged words in a row that the model keeps.
const leastEntryPair = 2
