// Package train learns the segmenter's model from an annotated corpus.
//
// [Train] aligns the corpus with its own text to learn which forms are real (align.go), and finds the
// endings that rare words show (analogy.go). [MakeForms] adds the forms that the grammar and analogy
// give to each lemma (generate.go, forms.go); it needs no corpus, and can be run again alone. Then the
// corpus is counted (tally.go), and the two CRFs are fitted by AdaGrad (learner.go).
//
// Each sentence is learnt with the counts of its own chapter or work taken away, so the CRFs meet rare
// and new words as often as they will in use. The same sentences in the same order give the same
// bytes, on any number of cores. Time and memory are linear in the corpus.
package train
