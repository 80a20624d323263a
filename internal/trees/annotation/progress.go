package annotation

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/treebank"
)

// A State says how far an annotator is with a sentence.
type State string

// The states. Only a whole tree in which every arc has an allowed relation can be done.
const (
	Draft    State = "draft"
	Done     State = "done"
	Doubtful State = "doubtful"
)

// check allows the empty state, which stands for any, or for no change.
func (s State) check() error {
	if s != "" && s != Draft && s != Done && s != Doubtful {
		return fmt.Errorf("%q is not a state: use draft, done or doubtful", string(s))
	}
	return nil
}

// Progress counts the sentences of a treebank in each state.
type Progress struct {
	Draft    int `json:"draft"`
	Done     int `json:"done"`
	Doubtful int `json:"doubtful"`
}

// Progress counts the sentences in each state.
func (t *Treebank) Progress() Progress {
	c := t.Counts
	return Progress{Draft: c.Sentences - c.Done - c.Doubtful, Done: c.Done, Doubtful: c.Doubtful}
}

// each visits the sentences in a state, or in any, from a position on, until visit returns false.
func (t *Treebank) each(state State, from int, visit func(position int, id string) (bool, error)) error {
	return t.edits.Scan(t.key("o"), t.orderKey(from), func(key, id []byte) (bool, error) {
		if state != "" {
			stored, err := t.edits.Get(t.stateKey(positionOf(key)))
			if err != nil && !errors.Is(err, kv.ErrNotFound) {
				return false, err
			}
			if cmp.Or(State(stored), Draft) != state {
				return true, nil
			}
		}
		return visit(positionOf(key), string(id))
	})
}

func (t *Treebank) page(state State, start, size int) (paging.Page[*Tree], error) {
	p := t.Progress()
	total := map[State]int{"": t.Counts.Sentences, Draft: p.Draft, Done: p.Done, Doubtful: p.Doubtful}[state]
	start = min(start, total)
	size = min(size, total-start)
	if size == 0 {
		return paging.New[*Tree](nil, start, total), nil
	}
	var trees []*Tree
	seen := 0
	err := t.each(state, 0, func(_ int, id string) (bool, error) {
		seen++
		if seen <= start {
			return true, nil
		}
		tree, err := t.Tree(id)
		trees = append(trees, tree)
		return len(trees) < size, err
	})
	return paging.New(trees, start, total), err
}

// A Place says where a sentence stands in its treebank. An id is empty if there is no such sentence.
type Place struct {
	Number, Total  int // Number is from 1, and 0 for a sentence that is not listed
	Previous, Next string
}

func (t *Treebank) place(tree *Tree) (Place, error) {
	place, before := Place{Total: t.Counts.Sentences}, 0
	err := t.each("", 0, func(position int, id string) (bool, error) {
		switch {
		case position < tree.position:
			place.Previous = id
			before++
		case position == tree.position:
			place.Number = before + 1
		default:
			place.Next = id
		}
		return place.Next == "", nil
	})
	return place, err
}

// next returns the id of the first sentence in a state after a tree, or "". For drafts and doubtful
// sentences it goes round to the beginning, since they are work that is left.
func (t *Treebank) next(state State, after *Tree) (found string, err error) {
	visit := func(position int, id string) (bool, error) {
		if position != after.position {
			found = id
		}
		return found == "", nil
	}
	err = t.each(state, after.position+1, visit)
	if found == "" && err == nil && state != Done {
		err = t.each(state, 0, visit)
	}
	return found, err
}

// The comments that carry a state and a note in an export, a search and a file.
const (
	stateComment = "annotation_state"
	noteComment  = "annotation_note"
)

func (t storedTree) addMarks(s *treebank.Sentence) {
	if t.State != "" {
		s.SetMeta(stateComment, string(t.State))
	}
	if t.Note != "" {
		s.SetMeta(noteComment, t.Note)
	}
}

// takeMarks removes the state and the note from a sentence's comments, and gives them to an edit that has none.
func (e *Edit) takeMarks(s *treebank.Sentence) {
	if state := State(s.Meta(stateComment)); state.check() == nil {
		e.State = cmp.Or(e.State, state)
	}
	if note := s.Meta(noteComment); note != "" && e.Note == nil {
		e.Note = &note
	}
	dropMarks(s)
}

func dropMarks(s *treebank.Sentence) {
	dropComment(s, stateComment)
	dropComment(s, noteComment)
}

func dropComment(s *treebank.Sentence, key string) {
	s.Comments = slices.DeleteFunc(s.Comments, func(line string) bool {
		name, _, _ := strings.Cut(line, "=")
		return strings.Trim(name, "# ") == key
	})
}

// What the parser leaves in a sentence: in MISC the probability of each head, and a comment.
const (
	confidenceAttribute = "HeadConfidence"
	parserComment       = "parsed_by"
)

// sureEnough is the probability from which a parser's arc is not singled out.
const sureEnough = 0.8

// IsDoubtful reports whether a word's arc is the parser's and unsure, or its relation is undecided.
func IsDoubtful(w *treebank.Word) bool {
	confidence, err := strconv.ParseFloat(w.Attribute(confidenceAttribute), 64)
	return err == nil && confidence < sureEnough || strings.HasPrefix(w.Relation, "?")
}

// Settle makes a word's arc the annotator's own.
func Settle(w *treebank.Word) {
	if w.Attribute(confidenceAttribute) != "" {
		w.SetAttribute(confidenceAttribute, "")
	}
}

// settleAll makes a parsed tree the annotator's own, and keeps the record that it began as the parser's.
func settleAll(s *treebank.Sentence) {
	for i := range s.Words {
		Settle(&s.Words[i])
	}
	if s.Meta(parserComment) == "machine" {
		s.SetMeta(parserComment, "machine, then checked")
	}
}
