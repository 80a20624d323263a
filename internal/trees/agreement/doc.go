// Package agreement measures how far annotations of the same sentences agree, says where they do
// not, and merges them.
//
// A comparison has three steps. Sentences are paired, by id or else by their words (pair.go). The
// words of each pair are aligned into units, each of which is one word for one annotator and one
// or more for the other (align.go). The units' heads, relations and tags are then counted
// (tally.go), and each mismatch is given one of the kinds that Goyal and Kulkarni found (kind.go).
// Three or more treebanks are compared two by two, and the counts pooled. An adjudication
// (adjudicate.go) pairs and aligns in the same way, and takes the tree with the most votes.
//
// Sentences with the same ids and words cost time linear in their length. Aligning others is
// quadratic in the stretch that differs, up to [MaxAlignedWords]. Everything is held in memory.
package agreement
