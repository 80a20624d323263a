package treebank

import (
	"fmt"
	"strconv"
	"strings"
)

// A TreeError says why the heads of a sentence do not make a tree.
type TreeError struct {
	Word    int // the ID of the word at fault, or 0 when the sentence has no words
	Message string
}

func (e *TreeError) Error() string { return e.Message }

// Validate returns a [*TreeError] unless the heads make one tree: every word has a head within
// the sentence, exactly one word is the root, and there is no cycle.
func (s *Sentence) Validate() error {
	if fault := s.fault(false); fault != nil {
		return fault
	}
	return nil
}

// fault finds the first flaw in the heads. A forest may have several roots.
func (s *Sentence) fault(forest bool) *TreeError {
	if len(s.Words) == 0 {
		return &TreeError{Message: "the sentence has no words"}
	}
	root := 0
	for i := range s.Words {
		switch head := s.Words[i].Head; {
		case head == NoHead:
			return s.faultAt(i+1, "has no head")
		case head < 0 || head > len(s.Words):
			return s.faultAt(i+1, "has the head %d, but the last word is %d", head, len(s.Words))
		case head == 0 && root != 0 && !forest:
			return s.faultAt(i+1, "is a second root, after word %d", root)
		case head == 0:
			root = i + 1
		}
	}
	return s.cycle()
}

func (s *Sentence) faultAt(id int, format string, args ...any) *TreeError {
	what := fmt.Sprintf(format, args...)
	return &TreeError{Word: id, Message: fmt.Sprintf("word %d (%s) %s", id, s.Words[id-1].Form, what)}
}

// cycle climbs from each word in turn, marking the words it passes. A climb that meets its own
// mark has gone round; one that meets an earlier mark is known to reach the root.
func (s *Sentence) cycle() *TreeError {
	mark := make([]int32, len(s.Words)+1)
	for start := 1; start <= len(s.Words); start++ {
		id := start
		for id > 0 && mark[id] == 0 {
			mark[id] = int32(start)
			id = s.Words[id-1].Head
		}
		if id <= 0 || mark[id] != int32(start) {
			continue
		}
		path := []string{strconv.Itoa(id)}
		for next := s.Words[id-1].Head; next != id; next = s.Words[next-1].Head {
			path = append(path, strconv.Itoa(next))
		}
		return s.faultAt(id, "is in a cycle of heads: %s → %d", strings.Join(path, " → "), id)
	}
	return nil
}
