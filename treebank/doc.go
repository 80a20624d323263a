// Package treebank reads, writes and converts Sanskrit syntax trees.
//
// A [Sentence] is a CoNLL-U sentence, with or without a dependency tree; Hyderabad kāraka trees
// are read into the same type. A [Record] is a constituency tree in Gillon's notation with its
// source, gloss and comment. [Record.Dependencies] converts by the rules of Goyal and Kulkarni,
// "Converting Phrase Structures to Dependency Structures in Sanskrit" (COLING 2014), and
// [Sentence.Constituents] is the way back.
//
// Readers stream, take UTF-8 and UTF-16 with any line ending, and return text in NFC. A faulty
// record is reported with its place and does not lose the records after it. Reading, writing and
// conversion take time linear in the size of a tree; [MaxWords] and [MaxDepth] bound one tree.
package treebank
