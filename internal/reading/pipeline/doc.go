// Package pipeline takes running text through the stages of reading, and puts the result as people and
// programs see it.
//
// [Reader.Stream] divides lines into sentences, and takes them a batch at a time, on every core, through
// the segmenter's two passes, the rescorer and the parser. Then it gives them their meanings one by one,
// since those depend on the text so far. Memory does not grow with the text.
//
// [Reader.Segment] gives the lattice of a text, in which an annotator chooses. The stems that
// a user has accepted are kept here too.
package pipeline
