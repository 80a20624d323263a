package crf

import (
	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/model"
)

// questions are counts that are wanted. Each is three reads from a table too large for the processor's
// cache, and they are asked together so that those waits overlap.
type questions struct {
	keys    []uint64
	answers []*counts.Level
	levels  []counts.Level
}

func (q *questions) add(level *counts.Level, key uint64) {
	q.keys, q.answers = append(q.keys, key), append(q.answers, level)
}

// addNodes asks for the counts of the nodes of one of the model's words.
func (q *questions) addNodes(nodes []Node, lemma int32, word uint64, count counts.Level) {
	for i := range nodes {
		n := &nodes[i]
		q.add(&n.inGroup, model.GroupKey(lemma, n.Class.Group))
		if count > 0 {
			q.add(&n.Count, model.EntryKey(word, n.Class.ID))
		}
	}
}

// answer sets every level, and leaves no questions.
func (q *questions) answer(counter model.Counter) {
	q.levels = span.Resize(q.levels, len(q.keys))
	model.Levels(counter, q.levels, q.keys)
	for i, level := range q.levels {
		*q.answers[i] = level
	}
	q.keys, q.answers = q.keys[:0], q.answers[:0]
}
