// Package crf chooses among the words of a chart, with two conditional random fields (CRFs).
//
// A [Graph] holds the candidate words of one line, each with a node for every class that it may
// have. The first pass scores the words that survive the chart's pruning, by features made of counts
// (base.go). What it finds likely becomes a smaller graph, which no longer needs the chart. The
// second pass scores that with the first one's reading as context (context.go), by hashed lexical
// features (lexical.go) and a network of one hidden layer (network.go). templates.go names every
// feature. A [Field] holds the features and scores of one graph, and runs forward-backward and Viterbi.
//
// Time and memory are linear in the length of the line. Products are rounded by explicit
// conversions, so that every processor gives the same bits.
package crf
