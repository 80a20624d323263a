package model

import (
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/grid"
)

// The things that the model counts. The word of a key is a lemma with one of its forms, in one phase.
const (
	countLemma = iota + 1
	countGroup
	countWord
	countEntry
	countPair
	countHead
	countEntryPair
	countName
)

// The lemmas of a word that the model lacks, and of the two boundaries of a line.
const (
	NoLemma       = -1
	BoundaryLemma = -2
)

// LemmaKey is for a lemma.
func LemmaKey(lemma int32) uint64 { return counts.Mix(countLemma, uint64(lemma), 0, 0) }

// NameKey is for telling whether the model has a lemma of some name.
func NameKey(name string) uint64 {
	return counts.Mix(countName, counts.HashString(grid.Fold(name)), 0, 0)
}

// GroupKey is for a lemma in one gender or tense.
func GroupKey(lemma int32, group uint8) uint64 {
	return counts.Mix(countGroup, uint64(lemma), uint64(group), 0)
}

// WordKey is for a lemma in one form and phase.
func WordKey(lemma int32, form uint64, p Phase) uint64 {
	return counts.Mix(countWord, uint64(lemma), form, uint64(p))
}

// EntryKey is for a word in one class.
func EntryKey(word uint64, class uint16) uint64 {
	return counts.Mix(countEntry, word, uint64(class), 0)
}

// PairKey is for two lemmas in a row, in one compound or not.
func PairKey(first, second int32, bound bool) uint64 {
	inCompound := uint64(0)
	if bound {
		inCompound = 1
	}
	return counts.Mix(countPair, uint64(first), uint64(second), inCompound)
}

// HeadKey is for a lemma that follows a compound member, in one group of tags or in AnyGroup.
func HeadKey(lemma int32, group uint8) uint64 {
	return counts.Mix(countHead, uint64(lemma), uint64(group), 0)
}

// AnyGroup stands for all groups together.
const AnyGroup = 255

// EntryPairKey is for two entries in a row.
func EntryPairKey(first, second uint64) uint64 { return counts.Mix(countEntryPair, first, second, 0) }

// LeastEntryPair is the lowest count of two tagged words in a row that the model keeps.
const LeastEntryPair = 2
