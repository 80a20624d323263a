// Package segment divides running Sanskrit into words, and gives each its lemma and morphology.
//
// A line is read in two passes over a chart, in time linear in its length. The packages below this one
// are, in the order of the work:
//
//   - grid finds every place where a rule of sandhi could hide the end of a word and the start of another.
//   - chart looks up the words between such places, guesses others, and prunes them by their counts.
//   - crf ranks what is left with a conditional random field, and decides with a second one that has
//     the first one's reading as context.
//   - A [Rescorer], if the analyzer has one, is heard before that second one decides (finish.go).
//   - model holds the lexicon, counts and weights, and describes their file. train makes them.
//
// [Analyzer.Analyze] returns the best reading. [Analyzer.Lattice] returns the chart, less its noise
// (admit.go), as Goyal and Huet's lattice, with the probabilities of the second pass.
//
// The model follows the Digital Corpus of Sanskrit in what it takes for one word: rājaputra is one
// and rājapuruṣa may be two, and a verb's preverbs are part of its lemma. Accents are ignored.
package segment
