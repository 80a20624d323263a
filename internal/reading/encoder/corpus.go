package encoder

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"nirukta/treebank"
)

// A Corpus gathers tagged sentences for [Pretrain]. It needs eight bytes for a word.
type Corpus struct {
	speller Speller
	words   []corpusWord
	lines   []corpusLine
	types   []wordType
	typeIDs map[wordType]int32
	counts  []int // of each type
	verse   string
}

type wordType struct{ form, lemma, kind string }

type corpusWord struct {
	wordType int32
	class    Class
}

type corpusLine struct {
	from, to  int
	continues bool // the verse of the line before
}

// NewCorpus returns an empty corpus.
func NewCorpus() *Corpus { return &Corpus{speller: Speller{}, typeIDs: map[wordType]int32{}} }

// Words returns the number of words.
func (c *Corpus) Words() int { return len(c.words) }

// longestLine is the most words that training reads as one sentence. A longer one is cut.
const longestLine = 100

// Add takes a sentence in IAST or Devanagari. Words without a lemma are passed over.
func (c *Corpus) Add(s *treebank.Sentence) {
	verse := s.Meta("sent_counter")
	line := corpusLine{from: len(c.words), continues: verse != "" && verse == c.verse}
	c.verse = strings.Clone(verse)
	for i := range s.Words {
		if s.Words[i].UPOS == "PUNCT" || s.Words[i].Lemma == "" {
			continue
		}
		w := c.speller.Word(&s.Words[i])
		key := wordType{w.Form, w.Lemma, w.Kind}
		id, ok := c.typeIDs[key]
		if !ok {
			id = int32(len(c.types))
			c.typeIDs[key], c.types, c.counts = id, append(c.types, key), append(c.counts, 0)
		}
		c.counts[id]++
		c.words = append(c.words, corpusWord{id, w.Class()})
	}
	for ; line.from < len(c.words); line.from = line.to {
		line.to = min(len(c.words), line.from+longestLine)
		c.lines = append(c.lines, line)
	}
}

// vocabularySizes is how many of the commonest features of each template get a row.
var vocabularySizes = map[template]int{
	lemma: 22000, wholeForm: 7000, lemmaEnd: 3000, lemmaStart: 1000, formEnd: 5000, inflection: 1500, kind: 100,
}

// vocabulary returns the stored form of the vocabulary. Features met only once or twice are left out.
func (c *Corpus) vocabulary() string {
	counts := map[feature]int{}
	for id, t := range c.types {
		spellingFeatures(t.form, t.lemma, func(f feature) { counts[f] += c.counts[id] })
		counts[feature{kind, t.kind}] += c.counts[id]
	}
	maps.DeleteFunc(counts, func(f feature, n int) bool { return n < 3 || strings.Contains(f.value, "\n") })
	common := slices.SortedFunc(maps.Keys(counts), func(a, b feature) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a.template, b.template),
			cmp.Compare(a.value, b.value))
	})
	features, taken := []feature{rareRow: rareLemma, maskedRow: maskedWord}, map[template]int{}
	for c := range Class(Classes) {
		for _, f := range classFeatures(c) {
			if !slices.Contains(features, f) {
				features = append(features, f)
			}
		}
	}
	for _, f := range common {
		if taken[f.template]++; taken[f.template] <= vocabularySizes[f.template] {
			features = append(features, f)
		}
	}
	var text strings.Builder
	for _, f := range features {
		text.WriteString(string(rune(f.template)) + f.value + "\n")
	}
	return text.String()
}

// Lines returns the number of sentences.
func (c *Corpus) Lines() int { return len(c.lines) }

// Continues reports whether there is a line of this number, and it belongs to the verse of the one before.
func (c *Corpus) Continues(line int) bool { return line < len(c.lines) && c.lines[line].continues }

// AppendLine adds the words of a line.
func (c *Corpus) AppendLine(words []Word, line int) []Word {
	for _, w := range c.words[c.lines[line].from:c.lines[line].to] {
		t := c.types[w.wordType]
		words = append(words, Word{t.form, t.lemma, t.kind, Certain(w.class)})
	}
	return words
}
