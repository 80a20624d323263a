package parser

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/syntax"
	"nirukta/treebank"
)

// Limits on what the parser learns from.
const (
	// MaxLabels is the most relations that a treebank may have.
	MaxLabels = 500
	// longestExample is the most words of a tree.
	longestExample = 150
)

// A Treebank gathers the trees for [Train].
type Treebank struct {
	speller  encoder.Speller
	examples []*example
	labels   []string
}

// An example is a tree without its punctuation. The root is its own head.
type example struct {
	words  []encoder.Word
	heads  []int
	labels []int
	// guessed are the words with the classes that the encoder gives them, as unsure as they will be in use.
	guessed []encoder.Word
	// If the tree is the parser's own, weights are its confidences in the arcs.
	weights []float32
}

// NewTreebank returns an empty treebank.
func NewTreebank() *Treebank { return &Treebank{speller: encoder.Speller{}} }

// Len returns the number of trees.
func (t *Treebank) Len() int { return len(t.examples) }

const (
	rootLabel = "root"
	noLabel   = -1
)

// Add takes a tree in IAST or Devanagari, or says why it cannot be learnt from. Punctuation and supplied words are
// left out, since a text lacks the latter: the dependents of one go to the last of them.
func (t *Treebank) Add(s *treebank.Sentence) error {
	if err := s.Validate(); err != nil {
		return err
	}
	s = s.Clone()
	place, e := make([]int, len(s.Words)), &example{}
	if len(s.Words) > 2*longestExample {
		return fmt.Errorf("it has more than %d words", longestExample)
	}
	for i := range s.Words {
		place[i] = len(e.words)
		if w := &s.Words[i]; w.UPOS == "PUNCT" || w.Covert() {
			bypass(s, i+1)
			place[i] = -1
			continue
		}
		e.words = append(e.words, t.speller.Word(&s.Words[i]))
	}
	switch {
	case len(e.words) == 0:
		return errors.New("it has no written word")
	case len(e.words) > longestExample:
		return fmt.Errorf("it has more than %d words", longestExample)
	}
	for i, w := range s.Words {
		if place[i] < 0 {
			continue
		}
		head, label := place[i], noLabel
		if w.Head > 0 {
			head = place[w.Head-1]
		}
		// A doubtful relation, as ?karma/kartā, teaches only the head.
		if w.Head > 0 && w.Relation != "" && !strings.HasPrefix(w.Relation, "?") {
			label = t.label(&w)
		}
		e.heads, e.labels = append(e.heads, head), append(e.labels, label)
	}
	t.examples = append(t.examples, e)
	return nil
}

// bypass takes a word out of a tree. Its last dependent that is a written word, or else its last, takes its place.
func bypass(s *treebank.Sentence, id int) {
	heir, gone := 0, &s.Words[id-1]
	written := func(w *treebank.Word) bool { return w.UPOS != "PUNCT" && !w.Covert() }
	for i := range s.Words {
		if w := &s.Words[i]; w.Head == id && (heir == 0 || written(w) || !written(&s.Words[heir-1])) {
			heir = i + 1
		}
	}
	for i := range s.Words {
		switch w := &s.Words[i]; {
		case i+1 == heir:
			w.Head, w.Relation = gone.Head, gone.Relation
		case w.Head == id:
			w.Head = heir
		}
	}
	gone.Head = treebank.NoHead
}

func (t *Treebank) label(w *treebank.Word) int {
	name := w.Relation
	if w.Attribute("OccId") != "" { // the word is from the DCS
		name = syntax.UniversalName(name)
	}
	i := slices.Index(t.labels, name)
	if i < 0 && len(t.labels) <= MaxLabels {
		i, t.labels = len(t.labels), append(t.labels, strings.Clone(name))
	}
	return i
}

// vocabulary returns the lemmas and kinds that are common enough for the parser to have its own rows for them.
func (t *Treebank) vocabulary() []string {
	const least, most = 20, 1200
	counts := map[string]int{}
	for _, e := range t.examples {
		for _, w := range e.words {
			counts[w.Lemma]++
			counts[kindMark+w.Kind]++
		}
	}
	maps.DeleteFunc(counts, func(name string, n int) bool { return n < least || name == "" })
	names := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	return names[:min(len(names), most)]
}
