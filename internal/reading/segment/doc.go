// Package segment divides running Sanskrit into words, and gives each its lemma and morphology.
//
// A line is read in five steps, each of which takes time linear in its length:
//
//  1. line.go reduces the text to letters and the gaps between them, and grid.go finds every place
//     where some rule of sandhi (joint.go) could hide the end of one word and the start of another.
//  2. chart.go walks the lexicon from each such place, from the end of the line backwards, and keeps
//     the words that a well-formed sequence can follow. It adds the words of dictionaries
//     (vocabulary.go), and guesses for what no lexicon has (guess.go).
//  3. Counts of single words prune the chart to some tens of words.
//  4. A conditional random field (graph.go) with features made from counts (features.go) gives each
//     remaining word and tag a probability.
//  5. A second field chooses among the likely ones. It takes the first one's reading as context, so
//     it can weigh agreement, government and co-occurrence across the sentence (context.go), by
//     hashed features and a small network (weights.go).
//
// [Analyzer.Analyze] returns the best reading. [Analyzer.Lattice] returns the chart of step 2, less
// its noise (admit.go), as Goyal and Huet's lattice, with the probabilities of step 5.
//
// [Train] aligns a corpus with its own text to learn which forms are real (align.go), adds the forms
// that the grammar and analogy give to each lemma (generate.go, analogy.go, build.go), counts
// (tally.go), and fits the two fields. Each sentence is learnt with the counts of its own chapter or
// work taken away, so the fields meet rare and new words as often as they will in use.
//
// The model follows the Digital Corpus of Sanskrit in what it takes for one word: rājaputra is one
// and rājapuruṣa may be two, and a verb's preverbs are part of its lemma. Of the sentences
// before, it knows only which works they resemble (thread.go, register.go). Accents are ignored.
package segment
