// Package chart lists the words that fit a line, and prunes them by their counts.
//
// From each state of the line's grid it walks the model's lexicon (prefix.go) and the loaded dictionaries
// (vocabulary.go). It adds preverbs before known verbs, guesses from endings, and unknown stretches
// (guess.go), so that every line has a reading. A word stays only if a well-formed sequence can follow
// it. Time and memory are linear in the line. A chart keeps what it has walked of the lexicon, in about
// 16 MB at most, and so is faster on later lines.
package chart
