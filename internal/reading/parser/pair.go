package parser

import (
	"nirukta/internal/grammar/morph"
	"nirukta/internal/reading/encoder"
)

// The templates of the features of a pair of words, each with its first row in the tables of pair features. They
// say what holds whatever the word order and the vocabulary, which is what carries over from Vedic prose to verse.
const (
	distanceRows  = 0                  // the side and the distance of the head, or that it is the root
	agreementRows = distanceRows + 17  // in which of case, gender and number the two agree; or subject and verb
	barrierRows   = agreementRows + 16 // the finite verbs, and words like the head, that stand between them
	compoundRows  = barrierRows + 12   // where the two stand in compounds, and whether they share a lemma
	pairRows      = compoundRows + 16
)

type pairFeatures [4]int32

// A layout is what the features of pairs need to know of a sentence.
type layout struct {
	words  []encoder.Word
	finite []int // how many finite verbs stand before each word
	whole  []int // the last member of each word's compound, or the word itself
	// The nearest word of the same class on each side, or a place outside the sentence.
	likeBefore, likeAfter []int
}

var classTags = func() (tags [encoder.Classes]morph.Tag) {
	for c := range tags {
		tags[c] = encoder.Class(c).Tag()
	}
	return tags
}()

func newLayout(words []encoder.Word) *layout {
	n := len(words)
	all := make([]int, 4*n+1)
	l := &layout{words, all[3*n:], all[:n], all[n : 2*n], all[2*n : 3*n]}
	var latest [encoder.Classes]int
	for i := range words {
		c := words[i].Class()
		l.finite[i+1] = l.finite[i]
		if c.IsFinite() {
			l.finite[i+1]++
		}
		l.likeBefore[i], l.likeAfter[i], latest[c] = latest[c]-1, n, i+1
		if l.likeBefore[i] >= 0 {
			l.likeAfter[l.likeBefore[i]] = i
		}
	}
	for i := n - 1; i >= 0; i-- {
		l.whole[i] = i
		if words[i].Class() == encoder.Member && i+1 < n {
			l.whole[i] = l.whole[i+1]
		}
	}
	return l
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

var distanceBuckets = [...]int{0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 7, 7, 8}

// features describes the arc from h to d. If h is d, the arc is from the root.
func (l *layout) features(d, h int) pairFeatures {
	if d == h {
		return pairFeatures{distanceRows, agreementRows, barrierRows, compoundRows}
	}
	from, to, after := min(d, h), max(d, h), bit(h > d)
	distance := distanceBuckets[min(to-from, len(distanceBuckets)-1)] + 8*after
	verbs := min(2, l.finite[to]-l.finite[from+1])
	rival := h > d && l.likeBefore[h] > d || h < d && l.likeAfter[h] < d
	compound := bit(l.whole[d] == l.whole[h]) + 2*bit(l.whole[h] != h) + 4*bit(l.whole[d] != d)
	return pairFeatures{
		int32(distanceRows + distance),
		int32(agreementRows + l.agreement(d, h)),
		int32(barrierRows + verbs + 3*bit(rival) + 6*after),
		int32(compoundRows + compound + 8*bit(l.words[d].Lemma == l.words[h].Lemma)),
	}
}

// agreement compares two words, taking for a compound member the ending of its compound.
func (l *layout) agreement(d, h int) int {
	dependent, head := &l.words[l.whole[d]], &l.words[l.whole[h]]
	a, b := &classTags[dependent.Class()], &classTags[head.Class()]
	number := bit(a.Number == b.Number)
	switch {
	case a.Number == "" || b.Number == "" || dependent == head:
		return 0
	case a.Person != "" && b.Person != "":
		return 1 + bit(a.Person == b.Person)*number
	case a.Person != "" || b.Person != "":
		person := a.Person + b.Person
		return 3 + number + 2*bit(person == personOf(dependent) || person == personOf(head))
	}
	agrees := bit(a.Case == b.Case) + 2*number + 4*bit(a.Gender == b.Gender || a.Gender == "" || b.Gender == "")
	if agrees != 7 && couldAgree(dependent, head) {
		return 15
	}
	return 7 + agrees
}

// personOf returns the person of the verb that a declined word would be the subject of.
func personOf(w *encoder.Word) string {
	switch {
	case !w.Class().IsNominal():
		return ""
	case w.Lemma == "mat" || w.Lemma == "asmat":
		return "1"
	case w.Lemma == "tvat" || w.Lemma == "yuzmat" || classTags[w.Class()].Case == "Voc":
		return "2"
	}
	return "3"
}

func couldAgree(a, b *encoder.Word) bool {
	for _, x := range a.Classes {
		for _, y := range b.Classes {
			if x.Class == y.Class {
				return true
			}
		}
	}
	return false
}
