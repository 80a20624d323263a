// Package meaning tells homonyms apart, and chooses among a lexeme's senses, in context.
//
// It takes words that have a lemma and a tag, and gives each the LemmaId and WordSem of the Digital
// Corpus of Sanskrit. It holds no definitions: package gloss puts the choice into words.
//
// Both choices are made by one kind of log-linear classifier (features.go). A candidate's score is
// the logarithm of its count, plus hashed features of the word and its neighbours, plus the product
// of the candidate's vector with those of the neighbours, of the sentence and of the text so far.
// The kind of text (kind.go) is judged from the lemmas read so far by naive Bayes, and is a feature
// too. The part of speech is not read from the input, since it is part of what is being chosen.
//
// A [Reader] follows one text, and must be given its sentences in order. A word takes a few
// microseconds, and loading a model no more than checking its sum. model.go describes the file, and
// package train makes one.
package meaning
