// Package annotation keeps annotators' treebanks, and reads them alongside imported ones.
//
// A treebank is a header, an order of sentences and a revision log of each; storage.go lays out the
// keys. A [Catalog] is all treebanks at one moment. A [Change] makes one revision of one tree in one
// transaction. Whatever is too large for a transaction, such as a copy or an adjudication, goes
// through a [Store]. Who may change what is for the caller to decide.
//
// Reading a tree or saving one costs a few keys, whatever the size of the treebank, and listing or
// counting sentences reads one small key for each that is passed over. A comparison, an adjudication
// and a copy hold their treebanks in memory, up to [MaxHeldWords] each.
package annotation
