// Package grid finds where, by sandhi alone, the words of a line could begin and end.
//
// A [Line] is a text reduced to letters and the gaps between them. A [RuleSet] restates the rules of
// package sandhi, and the irregular ones of junctions.txt, for each [Tail]: the end of a word that
// sandhi can change. A [Grid] holds every place at which one of those rules fits a line. It knows no
// words. Time and memory are linear in the line: about five junctions a letter.
package grid
