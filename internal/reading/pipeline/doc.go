// Package pipeline takes running text through the stages of reading, and puts the result as people and
// programs see it.
//
// A [Reader] has the stages. [Reader.Stream] divides lines into sentences and analyses them on every
// core, in order, in memory that does not grow with the text. [Reader.Segment] gives the lattice of a
// text, in which an annotator chooses. The stems that a user has accepted are kept here too.
package pipeline
